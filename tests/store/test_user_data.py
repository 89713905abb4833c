import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import fluidbase as fb
from outside import output_of, start_python
from samples import constant, liquid

HOSTILE = "Öl'; DROP TABLE models; -- [red]<b>%_"


def material(name, millimetres):
    roughness = {"material": name, "unit": "mm", "value": millimetres}
    return {"name": name, "materials": [{"name": name}], "roughness": [roughness]}


def test_the_same_data_again_changes_nothing(any_db):
    assert any_db.save(liquid("mine")).status == "added"
    assert any_db.save(liquid("mine")).status == "unchanged"
    assert any_db.save(liquid("mine"), replace=True).status == "unchanged"
    assert len(any_db.datasets()) == 1


def test_changed_data_needs_replace_and_old_revisions_can_be_pinned(any_db):
    any_db.save(liquid("mine", 900.0))
    bound_before = any_db.fluid("mine")
    with pytest.raises(fb.InputError, match="--replace"):
        any_db.save(liquid("mine", 910.0))
    assert any_db.save(liquid("mine", 910.0), replace=True).revision == 2
    assert any_db.fluid("mine").density(300) == 910
    for old in (
        any_db.fluid("mine", revision=1),
        any_db.fluid("mine@1"),
        pickle.loads(pickle.dumps(bound_before)),
    ):
        assert old.density(300) == 900
    with pytest.raises(fb.UnknownName, match="revisions: 1, 2"):
        any_db.fluid("mine@3")


def test_a_material_has_revisions_too(any_db):
    any_db.save(material("my hose", 0.1))
    any_db.save(material("my hose", 0.2), replace=True)
    values = [any_db.material(name).roughness.value for name in ("my hose@1", "my hose")]
    assert values == pytest.approx([1e-4, 2e-4])


def test_a_built_in_name_is_hidden_only_on_request_and_comes_back(any_db):
    with pytest.raises(fb.InputError, match="--shadow"):
        any_db.save(liquid("Water"))
    any_db.save(liquid("Water"), shadow=True)
    assert any_db.fluid("water").density(300) == 900
    with pytest.raises(fb.OutOfRange):
        any_db.fluid("water").density(350)
    assert any_db.remove("water") == 1
    assert any_db.fluid("water").density("20 degC") == pytest.approx(998.21, abs=0.005)


def test_own_measurements_extend_a_built_in_fluid_only_on_request(any_db):
    measured = {"name": "my lab", "models": [constant("water", 990.0, low=299, high=301)]}
    with pytest.raises(fb.InputError, match="--shadow"):
        any_db.save(measured)
    any_db.save(measured, shadow=True)
    assert any_db.fluid("water").density([300, 293.15]) == pytest.approx([990, 998.21], abs=0.005)
    assert any_db.fluid("water").density(300.0, 1e5) == 990


def test_further_names_never_hide_a_built_in_and_may_be_ambiguous(any_db):
    for name in ("one", "two"):
        saved = any_db.save(
            liquid(name, fluids=[{"name": name, "aliases": ["steam", "brew", f"{name} only"]}])
        )
        assert "'steam' stays the built-in" in saved.notes[0]
    assert any_db.fluid("steam").name == "steam"
    assert any_db.fluid("two only").name == "two"
    with pytest.raises(fb.UnknownName, match="ambiguous; it can mean one, two"):
        any_db.fluid("brew")
    with pytest.raises(fb.InputError, match="already"):
        any_db.save(liquid("one", name="a third"))


def test_a_bad_record_leaves_the_database_as_it_was(any_db):
    any_db.save(liquid("mine"))
    bad = liquid("mine", models=[constant("mine", 1.0), constant("mine", 1.0, low=330)])
    with pytest.raises(fb.InputError, match="models #2"):
        any_db.save(bad, replace=True)
    assert [(one.revision, one.is_current) for one in any_db.datasets()] == [(1, True)]
    assert any_db.fluid("mine").density(300) == 900


def test_removal_takes_every_revision(any_db):
    any_db.save(liquid("mine"))
    any_db.save(liquid("mine", 901.0), replace=True)
    assert any_db.remove("MINE") == 2
    for gone in (lambda: any_db.fluid("mine"), lambda: any_db.remove("mine"), lambda: any_db.remove("water")):
        with pytest.raises(fb.UnknownName):
            gone()


def test_another_process_change_is_seen_without_a_restart(any_db, seeded_url):
    any_db.save(liquid("mine"))
    assert any_db.fluid("mine").density(300) == 900
    code = "import sys, json, fluidbase as fb; fb.save(json.loads(sys.argv[1]), replace=True)"
    output_of(start_python(code, json.dumps(liquid("mine", 950.0)), FLUIDBASE_URL=seeded_url))
    assert any_db.fluid("mine").density(300) == 950


def test_concurrent_writers_lose_nothing(seeded_url):
    def write(number):
        with fb.connect(seeded_url) as db:
            return db.save(liquid("shared", 900.0 + number), replace=True).revision

    with ThreadPoolExecutor(8) as pool:
        revisions = list(pool.map(write, range(8)))
    with fb.connect(seeded_url) as db:
        assert [db.fluid("shared", revision=one).density(300) for one in revisions] == list(range(900, 908))


def test_a_dump_goes_to_postgresql_and_back_whole(fresh_db, postgres, tmp_path):
    fresh_db.save(liquid(HOSTILE, 0.1 + 0.2))
    fresh_db.save(material("my hose", 0.1))
    fresh_db.save(liquid(HOSTILE, 910.0), replace=True)
    fresh_db.save({"name": "my lab", "models": [constant("water", 990.0)]}, shadow=True)
    assert fresh_db.dump(tmp_path / "first.json") == 4
    with fb.connect(postgres.seeded()) as server, fb.connect(tmp_path / "back.sqlite") as back:
        assert server.restore(tmp_path / "first.json") == 4
        assert server.restore(tmp_path / "first.json") == 0
        server.dump(tmp_path / "second.json")
        back.restore(tmp_path / "second.json")
        back.dump(tmp_path / "third.json")
        assert (tmp_path / "third.json").read_bytes() == (tmp_path / "first.json").read_bytes()
        for db in (server, back):
            assert db.datasets() == fresh_db.datasets()
            assert db.fluid(HOSTILE, revision=1).density(300) == 0.1 + 0.2
            assert db.fluid("water").density(300) == 990


def test_a_conflicting_dump_restores_nothing(any_db, fresh_db, tmp_path):
    fresh_db.save(liquid("harmless"))
    fresh_db.save(liquid("mine", 900.0))
    fresh_db.dump(tmp_path / "dump.json")
    any_db.save(liquid("mine", 901.0))
    with pytest.raises(fb.InputError, match="differs"):
        any_db.restore(tmp_path / "dump.json")
    assert [one.name for one in any_db.datasets()] == ["mine"]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ('{"fluidbase_dump": 2}', "newer release"),
        ("{}", "not a fluidbase dump"),
        ('{"fluid', "not valid JSON"),
    ],
)
def test_what_is_no_dump_is_refused(fresh_db, tmp_path, content, complaint):
    (tmp_path / "dump.json").write_text(content)
    with pytest.raises(fb.InputError, match=complaint):
        fresh_db.restore(tmp_path / "dump.json")


def test_a_dump_never_overwrites_the_database(fresh_db):
    with pytest.raises(fb.InputError, match="is no dump"):
        fresh_db.dump(fresh_db.location)


def gas(name, components):
    return {"name": name, "fluids": [{"name": name, "components": components, "basis": "mole"}]}


def test_a_pin_repeats_the_number_whatever_changed_since(any_db):
    any_db.save(gas("inner", {"CH4": 0.5, "H2": 0.5}))
    any_db.save(gas("outer", {"inner": 0.5, "N2": 0.5}))
    then = any_db.fluid("outer").molar_mass()
    any_db.save(gas("inner", {"CH4": 0.9, "H2": 0.1}), replace=True)
    assert any_db.fluid("outer@1").molar_mass() == then < any_db.fluid("outer").molar_mass()
    with pytest.raises(fb.InputError, match="needed by your 'outer'"):
        any_db.remove("inner")


def test_an_answer_names_its_dataset_and_revision(any_db):
    any_db.save(liquid("mine"))
    any_db.save(liquid("mine", 910.0), replace=True)
    any_db.save({"name": "second lab", "models": [constant("mine", 920.0)]})
    answers = any_db.fluid("mine").compare("density", 300)
    assert [answer.source for answer in answers] == ["user:mine", "user:second lab"]
    assert "(mine@2)" in answers[0].citation
    with pytest.raises(fb.InputError, match="needed by your 'second lab'"):
        any_db.remove("mine")


def test_a_dump_keeps_what_a_name_meant_when_it_was_saved(fresh_db, any_db, tmp_path):
    fresh_db.save({"name": "my lab", "models": [constant("toluene", 990.0)]}, shadow=True)
    fresh_db.dump(tmp_path / "dump.json")
    any_db.save(liquid("toluene", 500.0), shadow=True)
    any_db.restore(tmp_path / "dump.json")
    assert (any_db.fluid("toluene").density(300), any_db.built_in("toluene").density(300)) == (500, 990)


def test_users_data_never_reaches_built_in_fluids_by_a_side_door(fresh_db):
    def built_in_values():
        fluids = fb.fluid("natural gas"), fb.fluid("ethanol", mass_fraction=0.3)
        return [fluid.density(293.15) for fluid in fluids]

    before = built_in_values()
    fresh_db.save(liquid("methane"), shadow=True)
    solution = {"name": "my punch", "kind": "solution", "solute": "ethanol", "solvent": "water"}
    fresh_db.save(liquid("my punch", fluids=[solution]))
    assert built_in_values() == before


def test_replacing_never_drops_a_name_silently(fresh_db):
    fresh_db.save(liquid("mine"))
    with pytest.raises(fb.InputError, match="holds a fluid"):
        fresh_db.save(material("mine", 0.1), replace=True)
    assert "'mine@1' still answers" in fresh_db.save(liquid("other", name="mine"), replace=True).notes[0]
    assert fresh_db.fluid("mine@1").density(300) == 900


@pytest.mark.parametrize(
    ("dataset", "complaint"),
    [
        ({"name": "empty"}, "holds nothing"),
        (liquid("mine@2"), "pins a revision"),
        (liquid("mine", fluids=[{"name": "mine"}, {"name": "Mine"}]), "twice"),
        (liquid("mine", models=[constant("mine", 1, kind="nonsense")]), "unknown model kind"),
        (liquid("mine", models=[constant("mine", 1, coefficients={})]), "neither points nor"),
        (liquid("mine", models=[constant("mine", 1, options={"x": "\ud800"})]), "options"),
        (liquid("mine", models=[constant("mine", 1, options={"x": ["\0"]})]), "options"),
        (liquid("mine", models=[constant("mine", 1, options={"x": {1: 2}})]), "options"),
        (liquid("mine", models=[constant("mine", 1, options={"x": {1, 2}})]), "options"),
        (liquid("mine", models=[constant("mine", 1, options={"x": float("nan")})]), "options"),
    ],
)
def test_what_could_never_answer_is_not_stored(fresh_db, dataset, complaint):
    with pytest.raises(fb.FluidbaseError, match=complaint):
        fresh_db.save(dataset)
    assert fresh_db.datasets() == []
