"""Finds the compiled kernel. FLUIDBASE_KERNEL=numpy leaves it unused."""

import os
from importlib import import_module
from typing import Any


def compiled_module(name: str) -> Any:
    """An optional extension module; None if it was not built, or if the user has turned compiled code off."""
    if os.environ.get("FLUIDBASE_KERNEL", "").lower() == "numpy":
        return None
    try:
        return import_module(name)
    except ImportError:
        return None


COMPILED = compiled_module("fluidbase.kernel._compiled")
KERNEL_IN_USE = "compiled kernel" if COMPILED else "NumPy kernel"
