"""Parts of the book that are computed from all chapters.

A page asks for one with a line such as `<!-- calclib: findings -->`. Each module here has a
`markdown(book, folder)`, where `folder` is that of the page.
"""

import os
import re
from importlib import import_module
from pathlib import Path

from calclib.chapter.chapters import Chapter
from calclib.site.pages import ChapterPages

MARKER = re.compile(r"^<!-- calclib: (\w+) -->$", re.MULTILINE)


def expand(text: str, book: list[ChapterPages], folder: Path) -> str:
    return MARKER.sub(lambda m: import_module(f"{__name__}.{m[1]}").markdown(book, folder), text)


def address(chapter: Chapter, folder: Path, key: str = "") -> str:
    """From a page in `folder` to a step or check, or to the chapter's first page."""
    notebook = chapter.record.entries[key].notebook if key else next(iter(chapter.notebooks))
    page = Path(os.path.relpath(chapter.folder / f"{notebook}.html", folder.resolve()))
    return f"{page.as_posix()}#{key}" if key else page.as_posix()
