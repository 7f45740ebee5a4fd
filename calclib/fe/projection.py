"""A part as seen from one direction: which point of its surface shows in each pixel.

Matplotlib has no depth buffer. Sorting triangles instead lets large ones cover small ones.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from calclib.fe.lattice import lattice
from calclib.fe.model import Vector
from calclib.fe.solution import Array, Solution, Surface

PIXELS = 900  # along the longer side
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

        # A curved element may face the eye in part, though its mean normal does not.
        facing = self.project(solution.surface.normals)[:, 2] > -0.5
        first = len(_INDEX) * np.flatnonzero(facing)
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
        return inside & ~(depth > points[..., 2] + 3 * self.pixel)

    def _in_pixels(self, points: Array) -> Array:
        return np.asarray((points[..., :2] - self.low) / self.pixel)

    def _nearest(self, points: Array, triangles: Any) -> tuple[Any, Any, Array]:
        """Each covered pixel, the corners of its foremost triangle, and their weights there."""
        corners = np.insert(self._in_pixels(points), 2, 1, axis=1)[triangles]
        has_area = np.abs(np.linalg.det(corners)) > 1e-6
        triangles, corners = triangles[has_area], corners[has_area]
        # The weights of a triangle's corners at a pixel are column * a + row * b + c.
        a, b, c = np.linalg.inv(corners).transpose(1, 0, 2)

        heights = corners[..., 1]
        owner, row = _whole_numbers(heights.min(axis=1), heights.max(axis=1), self.shape[0])
        slope, offset = a[owner], b[owner] * row[:, None] + c[owner]
        with np.errstate(divide="ignore", invalid="ignore"):
            zero = -offset / slope  # a row is covered between the columns where a weight is zero
        left = np.where(slope > 1e-9, zero, -np.inf).max(axis=1)
        right = np.where(slope < -1e-9, zero, np.inf).min(axis=1)
        span, column = _whole_numbers(left, right, self.shape[1])

        weights = slope[span] * column[:, None] + offset[span]
        depth = np.einsum("ni,ni->n", points[triangles, 2][owner[span]], weights)
        front_first = np.argsort(-depth)
        pixels = (row[span] * self.shape[1] + column)[front_first]
        pixels, first = np.unique(pixels, return_index=True)
        foremost = front_first[first]
        return pixels, triangles[owner[span[foremost]]], weights[foremost]


def _whole_numbers(low: Array, high: Array, size: int) -> tuple[Any, Any]:
    """All whole numbers below `size` in each of the intervals: which interval, and the number."""
    start = np.ceil(np.clip(low - 1e-6, 0, size)).astype(int)
    counts = np.maximum(np.floor(np.clip(high + 1e-6, -1, size - 1)).astype(int) + 1 - start, 0)
    interval = np.repeat(np.arange(len(counts)), counts)
    return interval, np.arange(counts.sum()) + (start + counts - counts.cumsum())[interval]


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
