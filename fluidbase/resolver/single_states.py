"""The fast path for one state whose phase the guard can tell."""

import warnings
from collections.abc import Callable
from math import floor, inf
from typing import Any

from numpy import array, column_stack, ndarray

from fluidbase.basics.properties import STANDARD_PRESSURE
from fluidbase.errors import FluidbaseWarning, warn
from fluidbase.kernel.choice import COMPILED
from fluidbase.resolver.guard import PhaseGuard
from fluidbase.resolver.lanes import Lane, plain
from fluidbase.units import choice, restate
from fluidbase.units.parsing import ENDINGS

ON_ERROR = ("raise", "nan")


def single_state_function(
    liquid: list[Lane],
    gas: list[Lane],
    guard: PhaseGuard,
    least: float,
    boils_by_default: bool,
    otherwise: Callable[..., Any] | None,
) -> Callable[..., Any]:
    """A function of T and p as users give them, which asks the lanes.

    With `otherwise`, it returns the value and raises its warnings, or else passes the call on. Without, it
    returns the value, its lane and the state in SI, or else None.
    """
    # One closure over plain lists and floats: a solver's loop feels every call and attribute look-up.
    slope, offset, freezing, critical = guard.slope, guard.offset, guard.freezing, guard.critical
    liquid_above, gas_below = guard.liquid_above.tolist(), guard.gas_below.tolist()
    last_step = float(len(liquid_above) - 1)
    nothing: list[Lane] = []

    def call(T: Any, p: Any = None, quality: Any = None, on_error: str = "raise") -> Any:
        if quality is not None or on_error not in ON_ERROR or type(T) is ndarray:
            return otherwise(T, p, quality, on_error) if otherwise else None
        at_T = T if type(T) is float else plain(T, "temperature", "T")
        at_p = p if type(p) is float else STANDARD_PRESSURE if p is None else plain(p, "pressure", "p")
        x = at_T * slope + offset
        step = floor(x) if 0.0 < x < last_step else 0 if x <= 0.0 else -1
        if at_p > liquid_above[step] and freezing <= at_T < critical:
            lanes = liquid
        elif (at_p < gas_below[step] or critical <= at_T) and not (p is None and boils_by_default):
            lanes = gas
        else:
            lanes = nothing
        for lane in lanes:
            if lane.cold <= at_T <= lane.hot and lane.low <= at_p <= lane.high:
                try:
                    value = lane.value(at_T, at_p)
                    has_value = least < value < inf
                except Exception:
                    break  # The full resolver meets the same fault, and names the model that has it.
                if not has_value:
                    continue
                if otherwise is None:
                    return value, lane, at_T, at_p
                if lane.warnings:
                    for text in lane.warnings(at_T, at_p):
                        warn(restate(text))
                return value
        return otherwise(T, p, quality, on_error) if otherwise else None

    if not (COMPILED and otherwise):
        return call
    # The compiled twin takes positional numbers and known texts. It leaves other forms to `call`.
    figures = [slope, offset, freezing, critical, least, STANDARD_PRESSURE, boils_by_default]
    boundaries = column_stack([guard.liquid_above, guard.gas_below])
    boxes = [(own is liquid, one.cold, one.hot, one.low, one.high) for own in (liquid, gas) for one in own]
    packed = (array(numbers, float).tobytes() for numbers in (figures, boundaries, boxes))
    endings = ENDINGS["temperature"], ENDINGS["pressure"]
    warning = warnings.warn, FluidbaseWarning, restate, choice.units_of_block, choice.VARIABLE
    twin: Callable[..., Any] = COMPILED.Lanes(*packed, (*liquid, *gas), *warning, call, *endings).at
    return twin
