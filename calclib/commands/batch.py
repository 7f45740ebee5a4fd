"""Judge a table with one design a row. Exits with 1 if a design fails, 2 if a row is invalid."""

import sys
from argparse import ArgumentParser, Namespace
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from calclib.base.errors import CalcError
from calclib.chapter.chapters import Chapter
from calclib.commands import (
    add_design_arguments,
    add_shown_arguments,
    add_strict_argument,
    as_asked,
    read_design,
)
from calclib.core.outcome import Design
from calclib.page.words import for_later, say, say_counted

if TYPE_CHECKING:
    from calclib.schedules import Schedule

MOST_LISTED = 10
_WORDS = {
    "pass": for_later("pass"),
    "stale": for_later("pass, with checks not verified"),
    "fail": for_later("fail"),
    "invalid": for_later("invalid"),
}


def add_arguments(parser: ArgumentParser) -> None:
    add_design_arguments(parser)
    add_strict_argument(parser)
    add_shown_arguments(parser)
    parser.add_argument(
        "file", metavar="FILE", type=Path, help="CSV or xlsx, headed by keys: load [kN]"
    )
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="FILE", help="FILE.xlsx or FILE.csv"
    )
    parser.add_argument("--reports", type=Path, metavar="FOLDER", help="write a PDF of each design")


def main(arguments: Namespace) -> int:
    from calclib.schedules.writing import check_name

    output = arguments.output
    check_name(output)
    chapter, design = read_design(arguments)
    if output.resolve() in [Path(name).resolve() for name in (arguments.file, *arguments.inputs)]:
        raise CalcError(f"{output} is one of the files to read; give the summary another name")
    if chapter.reads(output):
        raise CalcError(f"{output} is one of the chapter's own tables; give another name")
    if arguments.reports and arguments.reports.is_file():
        raise CalcError(f"{arguments.reports} is a file; --reports takes a folder")
    with as_asked(chapter, arguments):
        return _judge(chapter, design, arguments)


def _judge(chapter: Chapter, design: Design, arguments: Namespace) -> int:
    from calclib.schedules import judge_schedule

    schedule, output = judge_schedule(chapter, design, arguments.file), arguments.output
    schedule.save(output)
    counts = schedule.counts
    print(say("Wrote {file}", file=output))
    for status, words in _WORDS.items():
        if counts[status]:
            print(f"  {counts[status]:>{len(str(len(schedule.rows)))}}  {say(words)}")
    if len(schedule.sheets) > 1:
        print(say("Sheets read: {names}", names=", ".join(schedule.sheets)))
    if schedule.passed_over:
        print(say("Passed over, as no designs: {names}", names=_some(schedule.passed_over)))
    print(say("Other inputs: {origin}", origin=schedule.others))
    names = defaultdict(list)
    for row in schedule.rows:
        names[row.reason or row.warning].append(row.name)
    told = [f"{_some(them)}: {words}" for words, them in names.items() if words]
    more = [f"the summary has {len(told) - MOST_LISTED} more"] if told[MOST_LISTED:] else []
    for line in [*schedule.warnings, *told[:MOST_LISTED], *more]:
        print(f"calclib: warning: {line}", file=sys.stderr)
    if arguments.reports:
        _write_reports(schedule, arguments)
    if counts["invalid"]:
        return 2
    return 1 if counts["fail"] or arguments.strict and counts["stale"] else 0


def _some(names: Sequence[str]) -> str:
    shown = ", ".join(" ".join(name.split())[:40] for name in names[:MOST_LISTED])
    return f"{shown}, … ({len(names)})" if names[MOST_LISTED:] else shown


def _write_reports(schedule: "Schedule", arguments: Namespace) -> None:
    from calclib.progress import progress
    from calclib.report import write_report
    from calclib.schedules.writing import file_names

    folder, chapter, rows = arguments.reports, schedule.chapter, schedule.rows
    folder.mkdir(parents=True, exist_ok=True)
    with progress() as report:
        for row, stem in zip(rows, file_names([row.name for row in rows]), strict=True):
            report(f"the report of {stem}")
            if not row.reason:
                write_report(
                    chapter, chapter.design(row.given), folder / f"{stem}.pdf", name=row.name
                )
            elif (folder / f"{stem}.pdf").exists():
                print(f"calclib: warning: {stem}.pdf is from an earlier run", file=sys.stderr)
    count = sum(not row.reason for row in rows)
    print(
        say_counted(
            "Wrote {n} report in {folder}", "Wrote {n} reports in {folder}", count, folder=folder
        )
    )
