"""Bridges the narrow bands of T in which CoolProp's search for a thin gas's conformal state goes astray.

The model itself is smooth there, so its neighbours at the same density give its value.
"""

import math
from collections.abc import Callable

# In K: where to look for neighbours, and how far apart two of them must be to give a slope.
_DISTANCES = (1.0, 2.0, 4.0, 7.0, 11.0, 16.0, 22.0, 29.0, 37.0, 46.0, 56.0, 67.0, 79.0)
_LEAST_SPACING = 3.0


def across_gap(value_at: Callable[[float], float], T: float) -> float:
    """The cubic through two colder and two hotter values; NaN if either side lacks them."""
    colder = _neighbours(value_at, T, -1)
    nodes = colder and colder | _neighbours(value_at, T, 1)
    if len(nodes) < 4:
        return math.nan
    return sum(
        value * math.prod((T - other) / (node - other) for other in nodes if other != node)
        for node, value in nodes.items()
    )


def _neighbours(value_at: Callable[[float], float], T: float, side: int) -> dict[float, float]:
    found: dict[float, float] = {}
    least = 0.0
    for distance in _DISTANCES:
        if distance >= least and (value := value_at(T + side * distance)) > 0:
            found[T + side * distance], least = value, distance + _LEAST_SPACING
            if len(found) == 2:
                return found
    return {}
