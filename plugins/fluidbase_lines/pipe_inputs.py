"""The keys of the calculation "pipe", any of which may be an array."""

import math
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple, Self, get_args

import numpy as np
from pydantic import Field, ModelWrapValidatorHandler, model_validator

from fluidbase import FluidbaseError, InputError
from fluidbase.hydraulics import Bounds
from fluidbase.inputs import Quantity
from fluidbase.plugin import Array
from fluidbase.units import Flow, to_flow, to_si_array
from fluidbase_lines.conditions import Givens
from fluidbase_lines.elements.pipe_keys import PipeKeys

MAX_POINTS = 2_000_000
_SINGLE = (float, str, int, dict)
_NEVER_ARRAYS = ("fluid", "columns", "on_error", "insulation")
_FLOWS = ("flow", "mass_flow", "volume_flow")


class Sweep(NamedTuple):
    """The keys as `written`, and flat arrays of the broadcast `shape` for those that vary.

    `values` are as given. `numbers` are in SI, and NaN where a key's bounds refuse them; they are None if
    some key's values are no plain quantities.
    """

    written: dict[str, Any]
    shape: tuple[int, ...]
    values: dict[str, Any]
    numbers: dict[str, Array] | None

    def point(self, index: int) -> dict[str, Any]:
        """The keys of one pipe."""
        own = {key: values[index : index + 1].tolist()[0] for key, values in self.values.items()}
        return self.written | own | {"on_error": "raise"}


class PipeInputs(PipeKeys, Givens):
    """Give the fluid and its temperature, the length, a diameter or size, a material or roughness, and two
    of flow, inlet_pressure and outlet_pressure. A liquid needs only the flow, or its loss. Lists or arrays
    in place of numbers broadcast, and give arrays.
    """

    on_error: Literal["raise", "nan"] = Field(
        "raise", description="With nan, a refused pipe has NaN figures."
    )

    @property
    def sweep(self) -> Sweep | None:
        """Where there is one, the fields that it varies hold placeholders."""
        # pydantic's private attributes would slow every single pipe.
        return vars(self).get("_sweep")

    @model_validator(mode="wrap")
    @classmethod
    def _with_arrays(cls, written: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(written, dict):
            return validate(written)
        varied = [
            key for key, value in written.items() if not isinstance(value, _SINGLE) and _is_many(key, value)
        ]
        if not varied and written.get("on_error") != "nan":
            return validate(written)
        sweep, placeholders = _read_sweep(written, varied)
        keys = validate(written | placeholders)
        vars(keys)["_sweep"] = sweep
        return keys


def _is_many(key: str, value: Any) -> bool:
    if key in _NEVER_ARRAYS or key not in PipeInputs.model_fields:
        return False
    return isinstance(value, list | tuple) or bool(getattr(value, "shape", ()))


def _read_sweep(written: dict[str, Any], varied: list[str]) -> tuple[Sweep, dict[str, Any]]:
    values, numbers, placeholders = {}, {}, {}
    for key in varied:
        try:
            numbers[key], values[key], placeholders[key] = _quantities(key, written[key])
        except FluidbaseError:
            values[key] = np.array(written[key], dtype=object)
            placeholders[key] = next(iter(values[key].flat), None)
    try:
        shape = np.broadcast_shapes(*(array.shape for array in values.values()))
    except ValueError:
        shapes = ", ".join(f"{key} {array.shape}" for key, array in values.items())
        raise InputError(f"the arrays do not broadcast; their shapes are {shapes}") from None
    if math.prod(shape) > MAX_POINTS:
        raise InputError(f"there are more pipes than the limit of {MAX_POINTS}; split the arrays")

    def flat(arrays: dict[str, Any]) -> dict[str, Any]:
        return {key: np.broadcast_to(array, shape).reshape(-1) for key, array in arrays.items()}

    return Sweep(
        written, shape, flat(values), flat(numbers) if len(numbers) == len(varied) else None
    ), placeholders


def _quantities(key: str, given: Any) -> tuple[Array, Any, Any]:
    """A key's numbers within its bounds, its values for single pipes, and one value that it accepts."""
    if key in _FLOWS:
        return _flows(key, given)
    field = PipeInputs.model_fields[key]
    marks = [*field.metadata, *_marks(field.annotation)]
    quantity = next((mark for mark in marks if isinstance(mark, Quantity)), None)
    bounds = next((mark for mark in marks if isinstance(mark, Bounds)), None)
    if quantity is None or bounds is None:
        raise InputError(f"{key} is no quantity")
    values = to_si_array(given, quantity.dimension, key)
    numbers = np.where((values >= bounds.low) & (values <= bounds.high), values, np.nan)
    return numbers, values, 0.0 if key == "rise" else bounds.high


def _flows(key: str, given: Any) -> tuple[Array, Any, Flow]:
    """All by mass, or all by volume. A bare number is as for one pipe."""
    kind = _kind_of_flows(key, given)
    if kind not in ("mass", "volume"):
        raise InputError(f"{key} is no plain flow")
    values = to_si_array(given, f"{kind}_flow", key)
    if key == "flow" and kind == "volume":
        as_given = np.array([Flow(value, "volume") for value in values.flat], dtype=object).reshape(
            values.shape
        )
    else:
        as_given = values
    return (
        np.where(np.abs(values) <= 1e9, values, np.nan),
        as_given,
        Flow(1.0, "mass" if kind == "mass" else "volume"),
    )


def _kind_of_flows(key: str, given: Any) -> str:
    bare = "volume" if key == "volume_flow" else "mass"
    if hasattr(given, "units"):
        return to_flow(1.0 * given.units).kind
    if getattr(given, "dtype", np.dtype(object)).kind in "fiu":
        return bare
    items = np.array(given, dtype=object).flat
    kinds = {to_flow(one).kind if isinstance(one, str) or hasattr(one, "units") else bare for one in items}
    return kinds.pop() if len(kinds) == 1 else "mixed"


def _marks(annotation: Any) -> Iterator[Any]:
    for part in get_args(annotation):
        yield part
        yield from _marks(part)
