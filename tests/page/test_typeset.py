"""What is printed is what was computed."""

import math
import random

import handcalcs
import numpy as np
import pytest
from readback import assert_condition_is_true, assert_line_is_true, read

from calclib import CalcError
from calclib import maths as m
from calclib.base.units import unit
from calclib.core.expressions import Term, evaluate
from calclib.core.inputs import Input, Range
from calclib.core.record import Record, Step
from calclib.page import typeset
from calclib.page.latex import symbol_tex


def sheet(**values):
    """Terms that print as results do, with four digits; a value is a number or (number, unit)."""
    record, si, terms = Record({}), {}, []
    for key, value in values.items():
        number, text = value if isinstance(value, tuple) else (value, "")
        si[key] = number * unit(text).factor
        record.entries[key] = Step(key, "", "", m.pi, key, unit(text))
        terms.append(Term("name", (), unit(text).dimension, key))
    return record, si, terms


def line(term, record, si, shown_in=""):
    step = Step("y", "", "", term, "y", unit(shown_in))
    return typeset.step_line(step, record, si | {"y": float(evaluate(term, si))})


@pytest.mark.parametrize(
    ("write", "expected"),
    [
        (lambda a, b, c, d, x: a / m.sqrt(b) * (c + d), 7 / 2 * 7),
        (lambda a, b, c, d, x: a / m.cos(b) * (c + d), 49 / math.cos(4)),
        (lambda a, b, c, d, x: a / m.maximum(b, c) * (c + d), 49 / 4),
        (lambda a, b, c, d, x: m.maximum(a / b, (c + d) / c), 3.5),
        (lambda a, b, c, d, x: m.atan(m.sqrt(a + b)) / m.rad, math.atan(math.sqrt(11))),
        (lambda a, b, c, d, x: a + b**-c + d, 12.0625),
        (lambda a, b, c, d, x: a * 1_000 + b, 7004),
        (lambda a, b, c, d, x: -(x**2), -9),
        (lambda a, b, c, d, x: (-x) ** 2, 9),
        (lambda a, b, c, d, x: x**2, 9),
        (lambda a, b, c, d, x: -(a + b), -11),
        (lambda a, b, c, d, x: a - x, 10),
        (lambda a, b, c, d, x: a - (b - c), 5),
        (lambda a, b, c, d, x: a / (b / c), 3.5),
        (lambda a, b, c, d, x: a / b / c, 0.875),
        (lambda a, b, c, d, x: (b**c) ** c, 256),
        (lambda a, b, c, d, x: (2 / 3) ** c * a, 28 / 9),
        (lambda a, b, c, d, x: 4e-6 * b, 1.6e-5),
        (lambda a, b, c, d, x: 1e6**c, 1e12),
        (lambda a, b, c, d, x: b ** ((a - d) / (c * c)), 2),
        (lambda a, b, c, d, x: b ** (6 / x), 1 / 16),
        (lambda a, b, c, d, x: c * m.where(a < b, a, b + x), 2),
    ],
)
def test_expressions_that_handcalcs_alone_prints_wrongly(write, expected):
    record, si, terms = sheet(a=7, b=4, c=2, d=5, x=-3)
    _, substitution, result = line(write(*terms), record, si)
    assert read(substitution)[0] == pytest.approx(expected, rel=1e-9)
    assert read(result)[0] == pytest.approx(expected, rel=5e-4)


def test_a_negative_value_stands_in_brackets():
    record, si, (a, x) = sheet(a=7, x=-3)
    assert line(a - x, record, si)[1:] == (r"7 - \left(-3\right)", "10")


def test_a_root_of_mixed_units_comes_out_in_the_steps_unit():
    record, si, (moment, strength) = sheet(M=(27, "N*m"), R=(1, "MPa"))
    _, substitution, result = line((moment / strength) ** (1 / 3), record, si, "mm")
    assert substitution.startswith(r"\sqrt[3]") and result == r"30\ \mathrm{mm}"


def test_a_small_difference_gets_the_digits_that_it_needs():
    record, si, (a, b) = sheet(a=1000.0123, b=1000.0001)
    assert line(a - b, record, si)[1] == "1000.0123 - 1000.0001"


def test_a_narrow_miss_is_printed_as_one():
    record, si, (k,) = sheet(k=1.0004)
    assert typeset.check_line(k <= 1, record, si) == (r"k \le 1", "1.0004 > 1")


def test_the_sides_of_a_check_share_a_unit():
    record, si, (a, b) = sheet(a=(700, "mm"), b=(0.7, "m"))
    assert typeset.check_line(a <= b, record, si)[1] == r"700\ \mathrm{mm} \le 700\ \mathrm{mm}"


def test_an_input_is_printed_as_given():
    record, si, (a,) = sheet(a=14010.7)
    record.inputs["a"] = Input("a", "a", 14010.7, unit(""), Range(), "chosen", "", "")
    assert line(2 * a, record, si)[1:] == (r"2 \cdot 14\,010.7", r"28\,020")


def test_two_keys_never_share_a_symbol_in_one_line():
    record, si, (a, b) = sheet(a=1, b=2)
    record.entries["b"] = Step("b", "", "", m.pi, "a", unit(""))
    with pytest.raises(CalcError, match="'a' and 'b' would both print as a"):
        line(a + b, record, si)


@pytest.mark.parametrize(
    ("option", "value"), [("underscore_subscripts", False), ("custom_symbols", {"x_0": "y"})]
)
def test_the_users_options_for_handcalcs_change_nothing(monkeypatch, option, value):
    monkeypatch.setitem(handcalcs.global_config._config, option, value)
    parts = typeset._handcalcs.__wrapped__("x_0 / x_1")
    assert "".join(parts).replace(" ", "") == r"\frac{}{}"


def test_a_line_that_handcalcs_garbles_is_refused(monkeypatch):
    garbled = "y &= x_{0} + x_{1} \\; \n"
    monkeypatch.setattr("handcalcs.handcalcs.LatexRenderer.render", lambda *_: garbled)
    with pytest.raises(CalcError, match="handcalcs would print"):
        typeset._handcalcs.__wrapped__("x_0 + x_1 - x_2")


@pytest.mark.parametrize(
    ("symbol", "tex"),
    [
        ("w_def", r"w_{\mathrm{def}}"),
        ("sigma'_Co,1", r"\sigma '_{\mathrm{Co},\mathrm{1}}"),
        ("50% & #$", r"\mathrm{50\%\,\&\,\#\$}"),
        (r"\input{x}", r"\mathrm{\backslash input\{x\}}"),
    ],
)
def test_a_symbol_is_text(symbol, tex):
    assert symbol_tex(symbol) == tex


def test_the_reader_notices_a_wrong_line():
    with pytest.raises(AssertionError, match="is printed"):
        assert_line_is_true(r"2 \cdot 3 + 4", "14")
    with pytest.raises(AssertionError, match="units differ"):
        assert_line_is_true(r"2\ \mathrm{N} \cdot 3\ \mathrm{m}", r"6\ \mathrm{N}")
    with pytest.raises(AssertionError, match="false statement"):
        assert_condition_is_true(r"2 \le 1")


def random_term(rng, numbers, lengths, depth):
    """A pure number; lengths enter as ratios, products and roots."""
    if depth == 0:
        p, q, r = (rng.choice(lengths) for _ in range(3))
        ratios = [p / q, (p - q) / r, p**2 / (q * r), m.sqrt(p * q) / r, p / m.mm]
        return rng.choice([*numbers, *numbers, *ratios, m.pi])
    a, b, c = (random_term(rng, numbers, lengths, rng.randrange(depth)) for _ in range(3))
    k = rng.choice([2, 3, -1, 0.5, -0.265, 1 / 3, 10 / 3, 1e6, 4e-6])
    return rng.choice(
        [
            *(a + b, a - b, a * b, a / b, a**b, -a, abs(a), k * a, a / k, k - a, a**k, a - k),
            *(m.sqrt(a), m.sin(a), m.cos(a), m.tan(a), m.exp(a), m.ln(a), m.log10(a)),
            *(m.atan(a) / m.rad, m.floor(a), m.ceil(a), m.minimum(a, b), m.maximum(a, b, c)),
            m.where(a <= b, c, a),
        ]
    )


@pytest.mark.parametrize("seed", range(4))
def test_random_expressions_read_back(seed):
    rng, tried = random.Random(seed), 0
    for _ in range(150):
        values = {key: rng.choice([1, 1, -1]) * 10 ** rng.uniform(-2, 2) for key in "abc"}
        values |= {
            k: (rng.uniform(1, 900), u) for k, u in zip("pqr", ("mm", "cm", "in"), strict=True)
        }
        record, si, terms = sheet(**values)
        term = random_term(rng, terms[:3], terms[3:], depth=4)
        with np.errstate(all="ignore"):
            sizes = [abs(evaluate(node, si)) for node in term.walk()]
        if all(1e-9 < size < 1e9 for size in sizes):
            assert_line_is_true(*line(term, record, si)[1:])
            tried += 1
    assert tried > 60
