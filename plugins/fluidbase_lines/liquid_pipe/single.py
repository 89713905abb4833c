"""One pipe by the formula. Whatever is unusual or refused is left to the solver, which words the refusal."""

import math
from operator import attrgetter
from typing import Any

from fluidbase import Answer, Database, Fluid, FluidbaseError
from fluidbase.hydraulics import FluidState, Notes, Section, Wall, cannot_boil, circle
from fluidbase.inputs import FluidChoice, bind_fluid
from fluidbase.plugin import GRAVITY
from fluidbase.results import ElementResult, PipeResult, Station
from fluidbase_lines.elements.transition import near_transition
from fluidbase_lines.expected_range import loss_range, pipe_sensitivity
from fluidbase_lines.liquid_pipe.formula import NEARLY_EVEN, PLAIN_KEYS, Drop, LiquidPipe
from fluidbase_lines.pipe_inputs import PipeInputs
from fluidbase_lines.summary import liquid_efficiency

_PLACE = "the pipe"
_OWN_FIGURES = frozenset({"density", "viscosity", "kinematic_viscosity"})
_PRESSURE_TYPES = {float, type(None)}
_ROUNDS = 6


class _Unusual(Exception):
    """The solver has to look at this pipe."""


def is_plain(keys: PipeInputs) -> bool:
    """Whether the formula suits the keys: a liquid by name or by its figures, a flow, and one bore."""
    named, flow = keys.model_fields_set, keys.given_flow
    if keys.fluid is None:
        has_liquid = bool(keys.viscosity or keys.kinematic_viscosity)
    else:
        has_liquid = keys.temperature is not None and named.isdisjoint(_OWN_FIGURES)
    has_flow = flow.kind in ("mass", "volume") if flow else keys.velocity is not None
    has_one_bore = bool(keys.diameter or keys.size)
    is_overdetermined = keys.inlet_pressure is not None and keys.outlet_pressure is not None
    if not (named <= PLAIN_KEYS and has_liquid and has_flow and has_one_bore) or is_overdetermined:
        return False
    # A head is a subclass of float.
    return {type(keys.inlet_pressure), type(keys.outlet_pressure)} <= _PRESSURE_TYPES


def by_formula(db: Database, keys: PipeInputs) -> PipeResult | None:
    try:
        return _Single(db, keys).result() if is_plain(keys) else None
    except (_Unusual, FluidbaseError, ArithmeticError):
        return None


def bore_and_wall(db: Database, keys: PipeInputs, notes: Notes) -> tuple[float, Wall]:
    diameter = keys.diameter or keys.catalogue_bore(db, keys.material, notes, _PLACE)
    if keys.friction_factor is not None:
        return diameter, Wall(None, fixed=keys.friction_factor)
    return diameter, keys.wall(db, notes)


def _bound(db: Database, keys: PipeInputs) -> Fluid | None:
    choice = keys.fluid
    if isinstance(choice, FluidChoice) and choice.name and len(choice.model_fields_set) == 1:
        return db.fluid(choice.name)
    return None if choice is None else bind_fluid(db, choice)


class _Single:
    def __init__(self, db: Database, keys: PipeInputs) -> None:
        self._keys, self._notes = keys, Notes()
        self._fluid = _bound(db, keys)
        self._answers: list[Answer] = []
        self._later: list[Any] = []
        diameter, self._wall = bore_and_wall(db, keys, self._notes)
        self._section: Section = circle(diameter)
        given = keys.given_flow
        flow = given.value if given else (keys.velocity or 0.0) * self._section.area
        if not flow > 1e-20:
            raise _Unusual
        is_by_volume = given is None or given.kind == "volume"
        self._figures = flow, is_by_volume, diameter, keys.length, keys.rise, keys.zeta

    def _properties(self, pressure: float | None) -> tuple[float, float]:
        keys, fluid = self._keys, self._fluid
        if fluid is None:
            assert keys.density
            return keys.density, keys.viscosity or (keys.kinematic_viscosity or 0.0) * keys.density
        if self._answers:
            # Further on, a change of phase shows as one of density.
            later = [fluid.evaluate(name, keys.temperature, pressure) for name in ("density", "viscosity")]
            self._later += later
            return later[0].values, later[1].values
        density = fluid.explain("density", keys.temperature, pressure)
        viscosity = fluid.explain("viscosity", keys.temperature, pressure)
        if density.phase != "liquid":
            raise _Unusual
        self._answers += density, viscosity
        return density.value, viscosity.value

    def _state(self, density: float, viscosity: float, pressure: float | None) -> FluidState:
        temperature = self._keys.temperature
        return FluidState(
            density, viscosity, math.nan, 0.0, 0.0, pressure, temperature, "liquid", self._fluid
        )

    def _factor(self, reynolds: float, density: float, viscosity: float, pressure: float | None) -> float:
        return self._wall.factor(self._section, reynolds, self._state(density, viscosity, pressure))

    def _ends(self) -> tuple[Drop, float | None, float | None]:
        inlet, outlet = self._keys.inlet_pressure, self._keys.outlet_pressure
        # As an attribute it would make a cycle, and leave all of this to the garbage collector.
        pipe = LiquidPipe(*self._figures, self._properties, self._factor)
        if outlet is None:
            found = pipe.drop(inlet)
            return found, inlet, inlet and inlet - found.pressure_drop
        inlet = outlet + pipe.drop(None).pressure_drop
        for _ in range(_ROUNDS):
            self._answers, self._later = [], []
            found = pipe.drop(inlet)
            miss = outlet + found.pressure_drop - inlet
            inlet += miss
            if abs(miss) <= 1e-7 * abs(found.pressure_drop):
                return found, inlet, outlet
        raise _Unusual

    def _check_boiling(self, lowest: float) -> None:
        fluid, temperature = self._fluid, self._keys.temperature
        if fluid is None or temperature is None:
            raise _Unusual
        if fluid.sources("vapor_pressure"):
            boiling = fluid.evaluate("vapor_pressure", temperature)
            self._notes.take(boiling)
            if not lowest > 1.2 * boiling.values:
                raise _Unusual
        elif not cannot_boil(temperature, lowest):
            raise _Unusual

    def _row(self, found: Drop, state: FluidState, outlet: float | None) -> ElementResult:
        keys, wall, section, at_inlet = self._keys, self._wall, self._section, found.inlet
        inlet, flux = state.pressure, found.mass_flow / section.area
        for text in wall.cautions(section, at_inlet.reynolds, state):
            self._notes.warn(text, _PLACE)
        turbulent = near_transition(wall, section, state, at_inlet.reynolds, keys, found.loss)
        if turbulent:
            self._notes.warn(turbulent.warning, _PLACE)
        # Passing a dict is quicker than passing this many keywords.
        figures = {
            "type": "pipe",
            "label": None,
            "length": keys.length,
            "rise": keys.rise,
            "diameter": section.diameter,
            "outlet_diameter": section.diameter,
            "area": section.area,
            "roughness": wall.roughness,
            "law": wall.law.name if wall.law else None,
            "zeta": keys.zeta,
            "mass_flow": found.mass_flow,
            "outlet_mass_flow": found.mass_flow,
            "volume_flow": found.mass_flow / at_inlet.density,
            "density": at_inlet.density,
            "viscosity": at_inlet.viscosity,
            "velocity": flux / at_inlet.density,
            "outlet_velocity": flux / found.outlet.density,
            "reynolds": at_inlet.reynolds,
            "regime": wall.regime(at_inlet.reynolds),
            "friction_factor": at_inlet.factor,
            "loss": found.loss,
            "head_loss": 2 * found.loss / ((at_inlet.density + found.outlet.density) * GRAVITY),
            "turbulent_loss": turbulent.loss if turbulent else None,
            "pressure_drop": found.pressure_drop,
            "inlet_pressure": inlet,
            "outlet_pressure": outlet,
            "inlet_gauge_pressure": inlet and inlet - keys.ambient_pressure,
            "outlet_gauge_pressure": outlet and outlet - keys.air_pressure(keys.rise),
            "inlet_temperature": keys.temperature,
            "outlet_temperature": keys.temperature,
        }
        return ElementResult.model_validate(figures)

    def result(self) -> PipeResult:
        notes, (found, inlet, outlet) = self._notes, self._ends()
        if not (found.change <= NEARLY_EVEN and math.isfinite(found.pressure_drop)):
            raise _Unusual
        state = self._state(found.inlet.density, found.inlet.viscosity, inlet)
        row = self._row(found, state, outlet)
        for answer in self._answers:
            notes.sources[answer.source] = answer.citation
            for text in answer.warnings:
                notes.warn(text)
        for evaluation in self._later:
            notes.take(evaluation)
        efficiency = None
        if inlet is not None and outlet is not None:
            self._check_boiling(min(inlet, outlet))
            efficiency = liquid_efficiency(row.outlet_gauge_pressure or 0.0, row.density, row.rise, row.loss)
        errors = [answer.expected_error for answer in self._answers] or [None, None]
        sensitivity = pipe_sensitivity(self._wall, self._section, state, row)
        figures = {
            "fluid": self._fluid.name if self._fluid else "the liquid",
            "phase": "liquid",
            "thermal": "isothermal",
            "normal_volume_flow": None,
            "efficiency": efficiency,
            "inlet_power": None,
            "outlet_power": None,
            "expected_range": loss_range(row.loss, sensitivity, *errors) if row.loss else None,
            "elements": [row],
            "profile": _profile(row, found.outlet.density),
            "warnings": notes.warnings,
            "sources": notes.sources,
        }
        figures.update(zip(_OF_THE_ROW, _figures_of_the_row(row), strict=True))
        return PipeResult.model_validate(figures)


_OF_THE_ROW = (PipeResult.model_fields.keys() & ElementResult.model_fields.keys()) - {"efficiency"}
_figures_of_the_row = attrgetter(*_OF_THE_ROW)


def _profile(row: ElementResult, outlet_density: float) -> list[Station]:
    start, temperature = row.inlet_pressure or 0.0, row.inlet_temperature
    return [
        Station(
            distance=0.0,
            height=0.0,
            pressure=start,
            temperature=temperature,
            velocity=row.velocity,
            density=row.density,
        ),
        Station(
            distance=row.length,
            height=row.rise,
            pressure=start - row.pressure_drop,
            temperature=temperature,
            velocity=row.outlet_velocity,
            density=outlet_density,
        ),
    ]
