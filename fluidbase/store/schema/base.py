"""Who owns each row: a plugin's pack or a user's revision, always through a dataset."""

from functools import partial

from sqlalchemy import CheckConstraint, String, UniqueConstraint

from fluidbase.store.schema.columns import (
    DOCUMENT,
    FACT,
    FLAG,
    ID,
    INTEGER,
    KEY,
    TEXT,
    indexed,
    optional,
    owned_by,
    table,
)

# One row, whose token changes with every write, so that readers know when to look again.
table(
    "state",
    id=ID,
    token=TEXT,
)

# One row: the oldest schema whose releases can use this database.
table(
    "fluidbase_version",
    version_num=partial(KEY, type_=String(32)),
)

# All that one version of one plugin offers.
table(
    "packs",
    UniqueConstraint("plugin", "fingerprint"),
    id=ID,
    plugin=TEXT,
    fingerprint=TEXT,
    # Release 0.1.0 does not fill these.
    release_number=partial(INTEGER, server_default="0"),
    installation=optional(TEXT),
    properties=optional(DOCUMENT),
)

# Without a pack it is a user's, and keeps the document it was made from.
table(
    "datasets",
    UniqueConstraint("user_key", "revision"),
    CheckConstraint("(pack_id IS NULL) <> (user_key IS NULL)", name="owner"),
    CheckConstraint("revision >= 1", name="revision"),
    id=ID,
    pack_id=optional(owned_by("packs")),
    user_key=optional(TEXT),
    name=TEXT,
    title=TEXT,
    note=TEXT,
    revision=INTEGER,
    is_current=FLAG,
    shadows=indexed(FLAG),
    created=optional(TEXT),
    document=optional(TEXT),
    # Which fluid or material each name that it does not declare meant when it was saved.
    links=DOCUMENT,
)

# A model in a user's document, counted from 0, whose property was unknown when it was stored.
table(
    "waiting_models",
    id=ID,
    dataset_id=owned_by("datasets"),
    position=INTEGER,
    property=TEXT,
)

table(
    "sources",
    UniqueConstraint("dataset_id", "key"),
    id=ID,
    dataset_id=owned_by("datasets"),
    key=TEXT,
    citation=TEXT,
)

table(
    "lookups",
    key=indexed(TEXT),
    name=TEXT,
    columns=DOCUMENT,
    rows=DOCUMENT,
    **FACT,
)
