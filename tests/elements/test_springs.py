"""Helical springs, against published examples and hand calculations."""

import pytest

from calclib.base.errors import CalcError
from calclib.base.units import Quantity as Q
from calclib.elements import springs


def test_the_load_at_a_given_stress_is_the_textbook_one():
    # Sadhu Singh, Machine Design I, example 8.12.
    coil = {"D": Q(69, "mm"), "d": Q(6, "mm")}
    C = springs.index(**coil)
    plain, wahl = (
        springs.allowable_force(tau=Q(350, "MPa"), K=factor(C), **coil)
        for factor in (springs.direct_shear_factor, springs.wahl_factor)
    )
    assert plain.m_as("N") == pytest.approx(412.3, rel=1e-3)
    assert wahl.m_as("N") == pytest.approx(382.5, rel=1e-3)
    one_coil = springs.rate(G=Q(84, "GPa"), n=1, **coil)
    assert (plain / one_coil).m_as("mm") == pytest.approx(9.954, rel=1e-3)


def test_factors_stress_and_coils_are_those_of_another_library():
    # The regression values of me-toolbox, whose coil count includes direct shear.
    coil = {"D": Q(50, "mm"), "d": Q(6, "mm")}
    C = springs.index(**coil)
    assert springs.wahl_factor(C).m == pytest.approx(1.1760727)
    assert springs.bergstrasser_factor(C).m == pytest.approx(1.1648352)
    stress = springs.shear_stress(K=springs.wahl_factor(C), F=Q(500, "N"), **coil)
    assert stress.m_as("MPa") == pytest.approx(346.62553)
    coils = springs.active_coils(G=Q(75, "GPa"), k=Q(6, "N/mm"), **coil)
    assert coils.m == pytest.approx(16.2)
    assert (coils / springs.deflection_factor(C)).m == pytest.approx(16.084194)


def test_two_points_give_the_characteristic():
    # 20 N more over 10 mm is 2 N/mm, so the first 10 N take 5 mm.
    free = springs.free_length(Q(10, "N"), Q(50, "mm"), Q(30, "N"), Q(40, "mm"))
    assert free.m_as("mm") == pytest.approx(55)
    assert springs.force(Q(2, "N/mm"), free, Q(40, "mm")).m_as("N") == pytest.approx(30)


def test_a_tenfold_wire_loses_the_slope_in_any_unit():
    strength = springs.wire_strength(Q(2000, "MPa"), Q(700, "MPa"), Q(1, "cm"))
    assert strength.m_as("MPa") == pytest.approx(1300)


MM, N, MPA = Q(1, "mm"), Q(1, "N"), Q(1, "MPa")


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (springs.index, (MM, 2 * MM), "mean diameter"),
        (springs.direct_shear_factor, (1,), "mean diameter"),
        (springs.wahl_factor, (0.9,), "mean diameter"),
        (springs.bergstrasser_factor, (0.7,), "mean diameter"),
        (springs.deflection_factor, (1,), "mean diameter"),
        (springs.shear_stress, (1, -N, 9 * MM, MM), "in compression"),
        (springs.rate, (MPA, MM, 9 * MM, -1), "active coils"),
        (springs.active_coils, (MPA, MM, 9 * MM, -N / MM), "rate must be positive"),
        (springs.free_length, (2 * N, 9 * MM, N, MM), "force must grow"),
        (springs.free_length, (N, MM, 2 * N, 9 * MM), "must be shorter"),
        (springs.force, (N / MM, MM, 2 * MM), "free length"),
        (springs.wire_strength, (MPA, MPA, 20 * MM), "thin enough"),
    ],
)
def test_an_impossible_spring_is_refused(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*arguments)
