"""The effect of pressure on a gas, by corresponding states as the `chemicals` library gives them."""

from typing import Any

from fluidbase import Evaluation, FluidbaseError, OutOfRange
from fluidbase.plugin import GAS_CONSTANT, dense_gas_excess
from fluidbase.units import describe_pressure, describe_temperature
from fluidbase_chemicals.corrections import Correction
from fluidbase_chemicals.scalars import Values, only_where

# Our choice: below this compressibility factor the second virial coefficient alone is too little.
LEAST_COMPRESSIBILITY = 0.9
# Gas at 1 atm or more is still a gas here, and dilute.
_LOW_PRESSURE = 1e4


def abbott_compressibility(Tr: Values, pr: Values, omega: float) -> Values:
    return 1 + (0.083 - 0.422 / Tr**1.6 + omega * (0.139 - 0.172 / Tr**4.2)) * pr / Tr


class VirialGas(Correction):
    """The density from Abbott's second virial coefficient. Takes the coefficient `acentric_factor`."""

    def base(self, T: Values, p: Values) -> Evaluation:
        return Evaluation(p * self.substance.molar_mass / (GAS_CONSTANT * T), {}, ())

    def factor(self, T: Values, p: Values, base: Values) -> Values:
        substance, omega = self.substance, self.spec.coefficients["acentric_factor"]
        Z = abbott_compressibility(T / substance.Tc, p / substance.pc, omega)
        return 1 / only_where(Z >= LEAST_COMPRESSIBILITY, Z)

    def refusal(self, T: float, p: float) -> FluidbaseError:
        return OutOfRange(
            f"{self.substance.fluid.name} at {describe_temperature(T)} and {describe_pressure(p)} is too "
            "dense a gas for an estimate, and no equation of state covers it here. Lower p or raise T."
        )


class DenseGasViscosity(Correction):
    """The best dilute value plus the density term of Lohrenz, Bray and Clark, to `max_reduced_density`."""

    def applies(self, T: Values, p: Values) -> Any:
        return p > _LOW_PRESSURE

    def base_pressure(self, T: Values) -> Values:
        return _LOW_PRESSURE

    def factor(self, T: Values, p: Values, base: Values) -> Values:
        substance = self.substance
        reduced = substance.values("density", T, p) / substance.critical_density
        reduced = only_where(reduced <= self.spec.coefficients["max_reduced_density"], reduced)
        excess = dense_gas_excess(reduced, substance.molar_mass, substance.Tc, substance.pc)
        return 1 + excess / base
