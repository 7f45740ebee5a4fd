"""Have Netgen mesh a shape, and refuse a mesh whose curved elements turn inside out."""

from typing import Any

import ngsolve as ng
import numpy as np
from netgen.meshing import MeshingParameters
from netgen.occ import OCCGeometry

from calclib.fe.model import Model, ModelError, require
from calclib.fe.sampling import sample
from calclib.fe.solution import Array

MIN_JACOBIAN = 0.1  # a nearly flat element spoils the stress as an inverted one does
ATTEMPTS = 10


def valid_mesh(model: Model) -> Any:
    """A mesh whose elements are valid at every order that the model asks for."""
    sizes = MeshingParameters(maxh=model.mesh_size, curvaturesafety=1.5, grading=0.6, optsteps3d=5)
    for attempt in range(ATTEMPTS):
        mesh = ng.Mesh(OCCGeometry(model.shape, dim=model.dimension).GenerateMesh(sizes))
        require(mesh.ne > 0, "Netgen could not mesh the shape")
        ratios = np.min([jacobian_ratios(mesh, order) for order in model.orders], axis=0)
        if ratios.min() >= MIN_JACOBIAN:
            return mesh
        # Netgen does not notice such elements, so ask for ever smaller ones in their place.
        corners = sample(ng.CF((ng.x, ng.y, ng.z)), mesh.Materials(".*"), divisions=1)
        for element in corners[ratios < MIN_JACOBIAN]:
            radius = np.linalg.norm(element - element.mean(axis=0), axis=1).mean()
            for corner in element:
                sizes.RestrictH(*corner, h=0.9**attempt * radius)
    raise ModelError("no mesh without inverted elements was found for this shape")


def jacobian_ratios(mesh: Any, order: int) -> Array:
    """Curve the mesh to `order`, and give each element's least Jacobian over that of the straight
    element. It is negative where the element is inverted.
    """
    jacobian = ng.Det(ng.specialcf.JacobianMatrix(mesh.dim))
    mesh.Curve(1)
    straight = sample(jacobian, mesh.Materials(".*"), divisions=1)[:, :1]
    mesh.Curve(order)
    curved = sample(jacobian, mesh.Materials(".*"), divisions=6)
    return np.asarray((curved / straight).min(axis=(1, 2)))
