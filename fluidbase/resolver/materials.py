"""Pipe materials: which wall coefficient answers for a condition and a kind."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from fluidbase.basics.lazy import lazy
from fluidbase.basics.names import fold
from fluidbase.basics.properties import SAND, Rank
from fluidbase.contracts.hydraulics import FrictionLaw
from fluidbase.contracts.showing import figure, html_table, one_line
from fluidbase.errors import MissingProperty
from fluidbase.resolver.agreement import BORES, Disagreement
from fluidbase.units import describe

DEFAULT_CONDITION = "new"


@dataclass(frozen=True)
class Roughness:
    """A sand roughness in m, or a wall coefficient of another `kind` in its `unit`.

    Where the source gives only a range, `value` is its middle; where only an upper limit, that limit.
    """

    kind: str
    condition: str
    value: float
    low: float
    high: float
    unit: str
    source: str
    citation: str
    rank: Rank
    note: str
    withheld: str | None

    def __repr__(self) -> str:
        value = figure(self.value, "roughness" if self.kind == SAND else None)
        return one_line(self, [f"{self.kind} {value}", self.condition, self.source])

    def __float__(self) -> float:
        return self.value

    def to_dict(self) -> dict[str, Any]:
        """The fields, ready for JSON."""
        return asdict(self)


@dataclass(frozen=True)
class WallLimit:
    """The bores in m and the least velocity in m/s for which a figure is given; 0 for no limit."""

    source_or_kind: str
    least_bore: float
    largest_bore: float
    least_velocity: float
    remark: str

    def excesses(self, diameter: float | None, velocity: float | None) -> Iterator[str]:
        if self.remark:
            yield self.remark
        if diameter and self.largest_bore and not self.least_bore <= diameter <= self.largest_bore:
            low, high, bore = (
                describe(one, "diameter") for one in (self.least_bore, self.largest_bore, diameter)
            )
            yield f"its figure is given for bores of {low} to {high}, not {bore}"
        if velocity and abs(velocity) < self.least_velocity:
            least = describe(self.least_velocity, "velocity")
            yield f"its figure is given only for velocities above {least}"


@dataclass(frozen=True)
class Material:
    """`entries` holds every coefficient for the condition and source asked for, best first.

    `note` says if the name is a grade or a trade name that takes the figures of its family.
    """

    name: str
    description: str
    condition: str | None
    entries: tuple[Roughness, ...]
    note: str = ""
    limits: tuple[WallLimit, ...] = ()
    disagreements: tuple[Disagreement, ...] = ()

    def __repr__(self) -> str:
        return one_line(self, [self.name, self.condition or "", f"{len(self.entries)} entries"])

    def _repr_html_(self) -> str:
        rows = [
            (
                one.kind,
                one.condition,
                figure(one.value, "roughness" if one.kind == SAND else None),
                one.source,
            )
            for one in self.entries
            if not one.withheld
        ]
        return html_table(self.name, ("kind", "condition", "value", "source"), rows)

    @property
    def roughness(self) -> Roughness:
        """The equivalent sand roughness."""
        return self.coefficient(SAND)

    def coefficient(self, kind: str) -> Roughness:
        """Without a condition: that of the new pipe, or of the only condition on record."""
        if kind not in self._chosen:
            self._chosen[kind] = self._choose(kind)
        return self._chosen[kind]

    @lazy
    def _chosen(self) -> dict[str, Roughness]:
        return {}

    def _choose(self, kind: str) -> Roughness:
        usable = [entry for entry in self.entries if not entry.withheld]
        of_kind = [entry for entry in usable if fold(entry.kind) == fold(kind)]
        if not of_kind:
            kinds = ", ".join(sorted({entry.kind for entry in usable})) or "none"
            subject = self.name + (f" ({self.condition})" if self.condition else "")
            raise MissingProperty(
                f"{subject} has no {kind} coefficient; it has: {kinds}. One kind is not another: "
                "use the matching law, or convert with `fluidbase calc roughness`."
            )
        conditions = sorted({entry.condition for entry in of_kind})
        if self.condition is None and len(conditions) > 1:
            of_kind = [entry for entry in of_kind if entry.condition == DEFAULT_CONDITION]
        if not of_kind:
            raise MissingProperty(
                f"{self.name} needs a condition for its {kind} coefficient: {', '.join(conditions)}"
            )
        return of_kind[0]

    def own_law(self, laws: Sequence[FrictionLaw]) -> FrictionLaw | None:
        """Of `laws`, the one for its best coefficient; None if it has a sand roughness or none fits."""
        usable = [entry for entry in self.entries if not entry.withheld]
        if SAND in {entry.kind for entry in usable}:
            return None
        new_first = sorted(usable, key=lambda entry: entry.condition != DEFAULT_CONDITION)
        kinds = [entry.kind for entry in new_first]
        return next((law for kind in kinds for law in laws if law.wall_kind == kind), None)

    def cautions(
        self, kind: str | None, diameter: float | None, velocity: float | None = None
    ) -> tuple[str, ...]:
        """What to know when the coefficient of `kind` is used in a bore in m, at a velocity in m/s."""
        if kind is None:
            return ()
        entry = self.coefficient(kind)
        found = [self.note] if self.note else []
        for limit in self.limits:
            if limit.source_or_kind in (entry.source, entry.kind):
                found += (f"{self.name}: {text}" for text in limit.excesses(diameter, velocity))
        if not self.disagreements:
            return tuple(found)
        bore = min(BORES, key=lambda one: abs(math.log(one / (diameter or 0.3))))
        for one in self.disagreements:
            if (one.kind, one.condition, one.diameter) == (entry.kind, entry.condition, bore):
                found.append(
                    f"{self.name}: its {entry.kind} coefficient {entry.value:.4g} ({entry.source}) gives "
                    f"{one.ratio:.2g} times the loss of its sand roughness, for water at "
                    f"{describe(1.0, 'velocity')} in a bore of {describe(bore, 'diameter')}; "
                    "compare with the law 'colebrook'"
                )
        milder = [
            one.kind
            for one in self.disagreements
            if (one.condition, one.diameter) == (entry.condition, bore) and one.ratio < 1
        ]
        # Design values of C and n allow for joints and age, so only a lower loss casts doubt here.
        if entry.kind == SAND and len(milder) > 1:
            found.append(
                f"{self.name}: its coefficients of the kinds {' and '.join(milder)} give a lower loss"
            )
        return tuple(found)
