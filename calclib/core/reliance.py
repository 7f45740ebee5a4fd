"""What a design's verdict rests on, and what it does not. Each takes one design or arrays."""

from collections.abc import Collection, Mapping
from functools import reduce
from typing import Any

import numpy as np

from calclib.core.expressions import Term, evaluate, holds
from calclib.core.operations import compare
from calclib.core.record import Check, Record, Rule, Step, Values, computed


@np.errstate(all="ignore")
def leaning(record: Record, values: Values, given: Collection[str]) -> dict[str, dict[str, Any]]:
    """For each check, the stored figures on which alone it passes, and in which designs.

    Each is tried on its own, so that no cautious figure covers for it, and then all together.
    """
    claims = [rule for key, rule in record.claims.items() if key not in given]
    stored = [rule.key for rule in claims if np.any(evaluate(rule.kept, values))]
    alone = {key: moved for key in stored if (moved := _by_rules(record, values, given, [key]))}
    together, found = _by_rules(record, values, given, stored) if alone else {}, {}
    for check in record.checks.values():
        tried = {key: {**values, **x} for key, x in alone.items() if x.keys() & check.names}
        if tried and np.any(passes := holds(check.condition, values)):
            blamed = _to_blame(check, tried, {**values, **together})
            found[check.key] = {k: passes & x for k, x in blamed.items() if np.any(passes & x)}
    return {key: figures for key, figures in found.items() if figures}


def _by_rules(record: Record, values: Values, given: Collection[str], keys: list[str]) -> Values:
    """The values that move when these figures are their rules'."""
    now, moved = dict(values), dict[str, Any]()
    for key, entry in record.entries.items():
        if isinstance(entry, Rule) and key in keys:
            value = evaluate(entry.ruled, now)
        elif key in values and key not in given and not moved.keys().isdisjoint(entry.names):
            value = evaluate(computed(entry)[0], now)
        else:
            continue
        if not np.all(compare(value, "==", now[key]) | np.isnan(now[key])):
            now[key] = moved[key] = value
    return moved


def _to_blame(check: Check, tried: Mapping[str, Values], together: Values) -> Values:
    """The figures that fail a check on their own; or, if only all do, the one that does most."""
    fails = {key: np.logical_not(holds(check.condition, x)) for key, x in tried.items()}
    jointly = np.logical_not(holds(check.condition, together)) & (sum(fails.values()) == 0)
    left, right = check.terms if check.condition.relation[0] == "<" else check.terms[::-1]
    margins = {key: evaluate(right, x) - evaluate(left, x) for key, x in tried.items()}
    least = reduce(np.fmin, margins.values())
    return {key: fails[key] | jointly & (margins[key] == least) for key in tried}


@np.errstate(all="ignore")
def keys_read(record: Record, values: Values, given: Collection[str]) -> dict[str, Any]:
    """Where each key is read on the way to a check or a last result, by the branches taken.

    A condition that has no value takes both.
    """
    named, read = {name for e in record.entries.values() for name in e.names}, dict[str, Any]()

    def mark(term: Term, mask: Any) -> None:
        masks = [mask] * len(term.args)
        if term.op == "name":
            read[term.data] = read.get(term.data, np.False_) | mask
        elif term.op == "where":
            left, right = (evaluate(side, values) for side in term.args[:2])
            is_so = np.asarray(compare(left, term.data, right))
            masks[2:] = mask & (is_so | np.isnan(left - right)), mask & ~is_so
        for argument, its_mask in zip(term.args, masks, strict=True):
            mark(argument, its_mask)

    for key, entry in reversed(record.entries.items()):
        mask = read.get(key, np.bool_(key not in named))
        if mask.any() and not (isinstance(entry, Step) and key in given):
            for term in entry.sources if isinstance(entry, Rule) else entry.terms:
                mark(term, mask)
    return read
