"""Changes that mend the barrel and the keys, and the chapter run again with them."""

from math import ceil

from calclib import Sheet, views

Changes = dict[str, str]
SPRING_LENGTHS = ("spring_engaged_length", "spring_released_length")


def stronger_steel(s: Sheet) -> Changes:
    """The least yield strength that passes, in steps of 5 MPa; nothing if the barrel passes."""
    if s.outcome.checks["two_layer_strength_check"].passed:
        return {}
    stress = s.value("two_layer_equivalent_stress", "MPa")
    return {"drum_yield_strength": f"{5 * ceil(stress / 5)} MPa"}


def longer_keys(s: Sheet) -> Changes:
    """The least key length that passes, in steps of 10 mm; nothing if the keys pass."""
    if s.outcome.checks["key_length_check"].passed:
        return {}
    return {"key_length": f"{10 * ceil(s.value('key_min_length', 'mm') / 10)} mm"}


def show(s: Sheet, changes: Changes, *keys: str, caption: str = "") -> None:
    if changes:
        views.mend(s, changes, *keys, caption=caption)


def compare(s: Sheet, routes: dict[str, Changes]) -> None:
    """Several mends side by side. None may move the clutch, whose spring lengths are restated."""
    confirmed = {key: f"{s.value(key, 'mm')} mm" for key in SPRING_LENGTHS}
    runs = [s.what_if(**changes, **confirmed) for changes in routes.values()]
    record = s.outcome.record
    changed = dict.fromkeys(key for changes in routes.values() for key in changes)
    results = ("two_layer_equivalent_stress", "two_layer_bore_hoop_stress", "key_pressure")
    shown = (*changed, *results, "required_power")
    rows = [
        *([record.variable(key).text, *(run.text(key) for run in runs)] for key in shown),
        ["The whole design", *(run.verdict for run in runs)],
    ]
    caption = "Three ways to mend the published design, with the spring lengths confirmed."
    views.table(s, ["", *routes], rows, caption)
