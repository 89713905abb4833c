"""The fast path gives what the full resolver gives: the same value, refusal, sources and warnings."""

import json
import os
import sys
import warnings
from itertools import product

import numpy as np
import pytest

import fluidbase as fb
from fluidbase.kernel.choice import COMPILED
from fluidbase.units import use_units
from outside import needs, run

FLUIDS = {
    "water": {},
    "steam": {},
    "carbon dioxide": {},
    "R410A": {},
    "toluene": {},
    "aniline": {},
    "ammonia": {},
    "R454B": {},
    "LPG": {},
    "natural gas": {},
    "seawater": {},
    "ethylene glycol": {"mass_fraction": 0.3},
    "CaCl2": {"mass_fraction": 0.2},
    "ISO VG 46": {},
    "diesel": {},
    "Therminol 66": {},
}
PROPERTIES = ("density", "viscosity", "kinematic_viscosity", "vapor_pressure")


def states(fluid, property, count):
    """Random ones, and some on and beside the ends of each range and the saturation line."""
    random = np.random.default_rng(7)
    T = random.uniform(230, 480, count)
    p = 10 ** random.uniform(3.5, 7.8, count)
    ends = [end for spec in fluid.models if spec.property == property for end in spec.valid_range.T or ()]
    if ends:
        T[::4] = random.choice(ends, len(T[::4])) * random.choice([1 - 1e-7, 1, 1 + 1e-7], len(T[::4]))
    if "vapor_pressure" in fluid.properties:
        boiling = fluid.evaluate("vapor_pressure", T, on_error="nan").values
        near = boiling * random.choice([0.99, 1 - 1e-7, 1 + 1e-4, 1.01], count) + random.choice(
            [0, 1e6], count
        )
        p[::3] = np.where(np.isnan(near), p, near)[::3]
    return T, p


def outcome(ask):
    try:
        found = ask()
    except fb.FluidbaseError as error:
        return type(error), str(error), ()
    return found.values, found.sources, sorted(found.warnings)


def assert_same(fast, full, rtol=1e-9):
    assert fast[1:] == full[1:]
    assert fast[0] is full[0] or np.allclose(fast[0], full[0], rtol=rtol, atol=0, equal_nan=True)


@pytest.mark.parametrize("name", FLUIDS)
def test_single_states_and_short_arrays_agree_with_the_full_resolver(name):
    fluid, answered_fast = fb.fluid(name, **FLUIDS[name]), 0
    for property in set(PROPERTIES) & set(fluid.properties):
        query = fluid._query(property)
        T, p = states(fluid, property, 24)
        asked = [*zip(T.tolist(), p.tolist(), strict=True), (float(T[1]), None), (300.0, None)]
        found = [state for state in asked if query.fast_path.find(*state)]
        answered_fast += len(found)
        arrays = [np.array([state for state in found if state[1]]).reshape(-1, 2).T, (T, p)]
        for state in [*asked, *arrays]:
            assert_same(
                outcome(lambda: fluid.evaluate(property, *state)),  # noqa: B023
                outcome(lambda: query.resolve(*state, None, "raise", in_full=True)),  # noqa: B023
            )
    assert answered_fast > 10


@pytest.mark.parametrize("name", ["water", "steam", "H2O", "R407C", "R454B", "aniline", "seawater", "diesel"])
def test_states_on_and_near_the_saturation_line_agree_with_the_full_resolver(name):
    fluid, answered_fast = fb.fluid(name), 0
    cold, hot = fluid.phases.curve_span or (280.0, 400.0)
    for property in {"density", "kinematic_viscosity", "enthalpy"} & set(fluid.properties):
        query = fluid._query(property)
        for T in [cold - 1, 0.7 * cold + 0.3 * hot, 0.2 * cold + 0.8 * hot, hot + 1]:
            bubble, dew = (
                float(np.nan_to_num(fluid.phases.saturation_pressure(np.array([T]), side)[0], nan=1e3))
                for side in ("liquid", "gas")
            )
            asked = [
                (T, p, None) for p in (None, bubble, bubble * 1.00001, dew * 0.99999, (bubble + dew) / 2)
            ]
            asked += [(*state, quality) for state in [(T, None), (None, dew)] for quality in (0, 0.4, 1, 2)]
            for at_T, at_p, quality in asked:
                answered_fast += bool(query._by_curve.find(at_T, at_p, quality))
                assert_same(
                    outcome(lambda: fluid.evaluate(property, at_T, at_p, quality=quality)),  # noqa: B023
                    outcome(lambda: query.resolve(at_T, at_p, quality, "raise", in_full=True)),  # noqa: B023
                )
    assert answered_fast > 5 or fluid.phases.curve_span is None


@pytest.mark.parametrize("name", ["water", "aniline", "1-butanol", "seawater", "ISO VG 46", "Therminol 66"])
def test_derived_properties_in_plain_floats_agree_with_their_arrays(name):
    fluid = fb.fluid(name)
    for property in {"prandtl_number", "bulk_modulus", "thermal_expansion"} & set(fluid.properties):
        query, (T, p) = fluid._query(property), states(fluid, "density", 12)
        for state in [*zip(T.tolist(), p.tolist(), strict=True), (300.0, None)]:
            fast = outcome(lambda: fluid.evaluate(property, *state))  # noqa: B023
            full = outcome(lambda: query.resolve(*state, None, "raise", in_full=True))  # noqa: B023
            # A slope magnifies the rounding of its values.
            assert_same(fast, full, rtol=1e-9 if property == "prandtl_number" else 1e-7)


@pytest.mark.parametrize("name", ["water", "steam", "carbon dioxide", "ISO VG 46"])
def test_a_function_answers_warns_and_refuses_as_the_method_does(name):
    fluid = fb.fluid(name)

    def heard(function, *state):
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                value = function(*state)
            except fb.FluidbaseError as error:
                value = repr(error)
        return value, [str(one.message) for one in caught]

    odd = [
        (np.nan, 1e5),
        (300.0, np.inf),
        (-1.0, 1e5),
        (300.0, 0.0),
        (300, 10**5),
        ("25 degC", "2 bar"),
        (450.0,),
    ]
    function = fluid.function("viscosity")
    for state in [*zip(*states(fluid, "viscosity", 60), strict=True), *odd]:
        assert heard(function, *state) == heard(fluid.viscosity, *state)
    assert heard(lambda: function(p=2e5, T=400.0)) == heard(fluid.viscosity, 400.0, 2e5)


WARNING_SOMEWHERE = {
    "RMG 380": {},
    "castor oil": {},
    "Jet A-1": {},
    "Paratherm CR": {},
    "MgCl2": {"mass_fraction": 0.2},
    "2,2,2-trifluoroethanol": {},
    "sulfolane": {},
    "diethylamine": {},
    "ketene": {},
    "R471A": {},
    "LNG": {},
    "flue gas": {},
    "humid air": {"relative_humidity": 0.5},
}
MIXTURES = {
    "oils": ({"ISO VG 46": 0.5, "RMG 380": 0.5}, "mass", None),
    "solvents": ({"toluene": 0.5, "sulfolane": 0.5}, "mass", None),
    "by Mann": ({"CH4": 0.5, "H2": 0.5}, "volume", "mann"),
    "by Zipperer": ({"CH4": 0.5, "H2": 0.5}, "volume", "zipperer-refined"),
}


def said(method, *state):
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            value = method(*state)
        except fb.FluidbaseError as error:
            return type(error), str(error), ()
    return value, None, sorted(str(one.message) for one in caught)


@pytest.mark.parametrize("name", [*FLUIDS, *WARNING_SOMEWHERE, *MIXTURES])
def test_a_method_gives_the_full_resolvers_value_and_warnings(name):
    if name in MIXTURES:
        fluid = fb.mixture(*MIXTURES[name][:2], rule=MIXTURES[name][2])
    else:
        fluid = fb.fluid(name, **(FLUIDS | WARNING_SOMEWHERE)[name])
    cold, answered = {"LNG": 90.0, "steam": 420.0}.get(name, 255.0), 0
    for property in {"density", "viscosity", "kinematic_viscosity"} & set(fluid.properties):
        for T, p in product(np.arange(cold, cold + 130, 19.0).tolist(), [1.2e5, 6e5, 40e5]):
            full = fluid._query(property).resolve(T, p, None, "nan", in_full=True)
            if not np.isnan(full.values):
                answered += 1
                assert_same(said(getattr(fluid, property), T, p), (full.values, None, sorted(full.warnings)))
    assert answered > 5


def test_a_warning_points_at_the_callers_line_and_can_be_an_error():
    oil = fb.fluid("ISO VG 46")
    for ask in (oil.viscosity, oil.function("viscosity")) * 2:
        with warnings.catch_warnings(record=True, action="always") as caught:
            line = sys._getframe().f_lineno + 1
            ask(300.0, 2e5)
        assert [(one.filename, one.lineno, one.category) for one in caught] == [
            (__file__, line, fb.FluidbaseWarning)
        ]
        with warnings.catch_warnings(action="error"), pytest.raises(fb.FluidbaseWarning, match="typical"):
            ask(300.0, 2e5)


def test_warnings_follow_the_readers_units_from_call_to_call():
    fuel, heavy = fb.fluid("RMG 380"), fb.fluid("n-hexadecane")
    for units, pour_point, limit in [("metric", "30 °C", "10 bar"), ("us", "86 °F", "145 psi")] * 2:
        with use_units(units):
            assert any(f"pour point of {pour_point}" in text for text in said(fuel.viscosity, 295.0)[2])
            assert any(f"above {limit}" in text for text in said(heavy.heat_capacity, 310.0, 40e5)[2])


def test_a_standing_warning_follows_the_environments_units(monkeypatch):
    solvent = fb.fluid("propylene carbonate")
    for units, measured_at in [(None, "318.15 K"), ("us", "113 °F"), (None, "318.15 K")]:
        monkeypatch.setenv("FLUIDBASE_UNITS", units) if units else monkeypatch.delenv(
            "FLUIDBASE_UNITS", False
        )
        assert measured_at in said(solvent.viscosity, 300.0, 2e5)[2][0]


@pytest.mark.parametrize("name", ["water", "air"])
def test_the_kernel_reads_texts_and_integers_as_python_does(name):
    fluid = fb.fluid(name)
    temperatures = ["20 degC", "20.5°C", "-5 degC", "3e2 K", "68 F", "20,5 degC", "1,200 K", "1.2.3 K", "300"]
    temperatures += [
        "20,50 degC",
        "20,500 degC",
        "20,5005 degC",
        "20, degC",
        "1,2,3 K",
        "-0,5 degC",
        "+20 degC",
        "2,9e2 K",
    ]
    temperatures += ["29,5.5 degC", "290,5 000 K", "2 90,5 K"]
    temperatures += [
        "1e999 K",
        "3_00 K",
        "0x1p8 K",
        "-inf K",
        "300 K\0",
        "\ud800",
        "",
        "-",
        300,
        10**400,
        True,
    ]
    pressures = [None, "2 bar", "2 barg", "2e5 Pa", "2 000 hPa", "2,500 psi", "2 K", "2 mPa", 200_000, False]
    for T, p in [*product(temperatures, [None, "2 bar"]), *product(["20 degC"], pressures)]:
        full = outcome(lambda: fluid._query("density").resolve(T, p, None, "raise", in_full=True))  # noqa: B023
        by_method = outcome(lambda: fb.Evaluation(fluid.density(T, p), {}, (), "density"))  # noqa: B023
        assert by_method[0] == full[0], (T, p)


@pytest.mark.filterwarnings("ignore::fluidbase.FluidbaseWarning")
@pytest.mark.parametrize("name", ["water", "seawater", "saturated steam"])
def test_a_method_takes_short_rows_as_evaluate_does(name):
    fluid, row = fb.fluid(name), np.array([290.0, 310.0])
    temperatures = [row, row[::-1], row[:0], [290, "30 degC"], [[290.0]], [290.0, None], row.astype("f4")]
    for T, p in product(
        temperatures, [None, 2e5, "2 bar", [1e5, 3e5], [1e5], [1e5] * 3, -1.0, row[:, None] * 1e3]
    ):
        by_method = outcome(lambda: fb.Evaluation(fluid.density(T, p), {}, (), "density"))  # noqa: B023
        full = outcome(lambda: fluid._query("density").resolve(T, p, None, "raise", in_full=True))  # noqa: B023
        assert np.shape(by_method[0]) == np.shape(full[0])
        assert (
            by_method == full if isinstance(full[0], type) else np.allclose(by_method[0], full[0], 1e-12, 0)
        )


@pytest.mark.parametrize("name", FLUIDS)
def test_arrays_in_a_small_box_agree_with_the_full_resolver(name):
    fluid, random = fb.fluid(name, **FLUIDS[name]), np.random.default_rng(5)
    for property in {"density", "viscosity", "kinematic_viscosity"} & set(fluid.properties):
        for cold, p in [(280, None), (300, 2e5), (330, 10.5e5), (365, None), (420, 0.5e5), (300, np.nan)]:
            state = random.uniform(cold, cold + 12, 30), p and p * random.uniform(0.9, 1.1, 30)
            assert_same(
                outcome(lambda: fluid.evaluate(property, *state, on_error="nan")),  # noqa: B023
                outcome(lambda: fluid._query(property).resolve(*state, None, "nan", in_full=True)),  # noqa: B023
            )


def test_long_strided_and_mixed_arrays_agree_with_the_full_resolver():
    fluid = fb.fluid("carbon dioxide")
    random = np.random.default_rng(3)
    T = np.concatenate([random.uniform(225, 250, 20_000), random.uniform(330, 600, 20_000)])
    for state in [(T, 50e5), (T[::-3], np.full(T.shape, 1e5)[::3]), (T.reshape(8, -1), [[40e5]] * 8)]:
        full = fluid._query("density").resolve(*state, None, "raise", in_full=True)
        assert np.array_equal(fluid.density(*state), full.values)


@pytest.mark.parametrize(
    "stray", [(np.nan, 2e5), (300.0, np.nan), (420.0, 2e5), (250.0, 2e5), (300.0, 301e5), (300.0, 900e5)]
)
def test_one_stray_state_in_a_long_array_is_not_answered_like_the_rest(stray):
    water, random = fb.fluid("water"), np.random.default_rng(3)
    T, p = random.uniform(280, 360, 10_000), random.uniform(1e5, 50e5, 10_000)
    for _ in range(2):
        full = water._query("viscosity").resolve(T, p, None, "nan", in_full=True)
        assert np.array_equal(water.viscosity(T, p, on_error="nan"), full.values, equal_nan=True)
        T[7777], p[7777] = stray


def test_a_long_array_across_a_surfaces_hole_is_answered_by_the_equation_there():
    gas, random = fb.fluid("carbon dioxide"), np.random.default_rng(3)
    T, p = random.uniform(304.2, 320, 9000), random.uniform(70e5, 200e5, 9000)
    assert "surface" not in gas.explain("density", 304.3, 74e5).method
    T[0], p[0] = 304.3, 74e5
    assert np.array_equal(
        gas.density(T, p), gas._query("density").resolve(T, p, None, "raise", in_full=True).values
    )


SWEEP = """
import json, numpy as np, fluidbase as fb
from fluidbase.kernel.choice import KERNEL_IN_USE
from fluidbase.plugin import colebrook_one
random = np.random.default_rng(0)
values = [colebrook_one(10 ** random.uniform(3.4, 8), random.uniform(0, 0.05)) for _ in range(200)]
for name, cold, hot in [("water", 275, 370), ("steam", 560, 1000), ("air", 200, 900)]:
    fluid, T, p = fb.fluid(name), random.uniform(cold, hot, 200), random.uniform(1e5, 50e5, 200)
    values += [*fluid.density(T, p), *fluid.viscosity(T[:9], p[:9]), *map(fluid.function("viscosity"), T, p)]
for name in ("aniline", "diesel", "gasoline", "ISO VG 46", "seawater"):
    T, p = random.uniform(280, 305, 50).tolist(), [None, *random.uniform(2e5, 300e5, 49).tolist()]
    values += map(fb.fluid(name).viscosity, T, p)
values += fb.fluid("water").viscosity(random.uniform(280, 360, 9000), 2e5)[::50].tolist()
print(json.dumps([KERNEL_IN_USE, values]))
"""


def test_numpy_gives_the_same_bits_as_the_compiled_kernel():
    needs(COMPILED, "the kernel was not compiled")
    compiled, plain = (
        json.loads(run(sys.executable, "-c", SWEEP, env=os.environ | {"FLUIDBASE_KERNEL": choice}))
        for choice in ("", "numpy")
    )
    assert (compiled[0], plain[0]) == ("compiled kernel", "NumPy kernel")
    assert compiled[1] == plain[1]
