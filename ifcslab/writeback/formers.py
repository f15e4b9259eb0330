"""A shape for a void former, of its width, height and volume. It is not the maker's own.

It is made of prisms because IfcOpenShell gives a revolved ball ten times as many triangles.
"""

import math

import shapely
from shapely import Polygon

from ifcslab.model.criteria import Former
from ifcslab.model.shapes import polygons
from ifcslab.writeback.solids import Prism

_OCTAGON = 2 * (math.sqrt(2) - 1)  # its area, over that of the square round it
_ROUNDEST_BOX = 0.85  # of the octagonal prism round it: a fuller former is a box


def former_shape(former: Former) -> tuple[Prism, ...]:
    """About its centre: a box with its corners cut, or three octagonal tiers for a ball."""
    width, height = former.width, former.height
    share = former.volume / (width**2 * height)
    fullness = share / _OCTAGON
    if fullness > _ROUNDEST_BOX:
        return (Prism(_cut_square(width, share), -height / 2, height),)
    waist = fullness**2 * height
    cap = _cut_square(width * math.sqrt(fullness / (1 + fullness)), _OCTAGON)
    return (
        Prism(cap, -height / 2, (height - waist) / 2),
        Prism(_cut_square(width, _OCTAGON), -waist / 2, waist),
        Prism(cap, waist / 2, (height - waist) / 2),
    )


def _cut_square(side: float, share: float) -> Polygon:
    """With this share of its area left."""
    cut = side * math.sqrt(max(1 - share, 0.0) / 2)
    diamond = shapely.Point(0, 0).buffer(side - cut, quad_segs=1)
    square = shapely.box(-side / 2, -side / 2, side / 2, side / 2)
    return polygons(square.intersection(diamond).simplify(1e-5))[0]
