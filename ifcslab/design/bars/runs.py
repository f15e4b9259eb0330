"""Rectangles of like bars, and the steel that they supply to a cut or a point.

Coordinates here are along the bars, then across them.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifcslab.model.criteria import Bar
from ifcslab.model.design import Face
from ifcslab.model.floor import Region
from ifcslab.model.layout import Direction
from ifcslab.model.shapes import length_within
from ifcslab.model.units import XY, Floats, Ints, Metres

Layer = tuple[Face, Direction]
LAYERS: tuple[Layer, ...] = (("bottom", "x"), ("bottom", "y"), ("top", "x"), ("top", "y"))
_PAD = np.array([[-1e-6], [1e-6]])  # so that a cut along the end of a box lies in it


@dataclass(frozen=True)
class Run:
    """Its bars stop at the slab's edges and openings, and are anchored there."""

    layer: Layer
    role: str
    along: XY
    across: XY
    bar: Bar
    spacing: Metres
    anchors: XY = (0.0, 0.0)  # the length at each end in which a bar is not yet developed
    sheet: Region | None = None  # a mat fills one
    counted: bool = True  # false for bars that are there for robustness, and not for strength
    legs: Metres | None = None  # for stirrups: their spacing along each rib
    bends: Metres = 0.0  # the length of each bar that does not show in plan

    @property
    def area(self) -> float:
        """Per width."""
        return self.bar.area / self.spacing

    @property
    def developed(self) -> tuple[XY, XY]:
        """The low and the high corner of where it has its full strength."""
        low, high = self.along[0] + self.anchors[0], self.along[1] - self.anchors[1]
        return (low, self.across[0]), (high, self.across[1])


def turned(points: Floats, direction: Direction) -> Floats:
    """From the floor's coordinates to the bars', or back."""
    return points if direction == "x" else points[..., ::-1]


def counted(runs: Iterable[Run], layer: Layer) -> list[Run]:
    return [run for run in runs if run.counted and run.layer == layer]


def crossed(runs: Sequence[Run], ends: Floats) -> tuple[Ints, Ints, Floats]:
    """Pairs of a (k, 2, 2) cut and a run, and the share of the cut that its bars serve."""
    boxes = np.array([run.developed for run in runs]).reshape(-1, 2, 2) + _PAD
    low, high = ends.min(axis=1)[:, None], ends.max(axis=1)[:, None]
    near = np.ones((len(ends), len(runs)), dtype=bool)
    for axis in (0, 1):
        near &= (low[..., axis] <= boxes[:, 1, axis]) & (high[..., axis] >= boxes[:, 0, axis])
    cuts, which = np.nonzero(near)
    steps = ends[cuts, 1:] - ends[cuts, :1]
    times = (boxes[which] - ends[cuts, :1]) / np.where(np.abs(steps) < 1e-12, 1e-12, steps)
    enters, leaves = times.min(axis=1).max(axis=1), times.max(axis=1).min(axis=1)
    shares = np.maximum(leaves.clip(0, 1) - enters.clip(0, 1), 0.0)
    for index, run in enumerate(runs):
        if run.sheet:
            own = which == index
            lines = shapely.linestrings(turned(ends[cuts[own]], run.layer[1]))
            lengths = np.hypot(*steps[own, 0].T)
            shares[own] = (
                length_within(np.asarray(lines, dtype=object), run.sheet.outline) / lengths
            )
    return cuts, which, shares


def steel_across(runs: Iterable[Run], layer: Layer, ends: Floats) -> Floats:
    """The mean developed area per width along (k, 2, 2) cuts of the floor."""
    own = counted(runs, layer)
    cuts, which, shares = crossed(own, turned(ends, layer[1]))
    areas = np.array([run.area for run in own])
    return np.bincount(cuts, areas[which] * shares, len(ends)).astype(float)


def steel_at(runs: Iterable[Run], layer: Layer, points: Floats) -> Floats:
    """The developed area per width at points of the floor."""
    order = np.argsort(turned(points, layer[1])[:, 0])
    (along, across), total = turned(points, layer[1])[order].T, np.zeros(len(points))
    for run in counted(runs, layer):
        if run.sheet:
            shapely.prepare(run.sheet.outline)
            total += run.area * shapely.intersects_xy(run.sheet.outline, points)
            continue
        (left, low), (right, high) = run.developed
        near = slice(along.searchsorted(left), along.searchsorted(right))
        total[order[near][(across[near] >= low) & (across[near] < high)]] += run.area
    return total
