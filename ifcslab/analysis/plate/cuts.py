"""Moments and shears on cuts, by virtual work, so that they satisfy statics.

The nodes ahead of a cut turn about it, or sink, as a rigid body. Only the elements that straddle
the cut then do work, and that work is the section force. In a cut's own axes, u runs ahead and v
along it. Each element stands for the stretch between the middles of its two straddling sides.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from ifcslab.analysis.plate.loading import Loading
from ifcslab.analysis.plate.mesh import Mesh
from ifcslab.model.layout import Cut
from ifcslab.model.units import Bools, Floats, Ints

_ON = 1e-7  # metres: a node this near a cut counts as behind it


@dataclass(frozen=True, eq=False)
class Gauge:
    """Forces that are linear in the plate's moments (9m) and in the loads on the items."""

    of_moments: sparse.csr_array
    of_loads: sparse.csr_array


@dataclass(frozen=True, eq=False)
class Crossings:
    """One row for each element that a cut passes through."""

    count: int  # of cuts
    cuts: Ints
    elements: Ints
    normals: Floats  # (p, 2): the direction of u
    origins: Floats  # (p, 2)
    corners: Floats  # (p, 3, 2) as (u, v)
    ahead: Bools  # (p, 3)
    sides: Ints  # (p, 2): the straddling sides, at the low and the high v
    shares: Floats  # how much of the element's work belongs to the cut
    lengths: Floats  # of the cut that it stands for

    def total(self, values: Floats) -> Floats:
        """The integral along each cut of a value per width."""
        return np.bincount(self.cuts, self.lengths * values, self.count).astype(float)

    def resolved(self, moments: Floats) -> Floats:
        """(3, p): muu, mvv and muv, from the elements' (m, 3) moments."""
        return np.asarray(np.einsum("pij,pj->ip", _turning(self.normals), moments[self.elements]))


def find_crossings(mesh: Mesh, proxies: Floats, cuts: Sequence[Cut]) -> Crossings:
    """A node is on the side of a cut where its proxy is: the support that it moves with."""
    ends = np.array([(cut.start, cut.end) for cut in cuts]).reshape(-1, 2, 2)
    margins = np.array([cut.margins for cut in cuts]).reshape(-1, 2)
    widths = np.hypot(*(ends[:, 1] - ends[:, 0]).T)
    tangents = (ends[:, 1] - ends[:, 0]) / widths[:, None]
    windows = np.column_stack([-margins[:, 0], widths + margins[:, 1]])
    reach = windows + mesh.size * np.array([-1, 1])
    lines = shapely.linestrings(ends[:, :1] + reach[..., None] * tangents[:, None])
    both = np.concatenate([mesh.corners, proxies[mesh.triangles]], axis=1)
    boxes = shapely.box(*both.min(axis=1).T - 10 * _ON, *both.max(axis=1).T + 10 * _ON)
    which, elements = shapely.STRtree(boxes).query(np.asarray(lines, dtype=object))
    normals = tangents[:, ::-1] * (1, -1)
    offsets = proxies[mesh.triangles[elements]] - ends[which, :1]
    ahead = np.einsum("pia,pa->pi", offsets, normals[which]) > _ON
    keep = ahead.any(axis=1) & ~ahead.all(axis=1)
    which, elements, ahead = which[keep], elements[keep], ahead[keep]
    axes = np.stack([normals[which], tangents[which]], axis=2)
    corners = (mesh.corners[elements] - ends[which, :1]) @ axes
    following = np.roll(ahead, -1, axis=1)
    sides = np.column_stack([(~ahead & following).argmax(1), (ahead & ~following).argmax(1)])
    free = np.array([cut.free for cut in cuts], dtype=bool).reshape(-1, 2)
    shares, lengths = _shares(*_side_ends(corners, sides), windows[which], free[which])
    shares *= (widths / np.diff(windows).ravel())[which]
    used = shares > 0
    which, lengths = which[used], (shares * lengths)[used]
    shape = corners[used], ahead[used], sides[used], shares[used], lengths
    return Crossings(len(cuts), which, elements[used], normals[which], ends[which, 0], *shape)


def _side_ends(corners: Floats, sides: Ints) -> tuple[Floats, Floats]:
    """(p, 2, 2) each: the end behind the cut and the end ahead, of both straddling sides."""
    rows = np.arange(len(corners))[:, None]
    behind, ahead = (sides + np.array([0, 1])) % 3, (sides + np.array([1, 0])) % 3
    return corners[rows, behind], corners[rows, ahead]


def _shares(behind: Floats, ahead: Floats, windows: Floats, free: Bools) -> tuple[Floats, Floats]:
    middles = (behind + ahead)[..., 1] / 2
    low, high = middles.min(axis=1) - 1e-9, middles.max(axis=1) + 1e-9
    # At an edge of the slab the cut takes all of each element that it really passes through.
    rise = ahead[..., 0] - behind[..., 0]
    part = np.clip(-behind[..., 0] / np.where(np.abs(rise) > 1e-9, rise, 1e-9), 0, 1)
    passes = (behind[..., 1] + part * (ahead - behind)[..., 1]).mean(axis=1)
    beyond = np.column_stack([passes < windows[:, 0] - 0.01, passes > windows[:, 1] + 0.01])
    start, stop = np.where(free, [-np.inf, np.inf], windows).T
    overlap = np.maximum(np.minimum(high, stop) - np.maximum(low, start), 0.0)
    return overlap / (high - low) * ~(beyond & free).any(axis=1), high - low


def _turning(normals: Floats) -> Floats:
    cos, sin = normals.T
    return np.array(
        [
            [cos**2, sin**2, 2 * cos * sin],
            [sin**2, cos**2, -2 * cos * sin],
            [-cos * sin, cos * sin, cos**2 - sin**2],
        ]
    ).transpose(2, 0, 1)


def moment_gauge(mesh: Mesh, blocks: Floats, loading: Loading, found: Crossings) -> Gauge:
    """Sagging positive."""
    slopes = np.broadcast_to(found.normals[:, None], found.corners.shape)
    motion = -np.concatenate([found.corners[..., :1], slopes], axis=2) * found.ahead[..., None]
    behind, ahead = _side_ends(found.corners, found.sides)
    spurious = (_side_twists(behind, ahead) - (0, 0, 1)) * (behind + ahead)[..., :1] / 2
    return Gauge(
        _work(mesh, blocks, found, motion, spurious), -_unshared(mesh, loading, found, power=1)
    )


def shear_gauge(mesh: Mesh, blocks: Floats, loading: Loading, found: Crossings) -> Gauge:
    """Positive where the slab ahead hangs on the slab behind."""
    motion = found.ahead[..., None] * np.array([1.0, 0.0, 0.0])
    spurious = -_side_twists(*_side_ends(found.corners, found.sides))
    return Gauge(
        _work(mesh, blocks, found, motion, spurious), _unshared(mesh, loading, found, power=0)
    )


def _side_twists(behind: Floats, ahead: Floats) -> Floats:
    """(p, 2, 3): the twisting moment on each straddling side, in terms of muu, mvv and muv."""
    runs = (ahead - behind).reshape(-1, 2)
    return _turning(runs / np.hypot(*runs.T)[:, None])[:, 2].reshape(-1, 2, 3)


def _work(
    mesh: Mesh, blocks: Floats, found: Crossings, motion: Floats, spurious: Floats
) -> sparse.csr_array:
    """The work in the straddling elements, less that of the twist on their slanting sides.

    That twist cancels between neighbours, so only the two ends of a cut change. At an edge of the
    slab it is a real force, and stays.
    """
    own = np.einsum("pij,pj->pi", blocks[found.elements], motion.reshape(-1, 9))
    own *= mesh.areas[found.elements, None] / 3
    across = mesh.neighbours[found.elements[:, None], found.sides]
    twist = spurious @ _turning(found.normals) * ((across >= 0) * np.array([1, -1]))[..., None]
    twist = np.tile(twist / 6, 3)  # the mean over two elements, of three points each
    values = np.concatenate([(own + twist.sum(axis=1))[:, None], twist], axis=1)
    elements = np.column_stack([found.elements, np.maximum(across, 0)])
    places = np.repeat(found.cuts, 27), (9 * elements[..., None] + np.arange(9)).ravel()
    values = (values * found.shares[:, None, None]).ravel()
    return sparse.csr_array((values, places), shape=(found.count, 9 * len(mesh.triangles)))


def _unshared(mesh: Mesh, loading: Loading, found: Crossings, power: int) -> sparse.csr_array:
    """The work of each load where it really lies, less that of its shares at the nodes."""
    on_slab = np.flatnonzero(loading.elements >= 0)
    shape = len(mesh.triangles), len(loading.elements)
    held = sparse.csr_array((np.ones(len(on_slab)), (loading.elements[on_slab], on_slab)), shape)
    rows, items = held[found.elements].tocoo().coords
    u = found.corners[rows, :, 0]
    at_nodes = (loading.weights[items] * found.ahead[rows] * u**power).sum(axis=1)
    place = ((loading.points[items] - found.origins[rows]) * found.normals[rows]).sum(axis=1)
    exact = np.where(items < shape[0], _mean_ahead(u, power), (place > _ON) * place**power)
    values = found.shares[rows] * (exact - at_nodes)
    return sparse.csr_array((values, (found.cuts[rows], items)), shape=(found.count, shape[1]))


def _mean_ahead(u: Floats, power: int) -> Floats:
    """The mean over a triangle of u to that power where u is positive, and of zero elsewhere."""
    low, middle, high = np.sort(u, axis=1).T

    def tip(apex: Floats, near: Floats, far: Floats) -> Floats:
        height = np.maximum(apex, 0.0)
        share = height**2 / np.maximum((apex - near) * (apex - far), 1e-18)
        return np.asarray(share * (height / 3) ** power)

    whole = u.mean(axis=1) ** power
    behind = (-1) ** power * tip(-low, -middle, -high)
    return np.where(middle <= 0, tip(high, middle, low), whole - behind)
