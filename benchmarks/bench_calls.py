"""Other ways to ask, beside plain calls on two floats or another library: CPU time for each call."""

import warnings
from functools import partial

import numpy as np
import thermo
from CoolProp.CoolProp import HAPropsSI, PropsSI
from harness import Row, in_turns, seconds

import fluidbase as fb

CALLS, FEW = 300, 10


def each(call, *columns):
    """Each call gets new values."""
    rows = list(zip(*columns, strict=True))
    return seconds(lambda: [call(*row) for row in rows], per=len(rows))


def props_si(output, fluid, first, second):
    return lambda one, other: PropsSI(output, first, one, second, other, fluid)


def run():
    random, water, refrigerant = np.random.default_rng(0), fb.fluid("water"), fb.fluid("R134a")
    T, hot, p = (random.uniform(*span, CALLS).tolist() for span in ((280, 360), (380, 500), (2e5, 20e5)))
    zeros, halves = [0] * CALLS, [0.5] * CALLS

    plain, tens = each(water.viscosity, T, p), random.uniform(280, 360, (CALLS, 10))
    rows, pairs = list(zip(tens, p, strict=True)), list(zip(T, p, strict=True))
    ten, one = in_turns(
        lambda: [water.viscosity(row, at) for row, at in rows],
        lambda: [water.viscosity(one, at) for one, at in pairs * 10],
        per=CALLS,
    )
    yield Row("An array of ten water states", ten, "Ten plain calls", one)
    for name in ("water", "seawater"):
        viscosity = fb.fluid(name).viscosity
        texts = [f"{one - 273.15:.2f} degC" for one in T]
        low = [2e5] * CALLS
        yield Row(
            f"T as text with a unit: {name}",
            each(viscosity, texts, low),
            "A plain call",
            each(viscosity, T, low),
        )

    texts = [f"{one - 273.15:.2f} degC" for one in T], [f"{one / 1e5:.2f} bar" for one in p]
    yield Row("T and p as text: water", each(water.viscosity, *texts), "A plain call", plain)
    commas = [text.replace(".", ",") for text in texts[0]]
    yield Row("T with a decimal comma: water", each(water.viscosity, commas, p), "A plain call", plain)

    by_T_and_p = each(props_si("V", "Water", "T", "P"), T, p)
    yield Row("Kinematic viscosity of water", each(water.kinematic_viscosity, T, p), "`PropsSI`", by_T_and_p)
    yield Row("Prandtl number of water", each(water.prandtl_number, T, p), "`PropsSI`", by_T_and_p)
    yield Row(
        "Water's viscosity, explained",
        each(partial(water.explain, "viscosity"), T, p),
        "`PropsSI`",
        by_T_and_p,
    )
    high = [1000e5] * CALLS
    theirs = each(props_si("V", "Water", "T", "P"), T, high)
    yield Row("Water at 1000 bar, beyond its surface", each(water.viscosity, T, high), "`PropsSI`", theirs)

    theirs = each(props_si("D", "Water", "T", "Q"), hot, zeros)
    yield Row("Boiling water without a pressure", each(water.density, hot), "`PropsSI`", theirs)
    ours = each(lambda T: refrigerant.density(T, quality=0), T)
    yield Row("R134a by T and quality", ours, "`PropsSI`", each(props_si("D", "R134a", "T", "Q"), T, zeros))
    ours = each(lambda p: refrigerant.enthalpy(p=p, quality=0.5), p)
    yield Row(
        "Wet R134a by p and quality", ours, "`PropsSI`", each(props_si("H", "R134a", "P", "Q"), p, halves)
    )

    with warnings.catch_warnings(action="ignore"):
        ours = each(fb.fluid("toluene").viscosity, hot, [0.5e5] * CALLS)
    theirs = each(props_si("V", "Toluene", "T", "P"), hot, [0.5e5] * CALLS)
    yield Row("Toluene that is a vapour, with its warning", ours, "`PropsSI`", theirs)
    with warnings.catch_warnings(action="ignore"):
        yield from built_on_other_models(random)


def built_on_other_models(random):
    """The slow cases that the walk through the catalogue does not meet."""
    T, low = random.uniform(290, 320, CALLS).tolist(), [1.5e5] * CALLS
    pressed = each(thermo.Chemical("aniline").ViscosityLiquid.TP_dependent_property, T, [40e5] * CALLS)
    ours = each(fb.fluid("aniline").viscosity, T, [40e5] * CALLS)
    yield Row("Aniline's viscosity at 40 bar, with its correction", ours, "thermo", pressed)

    theirs = each(lambda T, p: HAPropsSI("mu", "T", T, "P", p, "R", 0.5), T, low)
    ours = each(fb.fluid("humid air", relative_humidity=0.5).viscosity, T, low)
    yield Row("Humid air's viscosity", ours, "`HAPropsSI`", theirs)

    theirs = each(props_si("V", "Toluene[0.5]&n-Hexane[0.5]", "T", "P|liquid"), T[:FEW], low[:FEW])
    ours = each(fb.mixture({"toluene": 0.5, "n-hexane": 0.5}, "mole").viscosity, T, low)
    yield Row("The viscosity of toluene with hexane", ours, "`PropsSI`, phase given", theirs)
    ours = each(fb.mixture({"ISO VG 46": 0.5, "ISO VG 220": 0.5}, "mass").viscosity, T, low)
    yield Row("The viscosity of a blend of two oils, with its warnings", ours)

    lng, cold = fb.fluid("LNG"), random.uniform(105, 125, CALLS).tolist()
    yield Row("LNG's viscosity at its bubble point", each(lambda T: lng.viscosity(T, quality=0), cold))
