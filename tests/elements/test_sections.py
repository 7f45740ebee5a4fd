"""Rolled sections against the European section tables, and stresses against hand figures."""

import pytest

from calclib import CalcError
from calclib import quantity as q
from calclib.elements import sections

# From eurocodepy: h, b, t_w, t_f, r in mm, then A, I_y, I_z, W_el, W_pl in powers of cm.
TABLES = {
    "HEB200": ((200, 200, 9, 15, 18), (78.08, 5696, 2003, 569.6, 642.5)),
    "HEM200": ((220, 206, 15, 25, 18), (131.28, 10640, 3651, 967.4, 1135)),
    "IPE200": ((200, 100, 5.6, 8.5, 12), (28.48, 1943, 142.4, 194.3, 220.6)),
}


def millimetres(*sizes):
    return [q(f"{size} mm") for size in sizes]


@pytest.mark.parametrize("name", TABLES)
def test_a_rolled_section_has_its_tabulated_properties(name):
    sizes = millimetres(*TABLES[name][0])
    inertia = sections.second_moment(*sizes)
    computed = [
        sections.area(*sizes).m_as("cm**2"),
        inertia.m_as("cm**4"),
        sections.weak_second_moment(*sizes).m_as("cm**4"),
        sections.section_modulus(inertia, sizes[0]).m_as("cm**3"),
        sections.plastic_modulus(*sizes).m_as("cm**3"),
    ]
    assert computed == pytest.approx(TABLES[name][1], rel=1e-3)


def test_the_largest_fillets_leave_a_square_less_two_half_discs():
    # A 100 mm square with a half disc of radius 40 mm cut from each side.
    sizes, disc = millimetres(100, 100, 20, 10, 40), 3.14159265359 * 40**2
    assert sections.area(*sizes).magnitude == pytest.approx(100**2 - disc)
    assert sections.second_moment(*sizes).magnitude == pytest.approx(100**4 / 12 - disc * 40**2 / 4)
    assert sections.plastic_modulus(*sizes).magnitude == pytest.approx(100**3 / 4 - 4 * 40**3 / 3)
    cut = disc * 50**2 - 2 * 50 * 4 * 40**3 / 3 + disc * 40**2 / 4
    assert sections.weak_second_moment(*sizes).magnitude == pytest.approx(100**4 / 12 - cut)


def test_the_web_carries_the_shear():
    # 100 kN over 200 x 10 mm is 50 MPa; with G = 80 GPa that is 0.625 mm in a metre.
    web = {"V": q("100 kN"), "h_w": q("200 mm"), "t_w": q("10 mm")}
    assert sections.web_shear_stress(**web).m_as("MPa") == pytest.approx(50)
    deflection = sections.web_shear_deflection(l=q("1 m"), E=q("200 GPa"), nu=0.25, **web)
    assert deflection.m_as("mm") == pytest.approx(0.625)


@pytest.mark.parametrize(
    ("sizes", "words"),
    [
        ((200, 100, 0, 10, 10), "web must have a thickness"),
        ((200, 100, 6, 0, 10), "flanges must have a thickness"),
        ((200, 100, 6, 10, -1), "root radius"),
        ((200, 100, 6, 10, 50), "within the flange width"),
        ((200, 100, 6, 95, 10), "within the height"),
        ((200, 100, 6, 100, 0), "room for a web"),
    ],
)
def test_a_section_that_cannot_be_rolled_is_refused(sizes, words):
    with pytest.raises(CalcError, match=words):
        sections.area(*millimetres(*sizes))


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (sections.bending_stress, ("-1 N*m", "1 cm**3"), "magnitude"),
        (sections.bending_stress, ("1 N*m", "-1 cm**3"), "modulus must be positive"),
        (sections.web_shear_stress, ("-1 N", "9 mm", "1 mm"), "magnitude"),
        (sections.web_shear_stress, ("1 N", "9 mm", "-1 mm"), "thickness"),
        (sections.plates_second_moment, ("9 mm", "5 mm", "6 mm", "7 mm"), "wider"),
        (sections.plates_second_moment, ("9 mm", "5 mm", "1 mm", "9 mm"), "shallower"),
        (sections.fillets_second_moment, ("9 mm", "5 mm"), "between the flanges"),
    ],
)
def test_a_formula_outside_its_range_is_refused(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*map(q, arguments))
