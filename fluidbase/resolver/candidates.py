"""The models that may answer for a property, and the choice among them point by point."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from fluidbase.basics.lazy import lazy
from fluidbase.basics.properties import (
    LIQUID_MAX_EXCESS,
    LIQUID_QUIET_EXCESS,
    PROPERTIES,
    RANKS,
    STANDARD_PRESSURE,
    Phase,
)
from fluidbase.contracts.models import Array, Mask, ModelSpec, Span, within
from fluidbase.contracts.numerics import Model
from fluidbase.errors import FluidbaseError, InputError, PluginError
from fluidbase.units import describe, use_units

# Richter (1934), under table 18: up to 10 at, a gas's viscosity changes by less than 1 %.
DILUTE_GAS = (0.0, 980665.0)
_AT_ONE_ATMOSPHERE = (STANDARD_PRESSURE, STANDARD_PRESSURE)
_PROPORTIONAL_TO_PRESSURE = ("density", "kinematic_viscosity")
# The option that lists expected errors by state. Each has an `error` and a `note`, and may have a `phase`
# and spans of `T` and `p`. The first that holds counts; an `error` of 0 says that none is known there.
EXPECTED_ERRORS = "expected_errors"
# The option of an estimate whose numerics warn, and only where its error matters.
WARNS_ITSELF = "warns_itself"


@dataclass(frozen=True)
class States:
    """1-D states. `liquid` and `gas` are both false at a bad state, or for a property without a phase.

    `boiling` gives the vapour pressure along T. Without it, no state counts as being above its own.
    """

    T: Array
    p: Array
    liquid: Mask
    gas: Mask
    boiling: Callable[[Array], Array] | None = None

    @classmethod
    def without_phase(cls, T: Array) -> "States":
        return cls.in_phase(None, T, np.full(T.shape, np.nan))

    @classmethod
    def in_phase(cls, phase: Phase | None, T: Array, p: Array) -> "States":
        return cls(T, p, np.full(T.shape, phase == "liquid"), np.full(T.shape, phase == "gas"))

    def __getitem__(self, which: Mask | slice) -> "States":
        return States(self.T[which], self.p[which], self.liquid[which], self.gas[which], self.boiling)

    def pressed_beyond(self, excess: float) -> Mask:
        """Which states lie more than `excess` above their vapour pressure."""
        if self.boiling is None:
            return np.zeros(self.T.shape, bool)
        pressed: Mask = self.p > excess
        if pressed.any():
            pressed[pressed] = self.p[pressed] - self.boiling(self.T[pressed]) > excess
        return pressed


@dataclass(frozen=True, eq=False)
class Candidate:
    """A model for one phase, compiled when it first has a point to answer."""

    spec: ModelSpec
    phase: Phase | None
    compile: Callable[[], Model]
    # Set where a solution's fraction was converted to the model's basis.
    conversion: str = ""
    # Set where the model gives the other kind of viscosity: the densities that convert it.
    densities: Sequence["Candidate"] = ()
    # Set where a stand-in asks its origin for the expected error. Compiling other origins may be slow.
    error_from: "Candidate | None" = None

    @lazy
    def model(self) -> Model:
        try:
            return self.compile()
        except FluidbaseError:
            raise
        except Exception as error:
            raise self._broken(error) from error

    @property
    def order(self) -> tuple[object, ...]:
        spec = self.spec
        return (
            RANKS.index(spec.rank),
            bool(self.conversion),
            -spec.priority,
            bool(self.densities),
            spec.source,
        )

    @lazy
    def pressures(self) -> Span | None:
        if self.spec.valid_range.p or self.phase != "gas":
            return self.spec.valid_range.p
        return _AT_ONE_ATMOSPHERE if self.spec.property in _PROPORTIONAL_TO_PRESSURE else DILUTE_GAS

    @property
    def ignores_pressure(self) -> bool:
        return self.phase is not None and self.pressures is None

    @lazy
    def standing_warnings(self) -> tuple[str, ...]:
        """Those that go with every answer."""
        spec = self.spec
        if spec.warning:
            return (spec.warning,)
        if spec.rank == "estimate" and not spec.options.get(WARNS_ITSELF):
            return (f"the {PROPERTIES[spec.property].label} is an estimate ({spec.method})",)
        return ()

    def expected_error(self, T: float, p: float) -> tuple[float | None, str]:
        """Of the model's own values, with its note."""
        if found := (self.error_from or self).model.expected_error_at(T, p):
            return found
        for temperatures, pressures, found_there in self._errors_by_state:
            if (not temperatures or within(T, temperatures)) and (not pressures or within(p, pressures)):
                return found_there
        return self.spec.expected_error, self.spec.expected_error_note

    @lazy
    def _errors_by_state(self) -> list[tuple[Span | None, Span | None, tuple[float | None, str]]]:
        return [
            (region.get("T"), region.get("p"), (region["error"] or None, region.get("note", "")))
            for region in self.spec.options.get(EXPECTED_ERRORS, ())
            if region.get("phase", self.phase) == self.phase
        ]

    @lazy
    def pressure_warning(self) -> str:
        """Worded once, as a stored warning is, and restated in the reader's units."""
        with use_units("metric"):
            limit = describe(LIQUID_QUIET_EXCESS, "pressure_difference")
        return f"{self.spec.source} ignores pressure, whose effect starts to count above {limit}"

    def covers(self, states: States) -> Mask:
        inside: Mask = getattr(states, self.phase) if self.phase else np.ones(states.T.shape, bool)
        if not inside.any():
            return inside
        if self.spec.valid_range.T and PROPERTIES[self.spec.property].variables:
            inside = inside & within(states.T, self.spec.valid_range.T)
        if self.ignores_pressure:
            inside = inside & ~states.pressed_beyond(LIQUID_MAX_EXCESS)
        elif self.phase and self.pressures:
            inside = inside & within(states.p, self.pressures)
        return inside

    def evaluate(self, states: States) -> Array:
        model = self.model
        try:
            values = np.broadcast_to(np.asarray(model.evaluate(states.T, states.p), float), states.T.shape)
        except FluidbaseError:
            raise
        except Exception as error:
            raise self._broken(error) from error
        if not self.densities:
            return values
        density = choose(self.densities, states)[0]
        converted: Array = values / density if self.spec.property == "viscosity" else values * density
        return converted

    def warnings(self, states: States) -> list[str]:
        found = [*self.standing_warnings, *self.model.warnings(states.T, states.p)]
        if self.ignores_pressure and states.pressed_beyond(LIQUID_QUIET_EXCESS).any():
            found.append(self.pressure_warning)
        for density, own in self.densities_used(states):
            found += density.warnings(own)
        return found

    def densities_used(self, states: States) -> list[tuple["Candidate", States]]:
        if not self.densities:
            return []
        return answering(self.densities, choose(self.densities, states)[1], states)

    def describe_range(self) -> str:
        text = str(replace(self.spec.valid_range, p=self.pressures))
        if self.ignores_pressure:
            text += f", up to {describe(LIQUID_MAX_EXCESS, 'pressure_difference')}"
        return f"{self.spec.source}{f' ({self.phase})' if self.phase else ''}: {text}"

    def _broken(self, error: Exception) -> FluidbaseError:
        spec = self.spec
        return (InputError if spec.rank == "user" else PluginError)(
            f"the {spec.kind!r} model of {spec.source} failed: {type(error).__name__}: {error}"
        )


def combined_error(parts: Mapping[str, tuple[float | None, str]]) -> tuple[float | None, str]:
    """That of a product of independent properties, each given by its label. None unless all are known."""
    errors = [error for error, _ in parts.values() if error]
    if len(errors) < len(parts):
        return None, ""
    return math.hypot(*errors), "; ".join(f"{label}: {note}" for label, (_, note) in parts.items())


def choose(candidates: Sequence[Candidate], states: States) -> tuple[Array, NDArray[np.int16]]:
    """Each state's value from the first candidate that has one, and that candidate's index (else -1)."""
    values = np.full(states.T.shape, np.nan)
    chosen = np.full(states.T.shape, -1, np.int16)
    wanted = states.liquid | states.gas if candidates and candidates[0].phase else chosen < 0
    for index, candidate in enumerate(candidates):
        asked = wanted & candidate.covers(states)
        if not asked.any():
            continue
        with np.errstate(all="ignore"):
            found = candidate.evaluate(states if asked.all() else states[asked])
        sound = np.isfinite(found)
        if not PROPERTIES[candidate.spec.property].signed:
            sound &= found > 0
        if len(found) == len(values) and sound.all():
            return np.array(found), np.full(values.shape, index, np.int16)
        asked[asked] = sound
        values[asked], chosen[asked] = found[sound], index
        wanted = wanted & ~asked
        if not wanted.any():
            break
    return values, chosen


def answering(
    candidates: Sequence[Candidate], chosen: NDArray[np.int16], states: States
) -> list[tuple[Candidate, States]]:
    """The candidates that `choose` chose, each with its states."""
    if not chosen.size:
        return []
    first, last = int(chosen.min()), int(chosen.max())
    if first == last:
        return [(candidates[first], states)] if first >= 0 else []
    masks = ((index, chosen == index) for index in range(max(first, 0), last + 1))
    return [(candidates[index], states[mask]) for index, mask in masks if mask.any()]
