"""The description of a property model: its source, range and figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fluidbase.basics.properties import Phase, Rank
from fluidbase.units import describe_pressure, describe_temperature

# An array of floats.
Array = NDArray[np.float64]
# An array of truth values.
Mask = NDArray[np.bool_]
# The least and the greatest of a range, in SI.
Span = tuple[float, float]

# Lets "20 degC" meet 293.15 K, and no more.
ROUNDING = 1e-9
# The option in which a stand-in names its origin.
STANDS_IN_FOR = "stands_in_for"


def within(value: Any, span: Span) -> Any:
    """Whether a number, or each of an array, lies in a span of positive limits, allowing for rounding."""
    return (value >= span[0] * (1 - ROUNDING)) & (value <= span[1] * (1 + ROUNDING))


@dataclass(frozen=True)
class ValidRange:
    """Where a model holds, in SI. None: the source states no limit."""

    T: Span | None = None
    p: Span | None = None
    mass_fraction: Span | None = None
    volume_fraction: Span | None = None

    def __str__(self) -> str:
        spans: list[tuple[Span | None, Callable[[float], str]]] = [
            (self.T, describe_temperature),
            (self.p, describe_pressure),
            (self.mass_fraction, lambda x: f"{100 * x:.4g} % by mass"),
            (self.volume_fraction, lambda x: f"{100 * x:.4g} % by volume"),
        ]
        parts = []
        for span, show in spans:
            if span and span is self.p and span[0] == 0 < span[1]:
                parts.append(f"up to {show(span[1])}")
            elif span:
                parts.append(" to ".join(dict.fromkeys(map(show, span))))
        return ", ".join(parts) or "no range stated"


@dataclass(frozen=True, eq=False)
class Points:
    """A table's points in SI. An axis that the table lacks is None; `flags` holds misprints' reasons."""

    value: Array
    flags: tuple[str | None, ...]
    T: Array | None = None
    p: Array | None = None
    fraction: Array | None = None

    def sound(self) -> "Points":
        """Without the misprints."""
        keep = np.array([flag is None for flag in self.flags], dtype=bool)
        axes = [None if axis is None else axis[keep] for axis in (self.T, self.p, self.fraction)]
        return Points(self.value[keep], (None,) * int(keep.sum()), *axes)


@dataclass(frozen=True, eq=False)
class ModelSpec:
    """All that is known of one model of one property."""

    property: str
    source: str
    citation: str
    method: str
    kind: str = ""
    phase: Phase | None = None
    rank: Rank = "modern"
    priority: int = 0
    place: str = ""
    valid_range: ValidRange = ValidRange()
    uncertainty: float | None = None
    uncertainty_note: str = ""
    note: str = ""
    warning: str = ""
    withheld: str | None = None
    unit: str | None = None
    coefficients: Mapping[str, float] = field(default_factory=dict)
    options: Mapping[str, Any] = field(default_factory=dict)
    arrays: Mapping[str, Array] = field(default_factory=dict)
    points: Points | None = None
    expected_error: float | None = None
    expected_error_note: str = ""


def is_stand_in(spec: ModelSpec) -> bool:
    """Whether it only gives another model's values faster, as a fitted surface does."""
    return STANDS_IN_FOR in spec.options
