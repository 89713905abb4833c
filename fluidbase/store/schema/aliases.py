"""Every name of everything, folded for exact matching."""

from sqlalchemy import CheckConstraint

from fluidbase.store.schema.columns import FLAG, ID, TEXT, indexed, key_of, one_of, optional, owned_by, table

TARGETS = {
    "fluid": "fluid_key",
    "material": "material_key",
    "friction law": "friction_law_id",
    "pipe size": "pipe_size_id",
    "fitting": "loss_coefficient_id",
}
_TARGET_COUNT = " + ".join(f"CASE WHEN {column} IS NULL THEN 0 ELSE 1 END" for column in TARGETS.values())

table(
    "aliases",
    CheckConstraint(f"{_TARGET_COUNT} = 1", name="one_target"),
    one_of("phase", ("liquid", "gas", "any")),
    id=ID,
    dataset_id=owned_by("datasets"),
    folded=indexed(TEXT),
    name=TEXT,
    is_primary=FLAG,
    phase=optional(TEXT),
    fluid_key=optional(key_of("fluids")),
    material_key=optional(key_of("materials")),
    friction_law_id=optional(owned_by("friction_laws")),
    pipe_size_id=optional(owned_by("pipe_sizes")),
    loss_coefficient_id=optional(owned_by("loss_coefficients")),
)
