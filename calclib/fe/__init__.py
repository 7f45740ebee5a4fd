"""Linear elastic finite-element models, meshed by Netgen and solved by NGSolve.

A chapter describes a part with `occ` and `model`, solves it with `solve`, and shows it with
`page`. Importing any of those leaves NGSolve alone: it runs in a process of its own (`worker`).
"""

from calclib.fe.model import ModelError
from calclib.fe.solution import Solution
from calclib.fe.solving import Unavailable, solve
from calclib.fe.studies import least_passing

__all__ = ["ModelError", "Solution", "Unavailable", "least_passing", "solve"]
