"""The tests of `Stability` for one state in plain floats, on the compiled cubic equation."""

import math

from fluidbase.plugin import Phase
from fluidbase_mixtures import margins
from fluidbase_mixtures.cubic import SPLIT, STABLE, CompiledCubic
from fluidbase_mixtures.envelope import Envelope
from fluidbase_mixtures.frost import may_freeze_out_at


class OneState:
    def __init__(self, envelope: Envelope, cubic: CompiledCubic) -> None:
        self._envelope, self._cubic, self._share = envelope, cubic, envelope.share
        self._items, self._hottest = envelope.mixture.items(), envelope.span[1]
        self._main, self._main_fraction = max(self._items, key=lambda item: item[1])
        freezing = [one.freezing_point for one, _ in self._items if one.freezing_point > 0]
        self._first_frost = max(freezing, default=0.0)

    def is_refused(self, T: float, p: float, phase: Phase) -> bool:
        if self._is_liquid(T, p) != (phase == "liquid"):
            return True
        if phase == "liquid":
            may_be_frozen = self._main.freezing_point > T and self._main_fraction > 0.5
            is_frozen = may_be_frozen and self._main.name in self._solids(T, p)
            return is_frozen or self._verdict(T, p * margins.BUBBLE_TOLERANCE) == SPLIT
        margin = float(margins.dew_margin(p, self._envelope.has_unknown_pair))
        if self._is_liquid(T - margin, p):
            return self._verdict(T, p / margins.BUBBLE_TOLERANCE) == SPLIT
        return self._verdict(T + margin, p) == SPLIT and self._verdict(T - margin, p) == SPLIT

    def warnings(self, T: float, p: float, phase: Phase) -> list[str]:
        is_near = self._is_doubtful(T, p) and not self._is_saturated(T, p, phase)
        return [*([margins.too_near(phase)] if is_near else []), *map(margins.may_freeze, self._solids(T, p))]

    def _is_doubtful(self, T: float, p: float) -> bool:
        is_liquid, is_rough = self._is_liquid(T, p), self._envelope.has_unknown_pair
        if is_liquid:
            states = [(T, p / margins.bubble_margin(is_rough)), (T, p)]
        else:
            margin = float(margins.dew_margin(p, is_rough))
            states = [(T - margin, p), (T, p), (T + margin, p)]
        if p < self._envelope.pseudo_critical_pressure and self._is_liquid(*states[0]) != is_liquid:
            return True
        return any(self._verdict(*state) != STABLE for state in states)

    def _is_saturated(self, T: float, p: float, phase: Phase) -> bool:
        if self._hottest <= T:
            return False
        edge = self._envelope.saturation_pressure_at(T, phase)
        return abs(p / edge - 1) < margins.SATURATED

    def _is_liquid(self, T: float, p: float) -> bool:
        return self._hottest > T and p >= self._envelope.pressure_at(T)

    def _verdict(self, T: float, p: float) -> int:
        return self._cubic.stability(T, p * self._share)

    def _solids(self, T: float, p: float) -> list[str]:
        if self._first_frost <= T:
            return []
        logs = self._cubic.logs_and_Z(T, p * self._share)[0]
        return [
            one.name
            for (one, fraction), log in zip(self._items, logs, strict=True)
            if may_freeze_out_at(one, T, math.exp(log) * fraction * p * self._share)
        ]
