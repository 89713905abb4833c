"""The rules that mix the components' best known viscosities, and thermal conductivity beside them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Protocol

from fluidbase import FluidbaseError
from fluidbase.plugin import GAS_CONSTANT, Array, Composition, Mask, MixtureModel, Model, Phase, ValidRange
from fluidbase_mixtures import accuracy, weighting
from fluidbase_mixtures.components import Component, Mixture, flatten
from fluidbase_mixtures.constants import DILUTE, HYDROGEN, PRESSURES, TRACE, WATER
from fluidbase_mixtures.dilute import TRACE_NOTE, Combine, Dilute, stated_temperatures
from fluidbase_mixtures.equations import each
from fluidbase_mixtures.gas import Offers
from fluidbase_mixtures.residual import Residual
from fluidbase_mixtures.samples import samples_of

_STIEL_THODOS_DENSEST = 2.8


class Density(Protocol):
    """In mol/m³, of one phase."""

    phase: Phase
    # Then it is never an estimate where the density matters.
    has_reference: bool

    def molar_density(self, T: Array, p: Array) -> Array: ...
    def molar_density_at(self, T: float, p: float) -> float: ...
    def is_estimate(self, T: Array, p: Array) -> Mask: ...
    def refusal(self, T: float, p: float) -> FluidbaseError | None: ...


class _AtLowPressure(Model):
    def __init__(self, mixture: Mixture, property: str, combine: Combine, phase: Phase = "gas") -> None:
        self._mixture, self._dilute = mixture, Dilute(mixture, property, combine, is_minor=phase == "liquid")

    def evaluate(self, T: Array, p: Array) -> Array:
        return self._dilute.at(T)

    def evaluate_one(self, T: float, p: float) -> float:
        return self._dilute.at_one(T)

    def warnings(self, T: Array, p: Array) -> list[str]:
        return self._dilute.warnings(T)

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        return self._dilute.warnings_at(T)

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        return self._dilute.refusal(T)


def _doubts_on_liquid(mixture: Mixture) -> list[str]:
    own = [(samples_of(component, "liquid doubts"), fraction) for component, fraction in mixture.items()]
    is_trace = sum(fraction for doubts, fraction in own if doubts) <= TRACE
    doubts = [] if is_trace else [text for doubts, _ in own for text in doubts]
    if accuracy.is_lopsided(mixture):
        doubts.append("the viscosity is an estimate: the liquid's components are very unlike each other")
    return doubts


class DenseViscosity(_AtLowPressure):
    def __init__(self, mixture: Mixture, density: Density) -> None:
        super().__init__(mixture, "viscosity", weighting.davidson, density.phase)
        self._density, self._residual = density, Residual(mixture)
        self._doubts = _doubts_on_liquid(mixture) if density.phase == "liquid" else []

    def evaluate(self, T: Array, p: Array) -> Array:
        return self._dilute.at(T) + self._residual.block(T, self._density.molar_density(T, p))

    def evaluate_one(self, T: float, p: float) -> float:
        return self._dilute.at_one(T) + self._residual.scalar(T, self._density.molar_density_at(T, p))

    def warnings(self, T: Array, p: Array) -> list[str]:
        found = [*self._doubts, *super().warnings(T, p)]
        if not self._density.has_reference and (rough := self._density.is_estimate(T, p)).any():
            reduced = self._density.molar_density(T[rough], p[rough]) * self._mixture.critical_volume
            if (reduced > accuracy.DENSE).any():
                found.append("the viscosity rests on a density that is an estimate")
        return found

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        found = super().warnings_one(T, p)
        if self._density.has_reference:
            return [*self._doubts, *found] if self._doubts else found
        is_dense = self._density.molar_density_at(T, p) * self._mixture.critical_volume > accuracy.DENSE
        return Model.warnings_one(self, T, p) if is_dense else [*self._doubts, *found]

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        return self._density.refusal(T, p) or super().refusal(T, p)

    def expected_error_at(self, T: float, p: float) -> tuple[float, str]:
        reduced = self._density.molar_density_at(T, p) * self._mixture.critical_volume
        return accuracy.of_viscosity(self._mixture, reduced)


class DenseConductivity(_AtLowPressure):
    def __init__(self, mixture: Mixture, density: Density) -> None:
        from chemicals.thermal_conductivity import Stiel_Thodos_dense

        super().__init__(mixture, "thermal_conductivity", weighting.herning_zipperer, density.phase)
        heat, pressure = mixture.mean("critical_temperature"), mixture.mean("critical_pressure")
        self._volume = volume = mixture.critical_volume
        self._constants = (
            1000 * mixture.molar_mass,
            heat,
            pressure,
            volume,
            pressure * volume / (GAS_CONSTANT * heat),
        )
        self._density, self._dense_term = density, Stiel_Thodos_dense

    def evaluate(self, T: Array, p: Array) -> Array:
        return self._dilute.at(T) + each(self._excess, T, self._density.molar_density(T, p))

    def evaluate_one(self, T: float, p: float) -> float:
        return self._dilute.at_one(T) + self._excess(T, self._density.molar_density_at(T, p))

    def _excess(self, T: float, density: float) -> float:
        if not density * self._volume <= _STIEL_THODOS_DENSEST:
            return math.nan
        return float(self._dense_term(T, *self._constants, 1 / density, 0.0))


def _range(mixture: Mixture, property: str, pressures: tuple[float, float]) -> ValidRange:
    return ValidRange(stated_temperatures(mixture, property), pressures)


def _is_known(property: str, component: Component) -> bool:
    has_critical_point = (
        component.critical_temperature * component.critical_pressure * component.critical_volume > 0
    )
    return has_critical_point and bool(component.fluid.sources(property))


def common_offers(mixture: Mixture, *, with_liquid: bool = False) -> Offers:
    """All but the viscosity."""
    offers, property = Offers(mixture, with_liquid=with_liquid), "thermal_conductivity"
    known, left_out = mixture.without_traces(partial(_is_known, property))
    if not all(component.fluid.sources(property) for component in known.components):
        return offers
    add, method = (
        partial(offers.add, property, note=f"{TRACE_NOTE} {left_out}".strip()),
        "Wassiljewa's equation",
    )
    dilute = partial(add, "wassiljewa", valid_range=_range(known, property, DILUTE), phases=["gas"])
    if not known.critical_volume > 0:
        dilute(method, lambda density, db: _AtLowPressure(known, property, weighting.herning_zipperer))
        return offers
    method += " plus Stiel and Thodos's dense-gas term"
    dilute(method, lambda density, db: DenseConductivity(known, density))
    # Above 10 at the dense-gas term, a rough one, comes to matter.
    rough = partial(add, valid_range=_range(known, property, PRESSURES), rank="estimate")
    rough("stiel-thodos-1964", method, lambda density, db: DenseConductivity(known, density))
    return offers


def _low_pressure_rule(
    mixture: Mixture, source: str, method: str, combine: Combine, place: str = "", warning: str = ""
) -> list[MixtureModel]:
    offers = common_offers(mixture)
    error, error_note = accuracy.of_dilute_rule(combine.__name__)
    offers.add(
        "viscosity",
        source,
        method,
        lambda density, db: _AtLowPressure(mixture, "viscosity", combine),
        valid_range=_range(mixture, "viscosity", DILUTE),
        note=TRACE_NOTE,
        place=place,
        warning=warning,
        expected_error=error,
        expected_error_note=error_note,
    )
    return offers.models


def davidson(composition: Composition) -> list[MixtureModel]:
    mixture = flatten(composition)
    # A liquid with much water is far from any rule for gases.
    models = default_models(mixture, with_liquid=mixture.share(WATER) <= TRACE)
    return [_by_gas_volumes(model) for model in models] if composition.basis == "volume" else models


def _by_gas_volumes(model: MixtureModel) -> MixtureModel:
    """A liquefied gas is often specified by the volumes of its liquids, which are not meant here."""
    if model.spec.phase != "liquid" or model.spec.rank == "estimate":
        return model
    warning = "the fractions by volume were taken as those of the gases; give a liquid's by mass or by mole"
    return replace(model, spec=replace(model.spec, warning=warning))


def default_models(mixture: Mixture, *, with_liquid: bool) -> list[MixtureModel]:
    known, left_out = mixture.without_traces(partial(_is_known, "viscosity"))
    if not known.critical_volume > 0:
        return _low_pressure_rule(mixture, "davidson-1993", "Davidson's rule", weighting.davidson)
    offers = common_offers(mixture, with_liquid=with_liquid)
    offers.add(
        "viscosity",
        "davidson-1993",
        "Davidson's rule plus the components' residual viscosities",
        lambda density, db: DenseViscosity(known, density),
        valid_range=_range(known, "viscosity", PRESSURES),
        note=f"{TRACE_NOTE} {left_out}".strip(),
    )
    return offers.models


def wilke(composition: Composition) -> list[MixtureModel]:
    return _low_pressure_rule(flatten(composition), "wilke-1950", "Wilke's rule", weighting.wilke)


def herning_zipperer(composition: Composition) -> list[MixtureModel]:
    method = "Herning and Zipperer's rule"
    return _low_pressure_rule(
        flatten(composition), "herning-zipperer-1936", method, weighting.herning_zipperer
    )


def linear(composition: Composition) -> list[MixtureModel]:
    mixture = flatten(composition)
    fails = TRACE < mixture.share(HYDROGEN) < 1
    warning = "the linear rule gives too low a viscosity for a mixture with hydrogen" if fails else ""
    return _low_pressure_rule(mixture, "richter-1934", "linear rule", weighting.linear, "eq. 14-15", warning)
