"""An oil's models under pressure: each is a stored model at 1 atm, times a correction."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from fluidbase import FluidbaseError, InputError, OutOfRange
from fluidbase.plugin import (
    LIQUID_MAX_EXCESS,
    LIQUID_QUIET_EXCESS,
    STANDARD_PRESSURE,
    Array,
    Model,
    ModelContext,
    ModelSpec,
    Span,
    compiled_module,
    kouzel_factor,
    within,
)
from fluidbase.units import describe, describe_pressure
from fluidbase_oils import expected
from fluidbase_oils import pressure_laws as laws
from fluidbase_oils.expansion import AT_15, OilDensity
from fluidbase_oils.walther import Walther

_COMPILED = compiled_module("fluidbase_oils._compiled")
_ALL = (0.0, math.inf)
_TOO_THICK = (
    f"Kouzel's formula was checked up to {1e3 * laws.THICKEST_CHECKED:g} mPa·s, and this oil is thicker"
)


class Pressed(Model):
    """A stored model times a `factor` for pressure, which is exactly 1 at 1 atm."""

    # The warning that goes with pressures above `quiet`.
    quiet, warning = LIQUID_QUIET_EXCESS, ""

    def __init__(self, spec: ModelSpec, context: ModelContext, stored: ModelSpec, density: ModelSpec) -> None:
        self.stored, self.density_spec, self.name = stored, density, context.fluid.name
        self.base: Model = context.db.registry.model_kinds.named(stored.kind).compile(stored, context)
        self.density = OilDensity(density, context)
        self.compression = laws.Compression(density, self.density)
        self._base_one, self._base_warnings = self.base.evaluate_one, self.base.warnings_one
        self._base_warns = self.base.can_warn

    def factor(self, T: Any, p: Any, at_1_atm: Any) -> Any:
        raise NotImplementedError

    def evaluate(self, T: Array, p: Array) -> Array:
        values = self.base.evaluate(T, np.full(T.shape, STANDARD_PRESSURE))
        return values if (p == STANDARD_PRESSURE).all() else values * self.factor(T, p, values)

    def evaluate_one(self, T: float, p: float) -> float:
        value = self._base_one(T, STANDARD_PRESSURE)
        return value if p == STANDARD_PRESSURE else float(value * self.factor(T, p, value))

    def warnings(self, T: Array, p: Array) -> list[str]:
        found = self.base.warnings(T, np.full(T.shape, STANDARD_PRESSURE))
        return [*found, self.warning] if (p > self.quiet).any() else found

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        found = self._base_warnings(T, STANDARD_PRESSURE) if self._base_warns else ()
        return (*found, self.warning) if p > self.quiet else found

    @property
    def quiet_states(self) -> tuple[Span, Span] | None:
        own = self.base.quiet_states if self._base_warns else (_ALL, _ALL)
        return (own[0], (0.0, self.quiet)) if own and within(STANDARD_PRESSURE, own[1]) else None

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        return self.base.refusal(T, STANDARD_PRESSURE)


class PressedDensity(Pressed):
    def __init__(self, spec: ModelSpec, context: ModelContext, stored: ModelSpec, density: ModelSpec) -> None:
        super().__init__(spec, context, stored, density)
        # Up to this pressure the whole correction is less than 1 %.
        self.quiet = math.inf if laws.OWN_MODULUS in density.coefficients else LIQUID_MAX_EXCESS
        self.warning = (
            "the effect of pressure on the density is an estimate for petroleum oils (API MPMS 11.1)"
        )

    def factor(self, T: Any, p: Any, at_1_atm: Any) -> Any:
        return self.compression.factor(T, p)

    def expected_error_at(self, T: float, p: float) -> tuple[float, str]:
        at_1_atm = self.density.expected_error_at(T, STANDARD_PRESSURE)
        return expected.with_correction(at_1_atm, self.compression.factor(T, p), expected.COMPRESSIBILITY)


class PressedViscosity(Pressed):
    """Of either kind. The dynamic viscosity follows Barus's law."""

    def __init__(self, spec: ModelSpec, context: ModelContext, stored: ModelSpec, density: ModelSpec) -> None:
        super().__init__(spec, context, stored, density)
        self._is_kinematic = stored.property == "kinematic_viscosity"
        self._thickest = laws.THICKEST_CHECKED / self._dynamic(AT_15, 1.0)
        self._own = spec.coefficients.get(laws.OWN_COEFFICIENT)
        self._own_over_usual = None
        if self._own is not None:
            self.quiet = math.inf
            if (T := spec.coefficients.get(laws.OWN_COEFFICIENT_T)) is not None:
                viscosity = self._dynamic(T, self.base.evaluate_one(T, STANDARD_PRESSURE))
                self._own_over_usual = self._own / laws.kouzel_coefficient(viscosity)
                if math.isnan(self._own_over_usual):
                    raise InputError(f"{self.name} has no viscosity at its {laws.OWN_COEFFICIENT_T}")
        self.warning = (
            "the effect of pressure on the viscosity is an estimate for mineral oils (Kouzel's formula)"
        )

    def _dynamic(self, T: Any, value: Any) -> Any:
        if not self._is_kinematic:
            return value
        density: Any = self.density.evaluate_one if isinstance(T, float) else self.density.evaluate
        return value * density(T, STANDARD_PRESSURE)

    def _thickening(self, p: Any, dynamic: Any) -> Any:
        if self._own is None:
            return laws.thickening(dynamic, p)
        coefficient = self._own
        if self._own_over_usual:
            coefficient = self._own_over_usual * laws.kouzel_coefficient(dynamic)
        return math.e ** (coefficient * (p - STANDARD_PRESSURE))

    def factor(self, T: Any, p: Any, at_1_atm: Any) -> Any:
        factor = self._thickening(p, self._dynamic(T, at_1_atm))
        return factor / self.compression.factor(T, p) if self._is_kinematic else factor

    def warnings(self, T: Array, p: Array) -> list[str]:
        found, pressed = super().warnings(T, p), T[p > self.quiet]
        at_1_atm = self.base.evaluate(pressed, np.full(pressed.shape, STANDARD_PRESSURE))
        return [*found, _TOO_THICK] if (at_1_atm > self._thickest).any() else found

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        found = self._base_warnings(T, STANDARD_PRESSURE) if self._base_warns else ()
        if p <= self.quiet:
            return found
        if self._base_one(T, STANDARD_PRESSURE) > self._thickest:
            return (*found, self.warning, _TOO_THICK)
        return (*found, self.warning)

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        at_1_atm = self.base.evaluate_one(T, STANDARD_PRESSURE)
        if math.isnan(at_1_atm):
            return super().refusal(T, p)
        return OutOfRange(
            f"{self.name} has {describe(self._dynamic(T, at_1_atm), 'viscosity')} here at 1 atm, which is "
            f"too thick for Kouzel's formula at {describe_pressure(p)}; raise T, or give the oil's own "
            f"{laws.OWN_COEFFICIENT} with `fluidbase add oil`"
        )

    def expected_error_at(self, T: float, p: float) -> tuple[float, str]:
        value = self.base.evaluate_one(T, STANDARD_PRESSURE)
        at_1_atm = self.base.expected_error_at(T, STANDARD_PRESSURE)
        at_1_atm = at_1_atm or expected.LineError(self.stored, [self.density_spec]).at(T, value)
        if self._own is not None and p != STANDARD_PRESSURE:
            return at_1_atm[0], f"{at_1_atm[1]}; without the error of its own coefficient for pressure"
        return expected.with_correction(
            at_1_atm, self._thickening(p, self._dynamic(T, value)), expected.KOUZEL
        )


class DynamicViscosity(PressedViscosity):
    """From a kinematic one, in one step. The resolver's conversion gives the same at twice the cost."""

    def __init__(self, spec: ModelSpec, context: ModelContext, stored: ModelSpec, density: ModelSpec) -> None:
        super().__init__(spec, context, stored, density)
        self._density_one = self.density.evaluate_one
        base, law = self.base, self.density.only_law
        if _COMPILED and isinstance(base, Walther) and len(base.pieces) == 1 and law and self._own is None:
            figures = [*base.pieces[0], *base.charted, law.at_15, law.coefficient, laws.GREATEST_FACTOR]
            self.evaluate_one = partial(_COMPILED.viscosity, np.array(figures).tobytes())  # type: ignore[method-assign]

    def evaluate(self, T: Array, p: Array) -> Array:
        kinematic = self.base.evaluate(T, np.full(T.shape, STANDARD_PRESSURE))
        values: Array = self._dynamic(T, kinematic)
        return values if (p == STANDARD_PRESSURE).all() else values * self._thickening(p, values)

    def evaluate_one(self, T: float, p: float) -> float:
        value: float = self._base_one(T, STANDARD_PRESSURE) * self._density_one(T, STANDARD_PRESSURE)
        if p == STANDARD_PRESSURE:
            return value
        if self._own is not None:
            return float(value * self._thickening(p, value))
        factor: float = kouzel_factor(value, p)
        return value * factor if factor <= laws.GREATEST_FACTOR else math.nan

    def expected_error_at(self, T: float, p: float) -> tuple[float, str]:
        error, note = super().expected_error_at(T, p)
        return math.hypot(error, self.density.expected_error_at(T, STANDARD_PRESSURE)[0]), note


class PressedConductivity(Pressed):
    warning = "the effect of pressure on the thermal conductivity is an estimate (the cube of the density)"

    def factor(self, T: Any, p: Any, at_1_atm: Any) -> Any:
        return self.compression.factor(T, p) ** 3


class PressedHeatCapacity(Pressed):
    quiet = LIQUID_MAX_EXCESS
    warning = "the heat capacity is that at 1 atm; pressure changes it by a few per cent at most"

    def factor(self, T: Any, p: Any, at_1_atm: Any) -> Any:
        return 1.0


class BulkModulus(Model):
    def __init__(self, spec: ModelSpec, context: ModelContext, density: ModelSpec) -> None:
        self._compression = laws.Compression(density, OilDensity(density, context))

    def evaluate(self, T: Any, p: Any) -> Any:
        return self._compression.modulus(T, p)

    evaluate_one = evaluate
