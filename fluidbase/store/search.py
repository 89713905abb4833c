"""Finds things by part of a name."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from fluidbase.basics.names import fold, pick
from fluidbase.store.schema.aliases import TARGETS
from fluidbase.store.view import View

_DESCRIBED_IN = {
    "fluid": ("fluid_declarations", "fluid_key"),
    "material": ("material_declarations", "material_key"),
    "fitting": ("loss_coefficients", "id"),
    "friction law": ("friction_laws", "id"),
    "pipe size": ("pipe_sizes", "id"),
}


@dataclass(frozen=True)
class Match:
    """One thing that `search` found. `kind` says what it is, such as a fluid or a material."""

    kind: str
    name: str
    aliases: tuple[str, ...]
    description: str


def catalogue(view: View, kind: str) -> list[Match]:
    table, column = _DESCRIBED_IN[kind]
    aliases: dict[object, dict[str, str]] = {}
    for alias in view.aliases(kind):
        if not alias.is_primary:
            aliases.setdefault(getattr(alias, TARGETS[kind]), {}).setdefault(alias.folded, alias.name)
    matches: dict[str, Match] = {}
    for row in sorted(view.rows(table), key=lambda row: (not row.is_users, row.count(None))):
        names = tuple(aliases.get(getattr(row, column), {}).values())
        description = getattr(row, "description", None) or getattr(row, "standard", "")
        matches.setdefault(fold(row.name), Match(kind, row.name, names, description))
    return list(matches.values())


def kinds(kind: str | None) -> list[str]:
    return list(TARGETS) if kind is None else [pick("kind", kind, {name: name for name in TARGETS})]


class _Row(NamedTuple):
    """An entry with its two keys for sorting."""

    by_length: str
    by_name: str
    entry: Match


class Index:
    """Entries with their names folded and put in order, which is most of a search's work. It is kept."""

    def __init__(self, entries: Iterable[Match]) -> None:
        folded = [([fold(name) for name in (entry.name, *entry.aliases)], entry) for entry in entries]
        folded.sort(key=lambda pair: (len(pair[0][0]), pair[0][0]))
        # A folded name holds no line break, so one text can stand for all names of an entry.
        self._texts = ["\n".join(["", *names, ""]) for names, _ in folded]
        self._rows = [_Row(f"{len(names[0]):05}{names[0]}", names[0], entry) for names, entry in folded]

    def find(self, text: str) -> list[list[_Row]]:
        """The entries with every word of `text` in one of their names, in a list for each standing."""
        words = [fold(word) for word in text.split()]
        longest, start, whole = max(words, key=len, default=""), f"\n{fold(text)}", f"\n{fold(text)}\n"
        standings: list[list[_Row]] = [[], [], [], []]
        for names, row in zip(self._texts, self._rows, strict=True):
            if longest in names and (len(words) < 2 or _has_all(names, words)):
                standings[2 * (whole not in names) + (not names.startswith(start))].append(row)
        return standings


def _has_all(names: str, words: list[str]) -> bool:
    return any(all(word in name for word in words) for name in names.split("\n"))


def matching(indexes: Iterable[Index], text: str) -> list[Match]:
    """Whole names first, then those that start with `text`, then the shorter. Without text, by name."""
    order = attrgetter("by_length" if text else "by_name")
    standings = zip(*(index.find(text) for index in indexes), strict=True)
    return [row.entry for lists in standings for row in sorted(chain(*lists), key=order)]
