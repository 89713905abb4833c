"""What a model needs to know of its fluid from other sources, and where pressure starts to matter."""

import math
from typing import Any

import numpy as np

from fluidbase import Evaluation, Fluid, MissingProperty
from fluidbase.plugin import LIQUID_QUIET_EXCESS, STANDARD_PRESSURE, ModelContext, lazy
from fluidbase_chemicals.scalars import Values, at_least, at_most

# Our choice of (p / pc) / (T / Tc), at which pressure changes a gas's viscosity by 1 to 2 %.
_DILUTE = 0.1
# The handbooks' values are for 1 atm, so they always hold up to here.
AMBIENT = 1.05 * STANDARD_PRESSURE
# One answer asks several times at one temperature, also through several models: the fluid, T and the value.
_last_saturation: list[tuple[Fluid | None, float, float]] = [(None, math.nan, 0.0)]


class Substance:
    """The fluid in the model's phase, from its best sources even if the user has pinned one.

    The methods take floats or arrays.
    """

    def __init__(self, context: ModelContext) -> None:
        self._context = context

    @lazy
    def fluid(self) -> Fluid:
        return self._context.fluid.using(source="any", phase=self._context.phase)

    def evaluation(self, property: str, T: Any = None, p: Any = None) -> Evaluation:
        """Its values are NaN where no source answers."""
        try:
            return self.fluid.evaluate(property, T, p, on_error="nan")
        except MissingProperty:
            return Evaluation(math.nan if T is None else T * math.nan, {}, ())

    def values(self, property: str, T: Any = None, p: Any = None) -> Values:
        return self.evaluation(property, T, p).values

    @lazy
    def molar_mass(self) -> float:
        return float(self.values("molar_mass"))

    @lazy
    def Tc(self) -> float:
        return float(self.values("critical_temperature"))

    @lazy
    def pc(self) -> float:
        return float(self.values("critical_pressure"))

    @lazy
    def critical_density(self) -> float:
        return float(self.values("critical_density"))

    @lazy
    def has_equation_of_state(self) -> bool:
        return any(spec.property == "speed_of_sound" for spec in self.fluid.models)

    @lazy
    def _curve_span(self) -> tuple[float, float]:
        """Outside it, no source gives a vapour pressure."""
        spans = [spec.valid_range.T for spec in self.fluid.models if spec.property == "vapor_pressure"]
        ends = [end for span in spans if span for end in span]
        return 0.999 * min(ends, default=math.inf), 1.001 * max(ends, default=0.0)

    def saturation_pressure(self, T: Values) -> Values:
        """Zero where it is not known."""
        if type(T) is not float:
            return at_least(self.values("vapor_pressure", T), 0.0)
        if not self._curve_span[0] <= T <= self._curve_span[1]:
            return 0.0
        fluid, at, pressure = _last_saturation[0]
        if at != T or fluid is not self._context.fluid:
            pressure = at_least(self.values("vapor_pressure", T), 0.0)
            _last_saturation[0] = self._context.fluid, T, pressure
        return pressure

    @lazy
    def far_from_critical(self) -> float:
        """Below this temperature, `excess_limit` is the usual one."""
        return float(at_most(self.Tc * (1 - LIQUID_QUIET_EXCESS / self.pc), math.inf))

    def excess_limit(self, T: Values) -> Values:
        """How far above saturation a liquid is unchanged: ever less towards the critical point."""
        return at_most(self.pc * (1 - T / self.Tc), LIQUID_QUIET_EXCESS)

    @lazy
    def dense_pressure_per_kelvin(self) -> float:
        return _DILUTE * self.pc / self.Tc

    def is_dense_gas(self, T: Values, p: Values) -> Any:
        """Without critical constants, no gas is."""
        return (p > AMBIENT) & (p > self.dense_pressure_per_kelvin * T)

    def is_compressed_liquid(self, T: Values, p: Values) -> Any:
        limit = self.excess_limit(T)
        possible = (p > AMBIENT) & (p > limit)
        # The vapour pressure may cost an import, so it is asked only if it can decide.
        if possible is False or not (possible is True or np.any(possible)):
            return possible
        return possible & (p - self.saturation_pressure(T) > limit)
