"""What the rules ask of a pure component, as plain arrays.

Asking may import CoolProp, which takes a second. So the answers of the common gases are on file, and are
used for as long as the gas's models are those that gave them.
"""

import hashlib
from collections.abc import Callable

import numpy as np

from fluidbase import MissingProperty, OutOfRange
from fluidbase.plugin import PROPERTIES, STANDARD_PRESSURE, Array, ModelSpec, within
from fluidbase_mixtures import stored
from fluidbase_mixtures.components import Component
from fluidbase_mixtures.constants import PRESSURES, TEMPERATURES

Samples = dict[str, Array]

# Steps of 1.6 %, at which linear interpolation is good to about 1e-5.
_NODES = np.geomspace(*TEMPERATURES, 220)
# The second is for vapours that condense at the first, and the rest for tables of one pressure.
_LOW_PRESSURES = (1.0, 1e-5, 1e5, STANDARD_PRESSURE)
REDUCED_TEMPERATURES = np.linspace(0.25, 0.95, 29)
ISOTHERMS = np.geomspace(*TEMPERATURES, 55)
# About the reduced densities at which a gas's sources are asked.
_REDUCED_DENSITIES = np.array([0.01, 0.03, 0.1, 0.2, 0.35, *np.arange(0.5, 3.1, 0.25)])
_LIQUID_EXCESS_PRESSURES = np.array([1e4, 3e6, 1e7, 3e7, 6e7, 0.9 * PRESSURES[1]])
_SAMPLED_PROPERTIES = (
    "density",
    "viscosity",
    "kinematic_viscosity",
    "thermal_conductivity",
    "vapor_pressure",
)


def gas_specs(component: Component, property: str) -> list[ModelSpec]:
    """For the viscosity, the kinematic ones too."""
    specs = (spec for spec in component.fluid.models if spec.phase != "liquid" and not spec.withheld)
    return [spec for spec in specs if spec.property.endswith(property)]


def dilute(component: Component, property: str) -> Samples:
    """`T` and `values` at vanishing pressure. Every other key is a warning, with 1 where it is due."""
    fluid, specs = component.fluid, gas_specs(component, property)
    ends = np.array([end for spec in specs for end in spec.valid_range.T or ()])
    # A node on either side of each end keeps a source's whole range, even if that is one point.
    T = np.unique([*_NODES, *(ends * (1 - 5e-10)), *(ends * (1 + 5e-10))])
    stated = {spec.valid_range.p[0] for spec in specs if spec.valid_range.p}
    values, p = np.full(T.shape, np.nan), np.full(T.shape, np.nan)
    for pressure in (*_LOW_PRESSURES, *sorted(low for low in stated if 1 < low < 10 * STANDARD_PRESSURE)):
        left = np.isnan(values)
        values[left], p[left] = component.values(property, T[left], pressure), pressure
    samples = {"T": T, "values": values}
    warned = np.isnan(values)
    for spec in sorted(specs, key=lambda spec: -spec.priority):
        if (spec.rank == "estimate" or spec.warning) and spec.source in fluid.sources(property):
            own = Component(fluid.using(source=spec.source)).values(property, T, p)
            used = (own == values) & within(T, spec.valid_range.T or TEMPERATURES) & ~warned
            warned |= used
            estimate = f"the {PROPERTIES[property].label} is an estimate ({spec.method})"
            text = f"{component.name}: {spec.warning or estimate}"
            samples[text] = samples.get(text, np.zeros(T.shape)) + used
    return samples


def saturated(component: Component) -> Samples:
    """The vapour pressure and the liquid's density at REDUCED_TEMPERATURES."""
    T = REDUCED_TEMPERATURES * component.critical_temperature
    pressure = component.values("vapor_pressure", T)
    return {"pressure": pressure, "density": component.liquid_values("density", T, 1.001 * pressure + 1e4)}


def melt(component: Component) -> Samples:
    """The vapour pressure just above the freezing point, where it is surely on record."""
    T = component.freezing_point + np.array([2.0, 4.0])
    return {"T": T, "pressure": component.values("vapor_pressure", T)}


def dense_gas(component: Component) -> Samples:
    """The gas's density and viscosity at rising pressures, in one row for each of ISOTHERMS."""
    T = ISOTHERMS[:, np.newaxis]
    # The Redlich-Kwong equation in reduced form: it only spreads the samples.
    heat, dense = T / component.critical_temperature, _REDUCED_DENSITIES
    reduced_pressure = (
        3 * heat * dense / (1 - 0.26 * dense) - 3.847 * dense**2 / (1 + 0.26 * dense) / heat**0.5
    )
    rising = np.logical_and.accumulate(np.diff(reduced_pressure, prepend=0) > 0, axis=1)
    p = np.where(rising, reduced_pressure * component.critical_pressure, np.nan)
    viscosity = component.values("viscosity", T, p)
    density = component.values("density", T, np.where(np.isnan(viscosity), np.nan, p))
    return {"density": density, "viscosity": viscosity}


def liquid(component: Component) -> Samples:
    """As `dense_gas`, from the boiling liquid on."""
    T = ISOTHERMS[:, np.newaxis]
    p = 1.001 * component.values("vapor_pressure", T) + _LIQUID_EXCESS_PRESSURES
    return {name: component.liquid_values(name, T, p) for name in ("density", "viscosity")}


def liquid_doubts(component: Component) -> Samples:
    """Its keys are the warnings on the viscosity of the boiling liquid, midway along its curve."""
    T = max(0.75 * component.critical_temperature, np.nan_to_num(component.freezing_point) + 5)
    try:
        warnings = component.liquid.explain("viscosity", T, quality=0).warnings
    except (MissingProperty, OutOfRange):
        warnings = ("no source gives its viscosity as a liquid, so a generalized one stands in",)
    return {f"{component.name}: {text}": np.zeros(0) for text in warnings}


SAMPLERS: dict[str, Callable[[Component], Samples]] = {
    "dilute viscosity": lambda component: dilute(component, "viscosity"),
    "dilute thermal_conductivity": lambda component: dilute(component, "thermal_conductivity"),
    "dilute heat_capacity": lambda component: dilute(component, "heat_capacity"),
    "saturated": saturated,
    "melt": melt,
    "dense gas": dense_gas,
    "liquid": liquid,
    "liquid doubts": liquid_doubts,
}


def fingerprint(component: Component) -> str:
    """Changes with anything that decides which values the component gives."""
    fluid = component.fluid
    facts: list[object] = [component.critical_temperature, component.critical_pressure, len(ISOTHERMS)]
    facts += [fluid.sources(property) for property in _SAMPLED_PROPERTIES]
    facts += sorted(
        repr((spec.property, spec.source, spec.kind, spec.phase, spec.rank, spec.priority, spec.valid_range))
        + repr((sorted(spec.coefficients.items()), bool(spec.warning), bool(spec.withheld)))
        for spec in fluid.models
        if spec.property in _SAMPLED_PROPERTIES
    )
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def on_file(component: Component) -> dict[str, dict[str, list[object]]]:
    """The component's samples by name; none if its models have changed since they were taken."""
    is_known = component.cas in stored.names_in("samples")
    found = stored.read(f"samples/{component.cas}") if is_known else None
    return found["samples"] if found and found["fingerprint"] == fingerprint(component) else {}


def samples_of(component: Component, name: str) -> Samples:
    if name in (kept := component.table(on_file)):
        return {key: np.array(values, np.float64) for key, values in kept[name].items()}
    return SAMPLERS[name](component)
