"""The straight, level lengths of bar in a body, however it was drawn."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ifcslab.extract.geometry.solid import Solid
from ifcslab.model.units import Bools, Floats, Metres

_SHORTEST: Metres = 0.3
_LEVEL = 0.02  # the steepest slope of a level bar


def straight_legs(solid: Solid, diameter: Metres) -> tuple[Floats, Bools]:
    """(k, 2, 3) centre lines, and (k, 2): whether the bar turns up or down at each end.

    A straight length is meshed as a bundle of long edges, all within a diameter of one another.
    """
    corners = solid.triangles
    edges = np.concatenate([corners[:, [i, (i + 1) % 3]] for i in range(3)])
    steps = edges[:, 1] - edges[:, 0]
    lengths = np.hypot(steps[:, 0], steps[:, 1])
    long = (lengths > _SHORTEST) & (np.abs(steps[:, 2]) < _LEVEL * lengths + diameter)
    backwards = steps[long] @ [1.0, 0.618, 0.0] < 0
    edges = np.where(backwards[:, None, None], edges[long, ::-1], edges[long])
    if not len(edges):
        return edges, np.zeros((0, 2), dtype=bool)
    edges = np.unique(edges.round(6), axis=0)
    pairs = KDTree(edges.reshape(-1, 6)).query_pairs(1.2 * diameter, output_type="ndarray")
    links = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), (len(edges), len(edges)))
    count, labels = connected_components(links, directed=False)
    bundles = (edges[labels == label] for label in range(count))
    legs = np.array([(own.min(axis=0) + own.max(axis=0)) / 2 for own in bundles])
    points = np.unique(corners.reshape(-1, 3).round(5), axis=0)
    tree = KDTree(points[:, :2])

    def turns(end: Floats, other: Floats) -> bool:
        near = points[tree.query_ball_point(end[:2], 6 * diameter)] - end
        way = (other - end)[:2] / np.linalg.norm((other - end)[:2])
        in_plane = np.abs(near[:, 0] * way[1] - near[:, 1] * way[0]) < 0.6 * diameter
        rises = np.abs(near[in_plane, 2])
        return bool((rises > 3 * diameter).any())

    return legs, np.array([(turns(a, b), turns(b, a)) for a, b in legs])


def is_plate(solid: Solid, diameter: Metres) -> bool:
    """Whether a mesh is drawn as a sheet, and not wire by wire."""
    sides = np.linalg.norm(solid.triangles - np.roll(solid.triangles, 1, axis=1), axis=2)
    heights = 2 * np.abs(solid.normals[:, 2]) / np.maximum(sides.max(axis=1), 1e-9)
    return bool(heights.max() > 3 * diameter)
