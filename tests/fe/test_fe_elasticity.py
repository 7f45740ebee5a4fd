"""The finite-element helper against published benchmarks and closed solutions."""

import runpy
from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest

from calclib import fe
from calclib.chapter.chapters import BOOK
from calclib.fe import occ
from calclib.fe.model import Bearing, Cradle, Deflection, Held, Model, Pressure, Spread, Stress
from calclib.fe.projection import View, mirrored

try:
    fe.solving.ngsolve_version()  # in CI a missing NGSolve is an error here, not a skip
except fe.Unavailable as missing:
    pytest.skip(str(missing), allow_module_level=True)

import ngsolve

from calclib.fe import elasticity, meshing

pytestmark = pytest.mark.solver
BENCHMARKS = runpy.run_path(str(BOOK / "reference" / "fe_benchmarks.py"))
STEEL = {"elastic_modulus": 210_000, "poisson_ratio": 0.3}


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCLIB_CACHE", str(tmp_path))


def test_nafems_le1():
    solved = fe.solve(BENCHMARKS["nafems_le1"])
    assert solved["stress"] == pytest.approx(92.7, rel=0.001)
    # 10 MPa on the outer edge's projections, 100 mm thick.
    reactions = [support.force for support in solved.supports]
    assert np.array(reactions) == pytest.approx(np.diag([-10 * 2750 * 100, -10 * 3250 * 100]))


def test_nafems_le10():
    solved = fe.solve(BENCHMARKS["nafems_le10"])
    assert solved["stress"] == pytest.approx(-5.38, rel=0.015)
    area = pi / 4 * (3250 * 2750 - 2000 * 1000)
    assert solved.supports[1].force == pytest.approx([0, 0, area], rel=1e-5)


@pytest.mark.parametrize(
    ("hole_over_width", "peak", "on_axis", "tolerance"),
    [(0.1, 3.03, -1.03, 0.015), (0.3, 3.36, -1.26, 0.015), (0.5, 4.32, -1.58, 0.025)],
)
def test_howlands_strip_with_a_hole(hole_over_width, peak, on_axis, tolerance):
    solved = fe.solve(BENCHMARKS["strip_with_hole"], hole_over_width=hole_over_width)
    assert solved["peak"] == pytest.approx(peak, rel=tolerance)
    assert solved["on_axis"] == pytest.approx(on_axis, rel=tolerance)


def bar():
    """100 x 20 x 10 mm under 20 kN, free to contract."""
    shape = occ.Box((0, 0, 0), (100, 20, 10))
    for name, axis in (("x", occ.X), ("y", occ.Y), ("z", occ.Z)):
        shape.faces.Min(axis).name = name
    shape.faces.Max(occ.X).name = "end"
    shape.faces.Max(occ.Y).name = "side"
    return Model(
        shape,
        supports=[Held(axis, axis, axis) for axis in "xyz"],
        loads=[Spread("Pull", "end", (20_000, 0, 0))],
        probes={
            "stress": Stress("Stress", "side"),
            "stretch": Deflection("Stretch", "end", (1, 0, 0)),
            "contraction": Deflection("Contraction", "side", (0, -1, 0)),
        },
        mesh_size=20,
        **STEEL,
    )


def ring(loads, supports):
    """Half a ring of radii 50 and 100 mm, 10 mm thick, with its bore in two quarters."""
    bore = occ.Circle((0, 0), 50).Face()
    bore.edges.maxh = 5
    shape = (occ.Circle((0, 0), 100).Face() - bore) * occ.MoveTo(0, -200).Rectangle(200, 400).Face()
    for name, point in {"upper": (35, 35), "lower": (35, -35), "rim": (70, 70)}.items():
        shape.edges.Nearest((*point, 0)).name = name
    for y in (75, -75):
        shape.edges.Nearest((0, y, 0)).name = "x = 0"
    probes = {kind: Stress(kind, "upper|lower", kind) for kind in ("von Mises", "principal")}
    supports = [*supports, Held("Symmetry", "x = 0", "x")]
    return Model(shape, supports, loads, probes, mesh_size=15, thickness=10, **STEEL)


@pytest.mark.parametrize("thin_walled", [False, True])
def test_a_bar_obeys_hookes_law_with_either_solver(thin_walled):
    solved = elasticity.solve(replace(bar(), thin_walled=thin_walled))
    assert solved["stress"] == pytest.approx(100, rel=1e-5)
    assert solved["stretch"] == pytest.approx(100 / 210_000 * 100)
    assert solved["contraction"] == pytest.approx(0.3 * 100 / 210_000 * 20)
    assert solved.supports[0].force == pytest.approx([-20_000, 0, 0])


def test_a_ring_under_pressure_has_lames_stresses():
    solved = elasticity.solve(ring([Pressure("Inside", "upper|lower", 30)], [Cradle("", "rim")]))
    hoop = 30 * (100**2 + 50**2) / (100**2 - 50**2)
    assert solved["principal"] == pytest.approx(hoop, rel=0.002)
    assert solved["von Mises"] == pytest.approx(sqrt(hoop**2 + hoop * 30 + 30**2), rel=0.002)


def test_a_pin_and_a_cradle_both_press_with_a_cosine():
    solved = elasticity.solve(
        ring([Bearing("Pin", "upper|lower", (0, -5000))], [Cradle("Bed", "rim")])
    )
    pin, bed = solved.loads[0], solved.supports[0]
    # Over a quarter turn, p cos(a) has the resultants p r t pi / 4 and, sideways, p r t / 2.
    assert pin.force == pytest.approx([5000 * 2 / pi, -5000], rel=1e-4)
    assert bed.force == pytest.approx([5000 * 2 / pi, 5000], rel=2e-3)
    pressures = np.linalg.norm(pin.tractions, axis=1)
    cosine = np.maximum(-pin.points[:, 1] / 50, 0)
    assert pressures == pytest.approx(5000 * 4 / (pi * 50 * 10) * cosine, abs=0.01)


def test_the_stress_in_a_sharp_corner_is_refused():
    shape = (
        occ.MoveTo(0, 0).Rectangle(100, 100).Face() - occ.MoveTo(50, 50).Rectangle(60, 60).Face()
    )
    shape.edges.Max(occ.Y).name = "top"
    shape.edges.Max(occ.X).name = "end"
    shape.edges.Nearest((75, 50, 0)).name = "ledge"
    supports, loads = [Held("Top", "top", "xy")], [Spread("Load", "end", (0, -1000))]
    probes = {"corner": Stress("Corner", "ledge")}
    with pytest.raises(fe.ModelError, match="'Corner' still moved by"):
        elasticity.solve(Model(shape, supports, loads, probes, 10, thickness=1, **STEEL))


@pytest.mark.parametrize("thin_walled", [False, True])
def test_a_part_that_is_free_to_move_is_refused(thin_walled):
    adrift = replace(bar(), supports=bar().supports[1:], thin_walled=thin_walled, orders=(2, 3))
    with pytest.raises(fe.ModelError, match="free to move"):
        elasticity.solve(adrift)


def test_a_misspelt_face_is_refused():
    with pytest.raises(fe.ModelError, match="no boundary named 'edn'"):
        elasticity.solve(replace(bar(), loads=[Spread("Pull", "edn", (1, 0, 0))]))


def test_a_pin_cannot_pull():
    with pytest.raises(fe.ModelError, match="faces away"):
        elasticity.solve(replace(bar(), loads=[Bearing("Pin", "end", (1, 0, 0))]))


def test_reactions_that_miss_the_load_are_refused(monkeypatch):
    reaction = elasticity._reaction

    def one_percent_short(*arguments):
        true = reaction(*arguments)
        return replace(true, force=0.99 * true.force)

    monkeypatch.setattr(elasticity, "_reaction", one_percent_short)
    with pytest.raises(fe.ModelError, match="reactions miss the load by 1.000%"):
        elasticity.solve(bar())


def test_inverted_elements_are_found_and_meshed_away(monkeypatch):
    def shouldered_shaft():
        shape = occ.Cylinder((0, 0, 0), occ.X, r=30, h=20)
        shape += occ.Cylinder((0, 0, 0), occ.X, r=20, h=40)
        shape = shape.MakeFillet([shape.edges.Nearest((20, 20, 0))], 5)
        return shape * occ.Box((0, 0, 0), (50, 50, 50))

    coarse = occ.OCCGeometry(shouldered_shaft()).GenerateMesh(curvaturesafety=0.7, grading=0.9)
    assert meshing.jacobian_ratios(ngsolve.Mesh(coarse), 3).min() < 0

    model = replace(bar(), shape=shouldered_shaft(), orders=(2, 3))
    assert meshing.jacobian_ratios(meshing.valid_mesh(model), 3).min() >= meshing.MIN_JACOBIAN
    monkeypatch.setattr(meshing, "MIN_JACOBIAN", 1.0)  # which no curved element can reach
    monkeypatch.setattr(meshing, "ATTEMPTS", 1)
    with pytest.raises(fe.ModelError, match="inverted"):
        meshing.valid_mesh(model)


def test_a_picture_shows_the_nearest_face():
    solved = elasticity.solve(bar())
    view = View(solved, eye=(0, -1, 0))
    assert np.nanmax(np.abs(view.image(solved.surface.points[..., 1]))) < 1e-6  # the face y = 0
    assert view.shows(view.project(np.array([[50, 0, 5], [50, 20, 5]]))).tolist() == [True, False]
    assert View(mirrored(solved, "x"), eye=(0, -1, 0)).size == pytest.approx(200)
