"""What an answer says of itself."""

import math
from collections.abc import Sequence

from fluidbase.basics.copies import copy_with
from fluidbase.basics.properties import PROPERTIES
from fluidbase.contracts.answers import NONE_STATED, Answer
from fluidbase.contracts.models import ValidRange
from fluidbase.resolver.candidates import Candidate, combined_error
from fluidbase.resolver.phases import PhaseMap


class Provenance:
    """Of one candidate's answers. `density` converted the other kind of viscosity."""

    def __init__(
        self, property: str, candidate: Candidate, density: Candidate | None, phases: PhaseMap
    ) -> None:
        self._candidate, self._density, spec = candidate, density, candidate.spec
        method, uncertainty_note = spec.method or spec.kind, spec.uncertainty_note
        if density:
            given, verb = PROPERTIES[spec.property].label, "over" if spec.property == "viscosity" else "times"
            method = f"{given} ({method}) {verb} density ({density.spec.source})"
            if spec.uncertainty and not uncertainty_note:
                uncertainty_note = f"of the {given} alone"
        self._blank = Answer(
            property=property,
            value=math.nan,
            unit=PROPERTIES[property].unit,
            source=spec.source,
            citation=f"{spec.citation.rstrip('.')}, {spec.place}" if spec.place else spec.citation,
            method=method,
            rank=spec.rank,
            valid_range=_range_in_phase(candidate, phases),
            uncertainty=spec.uncertainty,
            uncertainty_note=uncertainty_note or ("" if spec.uncertainty else NONE_STATED),
            warnings=(),
            note=spec.note,
            phase=candidate.phase,
            T=None,
            p=None,
        )

    def answer(self, value: float, T: float, p: float, warnings: Sequence[str]) -> Answer:
        """A variable that plays no part is NaN."""
        if self._candidate.conversion:
            warnings = [*warnings, self._candidate.conversion]
        error, note = self._expected_error(T, p)
        return copy_with(
            self._blank,
            value=value,
            warnings=tuple(dict.fromkeys(warnings)) if warnings else (),
            T=None if math.isnan(T) else T,
            p=None if math.isnan(p) else p,
            expected_error=error,
            expected_error_note=note,
        )

    def _expected_error(self, T: float, p: float) -> tuple[float | None, str]:
        own = self._candidate.expected_error(T, p)
        if not (own[0] and self._density):
            return own
        parts = {PROPERTIES[self._candidate.spec.property].label: own}
        of_density = self._density.expected_error(T, p)
        # A density's error is small beside a viscosity's, so the lack of one is no reason to give none.
        return combined_error(parts | {"density": of_density} if of_density[0] else parts)


def _range_in_phase(candidate: Candidate, phases: PhaseMap) -> ValidRange:
    stated = candidate.spec.valid_range
    span = stated.T
    if span and candidate.phase == "liquid" and span[0] < phases.critical_temperature < span[1]:
        span = span[0], phases.critical_temperature
    if span and candidate.phase == "liquid" and span[0] < phases.freezing_point < span[1]:
        span = phases.freezing_point, span[1]
    return ValidRange(span, candidate.pressures, stated.mass_fraction, stated.volume_fraction)
