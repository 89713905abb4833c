import json
import pickle
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pytest
from chemicals.iapws import iapws11_Psub, iapws92_Psat
from chemicals.vapor_pressure import Psat_data_VDI_PPDS_3, Wagner
from CoolProp.CoolProp import PropsSI
from hypothesis import given, settings
from hypothesis import strategies as st
from thermo import NRTL, electrochem
from thermo.interaction_parameters import IPDB

import fluidbase as fb

pytestmark = pytest.mark.filterwarnings("ignore::fluidbase.FluidbaseWarning")

PROPERTIES = ["density", "viscosity", "heat_capacity", "thermal_conductivity"]
NACL, CACL2 = "7647-14-5", "10043-52-4"
LALIBERTE = {
    "density": electrochem.Laliberte_density,
    "viscosity": electrochem.Laliberte_viscosity,
    "heat_capacity": electrochem.Laliberte_heat_capacity,
}
CAS_OF_DENSITY_TERM = {term: cas for cas, term in electrochem.Laliberte_data["c0"].items()}
COMMON = [
    "seawater", "NaCl", "CaCl2", "MgCl2", "potassium formate", "potassium acetate", "ethylene glycol",
    "propylene glycol", "glycerol", "ethanol", "methanol",
]  # fmt: skip


@pytest.fixture(scope="module")
def catalogue(db):
    """The models of each fluid in the generated dataset."""
    text = (Path(__file__).parents[2] / "seed_data/generated/solutions.json").read_text(encoding="utf-8")
    return {fluid["name"]: db.component(fluid["name"]).models for fluid in json.loads(text)["fluids"]}


def middle(spec):
    span = spec.valid_range
    basis = "mass_fraction" if span.mass_fraction else "volume_fraction"
    fraction = {basis: sum(getattr(span, basis)) / 2} if getattr(span, basis) else {}
    return fraction, 0.2 * span.T[0] + 0.8 * span.T[1] if span.T else 300.0


def test_every_stored_fit_gives_what_coolprop_gives(catalogue):
    keys = dict(zip([*PROPERTIES, "vapor_pressure", "freezing_point"], [*"DVCLP", "T_freeze"], strict=True))
    checked = 0
    for name, specs in catalogue.items():
        for spec in (one for one in specs if one.kind == "incompressible" and not one.withheld):
            fraction, T = middle(spec)
            code = "INCOMP::" + spec.method.split()[2] + "".join(f"[{x}]" for x in fraction.values())
            state = ("Q", 0) if spec.property == "vapor_pressure" else ("P", 1e9)
            expected = PropsSI(keys[spec.property], "T", T, *state, code)
            value = fb.fluid(name, source=spec.source, **fraction).evaluate(spec.property, T).values
            assert value == pytest.approx(expected, rel=2e-6), (name, spec.property)
            checked += 1
    assert checked > 350


def test_every_salt_gives_what_thermo_gives(catalogue):
    checked = 0
    for name, specs in catalogue.items():
        for spec in (one for one in specs if one.kind == "laliberte"):
            fraction, T = middle(spec)
            cas = CAS_OF_DENSITY_TERM[
                next(one for one in specs if one.kind == "laliberte").options["terms"][0]
            ]
            # Water's heat capacity is ours, not thermo's fit of it.
            tolerance = 5e-4 if spec.property == "heat_capacity" else 1e-9
            expected = LALIBERTE[spec.property](T, [fraction["mass_fraction"]], [cas])
            value = fb.fluid(name, source=spec.source, **fraction).evaluate(spec.property, T).values
            assert value == pytest.approx(expected, rel=tolerance), (
                name,
                spec.property,
            )
            checked += 1
    assert checked > 150


@pytest.mark.parametrize("name", COMMON)
def test_common_solutions_have_every_property_and_neither_freeze_nor_boil_unnoticed(name):
    solution = fb.fluid(name, mass_fraction=0.1)
    assert all(solution.evaluate(property, "10 degC").values > 0 for property in PROPERTIES)
    freezing = solution.freezing_point()
    assert 263 < freezing < 272
    with pytest.raises(fb.OutOfRange, match="freezing point"):
        solution.viscosity(freezing - 0.01)
    with pytest.raises(fb.PhaseError, match="boils"):
        solution.density(308.15, 3000.0)
    assert pickle.loads(pickle.dumps(solution)).density(300.0) == solution.density(300.0)


def test_glycerol_is_no_generic_mixture():
    assert fb.fluid("glycerol", mass_fraction=0.5).viscosity("20 degC") == pytest.approx(6.0e-3, rel=0.01)


def test_a_frozen_glycol_and_a_percentage_are_refused():
    with pytest.raises(fb.OutOfRange, match=r"freezing point is -12\.\d+ °C"):
        fb.fluid("propylene glycol", mass_fraction=0.3).viscosity("-30 degC")
    with pytest.raises(fb.InputError, match="0 to 1"):
        fb.fluid("propylene glycol", mass_fraction=30)


def test_mass_and_volume_fractions_differ():
    assert fb.fluid("ethylene glycol", mass_fraction=0.2).density("20 degC") == pytest.approx(1024.1, abs=0.1)
    assert fb.fluid("ethylene glycol", volume_fraction=0.2).density(293.15) == pytest.approx(1029.7, abs=0.1)


@pytest.mark.parametrize(
    ("name", "fraction"), [("NaCl", {"volume_fraction": 0.1}), ("Antifrogen N", {"mass_fraction": 0.3})]
)
def test_a_basis_that_cannot_be_converted_is_refused(name, fraction):
    with pytest.raises(fb.InputError, match="only"):
        fb.fluid(name, **fraction)


def test_a_trace_of_any_solute_leaves_the_viscosity_of_water(catalogue):
    # Laliberté's fit gives 69 mPa·s for 0.01 % of sodium sulfite.
    water = fb.fluid("water")
    for name, specs in catalogue.items():
        for spec in (one for one in specs if (one.kind, one.property) == ("laliberte", "viscosity")):
            T = middle(spec)[1]
            trace = fb.fluid(name, mass_fraction=1e-4, source=spec.source).evaluate("viscosity", T).values
            assert trace == pytest.approx(water.evaluate("viscosity", T).values, rel=0.01), name


@pytest.mark.parametrize("name", ["Glykosol N", "Pekasol L"])
@pytest.mark.parametrize("fraction", [0.1, 0.2, 0.3])
def test_a_glycol_concentrate_is_never_thinner_than_water(name, fraction):
    T = np.linspace(274, 373, 34)
    found = fb.fluid(name, volume_fraction=fraction).viscosity(T, 2e5, on_error="nan")
    assert np.nanmin(found / fb.fluid("water").viscosity(T, 2e5)) > 1


def test_magnesium_chloride_is_not_taken_from_a_runaway_fit():
    # CoolProp answers 1,000 times as much.
    expected = electrochem.Laliberte_viscosity(293.15, [0.3], ["7786-30-3"])
    answer = fb.fluid("MgCl2", mass_fraction=0.3).explain("viscosity", 293.15)
    assert answer.value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("salt", "fraction", "solid", "liquid"),
    # In the CRC Handbook, these are saturated between the two temperatures in °C.
    [("Na2SO4", 0.15, 10, 20), ("K2Cr2O7", 0.15, 20, 30), ("NaOH", 0.4, 10, 20), ("LiBr", 0.62, 10, 20)],
)
def test_a_salt_warns_where_it_is_beyond_its_solubility(salt, fraction, solid, liquid):
    brine = fb.fluid(salt, mass_fraction=fraction)
    assert "crystallize" in brine.evaluate("density", 273.15 + solid).warnings[0]
    assert brine.evaluate("density", 273.15 + liquid).warnings == ()


@pytest.mark.parametrize("name", [*COMMON, "LiCl", "K2CO3", "ammonia"])
@pytest.mark.parametrize("fraction", [0.05, 0.12, 0.2])
def test_no_step_where_the_source_changes(name, fraction):
    solution = fb.fluid(name, mass_fraction=min(fraction, 0.12) if name == "seawater" else fraction)
    T = np.arange(230, 400, 0.05)
    for property in PROPERTIES:
        logs = np.log(solution.evaluate(property, T, on_error="nan").values)
        assert np.nanmax(np.abs(np.diff(logs))) < 0.007, property


def test_the_vapour_pressure_has_no_step_where_the_freezing_points_end():
    weaker, stronger = (fb.fluid("CaCl2", mass_fraction=x).vapor_pressure(300.0) for x in (0.3, 0.3001))
    assert 0.999 < stronger / weaker < 1


def test_a_brine_without_salt_boils_as_water_does():
    boiling = fb.fluid("KCl", mass_fraction=0).saturation_temperature("1 atm")
    assert boiling == pytest.approx(373.124, abs=0.002)


def test_a_brines_vapour_pressure_follows_from_its_freezing_point():
    brine = fb.fluid("CaCl2", mass_fraction=0.25)
    activity = iapws11_Psub(brine.freezing_point()) / iapws92_Psat(brine.freezing_point())
    assert brine.vapor_pressure(300.0) == pytest.approx(activity * iapws92_Psat(300.0), rel=1e-6)


@pytest.mark.parametrize(("name", "cas"), [("Ethanol", "64-17-5"), ("Methanol", "67-56-1")])
def test_a_volatile_solute_adds_its_vapour_pressure(name, cas):
    moles, pair = np.array([0.2, 0.8]), [cas, "7732-18-5"]
    b, alpha = (IPDB.get_ip_asymmetric_matrix("ChemSep NRTL", pair, key) for key in ("bij", "alphaij"))
    activities = moles * NRTL(T=310.0, xs=list(moles), tau_bs=b, alpha_cs=alpha).gammas()
    pure = Wagner(310.0, *Psat_data_VDI_PPDS_3.loc[cas, ["Tc", "Pc", "A", "B", "C", "D"]])
    expected = activities @ [pure, iapws92_Psat(310.0)]
    masses = moles * [PropsSI("M", one) for one in (name, "Water")]
    solution = fb.fluid(name, mass_fraction=masses[0] / masses.sum())
    assert solution.vapor_pressure(310.0) == pytest.approx(expected, rel=1e-4)


def test_ammonia_solution_boils_near_room_temperature():
    assert fb.fluid("ammonia", mass_fraction=0).vapor_pressure(300.0) == pytest.approx(3536.8, rel=0.03)
    with pytest.raises(fb.PhaseError, match="boils"):
        fb.fluid("ammonia", mass_fraction=0.3).density("35 degC", "1 atm")


def test_a_hot_liquid_needs_its_pressure_or_warns():
    with pytest.raises(fb.PhaseError, match="boils"):
        fb.fluid("Therminol VP-1").density(600.0, 101325.0)
    with pytest.warns(fb.FluidbaseWarning, match="does not boil"):
        fb.fluid("Syltherm XLT").density(500.0)


@settings(max_examples=100)
@given(
    st.sampled_from([*COMMON, "ammonia", "LiCl", "sucrose"]),
    st.sampled_from([0, 0.03, 0.1, 0.2, 0.29, 0.45, 0.7, 1]),
    st.sampled_from([*PROPERTIES, "kinematic_viscosity"]),
    st.floats(220, 420),
)
def test_the_fast_path_answers_as_the_resolver_does(name, fraction, property, T):
    solution = fb.fluid(name, mass_fraction=fraction)
    try:
        full = solution.explain(property, T, "2 bar")  # text takes no fast path
    except fb.FluidbaseError as error:
        with pytest.raises(type(error)):
            getattr(solution, property)(T, 2e5)
        return
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert getattr(solution, property)(T, 2e5) == pytest.approx(full.value, rel=1e-12)
    assert [str(one.message) for one in caught] == list(full.warnings)


def test_the_better_source_answers_at_the_very_end_of_its_range():
    glycol = fb.fluid("ethylene glycol", volume_fraction=0.6)
    assert glycol.evaluate("viscosity", -35 + 273.15).sources.keys() == {"ashrae-2001"}
    assert glycol.viscosity(-35 + 273.15) == glycol.explain("viscosity", "-35 degC").value


@pytest.mark.parametrize(
    ("name", "fraction", "T", "words"),
    [
        ("ethylene glycol", 0.5, "-35 degC", "near freezing"),
        ("propylene glycol", 0.55, "-36 degC", "a third"),
    ],
)
def test_a_cold_glycol_warns_where_its_sources_differ(name, fraction, T, words):
    glycol = fb.fluid(name, volume_fraction=fraction)
    with pytest.warns(fb.FluidbaseWarning, match=words):
        glycol.viscosity(T)
    assert glycol.explain("viscosity", "0 degC").warnings == ()


@pytest.mark.parametrize(
    ("name", "fraction", "T"), [("ethylene glycol", 0.5, "-35 degC"), ("propylene glycol", 0.4, "-15 degC")]
)
def test_a_cold_glycol_names_the_error_of_its_fit(name, fraction, T):
    answer = fb.fluid(name, volume_fraction=fraction).explain("viscosity", T)
    assert "up to 10 % below ASHRAE's table" in answer.note


def test_a_brine_needs_no_import_of_coolprop():
    code = (
        "import sys, fluidbase as fb; fb.fluid('seawater').viscosity(290.0);"
        "fb.fluid('Therminol 66').density(400.0);"
        "sys.exit(bool({'CoolProp', 'thermo', 'chemicals', 'scipy'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_mixed_brines_follow_laliberte():
    brine = fb.mixture({"water": 0.85, "NaCl": 0.1, "CaCl2": 0.05}, basis="mass")
    for property, expected in LALIBERTE.items():
        answer = brine.explain(property, 303.15)
        assert answer.value == pytest.approx(expected(303.15, [0.1, 0.05], [NACL, CACL2]), rel=5e-4)
        assert (answer.source, answer.warnings) == ("laliberte-2009", ())
    with pytest.raises(fb.PhaseError, match="boils"):
        brine.density("110 degC", "1 atm")
    with pytest.raises(fb.OutOfRange):
        brine.density("-5 degC")


def test_a_brine_by_mole_is_converted():
    mass = 0.02 * 58.443 / (0.02 * 58.443 + 0.98 * 18.015)
    by_mole = fb.mixture({"H2O": 0.98, "NaCl": 0.02}, basis="mole")
    assert by_mole.density(300.0) == pytest.approx(
        fb.fluid("NaCl", mass_fraction=mass).density(300.0), rel=1e-5
    )


def test_salts_that_may_react_warn():
    brine = fb.mixture({"water": 0.96, "Na2SO4": 0.02, "CaCl2": 0.02}, basis="mass")
    assert "precipitation" in brine.explain("density", 300.0).warnings[0]


@pytest.mark.parametrize(
    ("components", "basis", "words"),
    [
        ({"water": 0.55, "NaCl": 0.2, "CaCl2": 0.25}, "mass", "too strong"),
        ({"water": 0.9, "NaCl": 0.1}, "volume", "no volume fraction"),
        ({"NaCl": 0.5, "CaCl2": 0.5}, "mass", "takes water"),
        ({"water": 0.5, "seawater": 0.5}, "mass", "dry solutes"),
        ({"water": 0.8, "NaCl": 0.1, "hydrochloric acid": 0.1}, "mass", "volatile"),
    ],
)
def test_what_is_no_mixed_brine_is_refused(components, basis, words):
    with pytest.raises(fb.FluidbaseError, match=words):
        fb.mixture(components, basis, rule="laliberte")


def test_a_brine_as_a_component_is_not_taken_for_its_salt():
    with pytest.raises(fb.InputError):
        fb.mixture({"water": 0.9, fb.fluid("NaCl", mass_fraction=0.1): 0.1}, "mass")
