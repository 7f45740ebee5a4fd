"""Executable calculation notes for lifting and hauling machinery."""

from calclib.chapters import load, run
from calclib.errors import CalcError
from calclib.running import open_sheet
from calclib.values import quantity

__version__ = "1.0.0"
__all__ = ["CalcError", "load", "open_sheet", "quantity", "run"]
