"""A range of one key's values that pass, with what sets each end."""

from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Any

import numpy as np

from calclib.base.rounding import DIGITS, INPUT_DIGITS, rounded, value_text
from calclib.base.units import Quantity, Unit
from calclib.core.operations import compare
from calclib.explore.batch import STALE, Family
from calclib.explore.search import RESOLUTION, Search
from calclib.explore.table_rows import rows_along

SHOWN_DIGITS = 5
MOST_RANGES = 50
FULL_DIGITS = 9  # a check's own tolerance leaves no meaning in more


@dataclass(frozen=True)
class End:
    """The last value that passes, and what stops the next."""

    value: float  # in the key's unit
    unit: Unit
    text: str  # rounded towards the passing side
    cause: str  # check, range, invalid, or search (nothing stops it as far as was searched)
    check: str | None
    reason: str
    stale: bool = False  # the check rests on a figure quoted for other inputs
    assumed: tuple[str, ...] = ()  # inputs behind the check that the source does not give

    @property
    def quantity(self) -> Any:
        return Quantity(self.value, self.unit.text)

    def to_json(self) -> dict[str, Any]:
        fields = ("value", "check", "cause", "reason", "stale")
        return {name: getattr(self, name) for name in fields} | {"assumed": list(self.assumed)}


@dataclass(frozen=True)
class Span:
    lower: End
    upper: End
    gaps: bool  # a run refuses some values within it
    rows: tuple[float, ...] = ()  # if a run takes only a table's rows: those, in the key's unit

    @property
    def ends(self) -> tuple[End, End]:
        return self.lower, self.upper

    @property
    def is_rows(self) -> bool:
        """Whether it holds nothing but a table's rows."""
        return bool(self.rows) and np.allclose(
            [end.value for end in self.ends], [self.rows[0], self.rows[-1]], 1e-7, 0
        )

    @property
    def rows_text(self) -> str:
        shown_in = self.lower.unit
        return ", ".join(value_text(x * shown_in.factor, shown_in, INPUT_DIGITS) for x in self.rows)

    @property
    def text(self) -> str:
        """'up to 17 821 kg'. An end that only repeats the key's own range goes unsaid."""
        low, high = (end.text if end.cause in ("check", "invalid") else "" for end in self.ends)
        if self.lower.value == self.upper.value:
            return f"at {self.lower.text}"
        if self.is_rows:
            return f"at {self.rows_text}"
        if low and high:
            words = f"from {low} to {high}"
        else:
            words = f"from {low} up" if low else f"up to {high}" if high else "at any allowed value"
        return f"{words} (where the design is possible)" if self.gaps else words

    def to_json(self) -> dict[str, Any]:
        ends = {"lower": self.lower.to_json(), "upper": self.upper.to_json()}
        return ends | {"gaps": self.gaps, "rows": list(self.rows)}


def _runs(mask: Any) -> list[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return [(first, after - 1) for first, after in edges.reshape(-1, 2)]


def spans_of(search: Search, checks: list[str]) -> tuple[Span, ...]:
    """Where these checks pass, the nearest to the present value first."""
    passing, x, valid = search.passing(checks), search.x, search.met[-1]
    gaps = np.zeros_like(valid)
    # That 7 rope falls are impossible does not part 6 from 8, and so with a table's rows.
    if search.range.whole or search.table_rows.size:
        gaps = ~valid & np.maximum.accumulate(valid) & np.maximum.accumulate(valid[::-1])[::-1]
    skipped, x, passing = x[gaps], x[~gaps], passing[~gaps]
    runs = _runs(passing)
    runs.sort(key=lambda run: max(x[run[0]] - search.present, search.present - x[run[1]], 0))
    rows, factor = search.table_rows, search.family.record.variable(search.key).unit.factor
    return tuple(
        Span(
            _end(search, checks, x, first, last, -1),
            _end(search, checks, x, last, first, 1),
            bool(((x[first] < skipped) & (skipped < x[last])).any()),
            tuple(rounded(row / factor, 12) for row in rows if x[first] <= row <= x[last]),
        )
        for first, last in runs[:MOST_RANGES]
    )


def _end(search: Search, checks: list[str], x: Any, place: int, other: int, outward: int) -> End:
    """The end of a range at the sample x[place]; its other end is at x[other]."""
    family, key = search.family, search.key
    shown_in = family.chapter.record.variable(key).unit
    edge, far = (float(x[i]) / shown_in.factor for i in (place, other))

    def inside(least_digits: int) -> tuple[float, int]:
        """Rounded inwards, with as many more digits as it needs to pass when it is typed."""
        for digits in range(least_digits, 17):
            inwards = Context(digits, ROUND_FLOOR if outward > 0 else ROUND_CEILING)
            for number in (rounded(edge, digits), float(inwards.plus(Decimal(edge)))):
                slack = RESOLUTION * abs(edge)  # a round bound may lie in the last cell
                if min(edge, far) - slack <= number <= max(edge, far) + slack:
                    batch = family.compute({key: number * shown_in.factor})
                    if batch.valid and all(map(batch.met, checks)):
                        return number, digits
        return edge, 17

    places = len(f"{abs(edge):.0f}")  # 154 037 kg is no longer than 154 030 kg
    shown, digits = inside(
        15 if search.range.whole else np.clip(places, SHOWN_DIGITS, INPUT_DIGITS)
    )
    text = value_text(shown * shown_in.factor, shown_in, digits)
    value = edge if search.range.whole else inside(FULL_DIGITS)[0]
    # What passes only by a check's tolerance is no reserve: 19.99999998 mm is 20 mm.
    value = shown if abs(shown - value) <= 1e-8 * abs(value) else value
    if not 0 <= place + outward < len(x):
        return End(value, shown_in, text, "search", None, "no limit was found this far")
    # As an array, like the samples: NumPy's powers of scalars can differ in the last bit.
    beyond = family.compute({key: x[[place + outward]]})
    if not beyond.valid.all():
        cause = "invalid" if search.range.admits(x[place + outward]) else "range"
        return End(value, shown_in, text, cause, None, beyond.faults[0])
    check = max(checks, key=lambda c: (not beyond.met(c).all(), np.fmax(beyond.utilisation(c), 0)))
    # Only where it passes can a check rest on a stored figure that is too good.
    is_stale = check in family.stale or not all(
        batch.verified(check).all() for batch in (beyond, family.compute({key: x[[place]]}))
    )
    words, assumed = family.checks[check].text, family.doubts(check)[1]
    return End(value, shown_in, text, "check", check, words, is_stale, assumed)


def samples_in(search: Search, span: Span) -> Any:
    """The ends of a range, and the valid samples between them."""
    low, high = (end.value * end.unit.factor for end in span.ends)
    inside = search.x[(low < search.x) & (search.x < high) & search.met[-1]]
    return np.concatenate([[low], inside, [high]])


def as_run(span: Span, search: Search, whole: Family) -> tuple[Span, str]:
    """The range, marked if a run refuses some of it for a step that no check reads; and why."""
    x = samples_in(search, span)
    cause = next(filter(None, whole.compute({search.key: x}).faults), "")
    if not cause:
        return span, ""
    rows = rows_along(whole, search.x)
    rows = rows[compare(x[0], "<=", rows) & compare(rows, "<=", x[-1])] / span.lower.unit.factor
    return replace(span, gaps=True, rows=tuple(rounded(row, 12) for row in rows)), cause


def verified_part(search: Search, span: Span) -> Span | None:
    """The widest part of a range in which every check is verified. One point is no part."""
    family, key, x = search.family, search.key, samples_in(search, span)

    def is_verified(values: Any) -> Any:
        return np.broadcast_to(family.compute({key: values}).codes > STALE, values.shape)

    def end(place: int, outward: int, own: End) -> End:
        if not 0 <= place + outward < len(x):
            return own
        finer = np.linspace(
            x[place], x[place + outward], 2 if span.gaps or search.range.whole else 101
        )
        lost = is_verified(finer).argmin()
        check = next(iter(family.compute({key: finer[[lost]]}).stale(np.True_)), None)
        inwards = Context(DIGITS, ROUND_FLOOR if outward > 0 else ROUND_CEILING)
        value = float(inwards.plus(Decimal(f"{finer[lost - 1] / own.unit.factor:.11e}")))
        text = value_text(value * own.unit.factor, own.unit, DIGITS)
        return End(
            value, own.unit, text, "check", check, family.checks[check].text if check else ""
        )

    runs = [(a, b) for a, b in _runs(is_verified(x)) if not np.isclose(x[a], x[b], 1e-3, 0)]
    if not runs:
        return None
    first, last = max(runs, key=lambda run: x[run[1]] - x[run[0]])
    return Span(end(first, -1, span.lower), end(last, 1, span.upper), span.gaps)
