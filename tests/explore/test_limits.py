"""Limits. The bar carries 10 kN on 100 mm² against 200 MPa, so each bound is found by hand."""

import json

import numpy as np
import pytest
from support import INPUTS, cell, command, make_chapter

import calclib
from calclib.chapter.chapters import book_chapters
from calclib.explore import search

MORE = """turns,n,4,,whole and >= 1,chosen,,Turns
offset,e,0,mm,,chosen,,Offset
share,eta,0.9,,> 0 and <= 1,factor,,Share
peak,S,150,MPa,> 0,quoted,,Peak stress
"""


@pytest.fixture
def bar(tmp_path):
    return lambda code="": calclib.load(make_chapter(tmp_path, cell(code), inputs=INPUTS + MORE))


def ends(found):
    return [(span.lower.value, span.upper.value) for span in found.ranges]


def test_the_hook_block_lifts_17_821_kg(capsys):
    # The plates bear 2 · 90 MPa · 90 mm · 18 mm; take off the factors and the block's own mass.
    expected = (2 * 90 * 90 * 18 / (1.2 + 0.26 * 16 / 60) / 9.81 - 250) / 1.3
    # Those of the added checks that would govern are eased.
    eased = ["limit", "hook-block", "rated_mass", "--set", "crosshead_min_safety=1.6"]
    eased += ["--set", "plate_min_safety=1.6"]
    status, out, err = command(capsys, *eased)
    assert status == 0
    assert "17 821 kg, governed by plate_pressure_check" in out
    assert "checks not verified" in out and "axle_yield_strength" in err
    answer = json.loads(command(capsys, *eased, "--json")[1])
    assert (answer["key"], answer["unit"], answer["lower"]) == ("rated_mass", "kg", None)
    assert answer["upper"]["value"] == pytest.approx(expected, rel=1e-8)
    assert answer["upper"]["check"] == "plate_pressure_check"
    assert "rope_check" in answer["stale"] and answer["verified"]["upper"]["value"] < 15_500


@pytest.mark.parametrize("chapter", book_chapters(), ids=lambda chapter: chapter.name)
def test_limits_agree_with_runs_and_with_a_fine_sweep(chapter):
    random = np.random.default_rng(7)
    sized = [key for key, item in chapter.inputs.items() if item.si and not item.range.whole]
    for key in [chapter.settings["main_input"], *map(str, random.choice(sized, 4))]:
        found = calclib.limit(chapter, key)
        for end in (end for span in found.ranges for end in span.ends):
            assert chapter.run(**{key: end.quantity}).passed
            assert chapter.run(**{key: end.text}).passed
        for end, beyond in ((found.lower, 1 - 1e-6), (found.upper, 1 + 1e-6)):
            if end:
                assert not chapter.run(**{key: end.quantity * beyond}).checks[end.check].passed
        values = chapter.run()[key] * np.geomspace(0.03, 30, 400)
        x = values.magnitude[:, None]
        low, high = np.reshape(ends(found), (-1, 2)).T
        inside = ((low <= x) & (x <= high)).any(axis=1)
        assert np.array_equal(calclib.sweep(chapter, **{key: values}).passed, inside), key


@pytest.mark.parametrize("force", ["1 N", "20 kN", "1e6 kN"])
def test_the_answer_is_the_same_from_a_failing_design(bar, force):
    found = calclib.limit(bar(), "force", force=force)
    assert (found.lower, found.upper.value, found.upper.check) == (None, 20, "stress_check")
    assert found.ranges[0].lower.cause == "range"
    assert found.present_status == ("fail" if force == "1e6 kN" else "pass")


def test_a_bound_is_rounded_towards_the_passing_side(bar):
    assert calclib.limit(bar(), "area", strength="300 MPa").lower.text == "33.334\u00a0mm²"
    assert calclib.limit(bar(), "force", area="33.33333 mm2").upper.text == "6.6666\u00a0kN"


def test_a_strict_bound_is_not_itself_reported(bar):
    chapter = bar('s.check("strict", s.force < 15 * kN)')
    upper = calclib.limit(chapter, "force").upper
    assert upper.text == "14.999\u00a0kN"
    assert 14.999999 < upper.value < 15
    assert chapter.run(force=upper.quantity).passed


@pytest.mark.parametrize(
    "code",
    [
        's.check("a", s.force >= 13.00001 * kN); s.check("b", s.force <= 13.00003 * kN)',
        's.check("a", abs(s.force - 13.00002 * kN) <= 0.01 * N)',
        's.check("a", 1 * N / abs(s.force - 13.00002 * kN) >= 100)',
        's.require(abs(s.force - 13.00002 * kN) <= 0.01 * N, "the force must be tuned")',
    ],
)
def test_a_narrow_window_is_found(bar, code):
    chapter = bar(code)
    span = calclib.limit(chapter, "force").ranges[0]
    assert (span.lower.value, span.upper.value) == pytest.approx((13.00001, 13.00003), abs=3e-7)
    assert chapter.run(force=span.lower.text).passed and chapter.run(force=span.upper.text).passed


def test_a_narrow_failing_band_parts_the_range(bar, capsys):
    chapter = bar('s.check("resonance", abs(s.force - 13 * kN) >= 0.1 * N)')
    found = calclib.limit(chapter, "force")
    assert (found.upper.value, found.upper.check) == (12.9999, "resonance")
    assert ends(found)[1:] == [(13.0001, 20)]
    assert ends(calclib.limit(chapter, "force", force="30 kN"))[0] == (13.0001, 20)
    out = command(capsys, "limit", chapter.folder, "force")[1]
    assert "from 13.001 kN to 20 kN" in out


def test_a_rounded_count_gives_a_range_for_each_tooth(bar):
    # Whole ropes of 3 kN each, of which no more than 1 kN may go unused.
    chapter = bar(
        's.step("ropes", ceil(s.force / (3 * kN)), "z")\n'
        's.check("waste", s.ropes * 3 * kN - s.force <= 1 * kN)'
    )
    found = calclib.limit(chapter, "force", force="11.5 kN")
    assert ends(found)[0] == (11, 12)
    assert sorted(ends(found)) == [(n - 1, n) for n in range(3, 19, 3)] + [(20, 20)]


def test_a_whole_number_has_whole_bounds_across_impossible_values(bar):
    chapter = bar(
        's.require(s.turns <= 2 * floor(s.turns / 2), "the turns must be even")\n'
        's.check("few", s.turns >= 2.5); s.check("many", s.turns <= 9.5)'
    )
    found = calclib.limit(chapter, "turns")
    assert ends(found) == [(4, 8)]
    assert (found.lower.check, found.upper.check, found.ranges[0].gaps) == ("few", "many", True)


def test_a_key_may_be_zero_or_negative(bar):
    chapter = bar('s.check("left", s.offset >= -3 * mm); s.check("right", s.offset <= 0 * mm)')
    assert ends(calclib.limit(chapter, "offset")) == [(-3, 0)]


def test_impossible_geometry_ends_a_range_without_a_check(bar, capsys):
    chapter = bar('s.require(s.area < 400 * mm**2, "the bar must fit its hole")')
    found = calclib.limit(chapter, "area", area="500 mm2")
    assert (found.lower.value, found.upper, found.present_status) == (50, None, "invalid")
    assert found.to_json()["ranges"][0]["upper"]["cause"] == "invalid"
    out = command(capsys, "limit", chapter.folder, "area")[1]
    assert "399.99 mm²" in out and "the bar must fit its hole" in out


def test_a_key_on_which_no_check_depends(bar, capsys):
    chapter = bar()
    status, out, _ = command(capsys, "limit", chapter.folder, "share")
    assert status == 0 and "No design check depends on share" in out
    assert calclib.limit(chapter, "share").ranges[0].upper.value == 1
    failing = calclib.limit(chapter, "share", force="30 kN")
    assert (failing.passed, failing.blocking) == (False, ("stress_check",))


def test_a_result_is_taken_as_given(bar):
    assert calclib.limit(bar(), "stress").upper.value == 200


def test_a_solver_step_is_followed(bar):
    chapter = bar(
        's.solve(lambda F: {"root": F**0.5}, {"F": s.force}, "Root", root=("r", "", "Root"))\n'
        's.check("root_check", s.root <= 120)'
    )
    assert calclib.limit(chapter, "force").upper.value == pytest.approx(14.4, rel=1e-8)


def test_no_value_passes(bar, capsys):
    chapter = bar(
        's.check("always", s.share >= 0.95); s.check("heavy", s.force >= 25 * kN)\n'
        's.check("harmless", s.force >= 1 * kN)'
    )
    status, out, _ = command(capsys, "limit", chapter.folder, "force", "--json")
    answer = json.loads(out)
    assert (status, answer["passed"], answer["lower"], answer["upper"]) == (1, False, None, None)
    assert answer["blocking"] == ["always"]
    assert set(answer["conflicting"]) == {"stress_check", "heavy"}
    status, out, _ = command(capsys, "limit", chapter.folder, "force")
    assert status == 1 and "passes for no value of force" in out
    assert "heavy passes from 25 kN up" in out and "stress_check passes up to 20 kN" in out


def test_a_stale_check_that_fails_still_limits(bar):
    chapter = bar('s.check("peak_check", s.peak <= s.strength)')
    found = calclib.limit(chapter, "strength")
    assert (found.lower.value, found.lower.check, found.lower.stale) == (150, "peak_check", True)
    assert "not verified" in found.verdict
    supplied = calclib.limit(chapter, "strength", peak="120 MPa")
    assert (supplied.lower.value, supplied.stale) == (120, {})


def test_an_aside_limits_nothing(bar):
    chapter = bar('s.check("idea", s.force <= 1 * kN, aside=True)')
    assert calclib.limit(chapter, "force").upper.value == 20


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["rated_mas"], "did you mean 'rated_mass'"),
        (["rope_check"], "unknown key"),
        (["rated_mass", "--set", "rope_falls=7"], "must be even"),
    ],
)
def test_bad_input_is_one_message(capsys, arguments, message):
    status, out, err = command(capsys, "limit", "hook-block", *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_a_margin_that_is_mere_noise_does_not_keep_the_search_going(tmp_path, monkeypatch):
    noisy = cell('s.check("noisy", (s.force + 1e9 * kN) - 1e9 * kN <= 0.5 * kN + 2 * s.force)')
    tried, sample = [], search.Search._sample
    monkeypatch.setattr(search.Search, "_sample", lambda s, x: tried.append(len(x)) or sample(s, x))
    assert calclib.limit(make_chapter(tmp_path, noisy), "force").upper.value == pytest.approx(20)
    assert sum(tried) < 50_000
