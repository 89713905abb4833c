"""What every rule for gases shares: the equations of state, and models that answer for one phase only."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from typing import Any

import numpy as np

from fluidbase import FluidbaseError, OutOfRange
from fluidbase.plugin import (
    GAS_CONSTANT,
    Array,
    Catalogue,
    Mask,
    MixtureModel,
    Model,
    ModelContext,
    ModelSpec,
    Phase,
    Rank,
    Span,
    ValidRange,
    lazy,
    within,
)
from fluidbase.units import describe_pressure, describe_temperature
from fluidbase_mixtures import accuracy
from fluidbase_mixtures.components import Mixture
from fluidbase_mixtures.constants import AIR_MOLAR_MASS, DILUTE, PRESSURES, TEMPERATURES, TRACE
from fluidbase_mixtures.equations import CALORIC, VOLUMETRIC, Equation, Gerg, Helmholtz, Ideal, PengRobinson
from fluidbase_mixtures.lumping import lump
from fluidbase_mixtures.models import Constant, OnePhase
from fluidbase_mixtures.sources import describe
from fluidbase_mixtures.stability import Stability

_ANY_STATE = ValidRange(TEMPERATURES, PRESSURES)
_DILUTE_STATE = ValidRange(TEMPERATURES, DILUTE)
# Kunz and Wagner's extended range; the normal one is 90 to 450 K, up to 35 MPa.
_GERG_STATE = ValidRange((60.0, 700.0), (0.0, 70e6))
# Our own limit: with up to this share lumped, GERG-2008 is still a better estimate than a cubic equation.
_MOST_LUMPED = 0.1
_BOTH: tuple[Phase, ...] = ("gas", "liquid")


@dataclass(frozen=True)
class Choice:
    """An equation of state, and how far it is used."""

    equation: type[Equation]
    source: str
    method: str
    rank: Rank
    valid_range: ValidRange
    properties: tuple[str, ...] = VOLUMETRIC + CALORIC
    phases: tuple[Phase, ...] = _BOTH
    note: str = ""


def _choices(mixture: Mixture) -> Iterator[Choice]:
    """Best first."""
    if not within(mixture.only(lambda component: not component.can_boil)[1], (0, TRACE)):
        yield Choice(Ideal, "ideal-gas", "ideal gas", "modern", _DILUTE_STATE, phases=("gas",))
        return
    lumped, has_gerg = lump(mixture), find_spec("pyaga8") is not None
    gerg = partial(Choice, Gerg, "gerg-2008", valid_range=_GERG_STATE, note=lumped.note)
    if has_gerg and within(lumped.share, (0, TRACE)):
        yield gerg("GERG-2008, with traces lumped" if lumped.share else "GERG-2008", "reference")
    if all(component.cas and component.can_boil for component in mixture.components):
        yield Choice(Helmholtz, "coolprop", "multi-fluid Helmholtz equation", "modern", _ANY_STATE)
    cubic = partial(Choice, PengRobinson, "peng-robinson", "Peng-Robinson equation", properties=VOLUMETRIC)
    yield cubic("modern", _DILUTE_STATE, phases=("gas",))
    if has_gerg and not within(lumped.share, (0, TRACE)) and lumped.share <= _MOST_LUMPED:
        yield gerg("GERG-2008, with minor components lumped", "estimate")
    yield cubic("estimate", _ANY_STATE)
    yield Choice(Ideal, "ideal-gas", "ideal gas", "estimate", _DILUTE_STATE, CALORIC, ("gas",))


def _spans(valid_range: ValidRange) -> tuple[Span, Span]:
    return valid_range.T or TEMPERATURES, valid_range.p or PRESSURES


def _first_density(equations: list[tuple[Equation, Span, Span]], T: Array, p: Array) -> Array:
    values = np.full(T.shape, np.nan)
    for equation, temperatures, pressures in equations:
        if (left := np.isnan(values) & within(T, temperatures) & within(p, pressures)).any():
            values[left] = equation.block("density", T[left], p[left])
    return values


class Equations:
    """The equations of state of one phase of a mixture."""

    def __init__(self, mixture: Mixture, choices: list[Choice], stability: Stability, phase: Phase) -> None:
        self._molar_mass, self.phase = mixture.molar_mass, phase
        self.by_choice = {
            choice: choice.equation(mixture, stability.envelope, phase)
            for choice in choices
            if phase in choice.phases
        }
        self.has_reference = choices[0].rank == "reference"
        self._sound = [
            (equation, *_spans(choice.valid_range))
            for choice, equation in self.by_choice.items()
            if "density" in choice.properties and choice.rank != "estimate"
        ]
        self._densities = [
            (equation, *_spans(choice.valid_range))
            for choice, equation in self.by_choice.items()
            if "density" in choice.properties
        ]

    def molar_density(self, T: Array, p: Array) -> Array:
        """By the first equation that gives one."""
        return _first_density(self._densities, T, p) / self._molar_mass

    def is_estimate(self, T: Array, p: Array) -> Mask:
        rough: Mask = np.isnan(_first_density(self._sound, T, p))
        return rough

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        if not math.isnan(self.molar_density_at(T, p)):
            return None
        state = f"{describe_temperature(T)} and {describe_pressure(p)}"
        return OutOfRange(f"no equation of state gives the mixture's density at {state}")

    def molar_density_at(self, T: float, p: float) -> float:
        for equation, (cold, hot), (_, highest) in self._densities:
            if cold <= T <= hot and p <= highest and (density := equation.scalar("density", T, p)) > 0:
                return density / self._molar_mass
        return math.nan


class _FromEquation(Model):
    def __init__(self, mixture: Mixture, choice: Choice, property: str, equations: Equations) -> None:
        self._mixture, self._choice, self._property = mixture, choice, property
        self._equations, self._equation = equations, equations.by_choice[choice]

    def evaluate(self, T: Array, p: Array) -> Array:
        return self._equation.block(self._property, T, p)

    def evaluate_one(self, T: float, p: float) -> float:
        return self._equation.scalar(self._property, T, p)

    def expected_error_at(self, T: float, p: float) -> tuple[float, str] | None:
        if self._property not in VOLUMETRIC:
            return None
        reduced = self._equations.molar_density_at(T, p) * self._mixture.critical_volume
        source = "peng-robinson" if self._choice.rank == "estimate" else self._choice.source
        return accuracy.of_density(self._mixture, source, T, reduced)


class _Saturation(Model):
    def __init__(self, stability: Stability, phase: Phase) -> None:
        self._envelope, self._phase = stability.envelope, phase

    def evaluate(self, T: Array, p: Array) -> Array:
        return self._envelope.saturation_pressure(T, self._phase)

    def evaluate_one(self, T: float, p: float) -> float:
        return self._envelope.saturation_pressure_at(T, self._phase)

    @property
    def can_warn(self) -> bool:
        return self._envelope.has_unknown_pair

    def warnings(self, T: Array, p: Array) -> list[str]:
        if not self._envelope.has_unknown_pair:
            return []
        return ["the bubble and dew points are rough: the affinity of two of the components is not known"]


def molar_constants(molar_mass: float) -> dict[str, float]:
    return {
        "molar_mass": molar_mass,
        "relative_density": molar_mass / AIR_MOLAR_MASS,
        "gas_constant": GAS_CONSTANT / molar_mass,
    }


def _describe_composition(mixture: Mixture) -> str:
    return f"{'Made up to match the relative density, by' if mixture.is_made_up else 'By'} mole: {mixture}."


def constant_models(mixture: Mixture) -> list[MixtureModel]:
    spec = partial(describe, source="composition", method="ideal gas", note=_describe_composition(mixture))
    constants = molar_constants(mixture.molar_mass).items()
    return [MixtureModel(spec(name), partial(_constant, partial(float, value))) for name, value in constants]


class Offers:
    """A rule's models: those of the equations of state, to which the rule adds its own.

    `with_liquid` asks for the liquid too, and for the curves that bound it.
    """

    def __init__(self, mixture: Mixture, *, with_liquid: bool = False) -> None:
        self.mixture, self.models = mixture, list[MixtureModel]()
        self._choices = list(_choices(mixture))
        with_liquid = with_liquid and any("liquid" in choice.phases for choice in self._choices)
        self._phases = _BOTH if with_liquid else _BOTH[:1]
        self._stability = Stability(mixture)
        self.models += constant_models(mixture)
        for position, choice in enumerate(self._choices):
            for property in choice.properties:
                self._add_equation(property, choice, position)
        if with_liquid:
            self._add_boundaries()

    def add(
        self,
        property: str,
        source: str,
        method: str,
        formula: Callable[[Equations, Catalogue], Model],
        *,
        note: str = "",
        phases: Sequence[Phase] = _BOTH,
        **details: Any,
    ) -> None:
        def compile(spec: ModelSpec, context: ModelContext) -> Model:
            phase = context.phase or "gas"
            return OnePhase(
                formula(self._equations[phase], context.db), self._stability, phase, context.fluid.name
            )

        for phase in self._phases:
            if phase in phases:
                spec = describe(property, source, method, phase=phase, note=self._note(note), **details)
                self.models.append(MixtureModel(spec, compile))

    @lazy
    def _equations(self) -> dict[Phase, Equations]:
        return {
            phase: Equations(self.mixture, self._choices, self._stability, phase) for phase in self._phases
        }

    def _note(self, note: str) -> str:
        return f"{self._by_mole} {note}".strip()

    @lazy
    def _by_mole(self) -> str:
        return _describe_composition(self.mixture)

    def _add_equation(self, property: str, choice: Choice, position: int) -> None:
        zero = "Zero for the ideal gas at 25 °C." if property == "enthalpy" else ""
        self.add(
            property,
            choice.source,
            choice.method,
            lambda equations, db: _FromEquation(self.mixture, choice, property, equations),
            note=f"{choice.note} {zero}".strip(),
            phases=choice.phases,
            rank=choice.rank,
            priority=-position,
            valid_range=choice.valid_range,
        )

    def _add_boundaries(self) -> None:
        stability, envelope = self._stability, self._stability.envelope
        by_cubic = partial(describe, source="peng-robinson", phase=None, note=self._note(""))
        bubble = by_cubic("vapor_pressure", method="bubble point by the Peng-Robinson equation")
        dew = by_cubic("dew_pressure", method="dew point by the Peng-Robinson equation")
        pseudo = partial(by_cubic, method="pseudo-critical point, not the true one", rank="estimate")
        self.models += [
            MixtureModel(bubble, lambda spec, context: _Saturation(stability, "liquid"), line=envelope),
            MixtureModel(dew, lambda spec, context: _Saturation(stability, "gas")),
            MixtureModel(pseudo("critical_temperature"), partial(_constant, lambda: envelope.span[1])),
            MixtureModel(
                pseudo("critical_pressure"), partial(_constant, lambda: envelope.pseudo_critical_pressure)
            ),
        ]


def _constant(value: Callable[[], float], spec: ModelSpec, context: ModelContext) -> Model:
    return Constant(value())
