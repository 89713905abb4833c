"""Copies of frozen dataclasses, for paths on which their constructor's time counts."""

from typing import Any, TypeVar

Frozen = TypeVar("Frozen")


def copy_with(original: Frozen, /, **changes: Any) -> Frozen:
    """As `dataclasses.replace` but quicker, for a class with no checks or lazy attributes."""
    copy = object.__new__(type(original))
    vars(copy).update(vars(original), **changes)
    return copy
