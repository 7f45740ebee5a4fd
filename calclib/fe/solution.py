"""What is kept of a solved model. It is plain data, so a page can use it without NGSolve."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calclib.fe.model import Probe

Array = NDArray[np.float64]

MAX_CHANGE = 0.03  # of any reported value, on the last refinement
MAX_IMBALANCE = 1e-5  # of loads plus reactions, as a share of the loads


@dataclass(frozen=True)
class Refinement:
    """The value of each probe with elements of one polynomial degree."""

    order: int
    unknowns: int
    values: dict[str, float]


def change(refinements: list[Refinement], key: str) -> float:
    """How far a value moved on the last refinement, as a share of itself."""
    before, last = (refinement.values[key] for refinement in refinements[-2:])
    return abs(last - before) / abs(last)


@dataclass(frozen=True)
class Action:
    """A load or a support: its resultant on the part, and how it is distributed."""

    label: str
    force: Array
    points: Array
    tractions: Array | None  # at `points`; a rigid support has none


@dataclass(frozen=True)
class Surface:
    """The outside of the part, for drawing. Points have three coordinates, also in a plane."""

    points: Array  # element, point of its lattice, coordinate
    normals: Array  # element, coordinate
    stress: Array  # element, point: von Mises
    edges: Array  # segment, point, coordinate: the edges of the shape


@dataclass(frozen=True)
class Solution:
    """A model that has passed every test of `elasticity.solve`. Index it by a probe's key."""

    dimension: int
    elements: int
    least_jacobian: float  # of any curved element, over that of its straight counterpart
    probes: dict[str, Probe]
    refinements: list[Refinement]
    places: dict[str, Array]  # where each stress was read
    loads: list[Action]
    supports: list[Action]
    surface: Surface

    def __getitem__(self, key: str) -> float:
        return self.refinements[-1].values[key]

    def change(self, key: str) -> float:
        return change(self.refinements, key)

    @property
    def imbalance(self) -> float:
        """What is left of loads plus reactions, as a share of the loads."""
        left_over = np.sum([action.force for action in self.loads + self.supports], axis=0)
        return float(np.linalg.norm(left_over) / sum(np.linalg.norm(a.force) for a in self.loads))
