"""An equation of T alone, kept to the pressures at which that is enough."""

import inspect
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fluidbase import FluidbaseError, InputError, OutOfRange
from fluidbase.plugin import LIQUID_QUIET_EXCESS, PROPERTIES, Array, Model, ModelContext, ModelSpec, Span
from fluidbase.units import describe_pressure, describe_temperature, from_unit
from fluidbase_chemicals.equations import EQUATIONS, Curve
from fluidbase_chemicals.scalars import Values
from fluidbase_chemicals.substance import AMBIENT, Substance

_ALWAYS, _NEVER = (0.0, math.inf), (math.inf, math.inf)


def _curve(spec: ModelSpec, maths: Any) -> Curve:
    """The model's equation with its coefficients, in SI."""
    equation, dimension = EQUATIONS[spec.kind], PROPERTIES[spec.property].dimension
    try:
        own = equation(maths, **spec.coefficients, **{key: one.tolist() for key, one in spec.arrays.items()})
    except TypeError as error:
        takes = ", ".join(list(inspect.signature(equation).parameters)[1:])
        raise InputError(f"the {spec.kind} model of {spec.source} takes {takes}: {error}") from None
    factor = float(spec.options.get("factor", 1))
    if unit := spec.unit:
        return lambda T: from_unit(factor * own(T), unit, dimension)
    return own if factor == 1 else lambda T: factor * own(T)


class Correlation(Model):
    """A gas must be dilute. A compressed liquid gets a warning, or no value. The options are:

    - `factor`, which multiplies the equation;
    - `doubts`: warnings, each after the two temperatures between which it holds;
    - `near_saturation_only`, to give a compressed liquid no value;
    - `gives_way`: two temperatures between which it does so, unless it is the only source in use.
    """

    def __init__(self, spec: ModelSpec, context: ModelContext) -> None:
        self._spec, self._phase, self._substance = spec, context.phase, Substance(context)
        self._curve, self._curve_in_floats = _curve(spec, np), _curve(spec, math)
        subject = f"the {PROPERTIES[spec.property].label} of {spec.source}"
        self._doubts = [
            (float(low), float(high), f"{subject} {text}")
            for low, high, text in spec.options.get("doubts", ())
        ]
        self._strict_from, self._strict_to = _NEVER
        if spec.options.get("near_saturation_only"):
            self._strict_from, self._strict_to = _ALWAYS
        elif "gives_way" in spec.options and len(context.fluid.sources(spec.property)) > 1:
            self._strict_from, self._strict_to = spec.options["gives_way"]
        # Any other fault of the record shows here, where the resolver reports it by name.
        with np.errstate(all="ignore"):
            float(self._curve(np.float64(300)))

    def evaluate(self, T: Array, p: Array) -> Array:
        values: Array = self._curve(T)
        if self._phase == "gas":
            return np.where(self._substance.is_dense_gas(T, p), np.nan, values)
        if self._phase == "liquid" and p.max(initial=0) > AMBIENT:
            strict = (self._strict_from <= T) & (self._strict_to >= T)
            if strict.any():
                return np.where(strict & self._substance.is_compressed_liquid(T, p), np.nan, values)
        return values

    def evaluate_one(self, T: float, p: float) -> float:
        if p > AMBIENT:
            substance = self._substance
            if self._phase == "gas":
                if p > substance.dense_pressure_per_kelvin * T:
                    return math.nan
            elif p > LIQUID_QUIET_EXCESS or p > substance.pc * (1.0 - T / substance.Tc):
                is_strict = self._strict_from <= T <= self._strict_to
                if is_strict and substance.is_compressed_liquid(T, p):
                    return math.nan
        value: float = self._curve_in_floats(T)
        return value

    @property
    def can_warn(self) -> bool:
        return bool(self._doubts) or self._phase == "liquid"

    @property
    def quiet_states(self) -> tuple[Span, Span] | None:
        if self._doubts:
            return None
        substance = self._substance
        if substance.far_from_critical < 0.7 * substance.Tc:
            # A low critical pressure. These states lie within `excess_limit` of any vapour pressure.
            return (0.0, 0.7 * substance.Tc), (0.0, 0.29 * substance.pc)
        return (0.0, substance.far_from_critical), _ALWAYS

    def warnings(self, T: Array, p: Array) -> list[str]:
        found = [text for low, high, text in self._doubts if ((low <= T) & (high >= T)).any()]
        if self._phase == "liquid" and p.max(initial=0) > AMBIENT and np.any(self._feels_pressure(T, p)):
            found.append(self._near_critical)
        return found

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        found: tuple[str, ...] = ()
        for low, high, text in self._doubts:
            if low <= T <= high:
                found += (text,)
        substance = self._substance
        may_feel = p > AMBIENT and self._phase == "liquid" and substance.far_from_critical < T
        may_feel = may_feel and p > substance.pc * (1.0 - T / substance.Tc)
        return (*found, self._near_critical) if may_feel and self._feels_pressure(T, p) else found

    def _feels_pressure(self, T: Values, p: Values) -> Values:
        """Further above saturation, the resolver gives its own warning."""
        compressed = self._substance.is_compressed_liquid(T, p)
        if compressed is False or not (compressed is True or np.any(compressed)):
            return False
        return compressed & (p - self._substance.saturation_pressure(T) <= LIQUID_QUIET_EXCESS)

    @property
    def _near_critical(self) -> str:
        return f"{self._spec.source} ignores pressure, which matters this near the critical point"

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        if self._phase is None or not self._curve(np.array([T]))[0] > 0:
            return None
        known = "gas at low pressure" if self._phase == "gas" else "liquid near its vapour pressure"
        return OutOfRange(
            f"no source gives the {PROPERTIES[self._spec.property].label} of {self._substance.fluid.name} at "
            f"{describe_temperature(T)} and {describe_pressure(p)}: {self._spec.source} has only the {known}"
        )
