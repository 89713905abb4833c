"""A liquid under pressure: its best value near saturation, times a factor from a cited correlation."""

import math
from typing import Any

from fluidbase.plugin import (
    STANDARD_PRESSURE,
    Array,
    Model,
    ModelContext,
    ModelSpec,
    kouzel_factor,
    lazy,
    tait_factor,
)
from fluidbase_chemicals.corrections import Correction
from fluidbase_chemicals.scalars import Values, at_least, cbrt, log, only_where, polynomial
from fluidbase_chemicals.substance import Substance


def thomson_constants(Tr: Values, omega: float) -> tuple[Values, float]:
    """Tait's B / pc and C, by Thomson, Brobst and Hankinson (1982) as `chemicals` gives them."""
    highest = math.exp(4.79594 + 0.250047 * omega + 1.14188 * omega**2)
    B = polynomial(cbrt(1 - Tr), (highest, -135.1102, 62.45326, -9.070217, -1))
    return B, 0.0861488 + 0.0344483 * omega


def thomson_factor(Tr: Values, pr: Values, saturation: Values, omega: float) -> Values:
    """The density over the saturated one. Both pressures are reduced."""
    B, C = thomson_constants(Tr, omega)
    return tait_factor(pr - saturation, (B + saturation) / C, C)


def thomson_modulus(Tr: Values, pr: Values, saturation: Values, omega: float) -> Values:
    """The bulk modulus over the critical pressure."""
    B, C = thomson_constants(Tr, omega)
    return (B + pr) * (1 / C - log((B + pr) / (B + saturation)))


def lucas_factor(Tr: Values, pr: Values, saturation: Values, omega: float) -> Values:
    """The viscosity over the saturated one, by Lucas's method as `chemicals` gives it."""
    excess = at_least(pr - saturation, 0.0)
    A = 0.9991 - 4.674e-4 / (1.0523 * Tr**-0.03877 - 1.0513)
    C = polynomial(Tr, (15.6719, -59.8127, 96.1209, -84.8291, 44.1706, -13.404, 2.1616, -0.07921))
    D = 0.3257 * (1.0039 - Tr**2.573) ** -0.2906 - 0.2086
    return (1 + D * (excess / 2.118) ** A) / (1 + C * omega * excess)


def _reduced(spec: ModelSpec, substance: Substance, T: Values, p: Values) -> tuple[Values, ...]:
    """The arguments of the formulas above. The coefficients `Tc` and `pc` may stand for the fluid's own."""
    given = spec.coefficients
    Tc, pc = given.get("Tc") or substance.Tc, given.get("pc") or substance.pc
    return T / Tc, p / pc, substance.saturation_pressure(T) / pc, given["acentric_factor"]


class CompressedLiquid(Correction):
    """With the coefficient `from_pressure`, it carries on from where an equation of state ends."""

    @lazy
    def _start(self) -> float | None:
        return self.spec.coefficients.get("from_pressure")

    def over_saturated(self, T: Values, p: Values, base: Values) -> Values:
        raise NotImplementedError

    def applies(self, T: Values, p: Values) -> Any:
        return p > self._start if self._start else self.substance.is_compressed_liquid(T, p)

    def base_pressure(self, T: Values) -> Values:
        if self._start:
            return self._start
        # Clear of the saturation line, and not yet compressed.
        return self.substance.saturation_pressure(T) + self.substance.excess_limit(T) / 2

    def factor(self, T: Values, p: Values, base: Values) -> Values:
        substance, property = self.substance, self.spec.property
        factor = self.over_saturated(T, p, base)
        if self._start:
            factor = factor / self.over_saturated(T, self._start, base)
        if property != "density" and substance.has_equation_of_state:
            # A state without a density is solid, or beyond that equation.
            factor = only_where(substance.values("density", T, p) > 0, factor)
        return factor


class TaitDensity(CompressedLiquid):
    """Takes `acentric_factor`."""

    def over_saturated(self, T: Values, p: Values, base: Values) -> Values:
        return thomson_factor(*_reduced(self.spec, self.substance, T, p))


class LucasViscosity(CompressedLiquid):
    """Takes `acentric_factor`."""

    def over_saturated(self, T: Values, p: Values, base: Values) -> Values:
        return lucas_factor(*_reduced(self.spec, self.substance, T, p))


class KouzelViscosity(CompressedLiquid):
    def over_saturated(self, T: Values, p: Values, base: Values) -> Values:
        return kouzel_factor(base, at_least(p, STANDARD_PRESSURE))


class TaitModulus(Model):
    """The bulk modulus that goes with `TaitDensity`, from saturation up."""

    def __init__(self, spec: ModelSpec, context: ModelContext) -> None:
        self._spec, self._substance = spec, Substance(context)

    def evaluate(self, T: Array, p: Array) -> Array:
        values: Array = self._modulus(T, p)
        return values

    def evaluate_one(self, T: float, p: float) -> float:
        return float(self._modulus(T, p))

    def _modulus(self, T: Values, p: Values) -> Values:
        pc = self._spec.coefficients.get("pc") or self._substance.pc
        return pc * thomson_modulus(*_reduced(self._spec, self._substance, T, p))
