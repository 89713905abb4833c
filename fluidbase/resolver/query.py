"""One question to one fluid: reads the state, works through it in blocks, and explains or refuses."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

import numpy as np

from fluidbase.basics.checkpoints import checkpoint
from fluidbase.basics.lazy import lazy
from fluidbase.basics.properties import PROPERTIES, STANDARD_PRESSURE
from fluidbase.contracts.answers import Answer, Evaluation
from fluidbase.contracts.models import Array
from fluidbase.errors import FluidbaseError, InputError, warn
from fluidbase.resolver.answers import Provenance
from fluidbase.resolver.blocks import Given, at_point, blocks, take
from fluidbase.resolver.by_curve import ByCurve, Found
from fluidbase.resolver.candidates import Candidate, States, answering, choose
from fluidbase.resolver.fast_path import FastPath, Find
from fluidbase.resolver.phases import Fault, PhaseMap
from fluidbase.resolver.refusals import phase_refusal, range_refusal
from fluidbase.resolver.saturation import AT_SATURATION, saturate, saturation_refusal
from fluidbase.resolver.single_states import ON_ERROR
from fluidbase.units import describe_pressure, restate, to_si_array


@dataclass
class Outcome:
    """What the full resolver found for one block."""

    values: Array
    used: list[tuple[Candidate, States]]
    warnings: list[str]


@dataclass
class Query:
    """Answers for one property of one fluid."""

    name: str
    property: str
    candidates: list[Candidate]
    phases: PhaseMap
    phase_names: dict[str, str]
    default_quality: float | None = None

    @lazy
    def fast_path(self) -> FastPath:
        return FastPath(self.property, self.candidates, self.phases)

    @lazy
    def _find(self) -> Find:
        find = self.fast_path.find
        return find if self.default_quality is None else lambda T, p: None if p is None else find(T, p)

    @lazy
    def _provenance(self) -> Callable[[Candidate, Candidate | None], Provenance]:
        return cache(partial(Provenance, self.property, phases=self.phases))

    @lazy
    def _by_curve(self) -> ByCurve | None:
        has_phase = "p" in PROPERTIES[self.property].variables
        return ByCurve(self.property, self.candidates, self.phases) if has_phase else None

    def _find_by_curve(self, T: Any, p: Any, quality: Any, on_error: str) -> Found | None:
        if self._by_curve is None or on_error not in ON_ERROR:
            return None
        return self._by_curve.find(T, p, self._quality(T, p, quality))

    def function(self) -> Callable[..., Any]:
        """What a property's method calls: it returns the values alone, and raises their warnings."""
        behind_lanes = self.fast_path.function(self._call_past_lanes)
        if self.default_quality is None:
            return behind_lanes

        def call(T: Any, p: Any = None, quality: Any = None, on_error: str = "raise") -> Any:
            # The lanes would take a missing p for 1 atm, not for saturation.
            return behind_lanes(T, p, self._quality(T, p, quality), on_error)

        return call

    def _call_past_lanes(self, T: Any, p: Any, quality: Any, on_error: str) -> Any:
        values: Any
        if quality is None and on_error in ON_ERROR and (short := self.fast_path.find_short(T, p)):
            values, warnings = short[0], _said(short[1])
        elif near := self._find_by_curve(T, p, quality, on_error):
            values, warnings = near.value, _said(near.warnings)
        else:
            evaluation = self.resolve(T, p, quality, on_error)
            values, warnings = evaluation.values, evaluation.warnings
        for text in warnings:
            if text != AT_SATURATION:  # that is the documented default
                warn(text)
        return values

    def evaluate(self, T: Any, p: Any, quality: Any, on_error: str) -> Evaluation:
        if quality is None and on_error in ON_ERROR and (found := self._find(T, p)):
            value, lane, T, p = found
            warnings = _said(lane.warnings(T, p)) if lane.warnings else ()
            return Evaluation(value, lane.sources.copy(), warnings, self.property)
        if near := self._find_by_curve(T, p, quality, on_error):
            sources = {key: citation for lane in near.lanes for key, citation in lane.sources.items()}
            return Evaluation(near.value, sources, _said(near.warnings), self.property)
        return self.resolve(T, p, quality, on_error)

    def explain(self, T: Any, p: Any, quality: Any) -> Answer:
        if quality is None and (found := self._find(T, p)):
            value, lane, T, p = found
            warnings, p = _said(lane.warnings_at(T, p)), p if lane.candidate.phase else math.nan
            return self._provenance(lane.candidate, lane.density).answer(value, T, p, warnings)
        return self.resolve_one(T, p, quality)

    def resolve(self, T: Any, p: Any, quality: Any, on_error: str, *, in_full: bool = False) -> Evaluation:
        """Any states, with every refusal. The fast path takes the blocks that it can, unless `in_full`."""
        if on_error not in ON_ERROR:
            raise InputError(f"on_error must be 'raise' or 'nan', not {on_error!r:.80}")
        quality = self._quality(T, p, quality)
        given, shape = self._read(T, p, quality)
        values = np.empty(shape)
        flat, start = values.reshape(-1), 0
        sources: dict[str, str] = {}
        warnings: dict[str, None] = {}
        for size, block in blocks(given, shape):
            into = flat[start : start + size]
            start += size
            is_plain = bool(shape) and quality is None and not in_full
            if is_plain and block[0] is not None and (quick := self.fast_path.fill(block[0], block[1], into)):
                for lane in quick[0]:
                    sources |= lane.sources
                warnings |= dict.fromkeys(quick[1])
                continue
            outcome = self._resolve(size, block)
            warnings |= dict.fromkeys(outcome.warnings)
            for candidate, states in outcome.used:
                if p is None and quality is None and (states.p > STANDARD_PRESSURE).any():
                    warnings[AT_SATURATION] = None
                sources |= _sources(candidate, *(density for density, _ in candidate.densities_used(states)))
            if on_error == "raise" and np.isnan(outcome.values).any():
                bad = int(np.argmax(np.isnan(outcome.values)))
                raise at_point(self._refusal(take(block, slice(bad, bad + 1))), start - size + bad, shape)
            into[:] = outcome.values
        return Evaluation(values if shape else float(values), sources, _said(warnings), self.property)

    def resolve_one(self, T: Any, p: Any, quality: Any) -> Answer:
        """The full resolver's explanation of one state."""
        quality = self._quality(T, p, quality)
        given, shape = self._read(T, p, quality)
        if shape:
            raise InputError("explain and compare take one state; use evaluate for arrays")
        block = take(given, np.newaxis)
        outcome = self._resolve(1, block)
        value = float(outcome.values[0])
        if math.isnan(value):
            raise self._refusal(block)
        candidate, state = outcome.used[-1]
        at_T, at_p, warnings = float(state.T[0]), float(state.p[0]), list(_said(outcome.warnings))
        if p is None and quality is None and at_p > STANDARD_PRESSURE:
            warnings.append(f"{AT_SATURATION} at {describe_pressure(at_p)}")
        density = next((density for density, _ in candidate.densities_used(state)), None)
        answer = self._provenance(candidate, density).answer(value, at_T, at_p, warnings)
        is_wet = len(outcome.used) > 1
        return replace(answer, phase=None) if is_wet else answer

    def _quality(self, T: Any, p: Any, quality: Any) -> Any:
        return self.default_quality if quality is None and (T is None) != (p is None) else quality

    def _read(self, T: Any, p: Any, quality: Any) -> tuple[Given, tuple[int, ...]]:
        variables = PROPERTIES[self.property].variables
        if T is None and variables and not (quality is not None and p is not None and "p" in variables):
            wanted = "T, or a quality with T or p" if "p" in variables else "T"
            raise InputError(f"the {PROPERTIES[self.property].label} of {self.name} needs {wanted}")
        given = (
            None if T is None else to_si_array(T, "temperature", "T"),
            None if p is None else to_si_array(p, "pressure", "p"),
            None
            if quality is None or "p" not in variables
            else to_si_array(quality, "dimensionless", "quality"),
        )
        shapes = [array.shape for array in given if array is not None]
        if len(distinct := set(shapes) - {()}) == 1:
            return given, distinct.pop()
        try:
            return given, np.broadcast_shapes(*shapes)
        except ValueError:
            raise InputError(
                f"arrays of the shapes {' and '.join(map(str, shapes))} do not broadcast"
            ) from None

    def _resolve(self, size: int, block: Given) -> Outcome:
        checkpoint()
        T, p, quality = block
        with np.errstate(all="ignore"):
            if quality is not None:
                wet = saturate(self.phases, self.property, T, p, quality)
                liquid, gas = self._answer(wet.liquid, []), self._answer(wet.gas, [])
                values = wet.blend(self.property, liquid.values, gas.values)
                return Outcome(values, liquid.used + gas.used, liquid.warnings + gas.warnings)
            if T is None or "p" not in PROPERTIES[self.property].variables:
                return self._answer(States.without_phase(np.full(size, np.nan) if T is None else T), [])
            placement = self.phases.place(T, p)
            return self._answer(placement.states, placement.warnings)

    def _answer(self, states: States, warnings: list[str]) -> Outcome:
        values, chosen = choose(self.candidates, states)
        used = answering(self.candidates, chosen, states)
        return Outcome(values, used, [*warnings, *(text for one, at in used for text in one.warnings(at))])

    def _refusal(self, point: Given) -> FluidbaseError:
        T, p, quality = point
        with np.errstate(all="ignore"):
            if quality is not None:
                wet = saturate(self.phases, self.property, T, p, quality)
                for state in (wet.liquid, wet.gas):
                    if (state.liquid | state.gas)[0] and math.isnan(choose(self.candidates, state)[0][0]):
                        return range_refusal(
                            self.name, self.property, state, self.candidates, self.phases.freezing_point
                        )
                at_T, at_p = (None if array is None else float(array[0]) for array in (T, p))
                return saturation_refusal(
                    self.name, self.phases, self.property, at_T, at_p, float(quality[0])
                )
            if T is not None and "p" in PROPERTIES[self.property].variables:
                placement = self.phases.place(T, p)
                state, fault = placement.states, Fault(placement.faults[0])
            else:
                state = States.without_phase(np.full(1, np.nan) if T is None else T)
                fault = Fault.NONE if T is None or 0 < T[0] < math.inf else Fault.NOT_A_STATE
            if fault:
                return phase_refusal(self.name, fault, state, self.phases, self.phase_names)
            return range_refusal(self.name, self.property, state, self.candidates, self.phases.freezing_point)


def _said(warnings: Collection[str]) -> tuple[str, ...]:
    """A stored warning is written in metric units, whatever the reader chose."""
    return tuple(map(restate, dict.fromkeys(warnings))) if warnings else ()


def _sources(*used: Candidate | None) -> dict[str, str]:
    return {one.spec.source: one.spec.citation for one in used if one}
