"""Finds single points that are far off their neighbours. Every limit here is our own choice."""

import numpy as np

from fluidbase.plugin import PROPERTIES, Array, Mask
from fluidbase_imports.series import Series

# How far off its neighbours' line a point must be, as a factor: inside a table, and at its ends.
_SPIKES = {"density": 1.02, "vapor_pressure": 2.0}
_SPIKE, _END_SPIKE = 1.15, 4.0
_REACH, _NOTHING = 3, np.full(1, np.nan)


def find_spikes(series: Series) -> Mask:
    """Points far off the line through their neighbours, where the table is smooth without them."""
    spikes = np.zeros(series.values.size, bool)
    variable = next((name for name in ("T", "p") if series.varies(name)), None)
    if variable is None or PROPERTIES[series.property].signed:
        return spikes
    order, lines = series.along(variable)
    axis = series.axes[variable][order]
    x, y = -1 / axis if variable == "T" else np.log(axis), np.log(series.values[order])

    # For each shift, the place of that neighbour on the same line; past its end, that of an added NaN.
    places = np.arange(x.size) + np.arange(-_REACH, _REACH + 1)[:, np.newaxis]
    is_neighbour = (places >= 0) & (places < x.size) & (lines[places % x.size] == lines)
    places[~is_neighbour] = x.size

    def shifted(values: Array, by: int) -> Array:
        moved: Array = np.concatenate([values, _NOTHING])[places[_REACH + by]]
        return moved

    def off(point: int, one: int, other: int) -> Array:
        (x0, x1, x2), (y0, y1, y2) = ([shifted(v, by) for by in (point, one, other)] for v in (x, y))
        distance: Array = np.abs(y0 - y1 - (y2 - y1) * (x0 - x1) / (x2 - x1))
        return distance

    with np.errstate(all="ignore"):
        limit, miss = np.log(_SPIKES.get(series.property, _SPIKE)), off(0, -1, 1)
        before, after = y - shifted(y, -1), y - shifted(y, 1)
        is_peak = (before * after > 0) & (np.fmin(np.abs(before), np.abs(after)) > limit)
        roughness = np.fmax(off(-1, -2, 1), off(1, -1, 2))
        stands_out = ~(miss < np.fmax(shifted(miss, -1), shifted(miss, 1)))
        is_inside = ~np.isnan(shifted(y, -2) + shifted(y, 2))
        found = stands_out & (is_peak | (is_inside & (miss > limit) & (miss > 6 * roughness)))
        for way in (1, -1):
            is_end = np.isnan(shifted(y, -way)) & (off(2 * way, way, 3 * way) < limit)
            step = np.abs(shifted(y, way) - shifted(y, 2 * way))
            at_end = is_end & (off(0, way, 2 * way) > np.fmax(np.log(_END_SPIKE), 2 * step))
            found = (found & ~(shifted(at_end.astype(float), -way) > 0)) | at_end
    spikes[order] = found
    return spikes
