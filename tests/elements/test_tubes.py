"""Tubes, against hand calculations and their thin-walled limit."""

import pytest

from calclib.base.errors import CalcError
from calclib.base.units import Quantity as Q
from calclib.elements import tubes

TUBE = {"D": Q(40, "mm"), "d": Q(20, "mm")}


def test_a_bore_of_half_the_diameter_takes_a_sixteenth_of_the_strength():
    # The solid bar has 6283.19 mm³ in bending and twice that in torsion.
    assert tubes.section_modulus(**TUBE).m_as("mm**3") == pytest.approx(6283.19 * 15 / 16)
    stress = tubes.torsion_stress(Q(1, "kN*m"), **TUBE)
    assert stress.m_as("MPa") == pytest.approx(1e6 / (2 * 6283.19 * 15 / 16))


@pytest.mark.parametrize(("bore", "ratio"), [(0, 2), (20, 8 / 3), (39.98, 2000)])
def test_the_bore_stress_runs_from_a_pinhole_to_a_thin_ring(bore, ratio):
    # A pinhole doubles the pressure; a wall of 0.01 mm has p * D / (2 * s).
    stress = tubes.bore_compression(Q(1, "MPa"), D=Q(40, "mm"), d=Q(bore, "mm"))
    assert stress.m_as("MPa") == pytest.approx(ratio, rel=3e-4)


@pytest.mark.parametrize(("bore", "words"), [(-1, "not be negative"), (41, "must be smaller")])
def test_a_tube_without_a_wall_is_refused(bore, words):
    for formula, load in (
        (tubes.section_modulus, ()),
        (tubes.torsion_stress, (Q(1, "N*m"),)),
        (tubes.bore_compression, (Q(1, "MPa"),)),
    ):
        with pytest.raises(CalcError, match=words):
            formula(*load, Q(40, "mm"), Q(bore, "mm"))
