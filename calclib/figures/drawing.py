"""The elements of a dimensioned sketch."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle

from calclib.chapter.sheet import Sheet
from calclib.page.latex import symbol_tex
from calclib.page.style import GREY, INK, RED, STEEL, Point

_STEEL: dict[str, Any] = {"facecolor": STEEL, "edgecolor": INK, "linewidth": 0.9}


def label(s: Sheet, key: str) -> str:
    """'symbol = value unit', from the sheet."""
    return f"${symbol_tex(s.outcome.record.variable(key).symbol)}$ = {s.outcome.text(key)}"


def part(ax: Axes, x: float, y: float, width: float, height: float, **style: Any) -> None:
    """A rectangle of steel, from its lower left corner."""
    style = _STEEL | style
    ax.add_patch(Rectangle((x, y), width, height, **style))
    ax.autoscale_view()


def outline(ax: Axes, points: Any, **style: Any) -> None:
    """A polygon of steel."""
    ax.add_patch(Polygon(points, **_STEEL | style))
    ax.autoscale_view()


def centre_line(ax: Axes, start: Point, end: Point) -> None:
    ax.plot(*zip(start, end, strict=True), color=GREY, linewidth=0.6, dashes=(12, 3, 2, 3))


def dimension(ax: Axes, start: Point, end: Point, text: str, offset: float = 0) -> None:
    """A dimension line, `offset` to the left of the way from start to end."""
    a, b = np.array(start, float), np.array(end, float)
    along = (b - a) / (np.hypot(*(b - a)) or 1)
    normal = np.array([-along[1], along[0]])
    for point in (a, b):
        ax.plot(*np.array([point, point + offset * normal]).T, color=GREY, linewidth=0.5)
    a, b = a + offset * normal, b + offset * normal
    arrow = {"arrowstyle": "<|-|>", "color": INK, "linewidth": 0.6, "mutation_scale": 7}
    ax.annotate("", tuple(a), tuple(b), arrowprops=arrow | {"shrinkA": 0, "shrinkB": 0})
    angle = (np.degrees(np.arctan2(along[1], along[0])) + 89.9) % 180 - 89.9
    shift = normal * (7 if offset >= 0 else -8)
    ax.annotate(
        text,
        tuple((a + b) / 2),
        tuple(shift),
        textcoords="offset points",
        rotation=angle,
        ha="center",
        va="center",
        fontsize=8.5,
    )


def force(
    ax: Axes, tail: Point, tip: Point, text: str = "", color: str = RED, at_tip: bool = False
) -> None:
    """An arrow, labelled beyond its tail or its tip."""
    arrow = {"arrowstyle": "-|>", "color": color, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", tip, tail, arrowprops=arrow, annotation_clip=False)
    ax.update_datalim([tail, tip])
    ax.autoscale_view()
    place, other = (tip, tail) if at_tip else (tail, tip)
    away = np.subtract(place, other) / (np.hypot(*np.subtract(place, other)) or 1)
    ax.annotate(
        text,
        place,
        tuple(3 * away),
        textcoords="offset points",
        color=color,
        ha="left" if away[0] > 0.5 else "right" if away[0] < -0.5 else "center",
        va="bottom" if away[1] > 0.5 else "top" if away[1] < -0.5 else "center",
        annotation_clip=False,
    )


def callout(ax: Axes, point: Point, place: Point, text: str) -> None:
    """A name at `place`, with a thin leader to `point`."""
    leader = {"arrowstyle": "-", "color": GREY, "linewidth": 0.6, "shrinkB": 0}
    side = "left" if place[0] >= point[0] else "right"
    leader["relpos"] = (0 if side == "left" else 1, 0.5)
    ax.annotate(text, point, place, arrowprops=leader, ha=side, va="center", fontsize=8.5)
    ax.update_datalim([place])
    ax.autoscale_view()
