"""Terms as one flat list of NumPy calls, to be run on block after block of designs."""

from collections.abc import Callable, Hashable, Mapping
from functools import partial, reduce
from typing import Any

import numpy as np

from calclib.core.expressions import OPERATIONS, Term, apply, evaluate

_PAIRWISE = {"min": np.minimum, "max": np.maximum}  # as ufuncs, they can reuse memory


class Program:
    """Each value has a numbered slot. What no variable reaches is computed once, at once."""

    def __init__(self) -> None:
        self.named: dict[str, int] = {}
        self.movers: list[frozenset[str]] = []  # for each slot, the variables that reach it
        self._slots: list[Any] = []
        self._calls: list[tuple[int, Callable[..., Any], tuple[int, ...]]] = []
        self._known: dict[Hashable, int] = {}

    def variable(self, key: str) -> int:
        return self._slot(None, frozenset([key]))

    def constant(self, value: Hashable) -> int:
        if value not in self._known:
            self._known[value] = self._slot(value, frozenset())
        return self._known[value]

    def call(self, function: Callable[..., Any], *arguments: int) -> int:
        if (function, arguments) not in self._known:
            if movers := frozenset().union(*(self.movers[slot] for slot in arguments)):
                result = self._slot(None, movers)
                self._calls.append((result, function, arguments))
            else:
                result = self._slot(function(*(self._slots[slot] for slot in arguments)), movers)
            self._known[function, arguments] = result
        return self._known[function, arguments]

    def term(self, term: Term) -> int:
        if term.op == "name":
            return self.named[term.data]
        if not (term.args or term.op == "solver"):
            return self.constant(np.float64(evaluate(term, {})))
        arguments = [self.term(argument) for argument in term.args]
        if term.op in _PAIRWISE:
            return reduce(partial(self.call, _PAIRWISE[term.op]), arguments)
        if term.op in OPERATIONS:
            return self.call(OPERATIONS[term.op], *arguments)
        return self.call(apply, self.constant(term.op), self.constant(term.data), *arguments)

    def is_true(self, slot: int) -> bool:
        """Whether a slot holds true whatever the variables are."""
        return not self.movers[slot] and bool(self._slots[slot])

    def run(self, variables: Mapping[int, Any], spent: list[Any] | None = None) -> list[Any]:
        """The value of every slot. It overwrites the arrays of a `spent` run of the same shape."""
        slots = self._slots.copy()
        for slot, value in variables.items():
            slots[slot] = value
        with np.errstate(all="ignore"):
            for result, function, arguments in self._calls:
                values = [slots[slot] for slot in arguments]
                if spent and isinstance(function, np.ufunc):  # fresh memory costs more than sums
                    slots[result] = function(*values, out=spent[result])
                else:
                    slots[result] = function(*values)
        return slots

    def _slot(self, value: Any, movers: frozenset[str]) -> int:
        self._slots.append(value)
        self.movers.append(movers)
        return len(self._slots) - 1
