"""Model records as plain dictionaries: how to make them, and their values."""

import base64
import tomllib
from pathlib import Path

import numpy as np

from fluidbase_chemicals.equations import EQUATIONS

FACTS = tomllib.loads((Path(__file__).parent / "facts.toml").read_text(encoding="utf-8"))


def tidy(number):
    return float(f"{number:.10g}")


def constant(property, value, source, method, **fields):
    model = {"property": property, "kind": "constant", "source": source, "method": method}
    return model | {"coefficients": {"value": float(value)}} | fields


def equation(property, phase, kind, source, span, coefficients, terms=None, **fields):
    model = {"property": property} | ({"phase": phase} if phase else {}) | {"kind": kind, "source": source}
    model |= fields | {"range": {"T": [tidy(end) for end in span]}}
    model["coefficients"] = {name: tidy(value) for name, value in coefficients.items() if value}
    if terms is not None:
        packed = base64.b64encode(np.array(terms, "<f8").tobytes()).decode()
        model["arrays"] = {"terms": {"shape": [len(terms)], "base64": packed}}
    return model


def span_of(model):
    return model["range"]["T"]


def values_of(model, T):
    arrays = {
        name: np.frombuffer(base64.b64decode(array["base64"]), "<f8").tolist()
        for name, array in model.get("arrays", {}).items()
    }
    values = EQUATIONS[model["kind"]](np, **model["coefficients"], **arrays)(np.asarray(T, float))
    return values * model.get("options", {}).get("factor", 1)


def covered_values(model, T):
    """NaN beyond the model's range."""
    low, high = span_of(model)
    return np.where((low <= T) & (high >= T), values_of(model, T), np.nan)


def reach(models):
    spans = [span_of(model) for model in models if "withheld" not in model]
    return [min(low for low, _ in spans), max(high for _, high in spans)]


def add_options(model, **options):
    model["options"] = model.get("options", {}) | options


def add_text(model, field, text):
    model[field] = f"{model.get(field, '')} {text}".strip()


def add_doubt(model, low, high, text):
    model.setdefault("options", {}).setdefault("doubts", []).append([low, high, text])


def limited(gas_viscosity, cas):
    if cas not in FACTS["gas_viscosity_limits"]:
        return gas_viscosity
    span = np.clip(span_of(gas_viscosity), *FACTS["gas_viscosity_limits"][cas]).tolist()
    return gas_viscosity | {"range": gas_viscosity["range"] | {"T": span}}
