"""The hook block's sketches. Dimensioned sizes come from the sheet; the rest is proportion."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from calclib import Sheet, Term
from calclib import figures as f

MOST_FALLS = 24  # beyond this a sketch of each fall or sheave cannot be read


def _mm(s: Sheet, *keys: str) -> list[float]:
    return [s.value(key, "mm") for key in keys]


def _sheave_places(s: Sheet) -> list[float]:
    """One sheave outside each plate, and the rest spread evenly between the plates."""
    a, b = _mm(s, "axle_overhang", "plate_half_span")
    inner = min(round(s.value("sheave_count")), MOST_FALLS) - 2
    return [-a - b, *np.linspace(-b, b, max(inner, 0) + 2)[1:-1], a + b]


def _crosshead(ax: Axes, s: Sheet, y: float) -> float:
    """The crosshead in section about the height y; returns the half height of its body."""
    length, hole, d, h = _mm(
        s, "crosshead_length", "crosshead_hole_diameter", "trunnion_diameter", "plate_thickness"
    )
    f.part(ax, -length / 2 - 1.5 * h, y - d / 2, length + 3 * h, d)
    f.part(ax, -length / 2, y - 0.62 * d, length, 1.24 * d)
    f.part(ax, -hole / 2, y - 0.62 * d, hole, 1.24 * d, facecolor="white")
    return 0.62 * d


def block(s: Sheet) -> None:
    a, b, h, d_o, d_p = _mm(
        s,
        "axle_overhang",
        "plate_half_span",
        "plate_thickness",
        "axle_diameter",
        "trunnion_diameter",
    )
    big, small, shank, nut = _mm(
        s, "sheave_diameter", "equaliser_diameter", "thread_diameter", "nut_height"
    )
    figure, ax = f.sketch(5.4)
    places = _sheave_places(s)
    width = min(1.2 * (a - h / 2), 0.8 * min(np.diff(places)))
    reach, level = a + b + width, -(big / 2 + nut + 0.62 * d_p + 10)
    for x in (-b, b):
        f.part(ax, x - h / 2, level - 1.1 * d_p, h, -level + 1.1 * (d_p + d_o), facecolor=f.GREY)
    for x in places:
        is_equaliser = abs(x) < 1e-6 and s.value("drum_ropes") == 2
        radius, lip = (small if is_equaliser else big) / 2, 0.45 * width
        rim = [(-0.5, radius + lip), (-0.18, radius), (0.18, radius), (0.5, radius + lip)]
        corners = [(x + u * width, v) for u, v in rim] + [(x - u * width, -v) for u, v in rim]
        f.outline(ax, corners, facecolor=f.LIGHT)
        ax.plot([x, x], [0, 0.66 * big], color=f.BLUE, linewidth=2.5, zorder=0)
    f.part(ax, -reach, -d_o / 2, 2 * reach, d_o)
    top = level + _crosshead(ax, s, level)
    f.part(ax, -0.8 * shank, top, 1.6 * shank, 0.25 * shank, facecolor=f.LIGHT)
    f.part(ax, -0.75 * shank, top + 0.25 * shank, 1.5 * shank, nut)
    neck = level - 1.2 * d_p
    _hook(ax, shank, top + 0.25 * shank + nut, neck)

    f.dimension(ax, (-a - b, -big / 2), (-a - b, big / 2), f.label(s, "sheave_diameter"), 2 * width)
    f.dimension(ax, (-b, 0), (0, 0), f.label(s, "plate_half_span"), 0.82 * big)
    f.dimension(ax, (b, 0), (a + b, 0), f.label(s, "axle_overhang"), 0.72 * big)
    names = [
        ((a + b, 0.58 * big), 0.58 * big, "rope, " + f.label(s, "rope_diameter")),
        ((reach, 0), 0, "axle, " + f.label(s, "axle_diameter")),
        ((b, top + nut), top + nut, "side plate, " + f.label(s, "plate_thickness")),
        ((0.7 * shank, top + 0.6 * nut), top + 0.4 * nut, "nut, " + f.label(s, "nut_height")),
        ((b + h, level), level, "crosshead, " + f.label(s, "trunnion_diameter")),
        (
            (1.2 * shank, neck - 1.8 * shank),
            neck - 1.8 * shank,
            "hook, " + s.outcome.text("hook_capacity"),
        ),
    ]
    if len(places) % 2 and s.value("drum_ropes") == 2:
        names.append(
            ((0, 0.3 * small), 0.3 * small, "equaliser, " + f.label(s, "equaliser_diameter"))
        )
    for point, y, text in names:
        f.callout(ax, point, (1.25 * reach, y), text)
    f.show(
        figure,
        "The block from the side: sheaves on one axle, two side plates, crosshead, nut and hook",
        "The block. Sizes without a dimension are only indicated.",
    )


def _hook(ax: Axes, shank: float, top: float, neck: float) -> None:
    """A shank that runs into a tapering ring."""
    angle = np.radians(np.linspace(52, -200, 60))
    radius, centre = 1.05 * shank, neck - 1.5 * shank
    half = shank * np.interp(np.degrees(-angle), [-52, 90, 200], [0.42, 0.42, 0.1])
    outer, inner = (
        np.column_stack([r * np.cos(angle), centre + r * np.sin(angle)])
        for r in (radius + half, radius - half)
    )
    stem = [
        (-shank / 2, neck),
        (-shank / 2, top),
        (shank / 2, top),
        (shank / 2, neck + 0.1 * shank),
    ]
    f.outline(ax, [*stem, *outer, *inner[::-1]], facecolor="#dde3ea")


def reeving(s: Sheet) -> None:
    falls, ratio = round(s.value("rope_falls")), round(s.value("reeving_ratio"))
    if falls > MOST_FALLS:
        return
    twin = s.value("drum_ropes") == 2
    figure, ax = f.sketch(3.3)
    half_turn = np.linspace(0, np.pi)
    for fall in range(falls):
        place = min(fall, falls - 1 - fall) if twin else fall  # counted from the drum
        top = 3.7 if place == 0 else 2.6
        ax.plot([fall, fall], [0, top], color=f.BLUE)
        # Each sheave of the block takes 2v from the rope's speed; a fixed one turns it round.
        speed = ratio - place if place % 2 == 0 else -(ratio - place - 1)
        if speed:
            way = 0.3 * np.sign(speed)
            f.force(ax, (fall, 1.3 - way), (fall, 1.3 + way), color=f.BLUE)
        ax.text(fall + 0.1, 1.3, {0: "$0$", 1: "$v$"}.get(abs(speed), f"${abs(speed)}v$"))
        if fall < falls - 1:
            y, side = (2.6, 1) if fall % 2 else (0, -1)
            ax.add_patch(Circle((fall + 0.5, y), 0.46, facecolor=f.LIGHT, edgecolor=f.INK))
            ax.plot(fall + 0.5 + np.cos(half_turn) / 2, y + side * np.sin(half_turn) / 2, f.BLUE)
            ax.plot([fall + 0.5] * 2, [y, y + side * 0.75], "o-", color=f.INK, ms=3, markevery=[0])
            if fall % 2:
                f.part(ax, fall + 0.2, y + 0.75, 0.6, 0.1, hatch="/////", facecolor="white")
    if not twin:
        f.part(ax, falls - 1.3, 2.6, 0.6, 0.1, hatch="/////", facecolor="white")
    f.part(ax, -0.5, 3.7, falls if twin else 1, 0.4)
    f.part(ax, 0.2, -0.9, falls - 1.4, 0.15)
    middle = (falls - 1) / 2
    f.force(ax, (middle, -0.9), (middle, -1.5), f.label(s, "rated_mass"), at_tip=True)
    f.callout(ax, (-0.5, 3.9), (-1, 3.9), "drum")
    f.callout(ax, (1.2, 2.6), (-1, 2.6), "fixed sheave")
    f.callout(ax, (0.2, -0.82), (-1, -0.82), "block, rising at $v$")
    if twin:
        level = 0 if ratio % 2 else 2.6
        f.callout(ax, (middle + 0.2, level + 0.2), (falls - 0.3, level + 0.7), "equaliser")
    f.show(
        figure,
        "The rope's path from the drum round the sheaves, with the speed of each fall",
        "The reeving, spread out flat, with the speed of each fall.",
    )


def sheaves(s: Sheet) -> None:
    figure, axes = f.sketch(2.9, columns=2, sharex=True, sharey=True)
    for ax, name, title in zip(
        axes, ("sheave", "equaliser"), ("Running sheave", "Equaliser"), strict=True
    ):
        chosen, least = _mm(s, f"{name}_diameter", f"{name}_min_diameter")
        ax.add_patch(Circle((0, 0), chosen / 2, facecolor=f.LIGHT, edgecolor=f.INK))
        ax.add_patch(Circle((0, 0), least / 2, fill=False, edgecolor=f.RED, linestyle="--"))
        f.dimension(ax, (-chosen / 2, 0), (chosen / 2, 0), f.label(s, f"{name}_diameter"))
        least_text = f.label(s, f"{name}_min_diameter")
        ax.text(0, -0.16 * chosen, least_text, color=f.RED, ha="center", fontsize=8.5)
        ax.set_title(title)
        ax.autoscale_view()
    f.show(
        figure,
        "Circles of the chosen and the least diameter of each sheave",
        "Groove-bottom diameters to one scale; the least are dashed.",
    )


def crosshead(s: Sheet) -> None:
    length, hole, d, h = _mm(
        s, "crosshead_length", "crosshead_hole_diameter", "trunnion_diameter", "plate_thickness"
    )
    figure, ax = f.sketch(3.1)
    half = _crosshead(ax, s, 0)
    end = length / 2 + 1.5 * h
    f.centre_line(ax, (-1.1 * end, 0), (1.1 * end, 0))
    for side in (-1, 1):
        x = side * (length + h) / 2
        f.force(ax, (x, d / 2), (x, 1.1 * d), f.label(s, "plate_force"), f.BLUE, at_tip=True)
    f.force(ax, (0, 1.3 * d), (0, half), "$F_c$")
    f.dimension(
        ax, (-hole / 2, -half / 2), (hole / 2, -half / 2), f.label(s, "crosshead_hole_diameter")
    )
    f.dimension(
        ax, (-length / 2, -half), (length / 2, -half), f.label(s, "crosshead_length"), -0.2 * d
    )
    f.dimension(ax, (end, -d / 2), (end, d / 2), f.label(s, "trunnion_diameter"), -0.3 * d)
    f.show(
        figure,
        "Free body of the crosshead: the hook's force down in the middle, a plate's up at each end",
        "The crosshead in section. The height of its body is only indicated.",
    )


def side_plate(s: Sheet, for_tension: Term, for_pressure: Term) -> None:
    width, d_p, d_o = _mm(s, "plate_width", "trunnion_diameter", "axle_diameter")
    figure, (ax, bars) = f.plot(3.2, columns=2, width_ratios=(1, 1.1))
    ax.set_aspect("equal")
    ax.set_axis_off()
    f.part(ax, -width / 2, -width, width, 2 * width)
    for side, d, key in ((1, d_o, "axle_diameter"), (-1, d_p, "trunnion_diameter")):
        y = side * width / 2
        ax.add_patch(Circle((0, y), d / 2, facecolor="white", edgecolor=f.INK))
        f.force(ax, (0, y), (0, y + side * 0.62 * width), "$F_b$", at_tip=True)
        f.callout(ax, (d / 2, y), (0.6 * width, y), f.label(s, key))
    f.dimension(ax, (-width / 2, 0), (width / 2, 0), f.label(s, "plate_width"))
    needed = [s.value(term, "mm") for term in (for_tension, for_pressure)]
    bars.bar_label(
        bars.bar(["for tension", "for pressure"], needed, 0.5),
        fmt="%.4g",
        label_type="center",
        color="white",
    )
    f.limit(bars, s.value("plate_thickness", "mm"), "chosen thickness", color=f.GREEN)
    bars.set(
        ylabel="Least thickness (mm)", ylim=(0, 1.25 * max(*needed, *_mm(s, "plate_thickness")))
    )
    bars.grid(axis="x", visible=False)
    bars.legend(loc="upper left")
    f.show(
        figure,
        "A side plate with its two holes, and the two least thicknesses against the chosen one",
        "A side plate. Its length is only indicated.",
    )


def axle(s: Sheet) -> None:
    (b,), places = _mm(s, "plate_half_span"), _sheave_places(s)
    if len(places) != s.value("sheave_count"):
        return
    loads = [(x, s.value("sheave_force", "kN"), "$F_k$") for x in places]
    loads += [(x, -s.value("plate_force", "kN"), "$F_b$") for x in (-b, b)]
    f.show(
        f.beam_diagrams(loads),
        "Forces on the axle, with its shear and bending moment diagrams",
        "Forces, shear and bending moment along the axle.",
    )


def thread(s: Sheet) -> None:
    d, pitch, depth, height, least = _mm(
        s, "thread_diameter", "thread_pitch", "thread_depth", "nut_height", "nut_min_height"
    )
    figure, ax = f.sketch(2.9)
    f.part(ax, -0.8 * d, 0, 1.6 * d, height, facecolor=f.LIGHT, hatch="///")
    y = np.linspace(-0.3 * d, height + 0.05 * d, 1200)
    lean = depth * np.tan(np.radians(15)) / pitch  # a trapezoidal flank leans by 15 degrees
    tooth = [0, lean, 0.5, 0.5 + lean, 1], [0, 1, 1, 0, 0]
    right, left = (d / 2 - depth * np.interp((y / pitch + shift) % 1, *tooth) for shift in (0, 0.5))
    f.outline(ax, [*zip(right, y, strict=True), *zip(-left[::-1], y[::-1], strict=True)])
    f.force(ax, (0, -0.1 * d), (0, -0.5 * d), "$F_c$", at_tip=True)
    f.dimension(ax, (-d / 2, height), (d / 2, height), f.label(s, "thread_diameter"), 0.15 * d)
    f.dimension(ax, (-0.8 * d, 0), (-0.8 * d, height), f.label(s, "nut_height"), 0.15 * d)
    f.dimension(ax, (0.8 * d, 0), (0.8 * d, least), f.label(s, "nut_min_height"), -0.15 * d)
    ax.text(0, height / 2, f.label(s, "thread_pitch"), ha="center", va="center", fontsize=8.5)
    f.show(figure, "The hook's trapezoidal thread in its nut", "The shank in its nut, in section.")
