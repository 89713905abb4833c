"""The meters of ISO 5167 and their limits of use.

The orifice's limits are as the library `fluids` quotes them. The others were transcribed by a model from
public programs that quote the standard; those of the nozzles agree with Equinor's NeqSim.
"""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from fluids import flow_meter

from fluidbase.plugin import Span, pick

Family = Literal["orifice", "nozzle", "venturi"]
Taps = Literal["corner", "flange", "D"]


class Kind(NamedTuple):
    """`library_name` is that in `fluids`. Lengths are in m, and Reynolds numbers are the pipe's.

    `least_reynolds` takes β, the pipe's bore and the taps.
    """

    name: str
    family: Family
    part: int
    library_name: str
    diameters: Span
    betas: Span
    least_reynolds: Callable[[float, float, str], float]
    most_reynolds: float
    least_bore: float = 0.0
    taps: Taps | None = None
    also: tuple[str, ...] = ()


def _of_orifice(beta: float, diameter: float, taps: str) -> float:
    if taps == "flange":
        return max(5000, 170_000 * beta**2 * diameter)
    return 5000 if beta <= 0.56 else 16_000 * beta**2


def _of_isa_nozzle(beta: float, diameter: float, taps: str) -> float:
    return 7e4 if beta < 0.44 else 2e4


def _always(reynolds: float) -> Callable[[float, float, str], float]:
    return lambda beta, diameter, taps: reynolds


KINDS = (
    Kind("orifice", "orifice", 2, flow_meter.ISO_5167_ORIFICE, (0.05, 1.0), (0.1, 0.75), _of_orifice,
         math.inf, least_bore=0.0125, also=("orifice plate",)),
    Kind("long radius nozzle", "nozzle", 3, flow_meter.LONG_RADIUS_NOZZLE, (0.05, 0.63), (0.2, 0.8),
         _always(1e4), 1e7, taps="D", also=("long radius",)),
    Kind("ISA 1932 nozzle", "nozzle", 3, flow_meter.ISA_1932_NOZZLE, (0.05, 0.5), (0.3, 0.8),
         _of_isa_nozzle, 1e7, taps="corner", also=("ISA 1932", "ISA nozzle")),
    Kind("machined venturi", "venturi", 4, flow_meter.MACHINED_CONVERGENT_VENTURI_TUBE, (0.05, 0.25),
         (0.4, 0.75), _always(2e5), 1e6, also=("machined", "machined venturi tube")),
    Kind("cast venturi", "venturi", 4, flow_meter.AS_CAST_VENTURI_TUBE, (0.1, 0.8), (0.3, 0.75),
         _always(2e5), 2e6, also=("cast", "as cast", "as cast venturi", "cast venturi tube")),
    Kind("welded venturi", "venturi", 4, flow_meter.ROUGH_WELDED_CONVERGENT_VENTURI_TUBE, (0.2, 1.2),
         (0.4, 0.7), _always(2e5), 2e6, also=("welded", "rough welded", "welded venturi tube")),
    Kind("venturi nozzle", "venturi", 3, flow_meter.VENTURI_NOZZLE, (0.065, 0.5), (0.316, 0.775),
         _always(1.5e5), 2e6, least_bore=0.05),
)  # fmt: skip
_FAMILIES = {
    "nozzle": "nozzle", "flow nozzle": "nozzle",
    "venturi": "venturi", "venturi tube": "venturi", "classical venturi": "venturi",
}  # fmt: skip
_NAMES = _FAMILIES | {one: kind.name for kind in KINDS for one in (kind.name, kind.library_name, *kind.also)}
_TAPS = {"corner": "corner", "flange": "flange", "D": "D", "D/2": "D", "D and D/2": "D", "D-D/2": "D"}


def kind_named(name: object) -> str:
    """Its usual name; or that of a family, which leaves the kind open."""
    choices = ", ".join(kind.name for kind in KINDS)
    return pick("kind of meter", str(name), _NAMES, f"The kinds are: {choices}.")


def taps_named(name: object) -> str:
    return pick("position of the taps", str(name).lower().removesuffix(" taps"), _TAPS)


def choose(name: str, diameter: float) -> tuple[Kind, list[str]]:
    """With a warning where only the family was named: its first kind that is made in this size stands in."""
    if exact := [kind for kind in KINDS if kind.name == name]:
        return exact[0], []
    family = [kind for kind in KINDS if kind.family == name]
    kind = next((one for one in family if one.diameters[0] <= diameter <= one.diameters[1]), family[0])
    others = ", ".join(one.name for one in family if one is not kind)
    return kind, [f"it is taken as a {kind.name}; otherwise give its kind: {others}"]
