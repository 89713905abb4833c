import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fluidbase as fb
from fluidbase.plugin import MAX_NESTING, parse_document
from fluidbase.units import Flow, from_unit, to_flow, to_si, to_si_array, to_unit
from fluidbase.units.table import DIMENSIONS

UNITS = [(name, unit) for name, dimension in DIMENSIONS.items() for unit in dimension.units if unit != "1"]


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("20 degC", "temperature", 293.15),
        ("20°C", "temperature", 293.15),
        ("−5 ℃", "temperature", 268.15),
        ("68 F", "temperature", 293.15),
        ("9 °F", "temperature_difference", 5),
        ("4 barg", "pressure", 5.01325e5),
        ("4 barg", "pressure_difference", 4e5),
        ("7 atü", "pressure", 7 * 98066.5 + 101325),
        ("2,5 bar", "pressure", 2.5e5),
        ("0,936 bar", "pressure", 0.936e5),
        ("100 mm WS", "pressure_difference", 980.665),
        ("46 cSt", "kinematic_viscosity", 46e-6),
        ("1 cp", "viscosity", 1e-3),
        ("18 µPa·s", "viscosity", 18e-6),
        ("1 lb/(ft*s)", "viscosity", 0.45359237 / 0.3048),
        ("1 bbl", "volume", 42 * 3.785411784e-3),
        ("872 kg m-3", "density", 872),
        ("1 g dm^-3", "density", 1),
        ("1 kcal/(kg °C)", "heat_capacity", 4186.8),
        ("30 %", "dimensionless", 0.3),
        ("1 1/2 in", "length", 0.0381),
        ("1½ in", "length", 0.0381),
        ("10² m", "length", 100),
        ("1.234,5 bar", "pressure", 1234.5e5),
        ("1 200 bar", "pressure", 1200e5),
        ("1 lb/ft-s", "viscosity", 0.45359237 / 0.3048),
    ],
)
def test_text_with_a_unit(text, dimension, expected):
    assert to_si(text, dimension) == pytest.approx(expected, rel=1e-12)


def test_engler_degrees_follow_richters_table_1():
    assert to_si("3.4 °E", "kinematic_viscosity") == pytest.approx(24.5e-6, abs=0.05e-6)


@pytest.mark.parametrize(
    ("text", "kind", "value", "temperature"),
    [
        ("500 Nm3/h", "standard_volume", 500 / 3600, 273.15),
        ("700 Sm³/h", "standard_volume", 700 / 3600, 288.15),
        ("100 scfm", "standard_volume", 100 * 0.3048**3 / 60, 288.70556),
        ("100 cfm", "volume", 100 * 0.3048**3 / 60, None),
        ("86400 bbl/day", "volume", 0.158987295, None),
        ("3.6 t/h", "mass", 1, None),
        (2, "mass", 2, None),
    ],
)
def test_flows_keep_their_kind(text, kind, value, temperature):
    flow = to_flow(text)
    assert (flow.kind, flow.value, flow.temperature) == pytest.approx((kind, value, temperature))


def test_a_flow_reads_the_same_once_its_unit_is_known():
    for _ in range(2):
        assert to_flow("36 m3/h") == Flow(pytest.approx(0.01), "volume")
        assert to_flow("7200 kg/h") == Flow(pytest.approx(2.0), "mass")
        assert to_flow("100 cfm").may_be_standard


@pytest.mark.parametrize("name", ["deep.json", "deep.toml"])
def test_a_document_may_be_nested_up_to_the_limit(name):
    def nested(levels):
        lists = "[" * (levels - 1) + "1.5" + "]" * (levels - 1)
        return (f'{{"x": {lists}}}' if name.endswith("json") else f"x = {lists}").encode()

    assert "x" in parse_document(nested(MAX_NESTING), name)
    with pytest.raises(fb.InputError, match="nested deeper"):
        parse_document(nested(MAX_NESTING + 1), name)


@pytest.mark.parametrize("text", ["500 nm3/h", "5 Mm3/h", "5 Mm3/d", "5 ton/h", "5", "5 Nm3", "5 m"])
def test_a_doubtful_flow_is_refused(text):
    with pytest.raises(fb.UnitError):
        to_flow(text)


@pytest.mark.parametrize(
    ("text", "dimension"),
    [
        ("20", "temperature"),
        ("20 bar", "temperature"),
        ("1,234 bar", "pressure"),
        ("2 mPa", "pressure"),
        ("2 Mbar", "pressure"),
        ("1 MPa s", "viscosity"),
        ("100 Mm", "length"),
        ("9**9**9 m", "length"),
        ("9 m**9**9**9", "length"),
        ("9 m**4**4**4**4", "length"),
        ("nan K", "temperature"),
        ("1 " + "m*" * 500, "length"),
    ],
)
def test_doubtful_text_is_refused(text, dimension):
    with pytest.raises(fb.UnitError):
        to_si(text, dimension)


@pytest.mark.parametrize("value", [None, True, 1j, {"T": 3}, [[1, 2], [3]], b"20 K", [10**400]])
def test_what_is_no_quantity_is_refused(value):
    with pytest.raises(fb.InputError):
        to_si_array(value, "temperature")


def test_pint_quantities_and_mixed_lists(registry):
    assert to_si(registry.Quantity(20, "degC"), "temperature") == pytest.approx(293.15)
    assert to_si_array(np.array([1, 2]) * registry.bar, "pressure").tolist() == [1e5, 2e5]
    assert to_si_array(["1 bar", 2e5, 3 * registry.bar], "pressure").tolist() == [1e5, 2e5, 3e5]
    assert to_si(registry.Quantity(5, "degC"), "temperature_difference") == 5
    assert np.isnan(to_si_array([300, None], "temperature")).tolist() == [False, True]
    for doubtful, dimension in ((3 * registry.meter, "pressure"), (registry.Quantity(1, "bbl"), "volume")):
        with pytest.raises(fb.UnitError):
            to_si(doubtful, dimension)


@pytest.mark.parametrize(
    ("dimension", "unit", "in_pint"),
    [
        ("pressure", "psi", "psi"),
        ("pressure", "at", "technical_atmosphere"),
        ("pressure", "Torr", "torr"),
        ("pressure", "inH2O", "inch_H2O"),
        ("density", "lb/ft3", "lb/ft**3"),
        ("volume_flow", "gpm", "gallon/minute"),
        ("power", "PS", "metric_horsepower"),
        ("angle", "deg", "degree"),
    ],
)
def test_the_table_agrees_with_pint(registry, dimension, unit, in_pint):
    expected = registry.Quantity(1, in_pint).to(DIMENSIONS[dimension].si).magnitude
    assert from_unit(1, unit, dimension) == pytest.approx(expected, rel=1e-12)


@given(st.floats(50, 2000))
@settings(max_examples=5)
def test_every_unit_round_trips(number):
    for dimension, unit in UNITS:
        assert to_unit(to_si(f"{number!r} {unit}", dimension), unit, dimension) == pytest.approx(number), unit


@given(st.text("0123456789.,e-+*^/() mkgsPaCK°%", max_size=20) | st.text(), st.sampled_from(list(DIMENSIONS)))
def test_any_text_is_a_finite_number_or_a_clear_refusal(text, dimension):
    try:
        value = to_si(text, dimension)
    except fb.FluidbaseError as refusal:
        assert str(refusal)
    else:
        assert np.isfinite(value)
