"""published.csv: what the source printed, and what every result and verdict must come to."""

import re
from dataclasses import dataclass
from pathlib import Path

from calclib.base.errors import CalcError, located
from calclib.base.tables import read_table
from calclib.base.units import unit
from calclib.base.values import split_value
from calclib.core.inputs import by_key
from calclib.core.outcome import Outcome

TOLERANCE = 2e-6  # expected values carry seven significant digits
DIFFERENCES = ("slip", "method", "carried")
PINNED = "pinned"  # a regression value: it comes from this code, and only shows a change
_IN_THESIS = re.compile(
    r"^(app|appendix|tables?|fig)\b|\b(sec|eq)\. ?\d|thesis"
    r"|^(assignment|abstract|conclusion|not given|added|FE model)$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Published:
    key: str
    ref: str
    printed: str  # the source's figure; for a check, its verdict (pass, fail or none)
    value: str  # the right figure, or the expected verdict
    unit: str
    status: str  # agrees, slip, method, carried, added or pinned; for a check, design or aside
    note: str
    utilisation: str = ""  # of a check; a regression value

    @property
    def is_check(self) -> bool:
        return self.value in ("pass", "fail")

    @property
    def printed_text(self) -> str:
        """The source's figure with its own digits, and its unit."""
        label = unit(self.unit).label
        grouped = re.sub(r"^-?\d{5,}", lambda m: f"{int(m[0]):,}", self.printed)
        return grouped.replace(",", "\u00a0") + (label if label in ("", "°") else "\u00a0" + label)

    @property
    def differs(self) -> bool:
        """Whether the book departs from the source here."""
        if self.is_check:
            return self.printed != self.value and "fail" in (self.printed, self.value)
        return self.status in DIFFERENCES


def own_reference(ref: str) -> str:
    """An input's reference, less the places in a thesis, which mean nothing in another design."""
    parts = (part.strip() for part in ref.split(";"))
    return "; ".join(part for part in parts if part and not _IN_THESIS.search(part))


def read_published(path: Path) -> dict[str, Published]:
    if not path.exists():
        return {}
    columns = ("ref", "printed", "value", "unit", "status", "note", "utilisation")
    rows = by_key(read_table(path, ("key", "value")))
    return {key: Published(key, *(row[c] for c in columns)) for key, row in rows.items()}


def mismatches(outcome: Outcome, published: dict[str, Published]) -> list[str]:
    """One line for each result or verdict that is not the expected one."""
    found, steps = [], outcome.record.steps
    keys = {key.lower(): key for key in outcome.record.entries}  # M_Ed is read as m_ed
    for key, row in published.items():
        key = key if key in outcome.record.entries else keys.get(key, key)
        if key not in (outcome.checks if row.is_check else steps):
            if row.status != PINNED:  # a page that only adds steps may be left out of a copy
                found.append(f"{key}: expected {row.value} {row.unit}, but it is not computed")
        elif row.is_check:
            verdict = outcome.checks[key]
            if (computed := "pass" if verdict.passed else "fail") != row.value:
                found.append(f"{key}: expected {row.value}, computed {computed}")
            if row.status and verdict.scope != row.status:
                found.append(f"{key}: expected the scope {row.status}, found {verdict.scope}")
            if row.utilisation:
                found += _moved(key, row.utilisation, verdict.utilisation or 0, "utilised")
        else:
            with located(f"published.csv: {key}"):
                found += _moved(key, row.value, outcome.value(key, row.unit), row.unit)
    return found


def _moved(key: str, listed: str, value: float, label: str) -> list[str]:
    expected = split_value(listed)[0]
    if abs(value - expected) <= (TOLERANCE * abs(expected) or 1e-9):
        return []
    pair = f"expected {listed} {label}, computed {value:.7g} {label}"
    return [f"{key}: {pair.replace(' ,', ',').strip()}"]


def assert_published(outcome: Outcome, published: dict[str, Published]) -> None:
    if found := mismatches(outcome, published):
        raise CalcError(f"{outcome.chapter} no longer matches published.csv:\n" + "\n".join(found))
