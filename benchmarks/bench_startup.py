"""A whole process that prints a fluid's properties at 20 °C: CPU time."""

import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import Row

PEER = ("-c", "from CoolProp.CoolProp import PropsSI; print(PropsSI('V', 'T', 293.15, 'P', 101325, 'Water'))")
# The last one needs CoolProp.
FLUIDS = ("water", "R134a", "acetone", "natural gas", "30 wt% propylene glycol", "R454B", "humid air")
PARAMETERS = {"humid air": ("--set", "relative_humidity=0.5")}
REPEAT = 5


def process_seconds(arguments: tuple[str, ...], database: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    environment = os.environ | {"FLUIDBASE_URL": str(database)}
    subprocess.run([sys.executable, *arguments], env=environment, check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def run() -> Iterator[Row]:
    gets = [("-m", "fluidbase", "get", name, "-T", "20degC", *PARAMETERS.get(name, ())) for name in FLUIDS]
    with tempfile.TemporaryDirectory() as folder:
        rounds = [
            [process_seconds(one, Path(folder) / f"{number}.sqlite") for one in (gets[0], *gets, PEER)]
            for number in range(REPEAT)
        ]
    first, *later, theirs = map(min, zip(*rounds, strict=True))
    peer = "Importing CoolProp and one `PropsSI`"
    for name, ours in zip(FLUIDS, later, strict=True):
        yield Row(f'`fluidbase get "{name}" -T 20degC`', ours, peer, theirs)
    yield Row("Water on the first run, which sets up the database", first, peer, theirs)
