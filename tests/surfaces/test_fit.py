"""Users' fits. The made-up fluid has a model that warns in one region and refuses another."""

import shutil

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import fluidbase as fb
from fluidbase.plugin import Model, ModelKind
from samples import cited, constant, liquid, plugin

WARM = {"min_temperature": "20 degC", "max_temperature": "60 degC", "max_pressure": "20 bar"}


class Brew(Model):
    def __init__(self, spec, context):
        self.always = spec.options.get("always", [])

    def evaluate(self, T, p):
        return np.where(self.gels(T, p), np.nan, 1000 * np.exp(-T / 900) + p * 1e-6)

    def gels(self, T, p):
        """A narrow tongue."""
        return 300 - ((p - 4.3e5) / 1e4) ** 2 > T

    def warnings(self, T, p):
        return self.always + ["it foams"] * bool((T > 350).any())

    def refusal(self, T, p):
        return fb.PhaseError("it gels") if self.gels(T, p) else None


@pytest.fixture
def brewery(seeded_file, tmp_path):
    def connect(**more):
        model = constant("brew", 0, kind="brew", range={"T": [280, 360], "p": [1e5, 9e5]}, **more)
        dataset = cited({"name": "brew", "fluids": [{"name": "brew"}], "models": [model]})
        offers = plugin(datasets=[dataset], property_models=[ModelKind("brew", Brew)])
        db = fb.connect(shutil.copy(seeded_file, tmp_path / "db.sqlite"), plugins={"brew": offers})
        db.add("surface", "brew", shadow=True)
        return db.fluid("brew")

    return connect


def is_fitted(fluid, T=310.0, p=2e5, property="density"):
    return "fitted surface" in fluid.explain(property, T, p).method


def test_fit_use_and_remove_on_the_command_line(cli, fresh_db):
    fit = "fit", "toluene", "--from", "20degC", "--to", "60degC", "--max-pressure", "120bar"
    assert "density (liquid): 20 °C to 60 °C" in cli(*fit).out
    toluene = fb.fluid("toluene")
    T, p = np.random.default_rng(1).uniform((293.15, 1e5), (333.15, 120e5), (300, 2)).T
    assert toluene.density(T, p) == pytest.approx(PropsSI("D", "T", T, "P", p, "Toluene"), rel=1e-6)
    assert toluene.viscosity(T, p) == pytest.approx(PropsSI("V", "T", T, "P", p, "Toluene"), rel=1e-5)
    # The bundled surfaces end at 100 bar.
    assert is_fitted(toluene, 293.15, 120e5) and is_fitted(toluene, 333.15, 110e5)
    assert not is_fitted(toluene, 293.14, 110e5) and not is_fitted(toluene, p=120.01e5)
    assert toluene.explain("density", 310.0).rank == "reference"

    assert cli(*fit, "--json").json["status"] == "unchanged"
    assert "--replace" in cli(*fit, "--property", "density").err
    assert cli(*fit, "--property", "heat_capacity", "--replace", "--json").json["revision"] == 2
    assert is_fitted(fb.fluid("toluene"), p=110e5, property="heat_capacity")
    assert cli("remove", "toluene surface", "--yes").code == 0
    assert not is_fitted(fb.fluid("toluene"), p=110e5, property="heat_capacity")


def test_python_asks_for_shadow_and_reports_progress(fresh_db):
    with pytest.raises(fb.InputError, match="shadow"):
        fresh_db.add("surface", "toluene", **WARM)
    calls = []
    fresh_db.add("surface", "toluene", shadow=True, progress=lambda *call: calls.append(call), **WARM)
    assert calls == sorted(calls) and calls[0][0] < calls[-1][0] == calls[-1][1]


def test_a_solutions_surface_serves_its_own_fraction_only(fresh_db):
    fresh_db.add("surface", "NaCl brine", shadow=True, mass_fraction=0.1)
    brine = fresh_db.fluid("NaCl brine", mass_fraction=0.1)
    for T in (270.0, 285.0, 340.0):
        fitted, exact = (one.explain("viscosity", T) for one in (brine, brine.using(exact=True)))
        assert "surface" in fitted.method and fitted.source == exact.source
        assert fitted.value == pytest.approx(exact.value, rel=1e-5)
    assert not is_fitted(fresh_db.fluid("NaCl brine", mass_fraction=0.11))
    with pytest.raises(fb.OutOfRange, match="frozen"):
        brine.density(260.0)
    with pytest.warns(fb.FluidbaseWarning, match="pressure"):
        brine.density(270.0, 50e5)  # Below 0 °C no correction for pressure applies.


def test_a_mixtures_surface_ends_with_its_composition(fresh_db):
    fresh_db.add("mixture", "blend", components={"CH4": 0.8, "H2": 0.2}, basis="mole")
    fresh_db.add("surface", "blend", **WARM)
    unnamed = fresh_db.mixture({"CH4": 0.8, "H2": 0.2}, "mole")
    assert is_fitted(fresh_db.fluid("blend"))
    assert fresh_db.fluid("blend").density(310.0, 9e5) == pytest.approx(unnamed.density(310.0, 9e5), rel=5e-6)
    fresh_db.add("mixture", "blend", components={"CH4": 0.7, "H2": 0.3}, basis="mole", replace=True)
    assert not is_fitted(fresh_db.fluid("blend"))


def test_a_surface_keeps_an_expected_error_that_its_origin_works_out(fresh_db):
    fresh_db.add("mixture", "blend", components={"CH4": 0.8, "H2": 0.2}, basis="mole")
    before = fresh_db.fluid("blend").explain("density", 310.0, 9e5)
    fresh_db.add("surface", "blend", **WARM)
    after = fresh_db.fluid("blend").explain("density", 310.0, 9e5)
    assert "surface" in after.method and before.expected_error
    assert (after.expected_error, after.expected_error_note) == (
        before.expected_error,
        before.expected_error_note,
    )


def test_a_surface_does_not_outlive_the_data_it_was_fitted_to(fresh_db):
    fresh_db.save(liquid("my oil", 900.0))
    fresh_db.add("surface", "my oil")
    assert is_fitted(fresh_db.fluid("my oil"))
    fresh_db.save(liquid("my oil", 870.0), replace=True)
    assert fresh_db.fluid("my oil").density(310.0) == 870.0
    fresh_db.save(liquid("my oil", models=[constant("my oil", 0.01, "viscosity")]), replace=True)
    assert fresh_db.fluid("my oil").properties == ("viscosity",)


def test_a_users_own_data_outranks_a_bundled_surface_and_moves_its_guard(fresh_db):
    freezing = constant("water", 280.0, "freezing_point", phase=None, range={})
    fresh_db.save({"name": "mine", "models": [constant("water", 990.0), freezing]}, shadow=True)
    water = fresh_db.fluid("water")
    assert [water.density(300.0), water.density(300.0)] == [990.0, 990.0]
    assert is_fitted(water, 330.0) and water.viscosity(281.0) > 0
    with pytest.raises(fb.OutOfRange, match="frozen"):
        water.viscosity(279.0)


def test_a_surface_survives_dump_and_restore(fresh_db, seeded_file, tmp_path):
    fresh_db.save(liquid("my oil"))
    fresh_db.add("surface", "my oil")
    fresh_db.dump(tmp_path / "dump.json")
    with fb.connect(shutil.copy(seeded_file, tmp_path / "other.sqlite")) as other:
        other.restore(tmp_path / "dump.json")
        assert is_fitted(other.fluid("my oil"))


def test_refusals_and_regional_warnings_stay(brewery):
    brew = brewery()
    T, p = np.meshgrid(np.linspace(280, 360, 400), np.linspace(1e5, 9e5, 400))
    expected = brew.using(exact=True).evaluate("density", T, p, on_error="nan").values
    np.testing.assert_allclose(brew.evaluate("density", T, p, on_error="nan").values, expected, rtol=1e-6)
    assert is_fitted(brew) and brew.evaluate("density", 345.0, 2e5).warnings == ()
    with pytest.raises(fb.PhaseError, match="gels"):
        brew.density(299.9, 4.3e5)
    with pytest.warns(fb.FluidbaseWarning, match="foams"):
        brew.density(350.01, 2e5)


@pytest.mark.parametrize(
    ("more", "text"),
    [
        ({"rank": "estimate"}, "is an estimate"),
        ({"warning": "old figures"}, "old figures"),
        ({"options": {"always": ["take care"]}}, "take care"),
    ],
)
def test_a_standing_warning_stays(brewery, more, text):
    brew = brewery(**more)
    assert is_fitted(brew) and brew.explain("density", 310.0, 2e5).rank == more.get("rank", "modern")
    for T in (310.0, 311.0, [312.0]):
        with pytest.warns(fb.FluidbaseWarning, match=text):
            brew.density(T, 2e5)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["tolune"], "toluene"),
        (["toluene", "--from", "20"], "no unit"),
        (["toluene", "--from", "80degC", "--to", "20degC"], "empty"),
        (["toluene", "--from", "3000K", "--to", "4000K"], "nothing to fit"),
        (["toluene", "--property", "molar_mass"], "density"),
        (["toluene", "--set", "source=1"], "takes no 'source'"),
        (["NaCl brine"], "mass_fraction"),
    ],
)
def test_a_bad_request_is_explained_and_stores_nothing(cli, fresh_db, arguments, complaint):
    run = cli("fit", *arguments)
    assert run.code == 1 and complaint in run.err
    assert fresh_db.datasets() == []
