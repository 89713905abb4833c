"""The edges of a mixture's two-phase region, by the Peng-Robinson equation."""

import math
from typing import Any

import numpy as np

from fluidbase.plugin import Array, Mask, Phase, lazy
from fluidbase_mixtures.components import Mixture
from fluidbase_mixtures.constants import PRESSURES, TEMPERATURES
from fluidbase_mixtures.cubic import Cubic
from fluidbase_mixtures.interactions import interactions

_LEAST_PRESSURE = 1e-3
_SCAN_POINTS, _HALVINGS, _TABLE_NODES = 12, 16, 48


class Envelope:
    """Components whose boiling is unknown only dilute the others.

    It is also the mixture's `PhaseLine`: the vapour pressure that it would have if it could not change its
    composition. That line lies inside the two-phase region, and ends at the pseudo-critical point.
    """

    def __init__(self, mixture: Mixture) -> None:
        self.mixture, self.share = mixture.only(lambda component: component.can_boil)
        self._tables: dict[Phase, tuple[Array, Array]] = {}

    @lazy
    def _interactions(self) -> Array:
        return interactions(self.mixture)

    @lazy
    def has_unknown_pair(self) -> bool:
        return bool(np.isnan(self._interactions).any())

    @lazy
    def cubic(self) -> Cubic:
        return Cubic(self.mixture, np.nan_to_num(self._interactions))

    @lazy
    def span(self) -> tuple[float, float]:
        hottest = self.cubic.pseudo_critical_temperature if self.mixture.components else 0.0
        return min(max(TEMPERATURES[0], 0.3 * hottest), hottest), hottest

    @lazy
    def pseudo_critical_pressure(self) -> float:
        return float(self.pressure(np.array(self.span[1:]))[0]) if self.mixture.components else 0.0

    def pressure(self, T: Array) -> Array:
        return self.cubic.pseudo_vapor_pressure(np.clip(T, *self.span)) / self.share

    def pressure_at(self, T: float) -> float:
        if not (compiled := self.cubic.compiled):
            return float(self.pressure(np.array([T]))[0])
        return compiled.pseudo_vapor_pressure(min(max(T, self.span[0]), self.span[1])) / self.share

    def is_liquid(self, T: Array, p: Array) -> Mask:
        """Whether it would be a liquid, if it stayed one phase."""
        liquid: Mask = self.span[1] > T
        if liquid.any():
            liquid[liquid] = p[liquid] >= self.pressure(T[liquid])
        return liquid

    def splits(self, T: Array, p: Array, *, if_unsettled: bool = False) -> Mask:
        """Whether it falls into two phases. The test may not settle beside the critical point."""
        if not (T.size and self.mixture.components):
            return np.zeros(T.shape, bool)
        split, unsettled = self.cubic.splits(T, p * self.share)
        return split | unsettled if if_unsettled else split

    def edge(self, T: Array, inside: Array, *, upwards: bool) -> Array:
        """From pressures `inside` the two-phase region, the first at which it ends; NaN if it does not."""
        end = PRESSURES[1] if upwards else _LEAST_PRESSURE
        shares = np.linspace(0, 1, _SCAN_POINTS) ** 3
        log_p = np.log(inside)[:, np.newaxis] + np.outer(np.log(end / inside), shares)
        split = self.splits(np.repeat(T, _SCAN_POINTS), np.exp(log_p).ravel()).reshape(log_p.shape)
        split[:, 0] = True
        first, rows = np.argmin(split, axis=1), np.arange(T.size)
        two, one = log_p[rows, first - 1], log_p[rows, first]
        for _ in range(_HALVINGS):
            middle = (two + one) / 2
            is_split = self.splits(T, np.exp(middle))
            two, one = np.where(is_split, middle, two), np.where(is_split, one, middle)
        return np.where(split.all(axis=1), np.nan, np.exp(one))

    def saturation_pressure(self, T: Array, phase: Phase) -> Array:
        """The liquid's bubble point or the gas's dew point, up to the pseudo-critical temperature."""
        pressure: Array = self.pressure(T) * np.exp(self._log_over_line(T, phase))
        return pressure

    def saturation_pressure_at(self, T: float, phase: Phase) -> float:
        return self.pressure_at(T) * math.exp(self._log_over_line(T, phase))

    def _log_over_line(self, T: Any, phase: Phase) -> Any:
        """The logarithm of that pressure over the line's, at one temperature or an array of them."""
        if phase not in self._tables:
            nodes = self._nodes
            line = self.pressure(nodes)
            usable = line > _LEAST_PRESSURE
            ratios = np.full(nodes.shape, np.nan)
            ratios[usable] = self.edge(nodes[usable], line[usable], upwards=phase == "liquid") / line[usable]
            self._tables[phase] = -1 / nodes, np.log(ratios)
        return np.interp(-1 / T, *self._tables[phase], np.nan, np.nan)

    @lazy
    def _nodes(self) -> Array:
        """Closer towards the hot end, where the curves bend."""
        cold, hot = self.span
        return cold + (hot - cold) * np.sin(np.linspace(0, math.pi / 2, _TABLE_NODES))
