"""Properties of concrete sections. They are mechanics, and hold under any code."""

from dataclasses import dataclass

import numpy as np

from ifcslab.codes.values import V, Values, like
from ifcslab.model.units import Metres


def cracked_inertia(steel: V, width: Values, depth: Values, modular_ratio: float) -> V:
    """Of a rectangle with tension steel only."""
    stiffness = modular_ratio * steel / (width * depth)
    axis = depth * (np.sqrt(stiffness**2 + 2 * stiffness) - stiffness)
    return like(steel, width * axis**3 / 3 + modular_ratio * steel * (depth - axis) ** 2)


def stacked_inertia(*parts: tuple[Metres, Metres, Metres]) -> float:
    """Of rectangles given as (width, bottom, top), about their common centroid."""
    area = sum(width * (top - bottom) for width, bottom, top in parts)
    first = sum(width * (top**2 - bottom**2) / 2 for width, bottom, top in parts)
    second = sum(width * (top**3 - bottom**3) / 3 for width, bottom, top in parts)
    return second - first**2 / area


def torsional_constant(*rectangles: tuple[Metres, Metres]) -> float:
    """C, ACI 318-14 8.10.5.2b."""
    sides = [sorted(rectangle) for rectangle in rectangles if min(rectangle) > 0]
    return sum((1 - 0.63 * x / y) * x**3 * y / 3 for x, y in sides)


def stiffness_ratio(beam_inertia: float, slab_width: Metres, thickness: Metres) -> float:
    """αf, ACI 318-14 8.10.2.7b, for a beam and a slab of one concrete."""
    return beam_inertia / (slab_width * thickness**3 / 12)


@dataclass(frozen=True)
class FlangedBeam:
    """A web with the slab that acts with it."""

    width: Metres
    height: Metres  # overall
    thickness: Metres  # of the slab
    overhang: Metres  # of the flanges on both sides together
    upstand: Metres = 0.0  # of the web above the slab

    @property
    def inertia(self) -> float:
        web = (self.width, self.upstand - self.height, self.upstand)
        return stacked_inertia(web, (self.overhang, -self.thickness, 0.0))

    @property
    def torsional_modulus(self) -> float:
        """Acp² / pcp, with the flanges unless they lessen it (ACI 318-19 9.2.4.4)."""
        web, rim = self.width * self.height, 2 * (self.width + self.height)
        whole = web + self.overhang * self.thickness
        return max(web**2 / rim, whole**2 / (rim + 2 * self.overhang))

    def torsional_constant(self, flanges: int = 1) -> float:
        """The larger of the two ways to cut it into rectangles."""
        wing = (self.overhang / max(flanges, 1), self.thickness)
        stem = self.height - self.upstand - self.thickness
        slab = (self.width + self.overhang, self.thickness)
        return max(
            torsional_constant((self.width, self.height), *[wing] * flanges),
            torsional_constant(slab, (self.width, stem), (self.width, self.upstand)),
        )
