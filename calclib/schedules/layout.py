"""Where the tables of a schedule stand: on several sheets, under a title, one below another."""

import html
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import pairwise, zip_longest
from pathlib import Path
from zipfile import ZipFile, is_zipfile

from calclib.base.errors import CalcError
from calclib.base.tables import HEADER_WITHIN, Grid, Line, catalogue_header, read_grids
from calclib.core.record import Record
from calclib.schedules.code_pages import likeliest
from calclib.schedules.columns import is_clerical, key_in, quantity_in

KeyIn = Callable[[str], tuple[str, str] | None]


@dataclass
class Table:
    grid: Grid
    headings: list[str]  # none on a sheet in which no key heads a column
    lines: list[Line]
    above: list[Line] = field(default_factory=list)  # the title, over a sheet's first table

    @property
    def sheet(self) -> str:
        return "" if self.grid.delimiter else self.grid.place.rpartition(", sheet '")[2][:-1]


def find_tables(record: Record, path: Path) -> list[Table]:
    key_of, grids = cache(partial(key_in, record)), read_grids(path, likeliest)
    if grids and grids[0].delimiter:  # one text, split at each delimiter that it might have

        def fit(grid: Grid) -> tuple[int, int]:
            lines = [cells for _, cells in grid.lines[:HEADER_WITHIN]]
            scores = (sum(_keys(key_of, cells).values()) for cells in lines)
            return max(scores, default=0), max(map(len, lines), default=0)

        grids = [max(grids, key=fit)]
    for grid in (grid for grid in grids if grid.fault):
        raise CalcError(f"{grid.place}, {grid.fault}")
    grids = [grid for grid in grids if grid.lines]
    return [table for grid in grids for table in _tables(grid, key_of, len(grids) == 1)]


def hidden_sheets(path: Path) -> list[str]:
    if not is_zipfile(path):
        return []
    with ZipFile(path) as archive:
        sheets = re.findall(r"<[\w:]*sheet\s[^>]*>", archive.read("xl/workbook.xml").decode())
    hidden = "".join(sheet for sheet in sheets if re.search(r'state="\w*[hH]idden"', sheet))
    return [html.unescape(name) for name in re.findall(r'\sname="(.*?)"', hidden)]


def _keys(key_of: KeyIn, cells: list[str]) -> dict[int, int]:
    """By its place, 2 for a key with a unit and 1 for a bare one. 'Load: 30' is no heading."""
    return {
        place: 2 if named[1] else 1
        for place, (cell, after) in enumerate(pairwise([*cells, ""]))
        if cell[:1].isalpha() and (named := key_of(cell)) and not quantity_in(after)
    }


def _tables(grid: Grid, key_of: KeyIn, is_alone: bool) -> Iterator[Table]:
    lines = [cells for _, cells in grid.lines]
    keys = [_keys(key_of, cells) for cells in lines]
    starts = _first_header(lines, keys, is_alone)
    for place in range(starts[0] + 1, len(lines)) if starts else ():
        own, last = keys[place], starts[-1]
        is_as_wide = sum(map(bool, lines[place])) > 1 or lines[place] == lines[last]
        starts_alike = is_as_wide and lines[place][0] == lines[last][0] != ""
        if (own or starts_alike) and not any(map(quantity_in, lines[place])):
            if place == last + 1:  # the lower row of one header
                starts[-1] = place
            elif starts_alike or sum(own.values()) > 1 and own.keys() & keys[last]:
                starts.append(place)
    if not starts:
        yield Table(grid, [], grid.lines)
    for start, end in pairwise([*starts, len(lines)]):
        headings, has_units = _header(grid, start)
        upper = lines[start - 1] if start else []
        # Saved as CSV, a heading that is merged over two rows stands in the upper one.
        both = [_joined(x, own) for x, own in zip_longest(upper, headings, fillvalue="")]
        is_of_words = sum(map(bool, upper)) > 1 and not any(map(quantity_in, upper))
        if is_upper := is_of_words and (both != headings or upper[0] == lines[start][0]):
            headings = both
        if not grid.delimiter:  # a sheet's row ends at its last cell
            headings += [""] * (max(map(len, lines[start:end])) - len(headings))
        above = grid.lines[: start - is_upper] if start == starts[0] else []
        yield Table(grid, headings, grid.lines[start + 1 + has_units : end], above)


def _joined(upper: str, lower: str) -> str:
    stated = lower.strip("[]()")
    is_unit = stated[:1] and not stated[0].isdigit() and quantity_in(f"1 {stated}")
    return f"{upper} [{stated}]" if is_unit and upper not in ("", lower) else lower or upper


def _first_header(lines: list[list[str]], keys: list[dict[int, int]], is_alone: bool) -> list[int]:
    """A lone key could be a sub-heading or a remark, so it heads a table only as a last resort."""
    places = [i for i in range(min(len(lines), HEADER_WITHIN)) if keys[i]]
    of_words = [i for i in places if not any(map(quantity_in, lines[i]))] or places
    weak = [
        i
        for i in of_words
        if is_alone or any(quantity_in(x[j]) for x in lines[i:] for j in keys[i] if x[j:])
    ]
    weak.sort(key=lambda i: -sum(map(bool, lines[i])))
    return [*(i for i in of_words if sum(keys[i].values()) > 1), *weak][:1]


def _header(grid: Grid, start: int) -> tuple[list[str], bool]:
    """As a catalogue's, but in the letter case that tells N from n."""
    folded, has_units = catalogue_header(grid, start)
    typed = (" ".join(cell.split()) for cell in grid.lines[start][1])
    headings = [own if own.lower() == x else x for own, x in zip(typed, folded, strict=True)]
    return headings, has_units


def over_numbers(table: Table) -> list[str]:
    """Of a sheet with no key: the headings that have numbers below them."""
    found = []
    for start in range(min(len(table.lines), HEADER_WITHIN)):
        headings, has_units = _header(table.grid, start)
        below = [cells for _, cells in table.lines[start + 1 + has_units : start + 4]]
        for place, heading in enumerate(headings):
            has_numbers = any(quantity_in(cells[place]) for cells in below if cells[place:])
            if has_numbers and heading[:1].isalpha() and not is_clerical(heading):
                found.append(heading)
    return found
