"""The states within a range at which a model is in its own range and phase."""

from collections.abc import Sequence

import numpy as np

from fluidbase.plugin import Array, Mask, Origin, Span

_COARSE, _FINE = 13, 4096


def own_part(origin: Origin, T: Span, p: Span) -> tuple[Span, Span] | None:
    own = origin.spec.valid_range
    T, p = (
        (max(asked[0], limit[0]), min(asked[1], limit[1])) if limit else asked
        for asked, limit in ((T, own.T), (p, own.p))
    )
    span = occupied(origin, T, p, _FINE) if T[0] < T[1] and p[0] < p[1] else None
    return span and (span, p)


def needed_part(origin: Origin, better: Sequence[Origin], T: Span, p: Span) -> tuple[Span, Span] | None:
    """The part of the range where, by a coarse grid, it has values and no better model has."""
    spans = own_part(origin, T, p)
    if spans is None or not better:
        return spans
    along = np.linspace(0, 1, _COARSE)
    at_T, at_p = states(origin, *spans, *grid(along))
    left: Mask = np.isfinite(at_p)
    for model in (*better, origin):
        low, high = model.pressures(at_T)
        values, asked = np.full(left.shape, np.nan), left & (low <= at_p) & (at_p <= high)
        if asked.any():
            values[asked] = model.evaluate(at_T[asked], at_p[asked])
        left &= np.isnan(values) != (model is origin)
    if not left.any():
        return None
    (cold, hot), step = spans[0], (spans[0][1] - spans[0][0]) / (_COARSE - 1)
    return (max(cold, at_T[left].min() - step), min(hot, at_T[left].max() + step)), spans[1]


def limits(origin: Origin, T: Array, p: Span) -> tuple[Array, Array]:
    low, high = origin.pressures(T)
    return np.maximum(low, p[0]), np.minimum(high, p[1])


def occupied(origin: Origin, span: Span, p: Span, probes: int) -> Span | None:
    """The longest stretch of `span` with states of the origin's at these pressures."""

    def inside(T: Array) -> Mask:
        low, high = limits(origin, T, p)
        return low < high

    def last_inside(known: float, beyond: float) -> float:
        for _ in range(6):
            T = np.linspace(known, beyond, 33)
            first_out = int(np.argmin(inside(T)))
            known, beyond = T[first_out - 1], T[first_out]
        return float(known)

    T = np.linspace(*span, probes)
    runs = np.flatnonzero(np.diff(inside(T), prepend=False, append=False)).reshape(-1, 2)
    if not len(runs):
        return None
    first, end = runs[np.argmax(runs[:, 1] - runs[:, 0])]
    low = last_inside(T[first], T[first - 1]) if first else span[0]
    high = last_inside(T[end - 1], T[end]) if end < probes else span[1]
    return (low, high) if high > low * (1 + 1e-7) else None


def grid(shares: Array) -> tuple[Array, Array]:
    return np.repeat(shares, len(shares)), np.tile(shares, len(shares))


def states(origin: Origin, span: Span, pressures: Span, u: Array, v: Array) -> tuple[Array, Array]:
    """Maps the unit square onto the part of a range that is in phase, with the saturation line."""
    T = np.minimum(span[0] + u * (span[1] - span[0]), span[1])
    low, high = limits(origin, T, pressures)
    low = np.maximum(low, 1e-5 * high)
    return T, np.minimum(low + v * (high - low), high)
