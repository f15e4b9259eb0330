"""The design frames of a two-way floor: rows of supports that cross at every joint."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from typing import TypeAlias, TypeVar

import numpy as np
import shapely
from shapely import LineString, Point

from ifcslab.analysis.hand.frame import Frame, Joint, Span
from ifcslab.analysis.refusal import MethodRefused
from ifcslab.layout.beams import relative_stiffness
from ifcslab.layout.lines import SAME_LINE
from ifcslab.layout.scan import along
from ifcslab.layout.supports import design_box, heading, is_skew, members
from ifcslab.model.floor import Beam, Column, Floor, Wall
from ifcslab.model.layout import DIRECTIONS, Direction, Layout
from ifcslab.model.shapes import Area, as_area, filled
from ifcslab.model.units import XY, Metres

Key: TypeAlias = tuple[int, int]  # the lines along x and along y that meet at a joint
Member = TypeVar("Member", Wall, Beam)
Held = TypeVar("Held", Wall, Column)

NEAR = 0.3  # a support this near the meeting of two lines holds it
WHOLE, NONE = 0.85, 0.1  # of a clear span, for a wall or a beam to run along it, or not at all
COVERED = 0.998


def design_frames(floor: Floor, layout: Layout) -> list[Frame]:
    """One for each support line, out to the centres of the panels beside it."""
    try:
        return _frames(floor, layout)
    except MethodRefused as flaw:
        message = f"it needs rectangular panels on a regular grid, and {flaw}"
        raise MethodRefused(message, at=flaw.at) from None


def _frames(floor: Floor, layout: Layout) -> list[Frame]:
    refuse_skew(floor)
    grid = _Grid(floor, layout)
    frames = [grid.frame(line) for line in range(len(layout.lines))]
    for direction in DIRECTIONS:
        mine = [frame for frame in frames if frame.direction == direction]
        held = {joint.support.guid for frame in mine for joint in frame.joints}
        for column in floor.columns:
            if column.guid not in held:
                raise MethodRefused(f"column {column.name} is not on the grid", at=column.centre)
        share = sum(frame.area.area for frame in mine) / floor.outline.area
        if not COVERED < share < 1 / COVERED:
            raise MethodRefused(
                f"the rows of supports along {direction} do not all run from edge to edge"
            )
    return frames


def refuse_skew(floor: Floor) -> None:
    for member in members(floor):
        if is_skew(heading(member)):
            raise MethodRefused(f"{describe(member)} is skew to the grid", at=_middle(member.axis))


def describe(member: Wall | Beam) -> str:
    return f"{'wall' if isinstance(member, Wall) else 'beam'} {member.name}"


def _middle(shape: shapely.Geometry) -> XY:
    x, y = shapely.get_coordinates(shapely.centroid(shape))[0].tolist()
    return x, y


class _Grid:
    def __init__(self, floor: Floor, layout: Layout) -> None:
        self.floor, self.layout = floor, layout
        self.paths = [LineString(line.path) for line in layout.lines]
        self.supports = dict(self._meetings())
        self.rows: dict[int, list[Key]] = defaultdict(list)
        for key, axis in product(self.supports, range(2)):
            self.rows[key[axis]].append(key)
        for line, path in enumerate(self.paths):
            self.rows[line].sort(key=lambda key: self._place(key, line)[0])
            if len(self.rows[line]) < 2:
                way = self._direction(line)
                message = f"a column or a wall's end stands in no row of supports along {way}"
                raise MethodRefused(message, at=_middle(path))
        self.areas = {line: self._area(line) for line in self.rows}
        self.spans = {
            line: [self._span(line, *ends) for ends in pairwise(row)]
            for line, row in self.rows.items()
        }

    def frame(self, line: int) -> Frame:
        area, band = self.areas[line]
        strips = enumerate(self.layout.strips)
        return Frame(
            self._direction(line),
            area,
            band,
            tuple(self._joint(line, key) for key in self.rows[line]),
            tuple(self.spans[line]),
            tuple(index for index, s in strips if s.kind == "column" and line in s.lines),
        )

    def _direction(self, line: int) -> Direction:
        return self.layout.lines[line].direction

    def _meetings(self) -> Iterator[tuple[Key, tuple[XY, Column | Wall]]]:
        lines = range(len(self.paths))
        along_x, along_y = ([n for n in lines if self._direction(n) == d] for d in DIRECTIONS)
        plan = filled(self.floor.outline)
        for key in product(along_x, along_y):
            meeting = self.paths[key[0]].intersection(self.paths[key[1]])
            if meeting.is_empty:
                continue
            at = _middle(meeting)
            support = _nearest(self.floor.columns, at) or _nearest(self.floor.walls, at)
            if support:
                yield key, (support.centre if isinstance(support, Column) else at, support)
            elif plan.intersects(Point(at)):
                message = "two lines of supports cross with no column or wall beneath them"
                raise MethodRefused(message, at=at)

    def _place(self, key: Key, line: int) -> XY:
        """Along the line, and across it."""
        x, y = self.supports[key][0]
        return (x, y) if self._direction(line) == "x" else (y, x)

    def _offset(self, line: int) -> Metres:
        return float(np.mean([self._place(key, line)[1] for key in self.rows[line]]))

    def _area(self, line: int) -> tuple[Area, tuple[Metres, Metres]]:
        direction, own = self._direction(line), self._offset(line)
        plan = along(self.floor.outline, direction)
        others = [self._offset(n) for n in self.rows if self._direction(n) == direction]
        apart = SAME_LINE * self.layout.span
        low = max([(o + own) / 2 for o in others if o < own - apart], default=plan.bounds[1] - 1)
        high = min([(o + own) / 2 for o in others if o > own + apart], default=plan.bounds[3] + 1)
        left, _, right, _ = along(self.paths[line], direction).bounds
        # A line may stop at a wall that the slab overhangs.
        stations = [self._place(key, line)[0] for key in self.rows[line]]
        if isinstance(self.supports[self.rows[line][0]][1], Wall):
            left = min(left, stations[0] - (stations[1] - stations[0]) / 2)
        if isinstance(self.supports[self.rows[line][-1]][1], Wall):
            right = max(right, stations[-1] + (stations[-1] - stations[-2]) / 2)
        return as_area(plan.intersection(shapely.box(left, low, right, high))), (low, high)

    def _crossing(self, key: Key, line: int) -> tuple[int, int]:
        """The other line at a joint, and the joint's number along that one."""
        other = key[0] + key[1] - line
        return other, self.rows[other].index(key)

    def _gaps(self, key: Key, line: int) -> tuple[Metres, Metres]:
        other, number = self._crossing(key, line)
        gaps = [0.0, *np.diff([self._place(k, other)[0] for k in self.rows[other]]).tolist(), 0.0]
        return gaps[number], gaps[number + 1]

    def _faces(self, key: Key, line: int) -> tuple[Metres, Metres, Metres]:
        """With the support's breadth. Along a wall they are those of the nearest column."""
        at, support = self.supports[key]
        station = self._place(key, line)[0]
        if isinstance(support, Wall):
            for seat in self.layout.lines[line].seats:
                if seat.start - NEAR < station < seat.end + NEAR:
                    return seat.start, seat.end, math.inf
            nearest = _nearest(self.floor.columns, at, math.inf)
            size = math.sqrt(nearest.footprint.area) if nearest else support.thickness
            return station - size / 2, station + size / 2, support.thickness
        left, low, right, high = along(design_box(support), self._direction(line)).bounds
        return left, right, high - low

    def _joint(self, line: int, key: Key) -> Joint:
        other, number = self._crossing(key, line)
        arms = tuple(self.spans[other][max(number - 1, 0) : number + 1])
        start, end, breadth = self._faces(key, line)
        offset = self._place(key, line)[1]
        return Joint(start, end, offset, self.supports[key][1], breadth, arms, key)

    def _span(self, line: int, first: Key, second: Key) -> Span:
        before, after = (self._faces(key, line) for key in (first, second))
        start, end, at = before[1], after[0], self.supports[first][0]
        length = (after[0] + after[1] - before[0] - before[1]) / 2
        pairs = zip(self._gaps(first, line), self._gaps(second, line), strict=True)
        low, high = ((a + b) / 2 if a and b else 0.0 for a, b in pairs)
        if end - start < NEAR or not (low or high):
            raise MethodRefused("two supports have no panel between them", at=at)
        if self._runs_along(self.floor.walls, line, start, end):
            return Span(length, (low, high), alpha=math.inf)
        area, band = self.areas[line]
        width = filled(area).intersection(shapely.box(start, band[0], end, band[1])).area
        beams = self._runs_along(self.floor.beams, line, start, end)
        ratios = {b: relative_stiffness(self.floor, b, width / (end - start)) for b in beams}
        beam = min(beams, key=ratios.__getitem__, default=None)
        return Span(length, (low, high), beam, ratios[beam] if beam else 0.0)

    def _runs_along(
        self, candidates: tuple[Member, ...], line: int, start: Metres, end: Metres
    ) -> list[Member]:
        direction, lengths = self._direction(line), {}
        for member in candidates:
            left, low, right, high = along(member.axis, direction).bounds
            length = min(right, end) - max(left, start)
            if right - left > high - low and length > NONE * (end - start):
                apart = member.axis.centroid.distance(self.paths[line])
                if apart <= SAME_LINE * self.layout.span:
                    lengths[member] = length
        if lengths and sum(lengths.values()) < WHOLE * (end - start):
            member = next(iter(lengths))
            message = f"{describe(member)} stops part of the way along a span"
            raise MethodRefused(message, at=_middle(member.axis))
        return list(lengths)


def _nearest(supports: tuple[Held, ...], at: XY, within: Metres = NEAR) -> Held | None:
    distances = np.asarray(shapely.distance([s.footprint for s in supports], Point(at)))
    return supports[int(distances.argmin())] if (distances <= within).any() else None
