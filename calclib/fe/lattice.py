"""Evenly spaced points in an element, corners included: peaks lie on its rim, not inside."""

from itertools import product

DIVISIONS = 4


def lattice(dimension: int, divisions: int = DIVISIONS) -> list[tuple[int, ...]]:
    """The whole-number points of a segment, triangle or tetrahedron with sides of `divisions`."""
    steps = product(range(divisions + 1), repeat=dimension)
    return [point for point in steps if sum(point) <= divisions]
