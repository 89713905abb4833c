"""Where a component may freeze out of a gas. Below its triple point, the solid comes before the liquid."""

import math

import numpy as np

from fluidbase.plugin import Array, Mask
from fluidbase_mixtures.components import Component
from fluidbase_mixtures.constants import WATER
from fluidbase_mixtures.samples import samples_of

# The heat of sublimation over that of vaporization. The first is our own choice, a little above carbon
# dioxide's; the second is a little above that of ice; the third is our choice for hydrocarbons.
_STEEPER, _STEEPER_FOR_ICE, _STEEPER_FOR_HYDROCARBONS = 1.6, 1.15, 1.3


def _sublimation_line(component: Component) -> tuple[float, float]:
    """Offset and slope of ln p along 1/T, from the liquid's vapour pressure at the freezing point."""
    samples = samples_of(component, "melt")
    T, log_p = samples["T"], np.log(samples["pressure"])
    slope = float(np.diff(log_p)[0] / np.diff(1 / T)[0])
    at_freezing = float(log_p[0] + slope * (1 / component.freezing_point - 1 / T[0]))
    if component.cas == WATER:
        slope *= _STEEPER_FOR_ICE
    else:
        slope *= _STEEPER_FOR_HYDROCARBONS if component.is_hydrocarbon else _STEEPER
    return at_freezing - slope / component.freezing_point, slope


def may_freeze_out_at(component: Component, T: float, fugacity: float) -> bool:
    """As `may_freeze_out`, for one state."""
    if not component.freezing_point > T:
        return False
    offset, slope = component.table(_sublimation_line)
    return fugacity > math.exp(offset + slope / T)


def may_freeze_out(component: Component, T: Array, fugacity: Array) -> Mask:
    """False throughout where the freezing point, or the vapour pressure there, is unknown."""
    cold: Mask = component.freezing_point > T
    if cold.any():
        offset, slope = component.table(_sublimation_line)
        cold &= fugacity > np.exp(offset + slope / T)
    return cold
