"""The chosen rolled profile, as the finite-element pages pass it to their models."""

from calclib import Sheet, views

COLUMNS = {
    "height": "height",
    "width": "width",
    "web": "web_thickness",
    "flange": "flange_thickness",
    "root": "root_radius",
}


def chosen(s: Sheet) -> tuple[str, dict[str, float]]:
    """The key and the dimensions in mm of the profile whose checks count; it shows them too."""
    for row in s.table("profiles.csv"):
        key = s.module("keys").profile(row.profile)
        if s.outcome.checks[f"{key}_bending_check"].scope == "design":
            header = ("Profile", *(name.capitalize() for name in COLUMNS))
            views.table(s, header, [(row.profile, *(row[name] for name in COLUMNS.values()))])
            return key, {name: s.value(row[column], "mm") for name, column in COLUMNS.items()}
    raise LookupError("no row of profiles.csv is the chosen profile")
