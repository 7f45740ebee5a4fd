"""Where, along one key, a set of checks passes.

Nothing is taken to be monotonic or smooth. A wide grid is cut finer wherever a check or a guard
changes its verdict, or turns back while heading for such a change. Each is watched on its own,
so a window between two checks is found however narrow it is.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from calclib.explore.batch import Family
from calclib.explore.table_rows import rows_along

DECADES = 9  # searched on either side of the present value
RESOLUTION = 1e-12  # relative width at which a cell is cut no further
NOISE = 1e-10  # a relative change of a margin that rounding could explain
MOST_ROUNDS = 60
MOST_SAMPLES = 40_000  # beyond these a margin is noise, so only the ends of ranges are refined


class Search:
    """Samples along the family's one key, in rising order; `passing` adds those it needs."""

    def __init__(self, family: Family, present: float, report: Callable[[str], None]) -> None:
        self.family, self.present, self._report = family, present, report
        (self.key,) = family.keys
        self.range = family.ranges[self.key]
        # First samples, parts into which a cell is cut, and cells cut in one round.
        count, self._parts, self._cells = (81, 2, 12) if family.is_slow else (3001, 8, 500)
        scale = abs(present) or family.chapter.record.variable(self.key).unit.factor
        # Densest around the present value: 0.2 % apart there, and 10 % at the far ends.
        sizes = scale * 10 ** (DECADES * np.sinh(np.linspace(-4.5, 4.5, count)) / np.sinh(4.5))
        edges = [b * side for _, b in self.range.bounds for side in (1 - 1e-8, 1, 1 + 1e-8)]
        self.x = self._usable(np.concatenate([-sizes, sizes, [0, present], edges]))
        self.table_rows = self._usable(rows_along(family, self.x))
        self.x = np.union1d(self.x, self.table_rows)
        self.met, self._margins, self._noise = self._sample(self.x)

    def passing(self, checks: Sequence[str]) -> Any:
        """For each of the samples `x`, whether it is valid and passes these checks."""
        rows = self._rows(checks)
        for _ in range(MOST_ROUNDS):
            self._report(f"{len(self.x)} values of {self.key} tried")
            fresh = np.setdiff1d(self._cuts(rows), self.x)
            if not fresh.size:
                break
            x = np.concatenate([self.x, fresh])
            order = np.argsort(x)
            known = (self.met, self._margins, self._noise)
            self.x = x[order]
            self.met, self._margins, self._noise = (
                np.hstack(pair)[:, order] for pair in zip(known, self._sample(fresh), strict=True)
            )
        return self.met[rows].all(axis=0)

    def ever_passes(self, checks: Sequence[str]) -> bool:
        return bool(self.met[self._rows(checks)].all(axis=0).any() or self.passing(checks).any())

    def _rows(self, checks: Sequence[str]) -> list[int]:
        """The design checks come first; the rows after them say whether a design is valid."""
        keys = self.family.design_checks
        return [*map(keys.index, checks), *range(len(keys), len(self.met))]

    def _usable(self, x: Any) -> Any:
        return np.unique(np.rint(x) if self.range.whole else x) + 0.0  # no negative zero

    def _sample(self, x: Any) -> tuple[Any, Any, Any]:
        family, batch = self.family, self.family.compute({self.key: x})
        tests = [*map(family.tests.__getitem__, family.design_checks), *family.guards]
        rows = [[batch.slots[slot] for slot in (t.met, *t.sides)] for t in tests if t.sides]
        rows.append([batch.valid, np.nan, np.nan])
        met, lesser, greater = (
            np.array([np.broadcast_to(cell, x.shape) for cell in column])
            for column in zip(*rows, strict=True)
        )
        with np.errstate(all="ignore"):
            return met, greater - lesser, NOISE * (abs(lesser) + abs(greater))

    def _cuts(self, rows: list[int]) -> Any:
        """New samples, within the cells in which the verdict could change."""
        met, low, high = self.met[rows], self.x[:-1], self.x[1:]
        with np.errstate(all="ignore"):
            distance = np.where(met, 1, -1) * self._margins[rows]
            before, here, after = distance[:, :-2], distance[:, 1:-1], distance[:, 2:]
            dips = (here <= np.minimum(before, after)) & (
                np.maximum(before, after) - here > self._noise[rows, 1:-1]
            )
        flips = met[:, :-1] != met[:, 1:]
        dips = np.pad(dips, ((0, 0), (1, 1)))
        unsure = flips | dips[:, :-1] | dips[:, 1:]
        # A guard that may hold within a cell leaves open whether the cell is valid.
        unsure[-1] |= (unsure & ~met[:, :-1])[:-1].any(axis=0)
        lost = (~met[:, :-1] & ~unsure).any(axis=0)  # something fails right across the cell
        least = 1 if self.range.whole else RESOLUTION * np.maximum(abs(low), abs(high))
        wide = (high - low > least) & (low != 0) & (high != 0)
        cells = np.flatnonzero(unsure.any(axis=0) & ~lost & wide)
        # The teeth of a stepped result are endless, so ends and near cells are served first.
        is_end = np.diff(met.all(axis=0))[cells]
        if len(self.x) > MOST_SAMPLES:
            cells, is_end = cells[is_end], is_end[is_end]
        cells = cells[np.lexsort((abs(low[cells] - self.present), ~is_end))][: self._cells]
        return self._usable(np.linspace(low[cells], high[cells], self._parts + 1)[1:-1])
