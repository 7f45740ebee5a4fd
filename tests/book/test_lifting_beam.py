"""The lifting beam under other loads, sizes and tables."""

import json

import pytest
from support import command, copy_without_fe, edit

import calclib
from calclib.page.blocks import Code
from calclib.page.render import render_page
from calclib.site.markdown import to_markdown

pytestmark = pytest.mark.xdist_group("lifting-beam")


@pytest.fixture(scope="module")
def beam():
    return calclib.load("lifting-beam")


@pytest.fixture
def folder(tmp_path):
    return copy_without_fe("lifting-beam", tmp_path / "beam")


def page(chapter, notebook, **changes):
    """What a reader sees, without the folded code."""
    blocks = render_page(chapter, notebook, chapter.read_design(changes))
    return to_markdown([block for block in blocks if not isinstance(block, Code)])


def failed(outcome):
    return {verdict.key.removesuffix("_check") for verdict in outcome.failed}


def test_it_passes_as_published_although_five_asides_fail(capsys):
    status, out, err = command(capsys, "run", "lifting-beam", "--json")
    checks = json.loads(out)["checks"]
    assert (status, err, len(checks)) == (0, "", 59)
    assert [c["scope"] for c in checks.values() if not c["passed"]] == ["aside"] * 5


def test_a_plain_load_replaces_the_casks(capsys):
    status, out, _ = command(capsys, "run", "lifting-beam", "--set", "rated_mass=100 t", "--json")
    result = json.loads(out)
    assert status == 0 and result["results"]["rated_mass"]["given"]
    # 2 · 100 t · 9.81 m/s² · 4.6 m / 4
    assert result["results"]["bending_moment"]["value"] == pytest.approx(2_256_300)
    assert result["checks"]["hanger_peak_check"]["stale"]
    assert not result["checks"]["hem1000_bending_check"]["stale"]


def test_the_page_says_when_a_given_load_does_not_cover_the_casks(beam):
    assert "heaviest cask exceeds" in page(beam, "1-load", rated_mass="100 t")
    assert "heaviest cask exceeds" not in page(beam, "1-load", rated_mass="130 t")


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"rated_mass": "12 t"}, set()),
        ({"rated_mass": "154 t"}, set()),
        # The wheel bearings go first, at 680 kN / (1.2 · 1.5 / 8) / (2 g) = 154.03 t.
        ({"rated_mass": "154.1 t"}, {"wheel_static"}),
        ({"sling_parallel_factor": 1.4}, {"sling"}),
        ({"sling_parallel_factor": 1.4, "sling_rating": "50 t"}, set()),
        ({"drive_lead": "20 mm"}, {"motor_torque", "motor_nsk_torque"}),
        ({"motor_torque": "17 N*m"}, {"motor_nsk_torque"}),
        ({"pin_diameter": "260 mm"}, {"pin_fit"}),
        ({"min_stability_height": "3 m"}, {"stability"}),
        ({"screw_length": "130 mm", "nut_position": "65 mm"}, {"cask1000_travel"}),
        # A strong pin does not save a thin lug: 1216 kN over 2 · 10 · 150 mm² is 405 MPa.
        ({"pin_yield_strength": "700 MPa", "lug_thickness": "10 mm"}, {"lug_pressure"}),
        # The bought screw's whole length, with pinned ends.
        (
            {
                "screw_length": "800 mm",
                "buckling_coefficient": 1,
                "effective_length_factor": 1,
                "whirl_coefficient": 3.14,
            },
            set(),
        ),
    ],
)
def test_a_change_fails_the_checks_that_it_should(beam, changes, checks):
    assert failed(beam.run(**changes)) == checks


def test_three_times_the_load_fails_and_is_not_refused(beam):
    assert {"hem1000_bending", "sling", "pin_stress"} <= failed(beam.run(rated_mass="363 t"))


def test_a_long_screw_buckles_elastically(beam):
    # π² · 210 000 MPa · 165 587 mm⁴ / (0.65 · 7000 mm)² = 16.58 kN, less than twice the force.
    outcome = beam.run(screw_length="7 m")
    assert outcome.value("inelastic_buckling_force", "kN") == pytest.approx(16.58, rel=1e-3)
    assert "inelastic_buckling" in failed(outcome)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"unloaded_tilt": "80 deg"}, "gentle enough.*unloaded_tilt = 80"),
        ({"unloaded_tilt": "0 deg", "travel_friction": 0}, "must be positive"),
        ({"screw_lead": "9 mm"}, "smaller than the lead.*screw_lead = 9 mm"),
        ({"screw_diameter": "7 mm"}, "a core.*screw_diameter = 7 mm"),
        ({"nut_diameter": "60 mm"}, "wider than its groove.*nut_diameter = 60 mm"),
        ({"nut_length": "500 mm"}, "shorter than the screw.*nut_length = 500 mm"),
        ({"nut_position": "600 mm"}, "between the supports.*nut_position = 600 mm"),
        ({"wheel_pairs": 2.5}, "whole number"),
        ({"contact_angle": "90 deg"}, "less than 90"),
        ({"rated_mass": "-1 t"}, "greater than 0"),
    ],
)
def test_an_impossible_design_is_refused(beam, changes, words):
    with pytest.raises(calclib.CalcError, match=words):
        beam.run(**changes)


@pytest.mark.parametrize(
    ("table", "number", "words"),
    [
        ("casks.csv", "1.5455282e10", "volume of cask 1000/19"),
        ("profiles.csv", "466706", "second moment of HEM1000"),
        ("profiles.csv", "349", "mass of HEM1000"),
        ("profiles.csv", "14010.7", "section modulus"),
    ],
)
def test_a_negative_cell_is_refused(folder, table, number, words):
    edit(folder / table, f",{number},", f",-{number},")
    with pytest.raises(calclib.CalcError, match=words):
        calclib.run(folder)


def test_a_new_cask_sets_the_load_and_gets_its_travel_check(folder):
    with (folder / "casks.csv").open("a") as table:
        table.write("X/1,1,casting,2e10,1,1000,0,0,\nX/1,2,boring,1e10,1,1500,0,0,\n")
    chapter = calclib.load(folder)
    assert chapter.run().value("rated_mass", "kg") == pytest.approx(20 * 7820)
    assert failed(chapter.run()) == {"caskx_travel", "wheel_static"}
    assert "Cask X/1" in page(chapter, "1-load")


def test_the_beam_page_follows_its_table_and_warns_of_what_does_not_fit(folder):
    with (folder / "profiles.csv").open("a") as table:
        table.write("900 x 300,900,300,20,35,0,295,37600,10700,480000,\n")
    edit(folder / "profiles.csv", "14010.7", "16000")
    shown = page(calclib.load(folder), "2-beam", span="5.1 m")
    assert "first row that passes is 900 x 300" in shown
    assert "larger section modulus" in shown and "beyond the ends" in shown


@pytest.mark.parametrize(
    ("notebook", "changes", "sentences"),
    [
        ("2-beam", {}, ["passes is HEB1000", "chose HEM1000"]),
        ("2-beam", {"rated_mass": "363 t"}, ["No row"]),
        ("3-slings", {}, ["passes is Magnum-X 40000", "passes is Magnum-X 50000"]),
        ("3-slings", {"rated_mass": "700 t"}, ["No row"]),
        ("9-motor", {}, ["passes is T 180 35 17"]),
        ("9-motor", {"drive_lead": "20 mm"}, ["passes is T 180 47 17"]),
        ("9-motor", {"drive_lead": "40 mm"}, ["No row"]),
    ],
)
def test_a_page_names_the_least_row_that_passes(beam, notebook, changes, sentences):
    shown = page(beam, notebook, **changes)
    assert [sentence for sentence in sentences if sentence not in shown] == []
