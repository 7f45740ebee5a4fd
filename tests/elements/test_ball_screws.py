"""Ball screws, by hand and against MISUMI. The lifting beam holds the rest to its printout."""

import pytest

from calclib import CalcError
from calclib import quantity as q
from calclib.elements import ball_screw_ratings as ratings
from calclib.elements import ball_screw_stiffness as stiffness
from calclib.elements import ball_screws

E = q("210 GPa")


def test_life_is_that_of_misumis_example():
    life = ball_screws.life(C_a=q("4400 N"), F=q("250 N"), f_w=1.2, n=q("2118 rpm"))
    assert life.m_as("hour") == pytest.approx(24824, rel=1e-3)


def test_a_screw_counts_revolutions():
    assert ball_screws.speed(v=q("100 mm/s"), P_h=q("10 mm")).m_as("rpm") == pytest.approx(600)


def test_a_screw_locks_when_its_friction_angle_reaches_its_lead_angle():
    phi = ball_screws.lead_angle(P_h=q("3.14159265359 mm"), D_pw=q("10 mm"))  # tan φ = 0.1
    assert ball_screws.reverse_efficiency(phi, 0.1).magnitude == pytest.approx(0, abs=1e-9)
    assert ball_screws.efficiency(phi, 0.1).magnitude == pytest.approx((1 - 0.1**2) / 2)


def test_a_pinned_shaft_whirls_at_its_first_frequency():
    # π / (2 l²) · d / 4 · √(E / ρ) = π / 2 · 0.005 · 5000 Hz.
    speed = ball_screws.critical_speed(
        3.14159265359, q("1 m"), q("20 mm"), q("200 GPa"), q("8000 kg/m**3")
    )
    assert speed.m_as("Hz") == pytest.approx(39.27, rel=1e-4)


def test_a_shaft_held_at_both_ends_is_two_springs_side_by_side():
    # E A = 210 000 MPa · 314.16 mm² = 65.97 MN, over 200 mm and over 800 mm.
    both = stiffness.shaft_held_at_both_ends(E, q("20 mm"), q("1 m"), q("200 mm"))
    assert both.m_as("N/um") == pytest.approx(329.87 + 82.47, rel=1e-4)


def test_a_closer_groove_raises_the_rating_of_its_own_part():
    # With flat tracks only the grooves differ: ((2 - 1/0.6) / (2 - 1/0.52))^0.41 = (13/3)^0.41.
    ratio = ratings.shaft_to_nut_ratio(gamma=0, f_rs=0.52, f_rn=0.6)
    assert ratio.magnitude == pytest.approx((13 / 3) ** 0.41)


def test_only_a_soft_raceway_changes_the_rating():
    factors = [ratings.hardness_factor(H, 654, 3).magnitude for H in (327, 800)]
    assert factors == pytest.approx([1 / 8, 1])


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (ball_screws.efficiency, ("60 deg", "0.9"), "less than 90°"),
        (ball_screws.drive_torque, ("1 kN", "5 mm", "-0.5"), "positive"),
        (ball_screws.drive_torque, ("1 kN", "5 mm", "1.1"), "at most 1"),
        (ball_screws.life, ("9 kN", "0 N", "1", "60 rpm"), "carry a force"),
        (ratings.balls_per_turn, ("5 mm", "6 mm", "5 deg"), "pitch circle"),
        (ratings.curvature_factor, ("1",), "pitch circle"),
        (ratings.groove_curvature, ("0.5", "6 mm"), "groove radius"),
        (ratings.static_factor, ("2 mm", "0 1/mm", "0.1 1/mm"), "groove radius"),
        (ratings.shaft_to_nut_ratio, ("0.1", "0.55", "0.5"), "groove radius"),
        (ratings.dynamic_factor, ("7", "0.4", "0.5"), "groove radius"),
        (stiffness.shaft_held_at_both_ends, ("1 GPa", "9 mm", "1 m", "0 m"), "between"),
        (stiffness.shaft_held_at_both_ends, ("1 GPa", "9 mm", "1 m", "2 m"), "between"),
        (stiffness.nut_body, ("3", "5 mm", "1 GPa", "45 deg", "20 mm", "21 mm"), "wall"),
        (stiffness.hertz_factor, ("0",), "positive"),
        (stiffness.hertz_factor, ("1.1",), "at most 1"),
        (stiffness.ball_contacts, ("0 N", "3", "50"), "carry a force"),
    ],
)
def test_a_formula_outside_its_range_is_refused(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*map(q, arguments))
