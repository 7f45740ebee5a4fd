"""Read NGSolve's fields into arrays."""

from typing import Any

import ngsolve as ng
import numpy as np

from calclib.fe.lattice import DIVISIONS, lattice
from calclib.fe.model import Stress, require
from calclib.fe.solution import Array, Surface


def boundary(mesh: Any, name: str) -> Any:
    """The faces, or else the edges, of that name. NGSolve would accept a misspelt one."""
    region = mesh.Boundaries(name)
    if region.Mask().NumSet() == 0 and mesh.dim == 3:
        region = mesh.BBoundaries(name)
    require(region.Mask().NumSet() > 0, f"the shape has no boundary named {name!r}")
    return region


def position(mesh: Any) -> Any:
    return ng.CF((ng.x, ng.y, ng.z)[: mesh.dim])


def outward_normal(mesh: Any) -> Any:
    # Asked of the element behind the boundary: an edge's own normal may point into the part.
    return ng.BoundaryFromVolumeCF(ng.specialcf.normal(mesh.dim))


def sample(field: Any, region: Any, divisions: int = DIVISIONS) -> Array:
    """A field on the lattice of each element of a region: element, point, component."""
    mesh = region.mesh
    dimension = mesh.dim - int(region.VB())
    points = [tuple(step / divisions for step in point) for point in lattice(dimension, divisions)]
    places = mesh.MapToAllElements(ng.IntegrationRule(points, [0] * len(points)), region)
    return np.asarray(field(places)).reshape(-1, len(points), field.dim)


def sample_stress(stress: Any, region: Any, order: int, divisions: int = DIVISIONS) -> Array:
    """Stress tensors on the lattice of a region, averaged where its elements meet.

    Only the elements of the region take part. An average through the volume would mix the coarse
    elements below a notch into its peak, and lower it.
    """
    mesh = region.mesh
    if region.VB() == ng.BND:
        stress = ng.BoundaryFromVolumeCF(stress)
    averaged = ng.GridFunction(ng.H1(mesh, order=order - 1, dim=stress.dim))
    averaged.Set(stress.Reshape((stress.dim,)), definedon=region)
    values = sample(averaged, region, divisions)
    return values.reshape(*values.shape[:2], mesh.dim, mesh.dim)


def von_mises(stress: Array) -> Array:
    """Of 3 x 3 stresses, or of 2 x 2 ones in plane stress."""
    trace = np.trace(stress, axis1=-2, axis2=-1)
    return np.asarray(np.sqrt(1.5 * (stress**2).sum(axis=(-2, -1)) - 0.5 * trace**2))


def read_stress(probe: Stress, stress: Any, mesh: Any, order: int) -> tuple[float, Array]:
    """The value of a probe and the point where it was found."""
    region = boundary(mesh, probe.on)
    divisions = 2 * DIVISIONS  # finer than for drawing, so as not to step over a peak
    tensors = sample_stress(stress, region, order, divisions).reshape(-1, mesh.dim, mesh.dim)
    if probe.kind == "von Mises":
        values = von_mises(tensors)
    elif probe.kind == "principal":
        values = np.asarray(np.linalg.eigvalsh(tensors)[:, -1], float)
    else:
        axis = "xyz".index(probe.kind[0])
        values = tensors[:, axis, axis]

    points = sample(position(mesh), region, divisions).reshape(-1, mesh.dim)
    if probe.at is None:
        return float(values.max()), points[values.argmax()]
    distances = np.linalg.norm(points - probe.at, axis=1)
    require(distances.min() < 1e-6 * np.ptp(points), f"{probe.at} is no corner of {probe.on!r}")
    return float(values[distances.argmin()]), points[distances.argmin()]


def read_surface(stress: Any, mesh: Any, order: int) -> Surface:
    xyz = ng.CF((ng.x, ng.y, ng.z))
    if mesh.dim == 2:
        faces, edges, normal = mesh.Materials(".*"), mesh.Boundaries(".*"), ng.CF((0, 0, 1))
    else:
        # A shape glued from several solids also has faces inside it.
        outside = [0 in (face.domin, face.domout) for face in mesh.ngmesh.FaceDescriptors()]
        faces = ng.Region(mesh, ng.BND, ng.BitArray(outside))
        edges, normal = mesh.BBoundaries(".*"), outward_normal(mesh)
    return Surface(
        points=sample(xyz, faces),
        normals=sample(normal, faces).mean(axis=1),
        stress=von_mises(sample_stress(stress, faces, order)),
        edges=sample(xyz, edges),
    )
