"""Tables that could be read in two ways, of which neither is guessed."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, compress, pairwise
from typing import Any

import numpy as np

from calclib.base.errors import CalcError
from calclib.core.catalogues import Catalogue
from calclib.core.expressions import Term

_REMARKS = ("source", "ref", "note", "remark", "remarks")


def overlap(lows: Any, highs: Any, orders: list[Any]) -> bool:
    """Whether some values lie in the ranges of two rows, of which neither is the nearer."""
    meet = (np.maximum(lows, lows[:, None]) < np.minimum(highs, highs[:, None])).all(axis=-1)
    return any(i < j and orders[i] == orders[j] for i, j in np.argwhere(meet))


def refuse_mixed_series(table: Catalogue, along: str, column: str) -> None:
    """Rows that a column, a sub-heading or a new start parts into curves over the same range."""
    is_point = [isinstance(e[along], Term) and isinstance(e[column], Term) for e in table]
    x = [entry[along].data.si for entry in compress(table, is_point)]
    turns = accumulate((b < a) != (x[1] < x[0]) for a, b in pairwise(x))
    groupings: dict[str, list[Any]] = {}
    for name in (
        name for name in table[0].cells if name.lower() not in (column.lower(), *_REMARKS)
    ):
        labels = ("" if e.cells[name] is None else str(e.cells[name]) for e in table)
        filled: Iterator[str] = accumulate(labels, lambda above, own: own or above)
        groupings[name] = list(compress(filled, is_point))
    for name, marks in (groupings | {"": [0, *turns]}).items():
        curves = defaultdict(list)
        for mark, value in zip(marks, x, strict=True):
            curves[mark].append(value)
        ends = sorted((min(curve), max(curve)) for curve in curves.values())
        cross = all(a < b for a, b in ends) and any(b[0] < a[1] for a, b in pairwise(ends))
        if cross or name in ("series", "curve") and len(ends) > 1:
            cure = f"name one, as in interpolate(..., {name}=...)" if name else "give each a name"
            raise CalcError(f"{table.name} holds several series over {along}; {cure}")
    if len(set(x)) < len(x):
        raise CalcError(f"{table.name} has several rows for one {along}; name a series")
