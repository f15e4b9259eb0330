"""Triangulate an outline, with nodes at given anchors and a lattice everywhere else."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.analysis.plate.element import areas, gradients
from ifcslab.model.errors import IfcslabError
from ifcslab.model.shapes import polygons
from ifcslab.model.units import Floats, Ints, Metres

# As shares of the element size:
CLOSEST = 0.12  # two anchors nearer than this share a node
LATTICE_GAP = 0.6
_MOST_SPLITS = 12
# The centres of nine equal parts of a triangle, in ninths of its area coordinates.
_NINTHS = np.array([np.roll(row, k) for row in ((7, 1, 1), (4, 4, 1), (5, 2, 2)) for k in range(3)])


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes: Floats  # (n, 2)
    triangles: Ints  # (m, 3), anticlockwise
    size: Metres

    @cached_property
    def corners(self) -> Floats:
        return self.nodes[self.triangles]

    @cached_property
    def areas(self) -> Floats:
        return areas(self.corners)

    @cached_property
    def centres(self) -> Floats:
        return np.asarray(self.corners.mean(axis=1))

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.polygons(self.corners)))

    @cached_property
    def neighbours(self) -> Ints:
        """(m, 3): the element across the side from corner i to the next; −1 at an edge."""
        start, end = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        keys, wanted = start * len(self.nodes) + end, end * len(self.nodes) + start
        order = np.argsort(keys)
        found = order[np.searchsorted(keys, wanted, sorter=order) % len(keys)]
        return np.where(keys[found] == wanted, found // 3, -1).reshape(-1, 3)

    @cached_property
    def _samples(self) -> Floats:
        return np.asarray(_NINTHS / 9 @ self.corners)

    def cover(self, shape: BaseGeometry) -> Floats:
        """The share of each element that lies in a shape, to the nearest ninth."""
        shares = np.zeros(len(self.triangles))
        near = self.tree.query(shape)
        shapely.prepare(shape)
        points = self._samples[near]
        shares[near] = shapely.intersects_xy(shape, points[..., 0], points[..., 1]).mean(axis=1)
        return shares

    @cached_property
    def _search(self) -> tuple[KDTree, Floats]:
        return KDTree(self.centres), gradients(self.corners)

    def locate(self, points: Floats) -> tuple[Ints, Floats]:
        """The nearest element to each point, and the point's area coordinates in it."""
        centres, slopes = self._search

        def coordinates(elements: Ints) -> Floats:
            offsets = points - self.centres[elements]
            return np.asarray(1 / 3 + (slopes[elements] @ offsets[..., None])[..., 0])

        elements = np.asarray(centres.query(points)[1], dtype=np.intp)
        lost = np.flatnonzero(coordinates(elements).min(axis=1) < -1e-9)
        elements[lost] = self.tree.query_nearest(shapely.points(points[lost]), all_matches=False)[1]
        return elements, coordinates(elements)


def triangulate(outline: Polygon, size: Metres, anchors: Sequence[tuple[Floats, Metres]]) -> Mesh:
    """`anchors` are points, the most important first, each with the room that it needs."""
    outline = polygons(outline.simplify(size / 50))[0]
    view, points = _View.of(outline, size), np.empty((0, 2))
    for group, room in anchors:
        outwards = np.argsort(np.hypot(*(group - view.centre).T).round(4), kind="stable")
        points = np.vstack([points, _thinned(group[outwards], points, room)])
    rings = [_ring(ring, points, size) for ring in (outline.exterior, *outline.interiors)]
    points = points[shapely.contains_xy(outline.buffer(-CLOSEST * size), points)]
    lattice = view.lattice()
    lattice = lattice[shapely.contains_xy(outline.buffer(-LATTICE_GAP * size), lattice)]
    inner = np.vstack([points, _clear_of(lattice, points, LATTICE_GAP * size)])
    for _ in range(_MOST_SPLITS):
        nodes = np.vstack([*rings, inner])
        triangles = view.delaunay(nodes)
        finer = _split_missing(rings, triangles, len(nodes))
        if sum(map(len, finer)) == sum(map(len, rings)):
            break
        rings = finer
    else:
        raise IfcslabError(
            "The slab's outline cannot be meshed: two of its edges all but touch."
            " Look for a hairline opening or sliver, and remove it."
        )
    corners = nodes[triangles]
    inside = shapely.contains_xy(Polygon(rings[0], rings[1:]), corners.mean(axis=1))
    used, numbers = np.unique(triangles[inside & (areas(corners) > 1e-10)], return_inverse=True)
    return Mesh(nodes[used], numbers.reshape(-1, 3), size)


@dataclass(frozen=True, eq=False)
class _View:
    """From the plan's middle, its longer side along x: the same however the plan is turned."""

    centre: Floats
    half: Floats
    order: slice
    size: Metres

    @classmethod
    def of(cls, outline: Polygon, size: Metres) -> "_View":
        low, high = np.reshape(outline.bounds, (2, 2))
        centre = (low + high) / 2
        lean = np.abs(shapely.get_coordinates(outline.centroid)[0] - centre)
        wide, tall = zip((high - low).round(3), lean.round(3), strict=True)
        order = slice(None, None, -1 if tall > wide else 1)
        return cls(centre, ((high - low) / 2)[order], order, size)

    def lattice(self) -> Floats:
        steps = np.array([0.5, math.sqrt(3) / 2]) * self.size
        i, j = np.meshgrid(*(np.arange(-n, n + 1) for n in np.ceil(self.half / steps)))
        places = np.column_stack([i.ravel(), j.ravel()])[(i + j).ravel() % 2 == 0]
        return np.asarray((places * steps)[:, self.order] + self.centre)

    def delaunay(self, nodes: Floats) -> Ints:
        seen = (nodes - self.centre)[:, self.order]
        # A slight warp decides each tie between two diagonals, so that rounding does not.
        seen[:, 0] += 2e-3 * np.tanh(seen[:, 0] / self.size) * np.abs(seen[:, 1])
        far = 3 * self.half.max() * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
        triangles = Delaunay(np.vstack([seen, far])).simplices.astype(np.intp)
        triangles = triangles[triangles.max(axis=1) < len(nodes)]
        return np.asarray(
            np.where(areas(nodes[triangles])[:, None] > 0, triangles, triangles[:, ::-1])
        )


def _clear_of(points: Floats, others: Floats, room: Metres) -> Floats:
    if not len(points) or not len(others):
        return points
    return points[np.asarray(KDTree(others).query(points)[0]) > room]


def _thinned(points: Floats, others: Floats, room: Metres) -> Floats:
    points = _clear_of(points, others, room)
    keep = np.ones(len(points), dtype=bool)
    if len(points):
        for first, second in sorted(KDTree(points).query_pairs(room)):
            keep[second] &= ~keep[first]
    return points[keep]


def _ring(ring: shapely.LinearRing, anchors: Floats, size: Metres) -> Floats:
    """Its corners, a node abreast of each anchor nearby, and even steps between."""
    corners = shapely.get_coordinates(ring)
    lengths = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(corners, axis=0).T))])
    points = np.asarray(shapely.points(anchors))
    near = points[shapely.dwithin(ring, points, size / 2)]
    apart, stations = shapely.distance(ring, near), shapely.line_locate_point(ring, near)
    kept = lengths
    for index in np.argsort(apart.round(3), kind="stable"):
        if np.abs(kept - stations[index]).min() > max(CLOSEST * size, apart[index]):
            kept = np.append(kept, stations[index])
    even = subdivided(np.unique(kept), size)[:-1]
    return np.column_stack([np.interp(even, lengths, values) for values in corners.T])


def subdivided(stations: Floats, size: Metres) -> Floats:
    """The stations, with even steps between them of about `size` or less."""
    gaps = np.diff(stations)
    counts = np.maximum(np.ceil(gaps / size - 0.137), 1).astype(np.intp)
    steps = np.arange(counts.sum() + 1)
    return np.asarray(np.interp(steps, np.concatenate([[0], np.cumsum(counts)]), stations))


def _split_missing(rings: list[Floats], triangles: Ints, count: int) -> list[Floats]:
    """Halve each side of the outline that is not a side of a triangle."""
    present = triangles.ravel() * count + np.roll(triangles, -1, axis=1).ravel()
    present = np.union1d(present, present % count * count + present // count)
    finer, first = [], 0
    for ring in rings:
        numbers = first + np.arange(len(ring))
        keys = numbers * count + np.roll(numbers, -1)
        missing = np.flatnonzero(present[np.searchsorted(present, keys) % len(present)] != keys)
        middles = (ring + np.roll(ring, -1, axis=0))[missing] / 2
        finer.append(np.insert(ring, missing + 1, middles, axis=0))
        first += len(ring)
    return finer
