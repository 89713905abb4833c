"""Ten times as many fluids of your own: CPU time at the larger size, beside that at the smaller."""

import statistics
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from harness import Row, in_turns, seconds

import fluidbase as fb

FEW_FILES, FEW_FLUIDS, FACTOR = 500, 5_000, 10
TABLE = b"T [degC],density [kg/m3],viscosity [mPa s]\n10,880,120\n20,874,70\n40,862,28\n"


def import_seconds(path: Path, count: int) -> float:
    with fb.connect(path) as db:
        db.import_file([("first.csv", TABLE)])
        files = [(f"batch {number}.csv", TABLE) for number in range(count)]
        return seconds(lambda: db.import_file(files), repeat=1, warm=False)


def with_fluids(path: Path, count: int) -> fb.Database:
    db = fb.connect(path)
    for start in range(0, count, 1000):
        fluids = [{"name": f"plant oil {number}"} for number in range(start, start + 1000)]
        db.save({"name": f"oils from {start}", "fluids": fluids})
    return db


def suggest(db: fb.Database, name: str) -> None:
    with suppress(fb.UnknownName):
        db.fluid(name)


LOOKUPS = {
    "A repeated search": (fb.Database.search, "oil 4711"),
    "A repeated search that finds them all": (fb.Database.search, "plant"),
    "A suggestion for a misspelt built-in name": (suggest, "tolune"),
    "A suggestion for a misspelt name of yours": (suggest, "plnat oil 4711"),
}


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The long run averages over the machine's slow spells, so short ones before and after it do too.
        counts = [FEW_FILES] * 3 + [FACTOR * FEW_FILES] + [FEW_FILES] * 3
        times = [import_seconds(folder / f"files {run}", count) for run, count in enumerate(counts)]
        many, few = times.pop(3), statistics.mean(times)
        yield Row(f"Importing {FACTOR * FEW_FILES:,} files", many, f"{FEW_FILES:,} files", few)
        small, large = (with_fluids(folder / f"fluids {n}", n) for n in (FEW_FLUIDS, FACTOR * FEW_FLUIDS))
        with small, large:
            for work, (ask, text) in LOOKUPS.items():
                few, many = in_turns(partial(ask, small, text), partial(ask, large, text), rounds=9)
                yield Row(
                    f"{work}, among {FACTOR * FEW_FLUIDS:,} fluids", many, f"{FEW_FLUIDS:,} fluids", few
                )
