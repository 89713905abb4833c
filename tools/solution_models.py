"""Model records from solution_figures.toml and from our fits, with their expected errors and doubts."""

import json
import math
import tomllib
from copy import deepcopy
from pathlib import Path

import numpy as np
from CoolProp.CoolProp import PropsSI
from incompressible_fits import ZERO

from fluidbase_solutions.fit import fitted
from fluidbase_solutions.liquid import horner

HERE = Path(__file__).parent
FIGURES = tomllib.loads((HERE / "solution_figures.toml").read_text(encoding="utf-8"))
FITS, ERRORS = (
    json.loads((HERE / f"solution_{name}.json").read_text(encoding="utf-8")) for name in ("fits", "errors")
)
# Our own choice, in K: the width of a handover to a pair's fit.
HANDOVER = 10.0
_COOLPROP_KEYS = {"viscosity": "V", "heat_capacity": "C", "thermal_conductivity": "L"}
_OF_A_PHASE = ("density", "viscosity", "heat_capacity", "thermal_conductivity")


def _model(property, source, method, span, options, **more):
    kind = "solution-formula" if "formula" in options else "solution-fit"
    model = {"property": property, "kind": kind, "source": source, "method": method, "range": span}
    return (
        model | ({"phase": "liquid"} if property in _OF_A_PHASE else {}) | {"options": dict(options)} | more
    )


def _kelvin(celsius):
    return [round(ZERO + t, 2) for t in celsius]


def added_models(name):
    found = []
    for entry in FIGURES["models"].get(name, []):
        fields = {"method": "its equation"} | {key: value for key, value in entry.items() if key != "boxes"}
        for box in entry["boxes"]:
            span = {"T": _kelvin(box[:2])} | ({"mass_fraction": box[2:]} if box[2:] else {})
            found.append(_model(span=span, **fields))
    return found


def refitted(code, models):
    """CoolProp's models, with our fit of the same table where theirs misses it. `miss` is for `finished`."""
    found = []
    for model in models:
        property, span = model["property"], model["range"]
        fit = FITS["products"].get(code, {}).get(property, {})
        if "options" in fit:
            span = span | {"T": [max(span["T"][0], fit["T"][0]), min(span["T"][1], fit["T"][1])]}
            method = f"our fit to the table behind {model['method']}"
            method += ", read as mm²/s" if code == "HFE2" else ""
            model = _model(property, model["source"], method, span, fit["options"])
        found.append(model | {"miss": fit.get("miss", 0)})
    return found


def _by_rule(property, fit, whole):
    span = {"T": [ZERO, whole[1]], "mass_fraction": [0, 1]}
    error = {"expected_error": fit["miss"], "expected_error_note": "Its miss of Melinder's, up to 60 %"}
    return _model(
        property, "water-pair", fit["rule"], span, fit["options"], rank="estimate", priority=-2, **error
    )


def _of_pair(entry, property, fit, whole):
    low, high = fit["T"]
    if entry["name"] in ERRORS["in_handbook"]:
        low = min(low, ZERO + 20)
    if property == "viscosity":
        # Bilodeau's temperatures are means over series, so they are rounded outwards to 5 K.
        low, high = (round((end - ZERO) / 5, 2) for end in (low, high))
        low, high = _kelvin([5 * math.floor(low), 5 * math.ceil(high)])
    span, method = {"T": [low, high], "mass_fraction": [0, 1]}, "both pure liquids with a fitted excess"
    own = _model(property, "water-pair", method, span, fit["options"], priority=-2, miss=fit["miss"])
    beyond = {"rank": "estimate", "method": f"{method}, at a temperature without measurements"}
    return [own, deepcopy(own) | beyond | {"range": span | {"T": whole}}]


def _continuing(estimate, last, code):
    """The estimate above the source `last`, scaled to meet it. A handover would spoil that source's end."""
    options, (weakest, strongest), end = estimate["options"], last["mass_fraction"], last["T"][1]
    knots, key = np.linspace(weakest, strongest, 25).round(4), _COOLPROP_KEYS[estimate["property"]]
    terms = np.array([horner(row, knots) for row in options["terms"]])
    terms[0] += [
        math.log(PropsSI(key, "T", end, "P", 1e6, f"INCOMP::{code}[{w}]") / fitted(options, w, math)(end, 0))
        for w in knots
    ]
    return estimate | {
        "priority": -1,
        "method": f"{estimate['method']}, scaled to meet Melinder's at {end - ZERO:g} °C",
        "range": last | {"T": [end, estimate["range"]["T"][1]]},
        "options": options | {"knots": knots.tolist(), "terms": terms.round(6).tolist()},
    }


def pair_models(entry, models):
    """Beyond its measurements a pair's fit is an estimate. The hottest other source hands over to it."""
    whole, found = _kelvin(entry.get("pair_range", [])), []
    for property, fit in FITS["pairs"].get(entry.get("pure"), {}).items():
        if property not in _OF_A_PHASE:
            continue
        found += [_by_rule(property, fit, whole)] if "rule" in fit else _of_pair(entry, property, fit, whole)
        others = [one for one in models if one["property"] == property and "mass_fraction" in one["range"]]
        last = max(others, key=lambda one: (one["range"]["T"][1], -one.get("priority", 0)), default=None)
        if entry.get("thermal_by_rule") and property != "density":
            found.append(_continuing(found[-1], last["range"], entry["fit"]))
        elif last and (end := last["range"]["T"][1]) < whole[1]:
            found.append({
                "property": property, "kind": "solution-handover", "priority": 2, "phase": "liquid",
                "source": last["source"].partition("-")[0] + "-water",
                "method": f"passing from {last['source']} to water-pair",
                "range": last["range"] | {"T": [end - HANDOVER, end]},
                "options": {"cold": last["source"], "hot": "water-pair"},
            })  # fmt: skip
    return found


def other_liquids(choices, models_of, may_boil_above):
    for name, (description, *aliases) in choices["other_liquids"].items():
        models = added_models(name) + [
            _model(
                property, "solutia", "our fit to the table", {"T": fit["T"]}, fit["options"], miss=fit["miss"]
            )
            for property, fit in FITS["makers"].get(name, {}).items()
        ]
        if name == "Dowtherm RP":
            for model in models:
                model["options"]["may_boil_above"] = may_boil_above
        if name == "AdBlue":
            models.append({
                "property": "vapor_pressure", "kind": "raoult", "source": "raoult", "rank": "estimate",
                "method": "that of pure water, an upper bound", "range": models[0]["range"],
            })  # fmt: skip
        fluid = {"name": name, "kind": "product", "phase": "liquid", "aliases": aliases}
        yield fluid | {"description": description}, models
    note = "These are the figures of Therminol VP-1, the same eutectic of diphenyl oxide and biphenyl."
    fluid = {
        "name": "Dowtherm A",
        "kind": "product",
        "phase": "liquid",
        "description": "A heat-transfer liquid",
    }
    yield fluid, [deepcopy(model) | {"note": note} for model in models_of["Therminol VP-1"]]


def _expected_error(name, model, miss):
    property, source = model["property"], model["source"]
    own, pooled = ERRORS["fluids"].get(name, {}).get(property, {}), ERRORS["sources"][property]
    if model["kind"] == "solution-handover":
        sides = [
            _expected_error(name, model | {"kind": "", "source": side}, 0)
            for side in model["options"].values()
            if isinstance(side, str)
        ]
        return max(sides)
    if model.get("rank") == "estimate" and source == "water-pair":
        known = own.get(source, {}).get("miss", 0)
        return math.hypot(
            max(miss, known), pooled["all"]
        ), "Its miss where it was measured, and that of all our solutions"
    if record := own.get(source):
        fitted_too = ", some of which it was fitted to" if source == "water-pair" else ""
        return record[
            "miss"
        ], f"From {record['points']} measured or handbook values of this solution{fitted_too}"
    if source == "water-pair":
        return miss or pooled["all"], "From this pair's measurements, each held out of the fit"
    if source in pooled:
        return pooled[source], "From this source's record on other solutions"
    note = "No measurements of this liquid were at hand; this is how Melinder's glycol tables miss theirs"
    return math.hypot(miss, pooled["coolants"]), note + (
        ", with the fit's miss of its own table" if miss else ""
    )


def _doubt(model, doubt):
    model["options"] = model.get("options", {}) | {
        "doubts": [*model.get("options", {}).get("doubts", []), doubt]
    }


def finished(name, models, choices):
    """Gives each density and viscosity its expected error, and the doubts that measurements raise."""
    for model in models:
        property, source, miss = model["property"], model["source"], model.pop("miss", 0)
        if property in ("density", "viscosity") and "expected_error" not in model:
            error, model["expected_error_note"] = _expected_error(name, model, miss)
            model["expected_error"] = float(f"{error:.2g}")
        for doubt in ERRORS["fluids"].get(name, {}).get(property, {}).get(source, {}).get("doubts", []):
            _doubt(model, doubt)
        for remark in (one for one in choices["remarks"] if one["model"] == [name, property, source]):
            if remark.get("rank", model.get("rank")) != model.get("rank"):
                continue
            if "withheld" in remark:
                model["withheld"] = remark["withheld"]
                continue
            if "expected_error" in remark:
                model |= {"expected_error": remark["expected_error"], "expected_error_note": remark["note"]}
                continue
            if "doubt" not in remark:
                model["note"] = f"{model.get('note', '')} {remark['note']}".strip()
                continue
            limits = {"T": _kelvin(remark["celsius"])} if "celsius" in remark else {}
            limits |= {"fraction": remark["fraction"]} if "fraction" in remark else {}
            _doubt(model, limits | {"text": remark["doubt"]})
