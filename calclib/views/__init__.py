"""What a `display` cell can put on the page, figures apart."""

from calclib.views.alternatives import cases, choice, mend, working
from calclib.views.basic import (
    compares,
    equation,
    folded,
    note,
    number,
    symbol,
    table,
    thesis,
    values,
)
from calclib.views.overview import checks, comparison, inputs, symbols, verdict

__all__ = [
    "cases",
    "checks",
    "choice",
    "compares",
    "comparison",
    "equation",
    "folded",
    "inputs",
    "mend",
    "note",
    "number",
    "symbol",
    "symbols",
    "table",
    "thesis",
    "values",
    "verdict",
    "working",
]
