"""A schedule's summary, in which the user's text stays text, and the names of its reports."""

import csv
import logging
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Protocol

from calclib.base.errors import CalcError
from calclib.base.files import replacing
from calclib.chapter.chapters import Chapter

MOST_IN_A_CELL = 32_767
_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?")
_COLOURS = {"pass": "DCF0E2", "stale": "FFF2CC", "fail": "F8D7DA", "invalid": "E2E3E5"}
_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


class Row(Protocol):
    """What is written of a `Judged`, whose module calls this one."""

    name: str
    typed: dict[str, str]
    status: str
    reason: str
    governing: str
    failed: tuple[str, ...]
    stale: tuple[str, ...]
    warning: str
    utilisations: dict[str, float | None]
    numbers: dict[str, float]

    @property
    def verdict(self) -> str: ...


def check_name(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise CalcError(f"{path}: the name of a summary must end in .csv or .xlsx")


def write_summary(chapter: Chapter, rows: Sequence[Row], path: Path, others: str = "") -> None:
    """`others` says where the inputs come from that no column gives."""
    check_name(path)
    checks = [key for key, check in chapter.record.checks.items() if not check.aside]
    with replacing(path) as draft:
        if path.suffix.lower() == ".xlsx":
            table = _table(rows, checks, others, with_numbers=True)
            _write_workbook(table, [row.status for row in rows], draft)
        else:
            lines = [[*map(_inert, cells)] for cells in _table(rows, checks, others)]
            # With the mark, Excel takes the file for UTF-8; without, it garbles a name's accents.
            is_plain = all("".join(cells).isascii() for cells in lines)
            with draft.open("w", encoding="utf-8" if is_plain else "utf-8-sig", newline="") as file:
                csv.writer(file).writerows(lines)


def _table(
    rows: Sequence[Row], checks: list[str], others: str, with_numbers: bool = False
) -> Iterator[list[Any]]:
    words = [
        "name",
        "verdict",
        "governing",
        "utilisation [-]",
        "failed",
        "stale",
        "reason",
        "warning",
    ]
    ends = [*(f"{key} [-]" for key in checks), "other inputs"]
    typed = [h for h in dict.fromkeys(h for row in rows for h in row.typed) if _is_used(h, rows)]
    # An old verdict that a schedule carries must not be taken for this one.
    yield [*words, *(f"{h} (schedule)" if h.lower() in words + ends else h for h in typed), *ends]
    for row in rows:
        shares, cells = row.utilisations, row.typed | row.numbers if with_numbers else row.typed
        yield [
            *(row.name, row.verdict, row.governing, shares.get(row.governing)),
            *(" ".join(row.failed), " ".join(row.stale), row.reason, row.warning),
            *map(cells.get, typed),
            *map(shares.get, checks),
            others,
        ]


def _is_used(heading: str, rows: Sequence[Row]) -> bool:
    """A column with no heading and no cell only spaces the others."""
    return not heading.startswith("(column ") or any(row.typed.get(heading) for row in rows)


def _inert(cell: Any) -> str:
    """A spreadsheet must find no formula in a cell, even if it splits the line at a semicolon."""
    if not isinstance(cell, str):
        return "" if cell is None else f"{cell:.15g}"
    return (
        cell if _NUMBER.fullmatch(cell) else re.sub(r"(^|[;\t\r\n])(?=[\s\"]*[=+@-])", r"\1'", cell)
    )


def _fit_for_a_cell(words: str) -> str:
    """Without what XML forbids. A typed _x000D_ is escaped, or a spreadsheet would decode it."""
    words = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", words)
    words = re.sub(r"_(?=x[\dA-Fa-f]{4}_)", "_x005F_", words)
    if len(encoded := words.encode("utf-16-le")) <= 2 * MOST_IN_A_CELL:
        return words
    advice = f"a cell holds {MOST_IN_A_CELL} characters; a .csv summary keeps all"
    logging.getLogger("calclib").warning("calclib: warning: '%s…' is cut: %s", words[:20], advice)
    mark = f"… (cut: {advice})"
    return encoded[: 2 * (MOST_IN_A_CELL - len(mark))].decode("utf-16-le", "ignore") + mark


def _write_workbook(table: Iterator[list[Any]], statuses: list[str], path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    book, header = Workbook(write_only=True), next(table)
    sheet = book.create_sheet("Schedule")
    sheet.freeze_panes = "B2"
    for place, heading in enumerate(header, start=1):
        least = (
            26 if heading in ("name", "verdict", "governing", "failed", "reason", "warning") else 10
        )
        sheet.column_dimensions[get_column_letter(place)].width = max(len(heading) + 2, least)

    def text(words: str, **style: Any) -> Any:
        cell = WriteOnlyCell(sheet, _fit_for_a_cell(words))
        cell.data_type = "s"  # or "=A1" would be a formula
        for name, value in style.items():
            setattr(cell, name, value)
        return cell

    def plain(value: Any) -> Any:
        return (text(value) if value else None) if isinstance(value, str) else value

    fills = {status: PatternFill("solid", start_color=rgb) for status, rgb in _COLOURS.items()}
    sheet.append([text(heading, font=Font(bold=True)) for heading in header])
    for (name, verdict, *rest), status in zip(table, statuses, strict=True):
        sheet.append([text(name), text(verdict, fill=fills[status]), *map(plain, rest)])
    book.save(path)


def file_names(names: Sequence[str]) -> list[str]:
    """For each name a file's stem that is safe on every system, and differs from all the others."""
    stems: dict[str, str] = {}
    for name in names:
        words = re.findall(r"[^\W]+(?:[ .-][^\W]+)*", unicodedata.normalize("NFC", name))
        stem = base = "-".join(words)[:60].rstrip(" .") or "design"
        count = 1
        while stem.casefold() in stems or _DEVICES.fullmatch(stem.partition(".")[0]):
            count += 1
            stem = f"{base.replace('.', '-')}-{count}"
        stems[stem.casefold()] = stem
    return list(stems.values())
