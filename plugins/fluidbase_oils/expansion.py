"""Kind `oil-density`: straight between the model's points, and beyond them by ASTM D1250-80.

    rho = rho15 exp(-a dT (1 + 0.8 a dT)),  a = A + K0 / rho15² + K1 / rho15,  dT = T - 15 °C

The option `group` picks the constants: "crude" (table 54A, the default), "fuel" (54B) or "lubricant" (54D).
"vegetable" is our fit of the same law to the densities that Noureddini et al. (1992) measured of seven oils.
"""

import math
from bisect import bisect
from typing import Any

import numpy as np

from fluidbase import InputError
from fluidbase.plugin import Array, Model, ModelContext, ModelSpec, pick
from fluidbase_oils.expected import density_error
from fluidbase_oils.points import sorted_points
from fluidbase_oils.viscosity_index import check_parameters

AT_15 = 288.15
# For each group, rows of: up to this density at 15 °C in kg/m³, A, K0, K1.
GROUPS = {
    "crude": [(math.inf, 0.0, 613.9723, 0.0)],
    "fuel": [
        (770.5, 0.0, 346.4228, 0.4388),
        (787.5, -0.00336312, 2680.3206, 0.0),
        (838.5, 0.0, 594.5418, 0.0),
        (math.inf, 0.0, 186.9696, 0.4862),
    ],
    "lubricant": [(math.inf, 0.0, 0.0, 0.6278)],
    "vegetable": [(math.inf, 0.0, 0.0, 0.659)],
}
# In a gap between two zones the density at 15 °C swings by up to this share, and never settles further.
_SETTLED = 1e-3


class Expansion:
    """The law through one measured point."""

    def __init__(self, group: str, T: float, density: float) -> None:
        zones = pick("oil group", group, GROUPS)
        self.at_15 = density
        for _ in range(20):
            _, a, k0, k1 = next(zone for zone in zones if self.at_15 < zone[0])
            self.coefficient = a + k0 / self.at_15**2 + k1 / self.at_15
            miss = density / self.density(T)
            self.at_15 *= miss
        if not abs(miss - 1) < _SETTLED:
            raise InputError(
                f"ASTM D1250 has no oil of the group {group!r} with {density:g} kg/m³ at {T:g} K"
            )

    def density(self, T: Any, exp: Any = math.exp) -> Any:
        growth = self.coefficient * (T - AT_15)
        return self.at_15 * exp(-growth * (1.0 + 0.8 * growth))


class OilDensity(Model):
    """At 1 atm."""

    def __init__(self, spec: ModelSpec, context: ModelContext) -> None:
        check_parameters(context.parameters)
        self._T, self._density = (column.tolist() for column in sorted_points(spec))
        self._spec, group = spec, spec.options.get("group", "crude")
        self._first, self._last = self._T[0], self._T[-1]
        self._cold = Expansion(group, self._first, self._density[0])
        self._hot = Expansion(group, self._last, self._density[-1])

    @property
    def only_law(self) -> Expansion | None:
        """The one that holds throughout, if there is one point."""
        return self._hot if len(self._T) == 1 else None

    def evaluate(self, T: Array, p: Array) -> Array:
        density: Array = self._hot.density(T, np.exp)
        if len(self._T) == 1:
            return density
        inner = np.where(self._first > T, self._cold.density(T, np.exp), np.interp(T, self._T, self._density))
        return np.where(self._last < T, density, inner)

    def evaluate_one(self, T: float, p: float) -> float:
        if self._first < T < self._last:
            above = bisect(self._T, T)
            share = (T - self._T[above - 1]) / (self._T[above] - self._T[above - 1])
            return float(self._density[above - 1] + share * (self._density[above] - self._density[above - 1]))
        density: float = (self._hot if self._last <= T else self._cold).density(T)
        return density

    def expected_error_at(self, T: float, p: float) -> tuple[float, str]:
        return density_error(self._spec, min(abs(T - measured) for measured in self._T))
