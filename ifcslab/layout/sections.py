"""Place the cuts at which moments and one-way shears are taken."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import shapely
from shapely import LineString, Point

from ifcslab.layout.necks import necks, pinches
from ifcslab.layout.piers import LONGEST, find_piers
from ifcslab.layout.scan import along, chords, point
from ifcslab.layout.supports import breadth, design_box, ends, heading, is_skew, members
from ifcslab.model.floor import Beam, Floor, Wall
from ifcslab.model.layout import Contact, Cut, Direction, Seat, Section, Strip, SupportLine
from ifcslab.model.shapes import Area, grown, length_within, lines, polygons
from ifcslab.model.units import Floats, Metres

HAIR = 1e-3  # a cut at a face lies this far into the span
NARROWEST = 0.05
# d is not known yet. This share of the thickness is less, which errs towards more shear.
DEPTH_SHARE = 0.75
MOMENT_CUTS, SHEAR_CUTS = 12, 6  # in a typical span


def neck_cuts(floor: Floor, span: Metres) -> list[Cut]:
    return [replace(_cut_along(floor, neck), free=(True, True)) for neck in necks(floor, span)]


def moment_sections(
    floor: Floor, strips: Sequence[Strip], narrows: Sequence[Cut], span: Metres
) -> list[Section]:
    sections = []
    for index, strip in enumerate(strips):
        stations = _stations(
            floor, strip.outline, strip.direction, strip.seats, 0, span / MOMENT_CUTS
        )
        faces = {x for seat in strip.seats for x in (seat.start - HAIR, seat.end + HAIR)}
        for station, cut in _cuts_across(floor, strip.outline, strip.direction, stations):
            sections.append(Section(index, station, "face" if station in faces else "span", cut))
    tree = shapely.STRtree([strip.outline for strip in strips])
    for cut in narrows:
        if is_skew(np.subtract(cut.end, cut.start) / cut.width):
            for index in sorted(tree.query(Point(cut.middle), "intersects").tolist()):
                station = cut.middle["xy".index(strips[index].direction)]
                sections.append(Section(index, station, "oblique", cut))
    for line, thickness in [*_skew_faces(floor), *_steps(floor)]:
        way = np.diff(shapely.get_coordinates(line), axis=0)[0] / line.length
        for index in sorted(tree.query(line, "intersects").tolist()):
            axis = "xy".index(strips[index].direction)
            if is_skew(way) or abs(way[axis]) < 0.5:
                for piece in lines(line.intersection(strips[index].outline)):
                    if piece.length > floor.thickness:
                        cut = _cut_along(floor, piece, thickness)
                        sections.append(Section(index, cut.middle[axis], "oblique", cut))
    return sections


def shear_cuts(
    floor: Floor, frames: Sequence[SupportLine], contacts: Sequence[Contact], span: Metres
) -> list[Cut]:
    """Across each frame of columns (ACI 318-19 8.4.3.1), and along each wall and beam (7.4.3.2)."""
    depth = DEPTH_SHARE * floor.thickness
    free = {c.guid for c in contacts if c.kind != "load" and not c.framed}
    keep_off = grown(
        shapely.union_all([member.footprint for member in members(floor)]), depth - HAIR
    )
    cuts = []
    for frame in frames:
        if any(seat.guid in free for seat in frame.seats) and not frame.tributary.is_empty:
            area, direction = frame.tributary, frame.direction
            stations = _stations(floor, area, direction, frame.seats, depth, span / SHEAR_CUTS)
            across = [cut for _, cut in _cuts_across(floor, area, direction, stations)]
            # A narrow piece is a neck, which has its own cut, or lies beside a sleeve.
            across = [c for c in across if c.width >= 2 * floor.thickness or not all(c.free)]
            shapes = [LineString([cut.start, cut.end]) for cut in across]
            held = length_within(np.array(shapes, dtype=object), keep_off)
            cuts += [cut for cut, on in zip(across, held, strict=True) if on < cut.width / 2]
    # Beside a column that can punch, the critical section for two-way shear takes over.
    heads = [grown(design_box(c), depth) for c in floor.columns]
    open_slab = floor.outline.difference(shapely.union_all([keep_off, *heads]))
    short = {wall for pier in find_piers(floor) for wall in pier.walls}
    carrying = [member for member in members(floor) if member not in short]
    for face in [*_faces(carrying, depth), *_standing_faces(floor, depth)]:
        for run in lines(face.intersection(open_slab)):
            cuts += [_cut_along(floor, piece) for piece in _chopped(run, floor, span)]
    steps = list(_steps(floor, every=True))
    open_slab = open_slab.buffer(HAIR) if steps else open_slab
    for line, thickness in steps:
        for run in lines(line.intersection(open_slab)):
            cuts += [_cut_along(floor, piece, thickness) for piece in _chopped(run, floor, span)]
    return cuts


def rib_cuts(floor: Floor) -> list[Cut]:
    """Where the ribs of a waffle leave its solid parts, about three ribs to a cut."""
    if floor.waffle is None:
        return []
    step, cuts = max(floor.waffle.spacings), []
    for ring in shapely.get_rings(polygons(grown(floor.waffle.outline, -10 * HAIR).simplify(0.02))):
        for start, end in pairwise(shapely.get_coordinates(ring)):
            length = math.dist(start, end)
            if length >= step:
                pieces = pairwise(np.linspace(start, end, max(round(length / step / 3), 1) + 1))
                cuts += [_cut_along(floor, LineString(piece)) for piece in pieces]
    return cuts


def _stations(
    floor: Floor, area: Area, direction: Direction, seats: Sequence[Seat], off: Metres, step: Metres
) -> Floats:
    """At `off` from each face, evenly between faces, and wherever the section or load changes."""
    left, _, right, _ = along(area, direction).bounds
    off = max(off, HAIR)
    starts = [left, *(seat.end + off for seat in seats)]
    stops = [*(seat.start - off for seat in seats), right]
    special = _special_stations(floor, area, direction, off)
    stations: list[float] = []
    for index, (start, stop) in enumerate(zip(starts, stops, strict=True)):
        if stop - start > (NARROWEST if index in (0, len(seats)) else 0):
            count = 2 * math.ceil(round((stop - start) / step / 2, 3))
            even = np.linspace(start, stop, max(count, 2) + 1)
            stations += even[int(index == 0) : len(even) - int(index == len(seats))].tolist()
            stations += [x for x in special if start < x < stop]
    even = np.unique([x for x in stations if left < x < right])
    clear = [
        x
        for x in pinches(along(area, direction), even)
        if not any(s.start - off < x < s.end + off for s in seats)
    ]
    return np.unique(np.concatenate([even, clear]))


def _special_stations(floor: Floor, area: Area, direction: Direction, off: Metres) -> list[Metres]:
    holes = [
        along(ring, direction).bounds for ring in floor.outline.interiors if ring.intersects(area)
    ]
    stations = [round((left + right) / 2, 4) + HAIR for left, _, right, _ in holes]
    if len(floor.regions) > 1:
        for region in floor.regions:
            for part in shapely.get_parts(region.outline.intersection(area)):
                if part.area > 0.01:
                    left, _, right, _ = along(part, direction).bounds
                    stations += [left - off, right + off]
                    stations += (
                        [left + HAIR, right - HAIR] if region.thickness < floor.thickness else []
                    )
    for load in floor.loads:
        if isinstance(load.shape, Point) and load.shape.intersects(area):
            centre = along(load.shape, direction).x
            stations += [centre + HAIR] if off <= HAIR else [centre - 2 * off, centre + 2 * off]
    return stations


def _cuts_across(
    floor: Floor, area: Area, direction: Direction, stations: Floats
) -> Iterator[tuple[Metres, Cut]]:
    least = 4 * floor.thickness
    whole = chords(along(floor.outline, direction), stations)
    layers = [(r.thickness, chords(along(r.outline, direction), stations)) for r in floor.regions]
    for row, stretches in enumerate(chords(along(area, direction), stations)):
        station = float(stations[row])
        for low, high in stretches.tolist():
            around = [(a, b) for a, b in whole[row].tolist() if a < (low + high) / 2 < b]
            if high - low < NARROWEST or not around:
                continue
            room = max(low - around[0][0], 0.0), max(around[0][1] - high, 0.0)
            wanted = max(least - (high - low), 0.0)
            margins = min(room[0], wanted), min(room[1], wanted)
            widths = [
                (thickness, sum(max(min(b, high) - max(a, low), 0) for a, b in rows[row].tolist()))
                for thickness, rows in layers
            ]
            yield (
                station,
                Cut(
                    point(station, low, direction),
                    point(station, high, direction),
                    _profile(widths, floor),
                    (room[0] - margins[0] < HAIR, room[1] - margins[1] < HAIR),
                    margins,
                ),
            )


def _profile(
    widths: list[tuple[Metres, Metres]], floor: Floor
) -> tuple[tuple[Metres, Metres], ...]:
    total: dict[Metres, Metres] = {}
    for thickness, width in widths:
        if width > 10 * HAIR:
            total[thickness] = total.get(thickness, 0.0) + width
    return tuple(sorted(total.items())) or ((floor.thickness, NARROWEST),)


def _cut_along(floor: Floor, line: LineString, thickness: Metres | None = None) -> Cut:
    (x0, y0), (x1, y1) = shapely.get_coordinates(line)[[0, -1]].tolist()
    if thickness is None and len(floor.regions) > 1:
        widths = [(r.thickness, line.intersection(r.outline).length) for r in floor.regions]
    else:
        widths = [(thickness or floor.thickness, line.length)]
    return Cut((x0, y0), (x1, y1), _profile(widths, floor))


def _chopped(line: LineString, floor: Floor, span: Metres) -> list[LineString]:
    """In lengths of about half a span, over which a slab can spread its shear."""
    if line.length < 2 * floor.thickness:
        return []
    start, end = shapely.get_coordinates(line)[[0, -1]]
    count = math.ceil(round(line.length / max(span / 2, 6 * floor.thickness), 3))
    return [LineString(pair) for pair in pairwise(np.linspace(start, end, count + 1))]


def _faces(held: Sequence[Wall | Beam], off: Metres) -> Iterator[LineString]:
    for member in held:
        out = heading(member)[::-1] * (-1, 1) * (breadth(member) / 2 + off)
        yield from (LineString(ends(member) + side * out) for side in (-1, 1))


def _standing_faces(floor: Floor, off: Metres) -> Iterator[LineString]:
    """Beside each wall that stands on the slab and is too long to punch it."""
    for standing in floor.standing:
        if (length := standing.seat.length) > LONGEST * floor.thickness:
            for side in (-1, 1):
                away = side * (standing.footprint.area / length / 2 + off)
                points = shapely.get_coordinates(shapely.offset_curve(standing.seat, away))
                yield from map(LineString, pairwise(points))


def _skew_faces(floor: Floor) -> Iterator[tuple[LineString, None]]:
    """A cut square to the strip would average the peak over a skew support away."""
    skew = [member for member in members(floor) if is_skew(heading(member))]
    return ((face, None) for face in _faces(skew, HAIR))


def _steps(floor: Floor, *, every: bool = False) -> Iterator[tuple[LineString, Metres]]:
    """Joints at which less concrete passes than either side has, and how much does.

    With `every`, each change of thickness too, but for those round a column, which punch.
    """
    under = shapely.union_all([member.footprint for member in members(floor)]).buffer(0.05)
    centres = shapely.STRtree([column.footprint for column in floor.columns])
    for a, b in combinations(floor.regions, 2):
        joint = min(a.top, b.top) - max(a.top - a.thickness, b.top - b.thickness)
        thick, thin = (a, b) if a.thickness > b.thickness else (b, a)
        parts = polygons(thick.outline)
        if joint >= thin.thickness - 0.005:
            parts = [p for p in parts if every and len(centres.query(p, "intersects")) != 1]
        shared = shapely.MultiPolygon(parts).boundary.intersection(thin.outline.buffer(HAIR))
        for run in lines(shared.difference(under)) if parts else ():
            for pair in pairwise(run.simplify(0.01).coords):
                yield LineString(pair), max(joint, 0.01)
