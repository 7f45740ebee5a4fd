"""The blocks for recorded steps, checks and solver steps."""

from calclib.chapter.sheet import Sheet, recorder_of
from calclib.core.expressions import Term
from calclib.core.outcome import Outcome
from calclib.core.record import Check, Entry, Step
from calclib.page.blocks import Cell, CheckLine, Fold, Math, Meaning, Remark, Table, Value, Working
from calclib.page.blocks import agreement as agreement_words
from calclib.page.latex import symbol_tex, value_tex
from calclib.page.output import show
from calclib.page.typeset import check_line, in_symbols, step_line, symbols_of


def symbol_cell(outcome: Outcome, key: str) -> Math:
    return Math(symbol_tex(outcome.record.variable(key).symbol))


def value_cell(outcome: Outcome, key: str) -> Value:
    return Value(key, outcome.text(key))


def show_entry(sheet: Sheet, entry: Entry) -> None:
    outcome = recorder_of(sheet).outcome
    published, compared = sheet.chapter.published.get(entry.key), not outcome.design.changed
    if isinstance(entry, Check):
        symbols, values = check_line(entry.condition, outcome.record, outcome.values)
        verdict, meanings = outcome.judge(entry), _meanings(sheet, entry)
        show(CheckLine(verdict, Math(symbols), Math(values), meanings, published, compared))
    elif isinstance(entry, Step):
        given = entry.key in outcome.design.given
        computed = not given and entry.expression.op != "solver"
        formula, substitution, result = "", "", value_tex(outcome.values[entry.key], entry.unit)
        if computed:
            formula, substitution, result = step_line(entry, outcome.record, outcome.values)
        # A bare name in the same unit has nothing to substitute.
        is_copy = entry.expression.op in ("name", "constant") and substitution == result
        show(
            Working(
                entry.key,
                entry.text,
                symbol_cell(outcome, entry.key),
                Math("" if formula == substitution else formula),
                Math("" if is_copy else substitution),
                Math(result),
                _meanings(sheet, entry) if computed else (),
                tuple(dict.fromkeys(_cited(entry.expression))) if computed else (),
                published,
                compared,
                given,
            )
        )


def _cited(term: Term) -> list[tuple[str, str]]:
    """The formulas that the step itself calls, not those that they call in turn."""
    if term.formulas:
        return [(term.formulas[-1].name, term.formulas[-1].source)]
    return [source for arg in term.args for source in _cited(arg)]


def _meanings(sheet: Sheet, entry: Entry) -> tuple[Meaning, ...]:
    inputs, introduced = sheet.chapter.inputs, recorder_of(sheet).introduced
    new = [inputs[key] for key in entry.names if key in inputs and key not in introduced]
    introduced.update(item.key for item in new)
    return tuple(Meaning(Math(symbol_tex(item.symbol)), item.text, item.kind) for item in new)


def show_solver(sheet: Sheet, text: str, keys: list[str]) -> None:
    """What went into a solver, and what came out."""
    outcome = recorder_of(sheet).outcome
    record, steps = outcome.record, outcome.record.steps
    arguments = steps[keys[0]].expression.args
    symbols = symbols_of(steps[keys[0]].names, record)
    named = [in_symbols(a, symbols) for a in arguments if a.op != "constant"]
    rows: list[tuple[Cell, ...]] = [
        (
            f"{steps[key].text} (given)" if key in outcome.design.given else steps[key].text,
            symbol_cell(outcome, key),
            value_cell(outcome, key),
        )
        for key in keys
    ]
    header: tuple[Cell, ...] = ("Result", "Symbol", "Value")
    published = sheet.chapter.published
    show(
        Table(
            text,
            header,
            tuple(rows),
            fixed=False,
            anchors=tuple(keys),
            given=tuple(map(Math, named)),
        )
    )
    printed = [published[key] for key in keys if key in published and published[key].printed]
    if printed and not outcome.design.changed:
        compared = tuple(
            (symbol_cell(outcome, p.key), p.printed_text, p.ref, agreement_words(p))
            for p in printed
        )
        table = Table("", ("Symbol", "Printed", "Where", "Comparison"), compared, fixed=False)
        show(Remark("", (Fold("Against the source's figures", (table,)),)))
