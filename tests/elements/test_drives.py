"""The drive formulas, against hand derivations."""

import pytest

from calclib import CalcError
from calclib import quantity as q
from calclib.elements import drives

WINCH = {"F": q("10 kN"), "D": q("400 mm"), "i": 20, "eta": 0.8}


def test_power_in_is_power_out_over_the_efficiency():
    # 10 kN at 0.5 m/s is 5 kW; the drum turns at 2.5 rad/s under 2000 N·m.
    power = drives.hauling_power(F=WINCH["F"], v=q("0.5 m/s"), eta=0.8)
    omega = drives.motor_angular_speed(v=q("0.5 m/s"), D=WINCH["D"], i=20)
    assert power.to("kW").magnitude == pytest.approx(6.25)
    assert omega.to("rad/s").magnitude == pytest.approx(50)
    assert drives.hauling_torque(**WINCH).to("N*m").magnitude == pytest.approx(125)


def test_losses_help_the_brake():
    assert drives.overhauling_torque(**WINCH).to("N*m").magnitude == pytest.approx(80)


def test_the_reduced_inertia_holds_the_kinetic_energy_and_the_losses():
    # 1000 kg at 0.5 m/s holds 125 J, which costs 125 / (0.8 * 0.5) J at the motor's 50 rad/s.
    on_drum = drives.inertia_of_mass(m=q("1 t"), D=WINCH["D"], eta=0.8)
    on_motor = drives.referred_inertia(I=on_drum, i=20, eta=0.5)
    assert on_motor.to("kg*m**2").magnitude * 50**2 / 2 == pytest.approx(312.5)


def test_a_ramp_is_a_change_of_angular_momentum():
    shaft = {"I": q("2 kg*m**2"), "omega": q("150 rad/s")}
    assert drives.ramp_time(**shaft, M=q("100 N*m")).to("s").magnitude == pytest.approx(3)
    assert drives.ramp_torque(**shaft, t=q("6 s")).to("N*m").magnitude == pytest.approx(50)


def test_a_wheel_drags_by_rolling_and_by_its_journal():
    drag = drives.wheel_resistance(xi=q("0.5 mm"), mu=0.1, r_c=q("25 mm"), r=q("150 mm"))
    assert drag.magnitude == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (drives.hauling_torque, ("1 kN", "1 m", 20, 1.1), "at most 1"),
        (drives.overhauling_torque, ("1 kN", "1 m", 20, 0), "must be positive"),
        (drives.hauling_power, ("1 kN", "1 m/s", 1.1), "at most 1"),
        (drives.inertia_of_mass, ("1 t", "1 m", -0.9), "must be positive"),
        (drives.referred_inertia, ("1 kg*m**2", 20, 96), "at most 1"),
        (drives.ramp_time, ("1 kg*m**2", "1 rad/s", "-5 N*m"), "torque must be left"),
        (drives.ramp_time, ("1 kg*m**2", "-1 rad/s", "5 N*m"), "magnitude"),
        (drives.ramp_torque, ("1 kg*m**2", "1 rad/s", "-1 s"), "some time"),
        (drives.wheel_resistance, ("1 mm", 0.1, "200 mm", "100 mm"), "smaller than its wheel"),
    ],
)
def test_a_formula_refuses_what_is_outside_its_range(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*arguments)
