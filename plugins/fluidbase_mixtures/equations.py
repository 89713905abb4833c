"""Equations of state, in mass units and NaN where they fail. The caller checks range and phase.

Enthalpy is zero for the ideal gas at 25 °C in all of them, so that differences hold across sources.
"""

import math
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from fluidbase.plugin import GAS_CONSTANT, Array, Phase, lazy
from fluidbase_mixtures.components import Mixture
from fluidbase_mixtures.constants import GERG_COMPONENTS, TRACE
from fluidbase_mixtures.dilute import Dilute
from fluidbase_mixtures.envelope import Envelope
from fluidbase_mixtures.lumping import lump
from fluidbase_mixtures.weighting import by_mass

ENTHALPY_ZERO = 298.15
_GERG_GAS_CONSTANT = 8.314472
VOLUMETRIC = ("density", "compressibility_factor")
CALORIC = ("heat_capacity", "speed_of_sound", "enthalpy")


class Equation:
    """Of one phase. Override at least one of the two methods."""

    def __init__(self, mixture: Mixture, envelope: Envelope, phase: Phase) -> None:
        self._mixture, self._envelope, self._phase = mixture, envelope, phase

    def scalar(self, property: str, T: float, p: float) -> float:
        return float(self.block(property, np.array([T]), np.array([p]))[0])

    def block(self, property: str, T: Array, p: Array) -> Array:
        return each(lambda T, p: self.scalar(property, T, p), T, p)


def each(function: Callable[..., float], *arrays: Array) -> Array:
    return np.array(list(map(function, *(array.tolist() for array in arrays))), np.float64)


def _solve(move_to: Callable[[float], tuple[float, float]], p: float, guess: float) -> bool:
    """Newton's method on the density, which never leaves the stable branch of its `guess`.

    `move_to` sets an equation to a density, and gives its pressure and the slope of that. The libraries' own
    solvers find false roots in a dense gas, or none in LNG.
    """
    density = guess
    for _ in range(60):
        pressure, slope = move_to(density)
        if not (slope > 0 and 0.1 < density / guess < 10):
            return False
        step = (p - pressure) / slope
        if abs(step) < 1e-11 * density:
            return True
        density += min(max(step, -0.1 * density), 0.1 * density)
    return False


def above_liquid(reduced_temperature: float) -> float:
    """A reduced density somewhat above any boiling liquid's, from which to start."""
    return 1.5 + 2.5 * math.sqrt(max(1 - reduced_temperature, 0.0))


class Gerg(Equation):
    def __init__(self, mixture: Mixture, envelope: Envelope, phase: Phase) -> None:
        super().__init__(mixture, envelope, phase)
        self._per_thread, self._grams = threading.local(), 1000 * mixture.molar_mass

    def scalar(self, property: str, T: float, p: float) -> float:
        state = getattr(self._per_thread, "state", None) or self._new_state()
        state.temperature, state.pressure = T, p / 1000
        if not (self._find_liquid(state, T, p) if self._phase == "liquid" else self._find_gas(state, T, p)):
            return math.nan
        if property == "density":
            return float(state.d * self._grams)
        state.calc_properties()
        if property in ("heat_capacity", "enthalpy"):
            return float(1000 * (state.h if property == "enthalpy" else state.cp) / self._grams)
        return float(state.w * math.sqrt(state.mm / self._grams) if property == "speed_of_sound" else state.z)

    def block(self, property: str, T: Array, p: Array) -> Array:
        if property != "density" or self._phase == "liquid":
            return super().block(property, T, p)
        # The commonest work, in a loop without calls of our own, which would add half to its time.
        state, densities = getattr(self._per_thread, "state", None) or self._new_state(), []
        for one_T, kilopascals in zip(T.tolist(), (p / 1000).tolist(), strict=True):
            state.temperature, state.pressure = one_T, kilopascals
            try:
                state.calc_density(0)
            except (ValueError, RuntimeError):
                densities.append(math.nan)
            else:
                densities.append(state.d)
        values: Array = np.array(densities) * self._grams
        failed = np.isnan(values)
        values[failed] = super().block(property, T[failed], p[failed])
        return values

    def _find_gas(self, state: Any, T: float, p: float) -> bool:
        try:
            state.calc_density(0)
        except (ValueError, RuntimeError):
            return self._envelope.span[1] <= T and self._find_liquid(state, T, p)
        return True

    def _find_liquid(self, state: Any, T: float, p: float) -> bool:
        def move_to(density: float) -> tuple[float, float]:
            state.d = density
            state.calc_properties()
            return density * _GERG_GAS_CONSTANT * T * state.z, state.dp_dd

        guess = above_liquid(T / self._envelope.span[1]) / self._envelope.mixture.critical_volume
        return _solve(move_to, p / 1000, guess / 1000)

    def _new_state(self) -> Any:
        """For this thread to keep."""
        import pyaga8

        composition, state = pyaga8.Composition(), pyaga8.Gerg2008()
        for cas, fraction in lump(self._mixture).fractions.items():
            setattr(composition, GERG_COMPONENTS[cas], fraction)
        state.set_composition(composition)
        state.calc_molar_mass()
        self._per_thread.state = state
        return state


class MultiFluid:
    """CoolProp's mixture model. It gives NaN throughout unless it has every component and every pair."""

    _GETTERS = {
        "density": "rhomass",
        "compressibility_factor": "compressibility_factor",
        "heat_capacity": "cpmass",
        "speed_of_sound": "speed_sound",
        "enthalpy": "hmass",
    }

    def __init__(self, mixture: Mixture) -> None:
        self._mixture, self._per_thread = mixture, threading.local()

    def value(self, property: str, T: float, p: float, guess: float) -> float:
        """`guess` is a molar density on the wanted branch. Enthalpy is on CoolProp's own scale."""
        state = self._state()
        by_density, pressure, density_key, temperature = self._keys

        def move_to(density: float) -> tuple[float, float]:
            state.update(by_density, density, T)
            return state.p(), state.first_partial_deriv(pressure, density_key, temperature)

        try:
            found = state is not None and _solve(move_to, p, guess)
            return float(getattr(state, self._GETTERS[property])()) if found else math.nan
        except ValueError:
            return math.nan

    @lazy
    def hottest(self) -> float:
        """Where the equations of all but traces end."""
        from CoolProp import CoolProp

        if self._state() is None:
            return 0.0
        limits = [float(CoolProp.PropsSI("Tmax", one.cas)) for one in self._mixture.components]
        return max(T for T in limits if self._mixture.fractions @ np.less(limits, T) <= TRACE)

    @lazy
    def _keys(self) -> tuple[int, int, int, int]:
        from CoolProp.CoolProp import DmolarT_INPUTS, iDmolar, iP, iT

        return DmolarT_INPUTS, iP, iDmolar, iT

    def _state(self) -> Any:
        try:
            return self._per_thread.state
        except AttributeError:
            from CoolProp import CoolProp

        try:
            state = CoolProp.AbstractState("HEOS", "&".join(str(one.cas) for one in self._mixture.components))
            state.set_mole_fractions(self._mixture.fractions.tolist())
            # Any imposed phase makes it skip its own test for two phases.
            state.specify_phase(CoolProp.iphase_gas)
        except ValueError:
            state = None
        self._per_thread.state = state
        return state


class Helmholtz(Equation):
    def scalar(self, property: str, T: float, p: float) -> float:
        return self._value(property, T, p, self._envelope.cubic.molar_density_at(T, p))

    def block(self, property: str, T: Array, p: Array) -> Array:
        return each(partial(self._value, property), T, p, self._envelope.cubic.molar_density(T, p))

    def _value(self, property: str, T: float, p: float, cubic_density: float) -> float:
        if not self._model.hottest >= T:
            return math.nan
        value = self._model.value(property, T, p, cubic_density * (1.15 if self._phase == "liquid" else 1))
        return value - self._enthalpy_zero if property == "enthalpy" else value

    @lazy
    def _model(self) -> MultiFluid:
        return MultiFluid(self._mixture)

    @lazy
    def _enthalpy_zero(self) -> float:
        return self._model.value("enthalpy", ENTHALPY_ZERO, 1e-6 * GAS_CONSTANT * ENTHALPY_ZERO, 1e-6)


class PengRobinson(Equation):
    def scalar(self, property: str, T: float, p: float) -> float:
        return float(self._value(property, T, p, self._envelope.cubic.molar_density_at(T, p)))

    def block(self, property: str, T: Array, p: Array) -> Array:
        values: Array = self._value(property, T, p, self._envelope.cubic.molar_density(T, p))
        return values

    def _value(self, property: str, T: Any, p: Any, density: Any) -> Any:
        return (
            density * self._mixture.molar_mass if property == "density" else p / (density * GAS_CONSTANT * T)
        )


class Ideal(Equation):
    def block(self, property: str, T: Array, p: Array) -> Array:
        gas_constant = GAS_CONSTANT / self._mixture.molar_mass
        if property in ("density", "compressibility_factor"):
            return p / (gas_constant * T) if property == "density" else np.ones(T.shape)
        heat_capacity = self._heat_capacity.at(T)
        if property == "speed_of_sound":
            return np.sqrt(heat_capacity / (heat_capacity - gas_constant) * gas_constant * T)
        return heat_capacity if property == "heat_capacity" else self._enthalpy(T)

    @lazy
    def _heat_capacity(self) -> Dilute:
        return Dilute(self._mixture, "heat_capacity", by_mass)

    def _enthalpy(self, T: Array) -> Array:
        """NaN unless the heat capacity is known all the way from 25 °C."""
        nodes, weights = np.polynomial.legendre.leggauss(16)
        half = (T - ENTHALPY_ZERO) / 2
        path = ENTHALPY_ZERO + half[:, np.newaxis] * (1 + nodes)
        enthalpy: Array = half * (self._heat_capacity.at(path) @ weights) + 0 * self._heat_capacity.at(T)
        return enthalpy
