"""What the estimates of the effect of pressure share: an error that grows with the effect."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fluidbase import Evaluation
from fluidbase.plugin import PROPERTIES, Array, Handoff, Model, ModelContext, ModelSpec
from fluidbase_chemicals.scalars import Values, log
from fluidbase_chemicals.substance import Substance

# Our choice: a correction whose expected error is below this needs no warning.
NEGLIGIBLE = 0.01
# Our choice, for what a molar mass and the gas constant leave open.
_LEAST_ERROR = 1e-4


class Correction(Model):
    """A base value, times a factor for pressure.

    The coefficient `error_share` is the factor's expected error as a share of its logarithm, and
    `error_of_factor` is a fixed one. With the option `warns_itself`, the answer is called an estimate only
    where that error matters.
    """

    def __init__(self, spec: ModelSpec, context: ModelContext) -> None:
        self.spec, self.substance = spec, Substance(context)
        self._share = spec.coefficients.get("error_share", math.inf)
        self._fixed_error = spec.coefficients.get("error_of_factor")
        self._warning = f"the {PROPERTIES[spec.property].label} is an estimate ({spec.method})"
        self._warns = bool(spec.options.get("warns_itself"))
        self._parts_of_one = Handoff(self._parts)

    def applies(self, T: Values, p: Values) -> Any:
        """False at the base's own state, which keeps this model from being asked for its base."""
        return p > 0

    def base_pressure(self, T: Values) -> Values | None:
        """Where the fluid's other sources give the base; None if the base is a formula."""
        return None

    def base(self, T: Values, p: Values) -> Evaluation:
        """By default, what the fluid's other sources give at the `base_pressure`."""
        return self.substance.evaluation(self.spec.property, T, self.base_pressure(T))

    def factor(self, T: Values, p: Values, base: Values) -> Values:
        """NaN where the method does not hold."""
        raise NotImplementedError

    def evaluate(self, T: Array, p: Array) -> Array:
        values, applies = np.full(T.shape, np.nan), self.applies(T, p)
        if applies.any():
            base, factor = self._parts(T[applies], p[applies])
            values[applies] = base.values * factor
        return values

    def evaluate_one(self, T: float, p: float) -> float:
        if not self.applies(T, p):
            return math.nan
        base, factor = self._parts_of_one.for_value(T, p)
        return float(base.values * factor)

    def _parts(self, T: Values, p: Values) -> tuple[Evaluation, Values]:
        base = self.base(T, p)
        return base, self.factor(T, p, base.values)

    def _factor_error(self, factor: Values) -> Values:
        return self._fixed_error or self._share * abs(log(factor))

    def warnings(self, T: Array, p: Array) -> list[str]:
        base, factor = self._parts(T, p)
        matters = self._warns and np.any(self._factor_error(factor) > NEGLIGIBLE)
        return [self._warning, *base.warnings] if matters else list(base.warnings)

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        base, factor = self._parts_of_one.for_warnings(T, p)
        matters = self._warns and self._factor_error(factor) > NEGLIGIBLE
        return (self._warning, *base.warnings) if matters else base.warnings

    def expected_error_at(self, T: float, p: float) -> tuple[float, str] | None:
        if self._share == math.inf and not self._fixed_error:
            return None
        error, note = self._factor_error(self._parts(T, p)[1]), self.spec.expected_error_note
        if (base_pressure := self.base_pressure(T)) is None:
            return max(error, _LEAST_ERROR), note
        base = self.substance.fluid.explain(self.spec.property, T, base_pressure)
        if base.expected_error is None:
            return None
        return math.hypot(error, base.expected_error), f"{base.expected_error_note}; for pressure: {note}"
