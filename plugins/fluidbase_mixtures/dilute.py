"""Properties at vanishing pressure. They depend on T alone, so a mixture's are tabulated once."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fluidbase import FluidbaseError, MissingProperty, OutOfRange
from fluidbase.plugin import PROPERTIES, Array, Mask, within
from fluidbase.units import describe_temperature
from fluidbase_mixtures.components import Component, Mixture
from fluidbase_mixtures.constants import TEMPERATURES, TRACE
from fluidbase_mixtures.samples import gas_specs, samples_of

# From the components' values, mole fractions and molar masses to the mixture's value.
Combine = Callable[[Array, Array, Array], Array]

# Outside its sources' range, a trace component's property goes with this power of T.
_TRACE_EXPONENTS = {"viscosity": 0.8, "thermal_conductivity": 1.0, "heat_capacity": 0.0}

TRACE_NOTE = (
    f"Components that lack data at a temperature are extrapolated if together at most {100 * TRACE:g} %."
)


@dataclass(frozen=True, eq=False)
class Curve:
    """One component's values, NaN where it has none, and each warning with the nodes that it concerns."""

    T: Array
    values: Array
    warnings: dict[str, Mask]

    def __call__(self, T: Array) -> Array:
        return np.interp(T, self.T, self.values, left=np.nan, right=np.nan)


def dilute_curve(component: Component, property: str) -> Curve:
    samples = samples_of(component, f"dilute {property}")
    T, values = samples.pop("T"), samples.pop("values")
    if np.isnan(values).all():
        label = PROPERTIES[property].label
        raise MissingProperty(
            f"the mixture's {label} needs that of {component.name} as a gas, which no source gives"
        )
    return Curve(T, values, {text: used > 0 for text, used in samples.items()})


def stated_temperatures(mixture: Mixture, property: str) -> tuple[float, float]:
    """Where the main components have sources. A vapour's cold end is left to the dew point to refuse."""
    coldest, hottest = TEMPERATURES
    for component, fraction in mixture.items():
        spans = [spec.valid_range.T or TEMPERATURES for spec in gas_specs(component, property)]
        if spans and not within(fraction, (0, TRACE)):
            hottest = min(hottest, max(high for _, high in spans))
            if not component.can_boil:
                coldest = max(coldest, min(low for low, _ in spans))
    # With no temperature in common, the refusal at a state names the components.
    return (coldest, hottest) if coldest <= hottest else TEMPERATURES


def extension(curve: Curve, property: str) -> Callable[[Any], Any]:
    """The curve continued beyond its ends, and across its gaps, as a function of one T or many."""
    known, power = ~np.isnan(curve.values), _TRACE_EXPONENTS[property]
    nodes, scaled = curve.T[known], curve.values[known] / curve.T[known] ** power
    return lambda T: np.interp(T, nodes, scaled) * T**power


def _longest_run(T: Array, holds: Mask) -> tuple[float, float]:
    runs = np.flatnonzero(np.diff(holds, prepend=False, append=False)).reshape(-1, 2)
    if not len(runs):
        return math.inf, math.inf
    first, end = runs[np.argmax(runs[:, 1] - runs[:, 0])]
    return float(T[first]), float(T[end - 1])


class Dilute:
    """A mixture's property. `quiet` is NaN wherever `values` needs a warning.

    Where it `is_minor` beside what density adds, as in a liquid, any component may be extrapolated.
    """

    def __init__(self, mixture: Mixture, property: str, combine: Combine, *, is_minor: bool = False) -> None:
        self._mixture, self._label = mixture, PROPERTIES[property].label
        self._curves = [component.table(dilute_curve, property) for component in mixture.components]
        self.T = T = np.unique(np.concatenate([curve.T for curve in self._curves]))
        own = np.array([curve(T) for curve in self._curves]).T
        filled = np.array([extension(curve, property)(T) for curve in self._curves]).T
        lacking = np.isnan(own) @ mixture.fractions
        mixed = combine(filled, mixture.fractions, mixture.molar_masses)
        self.values = np.where(within(lacking, (0, TRACE)) | is_minor, mixed, np.nan)

        self._warnings: dict[str, Array] = {}
        share = np.zeros(T.shape)
        for curve, fraction in zip(self._curves, mixture.fractions, strict=True):
            for text, used in curve.warnings.items():
                self._warnings[text] = np.interp(T, curve.T, used)
                share += fraction * (self._warnings[text] > 0)
        self.quiet = np.where((share > TRACE) & (not is_minor), np.nan, self.values)
        self._nodes, self._values, self._quiet = T.tolist(), self.values.tolist(), self.quiet.tolist()
        self.quiet_from, self.quiet_to = _longest_run(T, ~np.isnan(self.quiet))

    def at_one(self, T: float, *, quiet: bool = False) -> float:
        nodes, values = self._nodes, self._quiet if quiet else self._values
        if not nodes[0] <= T <= nodes[-1]:
            return math.nan
        left = bisect_right(nodes, T) - 1
        value: float = values[left]
        if nodes[left] < T:
            value += (values[left + 1] - value) * (T - nodes[left]) / (nodes[left + 1] - nodes[left])
        return value

    def at(self, T: Array | float, *, quiet: bool = False) -> Array:
        return np.asarray(np.interp(T, self.T, self.quiet if quiet else self.values, np.nan, np.nan))

    def warnings(self, T: Array) -> list[str]:
        doubtful = T[np.isnan(self.at(T, quiet=True))]
        return [text for text, used in self._warnings.items() if np.interp(doubtful, self.T, used).any()]

    def warnings_at(self, T: float) -> Sequence[str]:
        """As `warnings`, for one temperature with a value."""
        if self.quiet_from <= T <= self.quiet_to or not math.isnan(self.at_one(T, quiet=True)):
            return ()
        left = max(bisect_right(self._nodes, T) - 1, 0)
        right = left + (self._nodes[left] < T < self._nodes[-1])
        return [text for text, used in self._warnings.items() if used[left] or used[right]]

    def refusal(self, T: float) -> FluidbaseError | None:
        if not np.isnan(self.at(T)):
            return None
        lacking = []
        for component, curve in zip(self._mixture.components, self._curves, strict=True):
            if np.isnan(curve(np.array(T))):
                ends = curve.T[~np.isnan(curve.values)][[0, -1]]
                span = " to ".join(dict.fromkeys(map(describe_temperature, ends)))
                lacking.append(f"{component.name} (known at {span})")
        return OutOfRange(
            f"the mixture's {self._label} at {describe_temperature(T)} needs that of "
            f"{' and '.join(lacking) or 'each component'} as a gas"
        )
