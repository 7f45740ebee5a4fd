"""Reading the cells of a MyST text notebook or an .ipynb."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from markdown_it import MarkdownIt

from calclib.base.errors import CalcError

REMARK = re.compile(r"^:::\{thesis\} *(.*?)\n(.*?)\n:::[ \t]*$", re.MULTILINE | re.DOTALL)
_FRONT_MATTER = re.compile(r"\A---\n.*?\n---\n", re.DOTALL)
_BREAK = re.compile(r"^\+\+\+.*$", re.MULTILINE)


@dataclass(frozen=True)
class Cell:
    kind: str  # prose, calculation, or display (skipped when only the numbers are wanted)
    source: str
    line: int = 0  # lines of the file before the source


def read_cells(path: Path) -> tuple[Cell, ...]:
    try:
        text = path.read_text(encoding="utf-8-sig")
        return _json_cells(text) if path.suffix == ".ipynb" else _myst_cells(text)
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise CalcError(f"{path}: cannot be read as a notebook ({error})") from None


def _json_cells(text: str) -> tuple[Cell, ...]:
    cells = []
    for cell in json.loads(text)["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code":
            display = "display" in cell.get("metadata", {}).get("tags", ())
            cells.append(Cell("display" if display else "calculation", source))
        elif cell["cell_type"] == "markdown":
            cells.append(Cell("prose", source))
    return tuple(cells)


@lru_cache(maxsize=256)
def _myst_cells(text: str) -> tuple[Cell, ...]:
    text = _FRONT_MATTER.sub(lambda match: "\n" * match[0].count("\n"), text)
    lines, cells, done = text.split("\n"), [], 0
    for token in MarkdownIt("commonmark").disable("inline").parse(text):
        if token.type == "fence" and token.info.startswith("{code-cell}") and token.map:
            start, end = token.map
            if token.level:
                raise ValueError(f"the code cell in line {start + 1} is inside a list or quote")
            cells += [_prose(lines, done, start), _code(token.content, start + 1)]
            done = end
    cells.append(_prose(lines, done, len(lines)))
    return tuple(cell for cell in cells if cell.source.strip())


def _prose(lines: list[str], start: int, end: int) -> Cell:
    return Cell("prose", _BREAK.sub("", "\n".join(lines[start:end])).strip("\n"), start)


def _code(content: str, line: int) -> Cell:
    """Jupytext writes a cell's options as ':tags: [display]' or as a block between '---'."""
    match = re.match(r"(?:---\n(?:.*\n)*?---\n|(?::[\w-]+:.*\n)*)\n*", content)
    options = match[0] if match else ""
    tags = re.search(r"^:?tags:(.*(?:\n\s*- .*)*)", options, re.MULTILINE)
    display = tags is not None and "display" in re.findall(r"[\w-]+", tags[1])
    source = content[len(options) :].rstrip("\n")
    return Cell("display" if display else "calculation", source, line + options.count("\n"))
