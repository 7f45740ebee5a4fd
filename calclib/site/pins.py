"""Regression values for all that no source gives. `make pins` runs this module to renew them.

A value cannot show a slip in a branch that is not taken, or in a term that is zero. So each of
the book's chapters is held to a digest of its formulas too.
"""

import csv
from pathlib import Path

from calclib.base.errors import CalcError
from calclib.base.files import replacing
from calclib.base.tables import read_table
from calclib.chapter.chapters import Chapter, book_chapters
from calclib.core.published import PINNED, mismatches, read_published
from calclib.revisions.forms import form
from calclib.site.fingerprints import digest

COLUMNS = ("key", "ref", "printed", "value", "unit", "status", "utilisation", "note")
DIGESTS = "formulas.csv"  # beside the chapters, so that no copy of one is held to it


def formulas_digest(chapter: Chapter) -> str:
    """Without the solvers, whose code each release of Python words in its own way."""
    entries = chapter.record.entries.values()
    return digest(sorted(form(entry) for entry in entries if entry.terms[0].op != "solver"))


def pinned_digest(chapter: Chapter) -> str | None:
    path = chapter.folder.with_name(DIGESTS)
    rows = read_table(path, ("chapter", "digest")) if chapter.is_in_book and path.exists() else []
    return next((row["digest"] for row in rows if row["chapter"] == chapter.name), None)


def assert_unmoved(chapter: Chapter) -> None:
    """The build's check of a chapter."""
    chapter.assert_published()
    pinned = pinned_digest(chapter)
    # An edit of inputs.csv is allowed, and can change which figure a rule keeps.
    is_edited = any(map(chapter.baseline_file.is_typed, chapter.record.rules))
    if pinned and not is_edited and pinned != formulas_digest(chapter):
        raise CalcError(
            f"a formula of {chapter.name} has changed, though no value at its own inputs shows "
            "it; if that is meant, run 'make pins'"
        )


def renewed_rows(chapter: Chapter) -> list[dict[str, str]]:
    """A row for every step and check. A source's or an audit's value and a verdict stay."""
    outcome, record = chapter.compute(chapter.baseline_design), chapter.record
    rows = {key: dict(vars(row)) for key, row in chapter.published.items()}
    rows = {k: row for k, row in rows.items() if row["status"] != PINNED or k in record.steps}
    for key, step in record.steps.items():
        if (row := rows.setdefault(key, {"key": key, "status": PINNED}))["status"] == PINNED:
            # What rounding leaves of a zero differs between machines.
            value = outcome.value(key) if abs(outcome.value(key)) > 1e-9 else 0
            row |= {"value": f"{value:.7g}", "unit": step.unit.text}
    for key, verdict in outcome.checks.items():
        new = {"key": key, "value": "pass" if verdict.passed else "fail", "status": verdict.scope}
        share = verdict.utilisation or 0
        rows.setdefault(key, new)["utilisation"] = f"{share:.7g}" if share > 1e-9 else ""
    return list(rows.values())


def _write(path: Path, columns: tuple[str, ...], rows: list[dict[str, str]]) -> None:
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def renew(chapters: list[Chapter]) -> None:
    for chapter in chapters:
        path, outcome = chapter.folder / "published.csv", chapter.compute(chapter.baseline_design)
        moved = mismatches(outcome, chapter.published)
        _write(path, COLUMNS, renewed_rows(chapter))
        left = mismatches(outcome, read_published(path))
        for line in moved:
            print(f"{chapter.name}: {'NOT renewed' if line in left else 'renewed'}: {line}")
    digests = [{"chapter": c.name, "digest": formulas_digest(c)} for c in chapters]
    _write(chapters[0].folder.with_name(DIGESTS), ("chapter", "digest"), digests)


if __name__ == "__main__":
    renew(book_chapters())
