"""The force and moments that the slab passes to each column, wall end and standing load."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy import sparse

from ifcslab.analysis.plate.cuts import Gauge
from ifcslab.analysis.plate.joints import Joints
from ifcslab.analysis.plate.loading import Loading
from ifcslab.analysis.plate.mesh import Mesh
from ifcslab.layout.supports import ends, heading
from ifcslab.model.floor import Floor
from ifcslab.model.layout import Contact
from ifcslab.model.units import Floats


def contact_gauge(
    floor: Floor,
    contacts: Sequence[Contact],
    mesh: Mesh,
    joints: Joints,
    tributary: Floats,
    loading: Loading,
    nodal_forces: sparse.csr_array,
) -> Gauge:
    """Three rows for each contact: the shear, and the moments about x and y."""
    rows, columns, values = [np.empty(0, int)], [np.empty(0, int)], [np.empty(0)]
    standing = sparse.lil_array((3 * len(contacts), len(loading.points)))
    for index, contact in enumerate(contacts):
        if contact.kind == "load":
            on_it = shapely.intersects_xy(contact.footprint, loading.points)
            on_it[: len(mesh.triangles)] = False
            standing[3 * index, np.flatnonzero(on_it)] = -1.0
            continue
        if contact.kind == "column":
            shares = (joints.of_nodes == index).astype(float)
        else:
            shares = _wall_shares(floor, contact, joints, tributary)
            within = shapely.intersects_xy(contact.footprint, joints.points[: len(floor.columns)])
            shares[np.isin(joints.of_nodes, np.flatnonzero(within))] = 1.0
        nodes = np.flatnonzero(shares)
        dx, dy = (mesh.nodes[nodes] - contact.centre).T
        one = np.ones(len(nodes))
        rows.append(3 * index + np.repeat([0, 1, 1, 2, 2], len(nodes)))
        columns.append((3 * nodes + np.array([0, 0, 2, 0, 1])[:, None]).ravel())
        values.append((shares[nodes] * np.array([one, -dy, -one, dx, one])).ravel())
    sums = sparse.csr_array(
        (np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))),
        shape=(3 * len(contacts), 3 * len(mesh.nodes)),
    )
    return Gauge(-(sums @ nodal_forces), sparse.csr_array(sums @ loading.on_nodes + standing))


def _wall_shares(floor: Floor, contact: Contact, joints: Joints, tributary: Floats) -> Floats:
    """How much of the wall under each node lies within the contact."""
    on_wall = (joints.members < len(floor.walls)) & (joints.station_nodes >= 0)
    lengths = np.diff(tributary).ravel() * on_wall
    inside = np.zeros(len(lengths))
    near = contact.footprint.buffer(1e-3)
    for index, wall in enumerate(floor.walls):
        if near.intersects(wall.axis):
            run = shapely.get_coordinates(wall.axis.intersection(near)) - ends(wall)[0]
            along = run @ heading(wall)
            stretch = np.diff(np.clip(tributary, along.min(), along.max())).ravel()
            inside += stretch * (joints.members == index) * on_wall
    nodes, count = np.maximum(joints.station_nodes, 0), len(joints.of_nodes)
    whole = np.maximum(np.bincount(nodes, lengths, count), 1e-12)
    return np.asarray(np.bincount(nodes, inside, count) / whole, dtype=float)
