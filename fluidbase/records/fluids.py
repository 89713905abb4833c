"""Records of fluids and of the models that give their properties."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from fluidbase.basics.properties import Basis, Phase, Rank, property_named
from fluidbase.errors import UnknownName
from fluidbase.inputs import Inputs
from fluidbase.records.base import Cited, Name, Options, Text, Written

Variable = Literal["T", "p", "mass_fraction", "volume_fraction"]


def _main_spelling(name: str) -> str:
    """A name that no loaded plugin defines is left for the store to judge."""
    try:
        return property_named(name).name
    except UnknownName:
        return name


PropertyName = Annotated[Name, AfterValidator(_main_spelling)]


class AliasRecord(Inputs):
    """A name that may also pin a phase, as "steam" does."""

    name: Name = Field(description="The further name")
    phase: Phase | Literal["any"] | None = Field(None, description="The phase that this name asks for")


class FluidRecord(Inputs):
    """Declares a fluid. Plugins' records of one name merge; a user's record makes a fluid of its own."""

    name: Name = Field(description="Its main name")
    kind: Literal["pure", "solution", "mixture", "product"] | None = Field(
        None, description="Only a pure fluid may be in either phase"
    )
    phase: Phase | None = Field(None, description="Its phase at room conditions")
    aliases: list[Name | AliasRecord] = Field(default_factory=list, description="Further names")
    description: Text | None = Field(None, description="What it is, in a line")
    cas: Text | None = Field(None, description="Its CAS number, which is also a name")
    formula: Text | None = Field(None, description="Its chemical formula")
    components: dict[Name, Annotated[float, Field(gt=0)]] = Field(
        default_factory=dict, description="Of a mixture: its fluids, with their fractions"
    )
    basis: Basis | None = Field(None, description="Of the components' fractions")
    solute: Name | None = Field(None, description="Of a solution: the name that, given a fraction, means it")
    solvent: Name | None = Field(None, description="Of a solution: what the solute is dissolved in")
    default_mass_fraction: float | None = Field(
        None, ge=0, le=1, description="Of a solution: the fraction if none is given"
    )
    parameters: dict[Name, float] = Field(
        default_factory=dict, description="Further numbers that `fluid` takes, with defaults"
    )
    required_parameters: list[Name] = Field(
        default_factory=list, description="Further numbers that `fluid` needs, which have no default"
    )

    @model_validator(mode="after")
    def _composition_is_whole(self) -> Self:
        if self.components and self.basis is None:
            raise ValueError("components need a basis: mole, volume or mass")
        if self.components and not math.isclose(total := sum(self.components.values()), 1, abs_tol=1e-6):
            raise ValueError(f"the fractions sum to {total:g}, not 1")
        return self


class AxisRecord(Inputs):
    """One variable of a table's points."""

    name: Variable = Field(description="The variable")
    unit: Text = Field(description="The unit of its values")


class ArrayRecord(Inputs):
    """A block of fitted numbers: little-endian float64, C order, in base64."""

    shape: list[Annotated[int, Field(ge=1, le=10**8)]] = Field(max_length=8)
    base64: str = Field(pattern=r"^[A-Za-z0-9+/=\s]*$")


class ModelRecord(Cited):
    """One way to get a property: a table, a correlation, a call to a library."""

    fluid: Name = Field(description="The fluid whose property it gives")
    property: PropertyName | list[PropertyName] = Field(
        description="The property or properties that it gives"
    )
    kind: Name = Field("table", description="The model kind that evaluates it")
    phase: Phase | None = Field(None, description="None: it serves whichever phase is stable")
    rank: Rank = Field("modern", description="The kind of source, which decides the order of answering")
    priority: int = Field(0, ge=-1000, le=1000, description="Within a rank, higher answers first")
    method: Text = Field("", description="How the value is found, as answers show it")
    unit: Text | None = Field(None, description="Of the points, or of the correlation's result")
    range: dict[Variable, tuple[Written, Written]] = Field(
        default_factory=dict,
        description="The lowest and highest value of each variable. A table has that of its points",
    )
    uncertainty: float | None = Field(None, gt=0, description="Relative, as the source states it")
    uncertainty_note: Text = Field("", description="What the source says of its uncertainty")
    expected_error: float | None = Field(
        None, gt=0, description="Relative: 9 of 10 measurements lie within it"
    )
    expected_error_note: Text = Field("", description="The measurements that the expected error rests on")
    warning: Text = Field("", description="Raised with every answer")
    coefficients: dict[Name, float] = Field(
        default_factory=dict, description="The numbers that its kind takes, by name"
    )
    options: Options = Field(default_factory=dict, description="Further settings that its kind takes")
    arrays: dict[Name, ArrayRecord] = Field(
        default_factory=dict, description="Blocks of fitted numbers, by name"
    )
    axes: list[AxisRecord] = Field(default_factory=list, description="The variables of the points, in order")
    points: list[list[float | Text]] = Field(
        default_factory=list,
        description="Rows of the axes' values and the value; then, for a misprint, the reason",
    )

    @model_validator(mode="after")
    def _points_fit_axes(self) -> Self:
        if not (self.axes or self.points or "volume_fraction" in self.range):
            return self
        variables = [axis.name for axis in self.axes]
        if len(set(variables)) < len(variables):
            raise ValueError("an axis stands twice")
        if {"mass_fraction", "volume_fraction"} <= {*variables, *self.range}:
            raise ValueError("give mass_fraction or volume_fraction, not both")
        if self.points and self.unit is None:
            raise ValueError("points need a unit")
        width = len(variables) + 1
        for number, row in enumerate(self.points, 1):
            if [type(cell) for cell in row] not in ([float] * width, [float] * width + [str]):
                raise ValueError(f"point {number} needs {width} numbers, and at most a reason after them")
        return self
