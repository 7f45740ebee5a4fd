"""The wall of a rope drum."""

from calclib.formulas import Force, Length, Ratio, SectionModulus, Stress, formula, require

WALL = "Thin-walled drum, as in Michal (2018)"


@formula(source=WALL)
def wall_modulus(D: Length, s: Length, c: Ratio) -> SectionModulus:
    """Section modulus of a thin tube, by the handbooks' rounding of pi / 4.

    D: outside diameter, or that at the groove root
    s: wall thickness
    c: 0.8 in bending, 1.6 in torsion
    """
    require(s > 0, "the drum's wall must have a thickness")
    require(2 * s < D, "the drum's wall must be thinner than its radius")
    return c * (D - s) ** 2 * s


@formula(source=WALL)
def hoop_stress(F: Force, s: Length, t: Length) -> Stress:
    """Compression of the wall under one layer of rope, as a magnitude.

    F: rope force
    s: wall thickness
    t: pitch of the turns
    """
    require(s > 0, "the drum's wall must have a thickness")
    return F / (s * t)
