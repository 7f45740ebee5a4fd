"""Running Jupyter Book on the whole book or on one chapter, with warnings as errors."""

import json
import sys
from contextlib import closing
from pathlib import Path
from typing import Any

from jupyter_book.config import get_final_config
from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.console import nocolor
from sphinx.util.docutils import docutils_namespace, patch_docutils

from calclib.base.errors import CalcError
from calclib.chapter.chapters import BOOK, Chapter, load
from calclib.site.extension import site_of


def build(folder: str | Path | None = None, output: Path | None = None) -> Path:
    """Build the site and return its first page."""
    chapter = None if folder is None else load(folder)
    if output is None:
        is_own = chapter is not None and not chapter.is_in_book
        name = "html" if chapter is None or is_own else chapter.name
        output = (chapter.folder if chapter and is_own else Path()) / "_build" / name
    output = output.resolve()
    source = chapter.folder if chapter else BOOK.parent
    if output == source or output.is_file():
        raise CalcError(f"{output} cannot hold the site; give a folder of its own")
    # The cache holds pickles and paths, so by default it stays out of what gets published.
    work = (output.parent if output.parts[-2:] == ("_build", "html") else output) / ".doctrees"
    settings: dict[str, Any] = {"external_toc_path": (BOOK.parent / "_toc.yml").as_posix()}
    if chapter:
        chapter.run()  # bad input is refused before anything is written
        settings = _chapter_settings(chapter, work)
    config, _ = get_final_config(
        user_yaml=BOOK.parent / "_config.yml",
        cli_config=settings | {"latex_individualpages": False},
    )
    nocolor()
    try:
        with patch_docutils(None), docutils_namespace():
            app = Sphinx(source, None, output, work, "html", config, None, sys.stderr, False, True)
            app.connect("env-before-read-docs", _report_progress)
            with closing(site_of(app).workers):  # Sphinx tells no one of a KeyboardInterrupt
                app.build()
    except SphinxError as error:
        raise CalcError(str(error).strip()) from None
    return output / "index.html"


def _chapter_settings(chapter: Chapter, work: Path) -> dict[str, Any]:
    if not chapter.notebooks:
        raise CalcError(f"{chapter.folder} holds no notebook")
    work.mkdir(parents=True, exist_ok=True)
    contents = work / "_toc.yml"
    contents.write_text(json.dumps({"format": "jb-book", "root": next(iter(chapter.notebooks))}))
    return {
        "external_toc_path": contents.as_posix(),
        "include_patterns": [path.name for path in chapter.notebooks.values()],
    }


def _report_progress(app: Sphinx, env: Any, docnames: list[str]) -> None:
    numbers = {name: number for number, name in enumerate(docnames, start=1)}

    def reading(app: Sphinx, docname: str, source: list[str]) -> None:
        if docname in numbers:
            print(f"[{numbers[docname]}/{len(numbers)}] {docname}", file=sys.stderr, flush=True)

    def writing(app: Sphinx, env: Any) -> None:
        print("Writing the site" if numbers else "No page has changed", file=sys.stderr, flush=True)

    app.connect("source-read", reading, priority=100)
    app.connect("env-updated", writing)
