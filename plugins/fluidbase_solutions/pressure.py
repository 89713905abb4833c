"""Kind `pressed-liquid`: the same source's value near 1 atm times a factor for pressure, or a bulk modulus.

The options:

    effect      those of a `solution-fit`. For density and bulk modulus it gives the compressibility, which
                enters Tait's equation; for viscosity, the rise of its logarithm with pressure. Both are in
                1/Pa. A viscosity without an `effect` follows Kouzel's formula for oils
    like_water  if true, water's compressibility is multiplied by the effect, and water's rise added to it.
                Below 0 °C, water's are those at 0 °C
    held        two temperatures, beyond which the effect keeps its last value
    estimate    a warning for pressures above `quiet_to`
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from fluidbase.plugin import (
    STANDARD_PRESSURE,
    ZERO_CELSIUS,
    Array,
    ModelContext,
    ModelSpec,
    Span,
    kouzel_factor,
    tait_factor,
)
from fluidbase_solutions import water
from fluidbase_solutions.fit import fitted
from fluidbase_solutions.liquid import Formula, LiquidModel, compiled, doubts, underlying

# The constant of Tait's equation: water's by Al Ghafri et al. (2012), and that of organic liquids.
TAIT, TAIT_OF_OILS = 0.11725, 0.09


class Pressed(LiquidModel):
    """A mixed brine brings its `plain` model. For a bulk modulus, that is the density's."""

    def __init__(self, spec: ModelSpec, context: ModelContext, plain: LiquidModel | None = None) -> None:
        self._spec, self._fraction = spec, context.fraction or 0.0
        corrected = replace(spec, property="density") if spec.property == "bulk_modulus" else spec
        self._plain = plain or compiled(underlying(corrected, context, spec.source), context)
        self._estimate: str = spec.options.get("estimate", "")
        self._quiet_to: float = spec.options.get("quiet_to", 0.0) if self._estimate else math.inf
        super().__init__([*self._plain.cautions, *doubts(spec, self._fraction)])

    def _coefficient(self, maths: Any) -> Formula:
        """The compressibility, or the rise of the viscosity."""
        options = self._spec.options
        effect = fitted(options["effect"], self._fraction, maths)
        if not options.get("like_water"):
            return effect
        least, most = (min, max) if maths is math else (np.minimum, np.maximum)
        low, high = options.get("held", (ZERO_CELSIUS, math.inf))
        if self._spec.property == "viscosity":
            return lambda T, p: (
                effect(least(most(T, low), high), p) + water.pressure_viscosity(most(T, ZERO_CELSIUS))
            )
        return lambda T, p: (
            effect(least(most(T, low), high), p) * water.compressibility(most(T, ZERO_CELSIUS))
        )

    def formula(self, maths: Any) -> Formula:
        options, plain, exp = self._spec.options, self._plain.formula(maths), maths.exp
        if "effect" not in options:
            return lambda T, p: (near := plain(T, p)) * kouzel_factor(near, p)
        coefficient, constant = self._coefficient(maths), TAIT if options.get("like_water") else TAIT_OF_OILS

        def density(T: Any, p: Any) -> Any:
            return plain(T, p) * tait_factor(p - STANDARD_PRESSURE, 1 / coefficient(T, p), constant)

        def bulk_modulus(T: Any, p: Any) -> Any:
            excess, at_rest = p - STANDARD_PRESSURE, 1 / coefficient(T, p)
            return (at_rest + excess / constant) / tait_factor(excess, at_rest, constant)

        def viscosity(T: Any, p: Any) -> Any:
            return plain(T, p) * exp(coefficient(T, p) * (p - STANDARD_PRESSURE))

        return {"density": density, "bulk_modulus": bulk_modulus, "viscosity": viscosity}[self._spec.property]

    @property
    def can_warn(self) -> bool:
        return bool(self.cautions or self._estimate)

    @property
    def quiet_states(self) -> tuple[Span, Span]:
        return super().quiet_states[0], (0.0, self._quiet_to)

    def warnings(self, T: Array, p: Array) -> list[str]:
        found = super().warnings(T, p)
        return [self._estimate, *found] if (p > self._quiet_to).any() else found

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        found = super().warnings_one(T, p)
        return (self._estimate, *found) if p > self._quiet_to else found
