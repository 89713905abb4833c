"""The Peng-Robinson equation on arrays of states, with Michelsen's test of phase stability.

A and B are the equation's dimensionless attraction and covolume, a p/(RT)² and b p/(RT).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from fluidbase.plugin import GAS_CONSTANT, Array, Mask, compiled_module, lazy
from fluidbase_mixtures.components import Component, Mixture
from fluidbase_mixtures.constants import WATER
from fluidbase_mixtures.samples import REDUCED_TEMPERATURES, samples_of

_OMEGA_A, _OMEGA_B = 0.4572355289213822, 0.07779607390388846
_CRITICAL_RATIO = _OMEGA_A / _OMEGA_B
_CRITICAL_PACKING = _OMEGA_B / 0.3074013
_ROOT_2 = 2**0.5
_MAX_ITERATIONS = 200
_COMPILED = compiled_module("fluidbase_mixtures._compiled")
# The verdicts of the compiled test.
STABLE, SPLIT, UNSETTLED = range(3)


def _roots(A: Array, B: Array) -> tuple[Array, Array]:
    """The least and the greatest compressibility factor; the same where there is only one."""
    c2, c1, c0 = B - 1, A - B * (2 + 3 * B), B * (B * (1 + B) - A)
    q, r = (c2 * c2 - 3 * c1) / 9, (c2 * (2 * c2 * c2 - 9 * c1) + 27 * c0) / 54
    gap = r * r - q * q * q
    root = np.sqrt(np.abs(gap))
    single = np.cbrt(root - r) - np.cbrt(root + r)
    greatest = np.where(gap > 0, single, 2 * np.sqrt(np.abs(q)) * np.cos(np.arctan2(root, -r) / 3)) - c2 / 3
    # The other two from their product and sum, which stays exact for a liquid at a tiny pressure.
    product = -c0 / greatest
    half_sum = (c1 - product) / greatest / 2
    least = product / (half_sum + np.sqrt(half_sum * half_sum - product))
    return np.where((least > B) & (least < greatest), least, greatest), greatest


def _attraction_integral(Z: Array, B: Array) -> Array:
    integral: Array = np.log((Z + (1 + _ROOT_2) * B) / (Z + (1 - _ROOT_2) * B)) / (2 * _ROOT_2)
    return integral


def _gibbs_energy(Z: Array, A: Array, B: Array) -> Array:
    energy: Array = Z - 1 - np.log(Z - B) - A / B * _attraction_integral(Z, B)
    return energy


def _stable_root(A: Array, B: Array) -> Array:
    liquid, gas = _roots(A, B)
    return np.where(_gibbs_energy(liquid, A, B) < _gibbs_energy(gas, A, B), liquid, gas)


@cache
def _saturation_curve() -> tuple[Array, Array]:
    """For any one fluid: A/B, and ln B at which liquid and gas have equal Gibbs energy."""
    ratio = _CRITICAL_RATIO + np.linspace(0, 1, 1500)[1:] ** 2 * 120
    low, high = np.full(ratio.shape, -110.0), np.full(ratio.shape, math.log(_OMEGA_B))
    with np.errstate(all="ignore"):
        for _ in range(44):
            middle = (low + high) / 2
            B = np.exp(middle)
            is_liquid = B / _stable_root(ratio * B, B) > _CRITICAL_PACKING
            low, high = np.where(is_liquid, low, middle), np.where(is_liquid, middle, high)
    return np.append(_CRITICAL_RATIO, ratio), np.append(math.log(_OMEGA_B), (low + high) / 2)


@dataclass(frozen=True, eq=False)
class Volatility:
    """Along T, the slope of the equation's alpha function, and that of ln p over -Tc/T for a first guess.

    `volume_shift` is by how much the equation's molar volume exceeds the liquid's, at 0.7 Tc.
    """

    T: Array
    alpha_slope: Array
    pressure_slope: Array
    volume_shift: float


def volatility(component: Component) -> Volatility:
    """Solves for the slopes that give the component's own vapour pressure; water's would be 25 % off else."""
    samples = samples_of(component, "saturated")
    known = samples["pressure"] > 1e-14 * component.critical_pressure
    if not known.any():
        nothing = np.full(1, np.nan)
        return Volatility(nothing, nothing, nothing, 0.0)
    reduced, pressure = REDUCED_TEMPERATURES[known], samples["pressure"][known] / component.critical_pressure
    T, B = reduced * component.critical_temperature, _OMEGA_B * pressure / reduced
    ratios, log_B = _saturation_curve()
    ratio = np.interp(-np.log(B), -log_B, ratios)
    alpha = ratio / _CRITICAL_RATIO * reduced
    volume = _roots(ratio * B, B)[0] * GAS_CONSTANT * T / samples["pressure"][known]
    shifts = volume - component.molar_mass / samples["density"][known]
    has_shift = np.isfinite(shifts)
    shift = float(np.interp(0.7, reduced[has_shift], shifts[has_shift])) if has_shift.any() else 0.0
    return Volatility(T, (alpha**0.5 - 1) / (1 - reduced**0.5), np.log(pressure) / (1 - 1 / reduced), shift)


class CompiledCubic:
    """The work of `Cubic` for one state, in plain floats. Each function takes T and p."""

    def __init__(self, components: list[list[float]], affinity: Array) -> None:
        packed = np.concatenate([*components, affinity.ravel()]).tobytes(), len(components)
        self.stability: Callable[[float, float], int] = partial(_COMPILED.stability, *packed)
        self.logs_and_Z: Callable[[float, float], Any] = partial(_COMPILED.one_phase, *packed)
        self._one_fluid = partial(_COMPILED.one_fluid, *packed)

    def pseudo_vapor_pressure(self, T: float) -> float:
        ratio, B_per_pascal = self._one_fluid(T, 1.0)
        return float(math.exp(np.interp(ratio, *_saturation_curve())) / B_per_pascal)


class Cubic:
    """`interactions` is the matrix of the binary parameters k_ij."""

    def __init__(self, mixture: Mixture, interactions: Array) -> None:
        self._components, self._fractions = mixture.components, mixture.fractions
        self._affinity = 1 - interactions
        self._Tc = np.array([component.critical_temperature for component in self._components])
        self._pc = np.array([component.critical_pressure for component in self._components])
        self._water = np.array([component.cas == WATER for component in self._components])

    @lazy
    def compiled(self) -> CompiledCubic | None:
        if not (_COMPILED and 0 < len(self._components) <= _COMPILED.MOST_COMPONENTS):
            return None
        rows = []
        for place, component in enumerate(self._components):
            curve = component.table(volatility)
            columns = np.array([curve.T, curve.alpha_slope, curve.pressure_slope])
            padded = np.pad(columns, ((0, 0), (0, len(REDUCED_TEMPERATURES) - curve.T.size)))
            constants = (one[place] for one in (self._fractions, self._Tc, self._pc, self._water))
            rows.append([*constants, curve.T.size, *padded.ravel()])
        return CompiledCubic(rows, self._affinity)

    def molar_density_at(self, T: float, p: float) -> float:
        if not self.compiled:
            return float(self.molar_density(np.array([T]), np.array([p]))[0])
        Z: float = self.compiled.logs_and_Z(T, p)[1]
        return 1 / (Z * GAS_CONSTANT * T / p - self._volume_shift)

    def molar_density(self, T: Array, p: Array) -> Array:
        """Of the stable root, with Péneloux's shift of the volume."""
        with np.errstate(all="ignore"):
            Z = self._phase(self._fractions, *self._parameters(T, p))[1]
        return 1 / (Z * GAS_CONSTANT * T / p - self._volume_shift)

    @lazy
    def _volume_shift(self) -> float:
        return float(self._fractions @ [one.table(volatility).volume_shift for one in self._components])

    @lazy
    def pseudo_critical_temperature(self) -> float:
        """Above it, the mixture taken as one fluid has no liquid."""
        cold, hot = self._Tc.min() / 2, self._Tc.max() * 1.5
        # Each round narrows the bracket fifty times.
        for _ in range(6):
            T = np.linspace(cold, hot, 51)
            first = max(int(np.argmax(self._one_fluid(T)[0] <= _CRITICAL_RATIO)), 1)
            cold, hot = T[first - 1], T[first]
        return float(cold)

    def pseudo_vapor_pressure(self, T: Array) -> Array:
        """Of the mixture taken as one fluid."""
        ratio, B_per_pascal = self._one_fluid(T)
        return np.exp(np.interp(ratio, *_saturation_curve())) / B_per_pascal

    def _one_fluid(self, T: Array) -> tuple[Array, Array]:
        """A/B, and B at 1 Pa."""
        root_a, b = self._parameters(T, np.ones(T.shape))
        weighted, B = self._fractions * root_a, b @ self._fractions
        return ((weighted @ self._affinity) * weighted).sum(axis=1) / B, B

    def fugacities(self, T: Array, p: Array) -> Array:
        """One column for each component."""
        with np.errstate(all="ignore"):
            coefficients = np.exp(self._phase(self._fractions, *self._parameters(T, p))[0])
        fugacities: Array = coefficients * self._fractions * p[:, np.newaxis]
        return fugacities

    def splits(self, T: Array, p: Array) -> tuple[Mask, Mask]:
        """Where the mixture falls into two phases, and where the test did not converge."""
        if self.compiled:
            verdicts = np.fromiter(map(self.compiled.stability, T.tolist(), p.tolist()), np.int8, T.size)
            return verdicts == SPLIT, verdicts == UNSETTLED
        with np.errstate(all="ignore"):
            root_a, b = self._parameters(T, p)
            log_fugacity = self._phase(self._fractions, root_a, b)[0]
            split, unsettled = np.zeros((2, T.size), bool)
            trials = self._trial_phases(T, p)
            state = np.tile(np.arange(T.size), len(trials))
            potential, log_amounts = np.log(self._fractions) + log_fugacity, np.concatenate(trials)
            for _ in range(_MAX_ITERATIONS):
                amounts = np.exp(log_amounts)
                trial = amounts / amounts.sum(axis=1, keepdims=True)
                better = potential[state] - self._phase(trial, root_a[state], b[state])[0]
                # Michelsen's tangent-plane distance: any trial phase below the plane proves a split.
                distance = 1 + (amounts * (log_amounts - better - 1)).sum(axis=1)
                split[state[distance < -1e-9]] = True
                moving = ~split[state] & (np.abs(better - log_amounts).max(axis=1) > 1e-4)
                state, log_amounts = state[moving], better[moving]
                if not state.size:
                    break
        unsettled[state] = True
        return split, unsettled & ~split

    def _along(self, slope: str, T: Array) -> Array:
        curves = [component.table(volatility) for component in self._components]
        return np.array([np.interp(T, curve.T, getattr(curve, slope)) for curve in curves]).T

    def _parameters(self, T: Array, p: Array) -> tuple[Array, Array]:
        """Each component's root of A, and its B."""
        heat, pressure = T[:, np.newaxis] / self._Tc, p[:, np.newaxis] / self._pc
        root_alpha = np.maximum(1 + self._along("alpha_slope", T) * (1 - np.sqrt(heat)), 0)
        return root_alpha * np.sqrt(_OMEGA_A * pressure) / heat, _OMEGA_B * pressure / heat

    def _phase(self, fractions: Array, root_a: Array, b: Array) -> tuple[Array, Array]:
        """The logarithms of the fugacity coefficients, and Z."""
        pull = root_a * ((fractions * root_a) @ self._affinity)
        A, B = (fractions * pull).sum(axis=1), (fractions * b).sum(axis=1)
        Z = _stable_root(A, B)
        integral = _attraction_integral(Z, B) / B
        by_size, common = (Z - 1 + A * integral) / B, np.log(Z - B)
        return b * by_size[:, None] - 2 * pull * integral[:, None] - common[:, None], Z

    def _trial_phases(self, T: Array, p: Array) -> list[Array]:
        """Logarithms of amounts: a liquid and a vapour by Wilson's ratios, and water apart from the rest."""
        ratios = np.log(self._pc / p[:, None]) + self._along("pressure_slope", T) * (
            1 - self._Tc / T[:, None]
        )
        liquid, vapour = np.log(self._fractions) - ratios, np.log(self._fractions) + ratios
        trials = [liquid, vapour]
        if self._water.any():
            trials = [np.where(self._water, -99.0, liquid), np.where(self._water, liquid, -99.0), vapour]
        return [trial - trial.max(axis=1, keepdims=True) for trial in trials]
