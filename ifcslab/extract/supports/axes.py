"""The lines along which walls and beams hold a slab: on it, single, and meeting at their ends."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeVar

import numpy as np
import shapely
from shapely import Point, Polygon

from ifcslab.extract.geometry.plan import TOUCH, common, offset
from ifcslab.extract.geometry.runs import Run, Span, joined, less, shared
from ifcslab.model.shapes import Area
from ifcslab.model.units import MM, Floats, Metres

Owner = TypeVar("Owner")

SHORTEST: Metres = 0.15
_ON = 0.5 * MM


def bearing_lines(run: Run, spans: Sequence[Span], outline: Area) -> Iterator[Run]:
    """The middle of the bearing, or the slab's edge where it only meets the member's face."""
    near = common(outline, offset(run.footprint, 4 * TOUCH))
    roomy, left = offset(near, _ON), list(spans)
    for aside in _bearings(run, near):
        held = [(a, b) for a, b in shared(left, run.spans_in(roomy, aside)) if b - a >= SHORTEST]
        left = less(left, held)
        yield from (onto(run.part(span, aside), near) for span in held)


def alongside(run: Run, other: Run, apart: Metres) -> list[Span]:
    """The length of a run that has another beside it, parallel and no farther than `apart`."""
    if not run.parallel_to(other):
        return []
    spans = shared([(0.0, run.length)], [run.extent(other.axis)])
    return [s for s in spans if other.axis.distance(Point(run.at(sum(s) / 2))) <= apart]


def single(ranked: Sequence[tuple[Owner, Run]], clear: Metres) -> list[tuple[Owner, Run]]:
    """Of runs side by side with less than `clear` between their faces, the first counts."""
    kept: list[tuple[Owner, Run]] = []
    tree = shapely.STRtree([run.footprint for _, run in ranked])
    pieces: dict[int, list[Run]] = {}
    for k, (owner, run) in enumerate(ranked):
        rivals = tree.query(run.footprint, "dwithin", max(clear, 0.0) + MM)
        doubled = [
            span
            for other in (piece for j in rivals if j < k for piece in pieces[int(j)])
            for span in alongside(run, other, (run.width + other.width) / 2 + clear)
        ]
        spans = less([(0.0, run.length)], doubled)
        pieces[k] = [run.part((a, b)) for a, b in spans if b - a >= SHORTEST]
        kept += [(owner, piece) for piece in pieces[k]]
    return kept


def run_on(run: Run, others: Sequence[Run], columns: Sequence[Polygon], outline: Area) -> Run:
    """With each end taken to the centre of the column there, else to the axis that it meets."""
    start = _meeting(run, 0.0, others, columns)
    end = _meeting(run, run.length, others, columns)
    if end - start < SHORTEST:
        return run
    longer = run.part((start, end))
    near = offset(common(outline, offset(longer.footprint, 4 * TOUCH)), _ON)
    spans = joined(longer.spans_in(near), 2 * TOUCH)
    inside = max(spans, key=lambda span: span[1] - span[0], default=(0.0, 0.0))
    return onto(longer.part(inside), outline) if inside[1] - inside[0] > run.length / 2 else run


def onto(run: Run, outline: Area) -> Run:
    """With ends that rounding left outside moved on to the edge."""
    ends = [
        shapely.get_coordinates(shapely.shortest_line(outline, Point(end)))[0]
        for end in (run.start, run.end)
    ]
    return Run.between(ends[0], ends[1], run.width)


def _bearings(run: Run, slab: Area) -> list[Metres]:
    """Offsets from the axis, that which serves the greatest length first."""
    half = run.width / 2
    stations = np.unique(np.clip(run.coordinates(slab)[:, 0], 0, run.length).round(6))
    lengths: dict[float, float] = defaultdict(float)
    for start, end in pairwise(stations):
        centre, reach = run.at((start + end) / 2), (half + TOUCH) * run.across
        spans = Run.between(centre - reach, centre + reach, 0.0).spans_in(slab)
        if spans:
            low, high = np.subtract(max(spans, key=lambda s: s[1] - s[0]), half + TOUCH)
            middle = (max(low, -half) + min(high, half)) / 2
            lengths[round(float(np.clip(middle, low, high)), 5)] += end - start
    return sorted(lengths, key=lambda aside: (-round(lengths[aside], 4), abs(aside)))


def _meeting(run: Run, end: Metres, others: Sequence[Run], columns: Sequence[Polygon]) -> Metres:
    tip = Point(run.at(end))
    for column in sorted(columns, key=tip.distance)[:1]:
        if column.distance(tip) <= 2 * TOUCH:
            return float(run.coordinates(column.centroid)[0, 0])
    stations = [station for other in others if (station := _crossing(run, end, other)) is not None]
    return min(stations, key=lambda station: abs(station - end), default=end)


def _crossing(run: Run, end: Metres, other: Run) -> Metres | None:
    reach = max(run.width, other.width) + 2 * TOUCH
    if other.axis.distance(Point(run.at(end))) > 2 * reach or run.parallel_to(other):
        return None
    between: Floats = np.subtract(other.start, run.start)
    mine, theirs = np.linalg.solve(np.column_stack([run.along, -other.along]), between)
    close = abs(mine - end) <= reach and -reach <= theirs <= other.length + reach
    return float(mine) if close else None
