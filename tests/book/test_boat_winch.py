"""The boat winch: its two failures and their mends, and what governs at other inputs."""

import json
from math import pi

import pytest
from support import command

import calclib
from calclib.page.render import render_page
from calclib.site.markdown import to_markdown

MENDS = {"pin_diameter_3": "31 mm", "motor_speed": "716 rpm"}


@pytest.fixture(scope="module")
def winch():
    return calclib.load("boat-winch")


def run(winch, **changes):
    return winch.compute(winch.read_design(changes))


def failed(outcome):
    return {verdict.key for verdict in outcome.failed}


def page(winch, notebook, **changes):
    return to_markdown(render_page(winch, notebook, winch.read_design(changes)))


def test_it_fails_two_checks_as_published(capsys):
    status, out, err = command(capsys, "run", "boat-winch", "--json")
    checks = json.loads(out)["checks"]
    assert (status, err, len(checks)) == (1, "", 25)
    assert [key for key, check in checks.items() if not check["passed"]] == [
        "rope_speed_check",
        "pin_fatigue_3_check",
    ]


def test_both_mends_make_it_pass(capsys):
    settings = [word for key, value in MENDS.items() for word in ("--set", f"{key}={value}")]
    status, out, err = command(capsys, "run", "boat-winch", *settings)
    assert (status, err) == (0, "") and "passes 25 of 25 checks" in out


def test_a_step_less_than_either_mend_still_fails(winch):
    outcome = run(winch, pin_diameter_3="30.4 mm", motor_speed="715 rpm")
    assert failed(outcome) == {"pin_fatigue_3_check", "rope_speed_check"}


def test_the_least_seat_and_speed_just_meet_their_checks(winch):
    before = run(winch, rope_force="14 kN", gear_ratio=90)
    least = {
        "pin_diameter_3": before["min_pin_diameter_3"],
        "motor_speed": before["min_motor_speed"],
    }
    after = run(winch, rope_force="14 kN", gear_ratio=90, **least)
    for key in ("pin_fatigue_3_check", "rope_speed_check"):
        assert after.checks[key].utilisation == pytest.approx(1)


def test_the_summary_computes_the_mends_only_while_they_are_needed(winch):
    published = page(winch, "summary")
    assert all(f"{key}={value}" in published for key, value in MENDS.items())
    assert "passes 25 of 25 checks" in published
    assert "The mend" not in page(winch, "summary", **MENDS)


@pytest.mark.parametrize(
    ("key", "printed"),
    [
        ("weld_endurance_limit", 200.907),
        ("shell_weld_a_safety_first", 22.226),
        ("shell_weld_a_safety_mid", 26.112),
        ("pin_weld_safety_first", 2.269),
        ("pin_weld_safety_mid", 2.666),
        ("shell_weld_b_safety_last", 5.457),
    ],
)
def test_without_the_load_factor_the_welds_are_as_printed(winch, key, printed):
    assert run(winch, shear_load_factor=1).value(key) == pytest.approx(printed, abs=1e-3)


def test_the_thesis_slip_in_the_hub_gives_its_printed_safety(winch):
    outcome = run(winch, shear_load_factor=1, hub_weld_torsion_total="31.037 MPa")
    assert outcome.value("hub_weld_safety_last") == pytest.approx(1.942, abs=1e-3)


@pytest.mark.parametrize(
    ("joint", "position"),
    [
        ("shell_weld_a", "last"),
        ("shell_weld_b", "first"),
        ("shell_weld_b", "mid"),
        ("hub_weld", "first"),
        ("hub_weld", "mid"),
    ],
)
def test_five_printed_cells_come_from_adding_the_shears_as_numbers(winch, joint, position):
    right = run(winch)

    def stress(name, of=joint):
        return right[f"{of}_{name}_stress_{position}"]

    slips = {f"{joint}_resultant_stress_{position}": stress("direct") + stress("bending")}
    if joint == "hub_weld":
        mixed_up = stress("direct", of="shell_weld_b") + stress("torsion")
        slips[f"hub_weld_torsion_total_{position}"] = mixed_up
    key = f"{joint}_safety_{position}"
    printed = float(winch.published[key].printed)
    assert run(winch, shear_load_factor=1, **slips).value(key) == pytest.approx(printed, abs=1e-3)


def test_the_figures_that_remarks_quote_for_other_inputs(winch):
    # (49 380 N - 90 000 MPa * 0.4 mm * 27.90 mm² / 200 mm) / 10 000 N
    assert round(run(winch, wire_diameter="0.4 mm").value("rope_bending_safety"), 2) == 4.44
    # 1 / (21.319 / 200.907 + 160.09 / 355)
    assert round(run(winch, shear_load_factor=1).value("hub_weld_safety_last"), 3) == 1.795


def test_a_faster_drive_needs_more_power_and_wears_the_bearing_sooner(winch):
    outcome = run(winch, pin_diameter_3="31 mm", motor_speed="1400 rpm")
    assert failed(outcome) == {"motor_power_check", "bearing_rating_check", "bearing_life_check"}
    turns_a_second = 1400 / 74.96 / 60
    power = 1.3 * 10_000 * pi * 0.2 * turns_a_second
    hours = (8840 / 5874.183) ** 3 * 1e6 / turns_a_second / 3600
    assert outcome.checks["motor_power_check"].utilisation == pytest.approx(power / 1500)
    assert outcome.checks["bearing_life_check"].utilisation == pytest.approx(5000 / hours)


def test_a_longer_rope_cannot_pass_on_the_old_rope_positions(winch):
    # 12 m take 20 working turns, so the first lies at 294.25 - 20 * 10.5 = 84.25 mm from A.
    longer = MENDS | {"working_rope_length": "12 m", "rope_length": "17 m"}
    assert failed(run(winch, **longer)) == {"drum_length_check"}
    moved = failed(run(winch, **longer, first_groove_offset="84.25 mm"))
    assert "pin_fatigue_3_check" in moved and "drum_length_check" not in moved


def test_a_tenth_of_the_load_passes_and_three_times_fails(winch):
    assert run(winch, **MENDS, rope_force="1 kN").passed
    heavy = run(winch, **MENDS, rope_force="30 kN")
    assert heavy.value("pin_weld_safety_last") == pytest.approx(
        run(winch, **MENDS).value("pin_weld_safety_last") / 3
    )
    assert {"rope_strength_check", "pin_yield_1_check", "hub_weld_check"} <= failed(heavy)


@pytest.mark.parametrize(
    ("key", "value", "checks"),
    [
        ("motor_power", "1.1 kW", "motor_power"),
        ("motor_torque", "13 N*m", "drum_torque"),
        ("brake_torque", "13 N*m", "brake_torque"),
        ("gearbox_radial_capacity", "9 kN", "gearbox_radial"),
        ("rope_breaking_force", "40 kN", "rope_strength rope_bending"),
        ("rope_length", "14 m", "rope_length"),
        ("drum_diameter_factor", 25, "drum_diameter"),
        ("drum_length", "220 mm", "drum_length"),
        ("shell_thickness", "2 mm", "shell_bending shell_equivalent"),
        ("pin_diameter_1", "14 mm", "pin_yield_1 pin_fatigue_1"),
        ("pin_diameter_2", "16 mm", "pin_yield_2 pin_fatigue_2"),
        ("pin_diameter_3", "20 mm", "pin_yield_3 pin_fatigue_3 pin_weld"),
        ("thread_lever", "6 mm", "thread_fatigue"),
        ("bearing_dynamic_rating", "8 kN", "bearing_rating bearing_life"),
        ("shell_weld_size", "0.4 mm", "shell_weld_a shell_weld_b"),
        ("pin_weld_count", 1, "pin_weld"),
        ("hub_weld_count", 1, "hub_weld"),
    ],
)
def test_a_weak_part_fails_its_own_checks(winch, key, value, checks):
    outcome = run(winch, **MENDS | {key: value})
    assert failed(outcome) == {f"{name}_check" for name in checks.split()}


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("groove_pitch=8 mm", "at least the rope diameter"),
        ("first_groove_offset=300 mm", "before the last"),
        ("last_groove_offset=400 mm", "before the last"),
        ("shell_thickness=100 mm", "thinner than its radius"),
        ("steel_yield_strength=500 MPa", "not exceed the tensile strength"),
        ("steel_tensile_strength=1500 MPa", "up to 1400 MPa"),
        ("pin_lever_1=25 mm", "shoulder 1 must be nearer"),
        ("pin_lever_2=50 mm", "shoulder 2 must be nearer"),
        ("pin_lever_3=310 mm", "between the supports"),
        ("thread_diameter=17 mm", "narrower than the pin"),
        ("thread_lever=10 mm", "end before shoulder 1"),
        ("pin_fillet_radius_3=0.05 mm", "radius is too small"),
        ("pin_fillet_radius_3=0.8 mm", "sharper notch at shoulder 3"),
        ("pin_surface_coefficient=9", "must not exceed 1"),
        ("pin_diameter_3=170 mm", "pin must be narrower than the drum's bore"),
        ("hub_diameter=170 mm", "hub must be narrower than the drum's bore"),
        ("shell_weld_a_lever=305 mm", "before shell weld B"),
        ("pin_surface_exponent=0.265", "at most 0"),
        ("pin_shape_factor_3=0.9", "at least 1"),
        ("shear_load_factor=1.2", "at most 1"),
        ("hub_weld_count=3", "at most 2"),
        ("wire_count=222.5", "whole number"),
        ("steep_slope=100 deg", "at most 90"),
    ],
)
def test_an_impossible_design_gets_one_message(capsys, setting, words):
    status, out, err = command(capsys, "run", "boat-winch", "--set", setting)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert words in err and setting.partition("=")[0] in err, err


def test_the_pages_follow_a_winch_of_another_size(winch):
    larger = {
        "rope_force": "30 kN",
        "drum_diameter": "315 mm",
        "drum_length": "480 mm",
        "support_span": "500 mm",
        "pin_diameter_2": "40 mm",
        "pin_diameter_3": "55 mm",
        "pin_fillet_radius_3": "2 mm",
        "hub_weld_count": 1,
    }
    pin = page(winch, "4-pin", **larger)
    assert "Shoulder 1, worked in full" in pin
    assert "radius at shoulder 3 has changed" in pin and "shoulder 2 has changed" not in pin
    assert "Hub welds, last groove, worked in full" in page(winch, "6-welds", **larger)
    before, after = (
        next(b.png for b in render_page(winch, "index", design) if hasattr(b, "png"))
        for design in (winch.design({}), winch.read_design(larger))
    )
    assert before != after
