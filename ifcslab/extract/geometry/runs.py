"""Straight runs: the centre lines of walls and beams, however their plans bend and branch."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.extract.geometry.plan import direction, edges, offset, straightened, union
from ifcslab.model.shapes import Area, lines, polygons
from ifcslab.model.units import MM, XY, Floats, Metres

Span: TypeAlias = tuple[Metres, Metres]  # distances along a run

_CHORD = 15 * MM  # how closely straight runs follow a curve
_PARALLEL = 0.05  # the sine of the angle


@dataclass(frozen=True)
class Run:
    start: XY
    end: XY
    width: Metres

    @classmethod
    def between(cls, start: Floats, end: Floats, width: Metres) -> "Run":
        return cls((float(start[0]), float(start[1])), (float(end[0]), float(end[1])), width)

    @classmethod
    def of(cls, axis: LineString, width: Metres) -> "Run":
        points = shapely.get_coordinates(axis)
        return cls.between(points[0], points[-1], width)

    @cached_property
    def axis(self) -> LineString:
        return LineString([self.start, self.end])

    @cached_property
    def length(self) -> Metres:
        return self.axis.length

    @cached_property
    def along(self) -> Floats:
        return np.subtract(self.end, self.start) / self.length

    @cached_property
    def across(self) -> Floats:
        return np.array([-self.along[1], self.along[0]])

    @cached_property
    def footprint(self) -> Polygon:
        return self.axis.buffer(self.width / 2, cap_style="flat")

    def at(self, distance: Metres) -> Floats:
        return np.asarray(self.start + distance * self.along)

    def part(self, span: Span, aside: Metres = 0.0) -> "Run":
        shift = aside * self.across
        return Run.between(self.at(span[0]) + shift, self.at(span[1]) + shift, self.width)

    def parallel_to(self, other: "Run") -> bool:
        return bool(abs(self.along @ other.across) < _PARALLEL)

    def coordinates(self, shape: BaseGeometry) -> Floats:
        """Each point of a shape as distances along and across."""
        points = shapely.get_coordinates(shape) - self.start
        return np.column_stack([points @ self.along, points @ self.across])

    def extent(self, shape: BaseGeometry) -> Span:
        distances = self.coordinates(shape)[:, 0]
        return float(distances.min()), float(distances.max())

    def spans_in(self, shape: BaseGeometry, aside: Metres = 0.0) -> list[Span]:
        """Where the axis, or a line beside it, lies in a shape."""
        line = self.part((0, self.length), aside).axis
        return joined(self.extent(piece) for piece in lines(line.intersection(shape)))


def joined(spans: Iterable[Span], gap: Metres = 1e-6) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1] + gap:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def less(spans: Iterable[Span], cuts: Iterable[Span]) -> list[Span]:
    left = list(spans)
    for low, high in cuts:
        pieces = [piece for a, b in left for piece in ((a, min(b, low)), (max(a, high), b))]
        left = [(a, b) for a, b in pieces if b - a > 1e-6]
    return left


def shared(spans: Iterable[Span], others: Iterable[Span]) -> list[Span]:
    spans = list(spans)
    return less(spans, less(spans, others))


def total(spans: Iterable[Span]) -> Metres:
    return sum(end - start for start, end in spans)


def enclosing(shape: BaseGeometry) -> Run:
    """The rectangle round a shape, square to its longest edge, as a run along its longer side."""
    along = direction(shape)
    axes = np.array([along, [-along[1], along[0]]])
    points = shapely.get_coordinates(shape) @ axes.T
    size, centre = np.ptp(points, axis=0), (points.min(axis=0) + points.max(axis=0)) / 2 @ axes
    half = axes[size.argmax()] * size.max() / 2
    return Run.between(centre - half, centre + half, float(size.min()))


def runs(plan: Area, widest: Metres = 1.5) -> list[Run]:
    """The straight runs that a plan is made of."""
    found = []
    for part in polygons(straightened(plan)):
        box = enclosing(part)
        if part.area > 0.9 * box.length * box.width:
            found.append(box)
        else:
            found += list(_branches(straightened(part, _CHORD), widest)) or [box]
    return found


def _branches(plan: Area, widest: Metres) -> Iterator[Run]:
    """One run behind each side, the longest first, where none has been found yet."""
    covered: Area = Polygon()
    sides = [Run.between(start, end, 0.0) for start, end in edges(plan)]
    for side in sorted(sides, key=lambda side: -round(side.length, 4)):
        width = _depth_behind(side, plan, widest + MM)
        if not 10 * MM < width <= min(widest, side.length + MM):
            continue
        run = Run(side.start, side.end, width).part((0, side.length), width / 2)
        for span in less([(0, run.length)], run.spans_in(covered)):
            if span[1] - span[0] > width / 2:
                piece = _continued(run.part(span), plan)
                covered = union([covered, offset(piece.footprint, _CHORD)])
                yield piece


def _depth_behind(side: Run, plan: Area, limit: Metres) -> Metres:
    depths = []
    for share in (0.1, 0.3, 0.5, 0.7, 0.9):
        foot = side.at(share * side.length)
        spans = Run.between(foot, foot + limit * side.across, 0.0).spans_in(plan)
        depths.append(spans[0][1] if spans else 0.0)
    return float(np.median(depths))


def _continued(run: Run, plan: Area) -> Run:
    """Run on through junctions, as far as the plan keeps its full width."""
    reach, inset = plan.length, 0.45 * run.width
    long = run.part((-reach, reach))
    spans = shared(long.spans_in(plan, inset), long.spans_in(plan, -inset))
    around = [(a - reach, b - reach) for a, b in spans if a < reach + run.length / 2 < b]
    return run.part(joined([(0, run.length), *around])[0])
