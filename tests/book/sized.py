"""What every sized design of the book must satisfy."""

import random

import pytest

import calclib
from calclib.core.record import Record
from calclib.explore.sizing.freedoms import read_declaration


def seeded(draw, count=20):
    """Requirements from `draw(random)`, the same at every run."""
    source = random.Random(16)
    return [draw(source) for _ in range(count)]


def assert_sized(name, requirements, folder):
    """Each is a bare pass from its file, and no size can go lighter. The first is asked twice."""
    chapter = calclib.load(name)
    found = [assert_one_sized(chapter, asked, folder / "sized.csv") for asked in requirements]
    assert calclib.size(name, **requirements[0]).to_json() == found[0].to_json()
    return found


def assert_one_sized(chapter, asked, path):
    sized = calclib.size(chapter, **asked)
    assert sized.passed, (asked, sized.blocks)
    sized.save(path)
    run = chapter.run(**chapter.read_overrides(path))
    assert run.status == "pass" and not run.warnings, (asked, run.verdict, run.warnings)
    assert run.values == pytest.approx(sized.outcome.values, rel=1e-9), asked
    declared, given = read_declaration(chapter), run.design.given
    record = Record(chapter.inputs, _without_spare_solvers(chapter.record))
    for key, freedom in declared.free.items():
        is_sized = key in given and key not in sized.asked.given  # an unread one is left out
        place = freedom.values.index(given[key]) if is_sized else 0
        if place:
            lighter = given | {key: freedom.values[place - 1]}
            assert not _is_better(chapter, record, lighter, run, declared.minimise), (asked, key)
    return sized


def _is_better(chapter, record, given, run, minimise):
    """By single runs, which share nothing with the search but the record."""
    try:
        values = record.compute(given)
    except calclib.CalcError:
        return False
    other = type(run)(run.chapter, record, chapter.design(given), values)
    with_stored = _passes(other, run, minimise)
    # A pass that needs one of the thesis's stored figures does not count.
    ruled = other
    for key, rule in record.rules.items() if with_stored else ():
        if other.states[key] == "stored" and rule.expression is not None:
            ruled = ruled.by_rule(key)
            if ruled is None:
                return False
    if with_stored and not _passes(ruled, run, minimise):
        return False
    return with_stored and not other.warnings


def _passes(other, run, minimise):
    is_heavier = other.values[minimise] > run.values[minimise] * (1 + 1e-9)
    return not is_heavier and other.status == "pass"


def _without_spare_solvers(record):
    """Those that no design check needs, and all that reads them."""
    needed = {key for key, check in record.checks.items() if not check.aside}
    for key, entry in reversed(record.entries.items()):
        needed.update(entry.names if key in needed else ())
    dropped = {k for k, step in record.steps.items() if step.expression.op == "solver"} - needed
    for key, entry in record.entries.items():
        dropped.update([key] if dropped.intersection(entry.names) else ())
    return {key: entry for key, entry in record.entries.items() if key not in dropped}
