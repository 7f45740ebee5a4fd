"""The smallest whole change that mends a failed check, tried on the whole chapter."""

from math import ceil

from calclib import Sheet, views

# For each check: the input to raise, the step that gives its least value, and a result to watch.
MENDS = {
    "pin_fatigue_3_check": ("pin_diameter_3", "min_pin_diameter_3", "pin_fatigue_safety_3"),
    "rope_speed_check": ("motor_speed", "min_motor_speed", "actual_rope_speed"),
}


def show(s: Sheet, *checks: str) -> None:
    """Before and after, for those of the checks that fail."""
    changes, watched = {}, []
    for check in checks:
        if not s.outcome.checks[check].passed:
            key, least, result = MENDS[check]
            changes[key] = f"{ceil(s.value(least))} {s.outcome.record.variable(least).unit.text}"
            watched += [result, check]
    if changes:
        settings = " ".join(f'--set "{key}={value}"' for key, value in changes.items())
        views.mend(s, changes, *watched, caption=f"The mend: the chapter rerun with {settings}.")
