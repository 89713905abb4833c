"""Where CoolProp's extended corresponding states answer for the thin gas, once narrow gaps are bridged."""

import math

import numpy as np
from models import span_of

from fluidbase_coolprop.equation import Equation
from fluidbase_coolprop.gaps import across_gap

_REDUCED_DENSITIES = (1e-4, 3e-3, 3e-2)
# In K. Towards the temperature below which there is no conformal state, the values run away.
_CLEARANCE = 8.0


def with_gaps_bridged(model, reference):
    """The gas's model, with the span in which it bridges. A viscosity starts where it has a solution."""
    low, high = span_of(model)
    T = np.arange(math.ceil(low), high, 1.0)
    holds = np.array([*map(_answers(reference, model["property"]), T.tolist())])
    runs = np.flatnonzero(np.diff(holds, prepend=False, append=False)).reshape(-1, 2)
    first, end = runs[np.argmax(runs[:, 1] - runs[:, 0])]
    cold, hot = float(T[first]) + _CLEARANCE if first else low, float(T[end - 1]) if end < len(T) else high
    start = cold if model["property"] == "viscosity" else low
    options = model["options"] | {"bridges_gaps": [cold, hot]}
    return model | {"options": options, "range": model["range"] | {"T": [start, high]}}


def _answers(reference, property):
    equation = Equation(reference.name)
    getter = "viscosity" if property == "viscosity" else "conductivity"

    def value(T, density):
        try:
            return getattr(equation.move_to(T, density), getter)()
        except ValueError:
            return math.nan

    def answers(T):
        boiling = equation.saturation_pressure(T, 1) if reference.Tc > T else math.inf
        densities = [share * equation.critical_density for share in _REDUCED_DENSITIES]
        return all(
            value(T, density) > 0 or across_gap(lambda T, at=density: value(T, at), T) > 0
            for density in densities
            if density * equation.state.gas_constant() * T < boiling
        )

    return answers
