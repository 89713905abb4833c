"""Stand-ins: models, such as fitted surfaces, that give another model's values faster.

One answers just before its origin, under the origin's source, rank, range and warning. It knows the origin
by a fingerprint, so it falls out of use when the data that it was made from changes.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from fluidbase._version import __version__
from fluidbase.contracts.fluids import Fluid
from fluidbase.contracts.models import ModelSpec
from fluidbase.resolver.candidates import EXPECTED_ERRORS, Candidate

# The option that ties a stand-in to the whole fluid. Without it, the rest of the fluid may change.
WHOLE_FLUID = "stands_in_within"
# The option of a stand-in whose origin works its expected error out for each state.
ERROR_FROM_ORIGIN = "error_from_origin"
# These bound the states at which a stand-in was checked.
PHASE_BOUNDS = ("vapor_pressure", "dew_pressure", "critical_temperature")


def in_place_of(origin: ModelSpec, stand_in: ModelSpec) -> ModelSpec:
    inherited = {key: value for key, value in origin.options.items() if key == EXPECTED_ERRORS}
    return replace(
        origin,
        kind=stand_in.kind,
        method=f"{(origin.method or origin.kind).rstrip('.')}; {stand_in.method}",
        coefficients=stand_in.coefficients,
        options={**stand_in.options, **inherited},
        arrays=stand_in.arrays,
        points=None,
    )


def origin_fingerprint(origin: Candidate, phase_bounds: Iterable[Candidate]) -> str:
    return _digest([origin.phase, *(_numerics(one.spec) for one in (origin, *phase_bounds))])


def fluid_fingerprint(fluid: Fluid) -> str:
    """Covers all that a model may build on. The version stands for the code of the models and rules."""
    models = [
        _digest([_numerics(spec), vars(spec.valid_range), spec.rank, spec.priority, spec.withheld])
        for spec in fluid.models
    ]
    facts: list[Any] = [__version__, fluid.info.kind, fluid.info.phase, fluid.parameters]
    facts += [fluid.mass_fraction, fluid.volume_fraction]
    if parts := fluid.composition:
        facts += [fluid.rule, parts.basis, parts.fractions, list(map(fluid_fingerprint, parts.components))]
    return _digest([sorted(models), facts])


def _numerics(spec: ModelSpec) -> list[Any]:
    # A mixing rule's models have no kind; only the method tells them apart.
    identity = [spec.property, spec.source, spec.kind or spec.method, spec.phase, spec.unit]
    options = {key: value for key, value in spec.options.items() if key != EXPECTED_ERRORS}
    return [*identity, dict(spec.coefficients), options, dict(spec.arrays), spec.points]


def _digest(facts: list[Any]) -> str:
    def plain(value: Any) -> Any:
        return value.tolist() if isinstance(value, np.ndarray) else getattr(value, "__dict__", str(value))

    return hashlib.sha256(json.dumps(facts, sort_keys=True, default=plain).encode()).hexdigest()[:16]
