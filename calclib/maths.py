"""The functions, constants and units that a recorded expression may use."""

from fractions import Fraction
from typing import Any

from calclib.base import units
from calclib.base.errors import CalcError
from calclib.base.units import ANGLE, NUMBER, Dimension
from calclib.core.expressions import Condition, Term, alike, as_term


def unit(text: str) -> Term:
    """A unit as a term, to write a fixed value (25.4 * mm) or to divide it out (R_m / MPa)."""
    parsed = units.unit(text)
    return Term("unit", (), parsed.dimension, parsed)


mm, m, um, inch = unit("mm"), unit("m"), unit("um"), unit("in")
kg, N, kN, lbf, MPa = unit("kg"), unit("N"), unit("kN"), unit("lbf"), unit("MPa")
deg = unit("degree")

pi = Term("pi")
# Both count as 1 and are not printed: pi * D * n / rev is a speed, x / r * rad an angle.
rev = Term("marker", (), units.unit("rev").dimension)
rad = Term("marker", (), ANGLE)
# Radians in a revolution: turn * n is an angular speed, and omega / turn a frequency.
turn = 2 * pi / rev


def _function(op: str, value: Any, result: Dimension = NUMBER, takes_angle: bool = False) -> Term:
    term = as_term(value)
    if term.dimension != NUMBER and not (takes_angle and term.dimension == ANGLE):
        needed = "an angle" if takes_angle else "a pure number"
        raise CalcError(f"{op} needs {needed}, but {term!r} is {term.dimension}")
    return Term(op, (term,), result)


def sqrt(x: Any) -> Term:
    term = as_term(x)
    return Term("sqrt", (term,), NUMBER.times(term.dimension, Fraction(1, 2)))


def sin(x: Any) -> Term:
    return _function("sin", x, takes_angle=True)


def cos(x: Any) -> Term:
    return _function("cos", x, takes_angle=True)


def tan(x: Any) -> Term:
    return _function("tan", x, takes_angle=True)


def asin(x: Any) -> Term:
    return _function("asin", x, ANGLE)


def acos(x: Any) -> Term:
    return _function("acos", x, ANGLE)


def atan(x: Any) -> Term:
    return _function("atan", x, ANGLE)


def exp(x: Any) -> Term:
    return _function("exp", x)


def ln(x: Any) -> Term:
    return _function("ln", x)


def log10(x: Any) -> Term:
    return _function("log10", x)


def floor(x: Any) -> Term:
    return _function("floor", x)


def ceil(x: Any) -> Term:
    return _function("ceil", x)


def minimum(*values: Any) -> Term:
    return alike("min", *values)


def maximum(*values: Any) -> Term:
    return alike("max", *values)


def where(condition: Condition, then: Any, otherwise: Any) -> Term:
    """`then` where the condition holds, else `otherwise`; printed as two cases."""
    cases = alike("where", then, otherwise)
    args = (condition.left, condition.right, *cases.args)
    return Term("where", args, cases.dimension, condition.relation)
