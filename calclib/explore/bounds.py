"""What can be told of a whole grid from the ends of its axes, so that no block need test it."""

import math
from collections.abc import Mapping
from copy import copy
from itertools import product

import numpy as np

from calclib.core.expressions import compare
from calclib.core.program import Program

Bounds = tuple[float, float]

# Each only rises or only falls with each argument, so its extremes lie at the corners.
_MONOTONIC = (np.add, np.subtract, np.multiply, np.negative, np.minimum, np.maximum, np.sqrt)
# These do so if the argument at that place is positive.
_IF_POSITIVE = {np.divide: 1, np.power: 0, np.abs: 0}
_ROUNDING = 1e-12  # a power of an array can differ from that of one number in the last bits


def bounds_of(program: Program, ends: Mapping[int, Bounds]) -> dict[int, Bounds]:
    """Finite bounds of each slot for which there are sure ones, from those of the variables."""
    found = {slot: (x, x) for slot, x in enumerate(program.constants) if isinstance(x, float)}
    found = {slot: pair for slot, pair in (found | dict(ends)).items() if _is_finite(pair)}
    with np.errstate(all="ignore"):
        for result, function, arguments in program.calls:
            if not all(slot in found for slot in arguments):
                continue
            pairs = [found[slot] for slot in arguments]
            if function in _IF_POSITIVE:
                if pairs[_IF_POSITIVE[function]][0] <= 0:
                    continue
            elif function not in _MONOTONIC:
                continue
            corners = function(*zip(*product(*pairs), strict=True))
            low, high = float(corners.min()), float(corners.max())
            pair = low - _ROUNDING * abs(low), high + _ROUNDING * abs(high)
            if _is_finite(pair):
                found[result] = pair
    return found


def without_sure_tests(program: Program, bounds: Mapping[int, Bounds]) -> Program:
    """The program less the guards and checks that are met everywhere within these bounds."""
    sure = {met for met, f, slots in program.calls if f is np.isfinite and slots[0] in bounds}
    for met, sides in [*program.guards, *program.tests.values()]:
        if sides and all(side in bounds for side in sides):
            lesser, greater = (bounds[side] for side in sides)
            if compare(lesser[1], "<", greater[0]):
                sure.add(met)
    shorter = copy(program)
    shorter.calls = [call for call in program.calls if call[0] not in sure]
    shorter.constants = [np.True_ if i in sure else x for i, x in enumerate(program.constants)]
    shorter.guards = {test: fault for test, fault in program.guards.items() if test.met not in sure}
    return shorter


def _is_finite(pair: Bounds) -> bool:
    return math.isfinite(pair[0]) and math.isfinite(pair[1])
