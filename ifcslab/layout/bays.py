"""Divide the floor into bays, and say how each is held."""

import math
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.layout.beams import relative_stiffness
from ifcslab.layout.framing import WAYS
from ifcslab.layout.supports import breadth, design_box, distances, footprints, members
from ifcslab.layout.tiles import GRID, absorb, breadth_of, place_names
from ifcslab.model.floor import Floor, Wall
from ifcslab.model.layout import Bay, Direction, Side
from ifcslab.model.shapes import Area, as_area, grown, polygons
from ifcslab.model.units import Floats, Metres

SLIVER = 0.06  # of the typical span
NARROWEST: Metres = 0.3
OVERRUN = 0.5  # lines are drawn this far past their ends, so that near misses close a bay
MOSTLY = 0.75  # of a side's length
STIFF = 2.0  # αf from which a beam holds a slab as a wall does (ACI 318-19 Table 8.3.1.2)


def find_bays(
    floor: Floor, links: list[LineString], overhangs: list[LineString], span: Metres
) -> tuple[Bay, ...]:
    held = [*(member.axis for member in members(floor)), *_true_links(floor, links, span)]
    edges = [floor.outline.boundary, *map(_overrun, held), *(_overrun(o, 0.01) for o in overhangs)]
    noded = shapely.get_parts(shapely.union_all(edges, grid_size=GRID))
    cells = [
        c
        for c in polygons(shapely.polygonize(noded.tolist()))
        if floor.outline.covers(c.point_on_surface())
    ]
    # A column holds its own corner of a bay, whatever lines reach it.
    holds = shapely.STRtree([*held, *(shapely.Point(column.centre) for column in floor.columns)])

    def is_minor(_: int, cell: Area) -> bool:
        small = breadth_of(cell) < max(SLIVER * span, NARROWEST) or cell.area < (span / 5) ** 2
        return small or _panel(cell, holds).area < 0.3 * cell.area

    tiles = absorb(cells, is_minor)
    names = place_names(["bay"] * len(tiles), list(tiles.values()), floor.frame)
    bays = [
        _bay(floor, name, tile, _panel(cells[index], holds), holds, span)
        for name, (index, tile) in zip(names, tiles.items(), strict=True)
    ]
    return tuple(sorted(bays, key=lambda bay: np.round(bay.outline.bounds[1::-1], 2).tolist()))


def _true_links(floor: Floor, links: list[LineString], span: Metres) -> list[LineString]:
    """Without those over a wide opening, beside a wall, or crossing where a column is missing."""
    slab = grown(floor.outline, 0.1 * span)
    kept = [link for link in links if link.length > 1e-3 and slab.covers(link)]
    kept = [link for link in kept if not _beside_wall(floor, link)]
    if not kept:
        return []
    first, second = shapely.STRtree(kept).query(kept, "crosses")
    shapes = np.array(kept, dtype=object)
    meetings = shapely.get_coordinates(
        shapely.centroid(shapely.intersection(shapes[first], shapes[second]))
    )
    afloat = set(first[distances(meetings, footprints(floor)) > 0.2 * span].tolist())
    return [link for index, link in enumerate(kept) if index not in afloat]


def _beside_wall(floor: Floor, link: LineString) -> bool:
    """Then it is the wall that holds the bay's edge, and not the slab between the two columns."""
    points = shapely.line_interpolate_point(link, [0.3, 0.5, 0.7], normalized=True)
    return any(
        (shapely.distance(wall.axis, points) < link.length / 6).all() for wall in floor.walls
    )


def _overrun(line: LineString, length: Metres = OVERRUN) -> LineString:
    start, end = shapely.get_coordinates(line)[[0, -1]]
    past = (end - start) * length / line.length
    return LineString([start - past, end + past])


def _panel(cell: Area, holds: shapely.STRtree) -> Area:
    """The part of a cell that lies between the supports round it."""
    near = holds.geometries[holds.query(cell, "dwithin", OVERRUN / 2)]
    touching = shapely.intersection(near, grown(cell, OVERRUN / 2))
    hull = shapely.MultiPoint(shapely.get_coordinates(touching)).convex_hull
    return as_area(cell.intersection(hull)) if len(near) else Polygon()


def _bay(
    floor: Floor, name: str, outline: Area, panel: Area, holds: shapely.STRtree, span: Metres
) -> Bay:
    corners = shapely.get_coordinates(outline.segmentize(span / 8))
    near = [shape for shape in footprints(floor) if shape.distance(outline) < OVERRUN]
    between = _panel(outline, holds).convex_hull
    hull: BaseGeometry = shapely.union_all(
        [between, *shapely.intersection(np.array(near, dtype=object), grown(outline, OVERRUN))]
    ).convex_hull
    anchors = footprints(floor) if hull.is_empty else [hull]
    overhang = float(distances(corners, anchors).max()) if anchors else span
    if panel.area < 0.01:
        free = Side("column", continuous=False)
        return Bay(name, outline, Polygon(), (0.0, 0.0), (free, free, free, free), overhang)
    rim, normals = _rim(panel, span / 16)
    facing = np.argmax(normals @ WAYS.T, axis=1)
    left, low, right, high = panel.bounds
    extent = right - left, high - low
    found = [
        _side(floor, rim[facing == index], index, extent[index // 2], span) for index in range(4)
    ]
    a, b, c, d = (side for side, _ in found)
    insets = [inset for _, inset in found]
    clear = max(extent[0] - sum(insets[:2]), 0.1), max(extent[1] - sum(insets[2:]), 0.1)
    return Bay(name, outline, panel, clear, (a, b, c, d), overhang, _one_way((a, b, c, d), clear))


def _rim(panel: Area, step: Metres) -> tuple[Floats, Floats]:
    """Points evenly round the panel, and the outward normal at each."""
    points, normals = [], []
    for part in polygons(shapely.orient_polygons(panel)):
        for start, end in pairwise(shapely.get_coordinates(part.exterior)):
            length = math.dist(start, end)
            if length > 1e-3:
                count = max(round(length / step), 1)
                points.append(np.linspace(start, end, 2 * count + 1)[1::2])
                normals += [(end - start)[::-1] * (1, -1) / length] * count
    return np.vstack(points), np.array(normals)


def _side(
    floor: Floor, rim: Floats, index: int, extent: Metres, span: Metres
) -> tuple[Side, Metres]:
    """One side of a panel, and how far the face of its support stands into the panel."""
    if not len(rim):
        return Side("column", continuous=False), 0.0
    beyond = shapely.intersects_xy(floor.outline, rim + WAYS[index] * min(extent, span) / 3)
    continuous = bool(beyond.mean() >= MOSTLY)
    lines = members(floor)
    if lines:
        tree = shapely.STRtree([member.footprint for member in lines])
        on, which = tree.query_nearest(shapely.points(rim), max_distance=0.15, all_matches=False)
        if len(on) >= MOSTLY * len(rim):
            member = lines[int(np.bincount(which).argmax())]
            if isinstance(member, Wall):
                return Side("wall", continuous, math.inf), breadth(member) / 2
            width = extent if continuous else (extent + member.width) / 2
            return Side(
                "beam", continuous, relative_stiffness(floor, member, width)
            ), member.width / 2
    edge = shapely.multipoints(rim)
    axis = index // 2
    boxes = [design_box(c).bounds for c in floor.columns if c.footprint.distance(edge) < span / 8]
    return Side("column", continuous), min(((b[axis + 2] - b[axis]) / 2 for b in boxes), default=0)


def _one_way(
    sides: tuple[Side, Side, Side, Side], clear: tuple[Metres, Metres]
) -> Direction | None:
    """Between two walls or stiff beams, and either over twice as long or with free ends."""
    stiff = [side.stiffness >= STIFF for side in sides]
    directions: tuple[Direction, ...] = ("x", "y")
    for axis in sorted((0, 1), key=lambda axis: clear[axis]):
        ends_held = stiff[2 - 2 * axis] or stiff[3 - 2 * axis]
        long = clear[1 - axis] > 2 * clear[axis]
        if stiff[2 * axis] and stiff[2 * axis + 1] and (long or not ends_held):
            return directions[axis]
    return None
