"""Plain bearings, against equilibrium and a printed life."""

import numpy as np
import pytest

from calclib.base.errors import CalcError
from calclib.base.units import Quantity as Q
from calclib.elements import bushes

WEAR = {"w": Q(0.2, "mm"), "f_1": 1.75, "f_2": 4.5, "K": Q(0.42e-4, "mm**3*s/(N*m*hour)")}


def test_the_cosine_of_pressure_balances_the_load():
    peak = bushes.peak_pressure(Q(5, "kN"), d=Q(40, "mm"), l=Q(30, "mm")).m_as("MPa")
    angle = np.linspace(-np.pi / 2, np.pi / 2, 1001)
    assert np.trapezoid(peak * np.cos(angle) ** 2 * 20 * 30, angle) == pytest.approx(5000)


def test_the_life_is_the_printed_one_from_the_printed_figures():
    # The recovery winch's thesis, eq. 37.
    peak = bushes.peak_pressure(Q(18277, "N"), d=Q(80, "mm"), l=Q(19, "mm"))
    life = bushes.wear_life(p=peak, v=Q(0.048, "m/s"), **WEAR)
    assert life.m_as("hour") == pytest.approx(822.84, abs=0.005)


@pytest.mark.parametrize(("p", "v", "words"), [(-1, 1, "carry a load"), (1, 0, "must turn")])
def test_a_bush_that_does_not_wear_has_no_life(p, v, words):
    with pytest.raises(CalcError, match=words):
        bushes.wear_life(p=Q(p, "MPa"), v=Q(v, "m/s"), **WEAR)


def test_a_negative_load_is_refused():
    with pytest.raises(CalcError, match="magnitude"):
        bushes.peak_pressure(Q(-5, "kN"), d=Q(40, "mm"), l=Q(30, "mm"))
