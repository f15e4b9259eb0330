"""Rectangles of like bars, and the steel that they supply to a cut or a point.

Coordinates here are along the bars, then across them.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely

from ifcslab.model.criteria import Bar
from ifcslab.model.design import Face
from ifcslab.model.floor import Region
from ifcslab.model.layout import Direction
from ifcslab.model.units import XY, Floats, Metres

Layer = tuple[Face, Direction]
LAYERS: tuple[Layer, ...] = (("bottom", "x"), ("bottom", "y"), ("top", "x"), ("top", "y"))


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
    bends: Metres = 0.0  # the length of each bar that does not show in plan

    @property
    def area(self) -> float:
        """Per width."""
        return self.bar.area / self.spacing

    @property
    def developed(self) -> Floats:
        """(2, 2): the low and the high corner of where it has its full strength."""
        along = self.along[0] + self.anchors[0], self.along[1] - self.anchors[1]
        return np.array([along, self.across]).T

    def shares(self, ends: Floats) -> Floats:
        """Of each of (k, 2, 2) cuts, the part that its developed bars cross."""
        if self.sheet:
            points = ends[:, :1] + np.linspace(0, 1, 81)[1::2, None] * np.diff(ends, axis=1)
            return np.asarray(self.covers(points.reshape(-1, 2)).reshape(-1, 40).mean(axis=1))
        steps = ends[:, 1] - ends[:, 0]
        steps = np.where(np.abs(steps) < 1e-12, 1e-12, steps)
        low, high = self.developed + np.array([[-1e-6], [1e-6]])
        first, second = (low - ends[:, 0]) / steps, (high - ends[:, 0]) / steps
        enters = np.minimum(first, second).max(axis=1).clip(0, 1)
        leaves = np.maximum(first, second).min(axis=1).clip(0, 1)
        return np.asarray(np.maximum(leaves - enters, 0.0))

    def covers(self, points: Floats) -> np.ndarray:
        if self.sheet:
            shapely.prepare(self.sheet.outline)
            return shapely.intersects_xy(self.sheet.outline, turned(points, self.layer[1]))
        low, high = self.developed
        return np.asarray(((points >= low) & (points < high)).all(axis=1))


def turned(points: Floats, direction: Direction) -> Floats:
    """From the floor's coordinates to the bars', or back."""
    return points if direction == "x" else points[..., ::-1]


def steel_at(runs: Iterable[Run], layer: Layer, points: Floats) -> Floats:
    """The developed area per width at points of the floor."""
    order = np.argsort(turned(points, layer[1])[:, 0])
    ordered, total = turned(points, layer[1])[order], np.zeros(len(points))
    for run in runs:
        if run.layer == layer and run.counted:
            near = slice(*np.searchsorted(ordered[:, 0], run.along))
            total[order[near]] += run.area * run.covers(ordered[near])
    return total


def steel_across(runs: Iterable[Run], layer: Layer, ends: Floats) -> Floats:
    """The mean developed area per width along (k, 2, 2) cuts of the floor."""
    cuts = turned(ends, layer[1])
    own = (run for run in runs if run.layer == layer and run.counted)
    return sum((run.area * run.shares(cuts) for run in own), np.zeros(len(ends)))
