"""LaTeX for the leaves of a formula: symbols, numbers and units."""

import re
from fractions import Fraction
from functools import cache

from calclib.base.rounding import DIGITS, number_parts
from calclib.base.units import Unit

GREEK = frozenset(
    re.findall(
        r"\w+",
        "alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi rho sigma "
        "tau phi varphi chi psi omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega",
    )
)
_ESCAPES = {"\\": r"\backslash ", "~": r"\sim ", "^": r"\wedge ", " ": r"\,"} | {
    character: "\\" + character for character in "#$%&_{}"
}
_UNIT_SIGNS = {"·": r"{\cdot}", "%": r"\%", "µ": r"\mu ", "°": r"{}^{\circ}", "_": r"\_"}
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def _upright(text: str) -> str:
    return r"\mathrm{" + "".join(_ESCAPES.get(c, c) for c in text) + "}"


def _word(word: str) -> str:
    if word in GREEK:
        return f"\\{word} "
    return word if re.fullmatch("[A-Za-z]", word) else _upright(word)


@cache
def symbol_tex(symbol: str) -> str:
    """sigma'_Co,1 is a primed sigma with the subscript Co,1; Delta_x_1 is the change of x_1.

    A symbol is the user's text: nothing in it can become a TeX command.
    """
    prefix, rest = re.fullmatch(r"(?:(Delta|Sigma)_(?=.))?(.*)", symbol, re.DOTALL).groups("")  # type: ignore[union-attr]
    base, _, subscript = rest.partition("_")
    primes = (base + subscript).count("'")
    base, subscript = base.replace("'", ""), subscript.replace("'", "")
    tex = (_word(prefix) if prefix else "") + _word(base) + "'" * primes
    if subscript:
        parts = re.split("[,_]", subscript)
        tex += "_{" + ",".join(_word(p) if p in GREEK else _upright(p) for p in parts) + "}"
    return tex.strip()


@cache
def unit_tex(unit: Unit) -> str:
    label = re.sub(r"\^(-?[\d.]+)", r"^{\1}", unit.label)
    label = re.sub(r"√([^\W\d]+)", r"\1^{0.5}", label)
    label = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: "^{" + m[0].translate(_LOWERED) + "}", label)
    return r"\mathrm{" + "".join(_UNIT_SIGNS.get(c, c) for c in label) + "}"


@cache
def unit_suffix(unit: Unit) -> str:
    """What follows the digits of a value."""
    if unit.label == "°":
        return r"^{\circ}"
    return r"\ " + unit_tex(unit) if unit.text else ""


def number_tex(number: float, digits: int = DIGITS) -> str:
    text, exponent = number_parts(number, digits)
    if not exponent:
        return text.replace(" ", r"\,")
    return f"10^{{{exponent}}}" if text == "1" else rf"{text} \times 10^{{{exponent}}}"


def value_tex(si: float, unit: Unit, digits: int = DIGITS) -> str:
    number, suffix = number_tex(si / unit.factor, digits), unit_suffix(unit)
    return f"({number}){suffix}" if "^" in number and suffix.startswith("^") else number + suffix


def as_fraction(number: float) -> Fraction | None:
    """The small fraction that a number such as 0.3333... was written as."""
    fraction = Fraction(number).limit_denominator(300)
    is_decimal = abs(round(number, 8) - number) < 1e-14 * abs(number)
    exact = abs(fraction - number) <= 1e-14 * abs(number)
    return fraction if exact and number and not is_decimal else None
