"""Where a floor needs nodes: round its columns, along its walls and beams, at its steps."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Point
from shapely.geometry.base import BaseGeometry

from ifcslab.analysis.plate.mesh import CLOSEST, Mesh, subdivided, triangulate
from ifcslab.layout.supports import breadth, design_box, ends, heading, members
from ifcslab.model.errors import IfcslabError
from ifcslab.model.floor import Floor
from ifcslab.model.shapes import grown
from ifcslab.model.units import Floats, Metres

ELEMENTS_PER_SPAN = 12
FINEST, COARSEST = 0.25, 0.7
USUAL_NODES = 30_000  # a larger floor gets larger elements, down to six in a span
MOST_NODES = 300_000
_NODE_AREA = math.sqrt(3) / 2  # in squares of the element size
_APART: Metres = 0.08


def element_size(floor: Floor, span: Metres, asked: Metres | None) -> Metres:
    area = floor.outline.area
    size = min(max(span / ELEMENTS_PER_SPAN, FINEST), COARSEST, math.sqrt(area) / 8)
    size = max(size, min(math.sqrt(area / _NODE_AREA / USUAL_NODES), span / 6))
    size = asked or round(size, 2) or 0.01
    left, low, right, high = floor.outline.bounds
    if max(area, (right - left) * (high - low) / 20) / (_NODE_AREA * size**2) > MOST_NODES:
        raise IfcslabError(
            f"The floor needs more than {MOST_NODES:,} nodes at an element size of {size:g} m."
            " Check the model's length unit, or split the floor at its movement joints."
        )
    return size


def member_stations(floor: Floor, size: Metres) -> list[Floats]:
    """For each wall and then each beam, distances along it, with one wherever it meets another."""
    lines = members(floor)
    axes = np.array([member.axis for member in lines], dtype=object)
    boxes = np.array([design_box(column) for column in floor.columns], dtype=object)
    axis_tree, box_tree = shapely.STRtree(axes), shapely.STRtree(boxes)
    found = []
    for member in lines:
        reach = breadth(member) / 2 + _APART
        others = axes[axis_tree.query(member.axis, "dwithin", reach)]
        heads = boxes[box_tree.query(member.axis, "dwithin", reach)]
        meetings = [shapely.get_coordinates(shapely.intersection(heads, member.footprint))]
        meetings.append(shapely.get_coordinates(shapely.shortest_line(member.axis, others))[::2])
        kept = np.array([0.0, member.axis.length])
        for station in (np.vstack(meetings) - ends(member)[0]) @ heading(member):
            if 0 < station < kept[1] and np.abs(kept - station).min() > _APART:
                kept = np.append(kept, station)
        found.append(subdivided(np.sort(kept), size))
    return found


def station_points(floor: Floor, stations: list[Floats]) -> Floats:
    along = zip(members(floor), stations, strict=True)
    return np.vstack([np.empty((0, 2)), *(ends(m)[0] + s[:, None] * heading(m) for m, s in along)])


def mesh_floor(floor: Floor, size: Metres, stations: Floats) -> Mesh:
    boxes = [design_box(column) for column in floor.columns]
    loads = [load.shape for load in floor.loads if isinstance(load.shape, Point)]
    steps = [region.outline for region in floor.regions if len(floor.regions) > 1]
    # A collar of nodes gives like columns like meshes, wherever the lattice falls.
    collars = [grown(box, 0.6 * size) for box in boxes]
    collar = _round(collars, 0.9 * size)
    collar = collar[shapely.contains_xy(floor.outline.buffer(-0.3 * size), collar)]
    near = CLOSEST * size
    anchors = [
        (_round(boxes, 0.55 * size), near),
        (stations, near),
        (shapely.get_coordinates(loads), 2 * near),
        (shapely.get_coordinates(shapely.simplify(np.array(steps, dtype=object), 0.02)), near),
        (_round(steps, size), 2 * near),
        (collar, 0.4 * size),
    ]
    return triangulate(floor.outline, size, anchors)


def _round(shapes: Sequence[BaseGeometry], step: Metres) -> Floats:
    # The odd factor keeps round dimensions clear of a whole number of steps.
    dense = shapely.segmentize(np.array(shapes, dtype=object), step * 1.0137)
    return shapely.get_coordinates(dense)
