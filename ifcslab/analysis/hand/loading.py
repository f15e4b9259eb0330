"""The loads of a floor as line loads along a frame, and the statics of a simple span."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab.analysis.hand.frame import HAIR, Frame
from ifcslab.layout.scan import along
from ifcslab.model.demands import Combination
from ifcslab.model.floor import Load
from ifcslab.model.shapes import grown, lines, polygons
from ifcslab.model.units import Floats

CASES = ("dead", "live", "snow")
BESIDE = 0.1  # a line load this near the side of a beam or a column stands on that line


@dataclass(frozen=True, eq=False)
class Loading:
    """Service loads on each segment of a frame, as (case, piece), per length."""

    total: list[Floats]
    direct: list[Floats]  # the part that stands on the line of the supports


def factors(combinations: Sequence[Combination]) -> Floats:
    """As (combination, case)."""
    return np.array([(c.dead, c.live, c.snow) for c in combinations])


def gather(frame: Frame, loads: Sequence[Load]) -> Loading:
    edges = frame.stations
    reach = grown(frame.area.envelope, BESIDE)
    low, high = frame.band
    # A load on the boundary between two frames is found by one of these in each.
    halves = [
        reach.intersection(shapely.box(edges[0] - 1, low + s, edges[-1] + 1, high + s))
        for s in (-HAIR, HAIR)
    ]
    line = _line(frame)
    total, direct = np.zeros((2, len(CASES), len(edges)))
    for load in loads:
        shape, case = along(load.shape, frame.direction), CASES.index(load.case)
        if load.kind == "area":
            total[case] += load.intensity * _area_before(shape.intersection(frame.area), edges)
        elif shape.intersects(reach):
            for part in shapely.intersection(shape, halves):
                total[case] += load.intensity / 2 * _before(part, load.kind, edges)
                direct[case] += load.intensity / 2 * _along(part & line, load.kind, edges)
    return Loading(_by_piece(frame, total), _by_piece(frame, direct))


def simple_span(edges: Floats, loads: Floats) -> tuple[Floats, Floats]:
    """Moments and shears at the edges of the pieces, with a row for each row of `loads`."""
    lengths, start = np.diff(edges), np.zeros((len(loads), 1))
    before = np.hstack([start, np.cumsum(loads * lengths, axis=1)])
    turning = np.hstack([start, np.cumsum((before[:, 1:] + before[:, :-1]) / 2 * lengths, axis=1)])
    reaction = turning[:, -1:] / (edges[-1] - edges[0])
    return reaction * (edges - edges[0]) - turning, reaction - before


def with_ends(edges: Floats, loads: Floats, left: Floats, right: Floats) -> tuple[Floats, Floats]:
    """The same with a hogging moment at each end."""
    moments, shears = simple_span(edges, loads)
    slope = (right - left)[:, None] / (edges[-1] - edges[0])
    return moments - left[:, None] - slope * (edges - edges[0]), shears - slope


def cantilever(edges: Floats, loads: Floats, root: int) -> tuple[Floats, Floats]:
    """Fixed at its first edge (`root` 0) or at its last (−1)."""
    none = np.zeros(len(loads))
    moment = np.abs(simple_span(edges, loads)[1][:, -1 - root]) * (edges[-1] - edges[0])
    return with_ends(edges, loads, *((none, moment) if root else (moment, none)))


def _line(frame: Frame) -> BaseGeometry:
    """The ground that the frame's supports, and its beams, stand on."""
    breadths = [joint.breadth for joint in frame.joints if np.isfinite(joint.breadth)]
    breadths += [span.beam.width for span in frame.spans if span.beam]
    if not frame.two_way:
        return shapely.Polygon()
    path = shapely.LineString([(joint.station, joint.offset) for joint in frame.joints])
    return path.buffer(max(breadths, default=0.0) / 2 + BESIDE, cap_style="flat")


def _by_piece(frame: Frame, before: Floats) -> list[Floats]:
    parts = np.split(before, np.cumsum([len(edges) for edges in frame.segments])[:-1], axis=1)
    return [
        np.diff(part, axis=1) / np.maximum(np.diff(edges), 1e-12)
        for part, edges in zip(parts, frame.segments, strict=True)
    ]


def _ends(paths: Sequence[BaseGeometry]) -> tuple[Floats, Floats]:
    points = [shapely.get_coordinates(path) for path in paths] or [np.zeros((1, 2))]
    return np.vstack([p[:-1] for p in points]), np.vstack([p[1:] for p in points])


def _area_before(shape: BaseGeometry, edges: Floats) -> Floats:
    """By Green's theorem."""
    start, end = _ends(list(shapely.get_rings(shapely.orient_polygons(polygons(shape)))))
    run = end[:, 0] - start[:, 0]
    slope = np.divide(end[:, 1] - start[:, 1], run, out=np.zeros_like(run), where=abs(run) > 1e-9)
    first, last = (np.minimum(tip[:, 0], edges[:, None]) for tip in (start, end))
    heights = start[:, 1] + slope * ((first + last) / 2 - start[:, 0])
    return np.asarray(((first - last) * heights).sum(axis=1))


def _before(shape: BaseGeometry, kind: str, edges: Floats) -> Floats:
    """The length of lines, or the count of points, up to each edge. Any past a tip is put on it."""
    if kind == "point":
        start = end = shapely.get_coordinates(shape)
        return _spread(start, end, np.ones(len(start)), edges)
    start, end = _ends(lines(shape))
    return _spread(start, end, np.hypot(*(end - start).T), edges)


def _along(shape: BaseGeometry, kind: str, edges: Floats) -> Floats:
    """The same, without the lines that run across the frame."""
    if kind == "point":
        return _before(shape, kind, edges)
    start, end = _ends(lines(shape))
    run, rise = np.abs(end - start).T
    return _spread(start, end, np.hypot(run, rise) * (run > rise), edges)


def _spread(start: Floats, end: Floats, sizes: Floats, edges: Floats) -> Floats:
    low = np.minimum(start[:, 0], end[:, 0]) - HAIR / 2
    high = np.maximum(start[:, 0], end[:, 0]) + HAIR / 2
    before = np.clip((edges[:, None] - low) / (high - low), 0, 1) @ sizes
    before[0], before[-1] = 0.0, sizes.sum()
    return np.asarray(before)
