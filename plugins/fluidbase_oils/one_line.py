"""The commonest oil's dynamic viscosity in one function, since calls between formulas are costly."""

from collections.abc import Callable
from math import exp, log, nan

from fluidbase.plugin import STANDARD_PRESSURE, kouzel_factor
from fluidbase_oils import d341
from fluidbase_oils.expansion import AT_15, Expansion
from fluidbase_oils.pressure_laws import GREATEST_FACTOR

Viscosity = Callable[[float, float], float]

# In mm²/s. From here up, the first of Newton's steps in `d341.from_chart_one` is also its last.
_ONE_STEP_FROM = 2.7


def along_one_line(offset: float, slope: float, density: Expansion, otherwise: Viscosity) -> Viscosity:
    """For one straight line on the chart and one measured density. Extreme viscosities go to `otherwise`."""
    at_15, coefficient, thin, thickest = density.at_15, density.coefficient, d341.THIN, 1e6 * d341.THICKEST

    def viscosity(T: float, p: float) -> float:
        centistokes = exp(exp(offset + slope * log(T))) - 0.7
        if not _ONE_STEP_FROM <= centistokes <= thickest:
            return otherwise(T, p)
        if centistokes < thin:
            term = exp(-1.47 - (1.84 + 0.51 * centistokes) * centistokes)
            centistokes -= term / (1.0 - term * (1.84 + 1.02 * centistokes))
        growth = coefficient * (T - AT_15)
        value = centistokes * 1e-6 * at_15 * exp(-growth * (1.0 + 0.8 * growth))
        if p == STANDARD_PRESSURE:
            return value
        factor: float = kouzel_factor(value, p)
        return value * factor if factor <= GREATEST_FACTOR else nan

    return viscosity
