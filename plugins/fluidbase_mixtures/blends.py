"""Refrigerant blends: stored bubble and dew curves, and CoolProp's mixture model on either side of them."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from fluidbase import Fluid, FluidbaseError, InputError, PhaseError
from fluidbase.plugin import GAS_CONSTANT, ZERO_CELSIUS, Array, Mask, Model, ModelContext, ModelSpec, lazy
from fluidbase.units import describe_pressure, describe_temperature
from fluidbase_mixtures import accuracy
from fluidbase_mixtures.components import flatten
from fluidbase_mixtures.equations import MultiFluid, each
from fluidbase_mixtures.transport import DenseConductivity, DenseViscosity

# The convention of refrigeration tables, for the boiling liquid at 0 °C.
_ENTHALPY_AT_ZERO = 200e3
# The box around the critical point is this much wider than the two-phase region in it.
_CLEARANCE = 1.001
_DENSITY = "density", "blend"


class _Series:
    """The exponential of a Chebyshev series in the root of the distance from the critical temperature."""

    def __init__(self, options: Mapping[str, Any], key: str) -> None:
        self._critical, self._terms = float(options["critical"]), [float(term) for term in options[key]]
        far, self._near = (math.sqrt(self._critical - T) for T in options["span"])
        self._scale = 2 / (far - self._near)

    def __call__(self, T: Any) -> Any:
        """For a float or an array."""
        u = (abs(self._critical - T) ** 0.5 - self._near) * self._scale - 1
        last = before = 0.0
        for term in self._terms[:0:-1]:
            last, before = term + 2 * u * last - before, last
        return math.e ** (self._terms[0] + u * last - before)


class Curve(Model):
    """The kind "blend-curve"."""

    def __init__(self, spec: ModelSpec, context: ModelContext) -> None:
        self._pressure = _Series(spec.options, "series")

    def evaluate(self, T: Array, p: Array) -> Array:
        pressure: Array = self._pressure(T)
        return pressure

    def evaluate_one(self, T: float, p: float) -> float:
        return float(self._pressure(T))


class _Phase:
    """The liquid or the gas of a blend. The options of its density's model say where to look for it."""

    has_reference = True

    def __init__(self, context: ModelContext) -> None:
        fluid = context.fluid
        options = {spec.property: spec.options for spec in fluid.models if spec.kind.startswith("blend")}
        if not (fluid.composition and {"density", "vapor_pressure", "dew_pressure"} <= set(options)):
            raise InputError(f"the kind 'blend' needs the components, density and curves of {fluid.name}")
        self.name, self.phase, self.mixture = fluid.name, context.phase or "gas", flatten(fluid.composition)
        self._fluid, self._model = fluid, MultiFluid(self.mixture)
        self._liquid = _Series(options["density"], "liquid")
        self._bubble = _Series(options["vapor_pressure"], "series")
        # Where the curves end, and the hottest and highest that two phases reach.
        self._end = float(options["density"]["span"][1])
        self._end_pressure = float(_Series(options["dew_pressure"], "series")(self._end))
        self._hottest, self._highest = (_CLEARANCE * limit for limit in options["density"]["corner"])

    def is_near_critical(self, T: float, p: float) -> bool:
        return self._end * (1 + 1e-9) < T < self._hottest and self._end_pressure < p < self._highest

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        if not self.is_near_critical(T, p):
            return None
        return PhaseError(
            f"{self.name} at {describe_temperature(T)} and {describe_pressure(p)} is too near its critical "
            "point to rule out two phases; change T by a few kelvin, or p by a few per cent"
        )

    def value(self, property: str, T: float, p: float) -> float:
        if self.is_near_critical(T, p):
            return math.nan
        is_liquid = self.phase == "liquid"
        dense, thin = 1.05 * self._liquid(min(T, self._end)), p / (GAS_CONSTANT * T)
        guess = dense if is_liquid or (self._end < T < 1.3 * self._end and p >= self._highest) else thin
        value = self._model.value(property, T, p, guess)
        return value + self._enthalpy_shift if property == "enthalpy" else value

    @lazy
    def _enthalpy_shift(self) -> float:
        state = ZERO_CELSIUS, self._bubble(ZERO_CELSIUS), self._liquid(ZERO_CELSIUS)
        return _ENTHALPY_AT_ZERO - self._model.value("enthalpy", *state)

    @lazy
    def _pinned(self) -> Fluid:
        """It gives the same model's density, from a surface where there is one."""
        source = next(one.source for one in self._fluid.models if (one.property, one.kind) == _DENSITY)
        return self._fluid.using(source=source, phase=self.phase)

    def molar_density(self, T: Any, p: Any) -> Any:
        return self._pinned.evaluate("density", T, p, on_error="nan").values / self.mixture.molar_mass

    molar_density_at = molar_density

    def is_estimate(self, T: Array, p: Array) -> Mask:
        return np.zeros(T.shape, bool)


class _FromEquation(Model):
    def __init__(self, phase: _Phase, property: str) -> None:
        self._phase, self._property = phase, property

    def evaluate(self, T: Array, p: Array) -> Array:
        return each(self.evaluate_one, T, p)

    def evaluate_one(self, T: float, p: float) -> float:
        return self._phase.value(self._property, T, p)

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        return self._phase.refusal(T, p)

    def expected_error_at(self, T: float, p: float) -> tuple[float, str] | None:
        if self._property != "density":
            return None
        reduced = self._phase.molar_density_at(T, p) * self._phase.mixture.critical_volume
        return accuracy.of_density(self._phase.mixture, "coolprop", T, reduced)


def compile_state(spec: ModelSpec, context: ModelContext) -> Model:
    """The kind "blend"."""
    phase = _Phase(context)
    if spec.property == "viscosity":
        return DenseViscosity(phase.mixture, phase)
    if spec.property == "thermal_conductivity":
        return DenseConductivity(phase.mixture, phase)
    return _FromEquation(phase, spec.property)
