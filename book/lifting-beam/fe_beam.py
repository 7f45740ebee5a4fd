"""The rolled profile of the lifting beam as a solid, in mm, N and MPa.

x runs along the beam, y across it from the middle of the web, and z upward from its axis. Only
the side y > 0 is modelled, so it takes half of each hanger force and one wheel of each pair.
"""

from math import pi, sqrt
from typing import Any

from calclib.fe import occ
from calclib.fe.model import Deflection, Held, Model, Spread, Stress, require


def _half_section(
    x: float,
    height: float,
    width: float,
    web: float,
    flange: float,
    root: float,
    cover: float = 0,
    round_top: bool = False,
) -> Any:
    """Half an I-section at `x`, its top flange thickened by `cover`.

    A root fillet needs small elements along its whole length, so where its stress is not read
    it is replaced by a chamfer of the same area.
    """
    top, side, face = height / 2, width / 2, web / 2
    inside = top - flange
    require(0 < root < min(inside, side - face), "the root fillets must fit between the flanges")
    leg = root * sqrt(2 - pi / 2)
    pen = occ.WorkPlane(occ.Axes((x, 0, 0), n=occ.X, h=occ.Y)).MoveTo(0, -top).LineTo(side, -top)
    pen.LineTo(side, -inside).LineTo(face + leg, -inside).LineTo(face, leg - inside)
    if round_top:
        pen.LineTo(face, inside - root).Direction(0, 1).Arc(root, -90)
    else:
        pen.LineTo(face, inside - leg).LineTo(face + leg, inside)
    pen.LineTo(side, inside).LineTo(side, top + cover).LineTo(0, top + cover)
    return pen.Close().Face()


def cantilever(
    *,
    force: float,
    span: float,
    height: float,
    width: float,
    web: float,
    flange: float,
    root: float,
    elastic_modulus: float,
    poisson_ratio: float,
) -> Model:
    """From mid-span to one hanger, whose `force` enters as shear on the end of the web."""
    length = span / 2
    beam = _half_section(0, height, width, web, flange, root).Extrude(length)
    # A load on the ends of the flanges would bend them locally, and add to the deflection.
    strip = occ.Box((length, 0, -height), (2 * length, web / 2, height)).faces.Min(occ.X) * beam
    beam = occ.Glue([beam, strip]).solids[0]
    beam.faces.Min(occ.X).name = "mid-span"
    beam.faces.Nearest((length, web / 4, 0)).name = "end"
    beam.faces.Min(occ.Y).name = "y = 0"
    return Model(
        shape=beam,
        supports=[Held("Mid-span section", "mid-span", "xz"), Held("Symmetry, y", "y = 0", "y")],
        loads=[Spread("Sling hanger", "end", (0, 0, -force / 2))],
        probes={"deflection": Deflection("Deflection at the hanger", "end", (0, 0, -1))},
        mesh_size=height / 4,
        elastic_modulus=elastic_modulus,
        poisson_ratio=poisson_ratio,
        thin_walled=True,
    )


def flange_under_wheel(
    *,
    hanger_force: float,
    overhang: float,
    outer_force: float,
    outer_position: float,
    inner_force: float,
    inner_position: float,
    wheel_offset: float,
    patch_length: float,
    patch_width: float,
    cover: float,
    height: float,
    width: float,
    web: float,
    flange: float,
    root: float,
    elastic_modulus: float,
    poisson_ratio: float,
) -> Model:
    """From the middle of the trolley to one hanger, with two wheels under the top flange."""
    underside = height / 2 - flange
    # The fillet is round for `reach` on each side of the outer wheel, and blends over as much.
    reach = width / 3
    start, near, far, stop = (outer_position + n * reach for n in (-2, -1, 1, 2))
    require(
        web / 2 + root < wheel_offset - patch_width / 2
        and wheel_offset + patch_width / 2 < width / 2,
        "the wheel must run on the flat of the flange, between the root fillet and the edge",
    )
    require(patch_length < 2 * reach, "the contact patch must be short beside the flange's width")
    require(
        patch_length / 2 < inner_position < start - patch_length / 2,
        "the inner wheel must stand clear of the middle of the trolley and of the outer wheel",
    )
    require(inner_force > 0, "the outer wheels must leave some of the load to the inner ones")
    require(stop < overhang, "the hanger must stand clear of the outer wheel")

    def section(x: float) -> Any:
        return _half_section(x, height, width, web, flange, root, cover, near <= x <= far)

    def in_fillet(x: float) -> tuple[float, float, float]:
        return x, web / 2 + 0.3 * root, underside - 0.3 * root

    def blend(left: float, right: float) -> Any:
        piece = occ.ThruSections([section(left).wires[0], section(right).wires[0]])
        piece.faces.Nearest(in_fillet((left + right) / 2)).maxh = 0.5 * root
        return piece

    def with_wheel(piece: Any, position: float, name: str) -> Any:
        centre = (position, wheel_offset, underside)
        patch = (
            occ.WorkPlane(occ.Axes(centre, n=occ.Z, h=occ.X))
            .RectangleC(patch_length, patch_width)
            .Wire()
        )
        piece = occ.Glue([piece, patch]).solids[0]
        piece.faces.Nearest(centre).name = name
        return piece

    inner = with_wheel(section(0).Extrude(start), inner_position, "inner wheel")
    outer = with_wheel(section(near).Extrude(far - near), outer_position, "outer wheel")
    arm = section(stop).Extrude(overhang - stop)
    pieces = [inner, blend(start, near), outer, blend(far, stop), arm]

    fillet = outer.faces.Nearest(in_fillet(outer_position))
    fillet.name = "root"
    fillet.maxh = 0.35 * root
    outer.faces.Max(occ.Z).name = "top"
    outer.faces.Max(occ.Z).maxh = 0.6 * flange
    inner.faces.Min(occ.X).name = "cut"
    arm.faces.Max(occ.X).name = "end"
    for piece in pieces:
        piece.faces.Min(occ.Y).name = "y = 0"
    return Model(
        shape=occ.Glue(pieces),
        supports=[
            Held("Section at the middle of the trolley", "cut", "xz"),
            Held("Symmetry, y", "y = 0", "y"),
        ],
        loads=[
            Spread("Sling hanger", "end", (0, 0, -hanger_force / 2)),
            Spread("Outer wheel", "outer wheel", (0, 0, outer_force)),
            Spread("Inner wheel", "inner wheel", (0, 0, inner_force)),
        ],
        probes={"root": Stress("Root fillet", "root"), "top": Stress("Top of the flange", "top")},
        mesh_size=height / 4,
        elastic_modulus=elastic_modulus,
        poisson_ratio=poisson_ratio,
        orders=(2, 3),
        thin_walled=True,
    )
