"""Text files as editors and spreadsheets save them."""

import codecs
import gc
import json
import os
import re
import tomllib
from pathlib import Path
from typing import Any

from fluidbase.errors import InputError

MAX_FILE_BYTES = 100_000_000
# How deep the tables and lists of a document may lie within each other.
MAX_NESTING = 50
_CONTAINERS = dict, list

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: str | os.PathLike[str], limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = b"" if os.fstat(file.fileno()).st_size > limit else file.read(limit + 1)
            if len(data) > limit or os.fstat(file.fileno()).st_size > limit:
                raise InputError(f"{path} is larger than the limit of {limit // 10**6} MB")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    return data


def decode_text(data: bytes, name: str = "the file") -> str:
    """UTF-8, UTF-16 or cp1252, with or without a byte-order mark, with plain line ends."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    head = data[:200]
    if not encodings and head.count(0) > len(head) / 4:
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            # Read as cp1252, the sound UTF-8 around a stray byte would be garbled without a sign.
            if encoding == "utf-8" and re.search(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}", data):
                line = data.count(b"\n", 0, error.start) + 1
                raise InputError(f"{name} mixes UTF-8 with another encoding, in line {line}") from None
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{name} is not text in UTF-8, UTF-16 or cp1252; save it as UTF-8")


def parse_document(data: bytes, name: str, called: str = "") -> dict[str, Any]:
    """A TOML or JSON table. Messages speak of the file by its `name`, or as it is `called`."""
    is_json, name = name.lower().endswith(".json"), called or name
    text = decode_text(data, name)
    syntax = "JSON" if is_json or text.lstrip().startswith("{") else "TOML"
    try:
        document = json.loads(text, object_pairs_hook=_unique) if syntax == "JSON" else tomllib.loads(text)
    except ValueError as error:
        raise InputError(f"{name} is not valid {syntax}: {error}") from None
    except RecursionError:
        raise InputError(f"{name} is nested deeper than the limit of {MAX_NESTING} levels") from None
    if not isinstance(document, dict):
        raise InputError(f"{name} must hold a table of keys and values")
    level: list[Any] = [document]
    for _ in range(MAX_NESTING):
        level = gc.get_referents(*level)  # the items of each list and table, quicker than by a loop
    if any(isinstance(item, _CONTAINERS) for item in level):
        raise InputError(f"{name} is nested deeper than the limit of {MAX_NESTING} levels")
    return document


def read_document(path: str | os.PathLike[str]) -> dict[str, Any]:
    return parse_document(read_bytes(path), Path(path).name)


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        keys = sorted(key for key, _ in pairs)
        twice = next(key for index, key in enumerate(keys[1:]) if key == keys[index])
        raise ValueError(f"the key {twice!r} stands twice")
    return table
