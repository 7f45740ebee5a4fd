"""Tables as inputs: a column with a unit in its header holds terms, any other holds text."""

import hashlib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calclib.base.errors import CalcError, located, unknown
from calclib.base.tables import WITH_UNIT, Row, read_table
from calclib.base.units import to_si, unit
from calclib.base.values import split_value
from calclib.core.expressions import Constant, Term


@dataclass(frozen=True)
class Entry:
    """One row. `entry.height` is a term, text, or None where a number is missing."""

    place: str
    cells: dict[str, Any]

    def __getitem__(self, column: str) -> Any:
        name = _find(column, self.cells)
        if name is None:
            raise CalcError(f"{self.place}: {unknown('column', column, self.cells)}")
        return self.cells[name]

    def __getattr__(self, column: str) -> Any:
        if column.startswith("_"):
            raise AttributeError(column)
        return self[column]


@dataclass(frozen=True)
class Catalogue:
    name: str
    entries: tuple[Entry, ...]

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)

    def rows(self, **texts: Any) -> list[Entry]:
        """The rows whose text columns read so."""
        return [e for e in self.entries if all(e[c] == str(t) for c, t in texts.items())]

    def row(self, **texts: Any) -> Entry:
        found = self.rows(**texts)
        if len(found) != 1:
            wanted = ", ".join(f"{column} '{text}'" for column, text in texts.items())
            raise CalcError(f"{self.name} has {len(found)} rows with {wanted}; one is needed")
        return found[0]

    def digest(self) -> str:
        """A fingerprint of the numbers, whatever way the file was saved."""
        cells = (cell for entry in self.entries for cell in entry.cells.values())
        numbers = [f"{cell.data.si:.10e}" for cell in cells if isinstance(cell, Term)]
        return "sha256:" + hashlib.sha256(" ".join(numbers).encode()).hexdigest()[:16]


def read_catalogue(path: Path, symbols: Mapping[str, str]) -> Catalogue:
    """`symbols` says how a column's cells are named in a formula; others print as numbers."""
    rows = read_table(path)
    if not rows:
        raise CalcError(f"{path}: the table has no rows")
    names = [heading.partition("[")[0].strip() for heading in rows[0].cells]
    for name in names:
        if names.count(name) > 1:
            raise CalcError(f"{path}: the column '{name}' is repeated")
    by_name = {_find(column, names): symbol for column, symbol in symbols.items()}
    return Catalogue(path.name, tuple(_entry(row, by_name) for row in rows))


def _find(column: str, names: Collection[str]) -> str | None:
    """Letter case counts only where it tells two columns apart, as in d and D."""
    if column in names:
        return column
    alike = [name for name in names if _folded(name) == _folded(column)]
    return alike[0] if len(alike) == 1 else None


def _folded(name: str) -> str:
    return name.lower().replace(" ", "_")


def _entry(row: Row, symbols: Mapping[str | None, str]) -> Entry:
    cells: dict[str, Any] = {}
    for heading, text in row.cells.items():
        match = WITH_UNIT.fullmatch(heading)
        name = match[1].strip() if match else heading
        if not match or text in ("", "-", "–", "—"):
            cells[name] = None if match else text
            continue
        with located(f"{row.place}: {name}"):
            column = unit(match[2])
            number, inline = split_value(text, row.decimal, match[2])
            si = to_si(number, inline if inline.text else column, column)
        constant = Constant(si, column, symbols.get(name, ""))
        cells[name] = Term("constant", (), column.dimension, constant)
    return Entry(row.place, cells)
