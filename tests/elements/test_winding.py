"""Rope in layers, against hand calculations."""

from math import pi

import numpy as np
import pytest

from calclib.base.errors import CalcError
from calclib.base.units import Quantity as Q
from calclib.elements import winding

D, ROPE = Q(200, "mm"), Q(10, "mm")


def test_the_stored_rope_is_the_sum_of_its_turns():
    layers = winding.layer_diameter(D, ROPE, np.array([1, 2, 3]))
    assert layers.m_as("mm") == pytest.approx([210, 230, 250])
    stored = winding.stored_length(D, ROPE, z=20, n=3)
    assert stored.m_as("mm") == pytest.approx(20 * pi * (210 + 230 + 250))


def test_the_pressure_under_half_a_turn_balances_both_its_ends():
    # 2 * 10 kN on 200 mm * 10 mm.
    assert winding.barrel_pressure(Q(10, "kN"), D, ROPE).m_as("MPa") == pytest.approx(10)


def test_each_further_layer_adds_as_much_as_the_second():
    assert winding.layer_factor(1.6, np.array([1, 2, 4])).m == pytest.approx([1, 1.6, 2.8])


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (winding.layer_diameter, (D, ROPE, 0), "one layer"),
        (winding.stored_length, (D, ROPE, 20, 0), "one layer"),
        (winding.layer_factor, (1.5, 0), "one layer"),
        (winding.layer_factor, (0.9, 2), "cannot relieve"),
        (winding.layer_factor, (2.1, 2), "cannot press harder"),
    ],
)
def test_an_impossible_winding_is_refused(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*arguments)
