"""A grid of designs."""

import math
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from calclib.base.errors import CalcError, unknown
from calclib.base.files import replacing
from calclib.base.units import Quantity
from calclib.chapter.chapters import Chapter, load
from calclib.core.outcome import Design
from calclib.explore.batch import FAIL, STALE, STATUSES, Batch, Family
from calclib.explore.grid import blocks, is_axis, names_at, read_axes, refuse_above
from calclib.progress import progress

BLOCK_NUMBERS = 6_000_000  # computed together: few enough to stay in the processor's cache
SLOW_BLOCK = 128  # designs, if a solver must take them one by one
MOST_IN_FILE = 2**20 - 1  # the rows of a spreadsheet, less the header
MOST_NUMBERS = 250_000_000  # in the answer of one call of `arrays`: 2 GB
PLOTS = (".png", ".svg", ".pdf")


def sweep(chapter: str | Path | Chapter, /, **values: Any) -> "Sweep":
    """A grid over the keys that are given as 'START:STOP:COUNT', as a list or as an array.

    Any other key is set, as in `run`: sweep("hook-block", rated_mass="10 t:20 t:101", rope_falls=8)
    """
    loaded = load(chapter)
    values = {loaded.record.key_of(key): value for key, value in values.items()}
    axes = read_axes(loaded, {key: value for key, value in values.items() if is_axis(value)})
    design = loaded.read_design({key: value for key, value in values.items() if key not in axes})
    return Sweep(loaded, design, axes)


def _empty(shapes: Mapping[str, Any]) -> dict[str, Any]:
    """Arrays cut from one piece of memory, which the system hands over faster than many."""
    ends = np.cumsum([shape.prod() for shape in shapes.values()], dtype=int)
    pieces = np.split(np.empty(ends.max(initial=0)), ends[:-1])
    return {key: piece.reshape(shapes[key]) for key, piece in zip(shapes, pieces, strict=False)}


class Sweep:
    """Each array has one axis for each varied key, and is computed when it is asked for."""

    def __init__(self, chapter: Chapter, design: Design, axes: Mapping[str, Any]) -> None:
        self.family, self._axes = Family(chapter, design, axes), dict(axes)
        self._record = chapter.record
        self._known_codes: Any = None
        self._is_verified = False  # whether those tell a bare pass from a stale one
        self._stale: dict[str, tuple[str, ...]] = {}
        self.shape = tuple(map(len, axes.values()))
        self.size = math.prod(self.shape)

    @property
    def axes(self) -> dict[str, Any]:
        """The values of each varied key, as pint quantities; for a choice, its names."""
        units = {key: self._record.variable(key).unit for key in self._axes}
        return {key: self._shown(key, self._axes[key] / u.factor) for key, u in units.items()}

    def _shown(self, key: str, array: Any) -> Any:
        if names := self._record.names_of(key):
            return names_at(names, array)
        return Quantity(array, self._record.variable(key).unit.text)

    @property
    def valid(self) -> Any:
        """False where `run` would refuse the design."""
        return self._codes >= FAIL

    @property
    def passed(self) -> Any:
        """As a run's `passed`; see `status` or `stale` for what could not be verified."""
        return self._codes >= STALE

    @property
    def status(self) -> Any:
        """pass, stale (passes, with checks not verified), fail or invalid."""
        return np.array(STATUSES, dtype=object)[self._verified_codes]

    @property
    def counts(self) -> dict[str, int]:
        """How many designs have each status."""
        codes = self._verified_codes
        return {s: int(np.count_nonzero(codes == code)) for code, s in enumerate(STATUSES)}

    @property
    def stale(self) -> dict[str, tuple[str, ...]]:
        """The design checks that are not verified in some designs, each with the figures why."""
        self._verified_codes  # noqa: B018 (found in the same pass)
        return self._stale

    @property
    def warnings(self) -> list[str]:
        """Those of all its designs, and those of the source's own if that is among them."""
        family, found = self.family, [*self.family.design.warnings, *self.family.warnings]
        baseline = family.chapter.baseline
        nearest = {
            key: axis[np.abs(axis - baseline.get(key, 0)).argmin()]
            for key, axis in self._axes.items()
        }
        design = family.chapter.design(family.design.given | nearest)
        own = family.chapter.compute(design).warnings if design.trusted else []
        return found + [f"in the source's own design, {x}" for x in own if x not in found]

    @cached_property
    def governing(self) -> Any:
        """The key of each design's governing check; None where the design is invalid."""
        return np.array([*self.family.design_checks, None], dtype=object)[self.governing_places]

    @property
    def first_fault(self) -> str:
        """Why the first invalid design is so; empty if all are valid."""
        place = np.unravel_index(self.valid.argmin(), self.shape)
        point = {key: axis[[i]] for (key, axis), i in zip(self._axes.items(), place, strict=True)}
        return self.family.compute(point).faults.flat[0]

    def __getitem__(self, key: str) -> Any:
        """An input or a result as a pint quantity, or a check's utilisation."""
        array = self.arrays(key)[key]
        return array if key in self.family.checks else self._shown(key, array)

    def arrays(self, *keys: str) -> dict[str, Any]:
        """Results in their own units and utilisations, in one pass; with no keys, all of them.

        They are NaN where a design is invalid, and read-only.
        """
        family, record = self.family, self._record
        keys = keys or (*record.steps, *family.checks)
        known = [*record.inputs, *record.steps, *family.checks]
        for key in set(keys).difference(known):
            raise CalcError(unknown("key", key, known))
        if self.size * len(keys) > MOST_NUMBERS:
            raise CalcError(f"{len(keys)} arrays of this grid would not fit in 2 GB; name fewer")
        # Each is kept only along the axes that move it.
        along = {key: tuple(k in family.movers(key) for k in self._axes) for key in keys}
        found = _empty({key: np.where(along[key], self.shape, 1) for key in keys})
        self._fill(found, along)
        if self._codes.min() < FAIL:
            invalid = ~self.valid
            for key, array in found.items():
                found[key] = array if all(along[key]) else np.broadcast_to(array, self.shape).copy()
                found[key][invalid] = np.nan
        return {key: np.broadcast_to(array, self.shape) for key, array in found.items()}

    def plot(self) -> Any:
        """A matplotlib figure: utilisation curves over one key, or a map over two."""
        from calclib.explore import plots

        refuse_above(self.size, MOST_IN_FILE, "a plot")
        if len(self.shape) > 2:
            raise CalcError(f"a plot shows one or two varied keys, not {len(self.shape)}; use CSV")
        for key, values in self._axes.items():
            if values.min() == values.max():
                raise CalcError(f"{key}: a plot needs at least two values")
        axes = {key: np.unique(values) for key, values in self._axes.items()}
        in_order = all(np.array_equal(axes[key], self._axes[key]) for key in axes)
        ordered = self if in_order else Sweep(self.family.chapter, self.family.design, axes)
        return plots.titled(ordered)

    def save(self, path: str | Path) -> None:
        """Write a .csv with a row for each design, or the plot as .png, .svg or .pdf."""
        from calclib.explore.rows import write_csv

        suffix = Path(path).suffix.lower()
        if suffix not in (".csv", *PLOTS):
            raise CalcError(f"'{path}' must end in .csv, or for a plot in {', '.join(PLOTS)}")
        refuse_above(self.size, MOST_IN_FILE, "a file")
        if self.family.chapter.reads(Path(path)):
            raise CalcError(f"{path} is one of the chapter's own tables; give another name")
        with replacing(Path(path)) as draft:
            if suffix == ".csv":
                write_csv(
                    self.family, (batch for _, batch in self._batches(2**12, verify=True)), draft
                )
            else:
                self.plot().savefig(draft, dpi=190, facecolor="white")

    def __repr__(self) -> str:
        return f"<{self.family.chapter.name}: {self.size} designs over {', '.join(self._axes)}>"

    @property
    def _codes(self) -> Any:
        if self._known_codes is None:
            for _ in self._batches():
                pass
        return self._known_codes

    @property
    def _verified_codes(self) -> Any:
        if not self._is_verified:
            for _ in self._batches(verify=True):
                pass
        return self._known_codes

    @cached_property
    def governing_places(self) -> Any:
        """As `governing`, by the place in `family.design_checks`; -1 for none."""
        places = np.empty(self.shape, dtype=np.int32)
        for box, batch in self._batches(verify=True):
            places[box] = batch.governing
        return places

    def _fill(self, found: Mapping[str, Any], along: Mapping[str, tuple[bool, ...]]) -> None:
        family = self.family
        steps = [key for key in found if key not in family.checks]
        factors = {key: self._record.variable(key).unit.factor for key in steps}
        hosts = family.hosts(found)
        # A host overwrites its slot, so it comes after all others that read that slot.
        order = sorted(found, key=lambda key: key in factors and key in hosts.values())
        for box, batch in self._batches(into={slot: found[key] for slot, key in hosts.items()}):
            is_new = {
                moves: all(m or not cut.start for cut, m in zip(box, moves, strict=True))
                for moves in set(along.values())
            }
            for key in (key for key in order if is_new[along[key]]):
                out = found[key][box]
                if key not in factors:
                    batch.utilisation(key, out=out)
                elif factors[key] != 1 or not np.may_share_memory(batch.value(key), out):
                    np.divide(batch.value(key), factors[key], out)

    def _batches(
        self, most: int = 2**18, into: Mapping[int, Any] | None = None, verify: bool = False
    ) -> Iterator[tuple[tuple[slice, ...], Batch]]:
        """One pass, in which each batch overwrites the last. It leaves the verdicts known.

        `into` has arrays of the grid's shape, in which those slots may be computed.
        """
        codes, done = np.empty(self.shape, dtype=np.int8), 0
        family, batch = self.family.within(self._axes), None
        movers = [family.program.movers[slot] for slot, _, _ in family.program.calls]
        widest = max(movers.count(frozenset(self._axes)), 1)
        size = SLOW_BLOCK if family.is_slow else min(BLOCK_NUMBERS // widest, most)
        with progress() as report:
            for box in blocks(self.shape, size):
                parts = [axis[cut] for axis, cut in zip(self._axes.values(), box, strict=True)]
                arrays = dict(zip(self._axes, np.ix_(*parts), strict=True))
                places = {slot: array[box] for slot, array in (into or {}).items()}
                batch = family.compute(arrays, batch, places)
                codes[box] = batch.codes if verify else batch.rough_codes
                for check, keys in batch.stale(batch.codes >= STALE).items() if verify else ():
                    self._stale[check] = tuple(dict.fromkeys(self._stale.get(check, ()) + keys))
                yield box, batch
                done += codes[box].size
                report(f"{100 * done // self.size} % of {self.size} designs")
        if verify or not self._is_verified:
            self._known_codes, self._is_verified = codes, verify
