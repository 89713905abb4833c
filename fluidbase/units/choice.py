"""Which units a person wants to read. Results in Python and JSON are SI whatever is chosen."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import lru_cache

from fluidbase.errors import FluidbaseError, InputError
from fluidbase.units.lookup import unit_of
from fluidbase.units.quantities import kind_of

SYSTEMS = ("metric", "us", "si")
VARIABLE = "FLUIDBASE_UNITS"


@dataclass(frozen=True)
class UnitChoice:
    """A system of units, and the quantities that have a unit of their own."""

    system: str = "metric"
    overrides: Mapping[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        return ",".join([self.system, *(f"{quantity}={unit}" for quantity, unit in self.overrides.items())])

    def changed(self, text: str) -> "UnitChoice":
        """This choice after text such as "us", "pressure=kPa" or "us,diameter=mm". A system starts afresh."""
        parts = [part.strip() for part in text.split(",") if part.strip()]
        systems = {part.lower() for part in parts if "=" not in part}
        if len(systems) > 1 or not systems <= set(SYSTEMS):
            raise InputError(
                f"cannot read the units {text[:80]!r}; give one of {', '.join(SYSTEMS)}, "
                "and any quantity's own unit after a comma, like 'us,pressure=bar'"
            )
        overrides = {} if systems else dict(self.overrides)
        for part in parts:
            name, equals, unit = (piece.strip() for piece in part.partition("="))
            if equals:
                quantity = name.lower().replace("-", "_").replace(" ", "_")
                unit_of(unit, kind_of(quantity).dimension)
                overrides[quantity] = unit
        return UnitChoice(systems.pop() if systems else self.system, overrides)


_CHOSEN: ContextVar[UnitChoice | None] = ContextVar("fluidbase_units", default=None)
# The choice of the enclosing `use_units`, or None.
units_of_block = _CHOSEN.get


def chosen_units() -> UnitChoice:
    """The choice of the enclosing `use_units`, or else that of FLUIDBASE_UNITS, or else metric."""
    return units_of_block() or _from_environment(os.environ.get(VARIABLE, ""))


@lru_cache(maxsize=8)
def _from_environment(text: str) -> UnitChoice:
    try:
        return UnitChoice().changed(text)
    except FluidbaseError as error:
        raise InputError(f"{VARIABLE}: {error}") from None


@contextmanager
def use_units(units: str | UnitChoice | None = None, **overrides: str) -> Iterator[UnitChoice]:
    """Shows messages, tables and plots in `units`, within this block and this thread or task.

    `units` is "metric", "us" or "si", or text such as "us,pressure=bar". None keeps the present system.

    >>> with use_units("us", diameter="mm") as choice:
    ...     print(choice)
    us,diameter=mm
    """
    if isinstance(units, UnitChoice):
        choice = units
    elif units is None or isinstance(units, str):
        names_a_system = any(part.strip().lower() in SYSTEMS for part in (units or "").split(","))
        choice = (UnitChoice() if names_a_system else chosen_units()).changed(units or "")
    else:
        raise InputError(f"units must be one of {', '.join(SYSTEMS)}, not {units!r:.80}")
    choice = choice.changed(",".join(f"{quantity}={unit}" for quantity, unit in overrides.items()))
    token = _CHOSEN.set(choice)
    try:
        yield choice
    finally:
        _CHOSEN.reset(token)
