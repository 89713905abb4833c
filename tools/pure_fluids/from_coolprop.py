"""The record and models of one of CoolProp's fluids."""

import math
from functools import partial

import estimates
import handbooks
import numpy as np
import pressure
from candidates import COMPARED, anchors_of, candidates, doubt_the_cold, from_handbooks
from chemicals.miscdata import heos_data
from gaps import with_gaps_bridged
from models import FACTS, reach, span_of, values_of
from naming import COOLPROP_NAMES, fluid_record
from ranking import (
    annotated,
    difference,
    disputed_cold_end,
    extending,
    without_cold_blow_up,
)

# Spin isomers, whose viscosity is taken as that of the normal gas.
_SPIN_ISOMERS = {"OrthoHydrogen": "1333-74-0", "OrthoDeuterium": "7782-39-0", "ParaDeuterium": "7782-39-0"}
_DEMOTED = -10


def coolprop_fluid(reference, measured):
    phase = "liquid" if reference.is_liquid_in_a_room() else "gas"
    record = fluid_record(COOLPROP_NAMES[reference.name], reference.cas, phase)
    models = reference.thermodynamics() + _freezing_point(reference)
    is_contradicted = "liquid" in FACTS["contradicted"].get(reference.name, [])
    judged = ["viscosity"] if is_contradicted or not reference.transport("viscosity") else []
    groups = candidates(reference.cas, reference.molar_mass, measured, judged)

    # Where CoolProp's equation starts far above the melting point, the handbooks carry the liquid on.
    liquid_span = {"source": "coolprop", "range": {"T": [reference.coldest, math.inf]}}
    for property, phase, output in (
        ("density", "liquid", "D"),
        ("vapor_pressure", None, "P"),
        ("heat_capacity", "liquid", "C"),
    ):
        found = [model for model in groups[property, phase] if model["source"] != "refprop-fit"]
        found = found if property == "density" else extending(found, (reference.coldest, math.inf))
        models += annotated(found, (liquid_span, lambda T, output=output: reference.values(output, T, Q=0)))
    models += _transport(reference, "thermal_conductivity", groups) + _transport(
        reference, "viscosity", groups
    )

    models += _gas_beyond_the_equation(reference, models)
    doubt_the_cold(models, reference.Tc)
    for model in models:
        is_saturated = model.get("phase") == "liquid" and model["source"] not in (
            "coolprop",
            estimates.SOURCE,
        )
        # Or it would answer for a solid, or in place of a model that knows of pressure.
        if is_saturated and (reference.has_melting_line or model["property"] == "viscosity"):
            model.setdefault("options", {})["near_saturation_only"] = True
        # A demoted model must not be left to answer alone in the sliver that this cuts off.
        is_demoted = model.get("phase") == "liquid" and model.get("priority") == _DEMOTED
        if reference.has_melting_line and (is_saturated or is_demoted):
            span_of(model)[0] = max(span_of(model)[0], reference.melting_temperature(12e5))
    models += pressure.beyond_the_equation(reference, models)
    return record, models


def _gas_beyond_the_equation(reference, models):
    """A density wherever a handbook still has the gas's viscosity, and its phase is known."""
    gas = [one for one in models if one["property"] == "viscosity" and one.get("phase") != "liquid"]
    curves = [one for one in models if "vapor_pressure" in one["property"]]
    low, high = reach(gas)
    spans = [max(low, reach(curves)[0]), reference.coldest], [reference.hottest, high]
    omega = reference.acentric_factor
    return [estimates.gas_density(span, reference.pc, omega) for span in spans if span[1] > span[0] + 5]


def _freezing_point(reference):
    """CoolProp's lowest temperature is called the triple point only where another table agrees."""
    if reference.name == "Water":
        return [reference.constant("freezing_point", 273.15, "ice point")]
    if reference.cas is None or reference.name == "Helium":
        return []
    printed = handbooks.melting_point(reference.cas)
    above = reference.coldest - printed["coefficients"]["value"] if printed else math.nan
    listed = abs(heos_data.Tt.get(reference.cas, math.nan) - reference.coldest) < 2
    if abs(above) < 2 or (listed and not above > 12):
        return [reference.constant("freezing_point", reference.coldest, "triple point")]
    return [printed] if above > 0 else []


def _transport(reference, property, groups):
    own = reference.transport(property)
    contradicted = FACTS["contradicted"].get(reference.name, []) if property == "viscosity" else []
    models = []
    for phase, state in (("liquid", {"Q": 0}), ("gas", {"P": 100.0})):
        values = partial(reference.values, "V" if property == "viscosity" else "L", **state)
        found = groups[property, phase]
        if property == "viscosity" and reference.name in _SPIN_ISOMERS:
            found = _as_normal_gas(reference, phase)
        if own and (property, phase) in COMPARED and own[phase]["rank"] != "reference":
            own[phase] = without_cold_blow_up(own[phase], values, reference.Tc)
        if own and phase not in contradicted:
            models += _behind_coolprop(reference, own[phase], phase, values, found)
            if _has_gaps(own[phase], phase):
                whole, own[phase] = span_of(own[phase]), with_gaps_bridged(own[phase], reference)
                if (start := span_of(own[phase])[0]) > whole[0]:
                    models.append(
                        estimates.dense_gas_viscosity([whole[0], start], reference.pc, reference.Tc)
                    )
            doubt = (property, phase) in COMPARED and disputed_cold_end(
                own[phase], values, from_handbooks(found)
            )
            if doubt:
                own[phase], cold = _split(own[phase], *doubt)
                models.append(cold)
            continue
        models += _without_coolprop(reference, property, phase, found)
        if own:
            own[phase] = _demoted(own[phase], phase, found[0], values, reference)
    if own and own["liquid"] == own["gas"]:
        return [own["gas"], *models]
    return [*(model | {"phase": phase} for phase, model in own.items()), *models]


def _split(model, low, end, doubt):
    """The liquid's model from `end` up, and below that with a warning."""
    warm, cold = (
        model | {"range": model["range"] | {"T": T}} for T in ([end, span_of(model)[1]], [low, end])
    )
    return warm, cold | {"phase": "liquid", "warning": f"CoolProp's viscosity of this liquid {doubt}"}


def _has_gaps(model, phase):
    """Extended corresponding states often fail to converge in the thin gas."""
    return phase == "gas" and "corresponding states" in model["method"]


def _behind_coolprop(reference, own, phase, values, found):
    low, high = span_of(own)
    span = [low, math.inf if phase == "liquid" and high >= reference.Tc else high]
    wanted = _gas_span(reference, found)
    has_gaps = _has_gaps(own, phase)
    if (own["property"], phase) in COMPARED:
        found = [one for one in found if one["source"] != "refprop-fit" or extending([one], span)]
    elif not has_gaps:
        found = extending(found, span)
    models = annotated(found, (own | {"range": {"T": span}}, values))
    if phase == "liquid":
        return models
    models = extending(models, None if has_gaps else span)
    if not has_gaps and reach([own, *models])[1] < reference.hottest - 1:
        # The correlation itself goes on without a step, and knows of pressure.
        models = [_continued(own, reference.hottest), *extending(models, [low, math.inf])]
        for model in models[1:]:
            span_of(model)[1] = min(span_of(model)[1], high)
        span = [low, reference.hottest]
    if own["property"] != "viscosity":
        return models
    anchors = anchors_of(model for model in models if model["source"] != "coolprop")
    anchors += [] if has_gaps else [(own | {"range": {"T": span}}, values)]
    return models + _dilute_estimate(reference, wanted, anchors)


def _without_coolprop(reference, property, phase, found):
    wanted = _gas_span(reference, found)
    models = annotated(found) if (property, phase) in COMPARED else extending(annotated(extending(found)))
    if property == "viscosity" and phase == "gas":
        whole = [reference.coldest, reference.hottest]
        dense = estimates.dense_gas_viscosity(whole, reference.p_max, reference.Tc)
        return [*models, *_dilute_estimate(reference, wanted, anchors_of(models)), dense]
    if property == "viscosity" and models and reference.Tc > 50:
        low, high = reach(models)
        span, omega = [max(low, reference.coldest), high], {"acentric_factor": reference.acentric_factor}
        return [*models, estimates.compressed_liquid(property, span, omega, reference.p_max)]
    return models


def _gas_span(reference, found):
    """Where the equation of state or any handbook has the gas."""
    return reach([{"range": {"T": [reference.coldest, reference.hottest]}}, *found])


def _dilute_estimate(reference, span, anchors):
    return estimates.dilute_viscosity(span, reference.Tc, reference.pc, reference.molar_mass, anchors)


def _as_normal_gas(reference, phase):
    fits = handbooks.refprop_fits(_SPIN_ISOMERS[reference.name], reference.molar_mass)
    return [
        fit | {"rank": "estimate", "method": f"taken as that of the normal form; {fit['method']}"}
        for fit in fits
        if (fit["property"], fit.get("phase")) == ("viscosity", phase)
    ]


def _demoted(model, phase, best, values, reference):
    low, high = max(span_of(best)[0], reference.coldest), min(span_of(best)[1], reference.hottest)
    T = np.linspace(low, high, 22)[1:-1]
    apart = difference(values(T), values_of(best, T))
    if apart < 0.05:
        warning = "CoolProp's viscosity of this fluid is contradicted by other sources at liquid densities"
    else:
        by = f"{100 * apart:.0f} % (median)"
        warning = f"CoolProp's viscosity of this {phase} differs from {best['source']} by {by}"
    # Nor may it take over where the better models end.
    limit = min(
        model["range"]["p"][1], estimates.HIGHEST_LIQUID_PRESSURE if phase == "liquid" else reference.pc
    )
    span = {"T": [max(low, span_of(model)[0]), min(high, span_of(model)[1])], "p": [0, limit]}
    return model | {"rank": "estimate", "priority": _DEMOTED, "warning": warning, "range": span}


def _continued(model, hottest):
    """The gas beyond the correlation's stated range, as far as the equation of state goes."""
    end = span_of(model)[1]
    kept = {key: value for key, value in model.items() if not key.startswith("uncertainty")}
    method = f"{model['method']}, extrapolated above {end:g} K"
    return kept | {
        "phase": "gas",
        "rank": "estimate",
        "method": method,
        "range": model["range"] | {"T": [end, hottest]},
    }
