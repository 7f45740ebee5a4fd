"""A chapter copied as the user's own design."""

import json
import re
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from calclib.base.errors import CalcError
from calclib.chapter.chapters import FORMAT, Chapter
from calclib.chapter.notebooks import REMARK

TITLE_BLOCK = {"project": "", "author": "", "checker": "", "revision": "A"}
_LEFT_BEHIND = shutil.ignore_patterns(".*", "__pycache__", "_build", "published.csv")
_SECTION_START = re.compile(r"^(?=## )", re.MULTILINE)
_COMPARISON = re.compile(
    r"## .*\s+(```\{code-cell\}.*\n:tags: \[display\]\s+views\.comparison\(s\)\s+```\s*)?"
)


def copy_chapter(chapter: Chapter, folder: Path, title: str, fields: Mapping[str, str]) -> None:
    """Make the folder whole or not at all. `fields` fill the title block."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise CalcError(f"{folder} is in use; give a new or an empty folder")
    if folder.resolve().is_relative_to(chapter.folder):
        raise CalcError(f"{folder} is inside the chapter that it would copy")
    settings = _settings(chapter, title or chapter.own_title, TITLE_BLOCK | dict(fields))
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".calclib-", dir=folder.resolve().parent) as scratch:
        draft = Path(scratch) / "design"
        # An installed book may be read-only; the copy must not be.
        shutil.copytree(chapter.folder, draft, ignore=_LEFT_BEHIND, copy_function=shutil.copyfile)
        for path in (draft, *draft.rglob("*/")):
            path.chmod(path.stat().st_mode | 0o200)
        for path in chapter.notebooks.values():
            if path.suffix == ".md":
                text = _without_comparisons(path.read_text("utf-8-sig"))
                (draft / path.name).write_text(text, "utf-8")
        (draft / "chapter.toml").write_text(settings, "utf-8", errors="replace")
        if not (draft / "baseline.csv").exists():
            (draft / "baseline.csv").write_text(chapter.baseline_text(), "utf-8")
        if folder.exists():  # it may be the shell's own folder, so it stays
            for path in list(draft.iterdir()):
                shutil.move(path, folder / path.name)
        else:
            draft.rename(folder)


def _without_comparisons(notebook: str) -> str:
    """Remarks on the source's printed figures mean nothing without published.csv."""
    sections = _SECTION_START.split(REMARK.sub("", notebook))
    text = "".join(section for section in sections if not _COMPARISON.fullmatch(section))
    return re.sub(r"\n{4,}", "\n\n", text).rstrip("\n") + "\n"


def _settings(chapter: Chapter, title: str, title_block: Mapping[str, str]) -> str:
    dropped = ("format", "title", "order", "summary", "title_block")
    kept = {key: value for key, value in chapter.settings.items() if key not in dropped}

    def lines(table: Mapping[str, Any]) -> str:
        return "".join(f"{_key(key)} = {_toml(value)}\n" for key, value in table.items())

    return (
        lines({"format": FORMAT, "title": title})
        + lines(kept)
        + "\n[title_block]\n"
        + lines(title_block)
    )


def _key(key: str) -> str:
    return key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _toml(key)


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_key(k)} = {_toml(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[\n" + "".join(f"    {_toml(item)},\n" for item in value) + "]"
    return json.dumps(value, ensure_ascii=False, default=str).replace("\x7f", r"\u007f")
