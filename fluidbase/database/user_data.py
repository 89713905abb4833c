"""The half of `Database` that adds, lists, removes, dumps and restores what the user stores."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from fluidbase.basics.textfiles import parse_document, read_bytes
from fluidbase.contracts.importers import Progress
from fluidbase.database.readers import Reader
from fluidbase.errors import InputError, StoreError, warn
from fluidbase.store import property_tables, user_data
from fluidbase.store.store import Store
from fluidbase.store.user_data import Revision, Saved
from fluidbase.store.view import View, split_revision

if TYPE_CHECKING:
    from fluidbase.contracts.catalogue import Catalogue
    from fluidbase.database.tabulating import PropertyTable
    from fluidbase.importing import ImportReport
    from fluidbase.records import Dataset

MAX_DUMP_BYTES = 2_000_000_000


class _DryRun(Exception):
    """Rolls a transaction back."""


class UserData:
    _store: Store
    _reader: Reader

    def save(
        self, dataset: "Dataset | Mapping[str, Any]", *, replace: bool = False, shadow: bool = False
    ) -> Saved:
        """Stores a dataset. Changed data needs `replace`; hiding or extending a built-in needs `shadow`."""
        from fluidbase.inputs import validate
        from fluidbase.records import Dataset

        checked = validate(Dataset, dataset)
        self._require_usable(checked)
        with self._writing() as view:
            return user_data.save(view, checked, replace=replace, shadow=shadow)

    def import_file(
        self,
        /,
        path: str | os.PathLike[str] | Sequence[tuple[str, bytes]],
        name: str | None = None,
        *,
        replace: bool = False,
        shadow: bool = False,
        dry_run: bool = False,
        force: bool = False,
        progress: Progress | None = None,
        **options: Any,
    ) -> "ImportReport":
        """Imports a file, a folder, or (file name, content) pairs, in one transaction.

        `force` stores data that looks implausible. `options`, such as `columns`, go to the importer.

        >>> fb.import_file("my oil.csv", columns=["T [degC]", "density [kg/m3]"])  # doctest: +SKIP
        """
        from fluidbase import importing

        report = importing.read_all(self._store.registry, path, name, options, progress)
        for file in report.files:
            if file.reading:
                self._require_usable(file.reading.dataset)
        with self._writing(dry_run=dry_run) as view:
            importing.save_all(
                view, report, replace=replace, shadow=shadow, force=force, dry_run=dry_run, progress=progress
            )

        return report

    def ping(self) -> None:
        """Opens the database and reads from it, or raises a StoreError that says why it cannot."""
        with self._store.view():
            pass

    def datasets(self, name: str | None = None) -> list[Revision]:
        """Every revision of the user's datasets, or of one."""
        with self._store.view() as view:
            rows = user_data.revisions(view) if name is None else user_data.existing(view, name)
        return [Revision(row.name, row.revision, row.created, row.is_current, row.title) for row in rows]

    def dataset(self, name: str, *, revision: int | None = None) -> "Dataset":
        """One of the user's datasets as it was saved."""
        from fluidbase.records import Dataset

        with self._store.view() as view:
            return Dataset.model_validate_json(
                user_data.one_revision(view, *split_revision(name, revision)).document
            )

    def remove(self, name: str) -> int:
        """Deletes one of the user's datasets with its history, and returns the number of revisions."""
        with self._writing() as view:
            return user_data.remove(view, name)

    def dump(self, path: str | os.PathLike[str]) -> int:
        """Writes all user data with its history to a JSON file, and returns the number of revisions."""
        from fluidbase.store import dumps

        with self._store.view() as view:
            document = dumps.dump(view)
        if self._store.is_blank:
            raise StoreError("there is nothing to dump: the database file could not be opened")
        dumps.write(document, Path(path))
        return len(document["revisions"])

    def restore(self, path: str | os.PathLike[str]) -> int:
        """Adds a dump's revisions that are not here yet, and returns their number."""
        from fluidbase.store import dumps

        name = Path(path).name
        document = parse_document(read_bytes(path, MAX_DUMP_BYTES), name)
        with self._writing() as view:
            return dumps.restore(view, document, name)

    def tabulate(
        self,
        /,
        name: str | None = None,
        *,
        min_temperature: Any = None,
        max_temperature: Any = None,
        step: Any = None,
        p: Any = None,
        properties: Sequence[str] = (),
        **choices: Any,
    ) -> list["PropertyTable"]:
        """Stores a fluid's properties over temperature in the SQL view `si_property_tables`.

        By default from 0 to 100 °C in steps of 5 K, at the pressure that a query without `p` takes. `choices`
        are those of `fluid`, such as `volume_fraction`. Without a name it stores the common fluids.
        """
        from fluidbase.database import tabulating

        db, span = cast("Catalogue", self), (min_temperature, max_temperature, step)
        if name is not None:
            requests = [tabulating.read_request(name, choices, span, p, properties)]
        elif properties or any(value is not None for value in (*span, p, *choices.values())):
            raise InputError("name a fluid too: the common fluids have their own temperatures and properties")
        else:
            requests = tabulating.common_requests(db)
        self._renew_tables()
        return tabulating.tabulate(db, self._store, requests, strict=name is not None)

    def _require_usable(self, dataset: "Dataset") -> None:
        if not any(value for key, value in dataset if isinstance(value, list) and key != "sources"):
            raise InputError(f"the dataset {dataset.name!r} holds nothing")
        for number, model in enumerate(dataset.models, 1):
            self._store.registry.model_kinds.named(model.kind)
            if model.kind in ("table", "constant") and not (model.points or model.coefficients):
                raise InputError(f"{dataset.name}, models #{number}: it has neither points nor coefficients")

    @contextmanager
    def _writing(self, *, dry_run: bool = False) -> Iterator[View]:
        with suppress(_DryRun), self._store.view(write=True) as view:
            yield view
            if dry_run:
                raise _DryRun
            has_tables = bool(property_tables.stored_tables(view))
        if not dry_run and has_tables:
            self._renew_tables()

    def _renew_tables(self) -> None:
        """The change that calls for this is stored already, so a failure here must not look like its own."""
        from fluidbase.database import tabulating

        try:
            tabulating.renew(cast("Catalogue", self), self._store)
        except StoreError as error:
            warn(f"the tables in si_property_tables stay marked as stale: {error}")
