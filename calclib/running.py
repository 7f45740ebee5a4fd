"""Running a notebook's cells in this process, with no kernel."""

import ast
import io
import traceback
from contextlib import redirect_stdout
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from calclib.chapters import Chapter, load
from calclib.errors import CalcError, unknown
from calclib.notebooks import Cell, read_cells
from calclib.outcome import Design
from calclib.sheet import Sheet

# The sheet that open_sheet hands out while calclib itself runs a notebook.
_running: ContextVar[Sheet | None] = ContextVar("running", default=None)


def run_cell(sheet: Sheet, path: Path, cell: Cell, namespace: dict[str, Any]) -> Any:
    """Run one code cell on this sheet; returns the value of its last line, as Jupyter does."""
    token, sheet._notebook, sheet._cell_kind = _running.set(sheet), path.stem, cell.kind
    try:
        body = ast.parse("\n" * cell.line + cell.source, str(path)).body
        last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
        exec(compile(ast.Module(body, []), path, "exec"), namespace)
        if isinstance(last, ast.Expr):
            return eval(compile(ast.Expression(last.value), path, "eval"), namespace)
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        line = frames[-1].lineno if frames else getattr(error, "lineno", cell.line + 1)
        cause = error if isinstance(error, CalcError) else f"{type(error).__name__}: {error}"
        raise CalcError(f"{path}, line {line}: {cause}") from error
    finally:
        _running.reset(token)
        sheet._cell_kind = ""


def record_chapter(chapter: Chapter, before: str | None = None) -> Sheet:
    """Record the calculation cells of a chapter, or of the notebooks before one, silently."""
    sheet = Sheet(chapter)
    for name, path in chapter.notebooks.items():
        if name == before:
            break
        namespace: dict[str, Any] = {"__name__": "__main__"}
        for cell in read_cells(path):
            if cell.kind == "calculation":
                with redirect_stdout(io.StringIO()):
                    run_cell(sheet, path, cell, namespace)
            elif cell.kind == "display" and "s.check(" in cell.source:
                raise CalcError(f"{path}, line {cell.line + 1}: a 'display' cell holds a check")
    return sheet


def start_notebook(chapter: Chapter, notebook: str, design: Design) -> Sheet:
    """A sheet that holds the earlier notebooks' results. The index gets the whole chapter's."""
    if notebook not in chapter.notebooks:
        raise CalcError(unknown("notebook", notebook, chapter.notebooks))
    sheet = record_chapter(chapter, None if notebook == "index" else notebook)
    sheet._notebook, sheet._design = notebook, design
    sheet._values = sheet._record.compute(design.given)
    return sheet


def open_sheet(notebook: str, /, chapter: str | Path = ".", **overrides: Any) -> Sheet:
    """The first call of a notebook, with the notebook's own file name less its ending."""
    if running := _running.get():
        if notebook != running._notebook:
            raise CalcError(f'this notebook must call open_sheet("{running._notebook}")')
        if chapter != "." and load(chapter).folder != running.chapter.folder:
            raise CalcError(f"this notebook opens the chapter '{chapter}' instead of its own")
        if overrides:
            raise CalcError("values in open_sheet are for a trial in Jupyter; use inputs.csv")
        return running
    from calclib.page.output import show_style

    loaded = load(chapter)
    show_style()
    return start_notebook(loaded, notebook, loaded.read_design(overrides))
