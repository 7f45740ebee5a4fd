"""Formulas by subject. They know ropes and bearings, but no particular machine.

A formula's docstring is one sentence, a blank line, and a line "name: meaning" for each argument.
"""

import pkgutil
from importlib import import_module
from types import ModuleType

from calclib.formulas import Formula


def formulas_by_module() -> dict[ModuleType, list[Formula]]:
    """Every formula of the library, under the module that defines it."""
    found = {}
    for info in pkgutil.iter_modules(__path__):
        module = import_module(f"{__name__}.{info.name}")
        formulas = [value for value in vars(module).values() if isinstance(value, Formula)]
        found[module] = [f for f in formulas if f.function.__module__ == module.__name__]
    return found
