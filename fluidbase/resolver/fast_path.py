"""The fast path: `choose` in plain floats or compiled code, behind guards made from the models' ranges.

It gives what the full resolver would give, warnings included, or leaves the states to it.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from fluidbase.basics.checkpoints import checkpoint
from fluidbase.basics.lazy import lazy
from fluidbase.basics.properties import PROPERTIES, STANDARD_PRESSURE, Phase
from fluidbase.contracts.models import Array, is_stand_in
from fluidbase.kernel.cells import Cells, CompiledCells, Fence, span_of
from fluidbase.kernel.choice import COMPILED
from fluidbase.resolver.blocks import BLOCK
from fluidbase.resolver.candidates import Candidate, States
from fluidbase.resolver.guard import guard_without_curve
from fluidbase.resolver.lanes import Lane, lanes_of, least_value, plain, with_warning
from fluidbase.resolver.phases import PhaseMap
from fluidbase.resolver.single_states import single_state_function
from fluidbase.units import to_si_array
from fluidbase.units.parsing import ENDINGS

Find = Callable[[Any, Any], tuple[float, Lane, float, float] | None]

# Up to this many states, a loop is quicker than NumPy's calls.
_FEW = 24
# Above this many, one check of the box around them is quicker than the kernel's check of each.
_MANY = 8000
_DOUBLE = np.dtype(float)
_ONE_ATMOSPHERE = np.broadcast_to(STANDARD_PRESSURE, BLOCK)


class FastPath:
    """`find` takes one T and p as users give them, and returns the value, its lane and the state in SI."""

    def __init__(self, property: str, candidates: Sequence[Candidate], phases: PhaseMap) -> None:
        entry = PROPERTIES[property]
        self._least = least_value(property)
        self._guard = guard_without_curve("liquid", math.nan, math.nan)
        self._is_usually_gas = phases.usual == "gas"
        # Lanes that have passed on states of an array. Trying them first would evaluate them twice.
        self._patchy: set[Lane] = set()
        self._liquid: list[Lane] = []
        self._gas: list[Lane] = []
        if "p" in entry.variables:
            self._guard = phases.guard
            self._liquid, self._gas = (
                _lanes_in("liquid", candidates, phases),
                _lanes_in("gas", candidates, phases),
            )
        elif "T" in entry.variables:
            self._liquid = [lane for one in candidates for lane in lanes_of(one, None)]
        boils_by_default = phases.expected == "liquid"
        self._before = partial(
            single_state_function, self._liquid, self._gas, self._guard, self._least, boils_by_default
        )
        self.find: Find = self._before(None)

    def function(self, otherwise: Callable[..., Any]) -> Callable[..., Any]:
        """`otherwise`, behind the lanes, of which those that are cells come first."""
        otherwise = self._before(otherwise)
        for _, cells, fence in reversed(self._fenced):
            otherwise = cells.for_one_state(fence, otherwise)
        return otherwise

    def find_short(self, T: Any, p: Any) -> tuple[Array, list[str]] | None:
        """The values and warnings of a short row of temperatures, at one pressure or at one for each."""
        if type(T) is list and len(T) <= _FEW:
            T = to_si_array(T, "temperature", "T")
        if not (_is_row(T) and 0 < len(T) <= _FEW):
            return None
        if type(p) is list:
            p = to_si_array(p, "pressure", "p")
        values = np.empty(len(T))
        if not (p is None or (_is_row(p) and len(p) == len(T))):
            one = p if type(p) is float else plain(p, "pressure", "p")
            if COMPILED and self._fenced and T.flags.aligned and self._fill_each(T, one, values):
                return values, []
            p = np.full(len(T), one)
        found = self.fill(T, p, values)
        return found and (values, found[1])

    def fill(self, T: Array, p: Array | None, values: Array) -> tuple[list[Lane], list[str]] | None:
        """Writes the values of 1-D states, and returns their lanes and warnings; None unless it has all."""
        is_few = T.size <= _FEW
        if self._fenced and (COMPILED or not is_few):
            pressure = _ONE_ATMOSPHERE[: T.size] if p is None else p
            fill_cells = self._fill_compiled if COMPILED else self._fill_in_numpy
            if used := fill_cells(T, pressure, values):
                return used, []
        return self._fill_few(T, p, values) if is_few else self._fill_from_one_lane(T, p, values)

    def _fill_from_one_lane(
        self, T: Array, p: Array | None, values: Array
    ) -> tuple[list[Lane], list[str]] | None:
        """Where the box around the states lies in one phase and in the first lane that it meets."""
        pressure = _ONE_ATMOSPHERE[: T.size] if p is None else p
        box = span_of(T), span_of(pressure)
        if not all(0 < end < math.inf for span in box for end in span):
            return None
        phase = self._guard.phase_throughout(*box)
        lanes = self._liquid if phase == "liquid" else self._gas if phase else []
        lane = next((lane for lane in lanes if lane.meets(*box)), None)
        if (
            not (lane and lane.is_own and lane.candidate.phase and lane.encloses(*box))
            or lane in self._patchy
        ):
            return None
        checkpoint()
        candidate = lane.candidate
        states = States.in_phase(phase, T, np.full(T.shape, STANDARD_PRESSURE) if p is None else p)
        with np.errstate(all="ignore"):
            values[:] = candidate.evaluate(states)
            if _are_sound(values, self._least):
                return [lane], candidate.warnings(states)
        self._patchy.add(lane)
        return None

    def _fill_compiled(self, T: Array, p: Array, values: Array) -> list[Lane]:
        if not (T.flags.aligned and p.flags.aligned):
            return []
        if T.size > _MANY:
            for (lane, cells), (_, _, fence) in zip(self._compiled, self._fenced, strict=True):
                if fence.encloses(T, p) and cells.write(T, p, values) and _are_sound(values, fence.least):
                    return [lane]
        return self._fill_each(T, p, values)

    def _fill_each(self, T: Array, p: Array | float, values: Array) -> list[Lane]:
        values.fill(math.nan)
        used, missing = [], T.size
        for lane, cells in self._compiled:
            if filled := cells.fill(T, p, values):
                used.append(lane)
                missing -= filled
            if not missing:
                return used
        return []

    def _fill_in_numpy(self, T: Array, p: Array, values: Array) -> list[Lane]:
        for lane, cells, fence in self._fenced:
            if fence.encloses(T, p):
                values[:] = cells.evaluate(T, p)
                return [lane] if _are_sound(values, fence.least) else []
        return []

    def _fill_few(self, T: Array, p: Array | None, values: Array) -> tuple[list[Lane], list[str]] | None:
        found, used, warnings = [], {}, list[str]()
        for state in map(self.find, T.tolist(), [None] * T.size if p is None else p.tolist()):
            if state is None:
                return None
            value, lane, at_T, at_p = state
            found.append(value)
            used[lane] = True
            if lane.warnings:
                warnings += lane.warnings(at_T, at_p)
        values[:] = found
        return list(used), warnings

    @lazy
    def _compiled(self) -> list[tuple[Lane, CompiledCells]]:
        return [(lane, cells.compiled(fence)) for lane, cells, fence in self._fenced]

    @lazy
    def _fenced(self) -> list[tuple[Lane, Cells, Fence]]:
        """Each phase's first lane, if it is cells that never warn; the usual phase comes first."""
        found = []
        firsts = [*self._liquid[:1], *self._gas[:1]]
        for lane in reversed(firsts) if self._is_usually_gas else firsts:
            candidate = lane.candidate
            if not (candidate.phase and is_stand_in(candidate.spec)) or lane.density:
                continue
            if not lane.compiled().warnings and candidate.model.cells:
                found.append((lane, candidate.model.cells, self._fence(lane)))
        return found

    def _fence(self, lane: Lane) -> Fence:
        guard, is_liquid = self._guard, lane.candidate.phase == "liquid"
        return Fence(
            T=(lane.cold, lane.hot),
            p=(lane.low, lane.high),
            least=self._least,
            is_liquid=is_liquid,
            freezing=guard.freezing,
            critical=guard.critical,
            slope=guard.slope,
            offset=guard.offset,
            boundary=guard.liquid_above if is_liquid else guard.gas_below,
            T_endings=ENDINGS["temperature"],
            p_endings=ENDINGS["pressure"],
        )


def _are_sound(values: Array, least: float) -> bool:
    return bool(least < values.min() and values.max() < math.inf)


def _is_row(value: Any) -> bool:
    return type(value) is np.ndarray and value.ndim == 1 and value.dtype is _DOUBLE


def _lanes_in(phase: Phase, candidates: Sequence[Candidate], phases: PhaseMap) -> list[Lane]:
    if phases.required not in (None, phase):
        return []
    lanes = [lane for one in candidates if one.phase == phase for lane in lanes_of(one, phases.guard.boiling)]
    if phase == "gas" and phases.expected == "liquid":
        return [with_warning(lane, phases.vapour_warning) for lane in lanes]
    return lanes
