"""The database as users see it: one object that answers every question."""

import inspect
import os
from collections.abc import Callable, Hashable, Mapping
from importlib import import_module
from itertools import repeat
from operator import is_
from typing import TYPE_CHECKING, Any, TypeVar

from fluidbase.basics.lazy import lazy
from fluidbase.contracts import registry as plugin_registry
from fluidbase.contracts.fluids import Composition, Fluid, FluidInfo
from fluidbase.contracts.importers import Progress
from fluidbase.contracts.offers import Offers
from fluidbase.contracts.property_methods import Amount
from fluidbase.database.pipework import Pipework
from fluidbase.database.readers import Reader
from fluidbase.database.typed_calls import TypedCalls
from fluidbase.errors import InputError
from fluidbase.resolver import binding, mixing
from fluidbase.resolver.named import Named, bind, read_named
from fluidbase.resolver.naming.strength import MEASURES, Strength, read_strength
from fluidbase.store import search as searching
from fluidbase.store.locations import default_location, parse_url
from fluidbase.store.store import Store
from fluidbase.store.view import View, split_revision
from fluidbase.units import to_si

if TYPE_CHECKING:
    from fluidbase.auditing.findings import Audit
    from fluidbase.contracts.registry import PluginInfo, Registry
    from fluidbase.display.plotting import Plot

Result = TypeVar("Result")

_NO_CHOICES = binding.Choices()


class Database(TypedCalls, Pipework):
    """Get one from `connect`. It opens on first use, and sees other processes' changes at once."""

    def __init__(
        self, url: str | os.PathLike[str] | None = None, plugins: Mapping[str, object] | None = None
    ) -> None:
        self._url = parse_url(default_location() if url is None else url)
        self._plugins = dict(plugins or {})
        self._store = Store(self._url, self.registry, fallback=url is None)
        self._reader = Reader(self._store)

    def __reduce__(self) -> tuple[Any, ...]:
        url = self._url
        location = url.database or "sqlite://" if url.drivername == "sqlite" else url.render_as_string(False)
        plugins = {
            name: one.__name__ if inspect.ismodule(one) else one for name, one in self._plugins.items()
        }
        return reconnect, (None if self._store.is_copy_in_memory else location, plugins)

    def __repr__(self) -> str:
        return f"<Database {self.location}>"

    def __enter__(self) -> "Database":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes the connections. Fluids that were made before keep working."""
        self._store.engine.close()

    @property
    def location(self) -> str:
        """The file, or the URL without its password."""
        return str(self._store.engine)

    @lazy
    def registry(self) -> "Registry":
        """What the plugins offer, by name: `calculations`, `exporters`, `mixing_rules` and so on."""
        return plugin_registry.Registry(self._plugins) if self._plugins else plugin_registry.installed()

    @lazy
    def for_models(self) -> "Database":
        """What models look other fluids and tables up in. It still answers when the database is gone."""
        return _ForModels(self)

    def upgrade(self) -> None:
        """Migrates and seeds now, drops other installations' plugin data, and renews stale SQL tables."""
        self._store.prepare(prune=True)
        self._renew_tables()

    def plugins(self) -> list["PluginInfo"]:
        """Every plugin, with its faults.

        >>> [plugin.name for plugin in fb.plugins() if plugin.errors]
        []
        """
        self.friction_laws()
        self.fittings()
        return self.registry.describe()

    def fluid(
        self,
        /,
        name: str,
        *,
        source: str | None = None,
        mass_fraction: Amount | None = None,
        volume_fraction: Amount | None = None,
        phase: str | None = None,
        revision: int | None = None,
        rule: str | None = None,
        molality: Amount | None = None,
        molarity: Amount | None = None,
        brix: Amount | None = None,
        salinity: Amount | None = None,
        freezing_point: Amount | None = None,
        density: Amount | None = None,
        density_temperature: Amount | None = None,
        **parameters: Any,
    ) -> Fluid:
        """A fluid by name, formula or CAS number. A solute with a concentration is its solution in water.

        The concentration stands in the name ("30 wt% ethylene glycol"), or is one of `mass_fraction`,
        `volume_fraction`, `molality` (mol/kg), `molarity` (mol/m³), `brix` (degrees), `salinity` (kg/kg),
        `freezing_point` (K) and `density` (kg/m³). A density or molarity is at `density_temperature`, by
        default 20 °C. `parameters` are further numbers that some fluids take, such as `viscosity_index`.

        >>> round(fb.fluid("ethylene glycol", mass_fraction=0.3).density("20 degC"))
        1038
        """
        values = molality, molarity, brix, salinity, freezing_point, density, density_temperature
        choosing = source, mass_fraction, volume_fraction, phase, rule, *values
        if not parameters and all(map(is_, choosing, repeat(None))):
            return self._usable(self._bound(self._named(name, revision), _NO_CHOICES), name)
        measures = {key: value for key, value in zip(MEASURES, values, strict=True) if value is not None}
        if measures:
            # A plugin's fluid may have a parameter of such a name.
            declared = self._named(name, revision).recipe.info.parameters
            parameters |= {key: measures.pop(key) for key in declared if key in measures}
        fractions = {"mass_fraction": mass_fraction, "volume_fraction": volume_fraction}
        strength = read_strength(fractions | measures)
        choices = binding.Choices(None, source, phase, rule, parameters)
        return self._usable(self._bound(self._named(name, revision, strength), choices, strength), name)

    @staticmethod
    def _usable(fluid: Fluid, name: str) -> Fluid:
        if fluid.info.kind == "solution" and fluid.mass_fraction is None and fluid.volume_fraction is None:
            raise InputError(
                f"{fluid.name} is a solution: give its mass_fraction or volume_fraction, "
                f"or write it like {f'20 wt% {name}'!r}"
            )
        return fluid

    def info(self, name: str) -> FluidInfo:
        """What a fluid is, and which fraction or parameters it needs.

        >>> fb.info("H2O").cas
        '7732-18-5'
        """
        return self._named(name, None).recipe.info

    def built_in(self, name: str) -> Fluid:
        """A plugin's fluid, even where a user's hides its name: for a model that builds on that fluid."""
        named = self._read(
            ("built in", name), lambda view: Named(binding.read_recipe(view, name, built_in=True))
        )
        return self._bound(named, binding.Choices())

    def component(self, name: str) -> Fluid:
        """As `fluid`, but a solution needs no fraction: for a part of a mixture, or to see its models."""
        return self._bound(self._named(name, None), binding.Choices())

    def mixture(
        self,
        components: Mapping[Any, Amount],
        basis: str | None = None,
        *,
        rule: str | None = None,
        normalize: bool = False,
    ) -> Fluid:
        """Components by name, or fluids, with their fractions. `basis` is required: mole, volume or mass.

        >>> round(fb.mixture({"CH4": 0.8, "H2": 0.2}, basis="mole").molar_mass(), 5)
        0.01324
        """
        composition = mixing.read_composition(self, components, basis, normalize=normalize)
        return mixing.bind_mixture(self, composition, rule)

    def gas(self, relative_density: Amount, *, rule: str | None = None) -> Fluid:
        """A gas of unknown composition, by its density relative to air.

        >>> fb.gas(0.45).relative_density()
        0.45
        """
        ratio = to_si(relative_density, "dimensionless", "relative_density")
        if ratio <= 0:
            raise InputError(f"relative_density must be above 0, not {ratio:g}")
        return mixing.bind_mixture(self, Composition(relative_density=ratio), rule)

    def search(self, text: str = "", *, kind: str | None = None) -> list[searching.Match]:
        """Fluids, materials, fittings, friction laws and pipe sizes with `text` in one of their names.

        >>> "seawater" in [match.name for match in fb.search("seawater", kind="fluid")]
        True
        """
        indexes: list[searching.Index] = []
        for one in searching.kinds(kind):
            if one in ("fitting", "friction law"):
                offered: list[Any] = self.fittings() if one == "fitting" else self.friction_laws()
                best = {item.name: item for item in reversed(offered)}.values()
                entries = (searching.Match(one, item.name, item.aliases, item.description) for item in best)
                indexes.append(searching.Index(entries))
            else:
                indexes.append(self._index(one))
        return searching.matching(indexes, text) or list(self._matches_by_rule(text, searching.kinds(kind)))

    def audit(self, fluid: str | None = None, *, progress: Progress | None = None) -> "Audit":
        """Compares overlapping sources, and each table with its own neighbours, for one fluid or all."""
        from fluidbase.auditing.run import audit

        return audit(self, fluid, progress=progress)

    def plot(self, fluid: Fluid, property: str, T: Any = None, p: Any = None) -> "Plot":
        """As `fluid.plot`."""
        from fluidbase.display.plotting import plot

        return plot(fluid, property, T, p)

    def line_elements(self) -> Offers:
        """The kinds of element that a line can hold, by name."""
        return self.registry.line_elements

    def _index(self, kind: str) -> searching.Index:
        return self._read(("catalogue", kind), lambda view: searching.Index(searching.catalogue(view, kind)))

    def _named(self, name: str, revision: int | None, strength: Strength | None = None) -> Named:
        name, revision = split_revision(name, revision)
        return self._read(
            ("fluid", name, revision, strength and strength.measure),
            lambda view: read_named(view.pinned("fluid", name, revision), name, strength),
        )

    def _bound(self, named: Named, choices: binding.Choices, strength: Strength | None = None) -> Fluid:
        # Binding may look up other fluids, so it runs outside the transaction.
        bound, key = self._reader.remembered, (id(named), choices is _NO_CHOICES or repr(choices), strength)
        if (found := bound.get(key)) is None:
            found = bound[key] = named, bind(self, named, choices, strength)
        fluid: Fluid = found[1]
        return fluid

    def _read(self, key: Hashable, read: Callable[[View], Result]) -> Result:
        """What `read` finds, remembered until the database changes."""
        return self._reader.read(key, read)


class _ForModels(Database):
    """Models compile on first use, which may be long after their fluid was bound."""

    def __init__(self, db: Database) -> None:
        vars(self).update(vars(db))

    def _read(self, key: Hashable, read: Callable[[View], Result]) -> Result:
        return self._reader.read_even_if_gone(key, read)


_connected: dict[tuple[int, str | None], Database] = {}


def reconnect(location: str | None, plugins: Mapping[str, object]) -> Database:
    """Unpickled fluids share one connection pool for each database."""
    if plugins:
        return Database(
            location,
            {name: import_module(one) if isinstance(one, str) else one for name, one in plugins.items()},
        )
    return _connected.setdefault((os.getpid(), location), Database(location))
