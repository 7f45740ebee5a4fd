"""Terms: arithmetic that is recorded as a tree, with its dimension, and evaluated in SI."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import reduce
from typing import Any, NoReturn

import numpy as np

from calclib.base.errors import CalcError
from calclib.base.units import NUMBER, Dimension, Unit
from calclib.base.values import magnitude_and_unit

TOLERANCE = 1e-9  # two sides this close, relatively, are equal


@dataclass(frozen=True, eq=False, repr=False)
class Term:
    """A node of an expression.

    Leaves: `name` (an input or step; `data` is its key), `constant` (`data` is a Constant),
    `unit` (a Unit), `pi`, and `marker` (a factor of one that only carries a dimension).
    Any other `op` is in OPERATIONS, or is `where` or `solver`.
    """

    op: str
    args: tuple["Term", ...] = ()
    dimension: Dimension = NUMBER
    data: Any = None
    guards: tuple["Guard", ...] = ()  # where the formulas behind this node are valid
    formulas: tuple[Any, ...] = ()  # the library formulas that returned this node

    __array_ufunc__ = None  # NumPy scalars on the left must defer to the operators below

    def __add__(self, other: Any) -> "Term":
        return alike("add", self, other)

    def __radd__(self, other: Any) -> "Term":
        # sum() starts from a bare 0.
        return self if isinstance(other, int) and other == 0 else alike("add", other, self)

    def __sub__(self, other: Any) -> "Term":
        return alike("sub", self, other)

    def __rsub__(self, other: Any) -> "Term":
        return alike("sub", other, self)

    def __mul__(self, other: Any) -> "Term":
        return _product(self, as_term(other), 1)

    def __rmul__(self, other: Any) -> "Term":
        return _product(as_term(other), self, 1)

    def __truediv__(self, other: Any) -> "Term":
        return _product(self, as_term(other), -1)

    def __rtruediv__(self, other: Any) -> "Term":
        return _product(as_term(other), self, -1)

    def __pow__(self, other: Any) -> "Term":
        return _power(self, as_term(other))

    def __rpow__(self, other: Any) -> "Term":
        return _power(as_term(other), self)

    def __neg__(self) -> "Term":
        return Term("neg", (self,), self.dimension)

    def __abs__(self) -> "Term":
        return Term("abs", (self,), self.dimension)

    def __le__(self, other: Any) -> "Condition":
        return _compare(self, "<=", other)

    def __lt__(self, other: Any) -> "Condition":
        return _compare(self, "<", other)

    def __ge__(self, other: Any) -> "Condition":
        return _compare(self, ">=", other)

    def __gt__(self, other: Any) -> "Condition":
        return _compare(self, ">", other)

    def __bool__(self) -> NoReturn:
        raise CalcError(_NO_VALUE)

    def __float__(self) -> NoReturn:
        raise CalcError(_NO_VALUE)

    def __repr__(self) -> str:
        """The expression as canonical Python."""
        if self.op in _SIGNS:
            return f"({self.args[0]!r} {_SIGNS[self.op]} {self.args[1]!r})"
        if self.args:
            return f"{self.op}({', '.join(map(repr, self.args))})"
        if self.op == "constant":
            return f"{self.data.si / self.data.unit.factor} {self.data.unit.text}".strip()
        return self.data.text if self.op == "unit" else str(self.data or self.op)

    def walk(self) -> Iterator["Term"]:
        """Every node, the innermost first."""
        for arg in self.args:
            yield from arg.walk()
        yield self

    def names(self) -> list[str]:
        """The keys that this expression reads, in order of appearance."""
        return list(dict.fromkeys(node.data for node in self.walk() if node.op == "name"))


_SIGNS = {"add": "+", "sub": "-", "mul": "*", "div": "/", "pow": "**"}
_NO_VALUE = (
    "a recorded term has no value for Python's if, min, max or math to read; "
    "use where, minimum, maximum and the functions of calclib.maths"
)


@dataclass(frozen=True)
class Constant:
    """A number written in a formula, or a table's cell with its symbol."""

    si: Any
    unit: Unit
    symbol: str = ""


@dataclass(frozen=True, eq=False)
class Condition:
    left: Term
    relation: str
    right: Term

    def __bool__(self) -> NoReturn:
        raise CalcError(_NO_VALUE)

    def names(self) -> list[str]:
        return list(dict.fromkeys(self.left.names() + self.right.names()))


@dataclass(frozen=True)
class Guard:
    condition: Condition
    message: str


@dataclass(eq=False)
class Solver:
    """A numerical routine: floats in SI in, a mapping of floats in SI out."""

    function: Callable[..., Mapping[str, float]]
    parameters: tuple[str, ...]
    outputs: tuple[str, ...]
    _last: list[Any] = field(default_factory=list)

    def solve(self, arguments: list[Any]) -> dict[str, Any]:
        """All outputs at once. Each is a step of its own, so the last answer is kept."""
        columns = np.array(np.broadcast_arrays(*arguments), dtype=float)
        for solved_for, answer in self._last:
            if np.array_equal(solved_for, columns, equal_nan=True):
                return answer
        points = columns.reshape(len(arguments), -1).T
        rows = np.array([self._solve_one(point) for point in points]).T
        answer = dict(zip(self.outputs, rows.reshape(-1, *columns.shape[1:]), strict=True))
        self._last = [(columns, answer)]
        return answer

    def _solve_one(self, point: Any) -> list[float]:
        failed = [np.nan] * len(self.outputs)
        if not np.isfinite(point).all():
            return failed
        try:
            answer = self.function(**dict(zip(self.parameters, point, strict=True)))
        except (ArithmeticError, ValueError, RuntimeError):  # singular, or no convergence
            return failed
        return [answer[name] for name in self.outputs]


def as_term(value: Any) -> Term:
    """A term from a term, a number, a typed value or a pint quantity."""
    if isinstance(value, Term):
        return value
    magnitude, unit = magnitude_and_unit(value)
    si = np.asarray(magnitude, dtype=float)[()] * unit.factor
    return Term("constant", (), unit.dimension, Constant(si, unit))


def is_number(term: Term) -> bool:
    """Whether a term is one bare number, written as such."""
    return (
        term.op == "constant"
        and not (term.data.unit.text or term.data.symbol)
        and np.ndim(term.data.si) == 0
    )


def alike(op: str, *values: Any) -> Term:
    """An operation on terms of one dimension. A bare 0 fits any."""
    terms = tuple(map(as_term, values))
    sized = [term for term in terms if not (is_number(term) and term.data.si == 0)] or [terms[0]]
    for term in sized[1:]:
        if term.dimension != sized[0].dimension:
            raise CalcError(
                f"{sized[0]!r} is {sized[0].dimension} and {term!r} is {term.dimension}; "
                "they cannot be added or compared"
            )
    return Term(op, terms, sized[0].dimension)


def _compare(left: Term, relation: str, right: Any) -> Condition:
    return Condition(left, relation, alike("sub", left, right).args[1])


def _product(left: Term, right: Term, power: int) -> Term:
    dimension = left.dimension.times(right.dimension, power)
    if right.op == "marker":
        return replace(left, dimension=dimension)
    if left.op == "marker" and power == 1:
        return replace(right, dimension=dimension)
    if is_number(left) and right.op == "unit" and power == 1:  # 25.4 * mm is one value
        constant = Constant(left.data.si * right.data.factor, right.data)
        return replace(left, dimension=dimension, data=constant)
    return Term("mul" if power == 1 else "div", (left, right), dimension)


def _power(base: Term, exponent: Term) -> Term:
    if exponent.dimension != NUMBER:
        raise CalcError(f"the exponent {exponent!r} is {exponent.dimension}, not a pure number")
    if base.dimension == NUMBER:
        return Term("pow", (base, exponent))
    if not is_number(exponent):
        raise CalcError(f"divide {base!r} by its unit before raising it to {exponent!r}")
    power = Fraction(float(exponent.data.si)).limit_denominator(10_000)
    return Term("pow", (base, exponent), NUMBER.times(base.dimension, power))


def _whole(step: Callable[[Any], Any]) -> Callable[[Any], Any]:
    # 0.7 m / 100 mm is 6.999... in floating point, and must not become 6.
    def apply(x: Any) -> Any:
        nearest = np.rint(x)
        return np.where(np.abs(x - nearest) <= TOLERANCE * np.abs(x), nearest, step(x))[()]

    return apply


OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": np.add,
    "sub": np.subtract,
    "mul": np.multiply,
    "div": np.divide,
    "pow": np.power,
    "neg": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "floor": _whole(np.floor),
    "ceil": _whole(np.ceil),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}


def evaluate(term: Term, values: Mapping[str, Any]) -> Any:
    """The SI value of a term, on floats or arrays. What has no value comes out as NaN or inf."""
    op = term.op
    if op == "name":
        return values[term.data]
    if op == "constant":
        return term.data.si
    return apply(op, term.data, *[evaluate(arg, values) for arg in term.args])


def apply(op: str, data: Any, *args: Any) -> Any:
    """The value of one node, from those of its arguments."""
    if op in OPERATIONS:
        return OPERATIONS[op](*args)
    if op == "where":
        left, right, then, otherwise = args
        chosen = np.where(compare(left, data, right), then, otherwise)
        return np.where(np.isnan(left - right), np.nan, chosen)[()]
    if op == "solver":
        solver, output = data
        return solver.solve(list(args))[output]
    return data.factor if op == "unit" else {"pi": np.pi, "marker": 1.0}[op]


def compare(left: Any, relation: str, right: Any) -> Any:
    """Whether the relation holds, with equality within TOLERANCE. NaN never satisfies it."""
    low, high = (left, right) if relation[0] == "<" else (right, left)
    slack = TOLERANCE * abs(high)
    return low <= high + slack if relation[-1] == "=" else low < high - slack


def holds(condition: Condition, values: Mapping[str, Any]) -> Any:
    left, right = evaluate(condition.left, values), evaluate(condition.right, values)
    return compare(left, condition.relation, right)


def guards_of(*terms: Term) -> tuple[Guard, ...]:
    """The guards of every formula within the terms, the innermost first."""
    return tuple(dict.fromkeys(g for term in terms for node in term.walk() for g in node.guards))
