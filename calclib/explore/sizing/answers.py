"""Sizing a chapter, and its answer."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from calclib.base.errors import CalcError
from calclib.base.files import replacing
from calclib.chapter.chapters import Chapter, load
from calclib.core.outcome import Design, Outcome, doubtful_inputs, setting_words
from calclib.core.record import NEVER, Record
from calclib.explore.adopting import typed_value
from calclib.explore.sizing.blocking import Block, blocks_of
from calclib.explore.sizing.evolution import Judging
from calclib.explore.sizing.freedoms import Declaration, Freedom, read_declaration
from calclib.explore.sizing.judging import BLOCK, Judge
from calclib.explore.sizing.parts_list import Part, parts_list
from calclib.explore.sizing.problems import Problem
from calclib.explore.sizing.searching import search
from calclib.progress import progress


@dataclass(frozen=True)
class Sizing:
    """The lightest design that was found to pass, or else what blocks."""

    chapter: Chapter
    declared: Declaration
    asked: Design
    outcome: Outcome | None = None
    blocks: list[Block] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return self.outcome is not None

    @property
    def found(self) -> Outcome:
        if self.outcome is None:
            raise CalcError(f"{self.chapter.name} {self.verdict}")
        return self.outcome

    @property
    def verdict(self) -> str:
        if self.outcome is None:
            return f"has no design that passes; {self.blocks[0].key} blocks"
        return self.outcome.verdict

    def __getitem__(self, key: str) -> Any:
        return self.found[key]

    @property
    def overrides(self) -> dict[str, Any]:
        """What was set and what was sized, as keywords for `run`."""
        return {key: self[key] for key in self.found.design.given}

    @cached_property
    def parts(self) -> list[Part]:
        return parts_list(self.declared, self.outcome) if self.outcome else []

    def save(self, path: str | Path) -> None:
        """A file for --inputs. Figures that follow are left out, so that they go on following."""
        outcome, record = self.found, self.chapter.record
        check_target(self.chapter, Path(path))
        with replacing(Path(path)) as draft, draft.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(("key", "value", "unit", "supplied"))
            for key in (k for k in (*record.inputs, *record.steps) if k in outcome.design.given):
                variable = record.variable(key)
                is_loose = record.is_loose(key)
                row = (key, typed_value(outcome, key), variable.unit.text)
                writer.writerow((*row, "yes" if is_loose else ""))

    def to_json(self) -> dict[str, Any]:
        found = {"chapter": self.chapter.name, "passed": self.passed, "verdict": self.verdict}
        found |= self.outcome.to_json() if self.outcome else {}
        parts = {
            part.key: found["inputs"][part.key]  # type: ignore[index]
            | {
                "group": part.group,
                "set": part.key in self.asked.given,
                "check": part.check.key if part.check else None,
                "utilisation": part.check.utilisation if part.check else None,
                "remark": part.remark,
            }
            for part in self.parts
        }
        blocks = [
            vars(b) | {"text": _plain(b.text), "ran_out": [*map(_plain, b.ran_out)]}
            for b in self.blocks
        ]
        return found | {"minimise": self.declared.minimise, "parts": parts, "blocking": blocks}

    def __repr__(self) -> str:
        return f"<{self.chapter.name}, sized: {self.verdict}>"


def _plain(text: str) -> str:
    return text.replace("\u00a0", " ")


def check_target(chapter: Chapter, path: Path) -> None:
    if path.suffix.lower() != ".csv":
        raise CalcError(f"{path}: a design is written as CSV, so its name must end in .csv")
    if not path.parent.is_dir():
        raise CalcError(f"the folder {path.parent} does not exist")
    series = ["preferred-numbers.csv", *(f.source for f in read_declaration(chapter).free.values())]
    if chapter.reads(path) or path.resolve() in [chapter.folder / name for name in series]:
        raise CalcError(f"{path} would be one of the chapter's own tables; give another name")


def size(chapter: str | Path | Chapter, /, **overrides: Any) -> Sizing:
    """The lightest design that passes: size("hook-block", rated_mass="32 t", rope_falls=8)."""
    loaded = load(chapter)
    return find_design(loaded, loaded.read_design(overrides))


def find_design(chapter: Chapter, asked: Design) -> Sizing:
    declared, record = read_declaration(chapter), chapter.record
    free = [freedom for key, freedom in declared.free.items() if key not in asked.given]
    if blocks := _never_verified(chapter, declared, asked, free):
        return Sizing(chapter, declared, asked, blocks=blocks)

    counts = np.array([len(freedom.values) for freedom in free], int)
    start = np.array(
        [np.abs(np.subtract(f.values, record.inputs[f.key].si)).argmin() for f in free]
    )
    problems: list[Problem] = []
    # Seldom, a stored figure is less favourable than its rule's. Then the design must pass as a
    # run has it too, and with each figure on which that run leans replaced by its rule's.
    fresh, replaced = [problem_of(chapter, declared, asked)], set[str]()
    with progress(log_every=10) as report:
        while fresh:
            problems += fresh
            point = search(judge_of(problems, free, report), counts, start) if free else start
            sizes = {f.key: f.values[place] for f, place in zip(free, point, strict=True)}
            if blocks := [block for p in problems for block in blocks_of(p, free, point)]:
                return Sizing(chapter, declared, asked, blocks=list(dict.fromkeys(blocks)))
            given = asked.given | sizes
            if outcome := _bare_pass(chapter, given):
                return _tidied(Sizing(chapter, declared, asked, outcome))
            tried = Outcome(chapter.name, record, Design(given), record.values_at(given))
            leaned_on = _leaned_on(tried) - replaced
            fresh = [problem_of(chapter, declared, asked, True)] if len(problems) == 1 else []
            fresh += [problem_of(chapter, declared, asked, True, key) for key in sorted(leaned_on)]
            replaced |= leaned_on
    outcome = chapter.compute(chapter.design(given))
    blocks = [Block(v.key, v.text, ()) for v in outcome.design_checks if v.status != "pass"]
    return Sizing(chapter, declared, asked, None if blocks else outcome, blocks)


def _tidied(found: Sizing) -> Sizing:
    """What the design does not read is left as it is stored. Of a request, the user is told."""
    given, unread = found.found.design.given, found.found.unread
    kept = {key: si for key, si in given.items() if key not in unread}
    if len(kept) == len(given) or not (outcome := _bare_pass(found.chapter, kept)):
        return found
    ignored = [key for key in unread if key in found.asked.given]
    told = (*outcome.design.warnings, *setting_words(str.format, (), ignored))
    return replace(found, outcome=replace(outcome, design=replace(outcome.design, warnings=told)))


def _bare_pass(chapter: Chapter, given: dict[str, float]) -> Outcome | None:
    """A real run has the last word."""
    try:
        outcome = chapter.compute(chapter.design(given))
    except CalcError:
        return None
    is_sound = outcome.status == "pass" and not _leaned_on(outcome)
    return outcome if is_sound else None


def _leaned_on(outcome: Outcome) -> set[str]:
    checks = outcome.record.checks
    return {key for name, keys in outcome.leaning.items() if not checks[name].aside for key in keys}


def problem_of(
    chapter: Chapter, declared: Declaration, asked: Design, as_run: bool = False, by_rule: str = ""
) -> Problem:
    """The problem, with each figure that is set or free kept in step with the sizes.

    `by_rule` names a figure whose stored value is not to hold.
    """
    record = chapter.record
    if by_rule:
        rule = replace(record.rules[by_rule], stays=(NEVER,))
        record = Record(record.inputs, record.entries | {by_rule: rule})
    free = [freedom for key, freedom in declared.free.items() if key not in asked.given]
    problem = Problem(record, asked.given, [f.key for f in free], declared.minimise, as_run)
    for key, slot in problem.overruled.items():
        if key in problem.free or not problem.movers(slot):
            if key in problem.free:
                problem.hold_to_rule(key, must_pass=False)
        elif not record.names_of(key):
            problem.hold_to_rule(key, must_pass=True)
        else:
            # A part of another series is left to the chapter's conditions of fit.
            random = np.random.RandomState(0)
            tried = problem.run(np.array([random.choice(f.values, BLOCK) for f in free]))
            if (tried[slot] == asked.given[key]).any():
                problem.hold_to_part(key)
    problem.trim()
    return problem


def judge_of(problems: Sequence[Problem], free: Sequence[Freedom], report: Any) -> Judging:
    judges, tried = [Judge(problem, free) for problem in problems], 0

    def judge(points: Any) -> tuple[Any, Any]:
        nonlocal tried
        tried += len(points)
        report(f"sizing, {tried} designs tried")
        answers = [each(points) for each in judges]
        return sum(missed for missed, _ in answers), answers[0][1]

    return judge


def _never_verified(
    chapter: Chapter, declared: Declaration, asked: Design, free: Sequence[Freedom]
) -> list[Block]:
    """The checks that rest on quoted figures with no rule. A senseless question is refused."""
    record, keys = chapter.record, [freedom.key for freedom in free]
    checks = [check for check in record.checks.values() if not check.aside]
    if not checks:
        raise CalcError(f"{chapter.name} has no design checks, so nothing sets its sizes")
    for key in asked.given.keys() - declared.free.keys():
        entry = record.entries.get(key)
        if entry and getattr(entry, "expression", None) is None or key in record.steps:
            behind = record.inputs_behind(record.entries[key].names, {*asked.given, *keys})
            if sizes := [name for name in keys if name in behind]:
                raise CalcError(
                    f"{key} belongs to {', '.join(sizes)}, which sizing would change; "
                    f"set {'that' if len(sizes) == 1 else 'those'} too, or leave {key} out"
                )
    moved = Design(asked.given | dict.fromkeys(keys, np.nan), asked.changed | set(keys))
    moved = moved if keys else asked
    return [
        Block(check.key, f"{check.text}: not verified", (f"supply {', '.join(quoted)}",))
        for check in checks
        if (quoted := doubtful_inputs(record, moved, check)[0])
    ]
