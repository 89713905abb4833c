"""A pipe's wall: the keys that describe it, and the friction that follows from them."""

import math
from dataclasses import dataclass, field
from typing import Self

from pydantic import Field, model_validator

from fluidbase.basics.copies import copy_with
from fluidbase.basics.properties import SAND
from fluidbase.contracts.hydraulics import FrictionLaw, PipeFlow
from fluidbase.errors import InputError
from fluidbase.hydraulics.catalogue import PipeCatalogue
from fluidbase.hydraulics.notes import Notes, located
from fluidbase.hydraulics.quantities import Positive, Share, Text, Thickness, at_most_one, given
from fluidbase.hydraulics.sections import Section
from fluidbase.hydraulics.states import FluidState
from fluidbase.inputs import Inputs
from fluidbase.resolver.materials import Material
from fluidbase.results import Regime


@dataclass(frozen=True)
class Wall:
    """A friction law with the figure that it takes: a sand `roughness` in m, or its own `coefficient`.

    Without a law, `fixed` is the Darcy factor. `multiplier` is an allowance on either. `figure_range`
    is the span that the material's source gives for the figure.
    """

    law: FrictionLaw | None
    roughness: float | None = None
    coefficient: float | None = None
    pipeline_efficiency: float | None = None
    fixed: float = 0.0
    multiplier: float = 1.0
    figure_range: tuple[float, float] | None = None
    material: Material | None = field(default=None, compare=False)

    @property
    def transition(self) -> tuple[float, float]:
        """The Reynolds numbers at which laminar flow ends and turbulent flow starts."""
        return (self.law or FrictionLaw).transition

    def extremes(self) -> list[Self]:
        """The walls at the two ends of the `figure_range`."""
        key = "coefficient" if self.roughness is None else "roughness"
        return [copy_with(self, **{key: figure}) for figure in self.figure_range or ()]

    def regime(self, reynolds: float) -> Regime:
        """Whether the flow is laminar, in transition or turbulent, by this wall's law."""
        low, high = self.transition
        if not reynolds:
            return "none"
        if reynolds <= low:
            return "laminar"
        return "transition" if reynolds < high else "turbulent"

    def relative_roughness(self, diameter: float | None) -> float:
        """0 for a law that takes no sand roughness."""
        if self.roughness is None and self.law and self.law.wall_kind == SAND:
            raise InputError(f"the law {self.law.name} needs a material or a roughness")
        if self.roughness is None or (diameter is None and not self.roughness):
            return 0.0
        if diameter is None:
            raise InputError("a roughness needs the diameter")
        return self.roughness / diameter

    def flow(self, section: Section, reynolds: float, state: FluidState) -> PipeFlow:
        """All that the law may depend on."""
        diameter = section.diameter
        return PipeFlow(
            reynolds,
            self.relative_roughness(diameter),
            diameter,
            velocity=reynolds * state.viscosity / (state.density * diameter),
            density=state.density,
            wall=self.coefficient,
            viscosity=state.viscosity,
            temperature=state.temperature,
            pressure=state.pressure,
            fluid=state.fluid,
            phase=state.phase,
            shape=section.shape,
            pipeline_efficiency=self.pipeline_efficiency,
        )

    def factor(self, section: Section, reynolds: float, state: FluidState) -> float:
        """The Darcy factor, on the hydraulic diameter."""
        if self.law is None:
            return self.fixed * self.multiplier
        factor = self._quiet_factor(section, reynolds) or float(
            self.law.factor(self.flow(section, reynolds, state))
        )
        if section.laminar_factor != 1:
            factor *= section.laminar_factor ** (1 - self.turbulent_share(reynolds))
        return factor * self.multiplier

    def cautions(self, section: Section, reynolds: float, state: FluidState) -> tuple[str, ...]:
        """What a user should know about a flow that `factor` accepts."""
        if self.law is None:
            return ()
        is_quiet = self._quiet_factor(section, reynolds)
        of_law = () if is_quiet else self.law.cautions(self.flow(section, reynolds, state))
        velocity = reynolds * state.viscosity / (state.density * section.diameter)
        return (*of_law, *self.material_cautions(section.diameter, velocity))

    def _quiet_factor(self, section: Section, reynolds: float) -> float | None:
        if self.law and self.law.quiet_factor and self.roughness is not None and type(reynolds) is float:
            return self.law.quiet_factor(reynolds, self.roughness / section.diameter)
        return None

    def material_cautions(self, diameter: float | None, velocity: float | None) -> tuple[str, ...]:
        """Where the material's figure is its family's, beyond its source's limits, or contradicted."""
        if self.material is None or self.law is None:
            return ()
        return self.material.cautions(self.law.wall_kind, diameter, velocity)

    def turbulent_share(self, reynolds: float) -> float:
        """How far a Reynolds number is through the transition, from 0 to 1."""
        low, high = self.transition
        return min(max(math.log(reynolds / low) / math.log(high / low), 0.0), 1.0)


class WallKeys(Inputs):
    """A wall by its material, its roughness or a law's own coefficient."""

    material: Text | None = Field(None, description="Such as 'commercial steel'.")
    condition: Text | None = Field(None, description="Of the material, such as 'used'. By default new.")
    material_source: Text | None = Field(None, description="Take the material's figure from this source.")
    roughness: Thickness | None = Field(None, description="The equivalent sand roughness, such as 0.045mm.")
    law: Text | None = Field(None, description="A friction law; `fluidbase calc friction-laws` lists them.")
    coefficient: Positive | None = Field(None, description="The law's own, such as Hazen-Williams' C.")
    pipeline_efficiency: Share | None = Field(None, description="For a law of gas pipelines, such as 0.92.")

    @model_validator(mode="after")
    def _one_figure(self) -> Self:
        at_most_one(self, "material", "roughness", "coefficient")
        if self.material is None and (stray := given(self, "condition", "material_source")):
            raise ValueError(f"{stray[0]} needs a material")
        return self

    def wall(self, db: PipeCatalogue, notes: Notes) -> Wall:
        """Looks up the material and the law, and notes their sources."""
        with located("law"):
            law = db.friction_law(self.law)
        figure, span = self.coefficient if self.roughness is None else self.roughness, None
        material = None
        if self.material is not None:
            with located("material"):
                material = db.material(self.material, self.condition, source=self.material_source)
                law = self._law_for(material, law, db, notes)
                entry = material.coefficient(law.wall_kind) if law.wall_kind else None
            if entry:
                notes.sources[entry.source] = entry.citation
                figure, span = entry.value, (entry.low, entry.high) if entry.low < entry.high else None
        notes.sources[law.source] = law.citation
        self._check_fit(law, notes)
        roughness = figure if law.wall_kind == SAND else None
        coefficient = None if law.wall_kind in (SAND, None) else figure
        return Wall(
            law, roughness, coefficient, self.pipeline_efficiency, figure_range=span, material=material
        )

    def _law_for(self, material: Material, law: FrictionLaw, db: PipeCatalogue, notes: Notes) -> FrictionLaw:
        has_sand = any(entry.kind == SAND and not entry.withheld for entry in material.entries)
        if self.law is None and not has_sand and (own := material.own_law(db.friction_laws())):
            notes.warn(f"{material.name} has no sand roughness, so the law {own.name} is used")
            return own
        if law.wall_kind is None:
            notes.warn(f"the law {law.name} is made for one kind of wall, so the material is not used")
        return law

    def _check_fit(self, law: FrictionLaw, notes: Notes) -> None:
        if law.wall_kind is None and law.takes_efficiency and self.roughness is not None:
            notes.warn(f"the law {law.name} takes a pipeline_efficiency, so the roughness is not used")
            takes, stray = "", []
        elif law.wall_kind is None:
            takes, stray = "no figure for the wall", given(self, "roughness", "coefficient")
        elif law.wall_kind == SAND:
            takes, stray = "a roughness", given(self, "coefficient")
        else:
            takes, stray = f"a {law.wall_kind} coefficient", given(self, "roughness")
        if not stray and self.pipeline_efficiency and not law.takes_efficiency:
            takes, stray = "none", ["pipeline_efficiency"]
        if stray:
            raise InputError(
                f"{stray[0]}: the law {law.name} takes {takes}; leave it out, or name another law"
            )
