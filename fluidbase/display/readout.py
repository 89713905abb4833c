"""A result as people read it: what the page shows, and a calculation sheet holds."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

from fluidbase.contracts.calculations import Calculation, Table
from fluidbase.display.reports import result_tables
from fluidbase.results import LineResult, SizeResult
from fluidbase.units import describe

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pydantic import BaseModel

_THERMAL_MODELS = {
    "isothermal": "The temperature stays that of the inlet.",
    "adiabatic": "No heat passes the wall.",
    "heat-exchange": "Heat is exchanged with the surroundings.",
}


@dataclass(frozen=True)
class Readout:
    """All in the chosen units. `sources` has each key's citation.

    `notes` say what has no value and why, and `assumptions` what the result rests on beside its inputs.
    `values` alone is in SI: the answers at the one state, where one was asked for.
    """

    tables: Sequence[Table]
    warnings: Sequence[str] = ()
    sources: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    assumptions: Sequence[str] = ()
    draw: Callable[["Figure"], object] | None = None
    values: Mapping[str, Any] | None = None


@dataclass(frozen=True)
class Inquiry:
    """A question to the database that has a form and a readout, but no result of its own in SI."""

    name: str
    description: str
    model: type["BaseModel"]
    answer: Callable[[Any, Any], Readout]


def calculation_readout(calculation: Calculation, result: Any) -> Readout:
    """The readout of any calculation's result."""
    sources = getattr(result, "sources", None) or {}
    line = (result.sized_line or result.line) if isinstance(result, SizeResult) else result
    return Readout(
        result_tables(calculation, result),
        list(dict.fromkeys(getattr(result, "warnings", ()))),
        sources if isinstance(sources, Mapping) else dict.fromkeys(map(str, sources), ""),
        assumptions=_line_assumptions(line) if isinstance(line, LineResult) else _named_choices(result),
        draw=partial(calculation.plot, result) if calculation.plot else None,
    )


def _named_choices(result: Any) -> list[str]:
    labels = {"fluid": "Fluid", "phase": "Phase", "law": "Friction law"}
    values = {label: getattr(result, key, None) for key, label in labels.items()}
    return [f"{label}: {value}." for label, value in values.items() if isinstance(value, str)]


def _line_assumptions(line: LineResult) -> list[str]:
    first = line.elements[0]
    properties = f"a density of {describe(first.density, 'density', 5)}"
    if first.viscosity is not None:
        properties += f" and a viscosity of {describe(first.viscosity, 'viscosity', 5)}"
    texts = [f"Steady flow of {line.fluid} ({line.phase}), with {properties} at the inlet."]
    texts.append(_THERMAL_MODELS.get(line.thermal, f"Thermal model: {line.thermal}."))
    if laws := list(dict.fromkeys(element.law for element in line.elements if element.law)):
        texts.append(f"Friction law: {', '.join(laws)}. Friction factors are Darcy's.")
    for end, is_tank in (("inlet", line.starts_in_tank), ("outlet", line.ends_in_tank)):
        meaning = "that of fluid at rest in a tank" if is_tank else "the static one in the pipe"
        texts.append(f"The {end} pressure is {meaning}.")
    return texts
