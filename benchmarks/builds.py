"""Building the site again, against building it cold, in a copy of the checkout."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import ROOT, Row, at_most, best_of, python, timed
from calclib.chapter.chapters import load


def rebuild(chapter: str | None = None) -> Iterator[Row]:
    """Of the whole book, or of one chapter alone."""
    with tempfile.TemporaryDirectory() as temporary:
        copy = Path(temporary) / "checkout"
        for name in ("book", "calclib"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("_build"))
        for path in ROOT.glob("*.*"):
            if path.is_file():
                shutil.copy(path, copy)
        env = {name: value for name, value in os.environ.items() if name != "CALCLIB_CACHE"}
        # The user's own cache folder could hold FE results too.
        env["XDG_CACHE_HOME"] = str(Path(temporary) / "cache")
        folder = copy / "book" / (chapter or "hook-block")
        arguments = ["-o", Path(temporary) / "site", *([folder] if chapter else [])]

        def build() -> None:
            python("-m", "calclib", "build", *arguments, folder=copy, env=env)

        def edit_and_build() -> None:
            with last.open("a", encoding="utf-8") as file:
                file.write("\nOne more sentence.\n")
            build()

        last = list(load(folder).notebooks.values())[-1]
        cold = timed(build)
        unchanged, edited = best_of(2, build, edit_and_build)
    against = f"a cold build of {chapter or 'the book'}"
    yield at_most("Rebuild after editing a chapter's last notebook", edited, against, cold, 0.25)
    yield at_most("Rebuild with nothing changed", unchanged, against, cold, 0.1)
