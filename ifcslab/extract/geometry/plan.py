"""Plans without slivers. Nothing here depends on the direction of the axes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.model.shapes import Area, as_area, polygons
from ifcslab.model.units import MM, Floats, Metres

Item = TypeVar("Item")

GRID = 1e-7
# Gaps and slivers narrower than this are slips of the drawing. A movement joint is wider.
HAIRLINE = 12 * MM
# Elements this close in plan touch.
TOUCH = 26 * MM
_STRAIGHT = 1 * MM


def union(shapes: Iterable[BaseGeometry]) -> Area:
    return as_area(shapely.union_all(list(shapes), grid_size=GRID).simplify(10 * GRID))


def common(one: BaseGeometry, other: BaseGeometry) -> Area:
    return as_area(one.intersection(other))


def without(one: BaseGeometry, other: BaseGeometry) -> Area:
    return as_area(one.difference(other))


def offset(shape: BaseGeometry, distance: Metres) -> Area:
    return as_area(shape.buffer(distance, join_style="mitre", mitre_limit=20, cap_style="square"))


def closed(shape: BaseGeometry, gap: Metres) -> Area:
    """With the gaps narrower than `gap` filled."""
    return offset(offset(shape, gap / 2), -gap / 2)


def opened(shape: BaseGeometry, width: Metres) -> Area:
    """Without the parts narrower than `width`."""
    return offset(offset(shape, -width / 2), width / 2)


def straightened(shape: BaseGeometry, tolerance: Metres = _STRAIGHT) -> Area:
    """Without redundant points. Each ring starts at a true corner, whichever way it is turned."""
    parts = []
    for part in polygons(shape):
        shell, *holes = (_from_corner(ring) for ring in (part.exterior, *part.interiors))
        parts += polygons(Polygon(shell, holes).simplify(tolerance))
    return as_area(shapely.make_valid(shapely.MultiPolygon(parts), method="structure"))


def tidy(shape: BaseGeometry) -> Area:
    return straightened(opened(closed(shape, HAIRLINE), HAIRLINE))


def hull(points: Floats) -> BaseGeometry:
    """In plan. It is a line or a point where they enclose nothing."""
    flat = points[..., :2].reshape(-1, 2)
    return shapely.LineString(np.concatenate([flat, flat[:1]])).convex_hull


def edges(shape: BaseGeometry) -> Floats:
    """Every straight piece of the boundary, with the inside on its left: (n, 2, 2)."""
    rings = shapely.get_rings(shapely.orient_polygons(np.array(polygons(shape), dtype=object)))
    points = [shapely.get_coordinates(ring) for ring in rings]
    return np.concatenate([np.empty((0, 2, 2)), *(np.stack([p[:-1], p[1:]], 1) for p in points)])


def direction(shape: BaseGeometry) -> Floats:
    """The unit vector along the longest edge."""
    sides = np.diff(edges(shape), axis=1)[:, 0]
    lengths = np.hypot(*sides.T)
    return np.asarray(sides[lengths.argmax()] / lengths.max())


def near_pairs(shapes: Sequence[BaseGeometry], distance: Metres) -> Iterator[tuple[int, int]]:
    if shapes:
        found = shapely.STRtree(shapes).query(np.array(shapes, dtype=object), "dwithin", distance)
        yield from sorted((int(i), int(j)) for i, j in found.T if i < j)


def clusters(
    items: Sequence[Item],
    shapes: Sequence[BaseGeometry],
    distance: Metres,
    linked: Callable[[Item, Item], bool] = lambda _one, _other: True,
) -> list[list[Item]]:
    """The groups that links between neighbours make, each in the order of `items`."""
    links = [(i, j) for i, j in near_pairs(shapes, distance) if linked(items[i], items[j])]
    return groups(items, links)


def groups(items: Sequence[Item], links: Sequence[tuple[int, int]]) -> list[list[Item]]:
    ends = np.array(links, dtype=int).reshape(-1, 2).T
    graph = coo_array((np.ones(len(links)), (ends[0], ends[1])), shape=(len(items), len(items)))
    found: dict[int, list[Item]] = {}
    for item, label in zip(items, connected_components(graph, directed=False)[1], strict=True):
        found.setdefault(int(label), []).append(item)
    return list(found.values())


def _from_corner(ring: shapely.LinearRing) -> Floats:
    points = shapely.get_coordinates(ring)[:-1]
    farthest = np.linalg.norm(points - points.mean(axis=0), axis=1).argmax()
    return np.roll(points, -int(farthest), axis=0)
