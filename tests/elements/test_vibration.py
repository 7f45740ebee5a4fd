"""One mass against hand derivations and an integrator; the chain against a published example."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from calclib import CalcError
from calclib import quantity as q
from calclib.elements import vibration

SPRING = {"k": q("400 N/m"), "m": q("4 kg")}


def test_one_mass_on_a_spring():
    # 200 GPa * 314.16 mm² / 2 m
    stiffness = vibration.bar_stiffness(E=q("200 GPa"), d=q("20 mm"), L=q("2 m"))
    assert stiffness.to("N/mm").magnitude == pytest.approx(31415.93)
    assert vibration.natural_angular_frequency(**SPRING).magnitude == pytest.approx(10)
    assert vibration.critical_damping(**SPRING).to("N*s/m").magnitude == pytest.approx(80)
    assert vibration.damped_angular_frequency(q("10 rad/s"), 0.6).magnitude == pytest.approx(8)


def peak_force(acceleration):
    """The largest force on the 4 kg of SPRING, from rest, under acceleration(t, z, dz)."""
    time = np.linspace(0, 3, 30001)
    run = solve_ivp(
        lambda t, y: (y[1], acceleration(t, *y)), (0, 3), (0, 0), t_eval=time, rtol=1e-9, atol=1e-12
    )
    return 4 * acceleration(time, *run.y).max()


@pytest.mark.parametrize("zeta", [0, 0.03, 0.4, 0.95])
def test_the_peak_of_a_jerk_is_the_integrated_one(zeta):
    force = vibration.jerk_force(v=q("2 m/s"), **SPRING) * vibration.damped_peak_ratio(zeta)
    integrated = peak_force(lambda t, z, dz: 100 * (2 * t - z) - 20 * zeta * dz)
    assert force.to("N").magnitude == pytest.approx(integrated, rel=1e-5)


@pytest.mark.parametrize("ramp", [0.05, 0.25, np.pi / 10, np.pi / 5, 1.5])
def test_the_peak_of_a_ramp_is_the_integrated_one(ramp):
    def pulled(t):
        return 3 * (t**2 - np.maximum(t - ramp, 0) ** 2) / 2

    force = vibration.ramp_force(SPRING["m"], q("3 m/s**2"), q("10 rad/s"), ramp * q("1 s"))
    integrated = peak_force(lambda t, z, dz: 100 * (pulled(t) - z))
    assert force.to("N").magnitude == pytest.approx(integrated, rel=1e-5)


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (vibration.damped_angular_frequency, ("1 rad/s", 1), "below critical"),
        (vibration.damped_peak_ratio, (3,), "below critical"),
        (vibration.damped_peak_ratio, (-0.1,), "negative"),
        (vibration.ramp_force, ("1 kg", "1 m/s**2", "1 rad/s", "-1 s"), "some time"),
    ],
)
def test_a_formula_refuses_what_is_outside_its_range(formula, arguments, words):
    with pytest.raises(CalcError, match=words):
        formula(*arguments)


def test_the_published_chain_of_five_inertias():
    # openTorsion, tests.py at 88ab789, test_friswell_ex971
    modes = vibration.chain_modes([0.0035, 0.0035, 0.0035, 0.15, 0.05], [12e3, 12e3, 14e3, 10e3])
    assert modes.frequencies == pytest.approx([0, 81.21, 141.21, 378.95, 536.36], rel=1e-4)


def test_two_masses_swing_about_their_centre():
    # Ω² = k (1/m1 + 1/m2), and the amplitudes are inverse to the masses.
    modes = vibration.chain_modes([1, 3], [12])
    assert modes.frequencies == pytest.approx([0, 4 / (2 * np.pi)])
    assert modes.shapes == pytest.approx(np.array([[1 / 2, 1 / 2], np.array([3, -1]) / 12**0.5]))


@pytest.mark.parametrize("seed", range(10))
def test_the_modes_diagonalise_mass_and_stiffness(seed):
    random = np.random.default_rng(seed)
    inertias, springs = 10 ** random.uniform(-1, 1, seed + 2), 10 ** random.uniform(2, 4, seed + 1)
    stiffness = np.zeros((seed + 2, seed + 2))
    for i, k in enumerate(springs):
        stiffness[i : i + 2, i : i + 2] += [[k, -k], [-k, k]]
    frequencies, shapes = vibration.chain_modes(inertias, springs)
    assert frequencies[0] == 0 and all(np.diff(frequencies) > 0) and all(shapes[:, 0] >= 0)
    assert shapes * inertias @ shapes.T == pytest.approx(np.eye(seed + 2), abs=1e-9)
    squares = np.diag((2 * np.pi * frequencies) ** 2)
    assert shapes @ stiffness @ shapes.T == pytest.approx(squares, abs=1e-6)


def test_a_soft_mode_survives_beside_a_very_stiff_one():
    # The first two masses act as one of 2 kg: Ω² = 1/2 + 1/2.
    frequencies = vibration.chain_modes([1, 1, 2], [1e18, 1]).frequencies
    assert 2 * np.pi * frequencies[1] == pytest.approx(1, rel=1e-6)


@pytest.mark.parametrize(
    ("inertias", "springs", "words"),
    [
        ([1], [], "two or more"),
        ([1, 2], [1, 2], "one spring between"),
        ([1, 0], [1], "positive"),
        ([1, 2], [-1], "positive"),
        ([1, np.nan], [1], "finite"),
        ([1, 2], [np.inf], "finite"),
    ],
)
def test_an_impossible_chain_is_refused(inertias, springs, words):
    with pytest.raises(CalcError, match=words):
        vibration.chain_modes(inertias, springs)
