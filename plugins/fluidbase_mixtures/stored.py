"""The package's own data files. They are read directly, so that a bound mixture needs no database."""

import json
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent / "data"


@cache
def read(name: str) -> Any:
    """The JSON file of that name, or None. Callers share the result, and must not change it."""
    path = FOLDER / f"{name}.json"
    return json.loads(path.read_text(encoding="utf-8")) if path.is_file() else None


@cache
def names_in(folder: str) -> frozenset[str]:
    return frozenset(path.stem for path in (FOLDER / folder).glob("*.json"))
