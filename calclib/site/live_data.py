"""A chapter's record as plain data, which the scripts of the live inputs evaluate.

A term is a key, an SI number, or [operation, *terms]; a condition is [term, relation, term].
A template is a list of LaTeX and of slots, each [key, whether it stands under a power].
"""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from calclib.base import rounding
from calclib.base.units import Unit, unit
from calclib.chapter.chapters import Chapter
from calclib.core import record as records
from calclib.core.expressions import TOLERANCE, Condition, Term, evaluate
from calclib.core.inputs import Input
from calclib.core.outcome import Outcome
from calclib.core.record import Check, Entry, Step
from calclib.page import blocks as b
from calclib.page import typeset
from calclib.page.latex import symbol_tex, unit_suffix
from calclib.views.overview import KIND_TITLES

Data = dict[str, Any]

# A field keeps its own unit, but converts a value typed in one of these.
TYPED_UNITS = (
    "kg t lb, mm cm m in, N kN MN lbf, MPa GPa N/mm2, Nm kNm N*m kN*m, "
    "s min h, m/s m/min, W kW, ° deg rad, rpm 1/min Hz, %"
)


def export(chapter: Chapter, blocks: Iterable[b.Block]) -> Data:
    """The whole record, with templates for the lines that these blocks show."""
    outcome, shown = chapter.run(), set(_lines(blocks))
    record = outcome.record
    variables: list[Input | Step] = [*record.inputs.values(), *record.steps.values()]
    main = chapter.settings.get("main_input")
    settable = [item for item in variables if item.key in record.inputs or item.key == main]
    return {
        "chapter": chapter.name,
        "pages": list(chapter.notebooks),
        "main": main,
        "rules": _rules(),
        "units": {item.unit.text: _unit(item.unit) for item in variables},
        "fields": [_field(chapter, item) for item in settable],
        "entries": [_entry(e, outcome, e.key in shown) for e in record.entries.values()],
        "changedTables": sorted(outcome.design.changed - record.inputs.keys()),
    }


def packed(data: Data) -> str:
    """JSON in which each distinct value stands once, since keys and terms repeat a great deal.

    It is a table whose last row is the whole. A list holds the row numbers of its items, and an
    object is written as {"": [the row of its keys, the row of its values]}.
    """
    rows: dict[str, int] = {}

    def row_of(value: Any) -> int:
        if isinstance(value, dict):
            value = {"": [row_of(list(value)), row_of(list(value.values()))]}
        elif isinstance(value, list | tuple):
            value = [row_of(item) for item in value]
        text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
        return rows.setdefault(text, len(rows))

    row_of(data)
    return f"[{','.join(rows)}]"


def _lines(blocks: Iterable[b.Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, b.Working):
            yield block.key
        elif isinstance(block, b.CheckLine):
            yield block.verdict.key
        elif isinstance(block, b.Fold | b.Remark):
            yield from _lines(block.blocks)


def _rules() -> Data:
    return {
        "tolerance": TOLERANCE,
        "digits": rounding.DIGITS,
        "inputDigits": rounding.INPUT_DIGITS,
        "mostDigits": typeset.MOST_DIGITS,
        "relations": typeset.RELATIONS,
        "opposite": typeset.OPPOSITE,
        "notFinite": records.NOT_FINITE,
        "mostNamed": records.MOST_NAMED,
        "words": b.STATUS_WORDS,
        "marks": b.STATUS_MARKS,
        "kinds": KIND_TITLES,
    }


def _unit(own: Unit) -> Data:
    names = [own.text, own.label, *TYPED_UNITS.replace(",", "").split()]
    alike = {n: unit(n).factor for n in names if n and unit(n).dimension == own.dimension}
    return {"factor": own.factor, "label": own.label, "tex": unit_suffix(own), "typed": alike}


def _field(chapter: Chapter, item: Input | Step) -> Data:
    allowed = chapter.range_of(item.key)
    field = {
        "key": item.key,
        "text": item.text,
        "symbol": symbol_tex(item.symbol),
        "unit": item.unit.text,
        "whole": allowed.whole,
        "bounds": allowed.bounds,
        "range": allowed.describe(item.unit),
    }
    if isinstance(item, Step):
        return field | {"kind": "result"}
    return field | {"kind": item.kind, "value": item.si, "baseline": chapter.baseline[item.key]}


def _entry(entry: Entry, outcome: Outcome, is_shown: bool) -> Data:
    data: Data = {"key": entry.key, "terms": [_term(term) for term in entry.terms]}
    if entry.guards:
        data["guards"] = [[_condition(guard.condition), guard.message] for guard in entry.guards]
    is_solved = isinstance(entry, Step) and entry.expression.op == "solver"
    if is_shown and not is_solved:
        data["templates"] = [_template(term) for term in entry.terms]
    if isinstance(entry, Step):
        solved = {"solved": outcome.values[entry.key]} if is_solved else {}
        return data | {"type": "step", "unit": entry.unit.text} | solved
    if isinstance(entry, Check):
        shown_in = typeset.common_unit(entry.condition, outcome.record)
        return data | {
            "type": "check",
            "relation": entry.condition.relation,
            "text": entry.text,
            "page": entry.notebook,
            "aside": entry.aside,
            "identity": entry.identity,
            "unit": shown_in and shown_in.text,
        }
    return data | {"type": "requirement", "key": ""}


def _term(term: Term) -> Any:
    if term.op == "name":
        return term.data
    if not term.args and term.op != "solver":
        return float(evaluate(term, {}))
    return [f"where{term.data}" if term.op == "where" else term.op, *map(_term, term.args)]


def _condition(condition: Condition) -> list[Any]:
    return [_term(condition.left), condition.relation, _term(condition.right)]


def _template(term: Term) -> list[Any]:
    parts: list[Any] = [""]
    for part in typeset.template(term):
        if isinstance(part, str):
            parts[-1] += part
        elif part.term.op == "name":
            parts += [[part.term.data, part.under_power], ""]
        else:
            parts[-1] += typeset.constant_tex(part)
    return parts
