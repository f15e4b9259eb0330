"""Lower bounds on the nominal strength of a steel I-beam, by AISC 360-16."""

import math
from dataclasses import dataclass

from ifcslab.model.units import KSI, Metres, NewtonMetres, Newtons, Pascals

TITLE = "AISC 360-16"
MODULUS = 29_000 * KSI
SHEAR_MODULUS = 11_200 * KSI


@dataclass(frozen=True)
class IShape:
    depth: Metres
    width: Metres
    flange: Metres
    web: Metres

    @property
    def clear(self) -> Metres:
        return self.depth - 2 * self.flange

    @property
    def modulus(self) -> float:
        """Sx."""
        hollow = (self.width - self.web) * self.clear**3
        return (self.width * self.depth**3 - hollow) / (6 * self.depth)


def is_slender(shape: IShape, fy: Pascals) -> bool:
    """A slender flange, or a web that is not compact: Table B4.1b."""
    limit = math.sqrt(MODULUS / fy)
    return shape.width / (2 * shape.flange) > limit or shape.clear / shape.web > 3.76 * limit


def braced_moment(shape: IShape, fy: Pascals) -> NewtonMetres:
    """First yield (F2.1), or the least that F3.2 leaves to a flange that is not compact."""
    compact = shape.width / (2 * shape.flange) <= 0.38 * math.sqrt(MODULUS / fy)
    return fy * shape.modulus * (1.0 if compact else 0.7)


def unbraced_moment(shape: IShape, fy: Pascals, length: Metres, gradient: float) -> NewtonMetres:
    """Elastic lateral-torsional buckling, up to where it ends: F2.2. `gradient` is Cb."""
    lateral = shape.flange * shape.width**3 / 6
    torsion = (2 * shape.width * shape.flange**3 + shape.clear * shape.web**3) / 3
    warping = lateral * (shape.depth - shape.flange) ** 2 / 4
    twisting = SHEAR_MODULUS * torsion + (math.pi / length) ** 2 * MODULUS * warping
    buckling = gradient * math.pi / length * math.sqrt(MODULUS * lateral * twisting)
    return min(0.7 * fy * shape.modulus, buckling)


def shear(shape: IShape, fy: Pascals) -> Newtons:
    """Of a web without stiffeners, G2.1."""
    stocky = 1.10 * math.sqrt(5.34 * MODULUS / fy) * shape.web / shape.clear
    return 0.6 * fy * shape.depth * shape.web * min(1.0, stocky)
