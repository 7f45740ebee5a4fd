"""Published finite-element benchmarks, in mm, N and MPa. The tests and the validation page solve
them with `calclib.fe.solve`, as the chapters do their own models.
"""

from typing import Any

from calclib.fe import occ
from calclib.fe.model import Held, Model, Pressure, Stress


def _elliptic_ring() -> Any:
    """The quarter between two ellipses that LE1 and LE10 share. Point D is at (2000, 0)."""
    outer = occ.WorkPlane().Ellipse(3250, 2750).Face()
    inner = occ.WorkPlane().Ellipse(2000, 1000).Face()
    outer.edges.name = "outer"
    inner.edges.name = "inner"
    ring = (outer - inner) * occ.MoveTo(0, 0).Rectangle(4000, 4000).Face()
    ring.edges.Min(occ.X).name = "x = 0"
    ring.edges.Min(occ.Y).name = "y = 0"
    return ring


def nafems_le1() -> Model:
    """NAFEMS LE1: an elliptic membrane, 100 mm thick, pulled by 10 MPa on its outer edge."""
    ring = _elliptic_ring()
    ring.vertices.Nearest((2000, 0, 0)).maxh = 50
    return Model(
        shape=ring,
        thickness=100,
        supports=[Held("Symmetry, x", "x = 0", "x"), Held("Symmetry, y", "y = 0", "y")],
        loads=[Pressure("Tension on the outer edge", "outer", -10)],
        probes={"stress": Stress("Stress along y at D", "inner", "yy", at=(2000, 0))},
        mesh_size=200,
        elastic_modulus=210_000,
        poisson_ratio=0.3,
    )


def nafems_le10() -> Model:
    """NAFEMS LE10: the same outline as a plate 600 mm thick, under 1 MPa on its upper face."""
    upper, lower = (_elliptic_ring().Extrude(occ.Vec(0, 0, z)) for z in (300, -300))
    upper.faces.Max(occ.Z).name = "top"
    for half in (upper, lower):
        half.faces.Min(occ.X).name = "x = 0"
        half.faces.Min(occ.Y).name = "y = 0"
        half.faces.Nearest((3250, 2750, half.center.z)).name = "rim"
        half.edges.name = "edge"
    plate = occ.Glue([upper, lower])
    plate.edges.Nearest((3250, 2750, 0)).name = "mid-line"
    plate.vertices.Nearest((2000, 0, 300)).maxh = 100
    return Model(
        shape=plate,
        supports=[
            Held("Outer face", "rim", "xy"),
            Held("Mid-line of the outer face", "mid-line", "z"),
            Held("Symmetry, x", "x = 0", "x"),
            Held("Symmetry, y", "y = 0", "y"),
        ],
        loads=[Pressure("Pressure on the upper face", "top", 1)],
        probes={"stress": Stress("Stress along y at D", "top", "yy", at=(2000, 0, 300))},
        mesh_size=400,
        elastic_modulus=210_000,
        poisson_ratio=0.3,
        thin_walled=True,
    )


def strip_with_hole(hole_over_width: float) -> Model:
    """Howland's long strip with a central hole. It is pulled by 1 MPa, so that each stress is a
    concentration factor on the gross section.
    """
    width = 100
    radius = hole_over_width * width / 2
    hole = occ.Circle((0, 0), radius).Face()
    hole.edges.name = "hole"
    hole.edges.maxh = radius / 8
    strip = occ.MoveTo(0, 0).Rectangle(width / 2, 4 * width).Face() - hole
    strip.edges.Min(occ.X).name = "x = 0"
    strip.edges.Min(occ.Y).name = "y = 0"
    strip.edges.Max(occ.Y).name = "end"
    return Model(
        shape=strip,
        thickness=1,
        supports=[Held("Symmetry, x", "x = 0", "x"), Held("Symmetry, y", "y = 0", "y")],
        loads=[Pressure("Tension on the end", "end", -1)],
        probes={
            "peak": Stress("Hoop stress beside the hole", "hole", "yy", at=(radius, 0)),
            "on_axis": Stress("Hoop stress on the load axis", "hole", "xx", at=(0, radius)),
        },
        mesh_size=width / 8,
        elastic_modulus=210_000,
        poisson_ratio=0.3,
    )
