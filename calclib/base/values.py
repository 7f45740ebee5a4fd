"""Values as people type them: one number and one unit, never an expression."""

import math
import re
from collections.abc import Iterable
from numbers import Real
from typing import Any

from calclib.base.errors import CalcError
from calclib.base.units import Quantity, Unit, to_si, unit

_SPACE = r"[ \u00a0\u2009\u202f'’]"
_VALUE = re.compile(
    rf"([-+−–]?)([1-9]\d{{0,2}}(?:{_SPACE}\d{{3}})+(?!\d)(?:[.,]\d+)?|[\d.,]*\d\.?)"
    r"([eE][-+]?\d+)?(.*)",
    re.ASCII | re.DOTALL,
)
_THOUSANDS_OR_DECIMAL = re.compile(r"([1-9]\d{0,2})([.,])(\d{3})")
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d.*|\d\d?[./] ?\d\d?[./] ?(\d\d|\d{4})|\d+:\d\d(:\d\d)?|\d\d?\.[IVX]+"
    r"|\d\d?-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
)
MOST_CHARACTERS = 100


def split_value(text: str, decimal: str = "", beside: str = "") -> tuple[float, Unit]:
    """'12,5 t' as (12.5, t).

    A table may have shown its `decimal` mark, and may name the unit `beside` the value.
    """
    text = text.strip()
    if not text:
        raise CalcError("the value is empty")
    if len(text) > MOST_CHARACTERS:
        raise CalcError(f"'{text[:20]}…' is too long for a value")
    if text.startswith("="):
        raise CalcError(f"'{text}' is a formula with no saved result; save it from a spreadsheet")
    if _DATE.fullmatch(text):
        raise CalcError(f"'{text}' is a date or a time; format the cell as a number and retype it")
    match = _VALUE.fullmatch(text)
    if not match or match[4].strip() in ("1", "¹"):
        raise CalcError(f"'{text}' is not a number with a unit")
    sign, digits, exponent, rest = match.groups("")
    if not exponent:
        _refuse_ambiguous(digits, decimal, rest.strip() or beside)
    minus = "" if sign in ("", "+") else "-"
    number = float(minus + _plain_digits(digits) + exponent)
    if not math.isfinite(number):
        raise CalcError(f"'{text}' is too large")
    return number, unit(rest)


def _refuse_ambiguous(digits: str, decimal: str, typed_unit: str) -> None:
    """16,000 is sixteen in Brno and sixteen thousand in Boston."""
    match = _THOUSANDS_OR_DECIMAL.fullmatch(digits)
    if not match:
        return
    whole, mark, fraction = match.groups()
    if mark == ",":  # a spreadsheet writes no trailing zero, but a round load has one
        is_decimal = decimal == "," and not fraction.endswith("0")
    else:
        is_round_load = typed_unit.lower() in ("kg", "n") and fraction.endswith("00")
        is_decimal = decimal == "." or not (decimal or is_round_load)
    if not is_decimal:
        plain = digits.rstrip("0").rstrip(mark) if fraction.endswith("0") else digits + "0"
        raise CalcError(
            f"'{digits}' is ambiguous: write {whole}{fraction} for thousands, "
            f"or {plain} for a decimal"
        )


def decimal_mark(values: Iterable[str]) -> str:
    """The mark that these values use where it can be nothing else: '.', ',', both or none."""
    marks: set[str] = set()
    for text in values:
        match = _VALUE.fullmatch(text[:MOST_CHARACTERS])
        if match and not _THOUSANDS_OR_DECIMAL.fullmatch(match[2]):
            found = re.findall(r"[.,](?=\d)", match[2])
            marks.update(mark for mark in found[-1:] if found.count(mark) == 1)
    return "".join(sorted(marks))


def _plain_digits(typed: str) -> str:
    digits = re.sub(_SPACE, "", typed)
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
