"""Many designs at once, each judged as `Outcome` judges one."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from calclib.chapters import Chapter
from calclib.expressions import TOLERANCE
from calclib.outcome import Design, demand_and_capacity, doubtful_inputs, passes
from calclib.record import Entry, Trial, try_entry

STATUSES = ("invalid", "fail", "stale", "pass")
FAIL, STALE = 1, 2  # their places there


class Family:
    """The designs that differ from one design in some keys. All else is computed once."""

    def __init__(self, chapter: Chapter, design: Design, keys: Collection[str]) -> None:
        record = chapter.record
        self.chapter, self.design, self.keys = chapter, design, tuple(keys)
        self.ranges = {key: chapter.range_of(key) for key in keys}
        self.checks = record.checks
        self.design_checks = [key for key, check in self.checks.items() if not check.aside]

        moved = Design(design.given | dict.fromkeys(keys, np.nan), design.changed | set(keys))
        doubts = {k: doubtful_inputs(record, moved, check) for k, check in self.checks.items()}
        # The stale inputs of each check that has any, once a design is not the baseline.
        self.stale = {key: stale for key, (stale, _) in doubts.items() if stale}
        self.stale_design_checks = {k: self.stale[k] for k in self.design_checks if k in self.stale}
        self.assumed = {key: assumed for key, (_, assumed) in doubts.items() if assumed}

        self.moving = {key: {key} for key in keys}  # what moves, and with which of the keys
        self._entries: list[Entry] = []
        self._values = {key: item.si for key, item in record.inputs.items()} | design.given
        self._faults: list[Trial] = []
        for key, entry in record.entries.items():
            if key in moved.given:
                continue
            guarded = [name for guard in entry.guards for name in guard.condition.names()]
            if movers := {k for name in entry.names + guarded for k in self.moving.get(name, ())}:
                self.moving[key] = movers
                self._entries.append(entry)
            else:
                with np.errstate(all="ignore"):
                    self._faults += [t for t in try_entry(entry, self._values) if not t.met]
        # A solver takes one design at a time, and is thousands of times slower than a formula.
        self.is_slow = any(term.op == "solver" for e in self._entries for term in e.terms)

    def compute(self, arrays: Mapping[str, Any]) -> "Batch":
        """`arrays` has SI values for each key; they broadcast against each other."""
        values, trials = dict(self._values), []
        with np.errstate(all="ignore"):
            for key, allowed in self.ranges.items():
                admitted = allowed.admits(arrays[key])
                needed = allowed.describe(self.chapter.record.variable(key).unit)
                trials.append(Trial(f"{key} must be {needed}".replace("\u00a0", " "), admitted))
                values[key] = only_where(np.asarray(admitted), arrays[key])
            trials += self._faults
            for entry in self._entries:
                trials += try_entry(entry, values)
            sides = {key: demand_and_capacity(check, values) for key, check in self.checks.items()}
        shape = np.broadcast_shapes(*(np.shape(array) for array in arrays.values()))
        return Batch(self, shape, values | dict(arrays), trials, sides)


@dataclass(frozen=True)
class Batch:
    """Its arrays broadcast to `shape`. Where a design is not valid, its numbers mean nothing."""

    family: Family
    shape: tuple[int, ...]
    values: dict[str, Any]
    trials: list[Trial]  # in the order in which a single run would meet them, ranges first
    sides: dict[str, tuple[Any, Any]]  # each check's demand and capacity

    @cached_property
    def valid(self) -> Any:
        return _all([trial.met for trial in self.trials])

    @cached_property
    def faults(self) -> Any:
        """Why each design is not valid; empty where it is."""
        messages = np.full(self.shape, "", dtype=object)
        for trial in reversed(self.trials):
            if not trial.met.all():
                np.copyto(messages, np.array(trial.message, dtype=object), where=~trial.met)
        return messages

    @cached_property
    def met(self) -> dict[str, Any]:
        """Whether each check passes."""
        with np.errstate(all="ignore"):
            checks = self.family.checks
            return {key: np.asarray(passes(checks[key], *self.sides[key])) for key in checks}

    @cached_property
    def passed(self) -> Any:
        checks = self.family.design_checks
        return _all([np.bool_(bool(checks)), self.valid, *(self.met[key] for key in checks)])

    @cached_property
    def off_baseline(self) -> Any:
        """Where quoted figures have ceased to hold."""
        family, baseline = self.family, self.family.chapter.baseline
        if family.design.changed.difference(family.keys) or set(family.keys) - baseline.keys():
            return np.True_
        pairs = [(self.values[key], baseline[key]) for key in family.keys]
        return ~_all([abs(a - b) <= TOLERANCE * np.maximum(abs(a), abs(b)) for a, b in pairs])

    @cached_property
    def codes(self) -> Any:
        """The place of each design's status in STATUSES."""
        verified = ~self.off_baseline if self.family.stale_design_checks else np.True_
        return np.int8(0) + self.valid + self.passed + _all([self.passed, verified])

    def utilisation(self, key: str, out: Any = None) -> Any:
        """Demand over capacity; NaN unless both are positive."""
        demand, capacity = self.sides[key]
        with np.errstate(all="ignore"):
            share = np.asarray(np.divide(demand, capacity, out))
        if not (np.min(demand) > 0 and np.min(capacity) > 0):
            np.copyto(share, np.nan, where=~_all([demand > 0, capacity > 0]))
        return share

    @cached_property
    def governing(self) -> Any:
        """The place in `design_checks` of `Outcome.governing`; -1 where there is none."""
        family = self.family
        found = np.full(self.shape, -1, dtype=np.int32)
        top_rank, top_share = np.full(self.shape, -1, dtype=np.int8), np.zeros(self.shape)
        for place, key in enumerate(family.design_checks):
            judged = ~self.off_baseline if key in family.stale else True
            rank = np.where(self.met[key], judged & (not family.checks[key].identity), np.int8(2))
            share = np.fmax(self.utilisation(key), 0)
            leads = (rank > top_rank) | (rank == top_rank) & (share > top_share)
            for array, value in ((found, place), (top_rank, rank), (top_share, share)):
                np.copyto(array, value, where=leads)
        return np.where(self.valid, found, -1)


def only_where(mask: Any, numbers: Any) -> Any:
    return numbers if mask.all() else np.where(mask, numbers, np.nan)


def _all(masks: list[Any]) -> Any:
    """Most masks are true throughout, and leaving those out keeps the answer small."""
    found = np.True_
    for mask in map(np.asarray, masks):
        if not mask.all():
            found = mask if found is np.True_ else found & mask
    return found
