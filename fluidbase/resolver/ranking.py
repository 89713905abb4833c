"""From a fluid's stored models to ranked candidates for each property."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from fluidbase.basics.lazy import lazy
from fluidbase.basics.properties import PROPERTIES, Phase
from fluidbase.contracts.catalogue import Catalogue
from fluidbase.contracts.fluids import Fluid
from fluidbase.contracts.models import STANDS_IN_FOR, ModelSpec, is_stand_in, within
from fluidbase.contracts.numerics import Model, ModelContext
from fluidbase.errors import PluginError, warn
from fluidbase.resolver import stand_ins
from fluidbase.resolver.candidates import Candidate
from fluidbase.resolver.derived import can_derive, derived_from

_OTHER_VISCOSITY = {"viscosity": "kinematic_viscosity", "kinematic_viscosity": "viscosity"}


@dataclass(frozen=True)
class Fraction:
    """A solution's concentration as given, and on the other basis if that can be worked out."""

    basis: str
    value: float
    converted: float | None = None


@dataclass(frozen=True)
class Offer:
    """A model of the fluid. One made by a mixing rule brings its own `compile`."""

    spec: ModelSpec
    compile: Callable[[ModelSpec, ModelContext], Model] | None = None


def stored_offers(db: Catalogue, specs: Sequence[ModelSpec]) -> list[Offer]:
    """A fluid's stored models, as their kinds amend them."""
    kinds = map(db.registry.model_kinds.get, dict.fromkeys(spec.kind for spec in specs))
    amenders = [kind.amend for kind in kinds if kind and kind.amend]
    offers = []
    for spec in specs:
        amended = [] if is_stand_in(spec) else [amend(spec, specs) for amend in amenders]
        models = next(filter(None, amended), None)
        offers += [Offer(*model) for model in models] if models else [Offer(spec)]
    return offers


class Ranking:
    def __init__(
        self,
        db: Catalogue,
        fluid: Fluid,
        offers: Sequence[Offer],
        fraction: Fraction | None,
        exact: Callable[[], "Ranking"],
    ) -> None:
        """`exact` gives the ranking of the same fluid with no stand-ins, not even in its components."""
        self._exact = exact
        self._db, self._fluid, self._fraction = db, fluid, fraction
        self.offers = [offer for offer in offers if not is_stand_in(offer.spec)]
        # A fit that a user made for this very fluid comes before a bundled one.
        self._stand_ins = sorted(
            (offer.spec for offer in offers if is_stand_in(offer.spec)),
            key=lambda spec: stand_ins.WHOLE_FLUID not in spec.options,
        )
        self._own: dict[str, list[Candidate]] = {}
        self._ranked: dict[tuple[str, str | None], list[Candidate]] = {}

    def candidates(self, property: str, source: str | None = None) -> list[Candidate]:
        """Best first, with each kind of viscosity also derived from the other."""
        if (ranked := self._ranked.get((property, source))) is None:
            ranked = self._of(property, source)
            if property in _OTHER_VISCOSITY and (densities := self.candidates("density", source)):
                others = self._of(_OTHER_VISCOSITY[property], source)
                ranked += [
                    replace(other, compile=partial(getattr, other, "model"), densities=densities)
                    for other in others
                ]
            ranked += self._derived(property, source)
            ranked.sort(key=lambda candidate: candidate.order)
            self._ranked[property, source] = ranked
        return ranked

    def _of(self, property: str, source: str | None) -> list[Candidate]:
        if property not in self._own:
            self._own[property] = [
                candidate for one in self._bound(property) for candidate in (*self._standing_in(one), one)
            ]
        return [candidate for candidate in self._own[property] if source in (None, candidate.spec.source)]

    def _derived(self, property: str, source: str | None) -> list[Candidate]:
        entry = PROPERTIES[property]
        if entry.derivation is None or not set(entry.derivation.needs) <= PROPERTIES.keys() - {property}:
            return []
        if not self._db.registry.knows_property(property):  # it is another connection's plugin's
            return []
        first, *rest = entry.derivation.needs
        others = {name: self.candidates(name) for name in rest}
        if not all(others.values()):
            return []
        bases = self.candidates(first, source)
        if entry.derivation.exact:
            bases = [base for base in bases if not is_stand_in(base.spec)]
            if self._fluid.composition:
                # A step between two cells of a component's surface would pass for a slope.
                bases = [
                    replace(base, compile=partial(self._exact_model, first, source, place))
                    for place, base in enumerate(bases)
                ]
        return [derived_from(base, entry, others) for base in bases if can_derive(base, entry)]

    def _exact_model(self, property: str, source: str | None, place: int) -> Model:
        return self._exact().candidates(property, source)[place].model

    def _bound(self, property: str) -> list[Candidate]:
        offers = [offer for offer in self.offers if offer.spec.property == property]
        return [candidate for offer in offers for candidate in self.bind(offer) if not offer.spec.withheld]

    def _standing_in(self, origin: Candidate) -> list[Candidate]:
        specs = [
            stand_ins.in_place_of(origin.spec, spec)
            for spec in self._stand_ins
            if (spec.property, spec.source, spec.phase)
            == (origin.spec.property, origin.spec.source, origin.phase)
            and not spec.withheld
            and self._db.registry.model_kinds.get(spec.kind)
            and spec.options[STANDS_IN_FOR] == self.fingerprint(origin)
            and (
                stand_ins.WHOLE_FLUID not in spec.options
                or spec.options[stand_ins.WHOLE_FLUID] == self.whole_fingerprint
            )
        ]
        return [
            replace(one, error_from=origin) if stand_ins.ERROR_FROM_ORIGIN in spec.options else one
            for spec in specs
            for one in self.bind(Offer(spec))
            if one.phase == origin.phase
        ]

    @lazy
    def whole_fingerprint(self) -> str:
        return stand_ins.fluid_fingerprint(self._fluid)

    def fingerprint(self, origin: Candidate) -> str:
        bounds = [self._bound(name) for name in stand_ins.PHASE_BOUNDS if origin.phase]
        best = [min(found, key=lambda one: one.order) for found in bounds if found]
        return stand_ins.origin_fingerprint(origin, best)

    def bind(self, offer: Offer) -> list[Candidate]:
        """One candidate for each phase that the model serves; none if it lacks this concentration."""
        spec, fraction, conversion = offer.spec, None, ""
        for basis in ("mass_fraction", "volume_fraction"):
            if span := getattr(spec.valid_range, basis):
                given = self._fraction
                if given is None:
                    return []
                fraction = given.value if given.basis == basis else given.converted
                if fraction is None or not within(fraction, span):
                    return []
                if given.basis != basis:
                    conversion = f"taken as {basis} {fraction:.4g}, by the pure liquids' densities at 20 °C"
        phases: Sequence[Phase | None] = [None]
        if "p" in PROPERTIES[spec.property].variables:
            phases = [spec.phase] if spec.phase else ["liquid", "gas"]
        kind = self._db.registry.model_kinds.get(spec.kind)
        if not (kind or offer.compile):
            lack = f"the {spec.property} of {self._fluid.name} from {spec.source} "
            lack += f"needs a plugin with the model kind {spec.kind!r}"
            if spec.rank == "user":
                raise PluginError(f"{lack}; install it, or remove that dataset")
            warn(f"{lack}; it is left out")
            return []
        return [
            Candidate(spec, phase, partial(self._compile, offer, phase, fraction), conversion)
            for phase in phases
        ]

    def _compile(self, offer: Offer, phase: Phase | None, fraction: float | None) -> Model:
        compile_model = offer.compile or self._db.registry.model_kinds.named(offer.spec.kind).compile
        return compile_model(
            offer.spec,
            ModelContext(self._db.for_models, self._fluid, phase, fraction, self._fluid.parameters),
        )
