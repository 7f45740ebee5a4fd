"""The short cuts of a sweep change no number and no verdict: single runs are the yardstick."""

import itertools
import random

import numpy as np
import pytest
from support import INPUTS, cell, make_chapter

import calclib

NUMBERS = INPUTS + "a,a,1,,,,,\nb,b,1,,> -2,,,\n"
FORMS = [f"{{}} {sign} {{}}" for sign in ("+", "-", "*", "/", "**")]
FORMS += ["-{}", "abs({})", "sqrt({})", "sin({})", "maximum({}, {})", "minimum({}, {})"]


def expression(rng, depth):
    if not depth:
        return rng.choice(["s.a", "s.b", "(s.a + 2)", "(s.b / 3)"])
    form = rng.choice(FORMS)
    return f"({form.format(*(expression(rng, rng.randrange(depth)) for _ in range(2)))})"


def assert_equal_to_single_runs(folder, **axes):
    chapter = calclib.load(folder)
    grid = calclib.sweep(chapter, **axes)
    arrays, status = grid.arrays(), grid.status
    for index in itertools.product(*map(range, grid.shape)):
        point = {key: values[i] for (key, values), i in zip(axes.items(), index, strict=True)}
        found = {key: array[index] for key, array in arrays.items()}
        try:
            run = chapter.run(**point)
        except calclib.CalcError:
            assert status[index] == "invalid" and np.isnan(list(found.values())).all(), point
            continue
        expected = {key: run.value(key) for key in chapter.record.steps}
        expected |= {key: v.utilisation or np.nan for key, v in run.checks.items()}
        assert found == pytest.approx(expected, nan_ok=True) and status[index] == run.status, point


@pytest.mark.parametrize("seed", range(60))
def test_random_formulas_over_random_ranges(tmp_path, seed):
    rng = random.Random(seed)
    code = f"""
    x = s.step("x", {expression(rng, 3)}, "x")
    s.check("x_check", x * {expression(rng, 1)} <= {expression(rng, 2)} + 3)
    s.require({expression(rng, 2)} < 6, "it must fit")
    """
    folder = make_chapter(tmp_path, cell(code), inputs=NUMBERS)
    for least in (-3, 0, 1):
        a, b = ([0.5 * n for n in rng.sample(range(2 * least, 8), 5)] + [1] for _ in "ab")
        assert_equal_to_single_runs(folder, a=a, b=b)


def test_results_and_checks_that_share_their_numbers(tmp_path):
    code = """
    s.step("same_in_kpa", s.force / s.area, "p", "kPa")
    s.step("copy_in_pa", s.stress, "q", "Pa")
    s.step("force_in_n", s.force, "G", "N")
    s.check("first", 2 * s.stress <= s.strength)
    s.check("same_demand", 2 * s.stress <= 3 * s.strength)
    s.check("own_demand", s.stress - s.strength / 2 <= s.strength)
    s.check("as_capacity", s.strength / 4 <= 3 * s.stress)
    s.check("as_demand", 3 * s.stress <= 4 * s.strength)
    """
    folder = make_chapter(tmp_path, cell(code))
    assert_equal_to_single_runs(folder, force=["5 kN", "12 kN", "30 kN"])
    assert_equal_to_single_runs(folder, force=["5 kN", "30 kN"], area=["50 mm2", "200 mm2"])
