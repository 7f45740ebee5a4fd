"""Steps that a chapter takes from another folder, as in s.module("../lifting-lug/lug")."""

import re
import shutil
from pathlib import Path

from calclib.base.errors import CalcError
from calclib.chapter.chapters import Chapter

# In an .ipynb the quotes are escaped.
_OUTSIDE = re.compile(r"""(\.module\(\s*\\?["'])(\.\./[^"'\\]+)""")


def shared_files(chapter: Chapter) -> list[Path]:
    """The modules outside its folder that a chapter's notebooks name."""
    texts = [path.read_text("utf-8-sig") for path in chapter.notebooks.values()]
    names = {name for text in texts for _, name in _OUTSIDE.findall(text)}
    paths = {(chapter.folder / f"{name}.py").resolve() for name in names}
    return sorted(path for path in paths if path.is_file())


def take_shared_files(chapter: Chapter, copy: Path) -> None:
    """Give a copy of a chapter its own copy of each, so that it stands alone."""
    for path in shared_files(chapter):
        if (copy / path.name).exists():
            raise CalcError(f"{chapter.name} uses two files named {path.name}; rename one")
        shutil.copyfile(path, copy / path.name)
    for notebook in (copy / path.name for path in chapter.notebooks.values()):
        text = notebook.read_text("utf-8-sig")
        if _OUTSIDE.search(text):
            notebook.write_text(_OUTSIDE.sub(lambda m: m[1] + Path(m[2]).name, text), "utf-8")
