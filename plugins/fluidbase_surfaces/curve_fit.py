"""Fits a saturation pressure, halving each piece until it is close enough."""

import numpy as np

from fluidbase.plugin import Array, Origin, Span
from fluidbase_surfaces.fits import Fit, chebyshev_points

# A hundredth of the band within which a state counts as saturated.
TOLERANCE = 1e-8
_DEGREE = 8
_MAX_HALVINGS = 30
_MAX_TRIALS = 1000
_NODES, _CHECKS = chebyshev_points(_DEGREE + 1), chebyshev_points(6 * _DEGREE)


def fit_curve(origin: Origin, span: Span) -> Fit | None:
    """Each piece goes through the origin's values at its ends, so the curve has no steps."""
    pieces: list[tuple[Span, Array, float]] = []
    waiting, shortest = [span], (span[1] - span[0]) / 2**_MAX_HALVINGS
    for _ in range(_MAX_TRIALS):
        if not waiting:
            break
        start, end = waiting.pop(0)
        offsets = (end - start) * np.concatenate([_NODES, _CHECKS])
        T, p = np.minimum(start + offsets, end), np.full(offsets.shape, np.nan)
        values = origin.evaluate(T, p)
        if np.isnan(values).all():
            continue
        if not np.isnan(values).any() and not origin.warnings(T, p):
            terms = np.linalg.solve(np.vander(_NODES), values[: _DEGREE + 1]).astype(float)
            terms /= (end - start) ** np.arange(_DEGREE, -1, -1)
            error = float(np.abs(np.polyval(terms, T - start) / values - 1).max())
            if error < TOLERANCE / 2:
                pieces.append(((start, end), terms, error))
                continue
        if end - start > shortest:
            waiting += [(start, (start + end) / 2), ((start + end) / 2, end)]
    if not pieces:
        return None
    ends, polynomials, errors = zip(*sorted(pieces, key=lambda piece: piece[0]), strict=True)
    arrays = {"pieces": np.array(ends), "terms": np.array(polynomials)}
    covered = sum(end - start for start, end in ends) / (span[1] - span[0])
    return Fit(origin, {"T": span}, {}, arrays, max(errors), covered)
