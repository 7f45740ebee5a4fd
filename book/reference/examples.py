"""How each example of worked-examples.json is computed. Its inputs arrive by name, as terms."""

import runpy
from pathlib import Path
from typing import Any

from calclib import Term, as_term, fe
from calclib.elements import (
    ball_screws,
    beams,
    bearings,
    fatigue,
    keys,
    ropes,
    rotation,
    sections,
    springs,
    vibration,
    welds,
)
from calclib.formulas import value_of
from calclib.maths import MPa, mm, unit

Results = dict[str, Any]
BENCHMARKS = runpy.run_path(str(Path(__file__).with_name("fe_benchmarks.py")))


def ball_bearing(C: Term, P: Term, n: Term) -> Results:
    return {"L10h": bearings.rating_life(C, P, 3, n)}


def roller_bearing(C: Term, Fr: Term, Fa: Term, Y1: Term, n: Term) -> Results:
    load = bearings.equivalent_load(1, Fr, Y1, Fa)
    return {"P": load, "L10h": bearings.rating_life(C, load, 10 / 3, n)}


def spring_load(d: Term, D: Term, tau: Term, G: Term) -> Results:
    index = springs.index(D, d)
    force = springs.allowable_force(tau, springs.direct_shear_factor(index), D, d)
    return {
        "F_Ks": force,
        "F_Wahl": springs.allowable_force(tau, springs.wahl_factor(index), D, d),
        "deflection_per_turn_Ks": force / springs.rate(G, d, D, 1),
    }


def spring_coils(d: Term, D: Term, G: Term, k: Term, F: Term) -> Results:
    index = springs.index(D, d)
    return {
        "K_Wahl": springs.wahl_factor(index),
        "K_Bergstraesser": springs.bergstrasser_factor(index),
        "tau": springs.shear_stress(springs.wahl_factor(index), F, D, d),
        "n_active": springs.active_coils(G, d, D, k) / springs.deflection_factor(index),
    }


def forged_surface(Sut: Term, surface: str) -> Results:
    return {"ka": fatigue.surface_factor(54.9, -0.758, Sut)}


def notched_limit(
    Sut: Term, k_surface: Term, k_size: Term, k_reliability: Term, k_load: Term, Kt: Term, q: Term
) -> Results:
    factors = k_surface * k_size * k_reliability * k_load
    limit = fatigue.corrected_limit(factors, fatigue.endurance_limit(0.5, Sut))
    return {"Se": limit / fatigue.notch_factor(Kt, q)}


def parallel_welds(layout: str, d: Term, spacing: Term, V: Term, Mx: Term) -> Results:
    leg = 1 * mm  # it cancels from a force on unit length
    unit_inertia = welds.parallel_unit_inertia(d)
    direct = welds.direct_stress(V, leg, 2 * d)
    bending = welds.moment_stress(Mx, d / 2, welds.inertia(leg, unit_inertia))
    return {
        "Ix": unit_inertia,
        "f_max": welds.resultant_stress(direct, bending) * welds.throat(leg),
    }


def weld_in_shear(F: Term, leg: Term, length_total: Term) -> Results:
    return {"tau": welds.direct_stress(F, leg, length_total)}


def parallel_key(P: Term, n: Term, d: Term, b: Term, h: Term, tau: Term, p: Term) -> Results:
    force = keys.force(rotation.torque_from_power(P, n), d)
    return {
        "l_shear": keys.min_shear_length(force, 1, b, tau),
        "l_crush": keys.min_flank_length(force, 1, h / 2, p),
    }


def tackle(parts: Term, eta: Term, W: Term) -> Results:
    pull = ropes.rope_force(W, 1, parts, ropes.efficiency_with_lead(eta, parts, 1))
    return {"advantage": W / pull, "line_pull": pull}


def lead_line(parts: Term, sheaves: Term, extra_sheaves: Term, K: Term, W: Term) -> Results:
    def pull(all_sheaves: Term) -> Term:
        efficiency = ropes.efficiency_with_lead(1 / K, parts, all_sheaves - (parts - 1))
        return ropes.rope_force(W, 1, parts, efficiency)

    longer = pull(sheaves + extra_sheaves)
    return {"factor": pull(sheaves) / W, "factor_with_extra": longer / W, "line_pull": longer}


def drum_diameter(group: str, h1: Term, d: Term) -> Results:
    return {"D_drum_min": ropes.min_pitch_diameter(h1, d)}


def point_load(support: str, L: Term, F: Term, E: Term, I: Term) -> Results:
    return {"w_mid": beams.central_deflection(F, L, E, I), "slope": beams.end_slope(F, L, E, I)}


def even_load(support: str, L: Term, q: Term, b: Term, h: Term, E: Term) -> Results:
    return {"w_mid": beams.uniform_deflection(q, L, E, b * h**3 / 12)}


def rolled_section(section: str, h: Term, b: Term, tw: Term, tf: Term, r: Term) -> Results:
    shape = (h, b, tw, tf, r)
    return {
        "A": sections.area(*shape),
        "Iy": sections.second_moment(*shape),
        "Iz": sections.weak_second_moment(*shape),
        "Wel_y": sections.section_modulus(sections.second_moment(*shape), h),
        "Wpl_y": sections.plastic_modulus(*shape),
    }


def ball_screw(C: Term, Pm: Term, nm: Term, fw: Term) -> Results:
    return {"Lh": ball_screws.life(C, Pm, fw, nm)}


def torsional_chain(J: list[Term], k: list[Term]) -> Results:
    modes = vibration.chain_modes(*([value_of(term, "chain") for term in row] for row in (J, k)))
    return {f"f{mode}": f * unit("Hz") for mode, f in enumerate(modes.frequencies)}


def nafems_le1(**fixed_by_the_benchmark: Any) -> Results:
    return {"sigma_yy_D": fe.solve(BENCHMARKS["nafems_le1"])["stress"] * MPa}


def nafems_le10(**fixed_by_the_benchmark: Any) -> Results:
    return {"sigma_yy_D": fe.solve(BENCHMARKS["nafems_le10"])["stress"] * MPa}


def strip_with_hole(hole_diameter_over_width: Term) -> Results:
    ratio = value_of(hole_diameter_over_width, "strip")
    strip = fe.solve(BENCHMARKS["strip_with_hole"], hole_over_width=ratio)
    return {"Kt_gross": as_term(strip["peak"]), "K_on_load_axis": as_term(strip["on_axis"])}
