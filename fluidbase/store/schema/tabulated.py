"""Evaluated tables, kept for users' SQL. No answer rests on them."""

from fluidbase.store.schema.columns import DOCUMENT, ID, INTEGER, NUMBER, TEXT, optional, owned_by, table

# `request` is all that is needed to make it again. `fingerprint` is that of the fluid's data then.
table(
    "property_tables",
    id=ID,
    fluid=TEXT,
    fraction_basis=optional(TEXT),
    fraction=optional(NUMBER),
    request=DOCUMENT,
    fingerprint=TEXT,
    data_mark=TEXT,
)

table(
    "property_values",
    id=ID,
    table_id=owned_by("property_tables"),
    property=TEXT,
    phase=optional(TEXT),
    temperature=optional(NUMBER),
    pressure=optional(NUMBER),
    value=NUMBER,
    source=TEXT,
    remark=TEXT,
    rank=TEXT,
    dataset=optional(TEXT),
    revision=optional(INTEGER),
    plugin=optional(TEXT),
)
