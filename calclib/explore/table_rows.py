"""The values of one key that hit a table's rows, where a look-up takes nothing between them."""

from typing import Any

import numpy as np

from calclib.core.operations import TOLERANCE
from calclib.explore.batch import Family

HALVINGS = 45
BESIDE = 1e-6  # relatively; this far from a row, no look-up takes it for that row


def rows_along(family: Family, x: Any) -> Any:
    """Between the rising samples `x`, the valid values that have no valid neighbour."""
    (key,) = family.keys
    found = [_crossings(family, slot, figures, x) for slot, figures in _sought(family).items()]
    values = np.unique([float(f"{value:.12g}") for part in found for value in part])
    if not values.size:
        return values
    tried = np.outer([1, 1 - BESIDE, 1 + BESIDE], values)
    at, below, above = np.broadcast_to(family.compute({key: tried}).valid, tried.shape)
    return values[at & ~below & ~above]


def _sought(family: Family) -> dict[int, Any]:
    """For each moving argument of a look-up, by its slot: the figures that it must equal."""
    program, found = family.program, dict[int, Any]()
    for _, _, arguments in program.calls:
        if isinstance(op := program.constants[arguments[0]], str) and op == "row":
            rows = program.constants[arguments[1]]
            for slot, lows, highs in zip(arguments[2:], rows.lows.T, rows.highs.T, strict=True):
                is_exact = np.isclose(lows, highs, rtol=4 * TOLERANCE, atol=1e-290)
                if program.movers[slot] and is_exact.any():
                    figures = (lows[is_exact] + highs[is_exact]) / 2
                    found[slot] = np.union1d(found.get(slot, []), figures)
    return found


def _crossings(family: Family, slot: int, figures: Any, x: Any) -> Any:
    def at(values: Any) -> Any:
        return family.compute({family.keys[0]: values}).slots[slot]

    sides = np.sign(at(x) - figures[:, None])
    row, cell = np.nonzero((sides[:, :-1] * sides[:, 1:] <= 0) & (sides[:, :-1] != sides[:, 1:]))
    low, high = x[cell], x[cell + 1]
    for _ in range(HALVINGS if row.size else 0):
        middle = (low + high) / 2
        is_before = np.sign(at(middle) - figures[row]) == sides[row, cell]
        low, high = np.where(is_before, middle, low), np.where(is_before, high, middle)
    return low
