"""CoolProp's properties in the phase that the resolver found, without the values that cannot be right."""

import math
from collections.abc import Callable, Sequence
from operator import methodcaller
from typing import Any

import numpy as np

from fluidbase import FluidbaseError, OutOfRange
from fluidbase.plugin import PROPERTIES, Array, Model, ModelContext, ModelSpec, lazy
from fluidbase.units import describe_pressure, describe_temperature
from fluidbase_coolprop.equation import Equation, equation_of, listed_fluid
from fluidbase_coolprop.gaps import across_gap

_GETTERS: dict[str, Callable[[Any], float]] = {
    "density": methodcaller("rhomass"),
    "viscosity": methodcaller("viscosity"),
    "heat_capacity": methodcaller("cpmass"),
    "thermal_conductivity": methodcaller("conductivity"),
    "speed_of_sound": methodcaller("speed_sound"),
    "compressibility_factor": methodcaller("compressibility_factor"),
    "enthalpy": methodcaller("hmass"),
    "thermal_expansion": methodcaller("isobaric_expansion_coefficient"),
    "bulk_modulus": lambda state: 1 / state.isothermal_compressibility(),
}
# Many viscosity correlations have a pole in the cold compressed liquid. Above this pressure and reduced
# density, d ln(viscosity) / d ln(density) must lie between -3 and 35, which is our choice.
_COMPRESSED_PRESSURE, _COMPRESSED_DENSITY = 1e7, 2.5
_DENSER = 1.001
_LEAST_RISE, _MOST_RISE = math.exp(-0.003), math.exp(0.035)
# In K/Pa. Our choice, typical of organic liquids, for a fluid whose melting line is not known.
_MELTING_SLOPE = 0.25e-6


def _is_compressed(equation: Equation, p: Any, density: Any) -> Any:
    return (p > _COMPRESSED_PRESSURE) & (density > _COMPRESSED_DENSITY * equation.critical_density)


class SaturationCurve(Model):
    def __init__(self, spec: ModelSpec) -> None:
        self._fluid = listed_fluid(spec.options.get("fluid"))
        self._quality = {"vapor_pressure": 0, "dew_pressure": 1}[spec.property]

    def evaluate(self, T: Array, p: Array) -> Array:
        pressure_at = equation_of(self._fluid).saturation_pressure
        return np.array([pressure_at(one, self._quality) for one in T.tolist()])

    def evaluate_one(self, T: float, p: float) -> float:
        return equation_of(self._fluid).saturation_pressure(T, self._quality)


class SinglePhase(Model):
    """The option `bridges_gaps` has two temperatures, between which a gas's gaps are bridged."""

    def __init__(self, spec: ModelSpec, context: ModelContext) -> None:
        self._fluid = listed_fluid(spec.options.get("fluid"))
        self._property, self._get = spec.property, _GETTERS[spec.property]
        self._liquid, self._served = context.phase == "liquid", context.fluid
        self._bridges_from, self._bridges_to = spec.options.get("bridges_gaps", (math.inf, math.inf))

    def evaluate(self, T: Array, p: Array) -> Array:
        equation = equation_of(self._fluid)
        densities = equation.densities(T, p, self._liquid, self._property)
        if self._property == "density":
            return densities * equation.molar_mass
        values = self._at(equation, T, densities)
        if self._property == "viscosity" and p.max(initial=0) > _COMPRESSED_PRESSURE:
            dense = _is_compressed(equation, p, densities)
            rise = self._at(equation, T[dense], densities[dense] * _DENSER) / values[dense]
            values[dense] = np.where((rise > _LEAST_RISE) & (rise < _MOST_RISE), values[dense], np.nan)
        return values

    def evaluate_one(self, T: float, p: float) -> float:
        equation = equation_of(self._fluid)
        if equation.is_solid(T, p):
            return math.nan
        density = equation.density(T, p, self._liquid)
        if self._property == "density":
            return density * equation.molar_mass
        value = self._value(equation, T, density)
        if self._property == "viscosity" and _is_compressed(equation, p, density):
            rise = self._value(equation, T, density * _DENSER) / value if value > 0 else math.nan
            return value if _LEAST_RISE < rise < _MOST_RISE else math.nan
        return value

    def _value(self, equation: Equation, T: float, density: float) -> float:
        value = self._solved(equation, T, density)
        if math.isnan(value) and self._bridges_from <= T <= self._bridges_to:
            return across_gap(lambda T: self._solved(equation, T, density), T)
        return value

    def _solved(self, equation: Equation, T: float, density: float) -> float:
        try:
            return self._get(equation.move_to(T, density)) if density > 0 else math.nan
        except ValueError:
            return math.nan

    def _at(self, equation: Equation, T: Array, densities: Array) -> Array:
        return np.array(
            [self._value(equation, *one) for one in zip(T.tolist(), densities.tolist(), strict=True)]
        )

    @lazy
    def _freezing(self) -> float:
        """At ordinary pressure; NaN where the melting line settles what is solid."""
        equation, fluid = equation_of(self._fluid), self._served.using(source="any")
        if equation.has_melting_line:
            return math.nan
        return fluid.freezing_point() if "freezing_point" in fluid.properties else equation.coldest

    def warnings(self, T: Array, p: Array) -> list[str]:
        if not (compressed := p > _COMPRESSED_PRESSURE).any():
            return []
        T, p = T[compressed], p[compressed]
        coldest = np.argmin(T - _MELTING_SLOPE * p)
        return list(self.warnings_one(float(T[coldest]), float(p[coldest])))

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        if p > _COMPRESSED_PRESSURE and self._freezing + _MELTING_SLOPE * p > T:
            return [f"{self._served.name} may be solid at this pressure: its melting line is not known"]
        return ()

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        equation = equation_of(self._fluid)
        subject = f"{self._served.name} at {describe_temperature(T)} and {describe_pressure(p)}"
        if equation.is_solid(T, p):
            melting = describe_temperature(equation.melting_temperature(p))
            return OutOfRange(f"{subject} is solid: at this pressure it melts at {melting}")
        label = PROPERTIES[self._property].label
        return OutOfRange(
            f"CoolProp's equation gives no sound {label} for {subject}, nor does another source"
        )
