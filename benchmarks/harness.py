"""What a benchmark module needs. Each has a one-line docstring, and a `run()` that yields rows."""

import math
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

HEADER = ("| Work | fluidbase | Peer | Its figure | Ratio |", "| --- |" + " --- |" * 4)
_TIME_UNITS = ((1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns"))


@dataclass(frozen=True)
class Row:
    """Our cost and a peer's for the same work, in seconds unless there is a `unit`.

    The ratio is `ours / theirs`, so below 1 we are ahead.
    """

    work: str
    ours: float
    peer: str = ""
    theirs: float | None = None
    unit: str = ""

    def __str__(self) -> str:
        cells = [self.work, self._cost(self.ours), self.peer, "", ""]
        if self.theirs is not None:
            cells[3:] = self._cost(self.theirs), _digits(self.ours / self.theirs)
        return f"| {' | '.join(cells)} |"

    def _cost(self, cost: float) -> str:
        if self.unit:
            return f"{_digits(cost)} {self.unit}"
        scale, unit = next((pair for pair in _TIME_UNITS if cost >= pair[0]), _TIME_UNITS[-1])
        return f"{_digits(cost / scale)} {unit}"


def seconds(work: Callable[[], object], *, per: int = 1, repeat: int = 5, warm: bool = True) -> float:
    """The least CPU time of `repeat` calls, over `per` items. With `warm`, an untimed call comes first."""
    if warm:
        work()
    best = math.inf
    for _ in range(repeat):
        start = time.process_time()
        work()
        best = min(best, time.process_time() - start)
    return best / per


def in_turns(*works: Callable[[], object], per: int = 1, rounds: int = 15) -> list[float]:
    """The median CPU time of each. They take turns, so that a slow spell of the machine hits them alike."""
    times = [[seconds(work, per=per, repeat=1, warm=False) for work in works] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def per_call(call: Callable[[float, float], object], T: Any, p: Any, count: int, *, repeat: int = 5) -> float:
    """For one call on two floats, each with a new state from the arrays `T` and `p`."""
    pairs = list(zip(T[:count].tolist(), p[:count].tolist(), strict=True))

    def loop() -> None:
        for one_T, one_p in pairs:
            call(one_T, one_p)

    return seconds(loop, per=len(pairs), repeat=repeat)


def _digits(number: float) -> str:
    return f"{float(f'{number:.3g}'):,g}"
