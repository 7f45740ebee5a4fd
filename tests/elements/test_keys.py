"""Keys and splines, against a published example and hand calculations."""

import pytest

from calclib.base.errors import CalcError
from calclib.base.units import Quantity as Q
from calclib.elements import keys, rotation

MM, KN, MPA, NM = Q(1, "mm"), Q(1, "kN"), Q(1, "MPa"), Q(1, "N*m")


def test_a_square_key_is_as_long_as_the_textbook_has_it():
    # Sadhu Singh, Machine Design I, example 7.8: a 7 x 7 key bears on half its height.
    force = keys.force(rotation.torque_from_power(Q(12, "kW"), Q(550, "rpm")), 25 * MM)
    in_shear = keys.min_shear_length(F=force, n=1, b=7 * MM, tau=80 * MPA)
    crushed = keys.min_flank_length(F=force, n=1, t=3.5 * MM, p=160 * MPA)
    assert [in_shear.m_as("mm"), crushed.m_as("mm")] == pytest.approx([29.76, 29.76], rel=1e-3)


@pytest.mark.parametrize(("count", "length"), [(1, 132), (1.5, 92), (2, 72)])
def test_every_key_loses_its_own_round_ends(count, length):
    # 36 kN at 100 MPa on a 3 mm flank take 120 mm of flank in all; the ends add 12 mm to each key.
    joint = {"F": 36 * KN, "n": count, "t": 3 * MM, "b": 12 * MM}
    assert keys.min_round_ended_length(p=100 * MPA, **joint).m_as("mm") == pytest.approx(length)
    assert keys.round_ended_pressure(l=length * MM, **joint).m_as("MPa") == pytest.approx(100)


def test_a_spline_carries_on_its_share_of_the_teeth():
    # 600 N·m at a radius of 20 mm is 30 kN; 6 of 8 teeth, 2 mm high, carry 1.2 kN a millimetre.
    length = keys.min_spline_length(600 * NM, d_m=40 * MM, h=2 * MM, z=8, K=0.75, p=100 * MPA)
    assert length.m_as("mm") == pytest.approx(25)


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (keys.force, (-NM, MM), "magnitude"),
        (keys.min_flank_length, (KN, 0.5, MM, MPA), "one key"),
        (keys.min_shear_length, (KN, 0.5, MM, MPA), "one key"),
        (keys.round_ended_pressure, (KN, 0.5, MM, 9 * MM, MM), "one key"),
        (keys.round_ended_pressure, (KN, 1, MM, MM, 2 * MM), "longer than it is wide"),
        (keys.min_spline_length, (-NM, 9 * MM, MM, 8, 1, MPA), "magnitude"),
        (keys.min_spline_length, (NM, MM, MM, 8, 1, MPA), "leave a core"),
        (keys.min_spline_length, (NM, 9 * MM, MM, 8, 1.1, MPA), "all the teeth"),
    ],
)
def test_an_impossible_joint_is_refused(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*arguments)
