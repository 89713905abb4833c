"""The everyday jobs in real Chromium, with labelled fields and pickers alone."""

import json
import math
import re
import tomllib
from pathlib import Path

import pytest
from playwright.sync_api import expect

from browsing import cells, download, fault, field, fill, follow, number, press, result, submit, unfold
from samples import liquid

MARKUP = "<img src=x onerror=alert(1)> $\\bad$"
WATER = {"Fluid": "water", "Temperature": "20"}
# Hagen and Poiseuille: 128 mu L Q / (pi D^4) is 0.4074 bar.
LAMINAR = "density=900 kg/m3&viscosity=0.1 Pa s&flow=0.1 L/s&length=16 m&diameter=20 mm&roughness=0 mm"
NETWORK = Path(__file__).parents[2] / "examples" / "water.inp"


def element(page, place):
    return page.get_by_role("listitem", name=f"Element {place}", exact=True)


def test_a_glycol_by_concentration_or_freezing_point_with_a_table(visit):
    page = visit("#fluid?temperature=warm")
    fill(page, {"Fluid": "ethylene glycol", "Temperature": ("20", "°C")})
    field(page, "Concentration by").select_option(label="mass fraction")
    fill(page, {"Mass fraction": "20"})
    submit(page, "Show")
    assert number(page, "density") == pytest.approx(1024.1, abs=0.1)
    assert all(cells(page, name) for name in ("heat capacity", "thermal conductivity", "freezing point"))

    field(page, "Concentration by").select_option(label="freezing point")
    unfold(page, "Table over temperature")
    fill(page, {"Freezing point": "-15", "From temperature": "-20", "To temperature": "40", "Step": "20"})
    submit(page, "Show")
    assert cells(page, "freezing point")[0] == "-15 °C"
    assert cells(page, "-20")[1] == "–"
    assert number(page, "20", 1) == number(page, "density")


def test_several_fluids_on_one_chart(visit):
    page = visit("#compare?min_temperature=20 degC&max_temperature=60 degC")
    fill(page, {"Fluid 1": "water", "Fluid 2": "20 wt% ethylene glycol"})
    press(page, "Add to Fluids")
    fill(page, {"Fluid 3": "air"})
    field(page, "Property").select_option(label="density")
    submit(page, "Show")
    assert [float(one) for one in cells(page, "20")] == pytest.approx([998.21, 1024.1, 1.2046], rel=2e-4)
    expect(result(page).get_by_role("img")).to_be_visible()


def test_a_gas_from_percentages_with_an_offer_to_normalise(visit):
    page = visit("#mixture?temperature=0 degC")
    fill(page, {"Component 1": "methane", "Share 1": "72", "Component 2": "methane", "Share 2": "18"})
    field(page, "Shares are by").select_option(label="mole")
    submit(page, "Show")
    expect(fault(page, "Component 2")).to_have_text("is given twice")
    fill(page, {"Component 2": "nitrogen"})
    expect(page.locator("form")).to_contain_text("Sum: 90 %")
    submit(page, "Show")
    expect(page.get_by_role("group", name="Components").first.locator(".fault")).to_contain_text("0.9")
    press(page, "Normalise to 100 %")
    expect(field(page, "Share 1")).to_have_value("80")
    submit(page, "Show")
    assert number(page, "molar mass") == pytest.approx(0.8 * 16.043 + 0.2 * 28.013, abs=0.002)


def test_browsing_materials_sizes_and_fittings(visit):
    page = visit("#roughness?q=commercial steel")
    expect(result(page)).to_contain_text("0.045")
    follow(page, "Sizes", "Sizes")
    fill(page, {"Series": "PE SDR 11"})
    submit(page, "Show")
    assert cells(page, "PE 200 SDR 11")[:3] == ["200", "18.2", "163.6"]
    follow(page, "Fittings", "Fittings")
    fill(page, {"Fitting": "sharp inlet"})
    submit(page, "Show")
    assert number(page, "sharp inlet") == 0.5


def test_a_pump_line_is_built_saved_and_opened(visit, cli, tmp_path):
    page = visit("#line")
    fill(page, WATER | {"Inlet pressure": "0", "Outlet pressure": "0"})
    for kind in ("fitting", "pipe", "pipe", "pump", "offtake", "fitting"):
        press(page, f"Add {kind}")
    field(element(page, 1), "Name").press_sequentially("sharp in")
    expect(element(page, 1).locator("datalist option").first).to_have_attribute("value", "sharp inlet")
    fill(element(page, 1), {"Name": "sharp inlet"})
    for place, length, bore, rise in ((2, "6", "150", "3"), (3, "20", "100", "2")):
        keys = {"Length": length, "Inner diameter": bore, "Rise": rise, "Material": "commercial stel"}
        fill(element(page, place), keys)
    for row, (flow, head) in enumerate([("0", "12"), ("108", "8.541"), ("150", "5")], 1):
        press(element(page, 4), "Add to Curve")
        fill(element(page, 4), {f"Curve {row}, volume flow": flow, f"Curve {row}, head": head})
    fill(element(page, 6), {"Name": "exit"})
    press(page, "Remove element 5")
    press(page, "Move up element 4")
    submit(page, "Calculate")
    for place in (2, 4):
        expect(fault(element(page, place), "Material")).to_contain_text("Did you mean 'commercial steel'")
        fill(element(page, place), {"Material": "commercial steel"})
    submit(page, "Calculate")
    # By Bernoulli and Colebrook, this line needs 8.541 m at 108 m³/h.
    assert number(page, "volume flow at the inlet") == pytest.approx(108, abs=0.02)
    assert number(page, "pump 3: NPSH available") == pytest.approx(6.937, abs=0.002)
    expect(result(page)).to_contain_text("duty point")
    expect(result(page).get_by_role("img")).to_be_visible()

    saved = tmp_path / "line.toml"
    saved.write_bytes(download(page, "Save file").read_bytes())
    assert cli("calc", saved, "--json").json["volume_flow"] == pytest.approx(0.03, rel=2e-4)
    press(page, "Clear")
    expect(element(page, 1)).to_have_count(0)
    page.locator("input[type=file]").set_input_files(saved)
    unfold(element(page, 3), "3. Pump")
    expect(field(element(page, 3), "Curve 2, head")).to_have_value("8.541")


def test_an_opened_file_keeps_its_si_numbers_and_its_unknown_keys(visit, tmp_path):
    file = tmp_path / "line.toml"
    file.write_text(
        'temperature = 293.15\nflow = 2\nflwo = [1, 2]\nfluid = { components = { CH4 = 0.9, N2 = "10 %" } }\n'
        '[[elements]]\ntype = "parallel"\n'
        'branches = [[{ type = "pipe", length = "10 ft 6 in", rise = "3" }]]'
    )
    page = visit("#line")
    page.locator("input[type=file]").set_input_files(file)
    expect(fault(page, "flwo")).to_have_text("unknown key")
    expect(fault(page, "Rise")).to_contain_text("has no unit")
    assert tomllib.loads(download(page, "Save file").read_text()) == {
        "calculation": "line",
        "fluid": {"components": {"CH4": 0.9, "N2": "10 %"}},
        "temperature": "293.15 K",
        "flow": "2 kg/s",
        "flwo": [1, 2],
        "elements": [
            {
                "type": "parallel",
                "branches": [{"elements": [{"type": "pipe", "length": "10 ft 6 in", "rise": "3"}]}],
            }
        ],
    }


def test_sizing_a_pipe_a_valve_and_an_orifice(visit):
    page = visit("#size")
    duty = {"Flow": ("40", "L/s"), "Length": "10", "Material": "PE", "Highest velocity": "2"}
    fill(page, WATER | duty | {"Series": "PE SDR 11"})
    submit(page, "Calculate")
    assert number(page, "smallest for max_velocity") == pytest.approx(
        1e3 * math.sqrt(0.08 / math.pi), abs=0.05
    )
    assert number(page, "PE 200 SDR 11") == 163.6

    follow(page, "Valve", "Valve")
    fill(page, WATER | {"Flow": "36", "Inlet pressure": "6", "Outlet pressure": "5"})
    submit(page, "Calculate")
    assert number(page, "Kv") == pytest.approx(36, rel=2e-3)  # by definition, at a drop of 1 bar

    follow(page, "Orifice or meter", "Meter")
    fill(page, WATER | {"Flow": "36", "Inner diameter": "100", "Differential pressure": ("250", "mbar")})
    submit(page, "Calculate")
    bore, coefficient = number(page, "bore") / 1e3, number(page, "discharge coefficient")
    speed = math.sqrt(2 * 25e3 / 998.2 / (1 - (bore / 0.1) ** 4))
    assert coefficient * math.pi / 4 * bore**2 * speed == pytest.approx(0.01, rel=1e-3)


def test_switching_units_changes_output_and_empty_fields_but_no_input(visit):
    page = visit(f"#pipe?{LAMINAR}")
    expect(result(page)).to_contain_text("0.40744")
    field(page, "Units").select_option(label="US")
    expect(result(page)).to_contain_text("psi")
    assert number(page, "loss") == pytest.approx(40744 / 6894.757, rel=1e-4)
    assert not re.search(r"\b(bar|mm|kg/s|m/s)\b", result(page).inner_text())
    expect(field(page, "Unit of Length")).to_have_value("m")
    expect(field(page, "Unit of Temperature")).to_have_value("degF")
    assert "units=us" in page.url
    fill(page, {"Length": "32"})
    field(page, "Length").blur()
    expect(page.get_by_text("The inputs have changed")).to_be_visible()


def test_an_oil_from_its_data_sheet_needs_the_token(visit):
    page = visit("#add/oil")
    sheet = {"Viscosity at 40 °C": "46", "Viscosity at 100 °C": "6,8", "Density": "872"}
    fill(page, {"Name": "press oil", **sheet})
    submit(page, "Store")
    expect(result(page)).to_contain_text("Storing needs the token")
    fill(page, {"Token": "sesame"})
    submit(page, "Store")
    follow(page, "Look up press oil", "Fluid")
    expect(result(page)).to_contain_text("46 mm²/s")
    assert "sesame" not in page.url


def test_a_spreadsheet_is_read_corrected_and_stored(visit, site):
    page = visit("#token=sesame")
    expect(page).to_have_url(re.compile("#fluid$"))
    visit("#import")
    table = b"T,density [kg/m3],lab 7\n10,880,120\n20,874,70\n40,862,28\n"
    field(page, "File").set_input_files({"name": "lab oil.csv", "mimeType": "text/csv", "buffer": table})
    expect(result(page)).to_contain_text("has no unit")
    field(page, "Unit of column 1").select_option(label="°C")
    submit(page, "Read again")
    expect(result(page)).to_contain_text("3, from 10 °C to 40 °C")
    field(page, "Meaning of column 3").select_option(label="viscosity")
    field(page, "Unit of column 3").select_option(label="cP")
    expect(page.get_by_role("button", name="Store", exact=True)).to_be_hidden()
    submit(page, "Read again")
    assert "lab oil" not in [one.name for one in site[2].datasets()]
    submit(page, "Store")
    assert site[2].fluid("lab oil").viscosity("20 degC") == pytest.approx(0.070)
    follow(page, "Stored", "Stored data")
    row = page.get_by_role("row").filter(has_text="lab oil")
    press(row, "Remove")
    press(row, "Yes, remove every revision")
    expect(row).to_have_count(0)


def test_every_format_has_a_form_and_an_epanet_file_comes_back(visit, site):
    page = visit("#export/csv")
    expect(page.get_by_role("navigation", name="Kinds").get_by_role("link")).to_have_text(
        list(site[2].registry.exporters)
    )
    fill(page, {"Fluid": "water", "From temperature": "20", "To temperature": "30"})
    submit(page, "Export")
    assert "998.2" in download(page, "Download water.csv").read_text("utf-8")

    follow(page, "epanet", "Export: epanet")
    field(page, "EPANET network").set_input_files(NETWORK)
    fill(page, WATER | {"Material": "commercial steel"})
    field(page, "Convert").check()
    submit(page, "Export")
    name = result(page).get_by_role("button").first.inner_text()
    returned = download(page, name).read_text()
    assert re.search(r"P1 +R1 +J1 +500 +100 +0.045", returned)
    assert re.search(r"(?i)headloss +D-W", returned)


def test_the_printed_sheet_has_every_column_within_the_paper(visit):
    columns = 'columns:=["volume_flow","head","gauge_pressure","mach"]'
    page = visit(f"#pipe?{LAMINAR}&inlet_pressure=3 barg&{columns}&units=us")
    page.evaluate("window.print = () => { window.printed = true }")
    press(page, "Print sheet")
    page.wait_for_function("() => window.printed")
    on_screen = result(page).locator("th").all_text_contents()
    page.set_viewport_size({"width": 703, "height": 1000})  # A4 less its margins
    page.emulate_media(media="print")
    expect(page.locator("main")).to_be_hidden()
    sheet = page.locator(".sheet")
    assert len(on_screen) > 15
    assert set(on_screen) <= set(sheet.locator("th").all_text_contents())
    edges = sheet.locator("td, th, img, li").evaluate_all(
        "all => all.map(one => one.getBoundingClientRect().right)"
    )
    assert 0 < min(edges) < max(edges) <= 703
    expect(sheet).to_contain_text("0.1 Pa s")
    expect(sheet.get_by_role("img")).to_be_visible()


def test_a_query_by_keyboard_alone_has_a_link_that_keeps_it(visit):
    page = visit("#fluid?fluid=x&chart=pour_point")
    expect(fault(page, "Fluid")).to_be_visible()
    for key in ("Tab", "Enter", "Control+a"):
        page.keyboard.press(key)
    page.keyboard.type("Wasser")
    expect(page.locator("datalist option").first).to_have_attribute("value", "water")
    for _ in range(3):
        page.keyboard.press("Tab")
    page.keyboard.type("212 F")
    page.keyboard.press("Enter")
    expect(result(page)).to_contain_text("958.35 kg/m³")
    page.reload()
    expect(result(page)).to_contain_text("saturated liquid")
    expect(field(page, "Temperature")).to_have_value("212")
    expect(field(page, "Unit of Temperature")).to_have_value("F")


def test_a_plugins_calculation_and_element_need_no_page_code(visit):
    page = visit("#calculations")
    follow(page, "Transit", "Transit")
    fill(page, {"Reach of the main": ("3", "km")})
    submit(page, "Calculate")
    expect(fault(page, "Speed")).to_have_text("is required")
    expect(field(page, "Speed")).to_be_focused()
    fill(page, {"Speed": "2"})
    submit(page, "Calculate")
    assert number(page, "seconds") == 1500

    visit("#line?density=1000 kg/m3&viscosity=1 cP&flow=1 L/s&inlet_pressure=3 bar")
    press(page, "Add screen")
    fill(element(page, 1), {"Inner diameter": "50", "Clogging": "0.3"})
    submit(page, "Calculate")
    assert cells(page, "loss") == ["0.3", "bar"]


def test_what_only_the_calculation_misses_is_shown_in_its_place(visit):
    page = visit(
        '#line?fluid=water&flow=1 L/s&inlet_pressure=3 bar&elements:=[{"type":"pipe","length":"1 m"}]'
    )
    expect(element(page, 1)).to_contain_text("give its diameter")
    fill(element(page, 1), {"Size": "DN50", "Material": "steel"})
    submit(page, "Calculate")
    expect(fault(page, "Temperature")).to_contain_text("is required")


def test_a_link_without_a_unit_is_refused_at_its_field(visit):
    expect(fault(visit("#fluid?name=water&T=20"), "Temperature")).to_contain_text("has no unit")


def test_users_text_is_shown_as_text(visit, site):
    site[2].save(liquid(MARKUP, sources=[{"key": "<b>key</b>", "citation": "<script>alert(2)</script>"}]))
    page = visit(f"#fluid?name={MARKUP}&T=300K&chart=density")
    expect(result(page).locator("h2")).to_contain_text(MARKUP)
    expect(result(page)).to_contain_text("<b>key</b>")
    expect(result(page).locator("img")).to_have_count(1)
    expect(page.locator(".sheet")).to_contain_text("<script>alert(2)</script>")
    assert page.locator("body").locator("b, script, img[src=x]").count() == 0


def test_the_api_docs_show_the_routes(visit):
    page = visit("docs")
    page.set_viewport_size({"width": 1200, "height": 800})
    expect(page.locator("body")).to_contain_text("/v1/calculations/line")


def test_a_download_holds_the_values(visit):
    page = visit(f"#pipe?{LAMINAR}")
    expect(result(page)).to_contain_text("pressure drop")
    found = json.loads(download(page, "Result as JSON").read_text("utf-8"))
    assert found["pressure_drop"] == pytest.approx(0.4074e5, rel=1e-4)
    page = visit("#fluid?name=water&T=20degC")
    expect(result(page)).to_contain_text("density")
    found = json.loads(download(page, "Values as JSON").read_text("utf-8"))
    assert found["density"]["value"] == pytest.approx(998.21, abs=0.005)
