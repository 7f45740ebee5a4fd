"""The carriage on its rope over time: solved by SymPy, and integrated by SciPy. All in SI."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from scipy.integrate import solve_ivp

from calclib import CalcError, Sheet

EQUATION = r"m_\mathrm{V}\,\ddot z + b_\mathrm{L}\,\dot z + k_2\,z = k_2\,v_1\,t"
AGREEMENT = 1e-6  # largest gap between the two ways, over the swing of the travel
SWINGS, MOST_SWINGS = 3, 40  # periods in a plot; beyond the second they cannot be told apart

t, v_1, delta, Omega_0, Omega_1 = sp.symbols("t v_1 delta Omega_0 Omega_1", positive=True)


class Motion(NamedTuple):
    time: Any
    travel: Any
    speed: Any
    force: Any


class Start(NamedTuple):
    exact: Motion
    integrated: Motion
    gap: float  # the largest difference in travel


@cache
def solution(damped: bool) -> sp.Expr:
    """The travel from rest. The equation is divided by the mass: b/m = 2δ and k/m = Ω0²."""
    z = sp.Function("z")
    # Writing Ω0² as δ² + Ω1² tells SymPy that the damping is below critical.
    decay, square = (delta, delta**2 + Omega_1**2) if damped else (0, Omega_0**2)
    equation = z(t).diff(t, 2) + 2 * decay * z(t).diff(t) + square * (z(t) - v_1 * t)
    at_rest = {z(0): 0, z(t).diff(t).subs(t, 0): 0}
    return sp.dsolve(equation, ics=at_rest).rhs.subs(delta**2 + Omega_1**2, Omega_0**2)


def solution_tex(damped: bool) -> str:
    """The steady travel first, and then the swing about it."""
    swing = sp.expand(solution(damped) - v_1 * t)
    if not damped:
        return f"z(t) = v_1 t {sp.latex(swing)}"
    envelope, waves = sp.exp(-delta * t), (sp.cos(Omega_1 * t), sp.sin(Omega_1 * t))
    parts = sp.collect(swing, waves, evaluate=False)
    sizes = [sp.together(parts[wave] / envelope) for wave in waves]
    inner = " + ".join(
        sp.latex(size.subs(delta**2 + Omega_1**2, Omega_0**2), order="rev-lex") + sp.latex(wave)
        for size, wave in zip(sizes, waves, strict=True)
    )
    return rf"z(t) = v_1 t {sp.latex(parts[1])} + {sp.latex(envelope)} \left({inner}\right)"


def _integrate(time: Any, speed: float, acceleration: Callable[..., Any], swing: float) -> Any:
    """Travel and speed under acceleration(t, z, dz), finely enough for a swing of this size."""
    return solve_ivp(
        lambda now, state: (state[1], acceleration(now, *state)),
        (time[0], time[-1]),
        (0, speed),
        "DOP853",
        time,
        rtol=1e-11,
        atol=1e-10 * swing,
    ).y


def start(s: Sheet, damped: bool, until_settled: bool = False) -> Start:
    """The start from rest, both ways. Raises if they disagree."""
    keys = ("total_mass", "rope_stiffness", "rope_damping", "slow_speed", "slope_force")
    m, k, b, v, weight = (s.outcome.values[key] for key in keys)
    b *= damped
    natural, decay = np.sqrt(k / m), b / (2 * m)
    period = 2 * np.pi / natural
    swings = 1.15 * s.value("settling_time", "s") / period if until_settled else SWINGS
    time = np.linspace(0, period * np.clip(swings, SWINGS, MOST_SWINGS), 3001)

    derivatives = [solution(damped).diff(t, order) for order in range(3)]
    exact = sp.lambdify((t, v_1, delta, Omega_0, Omega_1), derivatives, "numpy")
    z, dz, ddz = exact(time, v, decay, natural, np.sqrt(natural**2 - decay**2))

    def acceleration(now: Any, travel: Any, speed: Any) -> Any:
        return (k * (v * now - travel) - b * speed) / m

    travel, speed = _integrate(time, 0, acceleration, v / natural)
    gap = np.abs(travel - z).max()
    if not gap <= AGREEMENT * v / natural:
        raise CalcError(f"SymPy and SciPy differ by {gap:.2g} m in the travel of the carriage")
    force = weight + m * acceleration(time, travel, speed)
    return Start(Motion(time, z, dz, weight + m * ddz), Motion(time, travel, speed, force), gap)


def speed_up(s: Sheet) -> Motion:
    """The undamped change from the slow to the travelling speed. A slack rope cannot push."""
    keys = ("total_mass", "rope_stiffness", "slope_force", "slow_speed", "fast_speed")
    m, k, weight, slow, fast = (s.outcome.values[key] for key in keys)
    ramp, period = s.value("speed_up_time", "s"), 2 * np.pi * np.sqrt(m / k)
    time = np.linspace(0, min(ramp + SWINGS * period, MOST_SWINGS * period), 3001)

    def force(now: Any, travel: Any) -> Any:
        ramped = np.minimum(now, ramp)
        wound = slow * now + (fast - slow) * (ramped**2 / (2 * ramp) + now - ramped)
        return np.maximum(weight + k * (wound - travel), 0)

    travel, speed = _integrate(
        time, slow, lambda now, z, _: (force(now, z) - weight) / m, fast * period
    )
    return Motion(time, travel, speed, force(time, travel))
