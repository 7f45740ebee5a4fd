"""A sheet joined to its display, so that it computes and shows each step as it is recorded."""

from functools import partial
from pathlib import Path
from typing import Any

from calclib.base.errors import CalcError, unknown
from calclib.chapter.chapters import Chapter, load
from calclib.chapter.running import record_chapter, running_sheet
from calclib.chapter.sheet import Sheet, recorder_of
from calclib.core.outcome import Design
from calclib.page.output import show_style
from calclib.page.steps import show_entry, show_solver


def start_notebook(chapter: Chapter, notebook: str, design: Design) -> Sheet:
    """A sheet that holds the earlier notebooks' results. The index gets the whole chapter's."""
    if notebook not in chapter.notebooks:
        raise CalcError(unknown("notebook", notebook, chapter.notebooks))
    sheet = record_chapter(chapter, None if notebook == "index" else notebook)
    recorder = recorder_of(sheet)
    recorder.notebook, recorder.design = notebook, design
    recorder.values = recorder.record.compute(design.given)
    recorder.show_entry = partial(show_entry, sheet)
    recorder.show_solver = partial(show_solver, sheet)
    return sheet


def open_sheet(notebook: str, /, chapter: str | Path = ".", **overrides: Any) -> Sheet:
    """The first call of a notebook, with the notebook's own file name less its ending."""
    if running := running_sheet.get():
        own_name = recorder_of(running).notebook
        if notebook != own_name:
            raise CalcError(f'this notebook must call open_sheet("{own_name}")')
        if chapter != "." and load(chapter).folder != running.chapter.folder:
            raise CalcError(f"this notebook opens the chapter '{chapter}' instead of its own")
        if overrides:
            raise CalcError("values in open_sheet are for a trial in Jupyter; use inputs.csv")
        return running
    loaded = load(chapter)
    show_style()
    return start_notebook(loaded, notebook, loaded.read_design(overrides))
