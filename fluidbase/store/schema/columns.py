"""The kinds of column from which the tables are made. SQLAlchemy's ORM would slow every start."""

from collections.abc import Callable
from functools import partial
from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    CheckConstraint,
    Column,
    Constraint,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)

from fluidbase.basics.properties import RANKS

# Makes a column from its name and any further options.
Kind = Callable[..., Column[Any]]

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
    }
)


def table(name: str, /, *constraints: Constraint, **columns: Kind) -> None:
    """Adds it to `metadata`."""
    Table(name, metadata, *(kind(column) for column, kind in columns.items()), *constraints)


def _required(type_: Any) -> Kind:
    return partial(Column, type_=type_, nullable=False)


TEXT, INTEGER, NUMBER, FLAG = map(_required, (Text, Integer, Double, Boolean))
DOCUMENT, BYTES = map(_required, (JSON, LargeBinary))
# Writers hold the store's lock and number rows themselves, which allows bulk inserts on every engine.
ID: Kind = partial(INTEGER, primary_key=True, autoincrement=False)
KEY: Kind = partial(TEXT, primary_key=True)


def optional(kind: Kind) -> Kind:
    return partial(kind, nullable=True)


def indexed(kind: Kind) -> Kind:
    return partial(kind, index=True)


def owned_by(owner: str) -> Kind:
    """The id of a row with which this one is deleted."""
    return indexed(lambda name, **more: INTEGER(name, ForeignKey(f"{owner}.id", ondelete="CASCADE"), **more))


def key_of(subject: str) -> Kind:
    return indexed(lambda name, **more: TEXT(name, ForeignKey(f"{subject}.key"), **more))


def one_of(column: str, values: tuple[str, ...]) -> CheckConstraint:
    return CheckConstraint(f"{column} IN ({', '.join(map(repr, values))})", name=column)


def known_rank() -> CheckConstraint:
    return one_of("rank", RANKS)


# The columns of every cited row.
FACT: dict[str, Kind] = {
    "id": ID,
    "dataset_id": owned_by("datasets"),
    "source_id": owned_by("sources"),
    "place": TEXT,
    "note": TEXT,
    "withheld": optional(TEXT),
}
