"""Fluids, their models, and the models' points and coefficients. Values are SI."""

from functools import partial

from sqlalchemy import CheckConstraint

from fluidbase.store.schema.columns import (
    BYTES,
    DOCUMENT,
    FACT,
    ID,
    INTEGER,
    KEY,
    NUMBER,
    TEXT,
    indexed,
    key_of,
    known_rank,
    one_of,
    optional,
    owned_by,
    table,
)

# Only the identity, which outlives any one dataset that speaks of the fluid.
table(
    "fluids",
    key=KEY,
)

table(
    "fluid_declarations",
    one_of("phase", ("liquid", "gas")),
    one_of("basis", ("mole", "volume", "mass")),
    id=ID,
    dataset_id=owned_by("datasets"),
    fluid_key=key_of("fluids"),
    name=TEXT,
    kind=optional(TEXT),
    phase=optional(TEXT),
    description=optional(TEXT),
    cas=optional(TEXT),
    formula=optional(TEXT),
    basis=optional(TEXT),
    solute=optional(TEXT),
    solute_key=optional(indexed(TEXT)),
    solvent=optional(TEXT),
    default_mass_fraction=optional(NUMBER),
    parameters=DOCUMENT,
)

table(
    "components",
    CheckConstraint("fraction > 0", name="fraction"),
    id=ID,
    declaration_id=owned_by("fluid_declarations"),
    name=TEXT,
    fraction=NUMBER,
)

table(
    "models",
    known_rank(),
    one_of("phase", ("liquid", "gas")),
    one_of("fraction_basis", ("mass_fraction", "volume_fraction")),
    CheckConstraint("t_min > 0 AND t_min <= t_max", name="temperatures"),
    CheckConstraint("p_min >= 0 AND p_min <= p_max", name="pressures"),
    CheckConstraint("fraction_min >= 0 AND fraction_min <= fraction_max", name="fractions"),
    fluid_key=key_of("fluids"),
    property=TEXT,
    kind=TEXT,
    phase=optional(TEXT),
    rank=TEXT,
    priority=INTEGER,
    method=TEXT,
    unit=optional(TEXT),
    t_min=optional(NUMBER),
    t_max=optional(NUMBER),
    p_min=optional(NUMBER),
    p_max=optional(NUMBER),
    fraction_basis=optional(TEXT),
    fraction_min=optional(NUMBER),
    fraction_max=optional(NUMBER),
    uncertainty=optional(NUMBER),
    uncertainty_note=TEXT,
    warning=TEXT,
    options=DOCUMENT,
    expected_error=optional(NUMBER),
    expected_error_note=partial(TEXT, server_default=""),
    **FACT,
)

# `printed` is the value in the model's unit; `flag` is why a misprint stays out of answers.
table(
    "data_points",
    CheckConstraint("temperature > 0", name="temperature"),
    CheckConstraint("pressure > 0", name="pressure"),
    CheckConstraint("fraction >= 0 AND fraction <= 1", name="fraction"),
    id=ID,
    model_id=owned_by("models"),
    temperature=optional(NUMBER),
    pressure=optional(NUMBER),
    fraction=optional(NUMBER),
    value=NUMBER,
    printed=NUMBER,
    flag=optional(TEXT),
)

table(
    "coefficients",
    id=ID,
    model_id=owned_by("models"),
    name=TEXT,
    value=NUMBER,
)

# Little-endian float64 in C order.
table(
    "coefficient_arrays",
    id=ID,
    model_id=owned_by("models"),
    name=TEXT,
    shape=DOCUMENT,
    data=BYTES,
)
