"""A part as seen from one direction: which point of its surface shows in each pixel.

Matplotlib has no depth buffer. Sorting triangles instead lets large ones cover small ones.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from calclib.fe.lattice import lattice
from calclib.fe.model import Vector
from calclib.fe.solution import Array, Solution, Surface

PIXELS = 1100  # along the longer side
_INDEX = {point: index for index, point in enumerate(lattice(2))}
_TRIANGLES = [  # the lattice of one element, as small triangles
    [_INDEX[corner] for corner in corners]
    for i, j in _INDEX
    for corners in (((i, j), (i + 1, j), (i, j + 1)), ((i + 1, j), (i + 1, j + 1), (i, j + 1)))
    if all(corner in _INDEX for corner in corners)
]


class View:
    """A parallel projection from the direction `eye`, with z upward. A plane part lies flat.

    It takes in the whole part, or what is within `reach` of `centre` in the picture.
    """

    def __init__(
        self, solution: Solution, eye: Vector, centre: Array | None = None, reach: float = 0
    ) -> None:
        self.axes = np.eye(3) if solution.dimension == 2 else _axes(np.array(eye, float))
        points = self.project(solution.surface.points)
        low, high = points.min(axis=(0, 1))[:2], points.max(axis=(0, 1))[:2]
        if centre is not None:
            middle = self.project(centre)[:2]
            low, high = np.maximum(low, middle - reach), np.minimum(high, middle + reach)
        self.low, self.high, self.size = low, high, float((high - low).max())
        self.pixel = self.size / PIXELS
        self.shape = tuple(np.ceil((high - low) / self.pixel).astype(int)[::-1] + 1)

        first = len(_INDEX) * np.arange(len(points))
        triangles = (first[:, None, None] + _TRIANGLES).reshape(-1, 3)
        self._pixels, self._corners, self._weights = self._nearest(points.reshape(-1, 3), triangles)
        self.depth = self.image(points[..., 2])

    def project(self, points: Array) -> Array:
        """To the right, upward, and toward the eye."""
        return points @ self.axes.T[: points.shape[-1]]

    def image(self, values: Array) -> Array:
        """Values on the lattices of the surface, as seen; NaN beside the part."""
        image = np.full(self.shape, np.nan)
        image.flat[self._pixels] = (values.ravel()[self._corners] * self._weights).sum(axis=1)
        return image

    def shows(self, points: Array) -> Any:
        """Whether each projected point is in the picture, with nothing in front of it."""
        column, row = np.moveaxis(np.rint(self._in_pixels(points)).astype(int), -1, 0)
        inside = (row >= 0) & (row < self.shape[0]) & (column >= 0) & (column < self.shape[1])
        depth = self.depth[row * inside, column * inside]
        return inside & ~(depth > points[..., 2] + 5 * self.pixel)

    def _in_pixels(self, points: Array) -> Array:
        return np.asarray((points[..., :2] - self.low) / self.pixel)

    def _nearest(self, points: Array, triangles: Any) -> tuple[Any, Any, Array]:
        """Each covered pixel, the corners of its foremost triangle, and their weights there."""
        corners = self._in_pixels(points)[triangles]
        start = np.maximum(np.ceil(corners.min(axis=1)), 0).astype(int)
        stop = np.minimum(np.floor(corners.max(axis=1)) + 1, self.shape[::-1]).astype(int)
        sides = (corners[:, 1:] - corners[:, :1]).transpose(0, 2, 1)
        edge_on = np.abs(np.linalg.det(sides)) < 1e-9
        sides[edge_on] = np.eye(2)
        box = np.maximum(stop - start, 0) * ~edge_on[:, None]

        # Every pixel of every triangle's bounding box, in one long list.
        counts = box.prod(axis=1)
        owner = np.repeat(np.arange(len(triangles)), counts)
        serial = np.arange(counts.sum()) - (counts.cumsum() - counts)[owner]
        pixels = start[owner] + np.stack(np.divmod(serial, box[owner, 0])[::-1], axis=1)
        along = np.einsum("nij,nj->ni", np.linalg.inv(sides)[owner], pixels - corners[owner, 0])
        weights = np.column_stack([1 - along.sum(axis=1), along])
        covered = weights.min(axis=1) > -1e-9
        seen, weights, pixels = triangles[owner[covered]], weights[covered], pixels[covered]

        front_first = np.argsort(-(points[seen, 2] * weights).sum(axis=1))
        numbers = pixels[:, 1] * self.shape[1] + pixels[:, 0]
        numbers, first = np.unique(numbers[front_first], return_index=True)
        return numbers, seen[front_first[first]], weights[front_first[first]]


def mirrored(solution: Solution, axes: str) -> Solution:
    """With its surface completed by reflection, as in the plane x = 0 for "x"."""
    surface = solution.surface
    for axis in axes:
        flip = np.where([name == axis for name in "xyz"], -1, 1)
        surface = Surface(
            points=np.concatenate([surface.points, surface.points * flip]),
            normals=np.concatenate([surface.normals, surface.normals * flip]),
            stress=np.concatenate([surface.stress, surface.stress]),
            edges=np.concatenate([surface.edges, surface.edges * flip]),
        )
    return replace(solution, surface=surface)


def _axes(eye: Array) -> Array:
    right = np.cross((0, 0, 1), eye)
    axes = np.array([right, np.cross(eye, right), eye])
    return np.asarray(axes / np.linalg.norm(axes, axis=1, keepdims=True))
