"""The compiled test for a second phase, and its logic in plain floats, against the same in NumPy."""

import numpy as np
import pytest

import fluidbase as fb
from fluidbase_mixtures.components import flatten
from fluidbase_mixtures.stability import Stability
from outside import needs

# Each with temperatures in K around its two-phase region.
MIXTURES = {
    "LNG": ({"CH4": 0.9, "ethane": 0.06, "n-butane": 0.01, "CO2": 0.005, "N2": 0.025}, (80, 240)),
    "LPG": ({"propane": 0.6, "n-butane": 0.4}, (200, 420)),
    "flue gas": ({"N2": 0.72, "CO2": 0.1, "H2O": 0.15, "O2": 0.03}, (230, 420)),
    "dense CO2": ({"CO2": 0.95, "N2": 0.05}, (190, 320)),
    "an unknown pair": ({"SF6": 0.5, "ammonia": 0.5}, (220, 380)),
}


def twins(components):
    compiled, plain = (Stability(flatten(fb.mixture(components, "mole").composition)) for _ in range(2))
    needs(compiled.envelope.cubic.compiled, "the kernel was not compiled")
    vars(plain.envelope.cubic)["compiled"] = None
    return compiled, plain


def states(stability, span, count):
    """Half of them lie within a factor of two of the mixture's line."""
    random = np.random.default_rng(4)
    T, p = random.uniform(*span, count), 10 ** random.uniform(4, 7.2, count)
    p[::2] = np.maximum(stability.envelope.pressure(T[::2]), 1e3) * 2 ** random.uniform(-1, 1, count // 2)
    return T, p


@pytest.mark.parametrize("name", MIXTURES)
def test_the_compiled_equation_gives_what_numpy_gives(name):
    compiled, plain = twins(MIXTURES[name][0])
    T, p = states(plain, MIXTURES[name][1], 400)
    ours, theirs = compiled.envelope.cubic, plain.envelope.cubic
    split, unsettled = theirs.splits(T, p)
    assert 20 < split.sum() < 380
    np.testing.assert_array_equal(ours.splits(T, p), (split, unsettled))
    pairs = list(zip(T.tolist(), p.tolist(), strict=True))
    np.testing.assert_allclose(
        [ours.molar_density_at(*one) for one in pairs], theirs.molar_density(T, p), 1e-9
    )
    line = [compiled.envelope.pressure_at(one) for one in T.tolist()]
    np.testing.assert_allclose(line, plain.envelope.pressure(T), 1e-9)


@pytest.mark.parametrize("name", MIXTURES)
def test_one_state_is_refused_and_warned_of_as_in_an_array(name):
    stability, _ = twins(MIXTURES[name][0])
    T, p = states(stability, MIXTURES[name][1], 120)
    # Some go to just short of their dew point.
    wet = np.flatnonzero(stability.envelope.splits(T, p) & (np.arange(T.size) % 3 == 0))
    p[wet] = np.fmin(p[wet], 0.99 * stability.envelope.edge(T[wet], p[wet], upwards=False))
    warned = 0
    for phase in ("liquid", "gas"):
        refused = stability.is_refused(T, p, phase)
        assert [
            stability.is_refused_at(*one, phase) for one in zip(T.tolist(), p.tolist(), strict=True)
        ] == list(refused)
        for one_T, one_p in zip(T[~refused].tolist(), p[~refused].tolist(), strict=True):
            with np.errstate(all="ignore"):
                expected = stability.warnings(np.array([one_T]), np.array([one_p]), phase)
            assert list(stability.warnings_at(one_T, one_p, phase)) == expected
            warned += bool(expected)
    assert warned
