"""The solid head at each column, wall end and standing load."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy import ndimage

from ifcslab.codes.voided import solid_distance, solid_perimeter
from ifcslab.design.bars.runs import steel_at
from ifcslab.design.trial import Trial
from ifcslab.design.voided.grid import Grid
from ifcslab.model.layout import DIRECTIONS, Contact
from ifcslab.model.punching import Punching
from ifcslab.model.units import Bools, Floats, Metres, Newtons

_ROUND = {"interior": 1.0, "edge": 0.5, "corner": 0.25}  # how much of a perimeter lies on the slab
_FURTHEST = 0.5  # of the typical span
_ALIKE = 0.08  # columns whose heads differ by less than this share get the same one


@dataclass(frozen=True, eq=False)
class Head:
    contact: Contact
    reach: Floats  # (2, 2): from its centre towards −x, −y and +x, +y
    shear: Newtons

    @property
    def box(self) -> shapely.Polygon:
        return shapely.box(*(self.contact.centre + self.reach * [[-1], [1]]).ravel())


def _extent(contact: Contact, shape: shapely.Geometry) -> Floats:
    return np.asarray((np.reshape(shapely.bounds(shape), (2, 2)) - contact.centre) * [[-1], [1]])


def least_head(trial: Trial, punching: Punching, factor: float, scale: float) -> Head:
    """It holds the perimeter u, the critical section, and any zone of shear reinforcement."""
    setting, contact, bars = trial.setting, punching.contact, trial.bars
    [connection] = [c for c in trial.demands.connections if c.contact is contact]
    shear = scale * max(abs(action.shear) for action in connection.actions)
    slab = min(setting.sheets.bottom, key=lambda s: s.outline.distance(contact.footprint)).thickness
    depth = bars.top_depth(slab)
    reach = _extent(contact, contact.footprint) + 2 * depth
    if contact.kind != "wall-end":
        share = _ROUND[contact.position]
        ratio = _steel_ratio(trial, contact, slab, depth)
        stress = setting.code.one_way_shear_stress(setting.materials, depth, ratio)
        perimeter = solid_perimeter(shear, stress, depth, factor) / share
        distance = solid_distance(perimeter, contact.footprint.length)
        reach = np.maximum(reach, _extent(contact, contact.footprint) + distance)
    if punching.reinforcement:
        reach = np.maximum(reach, _extent(contact, punching.reinforcement.zone) + depth / 2)
    return Head(contact, reach, shear)


def _steel_ratio(trial: Trial, contact: Contact, slab: Metres, depth: Metres) -> float:
    """Of the strips' own bars over the contact, without the narrow band through it."""
    runs = [run for run in trial.bars.runs if run.role != "transfer"]
    face = "bottom" if contact.kind == "load" else "top"
    centre = np.array([contact.centre])
    steel = [
        float(steel_at(runs, ("top" if face == "top" else "bottom", d), centre)[0])
        for d in DIRECTIONS
    ]
    return max(math.sqrt(steel[0] * steel[1]), trial.setting.least_ratio * slab) / depth


def grown_over(head: Head, grid: Grid, weak: Bools, owned: Bools, span: Metres) -> Head:
    """Widened to take in the weak cells that adjoin it and are nearer to it than to any other."""
    left, low, right, high = head.box.bounds
    pitch = grid.former.pitch
    seeds = np.outer(
        (grid.xs > left - pitch) & (grid.xs < right + pitch),
        (grid.ys > low - pitch) & (grid.ys < high + pitch),
    )
    joined = ndimage.binary_propagation(seeds & weak & owned, mask=weak & owned)
    offsets = grid.centres[joined] - head.contact.centre
    offsets = offsets[np.abs(offsets).max(axis=1, initial=0) < _FURTHEST * span]
    if not len(offsets):
        return head
    inner = grid.former.width / 2 - 1e-3  # a head that reaches this far into a cell empties it
    needed = np.array([-offsets.min(axis=0), offsets.max(axis=0)]) - inner
    return replace(head, reach=np.maximum(head.reach, needed))


def made_alike(heads: list[Head]) -> list[Head]:
    """Each reaches equally both ways, and like columns get the largest of their heads."""
    heads = [replace(head, reach=np.tile(head.reach.max(axis=0), (2, 1))) for head in heads]
    order = sorted(range(len(heads)), key=lambda index: -round(float(heads[index].reach.sum()), 4))
    leaders: list[Head] = []
    for index in order:
        head = heads[index]
        for leader in leaders:
            same = (leader.contact.kind, leader.contact.position) == (
                head.contact.kind,
                head.contact.position,
            )
            spare = leader.reach / head.reach - 1
            if same and (spare >= -1e-9).all() and (spare < _ALIKE).all():
                heads[index] = replace(head, reach=leader.reach)
                break
        else:
            leaders.append(head)
    return heads
