"""One model of a bound fluid on its own, for a plugin that makes a stand-in for it or guards one."""

from dataclasses import dataclass

import numpy as np

from fluidbase.basics.properties import LIQUID_MAX_EXCESS, LIQUID_QUIET_EXCESS, Phase
from fluidbase.contracts.fluids import Fluid
from fluidbase.contracts.models import ROUNDING, STANDS_IN_FOR, Array, Mask, ModelSpec
from fluidbase.contracts.numerics import Model, ModelContext
from fluidbase.resolver import stand_ins
from fluidbase.resolver.bound import BoundFluid, bound
from fluidbase.resolver.candidates import Candidate, States, choose
from fluidbase.resolver.guard import CLEARANCE


@dataclass(frozen=True)
class Origin:
    """A model in one phase. Its methods take 1-D states between `pressures`."""

    _fluid: BoundFluid
    _candidate: Candidate

    @property
    def spec(self) -> ModelSpec:
        """What is stored of the source's model."""
        return self._candidate.spec

    @property
    def phase(self) -> Phase | None:
        """The phase for which the source answers."""
        return self._candidate.phase

    def stand_in_options(self, *, self_contained: bool = False) -> dict[str, str]:
        """The options that make a stored model its stand-in for as long as the fluid's data is unchanged.

        If the origin is `self_contained`, only it and the phase boundary must be unchanged.
        """
        options = {STANDS_IN_FOR: self._fluid.ranking.fingerprint(self._candidate)}
        if type(self._candidate.model).expected_error_at is not Model.expected_error_at:
            options[stand_ins.ERROR_FROM_ORIGIN] = "yes"
        if not self_contained:
            options[stand_ins.WHOLE_FLUID] = stand_ins.fluid_fingerprint(self._fluid)
        return options

    def pressures(self, T: Array) -> tuple[Array, Array]:
        """The least and greatest pressure in its range and phase; NaN if there is none, or doubt."""
        return _pressures(self._fluid, self._candidate, T, LIQUID_MAX_EXCESS)

    def evaluate(self, T: Array, p: Array) -> Array:
        """NaN where it passes a state on."""
        return choose([self._candidate], States.in_phase(self.phase, T, p))[0]

    def warnings(self, T: Array, p: Array) -> list[str]:
        """Those that its numerics raise. The resolver adds the others to a stand-in's answers too."""
        return self._candidate.model.warnings(T, p)


def origins(fluid: Fluid, property: str) -> list[Origin]:
    """The models behind `property`, best first. For a viscosity, they may give the other kind."""
    exact = bound(fluid).exact_twin
    ranking = exact.ranking
    return [
        Origin(exact, own)
        for candidate in ranking.candidates(property)
        for own in ranking.candidates(candidate.spec.property)
        if own.spec is candidate.spec and own.phase == candidate.phase and not own.densities
    ]


def safe_pressures(spec: ModelSpec, context: ModelContext, edges: Array) -> tuple[Array, Array]:
    """For each step between rising temperatures, two pressures for a guard, or NaN.

    Strictly between them, the resolver would pass every state of that step to the model, with no warning.
    """
    fluid, candidate = bound(context.fluid), Candidate(spec, context.phase, Model)
    # A vapour pressure rises with T, but may jump where one source takes over from another.
    curves = [one for name in stand_ins.PHASE_BOUNDS for one in fluid.ranking.candidates(name)]
    ends = [end for one in curves for end in one.spec.valid_range.T or ()]
    jumps = np.outer([*ends, fluid.phases.critical_temperature], [1 - 2 * ROUNDING, 1 + 2 * ROUNDING]).ravel()
    jumps = jumps[(jumps > edges[0]) & (jumps < edges[-1])]
    with np.errstate(all="ignore"):
        lows, highs = _pressures(fluid, candidate, np.concatenate([edges, jumps]), LIQUID_QUIET_EXCESS)
        count, step = len(edges), np.searchsorted(edges, jumps) - 1
        low, high = (
            np.maximum(lows[: count - 1], lows[1:count]),
            np.minimum(highs[: count - 1], highs[1:count]),
        )
        np.maximum.at(low, step, lows[count:])
        np.minimum.at(high, step, highs[count:])
    safe = low < high
    # The clearance keeps off the saturation line. A limit of the range needs none.
    floor, ceiling = candidate.pressures or (0.0, np.inf)
    low = np.where(low == floor, low * (1 - ROUNDING / 2), low * (1 + CLEARANCE))
    high = np.where(high == ceiling, high * (1 + ROUNDING / 2), high * (1 - CLEARANCE))
    return np.where(safe, low, np.nan), np.where(safe, high, np.nan)


def _pressures(fluid: BoundFluid, candidate: Candidate, T: Array, excess: float) -> tuple[Array, Array]:
    phases, is_liquid = fluid.phases, candidate.phase == "liquid"
    hot = phases.critical_temperature <= T
    boundary = np.full(T.shape, np.nan)
    if phases.curve_span:
        side: Phase = "liquid" if is_liquid else "gas"
        boundary[~hot] = phases.saturation_pressure(T[~hot], side)
        # Past the curve, the pressure at its end is still a bound: a cold liquid's, and a hot gas's.
        end = phases.curve_span[0 if is_liquid else 1]
        if (past := end > T if is_liquid else (end < T) & ~hot).any():
            boundary[past] = phases.saturation_pressure(np.array([end]), side)[0]
    elif (phases.required or phases.usual) == candidate.phase:
        boundary[:] = 0.0 if is_liquid else np.inf
    floor, ceiling = candidate.pressures or (0.0, np.inf)
    if is_liquid:
        boundary[hot | (phases.freezing_point * (1 - ROUNDING) > T)] = np.nan
        low = np.maximum(boundary, floor)
        high = np.full(T.shape, ceiling) if candidate.pressures else boundary + excess
    else:
        low, high = np.full(T.shape, floor), np.minimum(np.where(hot, np.inf, boundary), ceiling)
    coldest, hottest = candidate.spec.valid_range.T or (0.0, np.inf)
    some: Mask = (low < high) & (coldest * (1 - ROUNDING) <= T) & (hottest * (1 + ROUNDING) >= T)
    return np.where(some, low, np.nan), np.where(some, high, np.nan)
