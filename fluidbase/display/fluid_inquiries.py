"""The page's questions about fluids: one fluid, several on a chart, and a mixture."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
from pydantic import Field

from fluidbase.basics.checkpoints import checkpoint
from fluidbase.basics.properties import PROPERTIES, Basis, property_named
from fluidbase.contracts.answers import Answer
from fluidbase.contracts.calculations import Table
from fluidbase.contracts.fluids import Fluid
from fluidbase.display.presentation import all_warnings, source_notes, state_table
from fluidbase.display.readout import Inquiry, Readout
from fluidbase.display.reports import USUAL_PROPERTIES, state_report
from fluidbase.display.tabulation import tabulate
from fluidbase.errors import InputError, MissingProperty, OutOfRange, PhaseError
from fluidbase.inputs import (
    FluidInput,
    Hint,
    Inputs,
    Number,
    Pressure,
    Quantity,
    Temperature,
    bind_fluid,
    blame,
)
from fluidbase.units import describe, shown_unit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_ROWS, _MOST_FLUIDS, _CURVE_POINTS = 500, 12, 121
# Values that span this factor get a logarithmic axis.
_WIDE = 30
_TABULATED = (*USUAL_PROPERTIES, "heat_capacity", "thermal_conductivity", "prandtl_number", "vapor_pressure")
_TABLE = "Table over temperature"

Step = Annotated[float, Quantity("temperature_difference"), Field(gt=0)]
PropertyName = Annotated[str, Hint(names="property", group="")]


class OneFluid(Inputs):
    fluid: FluidInput
    temperature: Temperature | None = None
    pressure: Pressure | None = Field(None, description="By default 1 atm.")
    chart: PropertyName = Field("viscosity", description="Shown for each source.")
    min_temperature: Annotated[Temperature | None, Hint(group=_TABLE)] = None
    max_temperature: Annotated[Temperature | None, Hint(group=_TABLE)] = None
    step: Annotated[Step | None, Hint(group=_TABLE)] = Field(None, description="By default a tenth.")
    quality: Annotated[Number | None, Hint(group="Saturation")] = Field(
        None, description="0 for saturated liquid, 1 for saturated vapour."
    )


class SeveralFluids(Inputs):
    fluids: Annotated[list[FluidInput], Hint(order=1)] = Field(min_length=1, max_length=_MOST_FLUIDS)
    property: Annotated[PropertyName, Hint(names="property", group="", order=2)] = "viscosity"
    min_temperature: Annotated[Temperature, Hint(order=3)]
    max_temperature: Annotated[Temperature, Hint(order=4)]
    step: Annotated[Step | None, Hint(order=5)] = Field(None, description="Of the table; by default a tenth.")
    pressure: Pressure | None = Field(None, description="By default 1 atm.")


class Composed(Inputs):
    components: dict[str, Number] = Field(min_length=1)
    basis: Basis
    temperature: Temperature
    pressure: Pressure | None = Field(None, description="By default 1 atm.")
    rule: str | None = None


def _one_fluid(db: Any, asked: OneFluid) -> Readout:
    fluid, p, span = (
        bind_fluid(db, asked.fluid),
        asked.pressure,
        (asked.min_temperature, asked.max_temperature),
    )
    tables, answers, notes, values = [], [], [], None
    if asked.temperature is not None or span == (None, None):
        if asked.temperature is None and asked.quality is None and fluid.quality is None:
            raise blame(InputError("give a temperature, or a range for a table"), "temperature")
        state = state_report(fluid, asked.temperature, p, asked.quality, ["all"])
        if not state.answers.keys() & set(USUAL_PROPERTIES):
            # Only constants have answered, so the state itself is refused.
            state_report(fluid, asked.temperature, p, asked.quality, None)
        answers, notes = _varying_first(state.answers.values()), list(state.refusals.values())
        tables.append(state_table(fluid, answers))
        values = state.to_dict()
    assumptions, warnings = source_notes(answers), all_warnings(answers)
    if span != (None, None):
        listed = tabulate(fluid, _temperatures(*span, asked.step), p, asked.quality, ["all"])
        listed = listed.narrowed([name for name in _TABULATED if name in fluid.properties])
        tables.append(listed.table())
        answers += [one for report in listed.reports.values() for one in report.answers.values()]
        warnings, notes = [*warnings, *listed.warnings()], [*notes, *listed.refusals()]
    draw = None
    try:
        draw = db.plot(fluid, asked.chart, span, p).draw
    except (MissingProperty, OutOfRange, InputError) as refusal:
        notes.append(f"No chart: {refusal}")
    return Readout(tables, _once(warnings), _citations(answers), _once(notes), assumptions, draw, values)


def _composed(db: Any, asked: Composed) -> Readout:
    try:
        fluid = db.mixture(asked.components, asked.basis, rule=asked.rule)
    except InputError as error:
        raise blame(error, "components") from None
    state_report(fluid, asked.temperature, asked.pressure, None, None)  # refuses a state in two phases
    state = state_report(fluid, asked.temperature, asked.pressure, None, ["all"])
    answers = _varying_first(state.answers.values())
    table, notes = state_table(fluid, answers), _once(state.refusals.values())
    said = all_warnings(answers), _citations(answers), notes, source_notes(answers)
    return Readout([table], *said, values=state.to_dict())


def _several_fluids(db: Any, asked: SeveralFluids) -> Readout:
    entry, span = property_named(asked.property), (asked.min_temperature, asked.max_temperature)
    if "T" not in entry.variables:
        raise InputError(f"the {entry.label} does not vary with temperature; pick another property")
    fluids = [bind_fluid(db, one) for one in asked.fluids]
    temperatures, unit, scale = (
        _temperatures(*span, asked.step),
        shown_unit(entry.name),
        shown_unit("temperature"),
    )
    columns: list[list[float | None]] = []
    answers, warnings, notes = [], [], []
    for fluid in fluids:
        checkpoint()
        column: list[float | None] = []
        refusals = []
        for T in temperatures:
            try:
                answer = fluid.explain(entry.name, T, asked.pressure if "p" in entry.variables else None)
            except (MissingProperty, OutOfRange, PhaseError) as refusal:
                refusals.append(str(refusal))
                column.append(None)
            else:
                answers.append(answer)
                warnings += [f"{fluid.name}: {text}" for text in answer.warnings]
                column.append(unit.cell(answer.value))
        columns.append(column)
        notes += [*refusals[:1], *refusals[-1:]]
    if not answers:
        raise OutOfRange(notes[0])
    title = f"{entry.label} [{unit.symbol}]" if unit.symbol else entry.label
    if asked.pressure is not None and "p" in entry.variables:
        title += f" at {describe(asked.pressure, 'pressure')}"
    rows = list(zip(map(scale.cell, temperatures), *columns, strict=True))
    table = Table(title, [f"T [{scale.name}]", *(fluid.name for fluid in fluids)], rows)
    draw = partial(_draw_curves, fluids, entry.name, span, asked.pressure, title)
    return Readout([table], _once(warnings), _citations(answers), _once(notes), draw=draw)


def _draw_curves(
    fluids: Sequence[Fluid],
    name: str,
    span: tuple[float, float],
    p: float | None,
    title: str,
    figure: "Figure",
) -> None:
    panel, T, scale = figure.subplots(), np.linspace(*span, _CURVE_POINTS), shown_unit("temperature")
    pressure = p if "p" in PROPERTIES[name].variables else None
    curves = {
        number: shown_unit(name).convert(fluid.evaluate(name, T, pressure, on_error="nan").values)
        for number, fluid in enumerate(fluids)
        if name in fluid.properties
    }
    # Dashes tell the curves apart on paper too.
    lines = [
        panel.plot(scale.convert(T), values, ls=("-", "--", "-.", ":")[number % 4])[0]
        for number, values in curves.items()
    ]
    known = np.concatenate([values[np.isfinite(values)] for values in curves.values()])
    if known.size and known.max() > _WIDE * known.min() > 0:
        panel.set_yscale("log")
        panel.yaxis.set_major_formatter("{x:g}")
        panel.yaxis.set_minor_formatter("")
    panel.set(xlabel=f"temperature [{scale.symbol}]", ylabel=title)
    panel.grid(alpha=0.3)
    figure.legend(
        lines, [fluids[number].name[:60] for number in curves], loc="outside lower center", frameon=False
    )


def _temperatures(first: float | None, last: float | None, step: float | None) -> list[float]:
    if first is None or last is None or last <= first:
        refusal = InputError("a table needs a first temperature, and a higher last one")
        raise blame(refusal, "min_temperature" if first is None else "max_temperature")
    stride = step or (last - first) / 10
    if (last - first) / stride >= _MOST_ROWS:
        raise blame(
            InputError(f"that is more than the limit of {_MOST_ROWS} rows; take a larger step"), "step"
        )
    return [first + index * stride for index in range(int((last - first) / stride + 1e-9) + 1)]


def _varying_first(answers: Iterable[Answer]) -> list[Answer]:
    return sorted(answers, key=lambda answer: not PROPERTIES[answer.property].variables)


def _once(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))


def _citations(answers: Sequence[Answer]) -> dict[str, str]:
    return {answer.source: answer.citation for answer in answers}


FLUID_INQUIRIES = (
    Inquiry("fluid", "Every property of a fluid, with its source and range.", OneFluid, _one_fluid),
    Inquiry(
        "compare", "One property of several fluids, against temperature.", SeveralFluids, _several_fluids
    ),
    Inquiry("mixture", "The properties of a mixture, from its percentages.", Composed, _composed),
)
