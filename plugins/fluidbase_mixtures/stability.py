"""Decides whether a mixture is one phase: surely, surely not, or too near its dew or bubble point to tell."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from fluidbase.plugin import Array, Mask, Phase, lazy
from fluidbase_mixtures import margins
from fluidbase_mixtures.components import Mixture
from fluidbase_mixtures.constants import PRESSURES, TEMPERATURES
from fluidbase_mixtures.envelope import Envelope
from fluidbase_mixtures.frost import may_freeze_out
from fluidbase_mixtures.one_state import OneState

# Each band of temperature is scanned once, at these pressures, for those that need no test.
_BAND = 4.0
_SCAN = np.array([*np.geomspace(1, 3e4, 10), *np.geomspace(5e4, 2e6, 22), *np.geomspace(2.1e6, 3e7, 40)])
_SCAN = np.append(_SCAN, [4e7, 5.5e7, 7.5e7, PRESSURES[1]])
# Scanning this much colder catches the tip of a two-phase region that lies between two pressures.
_SCAN_ALLOWANCE = 1.0
# Up to this many states, NumPy's calls are the cost, so three tests go in one.
_FEW = 8


def _first_clear_span(doubts: Mask) -> tuple[float, float]:
    """The ends of the first run of scanned pressures without doubt. Above it, a solid may form."""
    if doubts.all():
        return math.inf, math.inf
    start = int(doubts.argmin())
    length = int(np.append(doubts[start:], True).argmax())
    return float(_SCAN[start]), float(_SCAN[start + length - 1])


class Stability:
    """States must be finite and in range."""

    def __init__(self, mixture: Mixture) -> None:
        self.envelope = Envelope(mixture)
        self.unchecked = [component.name for component in mixture.components if not component.can_boil]
        hottest = max(
            (one.critical_temperature for one in self.envelope.mixture.components), default=-math.inf
        )
        self._always_gas_above = hottest + margins.UNKNOWN_PAIR_MARGIN
        # For each band, the pressure up to which all is gas, and two between which all is liquid or dense.
        self._clear = [(math.nan, math.nan, math.nan)] * (int(TEMPERATURES[1] / _BAND) + 2)

    def is_clear_at(self, T: float, p: float, phase: Phase) -> bool:
        """Whether it is that phase beyond doubt. Quick, and false also where only the full test can tell."""
        if self._always_gas_above <= T:
            return phase == "gas"
        band = int(T / _BAND)
        if math.isnan(self._clear[band][0]):
            self._scan(np.array([band]))
        below, low, high = self._clear[band]
        if p <= below:
            return phase == "gas"
        return low <= p <= high and (phase == "liquid") == (self.envelope.span[1] > T)

    def is_clear(self, T: Array, p: Array, phase: Phase) -> Mask:
        bands = (T / _BAND).astype(int)
        # The coldest band first, as it often settles all the others.
        for count in (1, None):
            needed = np.unique(bands[self._always_gas_above > T])
            if new := [band for band in needed.tolist() if math.isnan(self._clear[band][0])]:
                self._scan(np.array(new[:count]))
        if not (cool := self._always_gas_above > T).any():
            return np.full(T.shape, phase == "gas")
        below, low, high = np.array(self._clear).T
        dense, cold = cool & (p >= low[bands]) & (p <= high[bands]), self.envelope.span[1] > T
        clear: Mask = dense & cold if phase == "liquid" else ~cool | (p <= below[bands]) | (dense & ~cold)
        return clear

    def is_refused(self, T: Array, p: Array, phase: Phase) -> Mask:
        """Where it is surely not all of that phase."""
        refused = ~self.is_clear(T, p, phase)
        if refused.any():
            test = self._is_no_liquid if phase == "liquid" else self._is_no_gas
            refused[refused] = test(T[refused], p[refused])
        return refused

    def is_refused_at(self, T: float, p: float, phase: Phase) -> bool:
        if self.is_clear_at(T, p, phase):
            return False
        if self._one_state:
            return self._one_state.is_refused(T, p, phase)
        return bool(self.is_refused(np.array([T]), np.array([p]), phase)[0])

    def warnings_at(self, T: float, p: float, phase: Phase) -> Sequence[str]:
        if not self.unchecked:
            if self.is_clear_at(T, p, phase):
                return ()
            if self._one_state:
                return self._one_state.warnings(T, p, phase)
        with np.errstate(all="ignore"):
            return self.warnings(np.array([T]), np.array([p]), phase)

    @lazy
    def _one_state(self) -> OneState | None:
        compiled = self.envelope.cubic.compiled
        return OneState(self.envelope, compiled) if compiled else None

    def warnings(self, T: Array, p: Array, phase: Phase) -> list[str]:
        """For states that are not refused."""
        found = []
        if self.unchecked:
            found.append(
                f"the critical point or vapour pressure of {', '.join(self.unchecked)} is unknown: "
                "it is taken as an ideal gas, and its dew point was not checked"
            )
        near = ~self.is_clear(T, p, phase)
        if not near.any():
            return found
        T, p = T[near], p[near]
        doubtful = self._is_doubtful(T, p)
        if doubtful.any() and not self._is_saturated(T[doubtful], p[doubtful], phase).all():
            found.append(margins.too_near(phase))
        found += [margins.may_freeze(name) for name, solid in self._solids(T, p).items() if solid.any()]
        return found

    def is_frozen(self, T: Array, p: Array) -> Mask:
        """Where the main component of a liquid comes out as a solid."""
        main, fraction = max(self.envelope.mixture.items(), key=lambda item: item[1])
        frozen: Mask = (main.freezing_point > T) & (fraction > 0.5)
        if frozen.any():
            frozen[frozen] = self._solids(T[frozen], p[frozen])[main.name]
        return frozen

    def _is_no_liquid(self, T: Array, p: Array) -> Mask:
        # No margin here: a trace of vapour by mass is much by volume.
        boils = ~self.envelope.is_liquid(T, p) | self.envelope.splits(T, p * margins.BUBBLE_TOLERANCE)
        return boils | self.is_frozen(T, p)

    def _is_no_gas(self, T: Array, p: Array) -> Mask:
        """Within a margin of the dew point it passes as a gas, unless all the liquid is that near too."""
        envelope, margin = self.envelope, self._margin(p)
        is_narrow = envelope.is_liquid(T - margin, p)
        split = envelope.splits(
            np.where(is_narrow, T, T + margin), np.where(is_narrow, p / margins.BUBBLE_TOLERANCE, p)
        )
        wide = split & ~is_narrow
        split[wide] = envelope.splits((T - margin)[wide], p[wide])
        return envelope.is_liquid(T, p) | split

    def _is_doubtful(self, T: Array, p: Array) -> Mask:
        """Whether a second phase is there, or within the margins."""
        envelope = self.envelope
        liquid, margin = envelope.is_liquid(T, p), self._margin(p)
        factor = margins.bubble_margin(envelope.has_unknown_pair)
        # A liquid's neighbour is at a lower pressure, and a gas's are colder and hotter.
        near_T, near_p = np.where(liquid, T, T - margin), np.where(liquid, p / factor, p)
        doubtful: Mask = (envelope.is_liquid(near_T, near_p) != liquid) & (
            p < envelope.pseudo_critical_pressure
        )
        if T.size <= _FEW:
            all_T, all_p = np.concatenate([near_T, T, T + margin]), np.concatenate([near_p, p, p])
            split = np.concatenate([~doubtful, ~doubtful, ~(doubtful | liquid)])
            split[split] = envelope.splits(all_T[split], all_p[split], if_unsettled=True)
            doubtful |= split.reshape(3, -1).any(axis=0)
            return doubtful
        for at_T, at_p, asked in ((near_T, near_p, True), (T, p, True), (T + margin, p, ~liquid)):
            left = asked & ~doubtful
            doubtful[left] = envelope.splits(at_T[left], at_p[left], if_unsettled=True)
        return doubtful

    def _is_saturated(self, T: Array, p: Array, phase: Phase) -> Mask:
        """Where the pressure is the very one that a quality of 0 or 1 asks for."""
        saturated: Mask = self.envelope.span[1] > T
        if saturated.any():
            edge = self.envelope.saturation_pressure(T[saturated], phase)
            saturated[saturated] = np.abs(p[saturated] / edge - 1) < margins.SATURATED
        return saturated

    def _margin(self, p: Array) -> Array:
        margin: Array = margins.dew_margin(p, self.envelope.has_unknown_pair)
        return margin

    def _solids(self, T: Array, p: Array) -> dict[str, Mask]:
        components = self.envelope.mixture.components
        if not any((one.freezing_point > T).any() for one in components):
            return {}
        fugacities = self.envelope.cubic.fugacities(T, p * self.envelope.share).T
        return {
            one.name: may_freeze_out(one, T, own) for one, own in zip(components, fugacities, strict=True)
        }

    def _scan(self, bands: NDArray[np.intp]) -> None:
        cold_doubts, cold_liquid = self._scan_isotherms(bands * _BAND - _SCAN_ALLOWANCE)
        blocked = cold_doubts | cold_liquid
        dry = ~blocked.any(axis=1)
        below = np.where(dry, np.inf, np.append(0, _SCAN)[blocked.argmax(axis=1)])
        dense = np.full((bands.size, 2), np.inf)
        if not dry.all():
            hot: Array = (bands[~dry] + 1.0) * _BAND
            # The line itself, lest a narrow two-phase region hide between two pressures.
            line = np.where(cold_liquid[~dry].any(axis=1), self.envelope.pressure(hot), 0)
            doubts = cold_doubts[~dry] | self._scan_isotherms(hot)[0] | (line[:, np.newaxis] >= _SCAN)
            doubts |= below[~dry, np.newaxis] >= _SCAN
            dense[~dry] = [_first_clear_span(row) for row in doubts]
        for band, gas, (low, high) in zip(bands.tolist(), below.tolist(), dense.tolist(), strict=True):
            self._clear[band] = gas, low, high
        if dry.any():
            self._always_gas_above = min(self._always_gas_above, float(bands[dry].min() * _BAND))

    def _scan_isotherms(self, temperatures: Array) -> tuple[Mask, Mask]:
        """One row for each: where there is doubt, and where it would be a liquid."""
        T, p = (grid.ravel() for grid in np.meshgrid(temperatures, _SCAN, indexing="ij"))
        doubts = self._is_doubtful(T, p)
        for solid in self._solids(T, p).values():
            doubts |= solid
        return doubts.reshape(-1, len(_SCAN)), self.envelope.is_liquid(T, p).reshape(-1, len(_SCAN))
