"""Fits a fluid's surfaces and makes a dataset of them."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from pydantic import Field

from fluidbase import Database, Fluid, InputError, MissingProperty, OutOfRange, ValidRange
from fluidbase.inputs import Inputs, Number, Pressure, Temperature, validate
from fluidbase.plugin import PROPERTIES, Origin, Phase, Progress, Span, origins, pick
from fluidbase.records import Dataset
from fluidbase_surfaces.curve_fit import fit_curve
from fluidbase_surfaces.fits import Fit
from fluidbase_surfaces.regions import needed_part
from fluidbase_surfaces.surface_fit import fit_surface

USUAL_PROPERTIES = ("density", "viscosity")
CURVES = ("vapor_pressure", "dew_pressure")
_FITTABLE = {name: name for name, entry in PROPERTIES.items() if "p" in entry.variables}
_TICKS = 100


class SurfaceInputs(Inputs):
    min_temperature: Temperature = Field(
        223.15, gt=0, description="The lowest temperature; by default -50degC."
    )
    max_temperature: Temperature = Field(
        473.15, gt=0, description="The highest temperature; by default 200degC."
    )
    min_pressure: Pressure = Field(0.0, ge=0, description="The lowest pressure; by default none.")
    max_pressure: Pressure = Field(100e5, gt=0, description="The highest pressure; by default 100bar.")
    properties: list[str] = Field([], description="What to fit; by default density and viscosity.")
    mass_fraction: Number | None = Field(None, description="Of a solution, such as 0.3.")
    volume_fraction: Number | None = Field(None, description="Of a solution, such as 0.3.")
    parameters: dict[str, Number] = Field({}, description="The fluid's own, such as viscosity_index=150.")


def build(db: Database, name: str, inputs: SurfaceInputs, progress: Progress) -> Dataset:
    T, p = (inputs.min_temperature, inputs.max_temperature), (inputs.min_pressure, inputs.max_pressure)
    if not (T[0] < T[1] and p[0] < p[1]):
        raise InputError(
            f"the range {ValidRange(T, p)} is empty: each lowest value must be below the highest"
        )
    fluid = _bind(db, name, inputs)
    asked = [pick("property with a surface", one, _FITTABLE) for one in inputs.properties]
    if missing := [one for one in asked if one not in fluid.properties]:
        raise MissingProperty(f"no source gives the {PROPERTIES[missing[0]].label} of {fluid.name}")
    fits = fit_fluid(fluid, asked or USUAL_PROPERTIES, dict.fromkeys(_phases(fluid), (T, p)), progress)
    if not any(fit.origin.phase for fit in fits):
        raise OutOfRange(_why_nothing(fluid, asked or USUAL_PROPERTIES, ValidRange(T, p)))
    # The label of a pure fluid may be that of one phase, but both are fitted.
    label = fluid.info.name if fluid.info.kind == "pure" and not fluid.parameters else fluid.name
    document = {
        "name": f"{label} surface",
        "title": f"Surfaces fitted to {label}",
        "note": "\n".join(map(describe, fits)),
        "sources": [{"key": key, "citation": citation} for key, citation in _sources(fits).items()],
        "models": [fit.record(fluid.info.name) for fit in fits],
    }
    return validate(Dataset, document)


def fit_fluid(
    fluid: Fluid, properties: Sequence[str], ranges: dict[Phase, tuple[Span, Span]], progress: Progress
) -> list[Fit]:
    """For each phase and property, a surface for each model that answers in that phase's range.

    The saturation pressures are fitted too, as the phase is decided by them.
    """
    jobs = [(property, phase) for property in properties for phase in ranges]
    # By fingerprint, as both viscosities may come from one model.
    fits: dict[str, Fit | None] = {}
    for number, (property, phase) in enumerate(jobs):
        report = partial(_report, progress, number, len(jobs))
        ranked = [origin for origin in origins(fluid, property) if origin.phase == phase]
        for place, origin in enumerate(ranked):
            key = str(origin.stand_in_options(self_contained=True))
            if key not in fits and (part := needed_part(origin, ranked[:place], *ranges[phase])):
                fits[key] = fit_surface(origin, *part, report)
        report(1.0)
    curves = [fit_whole_curve(best) for name in CURVES for best in origins(fluid, name)[:1]]
    return [fit for fit in (*fits.values(), *curves) if fit]


def describe(fit: Fit) -> str:
    spec, phase = fit.origin.spec, fit.origin.phase
    covered = math.floor(1000 * fit.covered + 1e-6) / 10
    return (
        f"{PROPERTIES[spec.property].label}{f' ({phase})' if phase else ''}: {ValidRange(**fit.spans)}, "
        f"{covered:g} % covered, within {fit.verified_error:g} of {spec.source}"
    )


def _report(progress: Progress, done: int, jobs: int, share: float) -> None:
    progress(int(_TICKS * (done + share)), _TICKS * jobs)


def fit_whole_curve(origin: Origin) -> Fit | None:
    span = origin.spec.valid_range.T
    return fit_curve(origin, span) if span and span[0] < span[1] else None


def _bind(db: Database, name: str, inputs: SurfaceInputs) -> Fluid:
    if stray := sorted(inputs.parameters.keys() - db.info(name).parameters.keys()):
        raise InputError(f"{name} takes no {stray[0]!r:.80}")
    parameters: dict[str, Any] = inputs.parameters
    return db.fluid(
        name, mass_fraction=inputs.mass_fraction, volume_fraction=inputs.volume_fraction, **parameters
    )


def _phases(fluid: Fluid) -> list[Phase]:
    return ["liquid", "gas"] if fluid.info.kind == "pure" else [fluid.info.phase]


def _sources(fits: Sequence[Fit]) -> dict[str, str]:
    return {fit.origin.spec.source: fit.origin.spec.citation for fit in fits}


def _why_nothing(fluid: Fluid, properties: Sequence[str], asked: ValidRange) -> str:
    specs = [origin.spec for property in properties for origin in origins(fluid, property)]
    ranges = "; ".join(dict.fromkeys(f"{spec.source}: {spec.valid_range}" for spec in specs)) or "nothing"
    return f"{fluid.name} has nothing to fit from {asked}. Covered: {ranges}"
