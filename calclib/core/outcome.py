"""One computed design: its values, the verdict of each check, and the verdict of the whole."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from calclib.base.errors import CalcError, located
from calclib.base.rounding import DIGITS, INPUT_DIGITS, rounded, value_text
from calclib.base.units import Quantity, to_si, unit
from calclib.core.expressions import Term, compare, evaluate
from calclib.core.record import Check, Record


@dataclass(frozen=True)
class Design:
    """How a design departs from its chapter's inputs.csv and baseline."""

    given: dict[str, float] = field(default_factory=dict)  # SI values of inputs or results
    changed: frozenset[str] = frozenset()  # keys and tables that differ from the baseline
    # Edited in inputs.csv, and with no given value departing from that file's design.
    entered: frozenset[str] = frozenset()

    def is_stale(self, quoted_key: str) -> bool:
        """A quoted figure holds for the baseline alone, unless the user supplied it."""
        return bool(self.changed) and not (quoted_key in self.given or quoted_key in self.entered)


@dataclass(frozen=True)
class Verdict:
    key: str
    text: str
    passed: bool
    utilisation: float | None  # demand over capacity, where both are positive
    scope: str  # design or aside
    stale_inputs: tuple[str, ...]
    assumed_inputs: tuple[str, ...]

    @property
    def stale(self) -> bool:
        return bool(self.stale_inputs)

    @property
    def status(self) -> str:
        """fail, stale or pass. A stale check that fails still fails."""
        return "fail" if not self.passed else "stale" if self.stale else "pass"


def demand_and_capacity(check: Check, values: Mapping[str, Any]) -> tuple[Any, Any]:
    left, right = (evaluate(term, values) for term in check.terms)
    return (left, right) if check.condition.relation[0] == "<" else (right, left)


def doubtful_inputs(
    record: Record, design: Design, check: Check
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The stale inputs on which a check rests, and the assumed ones."""
    behind = record.inputs_behind(check.names, design.given)
    kinds = {key: record.inputs[key].kind for key in behind if key in record.inputs}
    return (
        tuple(key for key, kind in kinds.items() if kind == "quoted" and design.is_stale(key)),
        tuple(key for key, kind in kinds.items() if kind == "assumed"),
    )


def unverified(stale: int) -> str:
    """What follows a verdict when this many checks are stale."""
    checks = "check" if stale == 1 else "checks"
    return f", with {stale} {checks} not verified" if stale else ""


def doubts_text(stale: bool, assumed: tuple[str, ...] = ()) -> str:
    """What follows the name of a check that is stale, or rests on these assumed inputs."""
    text = " (stale)" if stale else ""
    return f"{text} (rests on an assumed input)" if assumed else text


def value_in(
    record: Record, values: Mapping[str, Any], what: str | Term, wanted: str | None
) -> Any:
    """The magnitude of a key or an expression in a unit; a key's own unit by default."""
    if isinstance(what, Term) and what.op != "name":
        target = unit(wanted or "")
        if what.dimension != target.dimension:
            raise CalcError(f"{what!r} is {what.dimension}; give a unit that fits")
        with np.errstate(all="ignore"):
            return evaluate(what, values) / target.factor
    key = what.data if isinstance(what, Term) else what
    own = record.variable(key).unit
    if wanted is None:
        return values[key] / own.factor
    with located(key):
        return to_si(values[key] / own.factor, own, unit(wanted)) / unit(wanted).factor


@dataclass(frozen=True)
class Outcome:
    chapter: str
    record: Record
    design: Design
    values: dict[str, float]  # in SI

    def value(self, what: str | Term, unit: str | None = None) -> float:
        return float(value_in(self.record, self.values, what, unit))

    def __getitem__(self, key: str) -> Any:
        """An input or a result as a pint quantity."""
        return Quantity(rounded(self.value(key), 15), self.record.variable(key).unit.text)

    def text(self, key: str) -> str:
        """A value as it reads in a sentence."""
        digits = INPUT_DIGITS if key in self.record.inputs else DIGITS
        shown_in = self.record.variable(key).unit
        return value_text(self.values[key], shown_in, digits)

    @property
    def inputs(self) -> dict[str, Any]:
        return {key: self[key] for key in self.record.inputs}

    @property
    def results(self) -> dict[str, Any]:
        return {key: self[key] for key in self.record.steps}

    @cached_property
    def checks(self) -> dict[str, Verdict]:
        return {key: self.judge(check) for key, check in self.record.checks.items()}

    def judge(self, check: Check) -> Verdict:
        with np.errstate(all="ignore"):
            demand, capacity = map(float, demand_and_capacity(check, self.values))
        passed = bool(compare(demand, check.condition.relation.replace(">", "<"), capacity))
        return Verdict(
            check.key,
            check.text,
            passed,
            demand / capacity if demand > 0 and capacity > 0 else None,
            "aside" if check.aside else "design",
            *doubtful_inputs(self.record, self.design, check),
        )

    @property
    def design_checks(self) -> list[Verdict]:
        return [verdict for verdict in self.checks.values() if verdict.scope == "design"]

    @property
    def failed(self) -> list[Verdict]:
        return [verdict for verdict in self.design_checks if not verdict.passed]

    @property
    def stale(self) -> list[Verdict]:
        return [verdict for verdict in self.design_checks if verdict.stale]

    @property
    def passed(self) -> bool:
        """Every design check passes. With none at all, nothing has passed."""
        return bool(self.design_checks) and not self.failed

    @property
    def governing(self) -> Verdict | None:
        """The worst failing design check; else the most utilised of those that could be judged."""
        checks = self.record.checks
        judged = [v for v in self.design_checks if not (v.stale or checks[v.key].identity)]
        candidates = self.failed or judged or self.design_checks
        return max(candidates, key=lambda verdict: verdict.utilisation or 0, default=None)

    @property
    def status(self) -> str:
        return "fail" if not self.passed else "stale" if self.stale else "pass"

    @property
    def verdict(self) -> str:
        """The verdict in words. With a stale check it is never a bare pass."""
        total, stale = len(self.design_checks), len(self.stale)
        if not total:
            return "has no design checks"
        if self.failed:
            return f"fails {len(self.failed)} of {total} checks{unverified(stale)}"
        return f"passes{unverified(stale)}" if stale else f"passes {total} of {total} checks"

    def to_json(self) -> dict[str, Any]:
        def entry(key: str) -> dict[str, Any]:
            shown_in = self.record.variable(key).unit.text
            return {"value": rounded(self.value(key), 15), "unit": shown_in}

        given = self.design.given
        return {
            "chapter": self.chapter,
            "passed": self.passed,
            "verdict": self.verdict,
            "governing": self.governing.key if self.governing else None,
            "inputs": {key: entry(key) for key in self.record.inputs},
            "results": {
                key: entry(key) | ({"given": True} if key in given else {})
                for key in self.record.steps
            },
            "checks": {
                key: {
                    "passed": v.passed,
                    "utilisation": v.utilisation,
                    "scope": v.scope,
                    "stale": v.stale,
                    "assumed": list(v.assumed_inputs),
                }
                for key, v in self.checks.items()
            },
        }

    def __repr__(self) -> str:
        return f"<{self.chapter} {self.verdict}>"
