"""The values of one key for which every design check passes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from calclib.base.errors import CalcError
from calclib.base.rounding import INPUT_DIGITS, rounded, value_text
from calclib.base.units import Unit
from calclib.chapter.chapters import Chapter, load
from calclib.core.outcome import Design, unverified
from calclib.core.record import Record, Requirement
from calclib.explore.batch import STATUSES, Family
from calclib.explore.search import Search
from calclib.explore.spans import FULL_DIGITS as FULL_DIGITS
from calclib.explore.spans import MOST_RANGES as MOST_RANGES
from calclib.explore.spans import SHOWN_DIGITS as SHOWN_DIGITS
from calclib.explore.spans import End, Span, as_run, samples_in, spans_of, verified_part
from calclib.progress import progress


@dataclass(frozen=True)
class Limit:
    chapter: str
    key: str
    unit: Unit
    present: float  # in the key's unit
    present_status: str  # pass, stale, fail or invalid
    ranges: tuple[Span, ...]  # all that pass, the nearest to the present value first
    blocking: tuple[str, ...]  # checks that fail at every value
    conflicting: dict[str, tuple[Span, ...]]  # checks that pass on their own, but never together
    without_blocking: tuple[Span, ...]  # where the rest pass, if some checks block
    stale: dict[str, tuple[str, ...]]  # checks that could not be judged, and their quoted inputs
    has_effect: bool  # some design check depends on the key
    warnings: tuple[str, ...] = ()
    verified: Span | None = None  # of a nearest range with stale checks, the part with none

    @property
    def passed(self) -> bool:
        """Some value passes."""
        return bool(self.ranges)

    @property
    def lower(self) -> End | None:
        """The lower end of the nearest range, if a check sets it."""
        return self.ranges[0].lower if self.ranges and self.ranges[0].lower.check else None

    @property
    def upper(self) -> End | None:
        return self.ranges[0].upper if self.ranges and self.ranges[0].upper.check else None

    @property
    def present_text(self) -> str:
        return value_text(self.present * self.unit.factor, self.unit, INPUT_DIGITS)

    @property
    def verdict(self) -> str:
        """In words. With a stale check it is never a bare pass."""
        if not self.ranges:
            return f"passes for no value of {self.key}"
        elsewhere = " and elsewhere" if len(self.ranges) > 1 else ""
        return (
            f"passes for {self.key} {self.ranges[0].text}{elsewhere}{unverified(len(self.stale))}"
        )

    def to_json(self) -> dict[str, Any]:
        def spans(found: Sequence[Span]) -> list[dict[str, Any]]:
            return [span.to_json() for span in found]

        return {
            "key": self.key,
            "unit": self.unit.text,
            "lower": self.lower.to_json() if self.lower else None,
            "upper": self.upper.to_json() if self.upper else None,
            "chapter": self.chapter,
            "passed": self.passed,
            "verdict": self.verdict.replace("\u00a0", " "),
            "present": {"value": self.present, "status": self.present_status},
            "ranges": spans(self.ranges),
            "blocking": list(self.blocking),
            "conflicting": {key: spans(found) for key, found in self.conflicting.items()},
            "without_blocking": spans(self.without_blocking),
            "stale": list(self.stale),
            "verified": self.verified.to_json() if self.verified else None,
            "warnings": [text.replace("\u00a0", " ") for text in self.warnings],
        }

    def __repr__(self) -> str:
        return f"<{self.chapter} {self.verdict}>".replace("\u00a0", " ")


def limit(chapter: str | Path | Chapter, key: str, /, **overrides: Any) -> Limit:
    """The range of one key that passes: limit("hook-block", "rated_mass")."""
    loaded = load(chapter)
    return find_limit(loaded, loaded.read_design(overrides), key)


def find_limit(chapter: Chapter, design: Design, key: str) -> Limit:
    key = chapter.record.key_of(key)
    if chapter.record.names_of(key):
        raise CalcError(f"{key} is a choice, which has no limit; sweep it over its names")
    family = Family(chapter, design, [key])
    if not family.design_checks:
        raise CalcError(f"{chapter.name} has no design checks, so nothing limits {key}")
    present = float(np.nan_to_num(chapter.record.compute_many(design.given)[0][key], posinf=0))
    with progress() as report:
        needed = Family(chapter, design, [key], _behind_the_verdict(chapter.record, family.moved))
        return _limit(Search(needed, present, report), family)


def _behind_the_verdict(record: Record, design: Design) -> Record:
    """A step that cannot be computed limits nothing, unless a check or a requirement reads it."""
    wanted = {k for k, e in record.entries.items() if isinstance(e, Requirement)}
    wanted |= {key for key, check in record.checks.items() if not check.aside}
    for key, entry in reversed(record.entries.items()):
        wanted.update(entry.names if key in wanted and key not in design.given else ())
    kept = wanted | design.given.keys()
    return Record(record.inputs, {key: e for key, e in record.entries.items() if key in kept})


def _limit(search: Search, whole: Family) -> Limit:
    family, key, present = search.family, search.key, search.present
    chapter, checks = family.chapter, family.design_checks
    shown_in = chapter.record.variable(key).unit
    ranges, refused = spans_of(search, checks), ""
    if ranges and len(whole.guards) > len(family.guards):
        ranges, causes = zip(*(as_run(span, search, whole) for span in ranges), strict=True)
        refused = next(filter(None, causes), "")
    gaps = [f"a run refuses some of these values, which fail no check ({refused})"]
    blocking: list[str] = []
    conflicting: list[str] = []
    rest: tuple[Span, ...] = ()
    if not ranges:
        if not search.ever_passes([]):
            # It is impossible whatever the key is, and a run's message says why.
            chapter.compute(family.design)
        blocking = [check for check in checks if not search.ever_passes([check])]
        others = [check for check in checks if check not in blocking]
        rest = spans_of(search, others) if others else ()
        conflicting = [] if rest else _conflict(search, others)
    stale = _stale_within(search, ranges or rest)
    return Limit(
        chapter.name,
        key,
        shown_in,
        rounded(present / shown_in.factor, 15),
        STATUSES[whole.compute({key: present}).codes],
        ranges,
        tuple(blocking),
        {check: spans_of(search, [check]) for check in conflicting},
        rest,
        stale,
        any(map(family.movers, checks)),
        (*whole.design.warnings, *whole.warnings, *(gaps if refused else ())),
        verified_part(search, ranges[0]) if ranges and stale else None,
    )


def _stale_within(search: Search, spans: Sequence[Span]) -> dict[str, tuple[str, ...]]:
    """The checks that are not verified somewhere in the nearest range, or else at present."""
    x = samples_in(search, spans[0]) if spans else np.array([search.present])
    batch = search.family.compute({search.key: x})
    return batch.stale(batch.valid)


def _conflict(search: Search, checks: list[str]) -> list[str]:
    """Of checks that never pass together, a set from which none can be spared."""
    for spared in list(checks):
        others = [check for check in checks if check != spared]
        if not search.ever_passes(others):
            checks = others
    return checks
