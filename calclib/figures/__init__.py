"""Sketches and plots in the book's one style. The site inverts them in dark mode."""

from calclib.figures.charts import beam_diagrams, design_point, limit, utilisation
from calclib.figures.drawing import callout, centre_line, dimension, force, label, outline, part
from calclib.page import style as style  # once a module of this package
from calclib.page.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LIGHT,
    ORANGE,
    PURPLE,
    RED,
    STEEL,
    plot,
    show,
    sketch,
)

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "INK",
    "LIGHT",
    "ORANGE",
    "PURPLE",
    "RED",
    "STEEL",
    "beam_diagrams",
    "callout",
    "centre_line",
    "design_point",
    "dimension",
    "force",
    "label",
    "limit",
    "outline",
    "part",
    "plot",
    "show",
    "sketch",
    "utilisation",
]
