"""Functions of a plain float or an array. NumPy's own take longer for one float than a whole equation."""

import math
from typing import Any

import numpy as np

# A float or an array of them.
Values = Any


def log(x: Values) -> Values:
    if type(x) is float:
        return math.log(x) if x > 0 else math.nan
    return np.log(x)


def cbrt(x: Values) -> Values:
    return math.cbrt(x) if type(x) is float else np.cbrt(x)


def at_least(x: Values, least: float) -> Values:
    """NaN counts as less."""
    if type(x) is float:
        return x if x > least else least
    return np.fmax(x, least)


def at_most(x: Values, most: float) -> Values:
    """NaN counts as more."""
    if type(x) is float:
        return x if x < most else most
    return np.fmin(x, most)


def polynomial(x: Values, terms: Any) -> Values:
    """With the highest power first."""
    values = 0.0
    for term in terms:
        values = values * x + term
    return values


def only_where(holds: Any, x: Values) -> Values:
    """NaN elsewhere."""
    if type(x) is float:
        return x if holds else math.nan
    return np.where(holds, x, np.nan)
