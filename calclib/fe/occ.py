"""`netgen.occ`, imported on first use, so that a page can load a geometry module without it."""

from importlib import import_module
from typing import Any


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    return getattr(import_module("netgen.occ"), name)
