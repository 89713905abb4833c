"""A model record's range, points and coefficients as rows in SI, checked on the way."""

import base64
import binascii
import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from fluidbase.basics.properties import PROPERTIES
from fluidbase.errors import InputError
from fluidbase.records import ArrayRecord, ModelRecord
from fluidbase.units import from_unit, to_si

# Each variable's dimension, the prefix of its range's columns, and its column among the points.
_VARIABLES = {
    "T": ("temperature", "t", "temperature"),
    "p": ("pressure", "p", "pressure"),
    "mass_fraction": ("dimensionless", "fraction", "fraction"),
    "volume_fraction": ("dimensionless", "fraction", "fraction"),
}
_NO_RANGE = dict.fromkeys(
    ("t_min", "t_max", "p_min", "p_max", "fraction_min", "fraction_max", "fraction_basis")
)


def model_rows(
    record: ModelRecord, property: str
) -> tuple[dict[str, Any], dict[str, Iterable[dict[str, Any]]]]:
    """The model's range columns, and its rows in other tables."""
    spans, points = _points(record, property) if record.points else ({}, [])
    for name, ends in record.range.items():
        dimension, label = _VARIABLES[name][0], f"the range of {name}"
        spans[name] = to_si(ends[0], dimension, label), to_si(ends[1], dimension, label)
    if "T" in PROPERTIES[property].variables and "T" not in spans:
        raise InputError(f"a model of {property} needs a range of T, or points along T")
    columns: dict[str, Any] = dict(_NO_RANGE)
    for variable, (low, high) in spans.items():
        prefix = _VARIABLES[variable][1]
        if not 0 <= low <= high or (variable == "T" and low == 0) or (prefix == "fraction" and high > 1):
            raise InputError(f"the range of {variable}, {low:g} to {high:g} in SI, is impossible")
        columns |= {f"{prefix}_min": low, f"{prefix}_max": high}
        if prefix == "fraction":
            columns["fraction_basis"] = variable
    return columns, {
        "data_points": points,
        "coefficients": [{"name": name, "value": value} for name, value in record.coefficients.items()],
        "coefficient_arrays": [_array(name, array) for name, array in record.arrays.items()],
    }


def _points(
    record: ModelRecord, property: str
) -> tuple[dict[str, tuple[float, float]], Iterable[dict[str, Any]]]:
    width = len(record.axes) + 1
    printed = np.array([row[:width] for row in record.points], dtype=float)
    flags = [row[width] if len(row) > width else None for row in record.points]
    sound = np.array([flag is None for flag in flags])
    entry = PROPERTIES[property]
    with np.errstate(all="ignore"):
        values = from_unit(printed[:, -1], record.unit or "", entry.dimension)
    _require(
        np.isfinite(values) & (entry.signed | (values > 0) | ~sound), f"its {entry.label} is not positive"
    )
    nothing = [None] * len(flags)
    columns: dict[str, list[Any]] = {"temperature": nothing, "pressure": nothing, "fraction": nothing}
    spans: dict[str, tuple[float, float]] = {}
    for axis, written in zip(record.axes, printed.T, strict=False):
        dimension, _, column = _VARIABLES[axis.name]
        si = from_unit(written, axis.unit, dimension)
        possible = (si >= 0) & (si <= 1) if column == "fraction" else (si > 0) & np.isfinite(si)
        _require(possible, f"its {axis.name} is impossible")
        columns[column] = si.tolist()
        covered = si[sound] if sound.any() else si
        spans[axis.name] = float(covered.min()), float(covered.max())
    if len({tuple(state) for state in printed[sound, :-1].tolist()}) < sound.sum():
        raise InputError("two points have the same state; flag or drop one")
    columns |= {"value": values.tolist(), "printed": printed[:, -1].tolist(), "flag": flags}
    return spans, (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))


def _require(holds: Any, complaint: str) -> None:
    if not holds.all():
        raise InputError(f"point {int(np.argmin(holds)) + 1}: {complaint}")


def _array(name: str, array: ArrayRecord) -> dict[str, Any]:
    try:
        data = base64.b64decode(array.base64)
    except (binascii.Error, ValueError):
        raise InputError(f"the array {name!r} is not base64") from None
    if len(data) != 8 * math.prod(array.shape):
        raise InputError(f"the array {name!r} does not fill its shape {array.shape}")
    return {"name": name, "shape": array.shape, "data": data}
