"""Humid air at a given relative humidity, so its water content follows T and p."""

import math
import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from fluidbase import FluidbaseError, InputError, OutOfRange, PhaseError
from fluidbase.plugin import Array, Model, ModelContext, ModelSpec, lazy
from fluidbase.units import describe_pressure, describe_temperature
from fluidbase_mixtures import accuracy, weighting
from fluidbase_mixtures.components import component_for
from fluidbase_mixtures.dilute import dilute_curve, extension

_OUTPUTS = {
    "density": "Vha",
    "compressibility_factor": "Z",
    "heat_capacity": "cp_ha",
    "speed_of_sound": "speed_of_sound",
}
# CoolProp's own transport properties take the water at its boiling point, whatever T is.
_MIXED_HERE = {"viscosity": weighting.wilke, "thermal_conductivity": weighting.herning_zipperer}
# Its humid-air functions share one state.
_lock = threading.Lock()


class HumidAir(Model):
    def __init__(self, spec: ModelSpec, context: ModelContext) -> None:
        self._property, self._humidity = spec.property, context.parameters["relative_humidity"]
        if not 0 <= self._humidity <= 1:
            raise InputError(
                f"relative_humidity must be in the range 0 to 1, not {self._humidity:g}; 60 % is 0.60"
            )
        self._air, self._water = (component_for(context.db.built_in(name)) for name in ("air", "water"))

    def evaluate(self, T: Array, p: Array) -> Array:
        output = _OUTPUTS.get(self._property, "psi_w")
        values = np.array([self._at(output, *state) for state in zip(T.tolist(), p.tolist(), strict=True)])
        if self._property not in _MIXED_HERE:
            return 1 / values if self._property == "density" else values
        own = np.column_stack([self._air.values(self._property, T, p), self._vapour(T)])
        masses = np.array([self._air.molar_mass, self._water.molar_mass])
        return _MIXED_HERE[self._property](own, np.column_stack([1 - values, values]), masses)

    def evaluate_one(self, T: float, p: float) -> float:
        if self._property == "viscosity":
            water = self._at("psi_w", T, p)
            own = self._air.values("viscosity", T, p), float(self._vapour(T))
            masses = self._air.molar_mass, self._water.molar_mass
            return weighting.wilke_of_two(own, (1 - water, water), masses)
        if self._property not in _OUTPUTS:
            return super().evaluate_one(T, p)
        value = self._at(_OUTPUTS[self._property], T, p)
        return 1 / value if self._property == "density" else value

    @lazy
    def _vapour(self) -> Callable[[Any], Any]:
        return extension(self._water.table(dilute_curve, self._property), self._property)

    @lazy
    def _humid_air_function(self) -> Callable[..., float]:
        from CoolProp.CoolProp import HAPropsSI

        function: Callable[..., float] = HAPropsSI
        return function

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        state = f"{describe_temperature(T)} and {describe_pressure(p)}"
        saturation = float(self._water.values("vapor_pressure", T))
        if self._humidity * saturation >= p:
            return PhaseError(
                f"air at {state} cannot have a relative humidity of {self._humidity:g}: "
                f"pure steam there has {p / saturation:.3g}"
            )
        if self._humidity * saturation > p / 2:
            return OutOfRange(f"humid air at {state} is nearly all steam; give air and H2O as a mixture")
        return None

    def expected_error_at(self, T: float, p: float) -> tuple[float, str] | None:
        if self._property == "viscosity":
            return accuracy.of_dilute_rule("wilke")
        return accuracy.HUMID_AIR if self._property == "density" else None

    def _at(self, output: str, T: float, p: float) -> float:
        function = self._humid_air_function
        try:
            with _lock:
                return float(function(output, "T", T, "P", p, "R", self._humidity))
        except ValueError:
            return math.nan
