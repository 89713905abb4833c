"""How near a dew or bubble point a state may be and still count as one phase. These are our own choices."""

from typing import Any

import numpy as np

from fluidbase.plugin import Phase

# How many kelvin the dew point may be off at low pressure, at 20 bar, and from 70 bar on.
_PRESSURES, _KELVINS = np.array([0.0, 20e5, 70e5]), np.array([1.0, 3.0, 5.0])
# The same where two vapours' affinity is unknown.
UNKNOWN_PAIR_MARGIN = 10.0
# More than the table of bubble pressures is off, so that the saturated liquid counts as one phase.
BUBBLE_TOLERANCE = 1.005
# Within this share, a pressure is the very one that a quality of 0 or 1 asks for.
SATURATED = 1e-6


def dew_margin(p: Any, has_unknown_pair: bool) -> Any:
    """In K, at one pressure or an array of them."""
    return UNKNOWN_PAIR_MARGIN + 0 * p if has_unknown_pair else np.interp(p, _PRESSURES, _KELVINS)


def bubble_margin(has_unknown_pair: bool) -> float:
    """The factor by which the bubble pressure may be too low."""
    return 1.5 if has_unknown_pair else 1.15


def too_near(phase: Phase) -> str:
    edge, other = ("bubble", "vapour") if phase == "liquid" else ("dew", "liquid")
    return f"the mixture is too near its {edge} point to rule out {other}; the value is that of one phase"


def may_freeze(name: str) -> str:
    return f"{name} may freeze out of the mixture; the value is that of one phase"
