"""Writing a file so that a failure leaves the old one whole."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from calclib.base.errors import CalcError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to, which takes the place of `path` only if all goes well."""
    if path.is_dir():
        raise CalcError(f"{path} is a folder; give the name of a file")
    if not path.parent.is_dir():
        raise CalcError(f"the folder {path.parent} does not exist")
    draft = path.with_name(f".{path.stem}-{os.getpid()}{path.suffix}")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
