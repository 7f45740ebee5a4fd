"""The hook block in bare NumPy: the yardstick of a sweep, held equal to the chapter by a test.

It is what one would write for speed: SI throughout, broadcast axes, constants gathered first,
no units, no ranges, no guards and no tolerance.
"""

from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy import pi


def hook_block(inputs: dict[str, Any]) -> tuple[dict[str, Any], Any]:
    """Every result and utilisation under its key, and whether each design passes."""
    i, r = SimpleNamespace(**inputs), SimpleNamespace()
    for part in (_rope, _sheaves, _crosshead, _plates, _axle, _hook, _bearings):
        part(i, r)
    passed: Any = np.True_
    for share in sorted((v for k, v in vars(r).items() if k.endswith("_check")), key=np.size):
        passed = passed & (share <= 1)
    return vars(r), passed


def _rope(i: Any, r: Any) -> None:
    r.reeving_ratio = ratio = i.rope_falls / i.drum_ropes
    r.sheave_count = i.rope_falls / 2
    r.load_force = (i.rated_mass * i.overload_factor + i.block_mass) * i.gravity
    r.hoist_speed_si = i.hoist_speed
    r.dynamic_factor = i.dynamic_factor_base + i.dynamic_factor_slope * i.hoist_speed
    r.design_force = r.load_force * r.dynamic_factor
    r.reeving_efficiency = (1 - i.sheave_efficiency**ratio) / (ratio * (1 - i.sheave_efficiency))
    r.rope_force = r.design_force / (i.drum_ropes * ratio * r.reeving_efficiency)
    r.rope_min_breaking_force = i.rope_min_safety * r.rope_force
    r.rope_safety = i.rope_breaking_force / r.rope_force
    r.rope_check = r.rope_min_breaking_force / i.rope_breaking_force


def _sheaves(i: Any, r: Any) -> None:
    r.sheave_ratio = i.sheave_base_ratio + i.bend_ratio_increment
    r.sheave_min_pitch_diameter = r.sheave_ratio * i.rope_diameter
    r.sheave_min_diameter = r.sheave_min_pitch_diameter - i.rope_diameter
    r.sheave_diameter_check = r.sheave_min_diameter / i.sheave_diameter
    r.equaliser_ratio = i.equaliser_base_ratio + i.bend_ratio_increment
    r.equaliser_min_pitch_diameter = r.equaliser_ratio * i.rope_diameter
    r.equaliser_min_diameter = r.equaliser_min_pitch_diameter - i.rope_diameter
    r.equaliser_diameter_check = r.equaliser_min_diameter / i.equaliser_diameter


def _crosshead(i: Any, r: Any) -> None:
    r.plate_force = r.design_force / 2
    r.trunnion_moment = moment = r.plate_force * (i.plate_trial_thickness / 2)
    r.crosshead_allowable_stress = allowed = i.crosshead_yield_strength / i.crosshead_min_safety
    factor = 32 * i.trunnion_notch_factor / pi
    r.trunnion_stress = moment * (factor / i.trunnion_diameter**3)
    r.trunnion_min_diameter = (moment * (factor / allowed)) ** (1 / 3)
    r.trunnion_diameter_check = r.trunnion_min_diameter / i.trunnion_diameter
    r.crosshead_stress_check = i.crosshead_fe_stress / allowed
    r.plate_half_span = (i.crosshead_length + i.plate_thickness) / 2
    r.crosshead_moment = r.plate_force * r.plate_half_span


def _plates(i: Any, r: Any) -> None:
    factor = i.plate_min_safety * i.plate_notch_factor / i.plate_yield_strength
    holes = (i.trunnion_diameter, i.axle_diameter)
    tension = [r.plate_force * (factor / (i.plate_width - d)) for d in holes]
    pressure = [r.plate_force / (i.plate_allowable_pressure * d) for d in holes]
    r.plate_min_thickness_tension, r.axle_hole_min_thickness_tension = tension
    r.plate_min_thickness_pressure, r.axle_hole_min_thickness_pressure = pressure
    r.plate_tension_check = np.maximum(*tension) / i.plate_thickness
    r.plate_pressure_check = np.maximum(*pressure) / i.plate_thickness
    r.plate_estimate_check = i.plate_thickness / i.plate_trial_thickness


def _axle(i: Any, r: Any) -> None:
    r.sheave_force = r.design_force / r.sheave_count
    r.axle_plate_moment = r.sheave_force * i.axle_overhang
    arm = i.axle_overhang + r.plate_half_span
    r.axle_centre_moment = r.sheave_force * arm - r.crosshead_moment
    r.axle_moment = np.maximum(r.axle_plate_moment, abs(r.axle_centre_moment))
    r.axle_allowable_stress = i.axle_yield_strength / i.axle_min_safety
    factor = 32 * i.axle_notch_factor / pi
    r.axle_stress = r.axle_moment * (factor / i.axle_diameter**3)
    r.axle_min_diameter = (r.axle_moment * (factor / r.axle_allowable_stress)) ** (1 / 3)
    r.axle_diameter_check = r.axle_min_diameter / i.axle_diameter


def _hook(i: Any, r: Any) -> None:
    r.hook_capacity_check = i.rated_mass / i.hook_capacity
    r.hook_hole_check = i.thread_diameter / i.crosshead_hole_diameter
    r.thread_pitch_diameter = i.thread_diameter - i.thread_pitch / 2
    r.thread_depth = i.thread_pitch / 2
    per_turn = pi * r.thread_pitch_diameter * r.thread_depth * i.thread_allowable_pressure
    r.nut_min_height = r.design_force * (i.thread_pitch / per_turn)
    r.nut_height_check = r.nut_min_height / i.nut_height
    core = i.thread_diameter - i.thread_pitch - 2 * i.thread_clearance
    r.hook_shank_stress = r.design_force * (4 / (pi * core**2))


def _bearings(i: Any, r: Any) -> None:
    r.bearing_count = r.sheave_count * i.bearings_per_sheave
    r.bearing_load = load = r.design_force / r.bearing_count
    r.bearing_rating_check = load / i.bearing_dynamic_rating
    r.sheave_rim_speed = (r.reeving_ratio - 1) * i.hoist_speed
    r.sheave_speed = r.sheave_rim_speed / (pi * i.sheave_diameter)
    r.bearing_life = 1e6 / r.sheave_speed * (i.bearing_dynamic_rating / load) ** i.life_exponent
    r.bearing_required_life = i.load_spectrum_factor * i.duty_hours
    r.bearing_life_check = r.bearing_required_life / r.bearing_life
    r.bearing_static_safety = i.bearing_static_rating / load
    r.bearing_static_check = i.bearing_min_static_safety / r.bearing_static_safety
    r.thrust_static_safety = i.thrust_static_rating / r.design_force
    r.thrust_static_check = i.thrust_min_static_safety / r.thrust_static_safety
