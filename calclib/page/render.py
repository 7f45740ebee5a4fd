"""A whole notebook, run from top to bottom, as a list of blocks."""

import io
import re
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path
from typing import Any

from calclib.base.errors import CalcError, located
from calclib.chapter.chapters import Chapter
from calclib.chapter.notebooks import REMARK, Cell, read_cells
from calclib.chapter.running import run_cell
from calclib.chapter.sheet import Sheet
from calclib.core.outcome import Design, Outcome
from calclib.page.blocks import Block, Code, Equation, Math, Note, Prose, Remark
from calclib.page.opening import start_notebook
from calclib.page.output import collected, show

VALUE = re.compile(r"\{value\}`([^`]*)`")
PRINTED = re.compile(r"\{printed\}`([^`]*)`")


def render_page(chapter: Chapter, notebook: str, design: Design) -> list[Block]:
    """Any error in a cell is raised; no page is ever built around one."""
    # A plain pyplot figure must look the same whichever page its process drew before.
    import_module("calclib.page.style")
    outcome, path = chapter.compute(design), chapter.notebooks[notebook]
    sheet = start_notebook(chapter, notebook, design)
    namespace: dict[str, Any] = {"__name__": "__main__"}
    with collected() as blocks:
        for cell in read_cells(path):
            if cell.kind == "prose":
                with located(str(path)):
                    blocks += _prose(cell.source, chapter, outcome)
            else:
                _run(sheet, path, cell, namespace)
                blocks.append(Code(cell.source))
    return blocks


def _run(sheet: Sheet, path: Path, cell: Cell, namespace: dict[str, Any]) -> None:
    with redirect_stdout(io.StringIO()) as printed:
        last = run_cell(sheet, path, cell, namespace)
    if printed.getvalue().strip():
        show(Note(printed.getvalue().rstrip(), "output"))
    pyplot = sys.modules.get("matplotlib.pyplot")
    if pyplot and pyplot.get_fignums():
        from calclib.page import style

        for number in pyplot.get_fignums():
            style.show(pyplot.figure(number), f"A plot from {path.stem}")
        pyplot.close("all")
    elif last is not None and not hasattr(last, "_ipython_display_"):
        tex = last._repr_latex_() if hasattr(type(last), "_repr_latex_") else None  # noqa: SLF001
        show(Equation(Math(tex.strip("$"))) if tex else Note(repr(last), "output"))


def _prose(markdown: str, chapter: Chapter, outcome: Outcome) -> Iterator[Block]:
    def printed(match: re.Match[str]) -> str:
        row = chapter.published.get(match[1])
        if row is None or not row.printed:
            raise CalcError(f"published.csv has no printed figure for '{match[1]}'")
        return row.printed_text

    def prose(text: str) -> Prose:
        return Prose(text.strip("\n"), {key: outcome.text(key) for key in VALUE.findall(text)})

    # Splitting leaves: text, title, remark, text, title, remark, ..., text.
    pieces = REMARK.split(markdown)
    for start in range(0, len(pieces), 3):
        text, *remark = pieces[start : start + 3]
        if PRINTED.search(text):
            raise CalcError("{printed} belongs inside a :::{thesis} remark")
        if text.strip():
            yield prose(text)
        if remark and chapter.published and not outcome.design.changed:
            yield Remark(remark[0], (prose(PRINTED.sub(printed, remark[1])),))
