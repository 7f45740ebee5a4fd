"""A sweep as CSV: a row for each design."""

import csv
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from calclib.core.outcome import unverified
from calclib.explore.batch import Batch, Family

_WORDS = ("verdict", "governing", "failed", "stale", "reason")


def write_csv(family: Family, batches: Iterable[Batch], path: Path) -> None:
    record = family.chapter.record
    inputs = list(dict.fromkeys([*family.keys, *family.design.given]))
    results = [key for key in record.steps if key not in inputs]
    units = {key: record.variable(key).unit for key in inputs + results}
    headings = [f"{key} [{unit.text or '-'}]" for key, unit in units.items()]
    headings[len(inputs) : len(inputs)] = _WORDS
    for key, check in family.checks.items():
        headings.append(f"{key} (aside) [-]" if check.aside else f"{key} [-]")
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(headings)
        for batch in batches:
            shown = {key: batch.value(key) / unit.factor for key, unit in units.items()}
            shown |= {key: batch.utilisation(key) for key in family.checks}
            given = [_texts(shown.pop(key)) for key in inputs]
            computed = [_where_valid(batch, _texts(numbers)) for numbers in shown.values()]
            columns = [*given, *_words(batch), *computed]
            cells = (np.broadcast_to(column, batch.shape).ravel().tolist() for column in columns)
            writer.writerows(zip(*cells, strict=True))


def _texts(numbers: Any) -> Any:
    """Fifteen digits, as in a run's JSON. NaN is an empty cell."""
    texts = [f"{x:.15g}" if x == x else "" for x in np.ravel(numbers + 0.0).tolist()]
    return np.array(texts, dtype=object).reshape(np.shape(numbers))


def _where_valid(batch: Batch, texts: Any) -> Any:
    return texts if batch.valid.all() else np.where(batch.valid, texts, "")


def _words(batch: Batch) -> list[Any]:
    family, stale = batch.family, batch.family.stale
    verdicts = ("invalid", "fail", f"pass{unverified(len(stale))}", "pass")
    failed = {key: ~batch.met(key) for key in family.design_checks}
    return [
        np.array(verdicts, dtype=object)[batch.codes],
        np.array([*family.design_checks, ""], dtype=object)[batch.governing],
        _keys_where(batch, failed),
        _keys_where(batch, dict.fromkeys(stale, batch.off_baseline)),
        np.frompyfunc(_inert, 1, 1)(batch.faults),
    ]


def _keys_where(batch: Batch, masks: Mapping[str, Any]) -> Any:
    keys = np.full(batch.shape, "", dtype=object)
    for key, mask in masks.items():
        keys[np.broadcast_to(mask & batch.valid, batch.shape)] += f"{key} "
    return np.frompyfunc(str.rstrip, 1, 1)(keys)


def _inert(reason: str) -> str:
    """A reason begins with a key or with fixed words, so a spreadsheet takes it as text.

    One that splits at semicolons, tabs or line ends must not find a formula further on.
    """
    return reason and " ".join(reason.replace(";", ",").split())
