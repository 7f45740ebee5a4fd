"""Questions that take several solutions to answer."""

import math
from collections.abc import Callable, Sequence


def least_passing(
    stress_at: Callable[[float], float], sizes: Sequence[float], limit: float, step: float
) -> float | None:
    """The least multiple of `step`, or else of `sizes`, whose stress keeps within `limit`.

    It is sought between the first of the rising `sizes` that passes and the one before, and is
    always a size that has been solved. None if none of `sizes` passes.
    """
    first = next((i for i, size in enumerate(sizes) if stress_at(size) <= limit), None)
    if first is None:
        return None
    if first == 0:
        return sizes[0]
    small, large = sizes[first - 1], sizes[first]
    # A notch stress is close to a power of the size, so this guess is seldom a step out.
    share = math.log(stress_at(small) / limit) / math.log(stress_at(small) / stress_at(large))
    steps = math.ceil(small * (large / small) ** share / step)
    while steps * step < large and stress_at(steps * step) > limit:
        steps += 1
    while (steps - 1) * step > small and stress_at((steps - 1) * step) <= limit:
        steps -= 1
    return min(steps * step, large)
