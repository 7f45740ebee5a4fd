"""The values of a grid's axes, and its division into blocks."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from calclib.base.errors import CalcError, located
from calclib.base.units import Unit, to_si
from calclib.base.values import magnitude_and_unit, refuse_bare_percent, si_value
from calclib.chapter.chapters import Chapter
from calclib.core.lookups import place_of

MOST_DESIGNS = 20_000_000
MOST_KEYS = 24


def is_axis(value: Any) -> bool:
    """Whether a value is 'START:STOP:COUNT', a list or an array, rather than one value."""
    if isinstance(value, str):
        return ":" in value
    return isinstance(value, Sequence) or getattr(value, "ndim", 0) > 0


def read_axes(chapter: Chapter, varied: Mapping[str, Any]) -> dict[str, Any]:
    """The SI values of each axis. The size is checked before any is made."""
    if not 0 < len(varied) <= MOST_KEYS:
        raise CalcError(f"vary from 1 to {MOST_KEYS} keys, each like '10 t:20 t:101'")
    counts, varied = {}, dict(varied)
    for key, values in varied.items():
        if isinstance(values, str) and ":" not in values:
            varied[key] = values = _typed_list(values, chapter.record.names_of(key))
        elif isinstance(values, str) and chapter.record.names_of(key):
            raise CalcError(f"{key}: a choice is varied over names, as in 'A, B, C'")
        with located(key):
            counts[key] = _count(values) if isinstance(values, str) else len(values)
    refuse_above(math.prod(counts.values()), MOST_DESIGNS, "a sweep")
    axes = {}
    for key, values in varied.items():
        wanted, allowed = chapter.record.variable(key).unit, chapter.range_of(key)
        usual = chapter.inputs[key].si if key in chapter.inputs else 0
        with located(key):
            if (names := chapter.record.names_of(key)) and len(values):
                axes[key] = np.array([place_of(name, names) for name in values], float)
            elif isinstance(values, str):
                axes[key] = _evenly(values, counts[key], wanted, usual)
            else:
                axes[key] = _listed(values, wanted, usual)
            if not (allowed.admits(axes[key][-1]) or allowed.admits(axes[key]).any()):
                allowed.enforce(axes[key][0], wanted)
    return axes


def _typed_list(text: str, names: Sequence[str]) -> Any:
    """'6018, 6020' or 'all' for a choice. Among numbers a comma may be a decimal mark."""
    if not names:
        return text
    if text in names:
        return [text]
    if text.strip() in ("*", "all"):
        return list(names)
    parts = re.split(r";|,\s", text)  # the bolt class 8,8 is one name
    whole = {name.replace(",", ".") for name in names}
    return [
        x for p in parts for x in ([p] if p.strip().replace(",", ".") in whole else p.split(","))
    ]


def names_at(names: Sequence[str], places: Any) -> Any:
    """A choice's names for an array of its values; empty where there is none."""
    is_known = (places >= 0) & (places < len(names))
    return np.array([*names, ""], dtype=object)[np.where(is_known, places, -1).astype(int)]


def refuse_above(size: int, most: int, what: str) -> None:
    if size > most:
        message = f"the grid has {size:,} designs; the limit for {what} is {most:,}"
        raise CalcError(message.replace(",", " "))


def _count(text: str) -> int:
    if text.count(":") != 2:
        raise CalcError(f"'{text}' is not START:STOP:COUNT, such as '10 t:20 t:101'")
    typed = text.rpartition(":")[2].strip()
    try:
        count = float(typed.replace(" ", ""))
    except ValueError:
        count = 0.0
    # In 1.000 the point may group thousands.
    if count < 1 or not count.is_integer() or "." in typed:
        raise CalcError(f"COUNT is the number of values, such as 101, not '{typed}'")
    return int(count)


def _evenly(text: str, count: int, wanted: Unit, usual: float) -> Any:
    start, stop = (si_value(end, wanted, usual) / wanted.factor for end in text.split(":")[:2])
    if (count == 1) != (start == stop):
        raise CalcError("START and STOP must differ, with a COUNT of at least 2")
    if not math.isfinite(stop - start):
        raise CalcError(f"'{text}' is too wide")
    values = np.linspace(start, stop, count)
    # Without float noise, whole numbers stay whole, and a row's values can be typed into a run.
    places = 13 - math.floor(math.log10(max(abs(start), abs(stop)) or 1))
    if 0 <= places <= 22:
        values[1:-1].round(places, out=values[1:-1])
    values *= wanted.factor
    return values


def _listed(values: Any, wanted: Unit, usual: float) -> Any:
    if not len(values):
        raise CalcError("the list of values is empty")
    magnitudes = getattr(values, "magnitude", values)
    if not isinstance(magnitudes, np.ndarray) or magnitudes.dtype.kind not in "iuf":
        return np.array([si_value(value, wanted, usual) for value in values])
    if magnitudes.ndim != 1 or not np.isfinite(magnitudes).all():
        raise CalcError("an array of values must have one dimension, and finite numbers")
    given = magnitude_and_unit(values)[1]
    refuse_bare_percent(magnitudes, given, wanted, usual)
    return to_si(magnitudes.astype(float), given, wanted)


def blocks(shape: tuple[int, ...], size: int) -> Iterator[tuple[slice, ...]]:
    """Boxes of at most `size` designs that fill the grid, with the last axis running fastest."""
    cuts = []
    for length in reversed(shape):
        step = max(size, 1)
        cuts.append([slice(start, start + step) for start in range(0, length, step)])
        size //= length
    return product(*reversed(cuts))
