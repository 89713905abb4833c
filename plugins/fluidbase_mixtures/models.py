"""Small models that several rules use."""

import math
from collections.abc import Sequence

import numpy as np

from fluidbase import FluidbaseError
from fluidbase.plugin import Array, Model, Phase
from fluidbase_mixtures.refusals import phase_refusal
from fluidbase_mixtures.stability import Stability


class Constant(Model):
    def __init__(self, value: float) -> None:
        self._value = value

    def evaluate(self, T: Array, p: Array) -> Array:
        return np.full(T.shape, self._value)

    def evaluate_one(self, T: float, p: float) -> float:
        return self._value


class OnePhase(Model):
    """A formula, kept to the states in which the mixture is stable as that phase."""

    def __init__(self, formula: Model, stability: Stability, phase: Phase, name: str) -> None:
        self._formula, self._stability, self._phase, self._name = formula, stability, phase, name
        self._formula_can_warn = formula.can_warn

    def evaluate(self, T: Array, p: Array) -> Array:
        values, stable = np.full(T.shape, np.nan), ~self._stability.is_refused(T, p, self._phase)
        if stable.any():
            values[stable] = self._formula.evaluate(T[stable], p[stable])
        return values

    def evaluate_one(self, T: float, p: float) -> float:
        is_refused = self._stability.is_refused_at(T, p, self._phase)
        return math.nan if is_refused else self._formula.evaluate_one(T, p)

    def warnings(self, T: Array, p: Array) -> list[str]:
        return [*self._stability.warnings(T, p, self._phase), *self._formula.warnings(T, p)]

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        found = self._stability.warnings_at(T, p, self._phase)
        more = self._formula.warnings_one(T, p) if self._formula_can_warn else ()
        return [*found, *more] if found else more

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        return phase_refusal(self._stability, self._name, T, p, self._phase) or self._formula.refusal(T, p)

    def expected_error_at(self, T: float, p: float) -> tuple[float, str] | None:
        return self._formula.expected_error_at(T, p)
