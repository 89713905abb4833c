"""Ten times as many fluids of your own: CPU time at the larger size, beside that at the smaller."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from harness import Row, seconds

import fluidbase as fb

FEW_FILES, FEW_FLUIDS, FACTOR = 500, 5_000, 10
TABLE = b"T [degC],density [kg/m3],viscosity [mPa s]\n10,880,120\n20,874,70\n40,862,28\n"


def import_seconds(path: Path, count: int) -> float:
    with fb.connect(path) as db:
        db.import_file([("first.csv", TABLE)])
        files = [(f"batch {number}.csv", TABLE) for number in range(count)]
        return seconds(lambda: db.import_file(files), repeat=1, warm=False)


def lookup_seconds(path: Path, count: int) -> dict[str, float]:
    with fb.connect(path) as db:
        for start in range(0, count, 1000):
            fluids = [{"name": f"plant oil {number}"} for number in range(start, start + 1000)]
            db.save({"name": f"oils from {start}", "fluids": fluids})
        works: dict[str, Callable[[], object]] = {
            "A repeated search": partial(db.search, "oil 4711"),
            "A repeated search that finds them all": partial(db.search, "plant"),
            "A suggestion for a misspelt built-in name": partial(suggest, db, "tolune"),
            "A suggestion for a misspelt name of yours": partial(suggest, db, "plnat oil 4711"),
        }
        return {work: seconds(run, repeat=3) for work, run in works.items()}


def suggest(db: fb.Database, name: str) -> None:
    with suppress(fb.UnknownName):
        db.fluid(name)


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The long run averages over the machine's slow spells, so short ones before and after it do too.
        counts = [FEW_FILES] * 3 + [FACTOR * FEW_FILES] + [FEW_FILES] * 3
        times = [import_seconds(folder / f"files {run}", count) for run, count in enumerate(counts)]
        many, few = times.pop(3), statistics.mean(times)
        yield Row(f"Importing {FACTOR * FEW_FILES:,} files", many, f"{FEW_FILES:,} files", few)
        small, large = (lookup_seconds(folder / f"fluids {n}", n) for n in (FEW_FLUIDS, FACTOR * FEW_FLUIDS))
        for work, cost in large.items():
            label = f"{work}, among {FACTOR * FEW_FLUIDS:,} fluids"
            yield Row(label, cost, f"{FEW_FLUIDS:,} fluids", small[work])
