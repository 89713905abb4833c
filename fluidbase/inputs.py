"""pydantic parts for input models. One model gives a calculation its flags, route and JSON schema."""

import base64
import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import lru_cache, partial
from typing import Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationError,
    WithJsonSchema,
)

from fluidbase.basics.properties import Basis
from fluidbase.basics.textfiles import read_bytes
from fluidbase.contracts.catalogue import Catalogue
from fluidbase.contracts.fluids import Fluid
from fluidbase.errors import FluidbaseError, InputError, UnitError
from fluidbase.units import Flow, Head, to_flow, to_fraction, to_pressure_or_head, to_si
from fluidbase.units.table import DIMENSIONS

__all__ = [
    "Density",
    "Fault",
    "FileContent",
    "FlowInput",
    "FluidChoice",
    "FluidInput",
    "GradientOrSlope",
    "Hint",
    "Inputs",
    "KinematicViscosity",
    "Length",
    "LossOrHead",
    "MassFraction",
    "Number",
    "Pressure",
    "PressureDifference",
    "PressureOrHead",
    "Quantity",
    "Slope",
    "Temperature",
    "Velocity",
    "VolumeFraction",
    "WrongKey",
    "bind_fluid",
    "blame",
    "blamed_path",
    "find_faults",
    "validate",
]

Model = TypeVar("Model", bound=BaseModel)


class Inputs(BaseModel):
    """Base of input models: a misspelt key is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


@dataclass(frozen=True, kw_only=True)
class Hint:
    """Says how forms, sheets and line lists show a key: Annotated[str, Hint(names="material")].

    All of it is optional: a key with a usual name, such as `diameter`, has its hints already.

    `group` is the title of the fold that holds the key; "" keeps it in sight. A lower `order` comes first,
    and the usual keys have 100 to 999. `quantity` picks the units, such as "diameter" or "head" for a
    length; `key_quantity` does so for a table's keys. `names` completes text from the catalogue: fluid,
    material, fitting, size, series, law, duty, rule or property. `help` replaces the description.
    `headings` are further headings of its column in a line list.
    """

    label: str | None = None
    help: str | None = None
    group: str | None = None
    order: int | None = None
    quantity: str | None = None
    key_quantity: str | None = None
    names: str | None = None
    headings: tuple[str, ...] | None = None

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return handler(schema) | {
            "x-hint": {key: one for key, one in asdict(self).items() if one is not None}
        }


def _schema(example: str, dimension: str) -> dict[str, Any]:
    return {
        "anyOf": [{"type": "number"}, {"type": "string"}],
        "examples": [example],
        "x-dimension": dimension,
    }


class Quantity:
    """Marks a float field that takes an SI number or text with a unit: Annotated[float, Quantity("area")]."""

    def __init__(self, dimension: str) -> None:
        self.dimension = dimension

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        validator = BeforeValidator(partial(to_si, dimension=self.dimension))
        return validator.__get_pydantic_core_schema__(source, handler)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return _schema(DIMENSIONS[self.dimension].example, self.dimension)


# A pure number, which may be written as a percentage.
Number = Annotated[float, Quantity("dimensionless")]
# A temperature in K.
Temperature = Annotated[float, Quantity("temperature")]
# An absolute pressure in Pa. Text may give a gauge pressure.
Pressure = Annotated[float, Quantity("pressure")]
# A pressure difference in Pa. A gauge unit has no offset here.
PressureDifference = Annotated[float, Quantity("pressure_difference")]
# A length in m.
Length = Annotated[float, Quantity("length")]
# A velocity in m/s.
Velocity = Annotated[float, Quantity("velocity")]
# A density in kg/m³. Like the other quantities, it takes an SI number or text with a unit.
Density = Annotated[float, Quantity("density")]
# A kinematic viscosity in m²/s.
KinematicViscosity = Annotated[float, Quantity("kinematic_viscosity")]
# A fall per length.
Slope = Annotated[float, Quantity("slope")]
# A flow of mass, volume, standard volume or moles. A bare number is kg/s.
FlowInput = Annotated[
    Flow,
    PlainValidator(lambda value: to_flow(value)),
    WithJsonSchema(
        _schema("10 L/s", "flow") | {"description": "A flow with its unit. A bare number is kg/s."}
    ),
]


class _OrHead(Quantity):
    """Marks a pressure that may also be given as a height of the liquid."""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        validator = PlainValidator(lambda value: to_pressure_or_head(value, self.dimension))
        return validator.__get_pydantic_core_schema__(source, handler)


# An absolute pressure in Pa, or a height of the liquid.
PressureOrHead = Annotated[float | Head, _OrHead("pressure")]
# A pressure difference in Pa, or a height of the liquid.
LossOrHead = Annotated[float | Head, _OrHead("pressure_difference")]
# A pressure gradient in Pa/m, or a slope of the liquid's head.
GradientOrSlope = Annotated[float | Head, _OrHead("pressure_gradient")]
# A fraction by mass, from a number or text such as "30 wt%".
MassFraction = Annotated[
    float,
    BeforeValidator(lambda value: to_fraction(value, "mass")),
    WithJsonSchema(_schema("30 wt%", "dimensionless")),
]
# A fraction by volume, from a number or text such as "30 vol%".
VolumeFraction = Annotated[
    float,
    BeforeValidator(lambda value: to_fraction(value, "volume")),
    WithJsonSchema(_schema("30 vol%", "dimensionless")),
]


@dataclass(frozen=True)
class _Role:
    """Tells a form what a key holds, where its JSON type does not."""

    name: str

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return handler(schema) | {"x-role": self.name}


def _file_content(value: Any) -> bytes:
    """Text is the content, never a path: a request must not be able to name a file of the server."""
    if isinstance(value, os.PathLike):
        return read_bytes(value)
    if isinstance(value, dict) and list(value) == ["base64"] and isinstance(value["base64"], str):
        return base64.b64decode(value["base64"], validate=True)
    if isinstance(value, str | bytes):
        return value.encode() if isinstance(value, str) else value
    raise InputError('give the file as text, bytes, a Path, or {"base64": ...}')


# On the command line, the flag of such a field takes a path.
FileContent = Annotated[
    bytes, PlainValidator(_file_content, json_schema_input_type=str | dict[str, str]), _Role("file")
]


# What these mean depends on the fluid, so `fluid` reads them.
_AsGiven = Annotated[Any, WithJsonSchema({"anyOf": [{"type": "number"}, {"type": "string"}]})]


class FluidChoice(Inputs):
    """A fluid as a table: the arguments of `fluid`, `mixture` or `gas`."""

    # Further keys are the fluid's own parameters, which `fluid` checks.
    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, float | str]

    name: str | None = Field(None, description="It may hold the concentration: 30 wt% ethylene glycol.")
    source: str | None = Field(None, description="Answer from this source only.")
    phase: str | None = Field(None, description="liquid, gas or any.")
    mass_fraction: _AsGiven = Field(None, description="Of a solution, such as 0.3 or 30 %.")
    volume_fraction: _AsGiven = Field(None, description="Of a solution, such as 0.3 or 30 %.")
    molality: _AsGiven = Field(None, description="Of a solution, such as 2 mol/kg.")
    molarity: _AsGiven = Field(None, description="Of a solution, such as 2 mol/L.")
    brix: _AsGiven = Field(None, description="Of a sugar solution, in degrees.")
    salinity: _AsGiven = Field(None, description="Of seawater, such as 35 g/kg.")
    freezing_point: _AsGiven = Field(None, description="Of a solution, whose fraction it finds.")
    density: _AsGiven = Field(None, description="Of a solution, whose fraction it finds.")
    density_temperature: _AsGiven = Field(None, description="Of that density or molarity; by default 20 °C.")
    revision: int | None = Field(None, description="An earlier revision of your own fluid.")
    components: dict[str, Number] | None = Field(
        None, description="A mixture's fluids, with their fractions."
    )
    basis: Basis | None = Field(None, description="Of the components' fractions.")
    normalize: bool | None = Field(None, description="Scale the fractions to a sum of 1.")
    rule: str | None = Field(None, description="The mixing rule.")
    relative_density: Number | None = Field(None, description="Of a gas of unknown composition; air has 1.")

    def bind(self, db: Catalogue) -> Fluid:
        """The fluid that the table describes."""
        fields = {key: value for key in FluidChoice.model_fields if (value := getattr(self, key)) is not None}
        given = fields | (self.model_extra or {})
        ways: dict[str, tuple[Any, set[str]]] = {
            "name": (db.fluid, set(FluidChoice.model_fields) - {"components", "basis", "normalize"}),
            "components": (db.mixture, {"basis", "normalize", "rule"}),
            "relative_density": (db.gas, {"rule"}),
        }
        for key, (make, options) in ways.items():
            if key in given:
                own = set(self.model_extra or ()) if key == "name" else set()
                if stray := sorted(set(given) - options - own - {key}):
                    raise InputError(f"a fluid given by {key} takes no {', '.join(stray)}")
                fluid: Fluid = make(**given)
                return fluid
        raise InputError("a fluid needs one of name, components and relative_density")


def _fluid_input(value: Any) -> Fluid | FluidChoice:
    if isinstance(value, Fluid | FluidChoice):
        return value
    return _by_name(value) if isinstance(value, str) else validate(FluidChoice, value)


@lru_cache(maxsize=64)  # the model is frozen, so calls can share it
def _by_name(name: str) -> FluidChoice:
    return validate(FluidChoice, {"name": name})


# A fluid's name, a table of its choices, or a `Fluid`. Pass it to `bind_fluid`.
FluidInput = Annotated[
    Fluid | FluidChoice,
    PlainValidator(_fluid_input, json_schema_input_type=str | FluidChoice),
    _Role("fluid"),
]


def bind_fluid(db: Catalogue, fluid: Fluid | FluidChoice) -> Fluid:
    """The `Fluid` that a `FluidInput` field stands for."""
    return fluid if isinstance(fluid, Fluid) else fluid.bind(db)


def validate(model: type[Model], data: Mapping[str, Any] | Any, what: str = "") -> Model:
    """`data` as a `model`, or a FluidbaseError that names each bad key. Positions count from 1."""
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        problems = failure.errors()
    causes = [problem.get("ctx", {}).get("error") for problem in problems]
    error = UnitError if isinstance(causes[0], UnitError) else InputError
    lines = [_describe(problem, cause) for problem, cause in zip(problems[:8], causes, strict=False)]
    raise error((f"{what}: " if what else "") + "; ".join(lines))


class WrongKey(ValueError):
    """For a model's own validator to raise, so that a form shows the message beside that key."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(f"{key}: {message}")
        self.key, self.message = key, message


@dataclass(frozen=True)
class Fault:
    """What is wrong at one place of an input. The `path` has keys, and positions that count from 0."""

    path: tuple[str | int, ...]
    message: str


def blame(error: FluidbaseError, *path: str | int) -> FluidbaseError:
    """The same error, which a form then shows at this key: raise blame(InputError("..."), "temperature").

    A path that it has already is taken to lie within this one.
    """
    vars(error)["blamed_path"] = (*path, *blamed_path(error))
    return error


def blamed_path(error: FluidbaseError) -> tuple[str | int, ...]:
    """The keys and positions that `blame` gave the error; empty if it concerns no one place."""
    path: tuple[str | int, ...] = vars(error).get("blamed_path", ())
    return path


def find_faults(model: type[BaseModel], data: Any) -> list[Fault]:
    """What `validate` would refuse, place by place."""
    try:
        model.model_validate(data)
    except ValidationError as failure:
        faults = []
        for problem in failure.errors():
            cause = problem.get("ctx", {}).get("error")
            if isinstance(cause, WrongKey) and not problem["loc"]:
                faults.append(Fault((cause.key,), cause.message))
            else:
                faults.append(Fault(problem["loc"], _message(problem, cause)))
        return faults
    return []


def _describe(problem: Any, cause: Any) -> str:
    place = ""
    for part in problem["loc"]:
        place += f" #{part + 1}" if isinstance(part, int) else f", {part:.80}"
    message = _message(problem, cause)
    return f"{place.lstrip(', ')}: {message}" if place else message


def _message(problem: Any, cause: Any) -> str:
    wording = {"extra_forbidden": "unknown key", "missing": "is required"}
    return str(cause) if isinstance(cause, Exception) else wording.get(problem["type"], problem["msg"])
