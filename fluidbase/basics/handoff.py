"""Hands a model's work on one state from its value to its warnings."""

from collections.abc import Callable
from typing import Generic, TypeVar

Work = TypeVar("Work")


class Handoff(Generic[Work]):
    """For a model whose `evaluate_one` and `warnings_one` need the same costly `work(T, p)`.

    The resolver calls one right after the other. It is safe across threads.
    """

    def __init__(self, work: Callable[[float, float], Work]) -> None:
        self._work = work
        self._last: tuple[float, float, Work] | None = None

    def for_value(self, T: float, p: float) -> Work:
        """Does the work, even for the same state again."""
        done = self._work(T, p)
        self._last = T, p, done
        return done

    def for_warnings(self, T: float, p: float) -> Work:
        """What `for_value` has just worked out at this state; else it does the work."""
        last = self._last
        return last[2] if last and last[0] == T and last[1] == p else self._work(T, p)
