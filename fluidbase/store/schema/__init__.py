"""The tables by name. Each of the modules adds its own."""

from fluidbase.store.schema import aliases, base, fluids, hydraulics, tabulated
from fluidbase.store.schema.columns import metadata

# The newest migration. A test holds this to the files in migrations/.
HEAD = "0003"
# Releases of this schema and later can use the database. A migration that does more than add raises it.
OLDEST_COMPATIBLE = "0001"

tables = metadata.tables

__all__ = [
    "HEAD",
    "OLDEST_COMPATIBLE",
    "aliases",
    "base",
    "fluids",
    "hydraulics",
    "metadata",
    "tables",
    "tabulated",
]
