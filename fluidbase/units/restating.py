"""Puts stored sentences, which are written in metric units, into the units that the reader chose."""

import re
from functools import lru_cache

from fluidbase.units.choice import chosen_units
from fluidbase.units.display import shown_unit
from fluidbase.units.parsing import from_unit

# A sentence does not say whether a pressure is absolute or a difference, so it gets no "a" and no offset.
_QUANTITIES = {
    "°C": "temperature", "K": "temperature", "bar": "pressure_difference", "MPa": "pressure_difference",
    "kg/m³": "density", "mm²/s": "kinematic_viscosity", "mPa·s": "viscosity",
}  # fmt: skip
_NUMBER = r"[-−]?\d+(?:\.\d+)?(?:e[+-]?\d+)?"
_FIGURES = re.compile(
    rf"(?<![\w.,^/–-])(?P<numbers>{_NUMBER}(?:(?: to | and | or |, ){_NUMBER})*) "
    rf"(?P<unit>{'|'.join(_QUANTITIES)})(?![\w/(·])"
)
_SAYS_A_DIFFERENCE = re.compile(r"\b(?:by|within|every|steps of) $")
# Below this, kelvins are more likely a difference than a temperature, and stay as they are.
_LEAST_KELVIN = 100


def restate(text: str) -> str:
    """`text` with its temperatures, pressures, densities and viscosities in the chosen units.

    >>> from fluidbase.units import use_units
    >>> with use_units("us"):
    ...     restate("measured from 0 to 40 °C")
    'measured from 32 to 104 °F'
    """
    if not _has_figures(text):
        return text
    choice = chosen_units()
    if choice.system == "metric" and not choice.overrides:
        return text
    return _restated(text, str(choice))


@lru_cache(maxsize=1024)  # a standing warning comes with every call
def _has_figures(text: str) -> bool:
    return bool(_FIGURES.search(text))


@lru_cache(maxsize=1024)
def _restated(text: str, choice: str) -> str:
    return _FIGURES.sub(_in_chosen_units, text)


def _in_chosen_units(match: re.Match[str]) -> str:
    written, quantity = match["unit"], _QUANTITIES[match["unit"]]
    unit = shown_unit(quantity)
    is_chosen = written in (unit.symbol, shown_unit(unit.dimension.removesuffix("_difference")).symbol)
    numbers = [float(number.replace("−", "-")) for number in re.findall(_NUMBER, match["numbers"])]
    is_difference = quantity == "temperature" and _SAYS_A_DIFFERENCE.search(match.string, 0, match.start())
    if is_chosen or is_difference or (written == "K" and min(numbers) < _LEAST_KELVIN):
        return match[0]
    # Before a comma, the number may belong to something else: "in table 3, 20 °C".
    before, comma, own = match["numbers"].rpartition(", ")
    if comma and re.search(" and | or ", own):
        before, comma, own = "", "", match["numbers"]

    def converted(number: re.Match[str]) -> str:
        value = from_unit(float(number[0].replace("−", "-")), written, unit.dimension)
        return unit.number(value, 5 if quantity == "temperature" else 4)

    return f"{before}{comma}{re.sub(_NUMBER, converted, own)} {unit.symbol}"
