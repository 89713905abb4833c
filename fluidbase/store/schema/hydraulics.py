"""Materials, roughness, friction laws, pipe sizes and loss coefficients."""

from sqlalchemy import CheckConstraint

from fluidbase.store.schema.columns import (
    DOCUMENT,
    FACT,
    ID,
    INTEGER,
    KEY,
    NUMBER,
    TEXT,
    key_of,
    known_rank,
    optional,
    owned_by,
    table,
)

table(
    "materials",
    key=KEY,
)

table(
    "material_declarations",
    id=ID,
    dataset_id=owned_by("datasets"),
    material_key=key_of("materials"),
    name=TEXT,
    description=TEXT,
)

# Sand roughness is in metres. Every other kind stays in its `unit`, as its law takes it.
table(
    "roughness",
    known_rank(),
    CheckConstraint("value IS NOT NULL OR high IS NOT NULL", name="given"),
    CheckConstraint("value >= 0 AND low >= 0 AND low <= high", name="ordered"),
    material_key=key_of("materials"),
    kind=TEXT,
    condition=TEXT,
    rank=TEXT,
    priority=INTEGER,
    unit=TEXT,
    value=optional(NUMBER),
    low=optional(NUMBER),
    high=optional(NUMBER),
    **FACT,
)

table(
    "friction_laws",
    name=TEXT,
    form=TEXT,
    description=TEXT,
    coefficients=DOCUMENT,
    options=DOCUMENT,
    **FACT,
)

table(
    "pipe_sizes",
    CheckConstraint("wall_thickness > 0 AND outside_diameter > 2 * wall_thickness", name="bore"),
    name=TEXT,
    standard=TEXT,
    outside_diameter=NUMBER,
    wall_thickness=NUMBER,
    **FACT,
)

table(
    "loss_coefficients",
    known_rank(),
    CheckConstraint("low <= high", name="ordered"),
    name=TEXT,
    form=TEXT,
    description=TEXT,
    rank=TEXT,
    velocity=TEXT,
    zeta=optional(NUMBER),
    low=optional(NUMBER),
    high=optional(NUMBER),
    coefficients=DOCUMENT,
    options=DOCUMENT,
    **FACT,
)
