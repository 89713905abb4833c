"""The bundled surfaces against CoolProp itself."""

import json
import pickle
import subprocess
import sys
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import numpy as np
import pytest
from CoolProp import CoolProp
from hypothesis import given
from hypothesis import strategies as st

import fluidbase as fb
from fluidbase.plugin import origins
from fluidbase_surfaces import bundled

FOLDER = Path(__file__).parents[2] / "seed_data" / "generated" / "surfaces"
STORED = [model for path in sorted(FOLDER.glob("*.json")) for model in json.loads(path.read_text())["models"]]
THEIR_NAMES = {
    "water": "Water", "air": "Air", "nitrogen": "Nitrogen", "oxygen": "Oxygen", "hydrogen": "Hydrogen",
    "methane": "Methane", "carbon dioxide": "CO2",
}  # fmt: skip
FINE = [model for model in STORED if model["fluid"] in THEIR_NAMES]
SURFACES = [model for model in FINE if model["phase"] and model["property"] != "thermal_conductivity"]
CURVES = [model for model in FINE if not model["phase"]]
# CoolProp's key, and the greatest error allowed.
PROMISES = {
    "density": ("D", 1e-5), "viscosity": ("V", 1e-4), "heat_capacity": ("C", 1e-4), "enthalpy": ("H", 1e-5),
}  # fmt: skip


def label(model):
    return f"{model['fluid']}-{model['property']}-{model['phase']}"


def random_states(model, count):
    """In phase; a third are within 1e-5 to 1e-1 of the saturation line. The fit saw none of them."""
    random, name, is_liquid = (
        np.random.default_rng(2026),
        THEIR_NAMES[model["fluid"]],
        model["phase"] == "liquid",
    )
    (cold, hot), (_, top) = model["range"]["T"], model["range"]["p"]
    cold, critical = max(cold, CoolProp.PropsSI("Tmin", name)) + 1e-6, CoolProp.PropsSI("Tcrit", name)
    T = cold * (hot / cold) ** random.random(count)
    p = top * random.random(count) ** random.choice([1, 3], count)
    boils = critical > T
    if not boils.any():
        return T, p
    boiling = np.full(count, np.inf)
    boiling[boils] = CoolProp.PropsSI("P", "T", T[boils], "Q", 0, name)
    near = boils & (random.random(count) < 1 / 3)
    p[near] = boiling[near] * (1 + (1 if is_liquid else -1) * 10 ** random.uniform(-5, -1, near.sum()))
    keep = (p > boiling * (1 + 5e-6) if is_liquid else p < boiling * (1 - 5e-6)) & (p < top)
    return T[keep], p[keep]


def test_the_surfaces_take_little_space():
    assert {(model["fluid"], model["property"]) for model in SURFACES} == {
        (name, property) for name in THEIR_NAMES for property in PROMISES
    }
    assert sum(path.stat().st_size for path in FOLDER.iterdir()) < 0.6e6
    assert sum(path.stat().st_size for path in bundled.FOLDER.iterdir()) < 8e6


@pytest.mark.parametrize("model", SURFACES, ids=label)
def test_a_surface_is_within_its_verified_error_up_to_the_saturation_line(model):
    property, (key, promised) = model["property"], PROMISES[model["property"]]
    fluid, (T, p) = fb.fluid(model["fluid"], phase=model["phase"]), random_states(model, 2000)
    ours = getattr(fluid, property)(T, p)
    theirs = CoolProp.PropsSI(key, "T", T, "P", p, THEIR_NAMES[model["fluid"]])
    errors = np.abs(ours - theirs) / np.maximum(np.abs(theirs), 1e5 if property == "enthalpy" else 0)
    assert errors.max() <= model["coefficients"]["verified_error"] <= promised
    some = list(zip(T[:40], p[:40], strict=True))
    assert np.mean(["surface" in fluid.explain(property, *at).method for at in some]) > 0.7
    assert [getattr(fluid, property)(*at) for at in some] == pytest.approx(ours[:40], rel=1e-12)


@pytest.mark.parametrize("model", CURVES, ids=label)
def test_a_saturation_pressure_is_well_within_the_saturation_band(model):
    name, (cold, hot) = THEIR_NAMES[model["fluid"]], model["range"]["T"]
    cold = max(cold, CoolProp.PropsSI("Tmin", name)) + 1e-6
    T = hot - 1e-3 - (hot - 1e-3 - cold) * np.random.default_rng(2026).random(1000) ** 2
    theirs = CoolProp.PropsSI("P", "T", T, "Q", int(model["property"] == "dew_pressure"), name)
    fluid = fb.fluid(model["fluid"])
    assert fluid.evaluate(model["property"], T).values == pytest.approx(theirs, rel=1e-8)
    assert "surface" in fluid.explain(model["property"], T[0]).method


def test_every_surface_is_in_use_and_within_its_verified_error():
    """If one is stale, run tools/fit_surfaces.py."""
    random = np.random.default_rng(2026)
    for name, models in groupby(STORED, lambda model: model["fluid"]):
        fluid = fb.fluid(name)
        for model in models:
            property, phase = model["property"], model["phase"]
            in_use = [
                one
                for one in fluid.ranking.candidates(property)
                if one.spec.options.get("bundled_as") == model["options"]["bundled_as"]
            ]
            assert in_use and in_use[0].spec.rank == model["rank"], label(model)
            origin = next(
                one
                for one in origins(fluid, property)
                if one.stand_in_options(self_contained=True)["stands_in_for"]
                == model["options"]["stands_in_for"]
            )
            assert model["source"] == origin.spec.source, label(model)
            if name in THEIR_NAMES:
                best = next(one for one in origins(fluid, property) if one.phase == phase)
                assert best.stand_in_options(self_contained=True).items() <= model["options"].items()
                assert model["rank"] == "reference", label(model)
            T, p = random.uniform(*model["range"]["T"], 12), np.full(12, np.nan)
            if phase:
                low, high = origin.pressures(T)
                p = low + (np.minimum(high, model["range"]["p"][1]) - low) * random.random(12)
                T, p = T[p > low], p[p > low]
            ours, theirs = in_use[0].model.evaluate(T, p), origin.evaluate(T, p)
            errors = np.abs(ours - theirs) / np.maximum(np.abs(theirs), 1e5 if property == "enthalpy" else 0)
            errors = errors[~np.isnan(ours)]
            assert errors.size and errors.max() <= model["coefficients"]["verified_error"] <= 1e-4, label(
                model
            )


def test_arrays_that_this_release_lacks_leave_the_state_to_the_equation():
    water = fb.fluid("water")
    for lost in ("water/000000000000", "../water/0"):
        specs = [
            replace(spec, options={**spec.options, "bundled_as": lost})
            if "bundled_as" in spec.options
            else spec
            for spec in water.recipe.specs
        ]
        other = type(water)(water.db, replace(water.recipe, specs=tuple(specs)))
        assert other.explain("density", 300.0) == water.using(exact=True).explain("density", 300.0)
        assert other.density([300.0] * 50)[0] == other.density(300.0)


def test_an_answer_keeps_its_origins_provenance_and_says_it_is_a_surface():
    water = fb.fluid("water")
    fitted, exact = (one.explain("viscosity", 300.0, 2e5) for one in (water, water.using(exact=True)))
    assert {key for key, value in vars(fitted).items() if value != vars(exact)[key]} == {"value", "method"}
    assert fitted.method == f"{exact.method.rstrip('.')}; fitted surface, verified to 1e-5 of that"
    assert water.evaluate("viscosity", 300.0, 2e5).sources.keys() == {exact.source}
    assert water.evaluate("viscosity", [300.0], 2e5).sources.keys() == {exact.source}
    assert [answer.source for answer in water.compare("viscosity", 300.0)].count(exact.source) == 1


@pytest.mark.parametrize(("T", "p"), [(647.2, 22.08e6), (1150.0, 1e5), (700.0, 400e5)])
def test_outside_a_surface_the_equation_answers(T, p):
    answer = fb.fluid("steam").explain("density", T, p)
    assert "surface" not in answer.method
    assert answer.value == pytest.approx(CoolProp.PropsSI("D", "T", T, "P", p, "Water"), rel=1e-9)


def outcome(call, *state):
    try:
        return pytest.approx(call(*state), rel=1e-5)
    except fb.FluidbaseError as error:
        return type(error)


@pytest.mark.filterwarnings("ignore:.*colder than its known vapour pressure")
@pytest.mark.parametrize("name", ["water", "steam", "H2O", "CO2", "nitrogen", "hydrogen"])
def test_the_guard_refuses_just_what_the_equation_refuses(name):
    fluid = fb.fluid(name)
    exact = fluid.using(exact=True)
    freezing, critical = fluid.freezing_point(), fluid.evaluate("critical_temperature").values
    T = np.r_[np.linspace(freezing, critical - 0.01, 150), freezing - 1e-3, freezing - 1, critical + 1e-3]
    boiling = exact.vapor_pressure(T.clip(freezing, critical - 0.01))
    p = boiling[:, None] * [0.5, 0.999, 1 - 2e-6, 1 - 5e-7, 1, 1 + 5e-7, 1 + 2e-6, 1.001, 2]
    expected = exact.density(T[:, None], p, on_error="nan")
    assert np.isnan(expected).sum() > 100
    np.testing.assert_allclose(fluid.density(T[:, None], p, on_error="nan"), expected, rtol=1e-5)
    rows = [*range(0, 150, 20), 150, 151, 152]
    singly = [[fluid.density(T[row], at, on_error="nan") for at in p[row].tolist()] for row in rows]
    np.testing.assert_allclose(singly, expected[rows], rtol=1e-5)


@given(st.floats() | st.floats(200, 700), st.floats() | st.floats(-1e5, 400e5))
def test_any_floats_get_the_equations_value_or_its_refusal(T, p):
    water = fb.fluid("water")
    expected = outcome(water.using(exact=True).density, T, p)
    for found in (outcome(water.density, T, p), outcome(lambda: water.density([300, T], [1e5, p])[1])):
        assert getattr(found, "expected", found) == expected


def test_a_value_does_not_depend_on_how_it_is_asked_for():
    """These states are too near the saturation line for the guard."""
    steam = fb.fluid("steam")
    steam.using(exact=True).density(500.0)
    for T in np.linspace(300, 550, 6).tolist():
        p = 0.9999 * steam.vapor_pressure(T)
        answer = steam.explain("density", T, p)
        assert "surface" in answer.method
        assert [steam.density(T, p), steam.density([T], p)[0]] == pytest.approx([answer.value] * 2, rel=1e-12)


def test_a_mixtures_slopes_do_not_feel_the_edges_of_its_components_surfaces():
    mixture = fb.mixture({"n-hexane": 0.5, "n-heptane": 0.5}, "mole")
    # The surfaces end at 100 bar.
    below, at, above = mixture.bulk_modulus(300.0, [99e5, 100e5, 101e5])
    assert at == pytest.approx((below + above) / 2, rel=1e-3)
    assert mixture.using(exact=True).density(300.0, 5e5) != mixture.density(300.0, 5e5)


def test_a_pickled_fluid_keeps_its_surfaces_or_stays_exact():
    water = fb.fluid("water")
    for fluid in (water, water.using(exact=True)):
        assert pickle.loads(pickle.dumps(fluid)).explain("density", 300.0) == fluid.explain("density", 300.0)


def test_everyday_queries_import_no_property_library():
    program = """
import shlex, sys
from fluidbase.cli import main
EVERYDAY = (
    "R134a R32 R22 R1234yf R1234ze R410A R404A R407C R507A ammonia propane butane isobutane ethane ethylene "
    "propylene helium argon methanol ethanol isopropanol acetone toluene biogas "
    "R448A R449A R452A R454B R454C R513A R407F R12 R143a R218"
).split() + ["'ethylene glycol'", "'propylene glycol'"]
for query in [
    "water -T 20degC", "water -T 0degC", "water -T 100degC", "water -T 150degC -p 10bar",
    "steam -T 100degC", "steam -T 200degC", "steam -p 10bar --quality 1", "steam -T 400degC -p 40bar",
    "air -T 20degC", "air -T 0degC", "air -T 100degC", "air -T 20degC -p 7barg",
    "nitrogen -T 20degC", "oxygen -T 20degC", "hydrogen -T 15degC -p 700bar", "methane -T 10degC -p 70bar",
    "CO2 -T 20degC", "R134a -T 5degC --quality 0", "R410A -p 10bar --quality 1",
    "R407C -T 40degC --quality 0", "R454B -T 40degC --quality 0", "R449A -T 100degC -p 20bar",
    "ammonia -T -10degC -p 12bar", "propane -T 20degC -p 10bar", "helium -T 20degC -p 200bar",
    "'natural gas' -T 10degC -p 40bar", "'30 wt% propylene glycol' -T 20degC",
    *(f"{name} -T 20degC" for name in EVERYDAY),
]:
    assert main(["get", *shlex.split(query)]) == 0, query
    assert not {"CoolProp", "chemicals", "scipy"} & sys.modules.keys(), query
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
