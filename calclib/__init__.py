"""Executable calculation notes for lifting and hauling machinery."""

from typing import TYPE_CHECKING, Any

from calclib.chapters import load, read_overrides, run
from calclib.errors import CalcError
from calclib.running import open_sheet
from calclib.values import quantity

if TYPE_CHECKING:
    from calclib.explore.limits import limit
    from calclib.explore.sweeps import sweep

__version__ = "1.0.0"
__all__ = ["CalcError", "limit", "load", "open_sheet", "quantity", "read_overrides", "run", "sweep"]


def __getattr__(name: str) -> Any:
    """`limit` and `sweep` are imported on first use, so that a run starts without them."""
    if name not in ("limit", "sweep"):
        raise AttributeError(f"module 'calclib' has no attribute '{name}'")
    from calclib.explore import limits, sweeps

    return {"limit": limits.limit, "sweep": sweeps.sweep}[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
