"""Turns dataset records into rows, in SI, and inserts them in bulk."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import nan
from operator import itemgetter
from typing import Any

from sqlalchemy import JSON, Connection, Table, insert, text

from fluidbase.basics.names import fold
from fluidbase.basics.properties import SAND
from fluidbase.contracts.registry import Registry
from fluidbase.errors import FluidbaseError, InputError
from fluidbase.records import AliasRecord, Dataset, ModelRecord
from fluidbase.records.base import Cited
from fluidbase.store.model_rows import model_rows
from fluidbase.store.schema import metadata
from fluidbase.store.schema.aliases import TARGETS
from fluidbase.units import from_unit, to_si

_BATCH = 10_000
_IN_ORDER = metadata.sorted_tables
_MODEL_FIELDS = (
    "kind", "phase", "rank", "priority", "method", "unit", "uncertainty", "uncertainty_note", "warning",
    "options", "expected_error", "expected_error_note",
)  # fmt: skip
# By dialect and table: the statement, and the order of its values if they go by position.
_inserts: dict[tuple[str, str], tuple[str, list[str] | None]] = {}


@dataclass
class Scope:
    """The dataset being loaded. A user's has a `user_key`, and `links` to what it does not declare."""

    dataset: Dataset
    id: int
    user_key: str | None = None
    links: Mapping[str, str] = field(default_factory=dict)
    sources: dict[str, int] = field(default_factory=dict)

    def key_of(self, kind: str, name: str) -> str:
        if self.user_key is None:
            return fold(name)
        return self.links.get(f"{kind}:{name}", f"user:{self.user_key}:{fold(name)}")


def properties_of(record: ModelRecord) -> list[str]:
    return [record.property] if isinstance(record.property, str) else record.property


class Loader:
    def __init__(self, connection: Connection, registry: Registry) -> None:
        self._connection, self._registry = connection, registry
        self._rows: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self._last_ids: dict[str, int] = {}
        self._subjects: dict[str, set[str]] = {"fluid": set(), "material": set()}

    def add_pack(self, datasets: Sequence[Dataset], **columns: Any) -> None:
        """A pack's datasets share their sources."""
        pack_id = self.add("packs", **columns)
        sources: dict[str, int] = {}
        scopes = [Scope(one, self.add_dataset(one, pack_id=pack_id), sources=sources) for one in datasets]
        for scope in scopes:
            self.add_sources(scope)
        for scope in scopes:
            self.add_content(scope)

    def add(self, table: str, **values: Any) -> int:
        return self._add_all(table, [values])

    def _add_all(self, table: str, rows: Iterable[dict[str, Any]], **shared: Any) -> int:
        """Takes the rows over, and returns the last one's id."""
        if (last := self._last_ids.get(table)) is None:
            last = self._connection.exec_driver_sql(f"SELECT MAX(id) FROM {table}").scalar() or 0
        waiting = self._rows[table]
        for row in rows:
            row["id"] = last = last + 1
            row |= shared
            waiting.append(row)
        self._last_ids[table] = last
        return last

    def flush(self) -> None:
        for kind, keys in self._subjects.items():
            if keys:
                new = text(f"INSERT INTO {kind}s (key) VALUES (:key) ON CONFLICT DO NOTHING")
                self._connection.execute(new, [{"key": key} for key in sorted(keys)])
        for table in _IN_ORDER:
            rows = self._rows.pop(table.name, [])
            for start in range(0, len(rows), _BATCH):
                self._insert(table, rows[start : start + _BATCH])

    def _insert(self, table: Table, rows: list[dict[str, Any]]) -> None:
        """Hands the rows straight to the driver: SQLAlchemy's work on each was most of a first start."""
        dialect = self._connection.dialect
        if (dialect.name, table.name) not in _inserts:
            compiled = insert(table).compile(dialect=dialect)
            _inserts[dialect.name, table.name] = str(compiled), compiled.positiontup
        statement, order = _inserts[dialect.name, table.name]
        for column in table.columns:
            if isinstance(column.type, JSON):
                for row in rows:
                    value = row[column.name]
                    row[column.name] = "{}" if value == {} else json.dumps(value)
        values: list[Any] = list(map(itemgetter(*order), rows)) if order else rows
        if dialect.name == "sqlite":
            # SQLite stores NaN as NULL, and its driver is slow to bind None.
            values = [
                tuple([nan if one is None else one for one in row]) if None in row else row for row in values
            ]
        self._connection.exec_driver_sql(statement, values)

    def add_dataset(self, dataset: Dataset, **ownership: Any) -> int:
        nobody = dict.fromkeys(("pack_id", "user_key", "created", "document"))
        values = nobody | {"revision": 1, "is_current": True, "shadows": False, "links": {}} | ownership
        return self.add("datasets", name=dataset.name, title=dataset.title, note=dataset.note, **values)

    def add_sources(self, scope: Scope) -> None:
        for source in scope.dataset.sources:
            if source.key == "any":
                raise InputError(f"{scope.dataset.name}: 'any' cannot be a source's key")
            if source.key in scope.sources:
                raise InputError(f"{scope.dataset.name}: the source {source.key!r} is declared twice")
            scope.sources[source.key] = self.add("sources", dataset_id=scope.id, **source.model_dump())

    def add_content(self, scope: Scope) -> None:
        dataset = scope.dataset
        sections: dict[str, Callable[[Scope, Any], None]] = {
            "fluids": self._fluid,
            "models": self._model,
            "materials": self._material,
            "roughness": self._roughness,
            "friction_laws": self._friction_law,
            "pipe_sizes": self._pipe_size,
            "fittings": self._fitting,
            "lookups": self._lookup,
        }
        for section, load in sections.items():
            for number, record in enumerate(getattr(dataset, section), 1):
                try:
                    load(scope, record)
                except FluidbaseError as error:
                    raise type(error)(f"{dataset.name}, {section} #{number}: {error}") from None

    def _key(self, scope: Scope, kind: str, name: str) -> str:
        key = scope.key_of(kind, name)
        self._subjects[kind].add(key)
        return key

    def _names(self, scope: Scope, kind: str, target: Any, record: Any) -> None:
        targets = dict.fromkeys(TARGETS.values()) | {TARGETS[kind]: target}
        names: dict[str, tuple[str, Any]] = {}
        for alias in (record.name, *record.aliases):
            name, phase = (alias.name, alias.phase) if isinstance(alias, AliasRecord) else (alias, None)
            spelling, pinned = names.get(fold(name), (name, None))
            names[fold(name)] = spelling, pinned or phase
        for index, (folded, (name, phase)) in enumerate(names.items()):
            self.add(
                "aliases", dataset_id=scope.id, folded=folded, name=name, is_primary=not index, phase=phase,
                **targets,
            )  # fmt: skip

    def _fact(self, scope: Scope, record: Cited, *fields: str) -> dict[str, Any]:
        """The citation's columns, and the record's `fields` as they are."""
        declared = scope.dataset.sources
        source = record.source or scope.dataset.source or (declared[0].key if len(declared) == 1 else None)
        if source is None or source not in scope.sources:
            raise InputError(f"its source {source!r} is not declared under [[sources]]")
        values = {name: getattr(record, name) for name in ("place", "note", "withheld", *fields)}
        if "rank" in values and scope.user_key is not None:
            values["rank"] = "estimate" if values["rank"] == "estimate" else "user"
        elif values.get("rank") == "user":
            raise InputError("the rank 'user' is kept for users' own data")
        values["dataset_id"], values["source_id"] = scope.id, scope.sources[source]
        return values

    def _fluid(self, scope: Scope, record: Any) -> None:
        key = self._key(scope, "fluid", record.name)
        declaration = self.add(
            "fluid_declarations",
            dataset_id=scope.id,
            fluid_key=key,
            solute_key=record.solute and fold(record.solute),
            parameters=dict.fromkeys(record.required_parameters) | record.parameters,
            **record.model_dump(exclude={"aliases", "components", "parameters", "required_parameters"}),
        )
        for name, fraction in record.components.items():
            self.add("components", declaration_id=declaration, name=name, fraction=fraction)
        self._names(scope, "fluid", key, record)

    def add_model(self, scope: Scope, record: ModelRecord, property: str) -> None:
        entry = self._registry.property_named(property)
        fact = self._fact(scope, record, *_MODEL_FIELDS)
        columns, children = model_rows(record, entry.name)
        key = self._key(scope, "fluid", record.fluid)
        model_id = self._add_all("models", [fact], fluid_key=key, property=entry.name, **columns)
        for table, rows in children.items():
            if rows:
                self._add_all(table, rows, model_id=model_id)

    def _model(self, scope: Scope, record: ModelRecord) -> None:
        """One of an unknown property waits for its plugin. A pack is stored anew when that comes."""
        for name in properties_of(record):
            if self._registry.knows_property(name):
                self.add_model(scope, record, name)
            elif scope.user_key is not None:
                position = next(at for at, one in enumerate(scope.dataset.models) if one is record)
                self.add("waiting_models", dataset_id=scope.id, position=position, property=name)

    def _material(self, scope: Scope, record: Any) -> None:
        key = self._key(scope, "material", record.name)
        details = record.model_dump(exclude={"aliases"})
        self.add("material_declarations", dataset_id=scope.id, material_key=key, **details)
        self._names(scope, "material", key, record)

    def _roughness(self, scope: Scope, record: Any) -> None:
        values = self._fact(
            scope, record, "kind", "condition", "rank", "priority", "unit", "value", "low", "high"
        )
        if record.kind == SAND:
            given = [name for name in ("value", "low", "high") if values[name] is not None]
            values |= {name: from_unit(values[name], record.unit, "length") for name in given} | {"unit": "m"}
        self.add("roughness", material_key=self._key(scope, "material", record.material), **values)

    def _friction_law(self, scope: Scope, record: Any) -> None:
        values = self._fact(scope, record, "name", "form", "description", "coefficients", "options")
        self._names(scope, "friction law", self.add("friction_laws", **values), record)

    def _pipe_size(self, scope: Scope, record: Any) -> None:
        outside, wall = to_si(record.outside_diameter, "length"), to_si(record.wall_thickness, "length")
        if not outside > 2 * wall > 0:
            raise InputError("the wall must be thicker than 0 and leave a bore")
        values = self._fact(scope, record, "name", "standard")
        size = self.add("pipe_sizes", outside_diameter=outside, wall_thickness=wall, **values)
        self._names(scope, "pipe size", size, record)

    def _fitting(self, scope: Scope, record: Any) -> None:
        copied = "name form description rank velocity zeta low high coefficients options"
        fitting = self.add("loss_coefficients", **self._fact(scope, record, *copied.split()))
        self._names(scope, "fitting", fitting, record)

    def _lookup(self, scope: Scope, record: Any) -> None:
        self.add("lookups", key=fold(record.name), **self._fact(scope, record, "name", "columns", "rows"))
