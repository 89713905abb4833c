"""Puts on file what the rules ask of named gases' and blends' components, to spare them CoolProp.

Run it after any change to those pure fluids: python tools/mixtures/gas_samples.py
"""

import json
from pathlib import Path

import numpy as np

import fluidbase as fb
from fluidbase_mixtures import samples, stored
from fluidbase_mixtures.components import component_for, flatten
from fluidbase_mixtures.constants import GERG_COMPONENTS

NAMED = ("natural gas H", "natural gas L", "biogas", "town gas", "flue gas", "LNG", "LPG")
BLENDS = Path(__file__).parents[2] / "seed_data" / "generated" / "blends.json"


def plain(array, digits):
    """Nested lists, with None for NaN."""
    if array.ndim > 1:
        return [plain(row, digits) for row in array]
    return [None if np.isnan(value) else float(f"{value:.{digits}g}") for value in array.tolist()]


def write(name, content):
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    (stored.FOLDER / f"{name}.json").write_text(text.replace("},", "},\n") + "\n", encoding="utf-8")


def main():
    keys = ("name", "molar_mass", "critical_temperature", "critical_pressure", "is_hydrocarbon")
    components = {cas: component_for(fb.fluid(cas)) for cas in GERG_COMPONENTS}
    write(
        "gerg-components", {cas: {key: getattr(one, key) for key in keys} for cas, one in components.items()}
    )
    blends = [fluid["name"] for fluid in json.loads(BLENDS.read_text("utf-8"))["fluids"]]
    mixtures = (flatten(fb.fluid(name).composition) for name in (*NAMED, *blends))
    needed = {one.cas for mixture in mixtures for one in mixture.components}
    components = {cas: component_for(fb.fluid(cas).using(exact=True)) for cas in needed}
    for cas in components:
        found = {
            name: {
                key: plain(array, 12 if key == "T" else 7) for key, array in sample(components[cas]).items()
            }
            for name, sample in samples.SAMPLERS.items()
            if name != "dilute heat_capacity"
        }
        write(f"samples/{cas}", {"fingerprint": samples.fingerprint(components[cas]), "samples": found})


if __name__ == "__main__":
    main()
