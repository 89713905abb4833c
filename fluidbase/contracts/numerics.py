"""The numerics that a plugin compiles from a model's description."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from fluidbase.basics.properties import Phase
from fluidbase.contracts.catalogue import Catalogue
from fluidbase.contracts.fluids import Fluid
from fluidbase.contracts.models import Array, ModelSpec, Span
from fluidbase.errors import FluidbaseError
from fluidbase.kernel.cells import Cells


@dataclass(frozen=True)
class ModelContext:
    """What a model may need beside its spec. Look other fluids up when compiling, not when evaluating.

    `phase` is the phase to evaluate, None for a property without one. `fraction` is a solution's
    concentration on the basis of the spec's range. `fluid` is the fluid being served, for a model that
    builds on another of its properties. `parameters` are those that the fluid declares, as the user set them.
    """

    db: Catalogue
    fluid: Fluid
    phase: Phase | None
    fraction: float | None
    parameters: Mapping[str, float] = field(default_factory=dict)


class Model:
    """Compiled numerics. It must be safe across threads.

    Only `evaluate` is required. The resolver checks range and phase before any call. A stand-in whose
    values are those of some `cells` names them, and is then called in compiled code.
    """

    cells: Cells | None = None

    def evaluate(self, T: Array, p: Array) -> Array:
        """SI values at 1-D states that the resolver found in range and in phase; NaN to pass one on.

        A variable that the property does not depend on arrives as NaN.
        """
        raise NotImplementedError

    def warnings(self, T: Array, p: Array) -> list[str]:
        """What a user must know about the answers at these states."""
        return []

    def refusal(self, T: float, p: float) -> FluidbaseError | None:
        """Why `evaluate` gave NaN here, if there is more to say than "out of range"."""
        return None

    def expected_error_at(self, T: float, p: float) -> tuple[float, str] | None:
        """The expected error and its note, where they depend on the state and so differ from the spec's."""
        return None

    def evaluate_one(self, T: float, p: float) -> float:
        """As `evaluate`, for one state. Override it in plain floats to make single calls fast."""
        with np.errstate(all="ignore"):
            return float(np.ravel(self.evaluate(np.array([T]), np.array([p])))[0])

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        """As `warnings`, for one state. Override it likewise."""
        with np.errstate(all="ignore"):
            return self.warnings(np.array([T]), np.array([p]))

    @property
    def can_warn(self) -> bool:
        """False spares single calls the question for warnings."""
        return getattr(self.warnings, "__func__", None) is not Model.warnings

    @property
    def quiet_states(self) -> tuple[Span, Span] | None:
        """Spans of T and p, ends included, in which it never warns. They spare single calls that question."""
        return None


class GuardedModel(Model):
    """A model that checks range and phase itself. New models need only `Model.evaluate_one`.

    Both methods take any floats, NaN too, and give NaN wherever the state is not surely in the model's
    range and phase, or needs a warning.
    """

    def guarded_scalar(self, T: float, p: float) -> float:
        """The value at one state, or NaN where the model does not answer."""
        raise NotImplementedError

    def guarded_block(self, T: Array, p: Array) -> Array:
        """As `guarded_scalar`, on a 1-D block of at most some ten thousand states. Returns a new array."""
        raise NotImplementedError

    def evaluate_one(self, T: float, p: float) -> float:
        value = self.guarded_scalar(T, p)
        return super().evaluate_one(T, p) if math.isnan(value) else value

    def warnings_one(self, T: float, p: float) -> Sequence[str]:
        return super().warnings_one(T, p) if math.isnan(self.guarded_scalar(T, p)) else ()


Compile = Callable[[ModelSpec, ModelContext], Model]


@dataclass(frozen=True)
class ModelKind:
    """Turns stored models of one `kind` into numerics. `compile` runs on first use, once per bound fluid.

    `guarded` says that it gives a `GuardedModel`; the resolver does not need to be told.

    `amend` lets a kind add what stored models do not say, such as a correction for pressure. When a fluid
    with a model of this kind is bound, it is handed each of the fluid's models, and all of them. It returns
    the models to use in that one's place, each with its own `compile`, or none to leave it as it is.
    """

    name: str
    compile: Callable[[ModelSpec, ModelContext], Model]
    guarded: bool = False
    amend: Callable[[ModelSpec, Sequence[ModelSpec]], Sequence[tuple[ModelSpec, Compile]]] | None = None
