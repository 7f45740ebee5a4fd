"""A chapter folder: its files, and its calculation run without a kernel."""

import csv
import hashlib
import io
import math
import re
import tomllib
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from calclib.base.errors import CalcError, located, unknown
from calclib.base.files import is_litter
from calclib.base.tables import Row, read_table
from calclib.base.units import Quantity, to_si
from calclib.base.values import si_value
from calclib.chapter.notebooks import read_cells
from calclib.chapter.recorder import Recorder
from calclib.chapter.running import record_chapter
from calclib.chapter.sheet import recorder_of
from calclib.core.catalogues import read_catalogue
from calclib.core.expressions import TOLERANCE
from calclib.core.inputs import Input, Range, by_key, read_inputs, row_value
from calclib.core.outcome import Design, Outcome
from calclib.core.published import Published, assert_published, read_published
from calclib.core.record import Record

FORMAT = 1
_PACKAGE = Path(__file__).parents[1]
# A wheel carries the book inside the package; a checkout has it beside it.
BOOK = _PACKAGE / "book" if (_PACKAGE / "book").is_dir() else _PACKAGE.parent / "book"


def book_chapters() -> list["Chapter"]:
    chapters = [Chapter(path.parent) for path in BOOK.glob("*/inputs.csv")]
    return sorted(chapters, key=lambda chapter: (chapter.settings.get("order", 99), chapter.name))


def load(chapter: "str | Path | Chapter") -> "Chapter":
    """A chapter by the path of its folder, or by its name in the book."""
    if isinstance(chapter, Chapter):
        return chapter
    # The user's folder comes first: their own design must never be mistaken for the book's.
    for folder in (Path(chapter), BOOK / Path(chapter).name):
        if (folder / "inputs.csv").is_file():
            return Chapter(folder)
        if Path(chapter).name != str(chapter) or folder.is_dir() and folder.parent != Path():
            raise CalcError(f"'{chapter}' is not a chapter folder: it has no inputs.csv")
    raise CalcError(unknown("chapter", str(chapter), [c.name for c in book_chapters()]))


class Chapter:
    """Files are read once, on first use. Load the chapter again to see an edit."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.name = self.folder.name

    @cached_property
    def settings(self) -> dict[str, Any]:
        """chapter.toml: format, title, source, main_input and the title block."""
        path = self.folder / "chapter.toml"
        try:
            settings = tomllib.loads(path.read_text("utf-8-sig")) if path.exists() else {}
        except UnicodeError:
            raise CalcError(f"{path}: save the file as UTF-8") from None
        except (OSError, ValueError) as error:
            raise CalcError(f"{path}: {error}") from None
        version = settings.get("format", FORMAT)
        if not isinstance(version, int) or version < 1:
            raise CalcError(f"{path}: the format must be a whole number, such as {FORMAT}")
        if version > FORMAT:
            raise CalcError(f"{path}: format {version} needs a newer calclib")
        if not isinstance(settings.get("title_block", {}), dict):
            raise CalcError(f"{path}: title_block must be a table, headed [title_block]")
        return settings

    @property
    def is_in_book(self) -> bool:
        """Whether it is one of the book's own chapters, not a user's folder."""
        return self.folder.parent == BOOK.resolve()

    @property
    def title(self) -> str:
        return str(self.settings.get("title", self.name))

    @property
    def own_title(self) -> str:
        """For other inputs: the book's title names the source's load, but its heading does not."""
        if self.published and "title_block" not in self.settings and "index" in self.notebooks:
            for cell in read_cells(self.notebooks["index"]):
                if cell.kind == "prose" and (match := re.match(r"# (.+)", cell.source)):
                    return match[1].strip()
        return self.title

    @cached_property
    def inputs(self) -> dict[str, Input]:
        return read_inputs([self.folder / "inputs.csv", *sorted(self.folder.glob("inputs-*.csv"))])

    @cached_property
    def published(self) -> dict[str, Published]:
        return read_published(self.folder / "published.csv")

    @cached_property
    def notebooks(self) -> dict[str, Path]:
        """By name: index, the numbered notebooks in their order, any others, summary."""

        def place(path: Path) -> tuple[float, str]:
            number = re.match(r"\d+", path.stem)
            fixed = {"index": -1, "summary": math.inf}.get(path.stem, 1e9)
            return (int(number[0]) if number else fixed), path.stem

        found: dict[str, Path] = {}
        for path in sorted([*self.folder.glob("*.md"), *self.folder.glob("*.ipynb")], key=place):
            if path.stem in found:
                raise CalcError(f"{path} and {found[path.stem].name} are one notebook; keep one")
            if path.stem.lower() != "readme" and not (is_litter(path.name) or path.name[0] == "_"):
                found[path.stem] = path
        return found

    @cached_property
    def _recorder(self) -> Recorder:
        self.settings  # noqa: B018 (a folder of a later format is refused before it runs)
        return recorder_of(record_chapter(self))

    @property
    def record(self) -> Record:
        return self._recorder.record

    @property
    def tables(self) -> dict[str, str]:
        """The digest of each table that the calculation reads, by its file name."""
        return self._recorder.tables

    @cached_property
    def _baseline_rows(self) -> dict[str, Row]:
        path = self.folder / "baseline.csv"
        return by_key(read_table(path, ("key", "value"))) if path.exists() else {}

    @cached_property
    def baseline(self) -> dict[str, float]:
        """The SI inputs for which the quoted figures and published.csv hold."""
        values = {key: item.si for key, item in self.inputs.items()}
        for key, row in self._baseline_rows.items():
            if key in values:
                with located(f"{row.place}: {key}"):
                    values[key] = to_si(*row_value(row), self.inputs[key].unit)
        return values

    @cached_property
    def _changed_tables(self) -> set[str]:
        return {
            row["key"]
            for key, row in self._baseline_rows.items()
            if "." in key and read_catalogue(self.folder / row["key"], {}).digest() != row["value"]
        }

    def baseline_text(self) -> str:
        """A baseline.csv that holds the present inputs and tables."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(("key", "value", "unit"))
        for key, item in self.inputs.items():
            writer.writerow((key, f"{item.si / item.unit.factor:.12g}", item.unit.text))
        writer.writerows((name, digest, "") for name, digest in self.tables.items())
        return text.getvalue()

    def range_of(self, key: str) -> Range:
        """What a key may be set to. A result taken as given keeps its sign, and stays whole."""
        if key in self.inputs:
            return self.inputs[key].range
        self.record.variable(key)  # an unknown key is told before any fault of the baseline
        return self.record.range_of(key, self._baseline_values)

    @cached_property
    def _baseline_values(self) -> dict[str, float]:
        return self.record.compute(self.baseline)

    def read_value(self, key: str, value: Any) -> float:
        """A typed value or a quantity for `key`, in SI and within its range."""
        wanted = (self.inputs.get(key) or self.record.variable(key)).unit
        with located(key):
            si = si_value(value, wanted)
            self.range_of(key).enforce(si, wanted)
        return si

    def design(self, given: Mapping[str, float]) -> Design:
        """The design in which these SI values replace inputs or results."""
        stored = {key: item.si for key, item in self.inputs.items()}
        changed = _differing(stored | dict(given), self.baseline)
        entered = frozenset() if _differing(given, stored) else changed
        return Design(dict(given), changed | self._changed_tables, entered)

    def read_design(self, overrides: Mapping[str, Any]) -> Design:
        return self.design({key: self.read_value(key, value) for key, value in overrides.items()})

    def read_overrides(self, path: str | Path) -> dict[str, Any]:
        """The quantities that a file of keys, values and units lists, each checked."""
        overrides = {}
        self.record  # noqa: B018 (a fault of the chapter is not one of the file's rows)
        for key, row in by_key(read_table(Path(path), ("key", "value"))).items():
            with located(row.place):
                self.record.variable(key)
                with located(key):
                    number, given = row_value(row)
                value = Quantity(number, given.text)
                si = self.read_value(key, value)
            # A copy of all inputs repeats the old quoted figures; that does not supply them anew.
            item = self.inputs.get(key)
            if not (
                item and item.kind == "quoted" and math.isclose(si, item.si, rel_tol=TOLERANCE)
            ):
                overrides[key] = value
        return overrides

    def fingerprint(self, design: Design) -> str:
        """Names the numbers that went in: inputs, given results and tables, in whatever unit."""
        values = {key: item.si for key, item in self.inputs.items()} | design.given
        parts = [f"{key}={value:.10e}" for key, value in values.items()]
        parts += [f"{name}={digest}" for name, digest in self.tables.items()]
        return hashlib.sha256(" ".join(sorted(parts)).encode()).hexdigest()[:12]

    def compute(self, design: Design) -> Outcome:
        return Outcome(self.name, self.record, design, self.record.compute(design.given))

    def run(self, /, **overrides: Any) -> Outcome:
        return self.compute(self.read_design(overrides))

    def assert_published(self) -> None:
        """Hold the calculation, at the baseline inputs, to published.csv."""
        if self.published:
            assert_published(self.compute(self.design(self.baseline)), self.published)


def _differing(values: Mapping[str, float], others: Mapping[str, float]) -> frozenset[str]:
    return frozenset(
        key
        for key, value in values.items()
        if key not in others or not math.isclose(value, others[key], rel_tol=TOLERANCE)
    )


def run(chapter: str | Path, /, **overrides: Any) -> Outcome:
    """Compute a chapter: run("hook-block", rated_mass="20 t")."""
    return load(chapter).run(**overrides)


def read_overrides(chapter: str | Path, path: str | Path, /) -> dict[str, Any]:
    """A CSV or xlsx file of a chapter's inputs, as keywords for `run`, `sweep` or `limit`."""
    return load(chapter).read_overrides(path)
