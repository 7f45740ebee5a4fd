"""Buckling, against hand figures for a pinned steel bar of 20 mm."""

import pytest

from calclib import quantity as q
from calclib.elements import columns, sections

E, YIELD, D = q("200 GPa"), q("400 MPa"), q("20 mm")
SQUASH = 125.664  # kN: 314.16 mm² at 400 MPa
LIMIT = 99.346  # π √1000


def force(slenderness):
    limit = columns.limit_slenderness(E=E, R_e=YIELD)
    return columns.buckling_force(sections.round_area(D), YIELD, slenderness, limit).m_as("kN")


def test_a_slender_bar_buckles_at_eulers_force():
    # π² · 200 000 MPa · 7854 mm⁴ / (1000 mm)², with a radius of gyration of 5 mm.
    euler = columns.euler_force(c=1, E=E, I=sections.round_second_moment(D), l=q("1 m"))
    assert euler.m_as("kN") == pytest.approx(15.503, rel=1e-4)
    assert columns.round_slenderness(K=1, l=q("1 m"), d=D).magnitude == pytest.approx(200)
    assert force(200) == pytest.approx(15.503, rel=1e-4)


@pytest.mark.parametrize(
    ("slenderness", "share"),
    [(0.01, 1), (LIMIT / 2, 7 / 8), (LIMIT - 0.001, 0.5), (LIMIT + 0.001, 0.5)],
)
def test_the_parabola_runs_from_the_squash_load_to_half_of_it(slenderness, share):
    assert force(slenderness) == pytest.approx(share * SQUASH, rel=1e-4)
