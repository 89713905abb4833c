"""Equations of T in K, as the `chemicals` library documents them. The argument names are the stored ones.

Each takes `math` for a curve on floats or `numpy` for one on arrays, and then its coefficients.
"""

from collections.abc import Callable, Sequence
from typing import Any

from fluidbase_chemicals.scalars import Values, at_least, log

Curve = Callable[[Values], Values]


def dippr_100(maths: Any, A: float = 0, B: float = 0, C: float = 0, D: float = 0, E: float = 0) -> Curve:
    return lambda T: A + T * (B + T * (C + T * (D + T * E)))


def dippr_101(maths: Any, A: float = 0, B: float = 0, C: float = 0, D: float = 0, E: float = 0) -> Curve:
    exp, log = maths.exp, maths.log
    if not (C or D):
        return lambda T: exp(A + B / T)
    return lambda T: exp(A + B / T + C * log(T) + D * T**E)


def dippr_102(maths: Any, A: float, B: float = 0, C: float = 0, D: float = 0) -> Curve:
    return lambda T: A * T**B / (1.0 + C / T + D / (T * T))


def dippr_105(maths: Any, A: float, B: float, C: float, D: float) -> Curve:
    return lambda T: A / B ** (1.0 + at_least(1.0 - T / C, 0.0) ** D)


def ppds_density(
    maths: Any, Tc: float, rho_c: float, A: float = 0, B: float = 0, C: float = 0, D: float = 0
) -> Curve:
    def curve(T: Values) -> Values:
        tau = at_least(1.0 - T / Tc, 0.0)
        return rho_c + A * tau**0.35 + B * tau ** (2 / 3) + C * tau + D * tau ** (4 / 3)

    return curve


def ppds_viscosity(maths: Any, E: float, A: float = 0, B: float = 0, C: float = 0, D: float = 0) -> Curve:
    exp, cbrt = maths.exp, maths.cbrt
    return lambda T: E * exp(cbrt(ratio := (C - T) / (T - D)) * (A + B * ratio))


def wagner(maths: Any, Tc: float, pc: float, A: float, B: float = 0, C: float = 0, D: float = 0) -> Curve:
    """The form with the exponents 2.5 and 5."""

    def curve(T: Values) -> Values:
        tau = at_least(1.0 - T / Tc, 0.0)
        return pc * maths.exp((A * tau + B * tau**1.5 + C * tau**2.5 + D * tau**5) * Tc / T)

    return curve


def critical_powers(
    maths: Any, Tc: float, A: float, a: float, B: float = 0, b: float = 0, C: float = 0, c: float = 0
) -> Curve:
    """A surface tension, which vanishes at the critical point."""
    return lambda T: A * (tau := at_least(1.0 - T / Tc, 0.0)) ** a + B * tau**b + C * tau**c


def dippr_106(maths: Any, Tc: float, A: float, B: float, C: float = 0, D: float = 0, E: float = 0) -> Curve:
    return lambda T: A * at_least(1.0 - (Tr := T / Tc), 0.0) ** (B + Tr * (C + Tr * (D + Tr * E)))


def power_of_line(maths: Any, A: float, B: float, n: float) -> Curve:
    return lambda T: maths.exp(n * log(A + B * T))


def antoine(maths: Any, A: float, B: float, C: float = 0) -> Curve:
    """With the natural logarithm."""
    return lambda T: maths.exp(A - B / (T + C))


def lucas_gas(maths: Any, Tc: float, scale: float) -> Curve:
    """The viscosity of a non-polar gas at low pressure, by corresponding states."""
    exp = maths.exp

    def curve(T: Values) -> Values:
        Tr = T / Tc
        return scale * (0.807 * Tr**0.618 - 0.357 * exp(-0.449 * Tr) + 0.340 * exp(-4.058 * Tr) + 0.018)

    return curve


def scaled_polynomial(maths: Any, low: float, high: float, terms: Sequence[float]) -> Curve:
    """In T mapped from (low, high) to (-1, 1), with the highest power first."""
    # Some have 25 terms, and a round of the loop costs more than a term.
    padded = [*[0.0] * (-len(terms) % 5), *terms]
    fives = [tuple(padded[start : start + 5]) for start in range(0, len(padded), 5)]

    def curve(T: Values) -> Values:
        x, value = (2.0 * T - low - high) / (high - low), 0.0
        for a, b, c, d, e in fives:
            value = ((((value * x + a) * x + b) * x + c) * x + d) * x + e
        return value

    return curve


def exp_scaled_polynomial(maths: Any, low: float, high: float, terms: Sequence[float]) -> Curve:
    exp, inner = maths.exp, scaled_polynomial(maths, low, high, terms)
    return lambda T: exp(inner(T))


def inverse_scaled_polynomial(maths: Any, low: float, high: float, terms: Sequence[float]) -> Curve:
    inner = scaled_polynomial(maths, low, high, terms)
    return lambda T: 1.0 / inner(T)


EQUATIONS: dict[str, Callable[..., Curve]] = {
    "dippr-100": dippr_100,
    "dippr-101": dippr_101,
    "dippr-102": dippr_102,
    "dippr-105": dippr_105,
    "dippr-106": dippr_106,
    "critical-powers": critical_powers,
    "power-of-line": power_of_line,
    "ppds-density": ppds_density,
    "ppds-viscosity": ppds_viscosity,
    "wagner": wagner,
    "antoine": antoine,
    "lucas-gas": lucas_gas,
    "scaled-polynomial": scaled_polynomial,
    "exp-scaled-polynomial": exp_scaled_polynomial,
    "inverse-scaled-polynomial": inverse_scaled_polynomial,
}
