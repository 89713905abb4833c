"""Kind `walther`: kinematic viscosity, piecewise straight in the coordinates of ASTM D341.

The line runs through the model's points, and its end pieces continue to the model's range. One point, at
40 or 100 °C, is enough where the fluid has the parameter `viscosity_index`; so is any one point with the
coefficient `slope`, the fall of ln ln Z for each unit of ln T.
"""

import math
from bisect import bisect
from collections.abc import Sequence

import numpy as np

from fluidbase import Fluid, FluidbaseError, InputError, OutOfRange
from fluidbase.plugin import ZERO_CELSIUS, Array, Model, ModelContext, ModelSpec, Span
from fluidbase.units import describe_temperature, use_units
from fluidbase_oils import d341
from fluidbase_oils.expected import LineError
from fluidbase_oils.points import sorted_points
from fluidbase_oils.viscosity_index import AT_40, AT_100, check_parameters, viscosity_at_40, viscosity_at_100

# Our own choice. Wax comes out of solution some kelvin above the pour point.
POUR_POINT_MARGIN = 10.0


class ColdFlow:
    """Says when an oil is so cold that it may no longer flow as its viscosity line has it."""

    def __init__(self, fluid: Fluid, coldest_measured: float) -> None:
        known = fluid.using(source="any")
        # The resolver puts the texts into the reader's units.
        with use_units("metric"):
            if known.sources("pour_point"):
                self._pour_point = float(known.evaluate("pour_point").values)
                limit = self._pour_point + POUR_POINT_MARGIN
                self._near, self._below = (
                    f"{fluid.name} is {where} its pour point of {describe_temperature(self._pour_point)}: "
                    "it may be far thicker than this, or not flow at all"
                    for where in (f"within {POUR_POINT_MARGIN:g} K of", "below")
                )
            else:
                self._pour_point = limit = min(coldest_measured, ZERO_CELSIUS)
                self._near = self._below = (
                    f"{fluid.name} has no pour point on record; below {describe_temperature(limit)} wax "
                    "may make it far thicker than this"
                )
        self.limit = limit * (1 - 1e-9)

    def warning(self, T: float) -> str:
        """For a temperature below the `limit`."""
        return self._below if self._pour_point > T else self._near


class Walther(Model):
    """At 1 atm."""

    def __init__(self, spec: ModelSpec, context: ModelContext) -> None:
        check_parameters(context.parameters)
        self._name = context.fluid.name
        T, viscosity = _line_points(spec, context)
        # The viscosities that it gives, allowing for rounding.
        self.charted = (
            min(d341.THINNEST, float(viscosity.min())) * (1 - 1e-9),
            max(d341.THICKEST, float(viscosity.max())) * (1 + 1e-9),
        )
        log_T, height = np.log(T), d341.to_chart(viscosity)
        self._slopes = np.diff(height) / np.diff(log_T)
        self._offsets = height[:-1] - self._slopes * log_T[:-1]
        self._knots: list[float] = T[1:-1].tolist()
        # The offset and slope of each straight piece.
        self.pieces = list(zip(self._offsets.tolist(), self._slopes.tolist(), strict=True))
        self._cold = ColdFlow(context.fluid, float(T[0]))
        self._error = LineError(spec, context.fluid.models)

    def evaluate(self, T: Array, p: Array) -> Array:
        piece = np.searchsorted(self._knots, T) if self._knots else 0
        viscosity = d341.from_chart(self._offsets[piece] + self._slopes[piece] * np.log(T))
        return np.where((self.charted[0] <= viscosity) & (viscosity <= self.charted[1]), viscosity, np.nan)

    def evaluate_one(self, T: float, p: float) -> float:
        offset, slope = self.pieces[bisect(self._knots, T) if self._knots else 0]
        viscosity = d341.from_chart_one(offset + slope * math.log(T))
        return viscosity if self.charted[0] <= viscosity <= self.charted[1] else math.nan

    def warnings(self, T: Array, p: Array) -> list[str]:
        return list(self.warnings_one(float(T.min()), math.nan)) if T.size else []

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        return (self._cold.warning(T),) if self._cold.limit > T else ()

    @property
    def quiet_states(self) -> tuple[Span, Span]:
        return (self._cold.limit, math.inf), (0.0, math.inf)

    def expected_error_at(self, T: float, p: float) -> tuple[float, str]:
        return self._error.at(T, self.evaluate_one(T, p), may_be_waxy=self._cold.limit > T)

    def refusal(self, T: float, p: float) -> FluidbaseError:
        return OutOfRange(
            f"the viscosity of {self._name} at {describe_temperature(T)} is off the chart of ASTM D341, "
            f"which runs from {d341.THINNEST * 1e6:g} to {d341.THICKEST * 1e6:g} mm²/s"
        )


def _line_points(spec: ModelSpec, context: ModelContext) -> tuple[Array, Array]:
    subject = f"the walther model of {context.fluid.name}"
    if spec.property != "kinematic_viscosity":
        raise InputError(f"{subject} gives kinematic_viscosity, not {spec.property}")
    T, viscosity = sorted_points(spec)
    if viscosity.min() < d341.THINNEST:
        raise InputError(f"{subject} has a point below {d341.THINNEST * 1e6:g} mm²/s, where ASTM D341 ends")
    if T.size > 1:
        return T, viscosity
    index, given = context.parameters.get("viscosity_index"), float(viscosity[0])
    if index is not None and math.isclose(T[0], AT_40):
        return np.array([AT_40, AT_100]), np.array([given, viscosity_at_100(given, index)])
    if index is not None and math.isclose(T[0], AT_100):
        return np.array([AT_40, AT_100]), np.array([viscosity_at_40(given, index), given])
    if "slope" not in spec.coefficients:
        raise InputError(f"{subject} needs a second point, a viscosity_index or a slope")
    colder = d341.from_chart(d341.to_chart(given) - spec.coefficients["slope"] * math.log(0.99))
    return T[0] * np.array([0.99, 1]), np.array([colder, given])
