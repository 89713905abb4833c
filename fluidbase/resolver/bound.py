"""The bound fluid: everything needed to answer, with no further use of the store."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Protocol, cast

import numpy as np

from fluidbase.basics.lazy import lazy
from fluidbase.basics.names import pick
from fluidbase.basics.properties import PROPERTIES, Phase, property_named
from fluidbase.contracts.answers import Answer, Answers, Evaluation
from fluidbase.contracts.catalogue import Catalogue
from fluidbase.contracts.fluids import Composition, Fluid, FluidInfo, Picture, PropertyFunction
from fluidbase.contracts.models import ModelSpec, is_stand_in
from fluidbase.contracts.showing import html_table
from fluidbase.errors import FluidbaseError, InputError, MissingProperty, OutOfRange, PhaseError
from fluidbase.resolver.mixture_phases import MixturePhases
from fluidbase.resolver.phases import Fault, PhaseMap
from fluidbase.resolver.query import Query
from fluidbase.resolver.ranking import Offer, Ranking, stored_offers
from fluidbase.resolver.recipe import PHASE_CHOICES, Recipe
from fluidbase.resolver.refusals import phase_refusal
from fluidbase.resolver.saturation import saturation_refusal
from fluidbase.units import to_si, to_si_array


class Host(Catalogue, Protocol):
    """The database that a fluid came from."""

    def plot(self, fluid: Fluid, property: str, T: Any = None, p: Any = None) -> Picture: ...


class _OnFirstUse(dict[str, Any]):
    def __init__(self, make: Callable[[str], Any]) -> None:
        self._make = make

    def __missing__(self, key: str) -> Any:
        return self.setdefault(key, self._make(key))


class BoundFluid(Fluid):
    """The public methods are described at `Fluid`."""

    def __init__(self, db: Host, recipe: Recipe) -> None:
        self.db, self.recipe = db, recipe
        offers = stored_offers(db, recipe.specs)
        line = None
        if recipe.rule and recipe.composition:
            rule = db.registry.mixing_rules.named(recipe.rule)
            models = list(rule.models(recipe.composition))
            offers += [Offer(model.spec, model.compile) for model in models]
            line = next((model.line for model in models if model.line), None)
        self.ranking = Ranking(db, self, offers, recipe.fraction, lambda: self.exact_twin.ranking)
        self.source = None if recipe.source in (None, "any") else self._known_source(recipe.source)
        usual = recipe.info.phase
        choice = recipe.phase or (None if recipe.info.kind == "pure" or line else usual)
        required = None if choice == "any" else choice
        expected = usual if choice is None and usual == "liquid" else None
        placing = recipe.name, self.ranking, usual, required, expected
        self.phases = MixturePhases(*placing, line) if line else PhaseMap(*placing)
        self._queries: dict[str, Query] = _OnFirstUse(self._new_query)
        self._ask = _OnFirstUse(lambda property: self._queries[property].function())

    def __reduce__(self) -> tuple[Any, ...]:
        return BoundFluid, (self.db, self.recipe)

    def __repr__(self) -> str:
        return f"<Fluid {self.name!r}{f' from {self.source}' if self.source else ''}>"

    def _repr_html_(self) -> str:
        rows = [(PROPERTIES[name].label, ", ".join(self.sources(name))) for name in self.properties]
        return html_table(self.name, ("property", "sources, best first"), rows)

    @property
    def name(self) -> str:
        return self.recipe.name

    @property
    def info(self) -> FluidInfo:
        return self.recipe.info

    @property
    def composition(self) -> Composition | None:
        return self.recipe.composition

    @property
    def rule(self) -> str | None:
        return self.recipe.rule

    if not TYPE_CHECKING:  # or a type checker would pass any misspelt method

        def __getattr__(self, name):
            """A method for each property that a plugin adds."""
            if name not in PROPERTIES:
                raise AttributeError(f"'Fluid' object has no attribute {name!r}", name=name, obj=self)
            return lambda T=None, p=None, *, quality=None, on_error="raise": self._ask[name](
                T, p, quality, on_error
            )

    @property
    def mass_fraction(self) -> float | None:
        return self._fraction("mass_fraction")

    @property
    def volume_fraction(self) -> float | None:
        return self._fraction("volume_fraction")

    @property
    def quality(self) -> float | None:
        return self.recipe.quality

    @property
    def parameters(self) -> dict[str, float]:
        return dict(self.recipe.parameters)

    @property
    def models(self) -> tuple[ModelSpec, ...]:
        return tuple(offer.spec for offer in self.ranking.offers)

    @property
    def properties(self) -> tuple[str, ...]:
        return tuple(name for name in list(PROPERTIES) if self.ranking.candidates(name, self.source))

    def sources(self, property: str) -> tuple[str, ...]:
        ranked = self.ranking.candidates(property_named(property).name, self.source)
        return tuple({candidate.spec.source: None for candidate in ranked})

    def using(
        self, *, source: str | None = None, phase: str | None = None, exact: bool = False
    ) -> "BoundFluid":
        specs = tuple(spec for spec in self.recipe.specs if not (exact and is_stand_in(spec)))
        chosen = self.recipe.phase if phase is None else pick("phase", phase, PHASE_CHOICES)
        quality = self.quality if chosen == self.recipe.phase else None
        recipe = replace(
            self.recipe, specs=specs, source=source or self.source, phase=chosen, quality=quality
        )
        if exact and (parts := recipe.composition):
            components = tuple(bound(one).exact_twin for one in parts.components)
            recipe = replace(recipe, composition=replace(parts, components=components))
        return BoundFluid(self.db, recipe)

    @lazy
    def exact_twin(self) -> "BoundFluid":
        """The same without stand-ins. It is kept, as mixtures share what they work out for a component."""
        return self.using(exact=True)

    def evaluate(
        self, property: str, T: Any = None, p: Any = None, *, quality: Any = None, on_error: str = "raise"
    ) -> Evaluation:
        return self._query(property).evaluate(T, p, quality, on_error)

    def function(self, property: str) -> PropertyFunction:
        return cast(PropertyFunction, self._ask[self._query(property).property])

    def explain(self, property: str, T: Any = None, p: Any = None, *, quality: Any = None) -> Answer:
        return self._query(property).explain(T, p, quality)

    def compare(self, property: str, T: Any = None, p: Any = None, *, quality: Any = None) -> Answers:
        query = self._query(property)
        answers = []
        for source in self.sources(property):
            own = self.ranking.candidates(query.property, source)
            # Last, a source without densities borrows the best one to convert its viscosity.
            borrowing = [one for one in query.candidates if one.spec.source == source and one.densities]
            with suppress(OutOfRange, PhaseError):
                answers.append(replace(query, candidates=own + borrowing).explain(T, p, quality))
        return Answers(answers or [query.explain(T, p, quality)])

    def plot(self, property: str, T: Any = None, p: Any = None) -> Picture:
        return self.db.plot(self, property, T, p)

    def phase(self, T: Any, p: Any = None) -> Phase:
        pressure = None if p is None else np.array([to_si(p, "pressure", "p")])
        placement = self.phases.place(np.array([to_si(T, "temperature", "T")]), pressure)
        if fault := Fault(placement.faults[0]):
            raise phase_refusal(self.name, fault, placement.states, self.phases, self.recipe.phase_names)
        if self.rule:
            # A mixture's dew point is known to its rule alone.
            with suppress(MissingProperty, OutOfRange):
                self.evaluate("density", T, p)
        return "liquid" if placement.states.liquid[0] else "gas"

    def saturation_temperature(self, p: Any, *, quality: float = 0) -> Any:
        if isinstance(quality, bool) or not isinstance(quality, int | float) or quality not in (0, 1):
            raise InputError(
                f"quality must be 0 (the bubble point) or 1 (the dew point), not {quality!r:.80}"
            )
        pressure = to_si_array(p, "pressure", "p")
        T = self.phases.saturation_temperature(pressure.reshape(-1), "gas" if quality else "liquid")
        if np.isnan(T).any():
            bad = float(pressure.flat[np.argmax(np.isnan(T))])
            raise saturation_refusal(self.name, self.phases, "density", None, bad, quality)
        return T.reshape(pressure.shape) if pressure.ndim else float(T[0])

    def missing(self, property: str) -> FluidbaseError:
        """Why no model gives `property`."""
        label = PROPERTIES[property].label
        wanted = ("viscosity", "kinematic_viscosity") if "viscosity" in property else (property,)
        specs = [
            spec for spec in self.models if spec.property in wanted and self.source in (None, spec.source)
        ]
        usable = [spec for spec in specs if not spec.withheld]
        if self.info.kind == "solution" and self.recipe.fraction is None:
            return InputError(f"{self.name} needs a mass_fraction or a volume_fraction")
        if usable and not any(self.ranking.candidates(name, self.source) for name in wanted):
            # Those that only correct another for pressure would repeat its range.
            plain = [spec for spec in usable if not (spec.valid_range.p and spec.valid_range.p[0])] or usable
            ranges = "; ".join(dict.fromkeys(f"{spec.source}: {spec.valid_range}" for spec in plain))
            return OutOfRange(f"no source gives the {label} of {self.name}. Covered: {ranges}")
        if usable:
            return MissingProperty(f"the {label} of {self.name} needs its density, which is not given")
        reasons = f" A value of {specs[0].source} is withheld: {specs[0].withheld}" if specs else ""
        if self.recipe.has_solution:
            reasons += " For its solution in water, give a mass_fraction."
        subject = f"{self.source} does not give" if self.source else "no source gives"
        known = ", ".join(self.properties) or "nothing"
        return MissingProperty(f"{subject} the {label} of {self.name}. Known: {known}.{reasons}")

    def _query(self, property: str) -> Query:
        is_exact_name = isinstance(property, str) and property in PROPERTIES
        return self._queries[property if is_exact_name else property_named(property).name]

    def _new_query(self, property: str) -> Query:
        candidates = self.ranking.candidates(property_named(property).name, self.source)
        if not candidates:
            raise self.missing(property)
        return Query(self.name, property, candidates, self.phases, self.recipe.phase_names, self.quality)

    def _fraction(self, basis: str) -> float | None:
        given = self.recipe.fraction
        return given.value if given and given.basis == basis else None

    def _known_source(self, source: Any) -> str:
        keys = {spec.source: spec.source for spec in self.models}
        return pick(f"source for {self.name}:", source, keys)


def bound(fluid: Fluid) -> BoundFluid:
    """For the core's own services, which need the models behind a fluid."""
    return cast(BoundFluid, fluid)
