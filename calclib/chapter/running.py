"""Running a notebook's cells in this process, with no kernel."""

import ast
import io
import traceback
from contextlib import redirect_stdout
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from calclib.base.errors import CalcError
from calclib.chapter.notebooks import Cell, read_cells
from calclib.chapter.sheet import Sheet, recorder_of

# The sheet that open_sheet hands out while calclib itself runs a notebook.
running_sheet: ContextVar[Sheet | None] = ContextVar("running_sheet", default=None)


def run_cell(sheet: Sheet, path: Path, cell: Cell, namespace: dict[str, Any]) -> Any:
    """Run one code cell on this sheet; returns the value of its last line, as Jupyter does."""
    recorder, token = recorder_of(sheet), running_sheet.set(sheet)
    recorder.notebook, recorder.cell_kind = path.stem, cell.kind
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
        running_sheet.reset(token)
        recorder.cell_kind = ""


def record_chapter(chapter: Any, before: str | None = None) -> Sheet:
    """Record the calculation cells of a Chapter, or of the notebooks before one, silently."""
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
