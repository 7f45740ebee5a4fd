"""Hauling a load up a slope."""

from calclib.formulas import Angle, Ratio, formula, require
from calclib.maths import cos, deg, sin


@formula(source="Equilibrium on an incline")
def pull_ratio(alpha: Angle, f: Ratio) -> Ratio:
    """Steady uphill pull along the slope, over the weight of the load.

    alpha: angle of the slope
    f: coefficient of friction or of rolling resistance
    """
    require(alpha >= 0, "the slope must not be negative")
    require(alpha <= 90 * deg, "the slope must be at most 90°")
    return sin(alpha) + f * cos(alpha)
