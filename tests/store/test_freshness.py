"""What was read is remembered, and never outlives a change."""

import shutil

import pytest

import fluidbase as fb
from fluidbase.inputs import Inputs
from fluidbase.plugin import Calculation
from fluidbase.results import Result
from samples import liquid, plugin

PIPE = {
    "fluid": "my oil",
    "temperature": 300.0,
    "flow": 1.0,
    "diameter": 0.1,
    "length": 9.0,
    "roughness": 0.0,
}


class Densities(Result):
    values: list[float]


def read_save_and_read(db, inputs):
    before = [db.fluid("my oil").density(300.0) for _ in range(2)]
    db.save(liquid("my oil", 800.0), replace=True)
    return Densities(values=[*before, db.fluid("my oil").density(300.0)])


def test_a_calculation_sees_what_it_saves_itself(seeded_file, tmp_path):
    saving = plugin(calculations=[Calculation("saving", "", lambda: Inputs, read_save_and_read)])
    with fb.connect(shutil.copy(seeded_file, tmp_path / "db.sqlite"), plugins={"saving": saving}) as db:
        db.save(liquid("my oil", 900.0))
        assert db.calculate("saving").values == [900.0, 900.0, 800.0]


def test_the_next_calculation_sees_what_another_connection_saved(fresh_db):
    with fb.connect(fresh_db.location) as other:
        for density in (900.0, 850.0):
            sheet = {"nu40": "46 cSt", "nu100": "6.8 cSt", "density": density}
            other.add("oil", "my oil", replace=True, **sheet)
            for _ in range(2):
                expected = other.fluid("my oil").density(300.0)
                assert fresh_db.calculate("pipe", **PIPE).elements[0].density == expected
                assert expected == pytest.approx(density, rel=0.01)


def test_a_database_in_memory_sees_each_change():
    with fb.connect("sqlite://") as db:
        for density in (900.0, 850.0):
            db.save(liquid("my oil", density), replace=True)
            assert [db.fluid("my oil").density(300.0) for _ in range(2)] == [density] * 2
        db.remove("my oil")
        with pytest.raises(fb.UnknownName):
            db.fluid("my oil")
