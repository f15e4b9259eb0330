"""Rules for slabs with plastic void formers, from their makers' approvals, not from a code."""

import math

from ifcslab.codes.values import V, Values, like
from ifcslab.model.units import Metres, Newtons, Pascals

# Up to this μms the compression zone clears the voids, and the section bends as a solid one.
LARGEST_MOMENT_RATIO = 0.2


def moment_ratio(moment: V, void_height: Metres, strength: Pascals, thickness: Values) -> V:
    """μms, for a factored moment per unit width."""
    return like(moment, 1.96 * moment * void_height / (strength * thickness**3))


def solid_perimeter(shear: Newtons, stress: Pascals, depth: Metres, factor: float) -> Metres:
    """u: the perimeter on which the voided slab, with `factor` of the solid's `stress`, holds."""
    return shear / (factor * stress * depth)


def solid_distance(perimeter: Metres, column_perimeter: Metres) -> Metres:
    """a: from the column's face to that perimeter, whose corners are rounded."""
    return max(0.0, (perimeter - column_perimeter) / (2 * math.pi))
