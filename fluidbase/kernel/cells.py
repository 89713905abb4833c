"""A polynomial of degree 4 in each cell of the T-p plane."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import floor, inf, nan, nextafter, sqrt
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from fluidbase.basics.lazy import lazy
from fluidbase.basics.properties import STANDARD_PRESSURE
from fluidbase.kernel.choice import COMPILED

Array = NDArray[np.float64]
Pair = tuple[float, float]

_DEGREE = 4


@dataclass(frozen=True)
class Fence:
    """Where cells may answer: within `T` and `p`, above the value `least`, and surely in one phase.

    `boundary` has a pressure for each step int(T * slope + offset). A liquid lies above it, between
    `freezing` and `critical`; a gas lies below it, or is hotter than `critical`. The endings give the
    scale and offset of each unit that the compiled kernel may read in text.
    """

    T: Pair
    p: Pair
    least: float
    is_liquid: bool
    freezing: float
    critical: float
    slope: float
    offset: float
    boundary: Array
    T_endings: dict[str, Pair] = field(default_factory=dict)
    p_endings: dict[str, Pair] = field(default_factory=dict)

    def encloses(self, T: Array, p: Array) -> bool:
        """Whether the whole box around these states is inside."""
        (cold, hot), (low, high) = span_of(T), span_of(p)
        if not (self.T[0] <= cold and hot <= self.T[1] and self.p[0] <= low and high <= self.p[1]):
            return False
        last = len(self.boundary) - 1
        first, final = (int(min(max(one * self.slope + self.offset, 0), last)) for one in (cold, hot))
        boundary = self.boundary[first : final + 1]
        if self.is_liquid:
            return bool(self.freezing <= cold and hot < self.critical and low > boundary.max())
        return bool(self.critical <= cold or high < boundary.min())


def span_of(row: Array) -> Pair:
    """Its least and greatest; NaN if it holds one."""
    is_one_value = row.strides == (0,)
    return (float(row[0]),) * 2 if is_one_value else (float(row.min()), float(row.max()))


_NO_FENCE = Fence((0.0, 1e300), (0.0, 1e300), -inf, False, 0.0, 0.0, 0.0, 0.0, np.zeros(1))


class _Limits(NamedTuple):
    """A fence around some cells, in the order of the compiled kernel's figures.

    `side` is 1 for a liquid and -1 for a gas. From the temperature `sure_from` on, any pressure is in phase.
    """

    cold: float
    hot: float
    low: float
    high: float
    least: float
    side: float
    sure_from: float
    slope: float
    offset: float


class CompiledCells(Protocol):
    def at(self, T: Any, p: Any = None) -> Any:
        """The value, or else that of the function that takes over."""

    def fill(self, T: Array, p: Array | float, values: Array) -> int:
        """Replaces the NaN that it can in `values`, and counts them."""

    def write(self, T: Array, p: Array, values: Array) -> int:
        """Writes `values` for states that the fence encloses, with no check of its own."""


@dataclass(frozen=True, eq=False)
class Cells:
    """Polynomials that the resolver can evaluate in compiled code, if a model offers them as its `cells`.

    `T_scale` and `p_scale` are the slope and offset that make x of T, and y of √p. `cell_at[int(x), int(y)]`
    is a row of `terms`, which holds the 15 coefficients in x and p for `quartic`. Row 0 is NaN, and borders
    the lattice. With `per_ideal_gas`, the polynomial gives the value times T over p.
    """

    T_scale: Pair
    p_scale: Pair
    temperatures: Pair
    pressures: Pair
    cell_at: NDArray[np.int16]
    terms: Array
    per_ideal_gas: bool = False

    def evaluate(self, T: Array, p: Array) -> Array:
        """At 1-D states; NaN outside the cells."""
        if COMPILED:
            values = np.full(T.shape, nan)
            self._unfenced.fill(np.require(T, float, "A"), np.require(p, float, "A"), values)
            return values
        (T_slope, T_offset), (p_slope, p_offset), (low, high) = self.T_scale, self.p_scale, self.pressures
        x = T * T_slope + T_offset
        square = x.astype(np.intp)
        square *= self.cell_at.shape[1]
        square += (np.sqrt(p) * p_slope + p_offset).astype(np.intp)
        values = quartic(self._by_term, self.cell_at.take(square, mode="clip").astype(np.intp), x, p)
        if self.per_ideal_gas:
            values *= p
            values /= T
        if p.size and not (low <= p.min() and p.max() <= high):
            values[~((low <= p) & (p <= high))] = nan
        return values

    def for_one_state(
        self, fence: Fence | None = None, otherwise: Callable[..., Any] | None = None
    ) -> Callable[..., Any]:
        """`evaluate` for a float T, and a float p or None for 1 atm.

        Any other call, and any state without a value behind `fence`, goes to `otherwise`.
        """
        if COMPILED:
            return self.compiled(fence, otherwise).at if fence else self._unfenced.at
        # A closure over plain lists: each attribute look-up would cost as much as a term.
        fence = fence or _NO_FENCE
        (T_slope, T_offset), (p_slope, p_offset) = self.T_scale, self.p_scale
        cold, hot, low, high, least, side, sure_from, slope, offset = self._limits(fence)
        boundary, last_step = (side * fence.boundary).tolist(), len(fence.boundary) - 1.0
        columns, cell_at = self.cell_at.shape[1], self.cell_at.reshape(-1).data
        terms, per_ideal_gas = self._by_cell, self.per_ideal_gas

        def at(T: Any, p: Any = None, quality: Any = None, on_error: str = "raise") -> Any:
            at_p = STANDARD_PRESSURE if p is None else p
            is_plain = type(T) is float and type(at_p) is float and quality is None and on_error == "raise"
            if is_plain and cold <= T <= hot and low <= at_p <= high:
                step = T * slope + offset
                if (
                    sure_from <= T
                    or side * at_p
                    > boundary[floor(step) if 0.0 < step < last_step else 0 if step <= 0.0 else -1]
                ):
                    x = T * T_slope + T_offset
                    cell = cell_at[floor(x) * columns + floor(sqrt(at_p) * p_slope + p_offset)]
                    a0, b1, b0, c2, c1, c0, d3, d2, d1, d0, e4, e3, e2, e1, e0 = terms[cell]
                    value = (a0 * at_p + (b1 * x + b0)) * at_p + ((c2 * x + c1) * x + c0)
                    value = value * at_p + (((d3 * x + d2) * x + d1) * x + d0)
                    value = value * at_p + ((((e4 * x + e3) * x + e2) * x + e1) * x + e0)
                    if per_ideal_gas:
                        value = value * at_p / T
                    if least < value < inf:
                        return value
            return otherwise(T, p, quality, on_error) if otherwise else nan

        return at

    def compiled(self, fence: Fence, otherwise: Callable[..., Any] | None = None) -> CompiledCells:
        """Behind `fence`, passing other states to `otherwise`. It needs the compiled kernel."""
        limits = self._limits(fence)
        figures = [*self.T_scale, *self.p_scale, self.per_ideal_gas, *limits, STANDARD_PRESSURE]
        cell_at, terms = self._packed
        boundary = _doubles(limits.side * fence.boundary)
        arrays = _doubles(figures), cell_at, self.cell_at.shape[1], terms, boundary
        table: CompiledCells = COMPILED.Table(*arrays, otherwise, fence.T_endings, fence.p_endings)
        return table

    def _limits(self, fence: Fence) -> _Limits:
        cold, hot = max(fence.T[0], self.temperatures[0]), min(fence.T[1], self.temperatures[1])
        low, high = max(fence.p[0], self.pressures[0]), min(fence.p[1], self.pressures[1])
        side, sure_from = -1.0, fence.critical
        if fence.is_liquid:
            cold, hot = max(cold, fence.freezing), min(hot, nextafter(fence.critical, 0))
            side, sure_from = 1.0, inf
        return _Limits(cold, hot, low, high, fence.least, side, sure_from, fence.slope, fence.offset)

    @lazy
    def _unfenced(self) -> CompiledCells:
        return self.compiled(_NO_FENCE)

    @lazy
    def _by_cell(self) -> list[tuple[float, ...]]:
        return list(map(tuple, self.terms.tolist()))

    @lazy
    def _packed(self) -> tuple[bytes, bytes]:
        return np.asarray(self.cell_at, np.int16).tobytes(), _doubles(self.terms)

    @lazy
    def _by_term(self) -> Array:
        return self.terms.T.copy(order="C")


def quartic(terms: Array, cell: NDArray[np.intp], x: Array, p: Array) -> Array:
    """Each state's own polynomial. `terms` has a column for each cell, and a row for each term.

    The terms come by falling powers of p, and within each by falling powers of x.
    """
    rows = iter(terms)
    total: Array = next(rows).take(cell, mode="clip")
    inner, gathered = np.empty_like(total), np.empty_like(total)
    for degree_in_x in range(1, _DEGREE + 1):
        next(rows).take(cell, out=inner, mode="clip")
        for _ in range(degree_in_x):
            inner *= x
            inner += next(rows).take(cell, out=gathered, mode="clip")
        total *= p
        total += inner
    return total


def _doubles(numbers: Any) -> bytes:
    return np.asarray(numbers, float).tobytes()
