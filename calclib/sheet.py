"""The sheet on which a notebook records its steps."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from itertools import takewhile
from types import ModuleType
from typing import Any

import numpy as np

from calclib import units
from calclib.catalogues import Catalogue, read_catalogue
from calclib.chapters import Chapter
from calclib.errors import CalcError, located
from calclib.expressions import Condition, Solver, Term, as_term
from calclib.inputs import check_key
from calclib.outcome import Design, Outcome, value_in
from calclib.record import Check, Entry, Record, Requirement, Step


class _Recorded(Term):
    def _ipython_display_(self) -> None:
        """The step has shown itself; as a cell's last value it adds nothing."""


class Sheet:
    """`s.rope_force` or `s["rope_force"]` is the term of an input or an earlier step."""

    def __init__(self, chapter: Chapter) -> None:
        self.chapter = chapter
        self._record = Record(chapter.inputs)
        self._tables: dict[str, str] = {}
        self._notebook = ""
        self._design = Design()
        self._values: dict[str, float] | None = None  # None while recording silently
        self._cell_kind = ""  # of the cell that calclib is running; empty in Jupyter
        self._cases: dict[str, list[str]] = {}
        self._case: list[str] | None = None
        self._introduced: set[str] = set()  # inputs whose symbols this page has explained

    def __getitem__(self, key: str) -> Term:
        return Term("name", (), self._record.variable(key).unit.dimension, key)

    def __getattr__(self, key: str) -> Term:
        if key.startswith("_"):
            raise AttributeError(key)
        return self[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._record.inputs, *self._record.steps]

    def step(self, key: str, expression: Any, symbol: str, unit: str = "", text: str = "") -> Term:
        """Record and show one step; returns its term."""
        with located(key):
            term, shown_in = as_term(expression), units.unit(unit)
            if term.dimension != shown_in.dimension:
                raise CalcError(_wrong_unit(term, shown_in))
        self._add(Step(key, text or _words(key), self._notebook, term, symbol, shown_in))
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
        self._add(Check(key, text or _words(key), self._notebook, condition, aside, identity))

    def require(self, condition: Condition, text: str) -> None:
        """Refuse a design for which this does not hold. `text` says what must be true."""
        _expect_condition(text, condition)
        key = f"{condition.left!r} {condition.relation} {condition.right!r}: {text}"
        self._add(Requirement(key, text, self._notebook, condition))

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
            self._add(Step(key, words, self._notebook, term, symbol, shown_in), show=False)
        if self._values is not None:
            from calclib.page.steps import show_solver

            show_solver(self, text, list(outputs))

    @contextmanager
    def case(self, label: str) -> Iterator[None]:
        """Record one of several like cases without showing it; views.cases shows them together."""
        self._case = self._cases[label] = []
        try:
            yield
        finally:
            self._case = None

    def table(self, name: str, **symbols: str) -> Catalogue:
        """A table of the chapter's folder. Keywords give its columns their symbols."""
        catalogue = read_catalogue(self.chapter.folder / name, symbols)
        self._tables[name] = catalogue.digest()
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
        if self._values is None or self._cell_kind == "calculation":
            raise CalcError("a cell that reads values must have the tag 'display'")
        return self._outcome()

    def value(self, what: str | Term, unit: str | None = None) -> float:
        """The number of a key or an expression, for a figure or a table."""
        return self.outcome.value(what, unit)

    def vary(self, key: str, values: Any, unit: str | None = None) -> Callable[..., Any]:
        """`value` over an array of one key's values, for a curve. Invalid designs give NaN."""
        given, wanted = self.outcome.design.given, self._record.variable(key).unit
        si = units.to_si(np.asarray(values, float), units.unit(unit) if unit else wanted, wanted)
        arrays, valid = self._record.compute_many({**given, key: si})
        valid = np.broadcast_to(valid, si.shape)

        def value(what: str | Term, unit: str | None = None) -> Any:
            return np.where(valid, value_in(self._record, arrays, what, unit), np.nan)

        return value

    def what_if(self, **overrides: Any) -> Outcome:
        """The whole chapter again, with these values on top of the present design."""
        given = self.outcome.design.given | self.chapter.read_design(overrides).given
        return self.chapter.compute(self.chapter.design(given))

    def _outcome(self) -> Outcome:
        return Outcome(self.chapter.name, self._record, self._design, self._values or {})

    def _add(self, entry: Entry, show: bool = True) -> None:
        if self._cell_kind == "display":
            raise CalcError("a 'display' cell cannot record steps or checks: run would miss them")
        if not isinstance(entry, Requirement):
            check_key(entry.key)
        if entry.key in self._record.inputs:
            raise CalcError(f"'{entry.key}' is already an input")
        if entry.key in self._record.entries:
            self._replace(entry)
        else:
            if self._values is not None:
                with np.errstate(all="ignore"):
                    self._record.compute_entry(entry, self._values, self._design.given)
            self._record.entries[entry.key] = entry
        if isinstance(entry, Requirement):
            return
        if self._case is not None:
            self._case.append(entry.key)
        elif show and self._values is not None:
            from calclib.page.steps import show_entry

            show_entry(self, entry)

    def _replace(self, entry: Entry) -> None:
        """A cell run again in Jupyter: put its entry in place and recompute all that follows."""
        entries, old = self._record.entries, self._record.entries[entry.key]
        if isinstance(entry, Requirement):
            return
        if self._cell_kind or old.notebook != entry.notebook or type(old) is not type(entry):
            raise CalcError(f"'{entry.key}' is already recorded in {old.notebook}")
        is_read = any(entry.key in other.names for other in entries.values())
        if is_read and old.terms[0].dimension != entry.terms[0].dimension:
            raise CalcError(f"'{entry.key}' changed its dimension; run the notebook from the top")
        before = list(takewhile(lambda key: key != entry.key, entries))
        for name in entry.names:
            if name in entries and name not in before:
                raise CalcError(
                    f"'{entry.key}' reads '{name}', which is not recorded before it; "
                    "run the notebook from the top"
                )
        entries = entries | {entry.key: entry}
        record = Record(self._record.inputs, entries)
        self._values, self._record = record.compute(self._design.given), record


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
