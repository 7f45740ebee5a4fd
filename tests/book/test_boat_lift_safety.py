"""Own designs of the boat lift: the unsafe ones fail for their own reason, the sound ones pass."""

import re

import numpy as np
import pytest
from fivefold import assert_every_size_is_guarded
from scipy.integrate import solve_ivp
from sized import assert_sized, seeded

import calclib

pytestmark = pytest.mark.xdist_group("boat-lift")


def design(text):
    return dict(pair.strip().split("=") for pair in text.split(","))


MEND = design("starting=converter, flywheel_inertia=2.5 kg*m**2")
LIGHT = MEND | design(
    "boat_mass=2 t, motor=1LG4 280-4AA, strap=ZG 40 Z, rope_diameter=22 mm, drum_diameter=1000 mm,"
    "drum_length=1900 mm, drum_wall=16 mm, gear_ratio=63, gearbox_torque=45 kN*m,"
    "pin_diameter=30 mm, pin_bearing_width=35 mm, strut_diameter=16 mm, wheel_radius=125 mm,"
    "journal_radius=30 mm"
)
HEAVY = MEND | design(
    "boat_mass=7 t, motor=1LG4 310-4AA, strap=ZG 80 Z, gearbox_torque=80 kN*m, drum_wall=22 mm"
)
GENTLE = "start_time=1 s, speed_up_time=3 s, "
QUOTED = "carriage_mass=9400 kg, drum_inertia=534.5 kg*m**2, "


@pytest.fixture(scope="module")
def lift():
    return calclib.load("boat-lift")


def failed(outcome):
    return {verdict.key.removesuffix("_check") for verdict in outcome.failed}


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        (GENTLE + QUOTED + "rope_diameter=12 mm, rope_mass=240 kg", "rope"),
        (GENTLE + QUOTED + "rope_mass=500 kg, brake_factor=1.05", "brake"),
        (GENTLE + "rope_length=1000 m", "rope_weight_power"),
        (
            QUOTED + "motor_power=200 kW, motor_speed=1486 rpm, motor_inertia=3.46 kg*m**2,"
            "starting_torque_ratio=2.6, rope_length=80 m, rope_mass=360 kg",
            "slack_rope",
        ),
        (
            GENTLE + QUOTED + "rope_mass=500 kg, deck_length=2 m, front_overhang=1 m,"
            "rear_overhang=5.5 m",
            "boat_balance",
        ),
    ],
)
def test_the_audit_s_unsafe_designs_fail_for_their_own_reasons(lift, changes, check):
    outcome = lift.run(**design(changes))
    assert check in failed(outcome) and not outcome.stale


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ("rope_diameter=12 mm, rope_breaking_force=324 kN", "rope_metal"),
        ("rope_class=6x37M-FC, rope_diameter=22 mm", "rope"),
        ("rope_class=35(W)x7-WSC, rope_grade=2160", "rope_grade"),
        ("rope_count=1, rope_diameter=36 mm", "rope_count"),
        ("rope_length=400 m, rope_mass=0 kg", "greatest_torque"),
        ("brake_torque=500 N*m", "brake"),
        ("brake_factor=4", "overrun"),
        ("flywheel_inertia=20 kg*m**2, ramp_acceleration=0.05 m/s**2", "stopping"),
        ("motor=1LG4 317-4AA", "gearbox"),
        ("motor=1LG4 317-4AA, converter_torque_ratio=2, gearbox_torque=200 kN*m", "rope_peak"),
        ("motor=1LG4 253-4AA", "motor_power"),
        ("starting=direct, " + GENTLE + "gear_ratio=125, fast_speed=0.75 m/s", "rope_peak"),
        ("drum_diameter=500 mm, gear_ratio=32", "drum_ratio"),
        ("drum_wall=18 mm, steel_safety=2", "shell"),
        ("drum_wall=14 mm, steel=S355J0", "shell_wall"),
        ("drum_length=900 mm", "drum_capacity"),
        ("ramp_acceleration=1 m/s**2", "ramp"),
        ("starting=direct, start_time=1 s", "ramp"),
        ("starting=direct, speed_up_time=3 s", "ramp"),
        ("upper_track_angle=22°, flywheel_inertia=0.5 kg*m**2", "acceleration"),
        ("upper_track_angle=1°", "ramp"),
        ("upper_track_angle=35°", "track_order"),
        ("slow_speed=0.9 m/s", "slack_rope"),
        ("slow_zone_length=13 m", "slow_zone"),
        ("strap=ZG 40 E", "strap"),
        ("strap=ZG 8 Z, strap_rated_load=1500 kg", "strap_rating"),
        ("strap_count=1, strap=ZG 200 Z", "support_count"),
        ("arm_count=40, pin_diameter=30 mm", "support_spacing"),
        ("pin_lever=10 mm, pin_diameter=25 mm", "pin_lever"),
        ("pin_bearing_width=10 mm, pin_diameter=30 mm", "arm"),
        ("arm_height=70 mm, steel=S355J0", "arm_eye"),
        ("strut_diameter=12 mm", "strut"),
        ("strut_angle_2=5°", "strut_reach"),
        ("arm_angle_1=2°, strut_angle_1=12°", "strut"),
        ("carriage_mass=500 kg", "carriage_mass"),
        ("front_overhang=5 m, rear_overhang=5 m", "overhang"),
        ("wheel_radius=100 mm, journal_radius=30 mm", "wheel"),
        ("journal_radius=15 mm", "journal_bending"),
        ("journal_radius=28 mm", "journal"),
        ("strap=ZG 40 Z, strap_rated_load=1500 kg", "strap_rating"),  # it has 1000 kg
        ("flywheel_inertia=0 kg*m**2, drum_inertia=20000 kg*m**2", "drum_inertia_max"),
        ("drum_wall=40 mm, drum_inertia=534.5 kg*m**2", "drum_inertia_min"),
        ("flywheel_inertia=0 kg*m**2, motor_inertia=3.46 kg*m**2", "motor_inertia"),
        ("flywheel_inertia=0 kg*m**2, inertia_factor=3.5", "inertia_factor"),
        ("rope_length=14 m, rope_modulus=16000 MPa", "rope_modulus"),
        ("rope_length=14 m, rope_fill_factor=0.05", "rope_fill"),
        ("pin_diameter=35 mm, arm_height=80 mm, pin_allowable_stress=355 MPa", "pin_steel"),
        ("pin_steel=S235JR", "pin_steel"),  # 215 / 1.5 = 143 MPa
        ("rope_diameter=20 mm, rope_breaking_force=240 kN", "rope_metal"),  # it has 207 kN
        ("rope_diameter=18 mm, rope_min_safety=5", "rope_factor"),  # 7 - 0.738 = 6.26
        ("gear_efficiency=1, drum_efficiency=1", "losses"),
        ("upper_track_angle=22°, acceleration_limit=5 m/s**2", "acceleration_limit"),
    ],
)
def test_another_unsafe_design_fails(lift, changes, check):
    assert check in failed(lift.run(**MEND | design(changes)))


@pytest.mark.parametrize(
    "sound",
    [
        LIGHT,
        HEAVY,
        *(MEND | {"boat_mass": mass} for mass in ("100 kg", "2 t", "4 t", "6 t")),
        MEND | design("boat_mass=3 t, motor=1LG4 280-4AA"),
        MEND | design("boat_mass=3 t, motor_power=75 kW"),
        MEND | design("boat_mass=2 t, motor=1LG4 253-4AA, carriage_mass=5 t"),
        MEND | design("arm_angle_2=28°"),
        design(GENTLE + "flywheel_inertia=2.5 kg*m**2"),
    ],
)
def test_a_sound_design_is_a_bare_pass(lift, sound):
    assert lift.run(**sound).status == "pass"


def test_scissors_cannot_be_counted_by_crowding_them(lift):
    with pytest.raises(calclib.CalcError, match="support_spacing"):
        lift.run(**MEND | design("arm_count=16, support_spacing=0.5 m"))


def test_only_the_thesiss_light_rope_leaves_a_boat_mass_unjudged(lift):
    found = calclib.limit(lift, "boat_mass", **MEND)
    assert found.passed and found.stale == {"rope_weight_power_check": ("rope_mass",)}
    assert found.verified.upper.value > lift.run().value("boat_mass")
    assert not lift.run(boat_mass="30 t").stale


def test_figures_follow_their_parts(lift):
    keys = ("motor_power", "motor_speed", "motor_inertia", "starting_torque_ratio")
    for motor in ({"motor": "1LG4 313-4AA"}, {"motor_power": "132 kW"}):
        outcome = lift.run(**motor)
        assert [outcome.value(key) for key in keys] == pytest.approx([132, 1488, 2.31, 2.7])
    thin = lift.run(rope_diameter="12 mm", rope_count=4)
    assert thin.value("rope_breaking_force") == pytest.approx(0.33 * 144 * 1.57)
    assert thin.value("rope_mass") == pytest.approx(4 * 0.00359 * 144 * 225, rel=0.05)
    assert thin.value("rope_stiffness") == pytest.approx(4 * 160000 * 0.384 * 144 / 225, rel=0.03)
    assert thin.value("damping_ratio") == pytest.approx(0.03010709)
    # The carriage before the thesis's, scaled to 7.6 t, weighs about the same.
    heavy = lift.run(boat_mass="7 t").value("carriage_mass")
    assert heavy == pytest.approx(5000 * 7600 / 3500, rel=0.005)
    assert lift.run(boat_mass="2 t").value("carriage_mass") == 9400
    inertia = lift.run(drum_diameter="1 m").value("drum_inertia")
    assert inertia == pytest.approx(534.5 * (955 / 1205) ** 3)


def test_another_gear_ratio_needs_its_gearbox_s_rating(lift):
    outcome = lift.run(**MEND, gear_ratio=80.5)
    assert outcome.checks["gearbox_check"].stale_inputs == ("gearbox_torque",)
    assert lift.run(**MEND, gear_ratio=80.5, gearbox_torque="71 kN*m").status == "pass"


@pytest.mark.parametrize(("flywheel", "overruns"), [(0, True), (1, True), (2.5, False)])
def test_the_overrun_check_agrees_with_an_integrated_emergency_stop(lift, flywheel, overruns):
    slope, lever, k, m = np.radians(8), 0.65 / 80, 160e9 * np.pi * 0.025**2 / 200, 16000
    weight = m * 9.81 * (np.sin(slope) + 0.02175 * np.cos(slope))
    winch, brake = (2.085 + 534.5 / 6400 + flywheel) / lever**2, 796.7 / lever

    def motion(_, y):
        stretch, drum, carriage = y
        pull = max(k * stretch, 0)
        return drum - carriage, -(brake + pull) / winch * (drum > 0), (pull - weight) / m

    run = solve_ivp(motion, (0, 0.75), (weight / k, 1.2, 1.2), max_step=1e-3)
    assert (-run.y[0].min() > 0.1) == overruns  # the ropes' own spring gives 60 mm of slack
    outcome = lift.run(flywheel_inertia=f"{flywheel} kg*m**2")
    assert ("overrun" in failed(outcome)) == overruns


def test_any_boat_of_the_range_is_sized(tmp_path):
    asked = seeded(lambda r: {"boat_mass": f"{r.uniform(2, 7):.2f} t"})
    assert_sized("boat-lift", asked, tmp_path)


def test_every_size_is_guarded():
    reported = "the former width is only reported"
    unturned = "the face's radius counts only when the arm is turned"
    harmless = {
        "front_overhang / 5": "the boat's weight still lies over the deck",
        "rear_overhang / 5": "the boat's weight still lies over the deck",
        "former_boat_width / 5": reported,
        "former_boat_width * 5": reported,
        "arm_face_radius / 5": unturned,
        "arm_face_radius * 5": unturned,
        "rolling_lever / 5": "the wheels only run more easily",
        "drum_wall * 5": "a thicker wall is stronger, and its inertia follows",
        "stopping_limit * 5": "more track is free",
        "slow_zone_length / 5": "the slow zone ends further from resonance",
    }
    assert_every_size_is_guarded("boat-lift", harmless, MEND)


def test_outside_the_remarks_no_page_s_prose_speaks_of_the_thesis(lift):
    for name, path in list(lift.notebooks.items())[1:-1]:
        prose = re.sub(r"(?s):::\{thesis\}.*?:::|```.*?```", "", path.read_text("utf-8"))
        assert "thesis" not in prose.lower(), name
