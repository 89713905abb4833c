"""Lanes: each candidate's range as plain boxes of states, with its value and warnings in plain floats."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from fluidbase.basics.properties import LIQUID_MAX_EXCESS, LIQUID_QUIET_EXCESS, PROPERTIES
from fluidbase.contracts.models import ROUNDING, Span
from fluidbase.resolver.candidates import Candidate
from fluidbase.units import to_si

Value = Callable[[float, float], float]
Warnings = Callable[[float, float], Sequence[str]]
# The least and the most that the vapour pressure may be at T.
Boiling = Callable[[float], Span]

# Every real temperature and pressure lies between these.
ANY: Span = (1e-300, 1e300)
_NUMBERS = frozenset([float, int, np.float64, np.int64])


class _Unsure(Exception):
    """The bounds on the vapour pressure are too wide to decide."""


class Calm(NamedTuple):
    """A box of states in which the warnings are just these `texts`."""

    T: Span
    p: Span
    texts: tuple[str, ...] = ()

    def within(self, other: "Calm") -> "Calm":
        texts = tuple(_united(self.texts, other.texts))
        return Calm(_overlap(self.T, other.T), _overlap(self.p, other.p), texts)


class Numerics(NamedTuple):
    """`value` gives NaN to pass a state on. `warnings` is None if there never are any."""

    value: Value
    warnings: Warnings | None
    calm: Calm | None = None


class Lane:
    """A box of states in which `candidate` is asked, with the `density` that converts its viscosity.

    Its `value` and `warnings` are made by `compile` when the first state arrives, since that may import a
    library. In a lane that `is_own`, they are the candidate's own, with nothing added. `calm` has the box's
    four limits as bytes and then its texts, for the compiled kernel.
    """

    __slots__ = (
        "_compile",
        "calm",
        "candidate",
        "cold",
        "density",
        "high",
        "hot",
        "is_own",
        "low",
        "sources",
        "value",
        "warnings",
    )

    def __init__(
        self,
        candidate: Candidate,
        T: Span,
        p: Span,
        compile: Callable[[], Numerics],
        density: Candidate | None = None,
        *,
        is_own: bool = False,
    ) -> None:
        self.is_own = is_own
        self.candidate, self.density, self._compile = candidate, density, compile
        self.sources = {one.spec.source: one.spec.citation for one in (candidate, density) if one}
        (self.cold, self.hot), (self.low, self.high) = T, p
        self.value: Value = lambda T, p: self.compiled().value(T, p)
        self.warnings: Warnings | None = None
        self.calm: tuple[bytes, tuple[str, ...]] | None = None

    def compiled(self) -> Numerics:
        numerics = value, warnings, calm = self._compile()
        # In this order, another thread never sees the value without its warnings.
        self.warnings = warnings
        if calm:
            self.calm = np.array([*calm.T, *calm.p], float).tobytes(), calm.texts
        self.value = value
        return numerics

    def meets(self, T: Span, p: Span) -> bool:
        return self.cold <= T[1] and T[0] <= self.hot and self.low <= p[1] and p[0] <= self.high

    def encloses(self, T: Span, p: Span) -> bool:
        return self.cold <= T[0] and T[1] <= self.hot and self.low <= p[0] and p[1] <= self.high

    def warnings_at(self, T: float, p: float) -> tuple[str, ...]:
        return tuple(self.warnings(T, p)) if self.warnings else ()


def first_value(lanes: Sequence[Lane], T: float, p: float, least: float) -> tuple[float, Lane | None]:
    """From the first lane that has one above `least`, or NaN."""
    for lane in lanes:
        if lane.cold <= T <= lane.hot and lane.low <= p <= lane.high:
            value = lane.value(T, p)
            if least < value < math.inf:
                return value, lane
    return math.nan, None


def plain(value: Any, dimension: str, name: str) -> float:
    """NaN for all but one number or text."""
    if type(value) is str:
        return to_si(value, dimension, name)
    return float(value) if type(value) in _NUMBERS and 0 < value < ANY[1] else math.nan


def least_value(property: str) -> float:
    return -math.inf if PROPERTIES[property].signed else 0.0


def lanes_of(candidate: Candidate, boiling: Boiling | None) -> list[Lane]:
    """Without `boiling`, no state counts as being above its vapour pressure."""
    T = _widened(candidate.spec.valid_range.T)
    if candidate.ignores_pressure and boiling:
        quiet, pressed = (
            (ANY[0], LIQUID_QUIET_EXCESS),
            (math.nextafter(LIQUID_QUIET_EXCESS, ANY[1]), ANY[1]),
        )
        own = [
            Lane(candidate, T, quiet, lambda: _own(candidate), is_own=True),
            Lane(candidate, T, pressed, lambda: _pressed(candidate, boiling)),
        ]
    else:
        own = [
            Lane(
                candidate,
                T,
                _widened(candidate.phase and candidate.pressures),
                lambda: _own(candidate),
                is_own=True,
            )
        ]
    if not candidate.densities:
        return own
    densities = [one for one in candidate.densities if one.phase == candidate.phase]
    density_lanes = [lane for one in densities for lane in lanes_of(one, boiling)]
    pairs = [_converted(viscosity, density) for viscosity in own for density in density_lanes]
    return [lane for lane in pairs if lane.cold <= lane.hot and lane.low <= lane.high]


def _widened(span: Span | None) -> Span:
    low, high = span or ANY
    return max(low * (1 - ROUNDING), ANY[0]), min(high * (1 + ROUNDING), ANY[1])


def _overlap(first: Span, second: Span) -> Span:
    return max(first[0], second[0]), min(first[1], second[1])


def _own(candidate: Candidate) -> Numerics:
    model, standing = candidate.model, candidate.standing_warnings
    value: Value = model.evaluate_one
    warnings: Warnings | None = model.warnings_one if model.can_warn else None
    if candidate.phase is None:
        value = _without_pressure(value)
        warnings = warnings and _without_pressure(warnings)
    quiet = (ANY, ANY) if warnings is None else model.quiet_states if candidate.phase else None
    return Numerics(value, _beside(standing, warnings), quiet and Calm(*quiet, standing))


def _without_pressure(function: Callable[[float, float], Any]) -> Callable[[float, float], Any]:
    return lambda T, p: function(T, math.nan)


def _pressed(candidate: Candidate, boiling: Boiling) -> Numerics:
    """A liquid's model that ignores pressure, at a pressure that may count."""
    value, warnings, _ = _own(candidate)

    def exceeds(limit: float, T: float, p: float) -> bool:
        least, most = boiling(T)
        if p - most > limit:
            return True
        if p - least <= limit:
            return False
        raise _Unsure

    def checked_value(T: float, p: float) -> float:
        too_pressed = exceeds(LIQUID_QUIET_EXCESS, T, p) and exceeds(LIQUID_MAX_EXCESS, T, p)
        return math.nan if too_pressed else value(T, p)

    def pressure_warnings(T: float, p: float) -> list[str]:
        return [candidate.pressure_warning] if exceeds(LIQUID_QUIET_EXCESS, T, p) else []

    return Numerics(checked_value, _both(warnings, pressure_warnings))


def _converted(viscosity: Lane, density: Lane) -> Lane:
    def compile() -> Numerics:
        given, given_warnings, given_calm = viscosity.compiled()
        rho, density_warnings, density_calm = density.compiled()

        def kinematic(T: float, p: float) -> float:
            return given(T, p) / at if (at := rho(T, p)) > 0 else math.nan

        def dynamic(T: float, p: float) -> float:
            return given(T, p) * at if (at := rho(T, p)) > 0 else math.nan

        is_dynamic = viscosity.candidate.spec.property == "viscosity"
        calm = given_calm and density_calm and given_calm.within(density_calm)
        return Numerics(kinematic if is_dynamic else dynamic, _both(given_warnings, density_warnings), calm)

    T = _overlap((viscosity.cold, viscosity.hot), (density.cold, density.hot))
    p = _overlap((viscosity.low, viscosity.high), (density.low, density.high))
    return Lane(viscosity.candidate, T, p, compile, density.candidate)


def with_warning(lane: Lane, text: str) -> Lane:
    def compile() -> Numerics:
        value, warnings, calm = lane.compiled()
        return Numerics(value, _beside([text], warnings), calm and Calm(ANY, ANY, (text,)).within(calm))

    return Lane(lane.candidate, (lane.cold, lane.hot), (lane.low, lane.high), compile, lane.density)


def _beside(standing: Sequence[str], others: Warnings | None) -> Warnings | None:
    """The warnings that always hold, then the `others`."""
    if not standing:
        return others
    if others is None:
        return lambda T, p: standing
    return lambda T, p: _united(standing, more) if (more := others(T, p)) else standing


def _both(first: Warnings | None, second: Warnings | None) -> Warnings | None:
    if first is None or second is None:
        return first or second

    def warnings(T: float, p: float) -> Sequence[str]:
        texts, more = first(T, p), second(T, p)
        return _united(texts, more) if texts and more else texts or more

    return warnings


def _united(texts: Sequence[str], more: Sequence[str]) -> list[str]:
    united = [*texts]
    for text in more:
        if text not in united:
            united.append(text)
    return united
