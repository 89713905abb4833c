"""Every built-in fluid in its usual phase: CPU time for each state, as the median and the five slowest."""

import statistics
import sys
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from harness import Row, per_call, seconds
from peers import Peer, peer_of

import fluidbase as fb

CALLS, STATES, PEER_STATES, SLOWEST = 40, 5_000, 200, 5
# An array is cut to about this many seconds, by the time of one call.
ARRAY_SECONDS = 0.01
ROOM_TEMPERATURE, WINDOW = 293.15, 40.0
FRACTIONS = (0.2, 0.1, 0.05, 0.4, 0.02, 0.6, 0.9, 0.005)


@dataclass(frozen=True)
class Timing:
    name: str
    kind: str
    ours: float
    peer: str
    theirs: float | None


def everyday_states(fluid: fb.Fluid, property: str) -> tuple[np.ndarray, np.ndarray] | None:
    """Random states at 1 to 2 bar, among the 40 K nearest to 20 °C at which the fluid answers."""
    grid = np.arange(20.0, 1000.0)
    grid = grid[np.argsort(np.abs(grid - ROOM_TEMPERATURE))]
    for some in (grid[: int(WINDOW)], grid[:200], grid):
        values = fluid.evaluate(property, some[:, np.newaxis], [1e5, 2e5], on_error="nan").values
        if (answered := some[np.isfinite(values).all(axis=1)]).size:
            break
    else:
        return None
    near = answered[np.abs(answered - answered[0]) <= WINDOW]
    random = np.random.default_rng(0)
    return random.uniform(near.min(), near.max(), STATES), random.uniform(1e5, 2e5, STATES)


def bound(name: str) -> Iterator[fb.Fluid]:
    """The ways to bind a fluid; a solution has one for each of some fractions."""
    info = fb.info(name)
    if None in info.parameters.values():
        return
    if info.kind != "solution" or info.default_mass_fraction is not None:
        yield fb.fluid(name, phase=info.phase)
        return
    for basis in ("mass_fraction", "volume_fraction"):
        for fraction in FRACTIONS:
            try:
                yield fb.fluid(name, **{basis: fraction})
            except fb.InputError:
                break


def work_for(name: str) -> tuple[fb.Fluid, str, np.ndarray, np.ndarray] | None:
    """Its viscosity, or else its density."""
    for property in ("viscosity", "density"):
        for fluid in bound(name):
            if property in fluid.properties and (states := everyday_states(fluid, property)):
                T, p = states
                answered = np.isfinite(fluid.evaluate(property, T[:500], p[:500], on_error="nan").values)
                if answered.all():
                    return fluid, property, T, p
                if answered.sum() >= CALLS:
                    return fluid, property, T[:500][answered], p[:500][answered]
    return None


def timings(fluid: fb.Fluid, property: str, T: np.ndarray, p: np.ndarray) -> tuple[Timing, Timing]:
    method: Callable = getattr(fluid, property)
    one = per_call(method, T, p, CALLS, repeat=3)
    count = min(len(T), max(PEER_STATES, int(ARRAY_SECONDS / one)))
    many = seconds(lambda: method(T[:count], p[:count], on_error="nan"), per=count, repeat=2)
    peer: Peer = peer_of(fluid, property, T[:PEER_STATES], p[:PEER_STATES])
    kind = fluid.info.kind
    return (
        Timing(fluid.name, kind, one, peer.name, peer.one_call),
        Timing(fluid.name, kind, many, peer.name, peer.on_array),
    )


def summary(work: str, found: list[Timing]) -> Iterator[Row]:
    groups = {"all": found} | {kind: [one for one in found if one.kind == kind] for kind in kinds(found)}
    for label, group in groups.items():
        if paired := sorted((one for one in group if one.theirs), key=ratio):
            middle = paired[len(paired) // 2]
            what = f"{work}, the median ratio of {len(paired)} fluids, {label}: {middle.name}"
            yield Row(what, middle.ours, middle.peer, middle.theirs)
    yield Row(f"{work}, the median time of {len(found)} fluids", statistics.median(one.ours for one in found))
    behind = sum(ratio(one) > 1 for one in found if one.theirs)
    yield Row(f"{work}, slower than the peer", behind, unit="fluids")
    for one in sorted(found, key=lambda one: -one.ours)[:SLOWEST]:
        yield Row(f"{work}, among the slowest: {one.name}", one.ours, one.peer, one.theirs)
    worst = max((one for one in found if one.theirs), key=ratio)
    yield Row(f"{work}, the worst ratio: {worst.name}", worst.ours, worst.peer, worst.theirs)


def kinds(found: list[Timing]) -> list[str]:
    return sorted({one.kind for one in found})


def ratio(timing: Timing) -> float:
    return timing.ours / timing.theirs


def walk() -> Iterator[tuple[Timing, Timing]]:
    with warnings.catch_warnings(action="ignore"):
        for match in fb.search(kind="fluid"):
            if work := work_for(match.name):
                yield timings(*work)


def run() -> Iterator[Row]:
    calls, arrays = zip(*walk(), strict=True)
    yield from summary("One call", list(calls))
    yield from summary("An array", list(arrays))


if __name__ == "__main__":
    # For tuning: a line for each fluid, in µs.
    for call, array in walk():
        figures = (call.ours, call.theirs, array.ours, array.theirs)
        cells = [f"{1e6 * (figure or np.nan):.3f}" for figure in figures]
        sys.stdout.write("\t".join([*cells, call.kind, call.name, call.peer]) + "\n")
