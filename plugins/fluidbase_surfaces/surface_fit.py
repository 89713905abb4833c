"""Fits one phase of one property, halving each cell until its polynomial is close enough."""

import heapq
from collections.abc import Callable
from math import ceil, comb, floor

import numpy as np

from fluidbase.plugin import Array, Origin, Span, quartic
from fluidbase_surfaces.fits import ENTHALPY_SCALE, ERROR_MARGIN, Fit, chebyshev_points
from fluidbase_surfaces.grades import FINE, Grade
from fluidbase_surfaces.lattice import DEGREE, P_STEPS, POWERS, T_STEPS, Box, Lattice
from fluidbase_surfaces.regions import grid, occupied, own_part, states

# In lattice squares: the smallest cell beside states that the origin refuses.
_BORDER_AREA = 48
_MAX_TRIALS = 3000
_FITTED, _SCOUTS = grid(chebyshev_points(DEGREE + 4)), grid(chebyshev_points(3))
_RANDOM_POINTS, _OUTLINE_POINTS = 64, 33


def fit_surface(
    origin: Origin, T: Span, p: Span, progress: Callable[[float], None], grade: Grade = FINE
) -> Fit | None:
    """Over the part of the range that is in the origin's range and phase. `progress` gets the share done."""
    spans = own_part(origin, T, p)
    return spans and _Fitter(origin, Lattice(*spans[0], *spans[1]), grade).run(progress)


class _Fitter:
    def __init__(self, origin: Origin, lattice: Lattice, grade: Grade) -> None:
        self._origin, self._lattice = origin, lattice
        property = origin.spec.property
        self._goal = grade.tolerance(property, origin.phase) / ERROR_MARGIN
        self._smallest_area = grade.smallest_area(property)
        self._per_ideal_gas = property == "density" and origin.phase == "gas"
        self._least_scale = ENTHALPY_SCALE if property == "enthalpy" else 0.0
        self._random = np.random.default_rng(0)
        self._waiting: list[tuple[int, Box]] = []
        self._cells: dict[Box, tuple[Array, float]] = {}
        self._refused: list[Box] = []
        self._lost = 0
        self._warnings: set[str] = set()

    def run(self, progress: Callable[[float], None]) -> Fit | None:
        whole = Box(1, T_STEPS + 1, 1, P_STEPS + 1)
        self._warnings = self._warnings_everywhere()
        self._waiting, trials = [(0, whole)], 0
        while self._waiting:
            while self._waiting and trials < _MAX_TRIALS:
                self._try(heapq.heappop(self._waiting)[1])
                trials += 1
                progress(
                    max(trials / _MAX_TRIALS, 1 - sum(box.area for _, box in self._waiting) / whole.area)
                )
            self._lost += sum(box.area for _, box in self._waiting)
            self._waiting = []
            # A refused region may reach into a neighbour between its samples, so neighbours are refined.
            for box in [box for box in self._cells if any(map(box.touches, self._refused))]:
                del self._cells[box]
                if box.area < 2 * _BORDER_AREA:
                    self._lost += box.area
                else:
                    self._halve(box)
        if not self._cells:
            return None
        lattice, (terms, errors) = self._lattice, zip(*self._cells.values(), strict=True)
        spans = {"T": (lattice.T_min, lattice.T_max), "p": (lattice.p_min, lattice.p_max)}
        figures = {f"{axis}_{end}": spans[axis][i] for axis in spans for i, end in enumerate(("min", "max"))}
        figures |= {"per_ideal_gas": float(self._per_ideal_gas)}
        arrays = {"cells": np.array(list(self._cells), float), "terms": np.array(terms)}
        area = sum(box.area for box in self._cells)
        covered = area / (area + self._lost)
        return Fit(self._origin, spans, figures, arrays, max(errors), covered, tuple(sorted(self._warnings)))

    def _warnings_everywhere(self) -> set[str]:
        """These are stored with the surface. Where the origin has others, it answers itself."""
        lattice = self._lattice
        spans = (lattice.T_min, lattice.T_max), (lattice.p_min, lattice.p_max)
        T, p = states(self._origin, *spans, *_FITTED)
        T, p = T[p > 0], p[p > 0]
        answered = np.flatnonzero(np.isfinite(self._origin.evaluate(T, p)))
        common = set(self._origin.warnings(T[answered[-1:]], p[answered[-1:]])) if answered.size else set()
        for i in answered:
            common = common and common & set(self._origin.warnings(T[[i]], p[[i]]))
        return common

    def _try(self, box: Box) -> None:
        lattice = self._lattice
        pressures = float(lattice.p(box.bottom)), float(lattice.p(box.top))
        span = occupied(self._origin, (lattice.T(box.left), lattice.T(box.right)), pressures, 33)
        if span is None:
            return
        # A refusal can be slow, so a few states are tried first.
        T, p = states(self._origin, span, pressures, *_SCOUTS)
        if np.isnan(self._sample(T, p)).any():
            self._refuse(box, (T, p))
            return
        T, p = states(self._origin, span, pressures, *_FITTED)
        values = self._sample(T, p)
        if np.isnan(values).any():
            self._refuse(box)
            return
        box = Box(
            max(box.left, floor(lattice.x(span[0]))),
            min(box.right, ceil(lattice.x(span[1]))),
            max(box.bottom, floor(lattice.y(p.min())) - 1),
            min(box.top, ceil(lattice.y(p.max())) + 1),
        )
        terms = self._least_squares(T, p, values)
        error = self._error(terms, T, p, values)
        if error <= self._goal:
            fresh = states(self._origin, span, pressures, *self._checks(span, pressures))
            error = float(np.maximum(error, self._error(terms, *fresh, self._sample(*fresh))))
        if error <= self._goal:
            self._cells[box] = terms, error
        elif np.isnan(error):
            self._refuse(box)
        else:
            self._halve(box, self._bends_more_in_T(T, p, values), p)

    def _checks(self, span: Span, pressures: Span) -> tuple[Array, Array]:
        """Random places, and the cell's outline with the corners where the saturation line cuts it."""
        along = np.linspace(0, 1, _OUTLINE_POINTS)
        for edge in pressures:
            if cut := occupied(self._origin, span, (edge * (1 - 1e-9), edge * (1 + 1e-9)), 33):
                along = np.append(along, (np.array(cut) - span[0]) / (span[1] - span[0]))
        ends, along = np.repeat([0.0, 1.0], len(along)), np.tile(along, 2)
        u, v = self._random.random((2, _RANDOM_POINTS))
        return np.concatenate([u, along, ends]), np.concatenate([v, ends, along])

    def _sample(self, T: Array, p: Array) -> Array:
        """NaN throughout if the origin passes a state on, or has more to say than the surface would."""
        values = self._origin.evaluate(T, p) if np.isfinite(p).all() else np.full(T.shape, np.nan)
        if np.isnan(values).any() or set(self._origin.warnings(T, p)) != self._warnings:
            values[:] = np.nan
        return values

    def _reduced(self, T: Array, p: Array, values: Array) -> tuple[Array, Array]:
        """What the polynomial is to give, and the scale against which its error counts."""
        reduced = values * T / p if self._per_ideal_gas else values
        return reduced, np.maximum(np.abs(reduced), self._least_scale)

    def _least_squares(self, T: Array, p: Array, values: Array) -> Array:
        """Solved about the cell's centre, where it is well conditioned, and then multiplied out."""
        reduced, scale = self._reduced(T, p, values)
        (u, from_u), (v, from_v) = (_centred(axis) for axis in (self._lattice.x(T), p))
        i, j = np.array(POWERS).T
        design = u[:, None] ** i * v[:, None] ** j / scale[:, None]
        local = np.zeros(from_u.shape)
        local[i, j] = np.linalg.lstsq(design, reduced / scale, rcond=1e-9)[0]
        terms: Array = (from_u.T @ local @ from_v)[i, j]
        return terms

    def _error(self, terms: Array, T: Array, p: Array, values: Array) -> float:
        reduced, scale = self._reduced(T, p, values)
        fitted = quartic(terms[:, None], np.zeros(T.shape, np.intp), self._lattice.x(T), p)
        return float((np.abs(fitted - reduced) / scale).max())

    def _bends_more_in_T(self, T: Array, p: Array, values: Array) -> bool:
        """Whether halving T, rather than p, shrinks more of the next terms, which the fit lacks."""
        i, j = np.array([(i, j) for i in range(DEGREE + 3) for j in range(DEGREE + 3 - i)]).T
        design = _centred(T)[0][:, None] ** i * _centred(p)[0][:, None] ** j
        terms = np.linalg.lstsq(design, self._reduced(T, p, values)[0], rcond=1e-9)[0]
        lacking = np.abs(terms) * (i + j > DEGREE)
        return bool(lacking @ 0.5**i < lacking @ 0.5**j)

    def _refuse(self, box: Box, scouts: tuple[Array, Array] | None = None) -> None:
        """Gives up a small cell, or a middling one of which each scouting state is refused."""
        if box.area < 2 * _BORDER_AREA or (
            box.area < T_STEPS * P_STEPS / 32
            and scouts
            and all(np.isnan(self._sample(T, p)[0]) for T, p in np.array(scouts).T[::-2, :, None])
        ):
            self._refused.append(box)
            self._lost += box.area
        else:
            self._halve(box)

    def _halve(self, box: Box, in_T: bool | None = None, p: Array | None = None) -> None:
        width, height = box.right - box.left, box.top - box.bottom
        if in_T is None:
            in_T = width / T_STEPS > height / P_STEPS / 2
        if box.area < 2 * self._smallest_area:
            self._lost += box.area
            return
        if (in_T and width > 1) or height == 1:
            middle = (box.left + box.right) // 2
            halves = box._replace(right=middle), box._replace(left=middle)
        else:
            centre = (box.bottom + box.top) / 2 if p is None else self._lattice.y((p.min() + p.max()) / 2)
            middle = min(max(round(centre), box.bottom + 1), box.top - 1)
            halves = box._replace(top=middle), box._replace(bottom=middle)
        for half in halves:
            heapq.heappush(self._waiting, (-half.area, half))


def _centred(axis: Array) -> tuple[Array, Array]:
    """`axis` scaled to run from -1 to 1, and the matrix whose rows expand each power of that in `axis`."""
    centre, half = (axis.max() + axis.min()) / 2, (axis.max() - axis.min()) / 2
    orders = range(DEGREE + 1)
    expansion = [[comb(n, k) * (-centre) ** max(n - k, 0) / half**n for k in orders] for n in orders]
    return (axis - centre) / half, np.array(expansion)
