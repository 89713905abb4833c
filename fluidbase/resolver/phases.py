"""Decides each state's phase from the best known vapour pressure, critical point and freezing point."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from fluidbase.basics.lazy import lazy
from fluidbase.basics.properties import STANDARD_PRESSURE, Phase
from fluidbase.contracts.models import ROUNDING, Array, Span
from fluidbase.resolver.candidates import Candidate, States, choose
from fluidbase.resolver.guard import PhaseGuard, guard_along, guard_without_curve
from fluidbase.resolver.ranking import Ranking

# Within this share of the vapour pressure a state is on the saturation line.
SATURATION_BAND = 1e-6
SECANT_STEPS, SECANT_TOLERANCE = 30, 1e-13


class Fault(IntEnum):
    NONE = 0
    NOT_A_STATE = 1
    FROZEN = 2
    WRONG_PHASE = 3
    SATURATED = 4


@dataclass(frozen=True)
class Placement:
    states: States
    faults: NDArray[np.int8]
    warnings: list[str]


class PhaseMap:
    """`required` refuses the other phase. `expected` only fills in a missing pressure, and warns."""

    # Whether the vapour and dew pressures decide the phase, as `place_exactly` below has it.
    follows_curve = True

    def __init__(
        self, name: str, ranking: Ranking, usual: Phase, required: Phase | None, expected: Phase | None
    ) -> None:
        self._name, self._ranking = name, ranking
        self.usual, self.required, self.expected = usual, required, required or expected
        self.vapour_warning = f"{name} is a vapour here, not the liquid; pass phase='gas' if that is meant"

    @lazy
    def guard(self) -> PhaseGuard:
        limits = self.freezing_point, self.critical_temperature
        if self.curve_span is None:
            return guard_without_curve(self.required or self.usual, *limits)
        # The curve may jump where one source takes over from another.
        curves = [
            one for name in ("vapor_pressure", "dew_pressure") for one in self._ranking.candidates(name)
        ]
        jumps = [end for one in curves for end in one.spec.valid_range.T or ()]
        curve = self.saturation_pressure, self.curve_span, jumps
        return guard_along(*curve, *limits, is_liquid_when_colder=(self.required or self.usual) == "liquid")

    def constant(self, property: str) -> float:
        """NaN if it is not known."""
        return float(
            choose(self._ranking.candidates(property), States.without_phase(np.full(1, np.nan)))[0][0]
        )

    @lazy
    def freezing_point(self) -> float:
        return self.constant("freezing_point")

    @lazy
    def critical_temperature(self) -> float:
        return self.constant("critical_temperature")

    @lazy
    def curve_span(self) -> Span | None:
        """The temperatures with a known vapour pressure."""
        spans = [
            span for one in self._ranking.candidates("vapor_pressure") if (span := one.spec.valid_range.T)
        ]
        if not spans:
            return None
        top = np.fmin(max(high for _, high in spans), self.critical_temperature * (1 - ROUNDING))
        return min(low for low, _ in spans), float(top)

    @lazy
    def has_glide(self) -> bool:
        return bool(self._ranking.candidates("dew_pressure"))

    def curve_models(self, phase: Phase) -> list[Candidate]:
        curve = "dew_pressure" if phase == "gas" and self.has_glide else "vapor_pressure"
        return self._ranking.candidates(curve)

    def saturation_pressure(self, T: Array, phase: Phase = "liquid") -> Array:
        """Where that phase starts to change; NaN where unknown."""
        return choose(self.curve_models(phase), States.without_phase(T))[0]

    def unchecked_warning(self, phase: Phase) -> str:
        """For a state beyond the end of the curve."""
        if phase == "liquid":
            return f"{self._name} is hotter than its known vapour pressure; boiling was not checked"
        return f"{self._name} is colder than its known vapour pressure; that it stays a gas was not checked"

    def saturation_temperature(self, p: Array, phase: Phase = "liquid") -> Array:
        """Solved by secants on ln p against 1/T, which is nearly straight. NaN off the curve."""
        if self.curve_span is None:
            return np.full(p.shape, np.nan)
        cold, hot = (1 / end for end in self.curve_span)
        with np.errstate(all="ignore"):
            last, x = np.full(p.shape, cold), np.full(p.shape, (cold + 3 * hot) / 4)
            last_miss = np.log(self.saturation_pressure(1 / last, phase) / p)
            for _ in range(SECANT_STEPS):
                miss = np.log(self.saturation_pressure(1 / x, phase) / p)
                step = np.nan_to_num(miss * (x - last) / (miss - last_miss), posinf=0, neginf=0)
                if not (np.abs(step) > SECANT_TOLERANCE * x).any():
                    break
                last, last_miss, x = x, miss, np.clip(x - step, hot, cold)
            return np.where(np.abs(miss) < SATURATION_BAND / 2, 1 / x, np.nan)

    def place(self, T: Array, p: Array | None) -> Placement:
        """Each state's phase, or its fault. The guard settles most blocks without the vapour pressure."""
        pressure = np.full(T.shape, STANDARD_PRESSURE) if p is None else p
        if not (T.size and _all_real(T) and _all_real(pressure)):
            return self.place_exactly(T, p)
        liquid, gas = self.guard.sure(T, pressure)
        # The other phase has a fault or a warning.
        if self.expected == "liquid":
            gas = np.zeros(T.shape, bool)
        elif self.expected == "gas":
            liquid = np.zeros(T.shape, bool)
        faults, warnings = np.zeros(T.shape, np.int8), []
        unsure = ~(liquid | gas)
        if unsure.any():
            rest = self.place_exactly(T[unsure], None if p is None else p[unsure])
            pressure, warnings = pressure.copy(), rest.warnings
            pressure[unsure], faults[unsure] = rest.states.p, rest.faults
            liquid[unsure], gas[unsure] = rest.states.liquid, rest.states.gas
        return Placement(States(T, pressure, liquid, gas, self._boiling), faults, warnings)

    def place_exactly(self, T: Array, p: Array | None) -> Placement:
        real = np.isfinite(T) & (T > 0) if p is None else np.isfinite(T) & (T > 0) & np.isfinite(p) & (p > 0)
        hot = self.critical_temperature <= T
        low, high = self.curve_span or (np.nan, np.nan)
        below, above = low * (1 - ROUNDING) > T, (high * (1 + ROUNDING) < T) & ~hot
        # Off the curve, the pressure at its nearer end is still a bound.
        on_curve = np.where(hot, np.nan, np.clip(T, low, high))
        bubble = self.saturation_pressure(on_curve)
        dew = self.saturation_pressure(on_curve, "gas") if self.has_glide else bubble
        assumed_liquid = p is None and self.expected == "liquid"
        if p is None:
            p = np.full(T.shape, STANDARD_PRESSURE)
            p = np.fmax(p, np.where(below, np.nan, bubble)) if assumed_liquid else p

        liquid = (p >= bubble * (1 - SATURATION_BAND)) & ~above
        gas = ((p <= dew * (1 + SATURATION_BAND)) & ~below) | hot
        saturated = (liquid & gas) | ((p > dew) & (p < bubble) & ~liquid & ~gas & ~below & ~above)
        undecided = ~liquid & ~gas & ~saturated
        fallback = self.required or self.usual
        liquid, gas = (liquid | undecided, gas) if fallback == "liquid" else (liquid, gas | undecided)
        if self.required == "liquid" or assumed_liquid:
            saturated, gas = saturated & ~liquid, gas & ~liquid
        elif self.required == "gas":
            saturated, liquid = saturated & ~gas, liquid & ~gas

        faults = np.zeros(T.shape, np.int8)
        if self.required:
            faults[gas if self.required == "liquid" else liquid] = Fault.WRONG_PHASE
        faults[saturated] = Fault.SATURATED
        faults[liquid & (self.freezing_point * (1 - ROUNDING) > T)] = Fault.FROZEN
        faults[~real] = Fault.NOT_A_STATE
        liquid, gas = liquid & (faults == 0), gas & (faults == 0)

        warnings = []
        if self.expected == "liquid" and gas.any():
            warnings.append(self.vapour_warning)
        if (gas & below).any():
            warnings.append(self.unchecked_warning("gas"))
        if (liquid & above).any():
            warnings.append(self.unchecked_warning("liquid"))
        return Placement(States(T, p, liquid, gas, self._boiling), faults, warnings)

    def _boiling(self, T: Array) -> Array:
        """The vapour pressure, or that at the curve's nearer end; zero if none is known."""
        if self.curve_span is None:
            return np.zeros(T.shape)
        return np.nan_to_num(self.saturation_pressure(np.clip(T, *self.curve_span)))


def _all_real(values: Array) -> bool:
    return bool(values.min() > 0 and values.max() < np.inf)
