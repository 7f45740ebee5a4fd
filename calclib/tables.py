"""The one reader of tables."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from calclib.errors import CalcError


@dataclass(frozen=True)
class Row:
    place: str  # file and row, for messages
    cells: dict[str, str]  # by header, trimmed
    decimal: str = ""  # the decimal mark, where the file shows which it uses

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")


def read_table(path: Path, columns: Sequence[str] = ()) -> list[Row]:
    """The rows of a table that has at least these columns."""
    try:
        lines = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines(keepends=True)))
    except OSError as error:
        raise CalcError(f"{path}: {error.strerror}") from None
    header = [name.strip() for name in lines[0]] if lines else []
    for column in columns:
        if column not in header:
            raise CalcError(f"{path}: there is no column '{column}'")
    return [
        Row(f"{path}, row {number}", dict(zip(header, map(str.strip, line), strict=False)))
        for number, line in enumerate(lines[1:], start=2)
        if any(line)
    ]
