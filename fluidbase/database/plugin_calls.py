"""The part of `Database` that runs plugins' calculations, builders and exporters by name."""

from collections.abc import Callable
from functools import cache
from typing import Any

from fluidbase.contracts.exporters import Export
from fluidbase.contracts.importers import Progress
from fluidbase.database.user_data import UserData
from fluidbase.errors import warn
from fluidbase.store.user_data import Saved
from fluidbase.units import doubtful_points
from fluidbase.units.vacuum import doubtful_vacuum


@cache
def _validator() -> Callable[..., Any]:
    """Imported late, as a query needs no pydantic; and once, as each import statement costs time."""
    from fluidbase.inputs import validate

    return validate


class PluginCalls(UserData):
    def calculate(self, calculation: str, /, **inputs: Any) -> Any:
        """Runs a calculation. Each key takes a number in SI, or text with its unit; the result is in SI.

        >>> pipe = {"flow": "10 L/s", "diameter": "100 mm", "length": "100 m", "roughness": "0.05 mm"}
        >>> round(fb.calculate("pipe", fluid="water", temperature="20 degC", **pipe).velocity, 3)
        1.273
        """
        found = self._store.registry.calculations.named(calculation)
        with self._reader.visit:
            result = found.run(self, _validator()(found.input_model(), inputs))
        own = getattr(result, "warnings", None)
        for text in doubtful_points(inputs) + doubtful_vacuum(inputs):
            if isinstance(own, list):
                own.append(text)
            else:
                warn(text)
        return result

    def export(self, format: str, /, fluid: Any = None, **options: Any) -> Export:
        """A fluid in another tool's format, as files in memory. Options are in SI, or text with a unit.

        >>> list(fb.export("csv", "water", min_temperature="10 degC", max_temperature="90 degC").files)
        ['water.csv']
        """
        from fluidbase.inputs import validate

        exporter = self._store.registry.exporters.named(format)
        given = options if fluid is None else {"fluid": fluid, **options}
        export: Export = exporter.write(self, validate(exporter.input_model(), given))
        return export

    def add(
        self,
        kind: str,
        name: str,
        /,
        *,
        replace: bool = False,
        shadow: bool = False,
        progress: Progress | None = None,
        **figures: Any,
    ) -> Saved:
        """Stores an entry of your own from a few figures, each in SI or as text with its unit.

        Changed data needs `replace`; hiding or extending a built-in needs `shadow`.

        >>> fb.add("material", "my liner", roughness="0.02 mm").name
        'my liner'
        """
        from fluidbase.inputs import validate
        from fluidbase.records import SourceRecord

        builder = self._store.registry.builders.named(kind)
        validate(SourceRecord, {"key": name, "citation": ""}, "the name")
        inputs = validate(builder.input_model(), figures)
        dataset = builder.build(self, name, inputs, progress or (lambda done, total: None))
        return self.save(dataset, replace=replace, shadow=shadow)
