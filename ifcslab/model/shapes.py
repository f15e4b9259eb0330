"""Small Shapely operations that several stages need."""

from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.model.units import Floats, Metres

Area: TypeAlias = Polygon | MultiPolygon


def polygons(shape: BaseGeometry) -> list[Polygon]:
    """The polygons in a shape, without the points and lines that an overlay leaves behind."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def lines(shape: BaseGeometry) -> list[LineString]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, LineString) and not part.is_empty]


def as_area(shape: BaseGeometry) -> Area:
    parts = polygons(shape)
    return parts[0] if len(parts) == 1 else MultiPolygon(parts)


def filled(shape: BaseGeometry) -> Area:
    """The shape without its holes."""
    return as_area(shapely.union_all([Polygon(part.exterior) for part in polygons(shape)]))


def grown(shape: BaseGeometry, distance: Metres) -> Area:
    """Offset outwards, or inwards if negative, keeping corners and line ends square."""
    return as_area(shape.buffer(distance, join_style="mitre", cap_style="square"))


def length_within(lines: NDArray[np.object_], shape: BaseGeometry) -> Floats:
    shapely.prepare(shape)
    lengths = np.where(shapely.covers(shape, lines), shapely.length(lines), 0.0)
    part = (lengths == 0) & shapely.intersects(shape, lines)
    lengths[part] = shapely.length(shapely.intersection(lines[part], shape))
    return lengths


def second_moments(section: Polygon) -> tuple[float, float, float]:
    """(∫x², ∫y², ∫xy) over the section, about its centroid, by Green's theorem."""
    section = shapely.orient_polygons(section)
    xx = yy = xy = 0.0
    for ring in (section.exterior, *section.interiors):
        points = np.asarray(ring.coords)[:, :2] - section.centroid.coords[0]
        (x0, y0), (x1, y1) = points[:-1].T, points[1:].T
        cross = x0 * y1 - x1 * y0
        xx += float(cross @ (x0 * x0 + x0 * x1 + x1 * x1)) / 12
        yy += float(cross @ (y0 * y0 + y0 * y1 + y1 * y1)) / 12
        xy += float(cross @ (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1)) / 24
    return xx, yy, xy
