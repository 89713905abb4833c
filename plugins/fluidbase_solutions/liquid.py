"""What the models here share: one formula for floats and for arrays, and warnings by temperature."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from fluidbase import Fluid
from fluidbase.plugin import Array, Model, ModelContext, ModelSpec, Span, within
from fluidbase.units import describe_temperature, use_units

# A function of T and p, for floats or for arrays.
Formula = Callable[[Any, Any], Any]


def known(fluid: Fluid, property: str, T: Any = None) -> Any:
    """A property from any source, even of a pinned fluid. NaN where none gives it."""
    able = fluid if fluid.sources(property) else fluid.using(source="any")
    if not able.sources(property):
        return np.full(np.shape(T), np.nan)
    return able.evaluate(property, T, on_error="nan").values


def horner(coefficients: Sequence[float], x: Any) -> Any:
    """Lowest power first."""
    value = 0.0 * x
    for coefficient in reversed(coefficients):
        value = value * x + coefficient
    return value


def polynomial(coefficients: Sequence[float]) -> Callable[[Any], Any]:
    """As `horner`, but written out for the usual lengths: a loop would double the cost of one call."""
    a, b, c, d, e, f, g, h = [*coefficients, *[0.0] * 8][:8]
    if len(coefficients) <= 4:
        return lambda x: a + x * (b + x * (c + x * d))
    if len(coefficients) <= 8:
        return lambda x: a + x * (b + x * (c + x * (d + x * (e + x * (f + x * (g + x * h))))))
    return lambda x: horner(coefficients, x)


class FormulaModel(Model):
    """Subclasses give `formula`, and call this `__init__` once it can be made."""

    def __init__(self) -> None:
        self._on_arrays = self.formula(np)
        self.evaluate_one = self.formula(math)  # type: ignore[assignment]

    def formula(self, maths: Any) -> Formula:
        """`maths` is the module `math` for floats, and `numpy` for arrays."""
        raise NotImplementedError

    def evaluate(self, T: Array, p: Array) -> Array:
        values: Array = self._on_arrays(T, p)
        return values


class Caution(NamedTuple):
    """A warning for the temperatures strictly between two limits, worded when it is given."""

    above: float
    below: float
    word: Callable[[], str]


def doubts(spec: ModelSpec, fraction: float) -> list[Caution]:
    found = []
    for doubt in spec.options.get("doubts", []):
        if within(fraction, doubt.get("fraction", (0.0, 1.0))):
            above, below = doubt.get("T", (0.0, math.inf))
            found.append(Caution(above, below, partial(str, doubt["text"])))
    return found


def cautions(spec: ModelSpec, context: ModelContext) -> list[Caution]:
    """From three options, in SI.

    `may_boil_above` is a temperature. `may_crystallize` holds rising fractions, each with the temperature
    below which it may. Each of the `doubts` has a `text`, and may be limited to spans of `T` and `fraction`.
    """
    name, fraction, found = context.fluid.name, context.fraction or 0.0, []
    if limit := spec.options.get("may_boil_above"):
        # Worded once, as a stored warning is: the resolver restates it in the reader's units.
        with use_units("metric"):
            hot = describe_temperature(limit)
        boils = f"{name} has no vapour pressure on record; above {hot}, check that it does not boil"
        found.append(Caution(limit, math.inf, lambda: boils))
    strong, cold = zip(*spec.options.get("may_crystallize", [(math.inf, 0.0)]), strict=True)
    if fraction > strong[0]:
        solid = f"{name} may be too strong or too cold to stay liquid; check that it does not crystallize"
        found.append(Caution(0.0, float(np.interp(fraction, strong, cold)), lambda: solid))
    return found + doubts(spec, fraction)


class LiquidModel(FormulaModel):
    def __init__(self, cautions: Sequence[Caution]) -> None:
        super().__init__()
        self.cautions = cautions

    @property
    def can_warn(self) -> bool:
        return bool(self.cautions)

    @property
    def quiet_states(self) -> tuple[Span, Span]:
        """Between the cautions on heat and all the others."""
        cold = max((below for _, below, _ in self.cautions if below < math.inf), default=0.0)
        hot = min((above for above, below, _ in self.cautions if below == math.inf), default=math.inf)
        return (cold, hot), (0.0, math.inf)

    def warnings(self, T: Array, p: Array) -> list[str]:
        return [word() for above, below, word in self.cautions if ((above < T) & (below > T)).any()]

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        found: tuple[str, ...] = ()
        for above, below, word in self.cautions:
            if above < T < below:
                found += (word(),)
        return found


def compiled(spec: ModelSpec, context: ModelContext) -> LiquidModel:
    """Another model of the same fluid and basis, for a model that builds on it."""
    model = context.db.registry.model_kinds.named(spec.kind).compile(spec, context)
    assert isinstance(model, LiquidModel)
    return model


def underlying(spec: ModelSpec, context: ModelContext, source: str) -> ModelSpec:
    """The model of `source` without a range of pressure that covers all that `spec` covers."""
    wanted = spec.valid_range

    def covers(other: ModelSpec) -> bool:
        axes = ("T", "mass_fraction", "volume_fraction")
        spans = [(getattr(wanted, axis), getattr(other.valid_range, axis)) for axis in axes]
        return all(outer and within(np.array(inner), outer).all() for inner, outer in spans if inner)

    return max(
        (
            other
            for other in context.fluid.models
            if (other.property, other.source, other.valid_range.p) == (spec.property, source, None)
            and covers(other)
        ),
        key=lambda other: (other.rank == spec.rank, other.priority),
    )
