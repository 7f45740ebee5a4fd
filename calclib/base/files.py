"""Writing a file so that a failure leaves the old one whole, and what to ignore in a folder."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from calclib.base.errors import CalcError

_LITTER = ("__pycache__", "_build", "desktop.ini", "thumbs.db")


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
        _put_in_place(draft, path)
    except OSError as error:
        if error.filename in (draft, str(draft)):  # the user never gave the draft's name
            error.filename = str(path)
        raise
    finally:
        with suppress(OSError):  # it must not hide why the draft could not be written
            draft.unlink()


def _put_in_place(draft: Path, path: Path) -> None:
    try:
        draft.replace(path)
    except PermissionError as error:  # Windows does not let go of a file that a viewer has open
        cure = "the file is open in another program, or is read-only; close it or give another name"
        raise PermissionError(error.errno, cure, str(path)) from None


def is_litter(name: str) -> bool:
    """A hidden file, a cache, or what Office and Explorer leave beside the files they open."""
    return name.startswith((".", "~$")) or name.lower() in _LITTER
