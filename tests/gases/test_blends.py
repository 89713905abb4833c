"""Refrigerant blends by their R number."""

import warnings

import numpy as np
import pytest
from CoolProp import CoolProp

import fluidbase as fb

pytestmark = pytest.mark.filterwarnings("error::fluidbase.FluidbaseWarning")


def solvable():
    for name in CoolProp.get_global_param_string("predefined_mixtures").split(","):
        if name.startswith("R") and name.endswith(".mix"):
            try:
                yield name.removesuffix(".mix"), CoolProp.AbstractState("HEOS", name)
            except ValueError:
                continue


def test_every_blend_that_coolprop_solves_has_its_bubble_and_dew_points():
    blends = dict(solvable())
    assert len(blends) == 107
    for name, state in blends.items():
        blend = fb.fluid(name)
        for quality, curve in enumerate((blend.vapor_pressure, blend.dew_pressure)):
            state.update(CoolProp.QT_INPUTS, quality, 253.15)
            # The four older blends have equations of their own.
            assert curve(253.15) == pytest.approx(state.p(), rel=5e-4 if blend.composition else 0.005), name


@pytest.mark.parametrize("name", ["R448A", "R449A", "R452A", "R454B", "R513A", "R407F", "R455A"])
def test_saturated_states(name):
    blend, state = fb.fluid(name), CoolProp.AbstractState("HEOS", f"{name}.mix")
    for quality in (0, 1):
        state.update(CoolProp.PQ_INPUTS, 8e5, quality)
        assert blend.saturation_temperature(8e5, quality=quality) == pytest.approx(state.T(), abs=0.005)
        assert blend.density(p=8e5, quality=quality) == pytest.approx(state.rhomass(), rel=2e-4)
        assert blend.heat_capacity(state.T(), quality=quality) == pytest.approx(state.cpmass(), rel=1e-3)
        for property in ("density", "viscosity"):
            assert blend.explain(property, p=8e5, quality=quality).expected_error > 0
    assert blend.using(exact=True).enthalpy("0 degC", quality=0) == pytest.approx(200e3)
    assert blend.enthalpy("0 degC", quality=0) == pytest.approx(200e3, rel=1e-5)  # its surface's tolerance


def test_r448a_against_its_makers_chart():
    assert fb.fluid("R448A").vapor_pressure("108 degF") == pytest.approx(
        (272.9 + 14.696) * 6894.757, rel=0.003
    )


def test_the_glide_is_refused():
    blend = fb.fluid("R448A")
    inside = (blend.vapor_pressure(273.15) + blend.dew_pressure(273.15)) / 2
    with pytest.raises(fb.PhaseError, match=r"dew.*bubble"):
        blend.density(273.15, inside)
    with pytest.raises(fb.InputError, match="quality must be 0"):
        blend.saturation_temperature(inside, quality=0.5)


def test_around_the_critical_point():
    blend = fb.fluid("R455A")
    T, p = blend.critical_temperature(), blend.critical_pressure()
    with pytest.raises(fb.PhaseError, match="near its critical point"):
        blend.viscosity(T, 0.995 * p)
    densities = blend.density(np.linspace(T - 30, T + 120, 301), 1.2 * p)
    assert (np.diff(densities) < 0).all()
    assert np.abs(np.diff(np.log(densities))).max() < 0.06


@pytest.mark.parametrize("name", ["R404A", "R407C", "R410A", "R507A"])
def test_the_viscosity_rule_on_the_blends_that_have_a_correlation(name):
    state, T = CoolProp.AbstractState("HEOS", f"{name}.mix"), np.array([233.15, 273.15, 313.15])
    mixed = fb.mixture(dict(zip(state.fluid_names(), state.get_mole_fractions(), strict=True)), "mole")
    for p in np.outer([0.6, 1.3], CoolProp.PropsSI("P", "T", T, "Q", 0, name)):
        assert mixed.viscosity(T, p) == pytest.approx(CoolProp.PropsSI("V", "T", T, "P", p, name), rel=0.051)


def test_a_blend_has_the_viscosity_of_that_rule():
    blend = fb.fluid("R407F")
    typed = fb.mixture(blend.info.components, "mole")
    for p in (2e5, 20e5):
        exact = blend.using(exact=True).viscosity(273.15, p)
        assert exact == pytest.approx(typed.viscosity(273.15, p), rel=1e-6)
        # From a surface of the density, whose error of 1e-5 a liquid's viscosity feels about sevenfold.
        assert blend.viscosity(273.15, p) == pytest.approx(exact, rel=1e-4)


def test_the_viscosity_raises_no_warning_from_the_density_that_it_asks_for():
    blend = fb.fluid("R512A", phase="liquid")
    # Between the end of its curves and its critical point.
    T = blend.critical_temperature() - 0.2
    with warnings.catch_warnings(action="error"):
        for state in ((T, 90e5), ([T] * 30, 90e5)):
            (text,) = blend.evaluate("viscosity", *state).warnings
            assert "boiling was not checked" in text
