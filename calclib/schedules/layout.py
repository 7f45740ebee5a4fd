"""Where the tables of a schedule stand: on several sheets, under a title, one below another."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from calclib.base.errors import CalcError, unknown
from calclib.base.tables import HEADER_WITHIN, Grid, Line, catalogue_header, read_grids
from calclib.core.record import Record
from calclib.schedules.code_pages import likeliest
from calclib.schedules.columns import key_in, quantity_in, split_heading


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
    names_a_key = cache(lambda cell: key_in(record, cell))

    def likeness(cells: list[str]) -> int:
        """Two for each key with a unit, and one for a bare key. 'Load: 30' is no header."""
        found = [
            2 if named[1] else 1
            for cell, after in zip(cells, [*cells[1:], ""], strict=True)
            if cell[:1].isalpha() and (named := names_a_key(cell)) and not quantity_in(after)
        ]
        return sum(found)

    grids = read_grids(path, likeliest)
    if grids and grids[0].delimiter:  # one text, split at each delimiter that it might have

        def fit(grid: Grid) -> tuple[int, int]:
            lines = [cells for _, cells in grid.lines[:HEADER_WITHIN]]
            return max(map(likeness, lines), default=0), max(map(len, lines), default=0)

        grids = [max(grids, key=fit)]
    for grid in (grid for grid in grids if grid.fault):
        raise CalcError(f"{grid.place}, {grid.fault}")
    return [
        table
        for grid in grids
        if grid.lines
        for table in _tables(grid, [likeness(cells) for _, cells in grid.lines])
    ]


def _tables(grid: Grid, scores: list[int]) -> Iterator[Table]:
    """A lone key could be a sub-heading or a remark, so it heads a table only as a last resort."""
    lines = grid.lines
    weak = [i for i, score in enumerate(scores[:HEADER_WITHIN]) if score == 1]
    starts = [i for i, score in enumerate(scores) if score > 1]
    if weak and not starts:
        header = lines[max(weak, key=lambda i: sum(map(bool, lines[i][1])))][1]
        starts = [i for i, (_, cells) in enumerate(lines) if cells == header]
    if not starts:
        yield Table(grid, [], lines)
        return
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        headings, has_units = _header(grid, start)
        above = lines[:start] if start == starts[0] else []
        yield Table(grid, headings, lines[start + 1 + has_units : end], above)


def _header(grid: Grid, start: int) -> tuple[list[str], bool]:
    """As a catalogue's, but in the letter case that tells N from n."""
    folded, has_units = catalogue_header(grid, start)
    typed = (" ".join(cell.split()) for cell in grid.lines[start][1])
    return [own if own.lower() == x else x for own, x in zip(typed, folded, strict=True)], has_units


def why_unread(record: Record, table: Table) -> str:
    """Of a sheet with no key: what is wrong with its first heading that has a unit, if any has."""
    for start in range(min(len(table.lines), HEADER_WITHIN)):
        below = table.lines[start + 1][1] if table.lines[start + 1 :] else []
        headings = _header(table.grid, start)[0]
        for place, (words, stated) in enumerate(map(split_heading, headings)):
            if words[:1].isalpha() and stated and place < len(below):
                return unknown("key", words, record.inputs)
    return ""
