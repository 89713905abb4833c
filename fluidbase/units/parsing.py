"""Numbers, text with a unit and pint quantities, to SI and back."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from fluidbase.basics.names import pick
from fluidbase.basics.properties import STANDARD_PRESSURE
from fluidbase.errors import InputError, UnitError
from fluidbase.units import table
from fluidbase.units.lookup import MAX_TEXT_LENGTH, is_unit, unit_of
from fluidbase.units.numerals import split_quantity
from fluidbase.units.spellings import AmbiguousUnit, tidy
from fluidbase.units.standard_volumes import standard_volume_flow

_PLAIN_DIGITS = "0123456789.+-"
# Numbers that need no second look: "2,5", "1e5", "2 000". With three digits after it, a comma is in doubt.
_CLEAR_NUMBER = re.compile(
    r" *([+-]?(?:[1-9]\d{0,2}(?: \d{3})+|\d*)(?:\.\d*|,\d\d?|,\d{4,})?(?:[eE][+-]?\d\d?)?)( *[^\d\s.,].*)",
    re.ASCII,
)
_MAX_ENDINGS = 2048
# By dimension and by the text after plain digits, the scale and offset of each unit that has been read.
ENDINGS: dict[str, dict[str, tuple[float, float]]] = defaultdict(dict)


def to_si(value: Any, dimension: str, name: str = "") -> float:
    """One finite value in SI. A number is SI already; text must carry its unit."""
    if type(value) is float and math.isfinite(value):
        return value
    if isinstance(value, str):
        if len(value) <= MAX_TEXT_LENGTH:
            ending = value.lstrip(_PLAIN_DIGITS)
            try:
                if known := ENDINGS[dimension].get(ending):
                    return float(value[: -len(ending)]) * known[0] + known[1]
                clear = _CLEAR_NUMBER.fullmatch(value)
                if clear and (known := ENDINGS[dimension].get(clear[2])):
                    return float(clear[1].replace(",", ".").replace(" ", "")) * known[0] + known[1]
            except ValueError:
                pass
        result: Any = _read_text(value, dimension, name)
    else:
        result = to_si_array(value, dimension, name)
    if np.ndim(result) or not math.isfinite(result):
        raise InputError(f"{name or dimension} must be one finite value, not {value!r:.80}")
    return float(result)


def _read_text(text: str, dimension: str, name: str) -> Any:
    kind = pick("dimension", dimension, table.DIMENSIONS)
    number, unit = split_quantity(text)
    if not unit:
        if kind.si != "dimensionless":
            label = name or dimension.replace("_", " ")
            raise UnitError(f"{label} {text!r} has no unit; write it like {kind.example!r}")
        return number
    conversion = unit_of(unit, dimension)
    # Only an ending that is all unit means the same after any digits: "e5 Pa" and " ft 6 in" do not.
    ending = clear[2] if (clear := _CLEAR_NUMBER.fullmatch(text)) else ""
    is_all_unit = tidy(ending) == unit and not unit[0].isdigit()
    if is_all_unit and not conversion.curve and len(ENDINGS[dimension]) < _MAX_ENDINGS:
        ENDINGS[dimension][ending] = conversion.scale, conversion.offset
    return from_unit(number, unit, dimension)


def to_si_array(value: Any, dimension: str, name: str = "") -> NDArray[np.float64]:
    """Any shape of numbers, texts or pint quantities in SI. NaN passes through."""
    label = name or dimension.replace("_", " ")
    kind = pick("dimension", dimension, table.DIMENSIONS)
    if isinstance(value, str):
        return np.asarray(to_si(value, dimension, name))
    if _is_pint(value):
        if "barrel" in dict(value.unit_items()):
            raise UnitError(f"{label}: pint's barrel is 31.5 gal; use its oil_barrel, or the text 'bbl'")
        if dimension == "temperature_difference":
            value = value - type(value)(0, value.units)
        try:
            return np.asarray(value.to(re.sub(r"(?<=[A-Za-z])(?=\d)", "**", kind.si)).magnitude, dtype=float)
        except TypeError as error:
            raise UnitError(f"{label}: {error}") from None
    try:
        if isinstance(value, Decimal | Fraction) or type(value) is int:
            return np.asarray(float(value))
        if isinstance(value, list | tuple):
            if all(type(item) in (float, int) for item in value):
                return np.array(value, dtype=float)
            return np.array(
                [np.nan if item is None else to_si_array(item, dimension, name) for item in value]
            )
        if np.ma.isMaskedArray(value):
            value = np.ma.filled(value.astype(float), np.nan)
        array = np.asarray(value)
        if array.dtype.kind in "fiu":
            return array.astype(float, copy=False)
        if array.dtype.kind in "UO" and array.ndim:
            return to_si_array(array.tolist(), dimension, name)
    except (UnitError, InputError):
        raise
    except OverflowError:
        raise InputError(f"{label} is too large a number") from None
    except ValueError:
        raise InputError(f"{label} is not a rectangular array of numbers") from None
    raise InputError(f"{label} must be a number in SI or text like {kind.example!r}, not {value!r:.80}")


def from_unit(value: Any, unit: str, dimension: str) -> Any:
    """A number or array given in `unit`, in SI."""
    try:
        return unit_of(unit, dimension).to_si(value)
    except (ZeroDivisionError, OverflowError):
        raise InputError(f"{value!r:.80} {unit} has no finite value in SI") from None


def to_unit(value: Any, unit: str, dimension: str) -> Any:
    """An SI number or array in `unit`."""
    converted = unit_of(unit, dimension).from_si(value)
    return float(converted) if np.ndim(converted) == 0 else converted


@dataclass(frozen=True)
class Flow:
    """A flow in kg/s, m³/s or mol/s. A standard volume is measured at `temperature` and `pressure`.

    `may_be_standard` marks a volume flow in cfm or cfh, which for a compressed gas often means scfm.
    """

    value: float
    kind: Literal["mass", "volume", "standard_volume", "molar"] = "mass"
    temperature: float | None = None
    pressure: float | None = None
    may_be_standard: bool = field(default=False, compare=False, repr=False)


_FLOW_KINDS: dict[str, Literal["mass", "volume", "molar"]] = {
    "mass_flow": "mass",
    "volume_flow": "volume",
    "molar_flow": "molar",
}
# Those of ENDINGS that a flow's text has been read with, and that raise no doubt.
_FLOW_ENDINGS: dict[str, set[str]] = {dimension: set() for dimension in _FLOW_KINDS}
_REFERENCE_STATE = re.compile(r"(.+?) ?\(?(?:@|\bat |\bbei )(.+?)(?:(?:, | and | und )(.+?))?\)?")
_CUBIC_FEET_OF_GAS = re.compile(
    r"cf[mh]|(?:cf|ft\^?3|cu(?:bic)?[ .]*f\w+\.?) ?(?:/|per) ?[mh].*", re.IGNORECASE
)


def to_flow(value: Any, name: str = "flow") -> Flow:
    """A mass flow, an actual or standard volume flow, or a molar flow. A number is in kg/s.

    A standard volume may name its own reference state: "500 scfm at 70 degF and 14.7 psia".
    """
    if isinstance(value, Flow):
        return value
    if isinstance(value, str) and (flow := _flow_in_text(value, name)):
        return flow
    for dimension, kind in _FLOW_KINDS.items():
        try:
            return Flow(to_si(value, dimension, name), kind)
        except AmbiguousUnit:
            raise
        except UnitError:
            continue
    examples = "'2 kg/s', '10 L/s', '500 Nm3/h' or '100 kmol/h'"
    raise UnitError(f"{name} {value!r:.80} needs a unit of flow, like {examples}")


def _flow_in_text(text: str, name: str) -> Flow | None:
    ending = text.lstrip(_PLAIN_DIGITS)
    for dimension, kind in _FLOW_KINDS.items():
        if ending in _FLOW_ENDINGS[dimension]:
            return Flow(to_si(text, dimension, name), kind)
    number, unit = split_quantity(text)
    for dimension, kind in _FLOW_KINDS.items():
        if is_unit(unit, dimension):
            doubtful = bool(_CUBIC_FEET_OF_GAS.fullmatch(unit))
            flow = Flow(to_si(text, dimension, name), kind, may_be_standard=doubtful)
            if not doubtful and ending in ENDINGS[dimension]:
                _FLOW_ENDINGS[dimension].add(ending)
            return flow
    state = _REFERENCE_STATE.fullmatch(unit)
    standard = standard_volume_flow(state[1] if state else unit)
    if not standard:
        return None
    size, temperature = standard
    pressure = STANDARD_PRESSURE
    if state:
        temperature = to_si(state[2], "temperature", "the reference temperature")
        pressure = to_si(state[3] or pressure, "pressure", "the reference pressure")
    return Flow(to_si(number * size, "volume_flow", name), "standard_volume", temperature, pressure)


def _is_pint(value: Any) -> bool:
    return hasattr(value, "magnitude") and hasattr(value, "dimensionality")
