"""Values as people type them: one number and one unit, never an expression."""

import math
import re
from numbers import Real
from typing import Any

from calclib.errors import CalcError
from calclib.units import Quantity, Unit, to_si, unit

_SPACE = r"[ \u00a0\u2009\u202f'’]"
_VALUE = re.compile(
    rf"\s*([-+−]?)(\d{{1,3}}(?:{_SPACE}\d{{3}})+(?!\d)(?:[.,]\d+)?|[\d.,]*\d\.?)"
    r"([eE][-+]?\d+)?(.*)",
    re.ASCII | re.DOTALL,
)


def split_value(text: str, decimal: str = "") -> tuple[float, Unit]:
    """'12,5 t' as (12.5, t). `decimal` is the decimal mark, where a file has shown it."""
    if not text.strip():
        raise CalcError("the value is empty")
    match = _VALUE.fullmatch(text.strip())
    if not match:
        raise CalcError(f"'{text}' is not a number with a unit")
    sign, digits, exponent, rest = match.groups("")
    number = float(sign.replace("−", "-") + _plain_digits(digits, decimal) + exponent)
    if not math.isfinite(number):
        raise CalcError(f"'{text}' is too large")
    return number, unit(rest)


def _plain_digits(typed: str, decimal: str) -> str:
    digits = re.sub(_SPACE, "", typed)
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", typed):
        mark = typed[-4]
        if mark != (decimal or "."):
            whole, fraction = typed.split(mark)
            raise CalcError(
                f"'{typed}' is ambiguous: write {whole}{fraction} for thousands, "
                f"or {whole}{decimal or '.'}{fraction} for a decimal"
            )
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    for group, mark in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{mark}\d+)?", digits):
            return digits.replace(group, "").replace(mark, ".")
    raise CalcError(f"'{typed}' is not a number")


def magnitude_and_unit(value: Any) -> tuple[Any, Unit]:
    """Take apart a typed value, a pint quantity of any registry, or a bare number or array."""
    if isinstance(value, str):
        return split_value(value)
    if hasattr(value, "magnitude"):
        return value.magnitude, unit(f"{value.units:C}".replace("dimensionless", ""))
    if isinstance(value, bool) or not (isinstance(value, Real) or hasattr(value, "__array__")):
        raise CalcError(f"{value!r} is not a number with a unit")
    return value, unit("")


def si_value(value: Any, wanted: Unit) -> float:
    """One finite value in SI, checked to be of the same kind as `wanted`."""
    magnitude, given = magnitude_and_unit(value)
    if getattr(magnitude, "ndim", 0):
        raise CalcError("one value is needed, not an array")
    number = float(to_si(magnitude, given, wanted))
    if not math.isfinite(number):
        raise CalcError(f"'{value}' is not a finite number")
    return number


def quantity(text: str) -> Any:
    """A pint quantity from a typed value: quantity("12,5 t")."""
    number, given = split_value(text)
    return Quantity(number, given.text)
