"""The fatigue formulas, against published examples and hand derivations."""

import pytest

from calclib import quantity as q
from calclib.base.errors import CalcError
from calclib.elements import fatigue


def test_surface_factor_of_a_forging():
    # F-Chart's mechanical design library, after Shigley's 11th edition.
    factor = fatigue.surface_factor(a=54.9, b=-0.758, R_m=q("1000 MPa"))
    assert factor.magnitude == pytest.approx(0.2921, rel=1e-3)


def test_surface_factor_does_not_depend_on_the_unit_of_strength():
    # Michal (2018), eq. 35: 490 MPa, machined.
    factor = fatigue.surface_factor(a=4.51, b=-0.265, R_m=q("71.07 ksi"))
    assert factor.magnitude == pytest.approx(0.874, abs=5e-4)


def test_endurance_limit_of_a_notched_part():
    # Sadhu Singh, Machine Design I, example 4.3.
    specimen = fatigue.endurance_limit(phi=0.5, R_m=q("440 MPa"))
    part = fatigue.corrected_limit(k=0.82 * 0.85 * 0.868 * 0.577, sigma_C=specimen)
    notched = part / fatigue.notch_factor(alpha=1.8, q=0.86)
    assert notched.m_as("MPa") == pytest.approx(45.50, rel=1e-3)


@pytest.mark.parametrize(
    ("diameter", "expected"),
    [
        ("7.62 mm", 1.0),  # the size of the specimen
        ("17 mm", 0.916),  # Michal (2018), eq. 36
        ("51 mm", 0.814),  # the two fits meet
        ("51.01 mm", 0.814),
        ("100 mm", 0.733),  # 1.51 / 10**0.314
    ],
)
def test_size_factor(diameter, expected):
    factor = fatigue.size_factor(a=1.24, b=-0.107, d=q(diameter))
    assert factor.magnitude == pytest.approx(expected, rel=2.5e-3)


def test_heywood_notch_factor():
    # 2 / (1 + 2 * (1/2) * 0.5 / 2)
    factor = fatigue.heywood_notch_factor(alpha=2, a_H=q("0.5 mm**0.5"), r=q("4 mm"))
    assert factor.magnitude == pytest.approx(1.6)


@pytest.mark.parametrize(("slope", "expected"), [(0, 300), (1, 75), (1 / 3, 150)])
def test_soderberg_limit_lies_on_the_line(slope, expected):
    # amplitude / 100 + mean / 300 = 1, with amplitude = slope * mean
    limit = fatigue.soderberg_mean_limit(sigma_C=q("100 MPa"), R_e=q("300 MPa"), r=slope)
    assert limit.m_as("MPa") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (fatigue.endurance_limit, (0.5, "1500 MPa"), "up to 1400 MPa"),
        (fatigue.surface_factor, (4.51, -0.265, "0 MPa"), "strength must be positive"),
        (fatigue.surface_factor, (4.51, -0.265, "200 MPa"), "must not exceed 1"),
        (fatigue.size_factor, (1.24, -0.107, "2 mm"), "from 2.79 mm"),
        (fatigue.size_factor, (1.24, -0.107, "300 mm"), "up to 254 mm"),
        (fatigue.corrected_limit, (0, "200 MPa"), "must be positive"),
        (fatigue.notch_factor, (0.9, 0.5), "at least 1"),
        (fatigue.notch_factor, (2, -0.1), "not be negative"),
        (fatigue.notch_factor, (2, 1.1), "not exceed 1"),
        (fatigue.heywood_notch_factor, (0.9, "0.3 mm**0.5", "1 mm"), "at least 1"),
        (fatigue.heywood_notch_factor, (2, "0.3 mm**0.5", "0 mm"), "must have a radius"),
        (fatigue.heywood_notch_factor, (2, "0.3 mm**0.5", "0.05 mm"), "radius is too small"),
        (fatigue.soderberg_mean_limit, ("100 MPa", "300 MPa", -0.2), "tensile mean"),
    ],
)
def test_a_formula_refuses_what_it_does_not_cover(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*(q(value) if isinstance(value, str) else value for value in arguments))
