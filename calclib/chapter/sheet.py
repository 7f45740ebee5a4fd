"""The sheet on which a notebook records its steps."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from types import ModuleType
from typing import Any

import numpy as np

from calclib.base import units
from calclib.base.errors import CalcError, located
from calclib.chapter.recorder import Recorder
from calclib.core.catalogues import Catalogue, read_catalogue
from calclib.core.expressions import Condition, Solver, Term, as_term
from calclib.core.outcome import Outcome, value_in
from calclib.core.record import Check, Record, Requirement, Step


class _Recorded(Term):
    def _ipython_display_(self) -> None:
        """The step has shown itself; as a cell's last value it adds nothing."""


class Sheet:
    """`s.rope_force` or `s["rope_force"]` is the term of an input or an earlier step.

    Each public name here hides a key of that name, so state and rules are the recorder's.
    """

    def __init__(self, chapter: Any) -> None:
        self.chapter = chapter  # a Chapter, which lies above this module and cannot be imported
        self._recorder = Recorder(chapter.name, Record(chapter.inputs))

    def __getitem__(self, key: str) -> Term:
        return Term("name", (), self._recorder.record.variable(key).unit.dimension, key)

    def __getattr__(self, key: str) -> Term:
        if key.startswith("_"):
            raise AttributeError(key)
        return self[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._recorder.record.inputs, *self._recorder.record.steps]

    def step(self, key: str, expression: Any, symbol: str, unit: str = "", text: str = "") -> Term:
        """Record and show one step; returns its term."""
        with located(key):
            term, shown_in = as_term(expression), units.unit(unit)
            if term.dimension != shown_in.dimension:
                raise CalcError(_wrong_unit(term, shown_in))
        notebook = self._recorder.notebook
        self._recorder.add(Step(key, text or _words(key), notebook, term, symbol, shown_in))
        return _Recorded("name", (), shown_in.dimension, key)

    def check(
        self,
        key: str,
        condition: Condition,
        text: str = "",
        *,
        aside: bool = False,
        identity: bool = False,
    ) -> None:
        """Record and show a check. An `aside` is no part of the verdict."""
        _expect_condition(key, condition)
        notebook = self._recorder.notebook
        self._recorder.add(Check(key, text or _words(key), notebook, condition, aside, identity))

    def require(self, condition: Condition, text: str) -> None:
        """Refuse a design for which this does not hold. `text` says what must be true."""
        _expect_condition(text, condition)
        key = f"{condition.left!r} {condition.relation} {condition.right!r}: {text}"
        self._recorder.add(Requirement(key, text, self._recorder.notebook, condition))

    def solve(
        self,
        function: Callable[..., Mapping[str, float]],
        arguments: Mapping[str, Any],
        text: str,
        **outputs: tuple[str, str, str],
    ) -> None:
        """Record a solver step. `function` takes and returns SI floats by name.

        Each output is key=(symbol, unit, text), and is read from the answer under its key.
        """
        solver = Solver(function, tuple(arguments), tuple(outputs))
        terms = tuple(as_term(argument) for argument in arguments.values())
        for key, (symbol, unit, words) in outputs.items():
            shown_in = units.unit(unit)
            term = Term("solver", terms, shown_in.dimension, (solver, key))
            step = Step(key, words, self._recorder.notebook, term, symbol, shown_in)
            self._recorder.add(step, show=False)
        self._recorder.show_solver(text, list(outputs))

    @contextmanager
    def case(self, label: str) -> Iterator[None]:
        """Record one of several like cases without showing it; views.cases shows them together."""
        self._recorder.open_case = self._recorder.cases[label] = []
        try:
            yield
        finally:
            self._recorder.open_case = None

    def table(self, name: str, **symbols: str) -> Catalogue:
        """A table of the chapter's folder. Keywords give its columns their symbols."""
        catalogue = read_catalogue(self.chapter.folder / name, symbols)
        self._recorder.tables[name] = catalogue.digest()
        return catalogue

    def module(self, name: str) -> Any:
        """A Python file of the chapter's folder, read afresh."""
        path, module = self.chapter.folder / f"{name}.py", ModuleType(name)
        module.__file__ = str(path)
        code = compile(path.read_text("utf-8-sig"), path, "exec", dont_inherit=True)
        exec(code, module.__dict__)
        return module

    @property
    def outcome(self) -> Outcome:
        """Values and verdicts of what has been recorded so far."""
        # A number read here and put into a step would stay fixed when the inputs change.
        if self._recorder.values is None or self._recorder.cell_kind == "calculation":
            raise CalcError("a cell that reads values must have the tag 'display'")
        return self._recorder.outcome

    def value(self, what: str | Term, unit: str | None = None) -> float:
        """The number of a key or an expression, for a figure or a table."""
        return self.outcome.value(what, unit)

    def vary(self, key: str, values: Any, unit: str | None = None) -> Callable[..., Any]:
        """`value` over an array of one key's values, for a curve. Invalid designs give NaN."""
        outcome = self.outcome
        record, wanted = outcome.record, outcome.record.variable(key).unit
        si = units.to_si(np.asarray(values, float), units.unit(unit) if unit else wanted, wanted)
        arrays, valid = record.compute_many(outcome.design.given | {key: si}, outcome.values)

        def value(what: str | Term, unit: str | None = None) -> Any:
            return np.where(valid, value_in(record, arrays, what, unit), np.nan)

        return value

    def what_if(self, **overrides: Any) -> Outcome:
        """The whole chapter again, with these values on top of the present design."""
        given = self.outcome.design.given | self.chapter.read_design(overrides).given
        return self.chapter.compute(self.chapter.design(given))


def recorder_of(sheet: Sheet) -> Recorder:
    """A function, because an attribute would hide the key of the same name."""
    return sheet._recorder  # noqa: SLF001


def _words(key: str) -> str:
    return key.replace("_", " ").capitalize()


def _expect_condition(name: str, condition: Any) -> None:
    if not isinstance(condition, Condition):
        raise CalcError(f"{name}: compare two of the sheet's terms with <=, >=, < or >")


def _wrong_unit(term: Term, shown_in: units.Unit) -> str:
    message = f"the expression is {term.dimension}, but '{shown_in.label}' is {shown_in.dimension}"
    if term.dimension.revolution != shown_in.dimension.revolution:
        message += "; `turn` converts between revolutions and radians, and `rev` counts them"
    return message
