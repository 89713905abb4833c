"""Reads from the store, and remembers what was read until the database changes."""

import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, TypeVar

from fluidbase.errors import StoreError, UnknownName
from fluidbase.store.reserve import Reserve
from fluidbase.store.store import Store
from fluidbase.store.view import View

Result = TypeVar("Result")

_MAX_REMEMBERED = 512


class _Visit(threading.local):
    """Within one call of a thread, the database is asked once whether others have changed it."""

    depth = 0
    # The token that was found current, and the count of our own writes then.
    confirmed: tuple[str, int] | None = None

    def __enter__(self) -> None:
        self.depth += 1

    def __exit__(self, *_: object) -> None:
        self.depth -= 1
        self.confirmed = None


class Reader:
    def __init__(self, store: Store) -> None:
        self._store, self._reserve = store, Reserve(store.registry)
        self._state: tuple[str, dict[Hashable, Any]] = ("", {})
        self.visit = _Visit()

    @property
    def remembered(self) -> dict[Hashable, Any]:
        """What holds for the state that was read last. A caller may add to it."""
        return self._state[1]

    def read(self, key: Hashable, read: Callable[[View], Result]) -> Result:
        """What `read` finds in the database as it is now."""
        token, remembered = self._state
        result: Result
        if key in remembered and self._is_at(token):
            result = remembered[key]
            return result
        with self._store.view() as view:
            token, remembered = self._state
            if token != view.token or len(remembered) > _MAX_REMEMBERED:
                remembered = {}
                self._reserve.follow(view)
                self._state = view.token, remembered
            if key not in remembered:
                remembered[key] = read(view)
            result = remembered[key]
            return result

    def _is_at(self, token: str) -> bool:
        visit, state = self.visit, (token, self._store.engine.writes)
        if visit.confirmed == state:
            return True
        is_current = self._store.is_at(token)
        visit.confirmed = state if is_current and visit.depth else None
        return is_current

    def read_even_if_gone(self, key: Hashable, read: Callable[[View], Result]) -> Result:
        """As `read`, but from the reserve if the database cannot be used. It never creates a removed file."""
        remembered: dict[Hashable, Result] = self.remembered
        if key in remembered:
            return remembered[key]
        if not self._store.is_gone:
            with suppress(StoreError):
                return self.read(key, read)
        try:
            with self._reserve.view() as view:
                return remembered.setdefault(key, read(view))
        except UnknownName as error:
            lack = "Your own data is missing, because the database cannot be read."
            raise UnknownName(f"{error} {lack}", error.suggestions) from None
