"""What a sheet has recorded so far, and the rules for adding to it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from calclib.base.errors import CalcError
from calclib.core.inputs import check_key
from calclib.core.outcome import Design, Outcome
from calclib.core.record import Entry, Record, Requirement


def _show_nothing(*_: object) -> None:
    """When only the record is wanted."""


@dataclass
class Recorder:
    chapter: str
    record: Record
    tables: dict[str, str] = field(default_factory=dict)  # the digest of each that was read
    notebook: str = ""
    cell_kind: str = ""  # of the cell that calclib is running; empty in Jupyter
    cases: dict[str, list[str]] = field(default_factory=dict)  # the keys under each label
    open_case: list[str] | None = None
    # The rest is set when the sheet is put on a page.
    design: Design = field(default_factory=Design)
    values: dict[str, float] | None = None
    show_entry: Callable[[Entry], None] = _show_nothing
    show_solver: Callable[[str, list[str]], None] = _show_nothing
    introduced: set[str] = field(default_factory=set)  # inputs whose symbols the page has explained

    @property
    def outcome(self) -> Outcome:
        return Outcome(self.chapter, self.record, self.design, self.values or {})

    def add(self, entry: Entry, show: bool = True) -> None:
        if self.cell_kind == "display":
            raise CalcError("a 'display' cell cannot record steps or checks: run would miss them")
        if not isinstance(entry, Requirement):
            check_key(entry.key)
        if entry.key in self.record.inputs:
            raise CalcError(f"'{entry.key}' is already an input")
        if entry.key in self.record.entries:
            self._replace(entry)
        else:
            if self.values is not None:
                with np.errstate(all="ignore"):
                    self.record.compute_entry(entry, self.values, self.design.given)
            self.record.entries[entry.key] = entry
        if isinstance(entry, Requirement):
            return
        if self.open_case is not None:
            self.open_case.append(entry.key)
        elif show:
            self.show_entry(entry)

    def _replace(self, entry: Entry) -> None:
        """A cell run again in Jupyter: put its entry in place and recompute all that follows."""
        entries, old = self.record.entries, self.record.entries[entry.key]
        if isinstance(entry, Requirement):
            return
        if self.cell_kind or old.notebook != entry.notebook or type(old) is not type(entry):
            raise CalcError(f"'{entry.key}' is already recorded in {old.notebook}")
        is_read = any(entry.key in other.names for other in entries.values())
        if is_read and old.terms[0].dimension != entry.terms[0].dimension:
            raise CalcError(f"'{entry.key}' changed its dimension; run the notebook from the top")
        before = list(takewhile(lambda key: key != entry.key, entries))
        for name in entry.names:
            if name in entries and name not in before:
                raise CalcError(
                    f"'{entry.key}' reads '{name}', which is not recorded before it; "
                    "run the notebook from the top"
                )
        record = Record(self.record.inputs, entries | {entry.key: entry})
        self.values, self.record = record.compute(self.design.given), record
