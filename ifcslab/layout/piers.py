"""Supports that lie so close together that the slab punches round all of them at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from shapely import Polygon

from ifcslab.layout.supports import ends, heading
from ifcslab.model.floor import Column, Floor, Wall
from ifcslab.model.units import Metres

LONGEST = 8  # slab thicknesses: anything longer meets the slab as a line
_LONGEST_WALL: Metres = 2.0  # however thick the slab
_APART = 1.5  # slab thicknesses: critical sections further apart than this are shorter alone


@dataclass(frozen=True)
class Pier:
    columns: tuple[Column, ...]
    walls: tuple[Wall, ...]
    footprint: Polygon


def clusters(shapes: Sequence[Polygon], thickness: Metres) -> list[tuple[list[int], Polygon]]:
    """Each group of shapes that is no longer than `LONGEST`, with its hull."""
    if not shapes:
        return []
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", _APART * thickness)
    graph = sparse.csr_array((np.ones(pairs.shape[1]), (pairs[0], pairs[1])))
    count, labels = connected_components(graph, directed=False)
    found = []
    for label in range(count):
        indexes = np.flatnonzero(labels == label).tolist()
        hull = shapely.union_all([shapes[index] for index in indexes]).convex_hull
        sides = np.diff(shapely.get_coordinates(hull.oriented_envelope), axis=0)
        if isinstance(hull, Polygon) and np.hypot(*sides.T).max() <= LONGEST * thickness:
            found.append((indexes, hull))
    return found


def find_piers(floor: Floor) -> list[Pier]:
    """Short walls, and columns with short walls or other columns beside them."""
    count = len(floor.columns)
    shapes = [c.footprint for c in floor.columns] + [wall.footprint for wall in floor.walls]
    return [
        Pier(
            tuple(floor.columns[index] for index in indexes if index < count),
            tuple(floor.walls[index - count] for index in indexes if index >= count),
            hull,
        )
        for indexes, hull in clusters(shapes, floor.thickness)
        if all(floor.walls[i - count].axis.length <= _LONGEST_WALL for i in indexes if i >= count)
        if len(indexes) > 1
        or (indexes[0] >= count and _ends_in_slab(floor, floor.walls[indexes[0] - count]))
    ]


def _ends_in_slab(floor: Floor, wall: Wall) -> bool:
    """One that runs from edge to edge holds the slab as a line, however short it is."""
    beyond = ends(wall) + np.outer([-1, 1], heading(wall)) * floor.thickness
    return bool(shapely.intersects_xy(floor.outline, beyond).any())
