"""What all records share."""

import json
import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from typing import Annotated, Any

from pydantic import AfterValidator, Field, JsonValue, ValidatorFunctionWrapHandler, WrapValidator

from fluidbase.basics.names import MAX_NAME_LENGTH, fold
from fluidbase.inputs import Inputs

_NOT_TEXT = re.compile("[\0\ud800-\udfff]")
# With fewer brackets than this, pydantic's own limit on nesting cannot be reached.
_SURELY_NOT_TOO_DEEP = 100
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def _storable(text: str) -> str:
    if "\0" in text or (not text.isascii() and _NOT_TEXT.search(text)):
        raise ValueError("holds a character that is not text")
    return text


@lru_cache(maxsize=1024)  # kinds, sources and properties recur thousands of times in a seed
def _nameable(name: str) -> str:
    if not name.isascii():  # pasted from a data sheet, it may hold no-break spaces and loose accents
        name = re.sub(r"[^\S\x00-\x1f\x85]", " ", unicodedata.normalize("NFC", name))
    if not fold(name) or not name.isprintable():
        raise ValueError(f"{name!r} is no name: it needs a letter or digit, and no control character")
    return name.strip()


Text = Annotated[str, Field(max_length=10_000), AfterValidator(_storable)]
Name = Annotated[str, Field(max_length=MAX_NAME_LENGTH), AfterValidator(_nameable)]


def _plain_json(options: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """pydantic calls Python for each value of a `JsonValue`, so it sees only what fails a round trip."""
    with suppress(TypeError, ValueError, RecursionError):
        text = _encode(options)
        is_shallow = text.count("[") + text.count("{") < _SURELY_NOT_TOO_DEEP
        if (
            type(options) is dict
            and is_shallow
            and "\\u0000" not in text
            and (copy := json.loads(text)) == options
        ):
            _storable(text)
            return copy
    checked = validate(options)
    _storable(_encode(checked).replace("\\u0000", "\0"))
    return checked


Options = Annotated[dict[str, JsonValue], WrapValidator(_plain_json)]
# A number in SI, or text with its unit, kept as written.
Written = float | Text


class SourceRecord(Inputs):
    """A publication, library or data sheet that facts come from."""

    key: Name = Field(description="The short name by which facts and users pick it")
    citation: Text = Field(description="The full reference, which answers show")


class Cited(Inputs):
    """A fact, with the key of its source (by default the dataset's) and its place there."""

    source: Name | None = Field(None, description="The key of its source; by default the dataset's")
    place: Text = Field("", description="Where it stands in the source, such as a table's number")
    note: Text = Field("", description="A remark that goes with the fact")
    withheld: Text | None = Field(None, description="Why this is stored but kept out of answers")
