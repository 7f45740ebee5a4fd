"""How a number is rounded and written."""

from calclib.base.units import Unit

DIGITS = 4
INPUT_DIGITS = 7  # an input is shown as it was given, not rounded like a result


def rounded(number: float, digits: int) -> float:
    return float(f"{number:.{digits - 1}e}")


def number_parts(number: float, digits: int = DIGITS) -> tuple[str, int]:
    """The digits, with spaces between thousands, and the power of ten (0 for none)."""
    if number == 0:
        return "0", 0
    text, power = f"{number:.{digits - 1}e}".split("e")
    exponent, shown = int(power), rounded(number, digits)
    if -3 <= exponent < 7:
        grouping = "," if exponent > 3 else ""
        text, exponent = f"{shown:{grouping}.{max(digits - 1 - exponent, 0)}f}", 0
    # Trailing zeros say "rounded here"; an exact value goes without them.
    if "." in text and abs(shown - number) <= 1e-12 * abs(number):
        text = text.rstrip("0").rstrip(".")
    return text.replace(",", " "), exponent


def value_text(si: float, unit: Unit, digits: int = DIGITS) -> str:
    """'262 100 N', with spaces that do not break."""
    text, exponent = number_parts(si / unit.factor, digits)
    text += f"e{exponent}" if exponent else ""
    label = unit.label
    return (text + (label if label in ("", "°") else " " + label)).replace(" ", "\u00a0")


def percent_text(utilisation: float | None, passed: bool) -> str:
    """A utilisation, with enough digits that a failing one never reads 100 %."""
    if utilisation is None:
        return "–"
    places = 1
    while not passed and places < 8 and round(100 * utilisation, places) == 100:
        places += 1
    return f"{100 * utilisation:.{places}f}\u00a0%"
