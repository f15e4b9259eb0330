"""Loads as forces on items: first the elements, then points sampled from line and point loads."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from ifcslab.analysis.plate.joints import BEARING, Joints
from ifcslab.analysis.plate.mesh import Mesh
from ifcslab.analysis.stiffness import beam_weight
from ifcslab.model.floor import Floor, Load, LoadCase
from ifcslab.model.shapes import lines
from ifcslab.model.units import Bools, Floats, Ints

CASES: tuple[LoadCase, ...] = ("dead", "live", "snow")


@dataclass(frozen=True, eq=False)
class Loading:
    points: Floats  # (items, 2)
    elements: Ints  # the element that each item lies on; −1 on a beam
    weights: Floats  # (items, 3): its shares among that element's nodes
    forces: Floats  # (items, cases): all but the slab's own weight
    on_nodes: sparse.csr_array  # (3n, items): what the slab takes
    on_joints: sparse.csr_array  # (3j, items): all of it


def area_forces(mesh: Mesh, loads: Iterable[Load]) -> Floats:
    """(m, cases). Each load keeps its exact total."""
    forces = np.zeros((len(mesh.triangles), len(CASES)))
    for load in loads:
        covered = mesh.cover(load.shape) * mesh.areas
        if not covered.any():
            covered[mesh.locate(shapely.get_coordinates(load.shape.centroid))[0]] = 1.0
        forces[:, CASES.index(load.case)] += load.total * covered / covered.sum()
    return forces


def load_plate(floor: Floor, mesh: Mesh, joints: Joints, attached: Bools) -> Loading:
    sampled = [_samples(load, mesh.size / 2) for load in floor.loads if load.kind != "area"]
    points = np.vstack([np.empty((0, 2)), *(points for points, _ in sampled)])
    forces = np.vstack([np.empty((0, len(CASES))), *(forces for _, forces in sampled)])
    elements, weights = mesh.locate(points)
    carriers = np.flatnonzero((joints.members >= len(floor.walls)) & attached[joints.of_stations])
    beam_points, beam_forces = _beam_weights(floor, joints, carriers, mesh.size / 2)
    if len(carriers):
        off = shapely.distance(floor.outline, shapely.points(points))
        to_beam = KDTree(joints.stations[carriers]).query(points)[0]
        elements[(off > BEARING) & (to_beam < off + mesh.size / 2)] = -1

    count = len(mesh.triangles)
    spread = area_forces(mesh, (load for load in floor.loads if load.kind == "area"))
    points = np.vstack([mesh.centres, points, beam_points])
    elements = np.concatenate([np.arange(count), elements, np.full(len(beam_points), -1)])
    weights = np.vstack([np.full((count, 3), 1 / 3), weights, np.zeros((len(beam_points), 3))])
    weights[elements < 0] = 0.0
    places = 3 * mesh.triangles[elements].ravel(), np.repeat(np.arange(len(points)), 3)
    on_nodes = sparse.csr_array((weights.ravel(), places), shape=(3 * len(mesh.nodes), len(points)))
    on_joints = joints.link(mesh.nodes, joints.of_nodes).T @ on_nodes
    if len(borne := np.flatnonzero(elements < 0)):
        nearest = carriers[KDTree(joints.stations[carriers]).query(points[borne])[1]]
        sinking = joints.link(points[borne], joints.of_stations[nearest])[::3]
        chosen = sparse.eye_array(len(points), format="csr")[borne]
        on_joints = on_joints + sinking.T @ chosen
    forces = np.vstack([spread, forces, beam_forces])
    return Loading(points, elements, weights, forces, on_nodes, sparse.csr_array(on_joints))


def _beam_weights(
    floor: Floor, joints: Joints, carriers: Ints, step: float
) -> tuple[Floats, Floats]:
    owners = np.unique(joints.members[carriers]) - len(floor.walls)
    sampled = [_samples(beam_weight(floor, floor.beams[owner]), step) for owner in owners]
    return (
        np.vstack([np.empty((0, 2)), *(points for points, _ in sampled)]),
        np.vstack([np.empty((0, len(CASES))), *(forces for _, forces in sampled)]),
    )


def _samples(load: Load, step: float) -> tuple[Floats, Floats]:
    case = np.eye(len(CASES))[CASES.index(load.case)]
    if load.kind == "point":
        return shapely.get_coordinates(load.shape), load.intensity * case[None]
    runs = [shapely.get_coordinates(line.segmentize(step * 1.0137)) for line in lines(load.shape)]
    starts = np.vstack([np.empty((0, 2)), *(run[:-1] for run in runs)])
    stops = np.vstack([np.empty((0, 2)), *(run[1:] for run in runs)])
    return (starts + stops) / 2, np.outer(load.intensity * np.hypot(*(stops - starts).T), case)
