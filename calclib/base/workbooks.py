"""The cells of an xlsx workbook, as the text that a person would have typed."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from datetime import date, time, timedelta
from typing import Any, TypeVar
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from calclib.base.errors import CalcError
from calclib.base.headings import is_number
from calclib.base.units import unit
from calclib.base.values import Exact

MOST_UNPACKED_BYTES = 10_000_000
MOST_PACKING = 40  # a larger one may unpack to this many times its size; real ones need under 20
MOST_CELLS = 2_000_000  # empty ones too: a few bytes can place a cell a million rows down
T = TypeVar("T")


def read_sheets(data: bytes, gather: Callable[[Iterator[list[str]]], T]) -> dict[str, T]:
    """What `gather` makes of each visible sheet's rows. It can refuse a sheet before its end."""
    most = max(MOST_UNPACKED_BYTES, MOST_PACKING * len(data))
    try:
        with ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl does not keep
            if sum(part.file_size for part in archive.infolist()) > most:
                raise CalcError(
                    f"the workbook is too large; the limit is {most // 10**6} MB unpacked"
                )
            # A program that cannot calculate asks for it on loading, and saves 0 for each result.
            pending = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
            results, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
                for only in (True, False)
            )
            return {
                sheet.title: gather(_sheet(archive, sheet, formulas[sheet.title], bool(pending)))
                for sheet in results.worksheets
                if sheet.sheet_state == "visible"
            }
    except CalcError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file
        raise CalcError("the file is damaged or is no xlsx workbook; save it as .xlsx") from None


def _sheet(archive: ZipFile, results: Any, formulas: Any, pending: bool) -> Iterator[list[str]]:
    """A merged cell's value stands in each row that it spans, and a number in each column too."""
    source = archive.read(results._worksheet_path)  # noqa: SLF001 (read-only, it has no merges)
    has_formulas = re.search(rb"<(\w+:)?f[ />]", source)
    ranges = re.findall(rb"mergeCell\s[^>]*?ref=[\"']([A-Z]+\d+:[A-Z]+\d+)", source)
    ahead = sorted((range_boundaries(x.decode()) for x in ranges), key=lambda box: -box[1])
    merged: list[tuple[range, int, str]] = []  # columns, last row and text
    for number, row in enumerate(_rows(results, has_formulas and formulas, pending), start=1):
        merged = [each for each in merged if each[1] >= number]
        while ahead and ahead[-1][1] <= number:
            left, _, right, bottom = ahead.pop()
            text = row[left - 1] if left <= len(row) else ""
            merged.append((range(left - 1, right if is_number(text) else left), bottom, text))
        for columns, _, text in merged if any(row) else ():
            row += [""] * (columns.stop - len(row))
            row[columns.start : columns.stop] = [text] * len(columns)
        yield row


def _rows(results: Any, formulas: Any, pending: bool) -> Iterator[list[str]]:
    for sheet in filter(None, (results, formulas)):
        sheet.reset_dimensions()  # the size that a file declares can be wrong
    count, others = 0, formulas and formulas.iter_rows()
    for cells in results.iter_rows():
        sources = next(others) if others else cells
        count += len(cells) + 1
        if count > MOST_CELLS:
            raise CalcError(f"the sheet is too large; the limit is {MOST_CELLS} cells")
        yield [_text(cell, source, pending) for cell, source in zip(cells, sources, strict=True)]


def _text(cell: Any, source: Any, pending: bool) -> str:
    value = cell.value
    is_missing = (value is None and cell.data_type == "n") or (pending and value == 0)
    if source.data_type == "f" and is_missing:
        return source.value if isinstance(source.value, str) else "=…"
    if value is None:
        return ""
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool | str | time | timedelta):
        return re.sub(r"_x(00[01][\dA-F]|005F)_", lambda m: chr(int(m[1], 16)), str(value))
    return Exact(_number(value, cell.number_format.split(";")[0]))


def _number(value: float, number_format: str) -> str:
    """A format can show a unit that the cell does not hold: 0.98 as 98%, or 12.5 as 12.5 t."""
    literal = r'"([^"]*)"|\\(.)'
    pattern = re.sub(rf"{literal}|\[[^\]]*\]|[_*].", "", number_format).strip()
    if "%" in pattern:
        return f"{value * 100:.15g} %"
    text = repr(value).removesuffix(".0")
    shown = "".join(map("".join, re.findall(literal, number_format))).strip()
    if pattern.endswith(","):  # shown in thousands, so the unit is not that of the number
        return text
    try:
        return f"{text} {shown}" if unit(shown).text else text
    except CalcError:
        return text
