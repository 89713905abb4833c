"""Mann's and Zipperer's rules for fuel gases, on Richter's own figures."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fluidbase import OutOfRange
from fluidbase.plugin import (
    STANDARD_PRESSURE,
    Array,
    Catalogue,
    Composition,
    MixtureModel,
    Model,
    Points,
    ValidRange,
    within,
)
from fluidbase_mixtures import accuracy
from fluidbase_mixtures.components import Component, Mixture, flatten
from fluidbase_mixtures.constants import (
    CARBON_DIOXIDE,
    CARBON_MONOXIDE,
    DILUTE,
    HYDROGEN,
    METHANE,
    NITROGEN,
    OXYGEN,
    TRACE,
)
from fluidbase_mixtures.transport import common_offers

SOURCE = "richter-1934"
# Of eq. 16 and of table 16.
TEMPERATURES = (263.15, 313.15)
ROOM_TEMPERATURE = 293.15

_ALIKE = (OXYGEN, CARBON_MONOXIDE, NITROGEN, METHANE)
# Eq. 13 asks for "not too much" of these. The first is the most that Zipperer tested; the second is ours.
_MOST_CARBON_DIOXIDE, _MOST_HYDROCARBONS = 0.603, 0.10


def warmed(viscosity: float, T: Array) -> Array:
    """Eq. 16 at 1 atm: the kinematic viscosity at T from that at 20 °C."""
    return viscosity * (1 + 0.006 * (T - ROOM_TEMPERATURE))


class FromOneAtmosphere(Model):
    """Eq. 16: the kinematic viscosity falls as the pressure rises."""

    def __init__(self, at_one_atmosphere: Callable[[Any], Any]) -> None:
        self._at_one_atmosphere = at_one_atmosphere

    def evaluate(self, T: Array, p: Array) -> Array:
        values: Array = self._at_one_atmosphere(T) * STANDARD_PRESSURE / p
        return values

    def evaluate_one(self, T: float, p: float) -> float:
        return float(self._at_one_atmosphere(T) * STANDARD_PRESSURE / p)


def historical_rule(
    rule: str,
    mixture: Mixture,
    method: str,
    at_one_atmosphere: Callable[[Catalogue], Callable[[Array], Array]],
    **details: Any,
) -> list[MixtureModel]:
    offers = common_offers(mixture)
    error, error_note = accuracy.of_historical_rule(rule)
    offers.add(
        "kinematic_viscosity",
        SOURCE,
        method,
        lambda density, db: FromOneAtmosphere(at_one_atmosphere(db)),
        rank="historical",
        valid_range=ValidRange(TEMPERATURES, DILUTE),
        expected_error=error,
        expected_error_note=error_note,
        **details,
    )
    return offers.models


def require_share(rule: str, what: str, share: float, span: tuple[float, float]) -> None:
    if not within(share, span):
        raise OutOfRange(
            f"the rule {rule!r} holds for {100 * span[0]:g} to {100 * span[1]:g} % of {what} by volume, "
            f"not {100 * share:.4g} %. Leave the rule out to use the default."
        )


def _without_traces(rule: str, mixture: Mixture, known: Callable[[Component], bool]) -> tuple[Mixture, str]:
    """The components that the rule knows, and a note on the others."""
    kept, share = mixture.only(known)
    others = ", ".join(component.name for component in mixture.components if not known(component))
    if others:
        require_share(rule, f"gases that it does not know ({others})", 1 - share, (0, TRACE))
    return kept, f"The rule leaves out {others}." if others else ""


def _table_16(component: Component) -> Points | None:
    # Read from its points, as the resolver would refuse benzene as a gas at 1 atm.
    for spec in component.fluid.models:
        if (spec.source, spec.place, spec.property) == (SOURCE, "table 16", "kinematic_viscosity"):
            return spec.points.sound() if spec.points else None
    return None


def _viscosities(mixture: Mixture, T: Array) -> Array:
    tables = [_table_16(component) for component in mixture.components]
    return np.array([np.interp(T, table.T, table.value) for table in tables if table and table.T is not None])


def mann(composition: Composition) -> list[MixtureModel]:
    """1/ν = Σ xi/νi."""
    mixture = flatten(composition)
    known, note = _without_traces("mann", mixture, lambda component: _table_16(component) is not None)

    def viscosity(T: Array) -> Array:
        return 1 / (known.fractions @ (1 / _viscosities(known, T)))

    return historical_rule(
        "mann", mixture, "Mann's rule", lambda db: viscosity, place="eq. 12, table 16", note=note
    )


def _zipperer_divisor(rule: str, mixture: Mixture) -> tuple[float, str]:
    """(O2 + CO + N2 + CH4) + 2 (CO2 + CmHn) + H2/7, and a note on what that leaves out."""
    named = (*_ALIKE, CARBON_DIOXIDE, HYDROGEN)
    known, note = _without_traces(rule, mixture, lambda one: one.cas in named or one.is_hydrocarbon)
    hydrocarbons = known.only(lambda component: component.cas not in named)[1]
    require_share(rule, "carbon dioxide", known.share(CARBON_DIOXIDE), (0, _MOST_CARBON_DIOXIDE))
    require_share(rule, "hydrocarbons other than methane", hydrocarbons, (0, _MOST_HYDROCARBONS))
    heavy = known.share(CARBON_DIOXIDE) + hydrocarbons
    return known.share(*_ALIKE) + 2 * heavy + known.share(HYDROGEN) / 7, note


def zipperer(composition: Composition) -> list[MixtureModel]:
    mixture = flatten(composition)
    divisor, note = _zipperer_divisor("zipperer", mixture)

    def viscosity(db: Catalogue) -> Callable[[Array], Array]:
        # The printed means rise at half the slope of table 16, so only that of 20 °C is sound.
        mean = next(row[1] for row in db.lookup("zipperer mean viscosity").rows if row[0] == 20)
        return lambda T: warmed(1e-6 * mean / divisor, T)

    return historical_rule(
        "zipperer", mixture, "Zipperer's formula", viscosity, place="eq. 13 and 16", note=note
    )


def zipperer_refined(composition: Composition) -> list[MixtureModel]:
    mixture = flatten(composition)
    divisor, note = _zipperer_divisor("zipperer-refined", mixture)
    alike, share = mixture.only(lambda component: component.cas in _ALIKE)
    if not share:
        raise OutOfRange("the rule 'zipperer-refined' needs some O2, CO, N2 or CH4 to take its mean from")

    def viscosity(T: Array) -> Array:
        return alike.fractions @ _viscosities(alike, T) / divisor

    method = "Zipperer's formula, its mean weighted by composition"
    return historical_rule(
        "zipperer-refined", mixture, method, lambda db: viscosity, place="eq. 13, table 16", note=note
    )
