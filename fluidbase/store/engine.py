"""Connections and transactions on SQLite and PostgreSQL, with errors that never show a password."""

import os
import re
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, create_engine, event, exc
from sqlalchemy.pool import NullPool, StaticPool

from fluidbase.errors import StoreError, StoreUnavailable
from fluidbase.store.sqlite_file import COMMIT_WAIT_MILLISECONDS, SqliteFile, is_busy, is_denied

_ADVISORY_LOCK = 0x666C756964
_READ_TOKEN = "SELECT token FROM state"
# PostgreSQL's codes for a missing privilege and a read-only transaction.
_DENIED_STATES = ("42501", "25006")
UNCHANGED = " Nothing was changed."


class WriteDenied(StoreError):
    """This user may not write to the database."""


class Engine:
    def __init__(self, url: URL) -> None:
        self.url = url
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.path = Path(url.database) if self.is_sqlite and url.database else None
        self.file = SqliteFile(self.path) if self.path else None
        self.in_memory = self.is_sqlite and self.path is None
        self._pid = os.getpid()
        self._memory: Any = None
        # Counts the writes that this object has ended.
        self.writes = 0
        # A database in memory is one connection, which threads must take in turns.
        self._turn: AbstractContextManager[Any] = threading.RLock() if self.in_memory else nullcontext()
        if self.file:
            self._engine = create_engine(
                url, creator=self.file.connect, poolclass=NullPool, hide_parameters=True
            )
        elif self.in_memory:
            arguments = {"check_same_thread": False, "isolation_level": None}
            self._engine = create_engine(
                url, connect_args=arguments, poolclass=StaticPool, hide_parameters=True
            )
            event.listen(self._engine, "connect", self._on_memory)
        else:
            timeout: dict[str, Any] = {} if "connect_timeout" in url.query else {"connect_timeout": 5}
            try:
                self._engine = create_engine(
                    url,
                    connect_args=timeout | {"client_encoding": "utf8"},
                    pool_pre_ping=True,
                    hide_parameters=True,
                )
            except ImportError:
                raise StoreError(
                    "PostgreSQL needs psycopg: install fluidbase with the extra 'postgres'"
                ) from None

    def _on_memory(self, connection: Any, record: Any) -> None:
        connection.execute("PRAGMA foreign_keys=ON")
        self._memory = connection

    def __str__(self) -> str:
        if self.is_sqlite:
            return str(self.path or "memory")
        return self.url.set(drivername="postgresql", query={}).render_as_string(hide_password=True)

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[Connection]:
        """Readers see one snapshot. Writers queue for one lock and commit all or nothing."""
        if self._pid != os.getpid() and not self.in_memory:
            self._engine.dispose(close=False)  # a forked child must not share its parent's connections
            self._pid = os.getpid()
        if write and self.file and self.file.is_read_only:
            raise WriteDenied(
                f"cannot write to the database {self}: it or its folder is read-only.{UNCHANGED}"
            )
        try:
            with self._turn, self._engine.connect() as connection:
                self._begin(connection, write)
                yield connection
                self._commit(connection, write)
        except (exc.DBAPIError, exc.TimeoutError, sqlite3.Error) as error:
            failure = self._explain(error, write)
        else:
            return
        finally:
            self.writes += write
        raise failure from None

    def _begin(self, connection: Connection, write: bool) -> None:
        if self.is_sqlite:
            connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
        elif write:
            # A stricter default would take its snapshot before the lock.
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")

    def _commit(self, connection: Connection, write: bool) -> None:
        if self.file and write:
            connection.exec_driver_sql(f"PRAGMA busy_timeout={COMMIT_WAIT_MILLISECONDS}")
            connection.commit()
            self.file.after_write(connection.connection.driver_connection)
            return
        connection.commit()
        if self.file:
            self.file.confirm_read(connection.connection.driver_connection)

    def token(self) -> Any:
        """The state's token, without a transaction's cost. None on any fault."""
        if self._pid != os.getpid():
            return None
        try:
            if self.in_memory:
                with self._turn:
                    return self._memory.execute(_READ_TOKEN).fetchall()[0][0]
            if self.file:
                return self.file.glance(_READ_TOKEN)
            with closing(self._engine.raw_connection()) as connection:
                cursor = connection.cursor()
                cursor.execute(_READ_TOKEN)
                return cursor.fetchall()[0][0]
        except Exception:
            return None

    def _explain(self, error: Exception, write: bool) -> StoreError:
        original = getattr(error, "orig", error)
        cause = " ".join(str(original).split())
        for secret in (self.url.password, self.url.query.get("password")):
            cause = re.sub(rf"(?<!\w){re.escape(str(secret))}(?!\w)", "***", cause) if secret else cause
        kind = StoreError
        server_is_away = not self.is_sqlite and isinstance(error, exc.OperationalError | exc.InterfaceError)
        if is_busy(original):
            kind = StoreUnavailable
            cause = "another program holds a query or a transaction open on it; end that, and try again"
        elif server_is_away or isinstance(error, exc.TimeoutError):
            kind = StoreUnavailable
        elif write and (is_denied(original) or getattr(original, "sqlstate", None) in _DENIED_STATES):
            kind = WriteDenied
        if write:
            return kind(f"cannot write to the database {self}: {cause}.{UNCHANGED}")
        return kind(f"cannot read the database {self}: {cause}")

    def copy_from(self, file: SqliteFile) -> None:
        """Fill this SQLite database from `file`, which is only read."""
        try:
            with closing(file.connect()) as original, self._engine.connect() as connection:
                copy = connection.connection.driver_connection
                assert copy is not None
                original.backup(copy)
                file.confirm_read(original)
        except (exc.DBAPIError, sqlite3.Error) as error:
            original_error = getattr(error, "orig", error)
            kind = WriteDenied if is_denied(original_error) else StoreError
            raise kind(f"cannot copy the database {file.path} to {self}: {original_error}") from None

    def close(self) -> None:
        if self.file:
            self.file.close()
        self._engine.dispose(close=self._pid == os.getpid())
