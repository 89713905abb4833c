"""Blends of oils. Volumes add, and the viscosities mix as ln ln (nu + a constant)."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fluidbase import Evaluation, Fluid, FluidbaseError, InputError, MissingProperty, OutOfRange
from fluidbase.plugin import (
    PROPERTIES,
    Array,
    Composition,
    Handoff,
    MixingRule,
    MixtureModel,
    Model,
    ModelContext,
    ModelSpec,
    Span,
    ValidRange,
)
from fluidbase_oils import d341
from fluidbase_oils.expansion import AT_15
from fluidbase_oils.pressure_laws import PRESSURES
from fluidbase_oils.viscosity_index import AT_40, AT_100

_VISCOSITY = "kinematic_viscosity"
_CITATIONS = {
    "refutas": "The Refutas equation, as given by R. E. Maples, Petroleum Refinery Process Economics, 2000",
    "astm-d7152": "ASTM D7152, Calculating Viscosity of a Blend of Petroleum Products",
}


@dataclass(frozen=True)
class Mix:
    """A weighted mean on some scale. Its functions take a value, and NumPy or, for a float, `math`."""

    weights: list[float]
    to_scale: Callable[[Any, Any], Any]
    from_scale: Callable[[Any, Any], Any]

    def __call__(self, values: Sequence[Any], maths: Any) -> Any:
        pairs = zip(self.weights, values, strict=True)
        return self.from_scale(sum(weight * self.to_scale(value, maths) for weight, value in pairs), maths)


def _span(composition: Composition, property: str) -> Span | None:
    """The temperatures at which every component may have the property."""
    wanted = (property, "viscosity") if property == _VISCOSITY else (property,)
    low, high = 0.0, np.inf
    for fluid in composition.components:
        specs = [spec for spec in fluid.models if spec.property in wanted and spec.phase != "gas"]
        spans = [spec.valid_range.T for spec in specs if spec.valid_range.T]
        if not spans or property not in fluid.properties:
            return None
        low, high = max(low, min(one[0] for one in spans)), min(high, max(one[1] for one in spans))
    return (low, high) if low <= high else None


def _shares(composition: Composition, basis: str) -> Array:
    """By mass, or by volume at 15 °C (else at the nearest temperature with densities)."""
    shares = np.array(composition.fractions)
    if basis != composition.basis:
        T = float(np.clip(AT_15, *(_span(composition, "density") or (AT_15, AT_15))))
        densities = np.array([fluid.evaluate("density", T).values for fluid in composition.components])
        shares = shares * densities if basis == "mass" else shares / densities
    normalized: Array = shares / shares.sum()
    return normalized


def _density(composition: Composition) -> Mix:
    return Mix(_shares(composition, "mass").tolist(), _reciprocal, _reciprocal)


def _by_mass(composition: Composition) -> Mix:
    return Mix(_shares(composition, "mass").tolist(), _unchanged, _unchanged)


def _refutas(composition: Composition) -> Mix:
    """The blending number 14.534 ln ln (nu + 0.8) + 10.975 mixes by mass, so its two constants cancel."""
    return Mix(
        _shares(composition, "mass").tolist(),
        lambda nu, maths: maths.log(maths.log(1e6 * nu + 0.8)),
        lambda number, maths: 1e-6 * (maths.exp(maths.exp(number)) - 0.8),
    )


def _reciprocal(value: Any, maths: Any) -> Any:
    return 1 / value


def _unchanged(value: Any, maths: Any) -> Any:
    return value


def _from_chart(height: Any, maths: Any) -> Any:
    return d341.from_chart_one(height) if maths is math else d341.from_chart(height)


def _d7152(composition: Composition) -> Mix:
    """Wright's method: at one viscosity, ln T mixes by the fractions as given.

    That weights each oil's height on the chart by the inverse of its slope. Where the slopes are not known it
    is the standard's simpler method, with the fractions alone.
    """
    weights = np.array(composition.fractions)
    low, high = _span(composition, _VISCOSITY) or (AT_40, AT_40)
    ends = np.array([max(low, min(AT_40, high - 60)), min(high, max(AT_100, low + 60))])
    nu = np.array(
        [fluid.evaluate(_VISCOSITY, ends, on_error="nan").values for fluid in composition.components]
    )
    with np.errstate(invalid="ignore"):
        fall = -np.diff(d341.to_chart(nu))[:, 0]
    if (fall > 0).all():
        weights = weights / fall
    return Mix((weights / weights.sum()).tolist(), d341.to_chart, _from_chart)


class Blend(Model):
    def __init__(
        self,
        spec: ModelSpec,
        context: ModelContext,
        composition: Composition,
        mix: Callable[[Composition], Mix],
    ) -> None:
        self._property, self._mix = spec.property, mix(composition)
        self._liquids = [fluid.using(phase="liquid") for fluid in composition.components]
        self._parts_of_one = Handoff(self._parts)

    def _parts(self, T: Any, p: Any) -> list[Evaluation]:
        return [liquid.evaluate(self._property, T, p, on_error="nan") for liquid in self._liquids]

    def evaluate(self, T: Array, p: Array) -> Array:
        values: Array = self._mix([part.values for part in self._parts(T, p)], np)
        return values

    def evaluate_one(self, T: float, p: float) -> float:
        try:
            return float(self._mix([part.values for part in self._parts_of_one.for_value(T, p)], math))
        except ValueError:
            # A component is too thin for the rule's logarithms.
            return math.nan

    def warnings(self, T: Array, p: Array) -> list[str]:
        return [text for part in self._parts(T, p) for text in part.warnings]

    def warnings_one(self, T: float, p: float) -> list[str]:
        parts = self._parts_of_one.for_warnings(T, p)
        return list({text: None for part in parts for text in part.warnings})

    def expected_error_at(self, T: float, p: float) -> tuple[float, str] | None:
        errors = [liquid.explain(self._property, T, p).expected_error for liquid in self._liquids]
        if not all(errors):
            return None
        mean = sum(weight * error for weight, error in zip(self._mix.weights, errors, strict=True) if error)
        return mean, "the mean of its components' errors; that of the blending rule is not known"

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        for liquid in self._liquids:
            try:
                liquid.evaluate(self._property, T, p)
            except FluidbaseError as error:
                return type(error)(f"a blend needs each of its components as a liquid, but {error}")
        return None


def _is_oil(fluid: Fluid) -> bool:
    kinds = {spec.kind for spec in fluid.models}
    return bool(kinds & {"walther", "oil-density"}) or fluid.rule in _CITATIONS


def _check(components: Sequence[Fluid], basis: str) -> None:
    if basis == "mole":
        raise InputError("oils have no molar mass; give the blend by volume or by mass")
    for fluid in components:
        if fluid.info.kind == "solution" or fluid.info.name == "water":
            raise InputError(f"{fluid.name} does not blend like an oil; for a solution, give a mass_fraction")
        if fluid.info.phase != "liquid":
            raise InputError(f"{fluid.name} is a gas; the rules for oils take liquids only")
        if _VISCOSITY not in fluid.properties:
            raise MissingProperty(
                f"a blend needs the kinematic viscosity of {fluid.name}, which is not known"
            )


def _models(
    rule: str, method: str, viscosity: Callable[[Composition], Mix], composition: Composition
) -> Iterator[MixtureModel]:
    if not composition.components:
        raise InputError(f"the rule {rule!r} is for oils, not for a gas")
    _check(composition.components, composition.basis)
    if _span(composition, _VISCOSITY) is None:
        raise OutOfRange("the viscosities of the blend's components are not known at any one temperature")
    others = [fluid.name for fluid in composition.components if not _is_oil(fluid)]
    warning = (
        f"the rule {rule!r} is made for petroleum oils; check that it suits {others[0]}" if others else ""
    )
    for property, mix, how in (
        (_VISCOSITY, viscosity, method),
        ("density", _density, "the components' volumes added"),
        ("heat_capacity", _by_mass, "the components' mean by mass"),
        ("thermal_conductivity", _by_mass, "the components' mean by mass"),
    ):
        if span := _span(composition, property):
            label = PROPERTIES[property].label
            spec = ModelSpec(
                property, rule, _CITATIONS[rule], how, phase="liquid", warning=warning,
                valid_range=ValidRange(span, PRESSURES),
                note="" if mix is viscosity else f"The rule itself gives no {label}.",
            )  # fmt: skip
            yield MixtureModel(spec, partial(Blend, composition=composition, mix=mix))


RULES = [
    MixingRule(
        "astm-d7152",
        "Oils, by Wright's method of ASTM D7152",
        "liquid",
        partial(
            _models, "astm-d7152", "Wright's method, or the ASTM method where a slope is unknown", _d7152
        ),
        lambda composition: bool(composition.components) and all(map(_is_oil, composition.components)),
    ),
    MixingRule(
        "refutas",
        "Oils, by the Refutas blending number",
        "liquid",
        partial(_models, "refutas", "Refutas blending numbers by mass", _refutas),
    ),
]
