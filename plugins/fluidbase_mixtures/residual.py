"""What density adds to the viscosity: each component's residual, over T and reduced density."""

import math

import numpy as np

from fluidbase.plugin import Array, dense_gas_excess
from fluidbase_mixtures.components import Component, Mixture
from fluidbase_mixtures.constants import TEMPERATURES
from fluidbase_mixtures.dilute import dilute_curve, extension
from fluidbase_mixtures.interactions import is_nonpolar
from fluidbase_mixtures.samples import ISOTHERMS, samples_of

_ROWS, _COLUMNS, _DENSEST = len(ISOTHERMS), 145, 3.6
_REDUCED = np.linspace(0, _DENSEST, _COLUMNS)
_ROWS_PER_LOG = (_ROWS - 1) / math.log(TEMPERATURES[1] / TEMPERATURES[0])
_COLUMNS_PER_UNIT = (_COLUMNS - 1) / _DENSEST
# Over this span of reduced density below the boiling liquid's, an isotherm turns from the hotter one to it.
_HANDOVER = 0.4
# Between these reduced densities, the mean of polar components turns from arithmetic to geometric.
_TURNS_GEOMETRIC = (1.0, 2.0)


def generalized_residual(component: Component, reduced: Array) -> Array:
    critical = component.critical_temperature, component.critical_pressure
    residual: Array = dense_gas_excess(reduced, component.molar_mass, *critical)
    return residual


def _reduced_samples(component: Component, name: str) -> tuple[Array, Array]:
    """Reduced densities and residual viscosities. A row ends, in NaN, where its density stops rising."""
    samples = samples_of(component, name)
    dilute = extension(component.table(dilute_curve, "viscosity"), "viscosity")(ISOTHERMS)
    reduced = samples["density"] / component.molar_mass * component.critical_volume
    residual = samples["viscosity"] - dilute[:, np.newaxis]
    rising = (np.diff(reduced, prepend=0) > 0) & np.isfinite(residual)
    if name == "liquid":
        # A source that ignores pressure holds for the boiling liquid alone.
        rising &= np.diff(residual, prepend=0) > 0
    return np.where(np.logical_and.accumulate(rising, axis=1), reduced, np.nan), residual


def residual_table(component: Component) -> Array:
    """Each isotherm follows the component's own gas and liquid, and the next hotter one between and beyond.

    So a component has a residual at densities where, alone, it would be two phases. The hottest isotherm
    continues by the generalized term.
    """
    gas_at, gas = _reduced_samples(component, "dense gas")
    liquid_at, liquid = _reduced_samples(component, "liquid")
    shape = generalized_residual(component, _REDUCED)
    table, isotherm = np.empty((_ROWS, _COLUMNS)), shape
    for row in reversed(range(_ROWS)):
        if (known := np.isfinite(gas_at[row])).any():
            at, found = gas_at[row, known], gas[row, known]
            own = shape * np.interp(_REDUCED, at, found / generalized_residual(component, at))
            beyond = isotherm + found[-1] - np.interp(at[-1], _REDUCED, isotherm)
            isotherm = np.where(at[-1] >= _REDUCED, own, beyond)
        if (known := liquid_at[row] <= _DENSEST).any():
            at = liquid_at[row, known]
            factors = liquid[row, known] / np.interp(at, _REDUCED, isotherm)
            isotherm = isotherm * np.interp(_REDUCED, [at[0] - _HANDOVER, *at], [1, *factors])
        table[row] = isotherm
    return table


class Residual:
    """The mole-weighted residuals, each at the mixture's reduced density.

    T must be within TEMPERATURES, and densities are molar.
    """

    def __init__(self, mixture: Mixture) -> None:
        tables = np.stack([component.table(residual_table) for component in mixture.components], axis=-1)
        mean = tables @ mixture.fractions
        # For liquid refrigerants the arithmetic mean is up to 10 % too high; for alkanes it is the better.
        polar = mixture.only(lambda component: not is_nonpolar(component))[1]
        weight = polar * np.interp(_REDUCED, _TURNS_GEOMETRIC, (0, 1))
        geometric = np.exp(np.log(np.maximum(tables, 1e-9)) @ mixture.fractions)
        # The padding lets the last row and column be interpolated like any other.
        self._table = np.pad(mean + weight * (geometric - mean), (0, 1), mode="edge")
        self._rows: list[list[float]] = self._table.tolist()
        self._columns_per_density = _COLUMNS_PER_UNIT * mixture.critical_volume

    def block(self, T: Array, density: Array) -> Array:
        y, x = np.log(T / TEMPERATURES[0]) * _ROWS_PER_LOG, density * self._columns_per_density
        inside = x <= _COLUMNS - 1
        row, column, table = y.astype(int), np.where(inside, x, 0).astype(int), self._table
        cold, hot = (
            table[at, column] + (x - column) * (table[at, column + 1] - table[at, column])
            for at in (row, row + 1)
        )
        return np.where(inside, cold + (y - row) * (hot - cold), np.nan)

    def scalar(self, T: float, density: float) -> float:
        y, x = math.log(T / TEMPERATURES[0]) * _ROWS_PER_LOG, density * self._columns_per_density
        if not x <= _COLUMNS - 1:
            return math.nan
        row, column = int(y), int(x)
        below, above = self._rows[row], self._rows[row + 1]
        cold = below[column] + (x - column) * (below[column + 1] - below[column])
        hot = above[column] + (x - column) * (above[column + 1] - above[column])
        return cold + (y - row) * (hot - cold)
