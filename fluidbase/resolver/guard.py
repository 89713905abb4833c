"""Bounds on the vapour pressure, by which most states are placed in their phase without evaluating it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from fluidbase.basics.lazy import lazy
from fluidbase.basics.properties import Phase
from fluidbase.contracts.models import ROUNDING, Array, Mask, Span

_STEPS = 512
# Keeps a guard well off the band within which a state counts as saturated.
CLEARANCE = 1e-5


@dataclass(frozen=True)
class PhaseGuard:
    """Even steps in T. The first holds all that is colder than the curve, and the last all that is hotter.

    In a step, a state is surely liquid above `liquid_above` and surely gas below `gas_below`; the liquid's
    vapour pressure lies between `least_boiling` and `most_boiling`. NaN stands where nothing is sure.
    """

    slope: float
    offset: float
    liquid_above: Array
    gas_below: Array
    least_boiling: Array
    most_boiling: Array
    freezing: float
    critical: float

    def phase_throughout(self, T: Span, p: Span) -> Phase | None:
        """The phase of a whole box of real states, if that is sure."""
        last = len(self.liquid_above) - 1
        first_step, last_step = (int(min(max(one * self.slope + self.offset, 0), last)) for one in T)
        steps = slice(first_step, last_step + 1)
        if self.freezing <= T[0] and T[1] < self.critical and p[0] > self.liquid_above[steps].max():
            return "liquid"
        return "gas" if self.critical <= T[0] or p[1] < self.gas_below[steps].min() else None

    def sure(self, T: Array, p: Array) -> tuple[Mask, Mask]:
        """Which of these real states are surely liquid, and which surely gas."""
        if phase := self.phase_throughout((float(T.min()), float(T.max())), (float(p.min()), float(p.max()))):
            return np.full(T.shape, phase == "liquid"), np.full(T.shape, phase == "gas")
        step = np.clip(T * self.slope + self.offset, 0, len(self.liquid_above) - 1).astype(np.intp)
        hot = self.critical <= T
        liquid = (p > self.liquid_above.take(step)) & (self.freezing <= T) & ~hot
        return liquid, (p < self.gas_below.take(step)) | hot

    @lazy
    def boiling(self) -> Callable[[float], Span]:
        """A function of T that gives the least and the most that the liquid's vapour pressure may be."""
        bounds = list(zip(self.least_boiling.tolist(), self.most_boiling.tolist(), strict=True))
        slope, offset, last = self.slope, self.offset, len(bounds) - 1
        return lambda T: bounds[int(min(max(T * slope + offset, 0), last))]


def guard_without_curve(phase: Phase, freezing: float, critical: float) -> PhaseGuard:
    """For a fluid that has `phase` at every pressure, since its vapour pressure is not known."""
    boundary = np.full(1, 0.0 if phase == "liquid" else math.inf)
    return PhaseGuard(0.0, 0.0, boundary, boundary, np.zeros(1), boundary, *_limits(freezing, critical))


def guard_along(
    curve: Callable[[Array, Phase], Array],
    span: Span,
    jumps: Sequence[float],
    freezing: float,
    critical: float,
    *,
    is_liquid_when_colder: bool = False,
) -> PhaseGuard:
    """`curve` gives the pressure at which a phase starts to change. It rises with T, but for its `jumps`."""
    cold, hot = span
    slope = _STEPS / (hot - cold) if hot > cold else 0.0
    edges = np.linspace(cold, hot, _STEPS + 1)
    beside_jumps = np.outer(jumps, [1 - 2 * ROUNDING, 1 + 2 * ROUNDING]).ravel()
    beside_jumps = beside_jumps[(beside_jumps > cold) & (beside_jumps < hot)]

    def bounds(phase: Phase) -> tuple[Array, Array]:
        values = curve(np.concatenate([edges, beside_jumps]), phase)
        at_edges, at_jumps = values[: len(edges)], values[len(edges) :]
        # Off the curve, the pressure at its nearer end is still a bound.
        padded = np.pad(at_edges, 1, mode="edge")
        least, most = np.minimum(padded[:-1], padded[1:]), np.maximum(padded[:-1], padded[1:])
        steps = np.searchsorted(edges, beside_jumps)
        np.minimum.at(least, steps, at_jumps)
        np.maximum.at(most, steps, at_jumps)
        return least, most

    with np.errstate(all="ignore"):
        (least_bubble, most_bubble), (least_dew, _) = bounds("liquid"), bounds("gas")
    liquid_above = np.maximum(most_bubble, least_dew) * (1 + CLEARANCE)
    gas_below = np.minimum(least_dew, least_bubble) * (1 - CLEARANCE)
    liquid_above[-1] = gas_below[0] = np.nan
    if not slope:  # a curve of one point
        liquid_above[:] = gas_below[:] = np.nan
    boiling = least_bubble * (1 - CLEARANCE), liquid_above.copy()
    if is_liquid_when_colder and slope:
        liquid_above[0] = 0.0
    # The curve's first temperature belongs to it, whatever the rounding.
    offset = 1 - cold * (1 - ROUNDING) * slope
    return PhaseGuard(slope, offset, liquid_above, gas_below, *boiling, *_limits(freezing, critical))


def _limits(freezing: float, critical: float) -> tuple[float, float]:
    return (
        0.0 if math.isnan(freezing) else freezing * (1 - ROUNDING),
        math.inf if math.isnan(critical) else critical,
    )
