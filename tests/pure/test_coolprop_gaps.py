"""Thin gases for which CoolProp's extended corresponding states do not converge."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import fluidbase as fb
from fluidbase_coolprop.gaps import across_gap


def coolprop(output, T, p, name):
    """Infinite where it fails."""
    return PropsSI(output, "T", T, "P", np.full(T.shape, p), name)


@pytest.mark.parametrize(
    ("name", "property", "key", "span", "p"),
    [
        ("R143a", "viscosity", "V", (280, 440), 1e5),
        ("R116", "viscosity", "V", (300, 400), 1e5),
        ("R1132a", "viscosity", "V", (330, 399), 1e5),
        ("R236fa", "viscosity", "V", (290, 360), 1e4),
        ("R22", "thermal_conductivity", "L", (400, 450), 1e5),
    ],
)
def test_a_gap_has_the_models_own_value_and_not_another_sources(name, property, key, span, p):
    T = np.linspace(*span, 321)
    theirs = coolprop(key, T, p, name)
    solved = np.isfinite(theirs)
    assert not solved.all()
    smooth = np.polynomial.Chebyshev.fit(T[solved], theirs[solved], 8)(T)
    fluid = fb.fluid(name, phase="gas")
    for one, tolerance in ((fluid.using(exact=True), 2e-5), (fluid, 1e-4)):
        found = one.evaluate(property, T, p)
        assert list(found.sources) == ["coolprop"]
        assert found.values == pytest.approx(smooth, rel=tolerance)


def test_a_gap_without_neighbours_on_one_side_is_not_bridged():
    def parabola(T):
        return np.nan if 295 < T < 305 or T > 320 else T * T

    assert across_gap(parabola, 300.0) == pytest.approx(90_000, rel=1e-12)
    assert np.isnan(across_gap(parabola, 330.0))


def test_where_the_model_has_no_solution_a_dense_vapour_gets_an_estimate():
    assert np.isinf(coolprop("V", np.array([270.0, 300.0]), 3.5e5, "R218")[0])
    answer = fb.fluid("R218").explain("viscosity", T=270.0, quality=1)
    dilute = fb.fluid("R218").explain("viscosity", 270.0, 1e4)
    assert (answer.rank, dilute.source) == ("estimate", "refprop-fit")
    assert 1 < answer.value / dilute.value < 1.05
