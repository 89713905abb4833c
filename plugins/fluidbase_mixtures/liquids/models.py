"""The properties of a mixture of liquids, from those of the pure liquids at the same state."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fluidbase import Evaluation, Fluid, FluidbaseError, OutOfRange
from fluidbase.plugin import PROPERTIES, Array, Handoff, Model, lazy
from fluidbase.units import describe_temperature
from fluidbase_mixtures.components import Component, Mixture
from fluidbase_mixtures.constants import TRACE
from fluidbase_mixtures.liquids.boiling import Boiling
from fluidbase_mixtures.liquids.doubts import contacts
from fluidbase_mixtures.liquids.pairs import REFERENCE_TEMPERATURE

_MAY_BOIL = "the mixture is too near its bubble point to rule out vapour; the value is that of the liquid"
# Each property is the mean of this power of the pure values, by mass. The viscosity is geometric, by mole.
_POWERS = {"density": -1.0, "heat_capacity": 1.0, "thermal_conductivity": -2.0}


class _PureLiquid:
    """A component, as the liquid at its own boiling point where alone it would evaporate."""

    def __init__(self, component: Component, property: str) -> None:
        self.name, self._component, self._property = component.name, component, property

    @lazy
    def _fluid(self) -> Fluid:
        return self._component.liquid

    def pressures(self, T: Array, p: Array) -> Array:
        raised: Array = np.fmax(p, 1.001 * self._component.values("vapor_pressure", T))
        return raised

    def evaluate(self, T: Array, p: Array) -> Evaluation:
        return self._fluid.evaluate(self._property, T, self.pressures(T, p), on_error="nan")

    def evaluate_one(self, T: float, p: float) -> Evaluation:
        if p >= self._boils_below(T):
            return self._fluid.evaluate(self._property, T, p, on_error="nan")
        return self._fluid.evaluate(self._property, T, self._raised(T, p), on_error="nan")

    def error_at(self, T: float, p: float) -> float:
        """Raises the component's own refusal."""
        return self._fluid.explain(self._property, T, self._raised(T, p)).expected_error or 0.0

    def _raised(self, T: float, p: float) -> float:
        boiling = 1.001 * float(self._component.values("vapor_pressure", T))
        return boiling if boiling > p else p

    def _boils_below(self, T: float) -> float:
        """No less than the vapour pressure."""
        return self._ceilings[min(int(T / 5) + 1, len(self._ceilings) - 1)]

    @lazy
    def _ceilings(self) -> list[float]:
        pressures = 1.002 * self._component.values("vapor_pressure", np.arange(0.0, 1000.0, 5.0))
        ceilings: list[float] = np.where(np.isnan(pressures), np.inf, pressures).tolist()
        return ceilings


class MixedLiquid(Model):
    def __init__(self, mixture: Mixture, property: str, boiling: Boiling) -> None:
        self._property, self._boiling = property, boiling if boiling.is_known else None
        self._liquids = [_PureLiquid(component, property) for component in mixture.components]
        self._parts_of_one = Handoff(lambda T, p: [liquid.evaluate_one(T, p) for liquid in self._liquids])
        masses = mixture.fractions * mixture.molar_masses
        self._weights: list[float] = (
            mixture.fractions if property == "viscosity" else masses / masses.sum()
        ).tolist()
        self._contacts = contacts(mixture, "viscosity" if property == "viscosity" else "density")
        self._has_excess = property in ("density", "viscosity")
        sign = -1 if property == "density" else 1
        self._excesses: dict[float, float] = {}
        for contact in self._contacts if self._has_excess else ():
            exponent = contact.pair.exponent
            self._excesses[exponent] = self._excesses.get(exponent, 0.0) + sign * contact.excess
        self._refusal = next(filter(None, (contact.refusal() for contact in self._contacts)), None)
        self._cold, self._hot = _common([contact.span for contact in self._contacts])
        self._quiet = _common([contact.quiet_span for contact in self._contacts if self._has_excess])

    def evaluate(self, T: Array, p: Array) -> Array:
        if self._refusal:
            return np.full(T.shape, np.nan)
        values = self._mix(T, [liquid.evaluate(T, p).values for liquid in self._liquids])
        return np.where((self._cold <= T) & (self._hot >= T), values, np.nan)

    def evaluate_one(self, T: float, p: float) -> float:
        if self._refusal or not self._cold <= T <= self._hot:
            return math.nan
        return float(self._mix(T, [part.values for part in self._parts_of_one.for_value(T, p)]))

    def _mix(self, T: Any, values: list[Any]) -> Any:
        """For floats or arrays."""
        weighted = zip(self._weights, values, strict=True)
        if power := _POWERS.get(self._property):
            ideal = sum(weight * value**power for weight, value in weighted) ** (1 / power)
        else:
            ideal = math.prod(value**weight for weight, value in weighted)
        excess = sum(
            size * (REFERENCE_TEMPERATURE / T) ** exponent for exponent, size in self._excesses.items()
        )
        return ideal * math.e**excess

    def warnings(self, T: Array, p: Array) -> list[str]:
        found = [
            *self._standing_warnings,
            *self._passed_on([liquid.evaluate(T, p) for liquid in self._liquids]),
        ]
        for contact in self._contacts if self._has_excess else ():
            if T.min() < contact.quiet_span[0] or T.max() > contact.quiet_span[1]:
                found.append(contact.temperature_warning())
        if self._boiling and self._boiling.may_boil(T, p).any():
            found.append(_MAY_BOIL)
        return found

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        if not self._quiet[0] <= T <= self._quiet[1] or (
            self._boiling and not self._boiling.is_clear_at(T, p)
        ):
            return super().warnings_one(T, p)
        return self._standing_warnings + self._passed_on(self._parts_of_one.for_warnings(T, p))

    @lazy
    def _standing_warnings(self) -> list[str]:
        found = [text for contact in self._contacts for text in contact.mixing_warnings()]
        return found + [text for contact in self._contacts if self._has_excess for text in contact.warnings()]

    def _passed_on(self, evaluations: list[Evaluation]) -> list[str]:
        """The components' warnings, but for those of traces."""
        own = zip(self._liquids, self._weights, evaluations, strict=True)
        return [
            f"{liquid.name}: {text}" for liquid, weight, one in own for text in one.warnings if weight > TRACE
        ]

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        if self._refusal:
            return type(self._refusal)(*self._refusal.args)
        label = PROPERTIES[self._property].label
        for liquid in self._liquids:
            try:
                liquid.error_at(T, p)
            except FluidbaseError as cause:
                return OutOfRange(f"the mixture's {label} needs that of each pure liquid, but {cause}")
        span = " to ".join(describe_temperature(round(end - 0.15) + 0.15) for end in (self._cold, self._hot))
        return OutOfRange(
            f"the {label} of this aqueous mixture is known from {span}, not at {describe_temperature(T)}"
        )

    def expected_error_at(self, T: float, p: float) -> tuple[float, str] | None:
        if not self._has_excess:
            return None
        own = sum(
            weight * one.error_at(T, p) for one, weight in zip(self._liquids, self._weights, strict=True)
        )
        # The pairs' errors are those of all their compositions, whose mean weight is about 2/3.
        of_pairs = math.hypot(*(contact.error * min(1, 1.5 * contact.weight) for contact in self._contacts))
        records = dict.fromkeys(
            f"fitted {one.pair.kind} pairs on held-out compositions"
            if one.is_measured
            else f"predictions for held-out {one.pair.kind} pairs"
            for one in self._contacts
        )
        note = f"the pure liquids' errors, and the record of {' and of '.join(records)}"
        return math.hypot(own, of_pairs), note if records else "that of the pure liquid"


def _common(spans: list[tuple[float, float]]) -> tuple[float, float]:
    return max((low for low, _ in spans), default=0.0), min((high for _, high in spans), default=math.inf)


class BubblePressure(Model):
    def __init__(self, boiling: Boiling) -> None:
        self._boiling = boiling

    def evaluate(self, T: Array, p: Array) -> Array:
        return self._boiling.bubble_pressure(T)


class SurfaceTension(Model):
    """The root of the tension is the mean of the pure liquids' roots, by their volumes."""

    def __init__(self, mixture: Mixture) -> None:
        self._mixture = mixture

    def evaluate(self, T: Array, p: Array) -> Array:
        volumes, roots = [], []
        for component, fraction in self._mixture.items():
            density = _PureLiquid(component, "density").evaluate(T, np.full(T.shape, 1e5)).values
            volumes.append(fraction * component.molar_mass / density)
            roots.append(component.values("surface_tension", T) ** 0.5)
        mean: Array = np.sum(np.multiply(volumes, roots), axis=0) / np.sum(volumes, axis=0)
        return mean**2
