"""The weld formulas, against published examples and hand derivations."""

import numpy as np
import pytest

from calclib import quantity as q
from calclib.base.errors import CalcError
from calclib.elements import welds


def test_direct_shear():
    # U. C. Jindal, Machine Design, example 12-1.
    stress = welds.direct_stress(F=q("100 kN"), z=q("8 mm"), L=q("240 mm"))
    assert stress.m_as("MPa") == pytest.approx(73.7, rel=1e-3)


@pytest.mark.parametrize("leg", ["5 mm", "0.5 in"])
def test_two_parallel_welds_in_shear_and_bending(leg):
    # ezweld, validation example 1. It gives a force per length, from which the leg cancels.
    z, length = q(leg), q("8 in")
    unit_inertia = welds.parallel_unit_inertia(length)
    direct = welds.direct_stress(F=q("50 kip"), z=z, L=2 * length)
    bending = welds.moment_stress(M=q("120 kip*in"), r=length / 2, J=welds.inertia(z, unit_inertia))
    line_force = welds.resultant_stress(direct, bending) * welds.throat(z)
    assert unit_inertia.m_as("in**3") == pytest.approx(85.33, rel=1e-3)
    assert line_force.m_as("kip/in") == pytest.approx(6.435, rel=1e-3)


def test_a_ring_against_a_sum_over_its_pieces():
    radius, pieces = 29, 360
    angle = np.linspace(0, 2 * np.pi, pieces, endpoint=False)
    x, y, piece = radius * np.cos(angle), radius * np.sin(angle), 2 * np.pi * radius / pieces
    about_diameter, polar = np.sum(y**2 * piece), np.sum((x**2 + y**2) * piece)
    assert welds.ring_unit_inertia(q("29 mm")).m_as("mm**3") == pytest.approx(about_diameter)
    assert welds.ring_unit_polar_inertia(q("29 mm")).m_as("mm**3") == pytest.approx(polar)


def test_a_ring_in_torsion_carries_the_rim_force_evenly():
    # 1000 N·m at 50 mm is 20 kN, on a throat of 0.707 * 5 mm * 314.16 mm = 1110.6 mm².
    polar = welds.inertia(q("5 mm"), welds.ring_unit_polar_inertia(q("50 mm")))
    stress = welds.moment_stress(M=q("1000 N*m"), r=q("50 mm"), J=polar)
    assert stress.m_as("MPa") == pytest.approx(20000 / 1110.6, rel=1e-4)


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (welds.ring_unit_inertia, ("-1 mm",), "must have a radius"),
        (welds.ring_unit_polar_inertia, ("0 mm",), "must have a radius"),
        (welds.parallel_unit_inertia, ("-1 mm",), "must have a length"),
        (welds.inertia, ("-5 mm", "1000 mm**3"), "must have a leg"),
        (welds.direct_stress, ("1 kN", "-5 mm", "100 mm"), "must have a leg"),
        (welds.direct_stress, ("1 kN", "5 mm", "-100 mm"), "must have a length"),
        (welds.moment_stress, ("1 N*m", "5 mm", "-100 mm**4"), "must be positive"),
    ],
)
def test_a_formula_refuses_a_weld_that_cannot_exist(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*map(q, arguments))
