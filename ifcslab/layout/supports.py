"""The plan of a floor's supports, as the layout and the analysis both see it."""

import math

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.model.floor import Beam, Column, Floor, Wall
from ifcslab.model.units import Floats, Metres

SQUARE = math.radians(15)  # a member this close to an axis counts as running along it


def members(floor: Floor) -> list[Wall | Beam]:
    return [*floor.walls, *floor.beams]


def breadth(member: Wall | Beam) -> Metres:
    return member.thickness if isinstance(member, Wall) else member.width


def ends(member: Wall | Beam) -> Floats:
    return shapely.get_coordinates(member.axis)[[0, -1]]


def heading(member: Wall | Beam) -> Floats:
    start, end = ends(member)
    unit: Floats = (end - start) / math.dist(start, end)
    return unit


def is_skew(direction: Floats) -> bool:
    return bool(np.abs(direction).min() > math.sin(SQUARE))


def design_box(column: Column) -> Polygon:
    """The rectangle of the same area on the floor's axes (ACI 318-14 8.10.1.3)."""
    left, low, right, high = column.footprint.bounds
    scale = math.sqrt(column.footprint.area / ((right - left) * (high - low))) / 2
    half_x, half_y = scale * (right - left), scale * (high - low)
    if column.round:
        half_x = half_y = math.sqrt(column.footprint.area) / 2
    x, y = column.centre
    left, low, right, high = (round(v, 5) for v in (x - half_x, y - half_y, x + half_x, y + half_y))
    return shapely.box(left, low, right, high)


def footprints(floor: Floor, *, beams: bool = True) -> list[BaseGeometry]:
    held = members(floor) if beams else floor.walls
    return [*(c.footprint for c in floor.columns), *(member.footprint for member in held)]


def sample(shape: BaseGeometry, count: int) -> Floats:
    """About so many points evenly over a shape, symmetrically about the middle of its extent."""
    left, low, right, high = shape.bounds
    step = math.sqrt(max(shape.area, 0.01 * (right - left) * (high - low)) / count)
    xs, ys = (
        np.linspace(a, b, 2 * math.ceil((b - a) / step) + 1)[1::2]
        for a, b in ((left, right), (low, high))
    )
    points = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
    inside = points[shapely.intersects_xy(shape, points)]
    return inside if len(inside) else shapely.get_coordinates(shape.point_on_surface())


def distances(points: Floats, shapes: list[BaseGeometry]) -> Floats:
    """From each point to the nearest of the shapes."""
    tree = shapely.STRtree(shapes)
    _, found = tree.query_nearest(shapely.points(points), return_distance=True, all_matches=False)
    return np.asarray(found, dtype=float)


def typical_span(floor: Floor) -> Metres:
    """Nine tenths of a regular floor lie within about half a span of a support."""
    shapes = footprints(floor)
    if not shapes:
        return math.sqrt(floor.outline.area)
    reach = np.quantile(distances(sample(floor.outline, 1500), shapes), 0.9)
    return round(max(2.0 * float(reach), 1.5), 1)
