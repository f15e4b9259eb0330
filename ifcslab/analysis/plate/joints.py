"""Tie nodes, wall stations and beam stations to the joints whose freedoms are solved for.

A column is one joint, and all in its footprint moves with it as a rigid body. Every other node is
a joint of its own. A station follows the nearest node or, off the slab, has its own joint.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ifcslab.analysis.plate.mesh import CLOSEST, Mesh
from ifcslab.layout.supports import breadth, design_box, members
from ifcslab.model.floor import Floor
from ifcslab.model.units import Bools, Floats, Ints, Metres

BEARING: Metres = 0.1  # a member reaches what lies this far outside its width


@dataclass(frozen=True, eq=False)
class Joints:
    points: Floats  # the columns come first
    of_nodes: Ints
    of_stations: Ints
    stations: Floats  # (s, 2)
    members: Ints  # the member that each station is on: walls, then beams
    station_nodes: Ints  # the node that each station follows; −1 for none

    def link(self, points: Floats, joints: Ints) -> sparse.csr_array:
        """(3k, 3j): the freedoms of points that move rigidly with joints."""
        arms = points - self.points[joints]
        values = np.column_stack([np.ones((len(points), 3)), arms])
        rows = 3 * np.arange(len(points))[:, None] + np.array([0, 1, 2, 0, 0])
        columns = 3 * joints[:, None] + np.array([0, 1, 2, 1, 2])
        shape = 3 * len(points), 3 * len(self.points)
        matrix = sparse.csr_array((values.ravel(), (rows.ravel(), columns.ravel())), shape=shape)
        matrix.eliminate_zeros()
        return matrix

    def attached(self, walls: int) -> Bools:
        """Whether each joint is joined to the slab, directly or through beams."""
        spans = np.flatnonzero((np.diff(self.members) == 0) & (self.members[1:] >= walls))
        first = np.concatenate([self.of_nodes, self.of_stations[spans]])
        second = np.concatenate([np.roll(self.of_nodes, 1), self.of_stations[spans + 1]])
        labels = _components(first, second, len(self.points))
        return np.asarray(labels == labels[self.of_nodes[0]])


def find_joints(floor: Floor, mesh: Mesh, stations: Floats, counts: list[int]) -> Joints:
    boxes = shapely.STRtree([design_box(column) for column in floor.columns])
    centres = np.array([column.centre for column in floor.columns]).reshape(-1, 2)
    nodes = KDTree(mesh.nodes)
    of_nodes = _within(boxes, mesh.nodes, np.full(len(mesh.nodes), CLOSEST * mesh.size * 1.01))
    owners = np.repeat(np.arange(len(counts)), counts)
    reach = np.array([breadth(member) / 2 + BEARING for member in members(floor)])[owners]
    for index, column in enumerate(floor.columns):
        if index not in of_nodes and column.footprint.distance(floor.outline) < BEARING:
            nearest = nodes.query(column.centre)[1]
            of_nodes[nearest] = index if of_nodes[nearest] < 0 else of_nodes[nearest]
    loose = of_nodes < 0
    of_nodes[loose] = len(centres) + np.arange(loose.sum())
    points = np.vstack([centres, mesh.nodes[loose]])

    nearest = np.asarray(nodes.query(stations)[1], dtype=np.intp)
    on_slab = shapely.distance(floor.outline, shapely.points(stations)) <= reach
    is_end = (np.diff(owners, prepend=-1) != 0) | (np.diff(owners, append=-1) != 0)
    in_column = _within(boxes, stations, np.where(is_end | ~on_slab, reach, 1e-3))
    of_stations = np.where(in_column >= 0, in_column, np.where(on_slab, of_nodes[nearest], -1))
    points, of_stations = _with_free(points, of_stations, stations, owners, reach)
    return Joints(points, of_nodes, of_stations, stations, owners, np.where(on_slab, nearest, -1))


def _within(boxes: shapely.STRtree, points: Floats, reach: Floats) -> Ints:
    """The nearest box to each point; −1 if none is within its reach."""
    found = np.full(len(points), -1)
    if len(boxes.geometries) and len(points):
        (point, box), apart = boxes.query_nearest(
            shapely.points(points), float(reach.max()), return_distance=True, all_matches=False
        )
        near = apart <= reach[point]
        found[point[near]] = box[near]
    return found


def _with_free(
    points: Floats, of_stations: Ints, stations: Floats, owners: Ints, reach: Floats
) -> tuple[Floats, Ints]:
    """Off the slab, the stations of two members that meet share a joint."""
    free = np.flatnonzero(of_stations < 0)
    if not len(free):
        return points, of_stations
    apart, near = map(np.asarray, KDTree(stations).query(stations[free], k=min(6, len(stations))))
    meets = (apart <= reach[free, None]) & (owners[near] != owners[free, None])
    partners = np.where(meets.any(axis=1), near[np.arange(len(free)), meets.argmax(axis=1)], free)
    labels = _components(free, partners, len(stations))
    joints = np.full(len(stations), -1)
    np.maximum.at(joints, labels, of_stations)
    new, first = np.unique(labels[free][joints[labels[free]] < 0], return_index=True)
    places = stations[free][joints[labels[free]] < 0][first]
    joints[new] = len(points) + np.arange(len(new))
    return np.vstack([points, places]), np.where(of_stations < 0, joints[labels], of_stations)


def _components(first: Ints, second: Ints, count: int) -> Ints:
    graph = sparse.csr_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.intp)
