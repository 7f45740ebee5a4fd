"""What a geometry module says about a part: its shape, supports, loads and what to read off.

Everything is a plain float in mm, N and MPa. `on` is the name given to a face of the shape, or
to an edge in plane stress. Forces are those on the part as modelled: a quarter takes a quarter.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from calclib.base.errors import CalcError

Vector = tuple[float, ...]


class ModelError(CalcError):
    """The model cannot be built, or its solution cannot be trusted."""


def require(holds: bool, otherwise: str) -> None:
    """Refuse dimensions that make no part, with a message for the reader of the page."""
    if not holds:
        raise ModelError(otherwise)


@dataclass(frozen=True)
class Held:
    """No displacement along `axes`, such as "x" for a plane of symmetry or "xyz" for a clamp.

    It may also act on a named edge of a solid.
    """

    label: str
    on: str
    axes: str


@dataclass(frozen=True)
class Cradle:
    """A soft, frictionless bed. Under half a cylinder it reacts with a cosine pressure.

    Unlike a clamp it has no singular rim. The part sinks far into it, so displacements are
    meaningful only as differences.
    """

    label: str
    on: str


@dataclass(frozen=True)
class Bearing:
    """The cosine pressure of a pin, scaled so that its resultant along `force` is `force`."""

    label: str
    on: str
    force: Vector


@dataclass(frozen=True)
class Spread:
    """A force spread evenly over a face."""

    label: str
    on: str
    force: Vector


@dataclass(frozen=True)
class Pressure:
    """A uniform pressure; a negative one pulls."""

    label: str
    on: str
    pressure: float


@dataclass(frozen=True)
class Stress:
    """The greatest stress on a face, or the stress at the point `at` of that face."""

    label: str
    on: str
    kind: Literal["von Mises", "principal", "xx", "yy", "zz"] = "von Mises"
    at: Vector | None = None


@dataclass(frozen=True)
class Deflection:
    """The mean displacement of a face along the unit vector `direction`."""

    label: str
    on: str
    direction: Vector


Support = Held | Cradle
Load = Bearing | Spread | Pressure
Probe = Stress | Deflection


@dataclass(frozen=True)
class Model:
    """A linear elastic part: an `occ` solid, or a face with a `thickness` in plane stress.

    It is meshed once, with elements of up to `mesh_size` (less where a face of the shape has its
    own `maxh`), and refined by solving with each polynomial degree of `orders` in turn.
    """

    shape: Any
    supports: Sequence[Support]
    loads: Sequence[Load]
    probes: dict[str, Probe]
    mesh_size: float
    elastic_modulus: float
    poisson_ratio: float
    thickness: float | None = None
    orders: Sequence[int] = (2, 3, 4)
    thin_walled: bool = False  # then solved directly: iteration suits only compact solids

    @property
    def dimension(self) -> int:
        return 3 if self.thickness is None else 2
