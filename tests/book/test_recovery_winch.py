"""The recovery winch: its two failures, their mends, and designs other than the thesis's."""

import json

import pytest
from support import command

import calclib
from calclib.page import blocks
from calclib.page.render import render_page
from calclib.site.markdown import to_markdown

SPRING_LENGTHS = {"spring_engaged_length": "96 mm", "spring_released_length": "58.5 mm"}
MEND = {"drum_yield_strength": "475 MPa", "key_length": "80 mm"}


@pytest.fixture(scope="module")
def winch():
    return calclib.load("recovery-winch")


@pytest.fixture
def run(winch):
    return lambda **changes: winch.compute(winch.read_design(changes))


def failed(outcome):
    return {verdict.key for verdict in outcome.failed}


def test_as_published_the_barrel_and_the_keys_fail(capsys):
    status, out, _ = command(capsys, "run", "recovery-winch", "--json")
    checks = json.loads(out)["checks"]
    assert status == 1
    assert [key for key in checks if not checks[key]["passed"]] == [
        "two_layer_strength_check",
        "key_length_check",
    ]
    assert checks["two_layer_strength_check"]["assumed"] == ["two_layer_factor"]


@pytest.mark.parametrize(
    "changes",
    [
        MEND,
        {"rope_force": "14.9 kN"},
        {
            "drum_diameter": "86 mm",
            "rope_length": "19 m",
            "key_length": "90 mm",
            "brake_torque": "8.6 N*m",
        },
    ],
)
def test_each_mend_passes_but_would_yield_as_a_thick_tube(run, changes):
    assert run(**changes).verdict == "passes, with 3 checks not verified"
    outcome = run(**changes, **SPRING_LENGTHS)
    assert outcome.verdict == "passes 29 of 29 checks"
    assert outcome["two_layer_bore_hoop_stress"] > outcome["drum_yield_strength"]


@pytest.mark.parametrize(
    ("key", "passing", "failing", "check"),
    [
        ("two_layer_factor", 1.29, 1.30, "two_layer_strength_check"),
        ("key_length", "74.8 mm", "74.7 mm", "key_length_check"),
        ("spline_height", "2.62 mm", "2.61 mm", "spline_shaft_check"),
    ],
)
def test_a_verdict_turns_where_the_pages_say(run, key, passing, failing, check):
    assert check not in failed(run(**{key: passing}))
    assert check in failed(run(**{key: failing}))


def test_the_thick_tube_is_stressed_more(run):
    # 1 175 000 N·mm / 35 485 mm³, and 2 * 78.90 MPa * 78² / (78² - 54.5²).
    outcome = run()
    assert outcome.value("exact_bending_stress") == pytest.approx(33.11, abs=0.005)
    assert outcome.value("bore_hoop_stress") == pytest.approx(308.3, abs=0.05)


def test_a_third_layer_squeezes_the_barrel_further(run):
    # 261.87 MPa * (1 + 0.75 + 0.75). The steel would do for two layers.
    outcome = run(rope_layers=3, rope_length="28 m", **MEND)
    assert outcome.value("two_layer_hoop_stress") == pytest.approx(654.7, abs=0.05)
    assert "two_layer_strength_check" in failed(outcome)


def test_one_layer_passes_only_with_a_rope_that_fits_in_it(run):
    assert failed(run(rope_layers=1)) == {"rope_capacity_check"}
    assert run(rope_layers=1, rope_length="8 m").passed


def test_a_spring_with_too_few_coils_is_checked_as_made(run):
    # 3 active coils: 81 500 * 2⁴ / (8 * 34³ * 3) = 1.3824 N/mm, over 114.75 - 10 mm.
    outcome = run(spring_coils=5, **MEND)
    assert outcome.value("spring_solid_force") == pytest.approx(144.8, abs=0.05)
    assert failed(outcome) == {"spring_strength_check"}


@pytest.mark.parametrize(("pull", "passes"), [("2 kN", True), ("60 kN", False)])
def test_the_pull_gets_a_verdict_from_a_tenth_to_three_times(run, pull, passes):
    assert run(rope_force=pull).passed is passes


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("drum_bore", "78 mm", "bore must be smaller"),
        ("drum_width", "6 mm", "one turn of rope"),
        ("bearing_diameter", "50 mm", "larger than the drum's bore"),
        ("bearing_length", "36 mm", "outside the barrel"),
        ("spring_released_length", "96 mm", "must shorten its spring"),
        ("drum_bore", "50 mm", "weld must fit"),
        ("spline_mean_diameter", "52 mm", "spline must fit"),
        ("gearbox_shaft_diameter", "48 mm", "leave a wall"),
        ("weld_inner_diameter", "37.9 mm", "no deeper than the wall"),
        ("key_width", "30 mm", "shaft's surface"),
        ("key_width", "6 mm", "shear would govern"),
        ("key_length", "9 mm", "longer than it is wide"),
        ("spring_released_force", "4 N", "force must grow"),
        ("spring_coils", 2, "active coils"),
        ("spring_coils", 60, "fit in its free length"),
        ("wire_strength_slope", "7000 MPa", "thin enough"),
        ("rope_layers", 1.5, "whole number"),
        ("key_count", 5, "at most 4"),
        ("gearbox_efficiency", 1.1, "at most 1"),
        ("two_layer_factor", 0.9, "at least 1"),
    ],
)
def test_an_impossible_design_is_refused_and_its_input_named(run, key, value, words):
    with pytest.raises(calclib.CalcError, match=words) as refusal:
        run(**{key: value})
    assert key in str(refusal.value)


def test_the_mends_page_computes_a_mend_for_the_design_in_hand(winch):
    # At 25 kN: 473.6 MPa * 1.25 = 592 MPa, and 64.79 mm * 1.25 + 10 mm = 91 mm.
    heavier = winch.read_design({"rope_force": "25 kN"})
    page = to_markdown(render_page(winch, "8-mends", heavier)).replace("\u00a0", " ")
    assert "595 MPa" in page and "100 mm" in page and "Three ways" not in page


def test_every_page_is_drawn_for_a_very_different_winch(winch):
    design = winch.read_design(
        {
            "rope_force": "6 kN",
            "rope_layers": 4,
            "rope_diameter": "5 mm",
            "drum_width": "120 mm",
            "key_count": 1,
            "spline_count": 6,
            "spring_coils": 9,
            "bearing_friction": 0,
        }
    )
    pages = {name: render_page(winch, name, design) for name in winch.notebooks}
    drawn = {name for name in pages if any(isinstance(b, blocks.Figure) for b in pages[name])}
    assert pages.keys() - drawn == {"8-mends"}
    assert "will not give them" in to_markdown(pages["7-springs"])
