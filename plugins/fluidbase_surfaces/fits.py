"""A finished fit, and the record in which it is stored."""

import base64
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from fluidbase.plugin import Array, Origin, Span

# An enthalpy's zero is arbitrary, so near it the error counts against this value, in J/kg.
ENTHALPY_SCALE = 1e5
# The checked states may miss the worst one by a little.
ERROR_MARGIN = 1.25


@dataclass(frozen=True)
class Fit:
    """`error` is the largest that was found. `covered` is the share of the range's area that has a value."""

    origin: Origin
    spans: dict[str, Span]
    figures: dict[str, float]
    arrays: dict[str, Array]
    error: float
    covered: float
    warnings: tuple[str, ...] = ()

    @property
    def verified_error(self) -> float:
        """With its margin, rounded up to one digit."""
        error = max(self.error * ERROR_MARGIN, 1e-12)
        exponent = math.floor(math.log10(error))
        return float(f"{math.ceil(error / 10**exponent)}e{exponent}")

    def record(self, fluid: str, *, self_contained: bool = False) -> dict[str, Any]:
        spec, error = self.origin.spec, self.verified_error
        method = f"fitted surface, verified to {error:.0e} of that".replace("e-0", "e-")
        if spec.property == "enthalpy":
            method += f" or {error * ENTHALPY_SCALE:.1g} J/kg"
        options: dict[str, Any] = self.origin.stand_in_options(self_contained=self_contained)
        return {
            "fluid": fluid,
            "property": spec.property,
            "kind": "surface",
            "phase": self.origin.phase,
            "source": spec.source,
            "rank": spec.rank,
            "method": method,
            "range": self.spans,
            "coefficients": self.figures | {"verified_error": error},
            "options": options | ({"warnings": list(self.warnings)} if self.warnings else {}),
            "arrays": {
                name: {
                    "shape": array.shape,
                    "base64": base64.b64encode(array.astype("<f8").tobytes()).decode(),
                }
                for name, array in self.arrays.items()
            },
        }


def chebyshev_points(count: int) -> Array:
    """From 0 to 1, closer at the ends, where a fit errs most."""
    points: Array = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
    return points
