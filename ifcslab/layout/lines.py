"""Chain the supports into lines. Here x is the direction of the lines, whichever axis that is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString

from ifcslab.layout.scan import along
from ifcslab.layout.supports import SQUARE, breadth, design_box, members
from ifcslab.model.floor import Floor, Wall
from ifcslab.model.layout import Contact, Direction, Seat, SupportKind
from ifcslab.model.shapes import Area, filled, grown
from ifcslab.model.units import XY, Bools, Floats, Metres

# As shares of the typical span:
SAME_LINE = 0.14  # supports this close across the line are on it
MOST_OFFSET = 0.35  # the most that a line steps aside between two supports
LONGEST_LINK = 3.0
LONGEST_END = 1.3  # a line runs on to a wall, a beam or an edge that is this near
STEEPEST = math.tan(math.radians(20))
_CLEAR: Metres = 0.3
_PRIORITY = {"column": 0, "wall": 1, "beam": 2}


@dataclass(frozen=True)
class Piece:
    """A support as a line sees it: a point, or a wall or beam that runs along the line."""

    start: XY
    end: XY
    seats: tuple[Seat, ...]


@dataclass(frozen=True)
class Crossing:
    """A wall or beam that runs across the lines."""

    guid: str
    kind: SupportKind
    axis: LineString
    half: Metres

    def seat(self, station: Metres) -> Seat:
        return Seat(self.guid, self.kind, station - self.half, station + self.half)


@dataclass(frozen=True, eq=False)
class Chain:
    path: Floats  # ascending in x, with its ends run on
    seats: tuple[Seat, ...]
    links: tuple[LineString, ...]  # where the slab itself spans from one support to the next
    overhangs: tuple[LineString, ...]  # from its last supports to the edges

    def offset(self, station: Metres) -> Metres:
        return float(np.interp(station, *self.path.T))


def find_crossings(floor: Floor, direction: Direction) -> list[Crossing]:
    crossings = []
    for member in members(floor):
        axis = along(member.axis, direction)
        run, rise = np.abs(np.diff(shapely.get_coordinates(axis), axis=0)[0])
        if math.atan2(run, rise) <= SQUARE:
            kind: SupportKind = "wall" if isinstance(member, Wall) else "beam"
            crossings.append(Crossing(member.guid, kind, axis, breadth(member) / 2))
    return crossings


def find_chains(
    floor: Floor, contacts: tuple[Contact, ...], direction: Direction, span: Metres
) -> list[Chain]:
    plan = filled(along(floor.outline, direction))
    crossings = find_crossings(floor, direction)
    pieces = _pieces(floor, contacts, direction)
    groups = _grouped(pieces, crossings, grown(plan, SAME_LINE * span), span)
    chains = [_chain(group, crossings, plan, span) for group in groups]
    return sorted(chains, key=lambda chain: (chain.path[:, 1].mean().round(3), chain.path[0, 0]))


def merged(seats: list[Seat]) -> tuple[Seat, ...]:
    """Of seats that overlap, a column outranks a wall, a wall a beam, and the narrow the wide."""
    kept: list[Seat] = []
    for seat in sorted(
        seats, key=lambda s: (_PRIORITY[s.kind], round(s.end - s.start, 3), s.start)
    ):
        if all(seat.start > other.end + 0.1 or seat.end < other.start - 0.1 for other in kept):
            kept.append(seat)
    return tuple(sorted(kept, key=lambda seat: seat.start))


def _pieces(floor: Floor, contacts: tuple[Contact, ...], direction: Direction) -> list[Piece]:
    pieces = []
    for column in floor.columns:
        left, low, right, high = along(design_box(column), direction).bounds
        centre = (left + right) / 2, (low + high) / 2
        pieces.append(Piece(centre, centre, (Seat(column.guid, "column", left, right),)))
    for member in members(floor):
        start, end = sorted(along(member.axis, direction).coords)
        if abs(end[1] - start[1]) <= math.tan(SQUARE) * (end[0] - start[0]):
            pieces.append(Piece((start[0], start[1]), (end[0], end[1]), ()))
    for contact in contacts:
        if contact.kind == "pier" and any(wall.guid == contact.guid for wall in floor.walls):
            left, low, right, high = along(contact.footprint, direction).bounds
            centre = (left + right) / 2, (low + high) / 2
            pieces.append(Piece(centre, centre, (Seat(contact.guid, "wall", left, right),)))
        if contact.kind == "wall-end":
            left, low, right, high = along(contact.footprint, direction).bounds
            axes = shapely.union_all([w.axis for w in floor.walls if w.guid == contact.guid])
            on_wall = shapely.shortest_line(axes, contact.footprint.centroid)
            x, y = along(on_wall, direction).coords[0]
            pieces.append(Piece((x, y), (x, y), (Seat(contact.guid, "wall", left, right),)))
    return sorted(pieces, key=lambda piece: (piece.start, piece.end))


def _grouped(
    pieces: list[Piece], crossings: list[Crossing], plan: Area, span: Metres
) -> list[list[Piece]]:
    """Join the nearest and best aligned supports first, while each group stays one line."""
    if not pieces:
        return []
    starts, stops = (np.array([getattr(p, end) for p in pieces]) for end in ("start", "end"))
    first, second = np.triu_indices(len(pieces), 1)
    gap = np.maximum(starts[second, 0] - stops[first, 0], 0)
    length = np.maximum(stops[first, 0] - starts[first, 0], 1e-9)
    share = np.clip((starts[second, 0] - starts[first, 0]) / length, 0, 1)
    nearest = starts[first] + share[:, None] * (stops - starts)[first]
    aside = np.abs(starts[second, 1] - nearest[:, 1])
    allowed = np.clip(STEEPEST * gap, SAME_LINE * span, MOST_OFFSET * span)
    pairs = np.flatnonzero((aside <= allowed) & (gap <= LONGEST_LINK * span))
    links = shapely.linestrings(np.stack([nearest[pairs], starts[second[pairs]]], axis=1))
    pairs = pairs[shapely.covers(plan, links) | (gap[pairs] < 1e-6)]
    steps = pairs[(aside[pairs] > SAME_LINE * span) & (gap[pairs] > 2 * _CLEAR)]
    stopped = _meets(nearest[steps], gap[steps], crossings)
    stopped |= _meets(starts[second[steps]], -gap[steps], crossings)
    pairs = np.setdiff1d(pairs, steps[stopped])
    group_of = list(range(len(pieces)))
    groups = {index: [piece] for index, piece in enumerate(pieces)}
    for pair in pairs[np.argsort((gap + 3 * aside)[pairs].round(3), kind="stable")]:
        a, b = group_of[first[pair]], group_of[second[pair]]
        if a != b and _compatible(_path(groups[a]), _path(groups[b]), span):
            groups[a] += groups.pop(b)
            group_of = [a if group == b else group for group in group_of]
    return list(groups.values())


def _meets(points: Floats, runs: Floats, crossings: list[Crossing]) -> Bools:
    """A line that runs straight on to a wall or a beam does not step aside for another support."""
    ahead = np.stack([np.sign(runs) * _CLEAR, runs + np.sign(runs) * _CLEAR], axis=1)
    rays = np.asarray(
        shapely.linestrings(points[:, None] + ahead[..., None] * (1, 0)), dtype=object
    )
    hits = shapely.STRtree([crossing.axis for crossing in crossings]).query(rays, "intersects")
    return np.isin(np.arange(len(points)), hits[0])


def _path(pieces: list[Piece]) -> Floats:
    """Through the supports from left to right; those abreast of each other count as one."""
    points = np.array(sorted({end for piece in pieces for end in (piece.start, piece.end)}))
    cluster = np.concatenate([[0], np.cumsum(np.diff(points[:, 0]) > 0.3)])
    sums = np.stack([np.bincount(cluster, weights=values) for values in points.T], axis=1)
    path: Floats = (sums / np.bincount(cluster)[:, None]).round(5)
    return path


def _compatible(a: Floats, b: Floats, span: Metres) -> bool:
    """Two paths make one line if they lie together where they overlap, or follow on."""
    left, right = max(a[0, 0], b[0, 0]), min(a[-1, 0], b[-1, 0])
    stations = np.clip(np.concatenate([a[:, 0], b[:, 0]]), min(left, right), max(left, right))
    aside = np.abs(np.interp(stations, *a.T) - np.interp(stations, *b.T)).max()
    allowed = np.clip(STEEPEST * (left - right), SAME_LINE * span, MOST_OFFSET * span)
    return bool(aside <= allowed + 1e-6)


def _chain(pieces: list[Piece], crossings: list[Crossing], plan: Area, span: Metres) -> Chain:
    path = _path(pieces)
    links = _links(pieces)
    overhangs = []
    tips = []
    for tip, way in ((path[0], -1), (path[-1], 1)):
        ray = LineString([tip, (tip[0] + way * LONGEST_END * span, tip[1])])
        across = [c.axis.buffer(c.half, cap_style="square") for c in crossings]
        to_support = _first_hit(ray, across)
        to_edge = _first_hit(ray, [ray.difference(plan)])
        if to_support < to_edge:
            to_support += min(0.15, to_edge - to_support)
            links.append(LineString([tip, ray.interpolate(to_support)]))
        if to_edge < min(to_support + span / 2, math.inf):
            # Past the edge, so that a slanting edge does not cut the strip short.
            reach = to_edge + span / 4
            overhangs.append(LineString([tip, (tip[0] + way * reach, tip[1])]))
        else:
            reach = to_support + 0.2 if to_support < math.inf else span / 2
        tips.append((round(tip[0] + way * reach, 5), tip[1]))
    path = np.vstack([tips[0], path, tips[1]])
    line = LineString(path)
    seats = [seat for piece in pieces for seat in piece.seats]
    for crossing in crossings:
        if crossing.axis.distance(line) <= crossing.half + 0.05:
            seats.append(crossing.seat(shapely.shortest_line(crossing.axis, line).coords[0][0]))
    return Chain(path, merged(seats), tuple(links), tuple(overhangs))


def _first_hit(ray: LineString, shapes: Sequence[shapely.Geometry]) -> Metres:
    hits = (
        shapely.get_coordinates(shapely.intersection(ray, shapes)) if shapes else np.empty((0, 2))
    )
    return float(np.abs(hits[:, 0] - ray.coords[0][0]).min(initial=math.inf))


def _links(pieces: list[Piece]) -> list[LineString]:
    ordered = sorted(pieces, key=lambda piece: piece.start)
    links = []
    reached = ordered[0].end
    for _, piece in pairwise(ordered):
        if piece.start[0] > reached[0] + 1e-3:
            links.append(LineString([reached, piece.start]))
        reached = max(reached, piece.end)
    return links
