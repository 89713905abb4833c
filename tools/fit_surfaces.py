"""Fits the bundled surfaces that are missing or stale: python tools/fit_surfaces.py [--anew] [FLUID...]

The records go to seed_data, and their arrays to the plugin. Pass --anew after a change of range or grade.
"""

import argparse
import json
import math
import re
from pathlib import Path

import numpy as np

import fluidbase as fb
from fluidbase.plugin import origins
from fluidbase_surfaces import bundled
from fluidbase_surfaces.builder import CURVES, describe, fit_whole_curve
from fluidbase_surfaces.grades import FINE, STANDARD
from fluidbase_surfaces.regions import needed_part
from fluidbase_surfaces.surface_fit import fit_surface

FOLDER = Path(__file__).parents[1] / "seed_data" / "generated" / "surfaces"
PROPERTIES = ("density", "viscosity", "heat_capacity", "enthalpy", "thermal_conductivity")
# A formula is as fast as a surface, and imports nothing.
SLOW_KINDS = ("coolprop", "blend")
# A blend's viscosity and conductivity are formulas on its density.
BY_RULE = "blend-rule"
# More holes come from an origin that is rough, as some corresponding-states models are. Samples verify little
# there: one such surface was 15 times further off than they showed.
LEAST_COVERED = 0.95


def both(cold, liquid_hot, gas_hot, gas_bar, liquid_bar=100):
    return {"liquid": (cold, liquid_hot, liquid_bar), "gas": (cold, gas_hot, gas_bar)}


# Our own choice of engineering ranges: T in K and p in bar. A liquid starts clear of its melting line.
FINE_RANGES = {
    "water": both(273.15, 640, 1100, 300, 300),
    "air": {"gas": (150, 1300, 300)},
    "nitrogen": both(65, 120, 1000, 300, 50),
    "oxygen": both(60, 145, 1000, 300, 50),
    "hydrogen": {"liquid": (15, 31, 20), "gas": (50, 1000, 1000)},
    "methane": both(94, 180, 625, 300),
    "carbon dioxide": {"liquid": (223, 304, 300), "gas": (217, 1100, 300)},
}
STANDARD_RANGES = {
    "R134a": both(200, 370, 455, 50),
    "ammonia": both(199, 400, 700, 100),
    "acetone": both(200, 500, 550, 40),
    "propylene glycol": both(230, 450, 550, 10),
    "propane": both(170, 366, 600, 100),
    "R410A": both(200, 338, 450, 50),
    "R32": both(200, 347, 435, 60),
    "R404A": both(200, 338, 450, 40),
    "R407C": both(200, 352, 450, 45),
    "R507A": both(200, 337, 450, 40),
    "R22": both(200, 365, 450, 50),
    "R1234yf": both(220, 364, 410, 40),
    "R1234ze(E)": both(220, 378, 420, 40),
    "n-butane": both(200, 420, 575, 50),
    "isobutane": both(200, 403, 575, 50),
    "ethane": both(150, 302, 600, 150),
    "ethylene": both(125, 279, 450, 150),
    "propylene": both(170, 360, 575, 100),
    "helium": {"liquid": (2.5, 5, 2.2), "gas": (20, 1500, 300)},
    "argon": both(86, 146, 1300, 300, 50),
    "methanol": both(200, 500, 620, 60),
    "ethanol": both(200, 500, 600, 50),
    "toluene": both(210, 580, 675, 40),
    "benzene": both(279, 550, 675, 40),
    "n-pentane": both(200, 463, 600, 40),
    "isopentane": both(200, 454, 500, 40),
    "n-hexane": both(210, 500, 600, 30),
    "n-heptane": both(210, 530, 600, 25),
    "carbon monoxide": {"gas": (150, 500, 300)},
    "hydrogen sulfide": both(210, 365, 600, 80),
    "R1233zd(E)": both(220, 430, 450, 30),
    "R245fa": both(220, 420, 440, 35),
    "R152a": both(200, 382, 450, 45),
    "R123": both(220, 450, 500, 30),
    "R125": both(200, 335, 450, 50),
}
RANGES = FINE_RANGES | STANDARD_RANGES
# These get all the properties too, over `usual_ranges`.
COMMON_BLENDS = (
    "R407A", "R407F", "R407H", "R417A", "R422D", "R427A", "R448A", "R449A", "R450A", "R452A", "R452B",
    "R454A", "R454B", "R454C", "R455A", "R513A",
)  # fmt: skip
# Every other fluid or blend of CoolProp's gets these.
FLOW_PROPERTIES = ("density", "viscosity")


def usual_ranges(fluid):
    """Clear of the melting line and of the critical point, which cost most of the cells."""
    critical, bar = (fluid.evaluate(f"critical_{name}").values for name in ("temperature", "pressure"))
    bar /= 1e5
    if critical < 160:
        return {"gas": (round(1.5 * critical), 700, 200)}
    coldest = min(spec.valid_range.T[0] for spec in fluid.models if spec.kind in SLOW_KINDS)
    cold = round(max(coldest + 3, min(0.5 * critical, 230)))
    return both(cold, round(0.95 * critical), round(max(1.2 * critical, 500)), math.ceil(0.7 * bar))


def slow_fluids():
    """Those with a model of CoolProp's."""
    files = [FOLDER.parent / f"{stem}.json" for stem in ("coolprop-pure", "blends")]
    models = [model for file in files for model in json.loads(file.read_text("utf-8"))["models"]]
    return list(dict.fromkeys([*RANGES, *(one["fluid"] for one in models if one["kind"] in SLOW_KINDS)]))


def stem_of(name):
    return re.sub(r"\W+", "-", name.lower()).strip("-")


def jobs(fluid, name):
    """Each slow origin that answers within the fluid's ranges, with its part of them; curves are whole."""
    ranges = RANGES.get(name) or usual_ranges(fluid)
    for property in PROPERTIES if name in RANGES or name in COMMON_BLENDS else FLOW_PROPERTIES:
        for phase, (cold, hot, bar) in ranges.items():
            ranked = [one for one in origins(fluid, property) if one.phase == phase]
            for place, origin in enumerate(ranked):
                if origin.spec.kind not in SLOW_KINDS or origin.spec.source == BY_RULE:
                    continue
                if part := needed_part(origin, ranked[:place], (cold, hot), (0.0, bar * 1e5)):
                    yield origin, part
    for property in CURVES:
        for origin in origins(fluid, property)[:1]:
            if origin.spec.kind in SLOW_KINDS:
                yield origin, None


def on_file(stem):
    """The records by their origins' fingerprints, each with its arrays."""
    if not (FOLDER / f"{stem}.json").exists():
        return {}
    kept = {}
    with np.load(bundled.FOLDER / f"{stem}.npz") as archive:
        for record in json.loads((FOLDER / f"{stem}.json").read_text())["models"]:
            prefix = record["options"][bundled.BUNDLED_AS].partition("/")[2] + "-"
            arrays = {key.removeprefix(prefix): archive[key] for key in archive if key.startswith(prefix)}
            kept[record["options"]["stands_in_for"]] = record, arrays
    return kept


def fitted(name, origin, part):
    grade = FINE if name in FINE_RANGES else STANDARD
    fit = fit_surface(origin, *part, lambda share: None, grade) if part else fit_whole_curve(origin)
    if fit is None or fit.covered < LEAST_COVERED:
        return None
    print(f"{name}: {describe(fit)}; {len(fit.arrays['terms'])} cells", flush=True)
    record = fit.record(name, self_contained=True)
    del record["arrays"]
    record["options"][bundled.BUNDLED_AS] = f"{stem_of(name)}/{bundled.digest(fit.arrays)}"
    return record, fit.arrays


def write(name, entries):
    members = {
        f"{bundled.digest(arrays)}-{key}": array for _, arrays in entries for key, array in arrays.items()
    }
    np.savez_compressed(bundled.FOLDER / f"{stem_of(name)}.npz", **members)
    models = ",\n".join(json.dumps(record) for record, _ in entries)
    (FOLDER / f"{stem_of(name)}.json").write_text(
        f'{{"title": "Surfaces for {name}, from tools/fit_surfaces.py",\n"models": [\n{models}]}}\n'
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="FLUID")
    parser.add_argument("--anew", action="store_true", help="also refit those that are current")
    arguments = parser.parse_args()
    names = arguments.names or slow_fluids()
    if unknown := [name for name in names if name not in slow_fluids()]:
        parser.error(f"{unknown[0]!r} is none of these: {', '.join(slow_fluids())}")
    if arguments.anew:
        # An old record that cites a source which is gone would keep all the seed data from loading.
        for name in names:
            (FOLDER / f"{stem_of(name)}.json").unlink(missing_ok=True)
    with fb.connect("sqlite://") as db:
        for name in names:
            kept, entries = on_file(stem_of(name)), {}
            for origin, part in jobs(db.fluid(name), name):
                key = origin.stand_in_options(self_contained=True)["stands_in_for"]
                entries[key] = entries.get(key) or kept.get(key) or fitted(name, origin, part)
            entries = {key: entry for key, entry in entries.items() if entry}
            if entries.keys() != kept.keys():
                write(name, list(entries.values()))


if __name__ == "__main__":
    main()
