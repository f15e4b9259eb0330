"""Find the places where the slab can punch: columns, wall ends and corners, standing columns."""

import math
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from ifcslab.layout.framing import TOUCH, beam_runs_on, is_framed, stands_on_beam
from ifcslab.layout.piers import LONGEST, Pier, clusters, find_piers
from ifcslab.layout.supports import ends, footprints, heading
from ifcslab.model.floor import Column, Floor, Load, Shaft, Wall
from ifcslab.model.layout import Contact, Position
from ifcslab.model.shapes import Area, as_area
from ifcslab.model.units import KN, Floats, Metres

INTERIOR = 4  # slab thicknesses of overhang make a column an interior one (ACI 352.1R)
HEAVY_POINT = 10 * KN
LOADED_SQUARE: Metres = 0.2
LEAST_BEND = math.radians(30)  # two walls that meet at less than this are one wall


def find_contacts(floor: Floor, span: Metres) -> tuple[Contact, ...]:
    # A duct or a pipe sleeve shortens the critical section, but does not make an edge column.
    wide = [ring for ring in floor.outline.interiors if Polygon(ring).area > (span / 3) ** 2]
    slab, piers = Polygon(floor.outline.exterior, wide), find_piers(floor)
    short = {wall for pier in piers for wall in pier.walls}
    walled = replace(floor, walls=tuple(wall for wall in floor.walls if wall not in short))
    columns = [_column_contact(walled, slab, column) for column in floor.columns]
    loads = [
        Contact(
            guid,
            name,
            "load",
            footprint,
            position=_position(floor, slab, footprint),
            framed=stands_on_beam(floor, footprint),
        )
        for guid, name, footprint in _loaded_areas(floor)
    ]
    whole = [_pier_contact(walled, slab, pier) for pier in piers]
    return (*columns, *whole, *_wall_contacts(walled, slab), *loads)


def _loaded_areas(floor: Floor) -> list[tuple[str, str, Polygon]]:
    """Of standing columns, short walls and heavy point loads, alone and where they crowd."""
    areas = [
        (standing.guid, standing.name, hull)
        for standing in floor.standing
        if standing.seat.length <= LONGEST * floor.thickness
        and isinstance(hull := standing.footprint.convex_hull, Polygon)
    ]
    taken = shapely.union_all([*footprints(floor), *(s.footprint for s in floor.standing)])
    points: dict[Point, list[Load]] = {}
    for load in floor.loads:
        if isinstance(load.shape, Point) and not taken.intersects(load.shape):
            points.setdefault(load.shape, []).append(load)
    for point, loads in points.items():
        if sum(load.total for load in loads) >= HEAVY_POINT and floor.slabs:
            slab = min(floor.slabs, key=lambda slab: slab.outline.distance(point))
            patch = point.buffer(LOADED_SQUARE / 2, cap_style="square")
            areas.append((slab.guid, loads[0].source, patch))
    crowds = clusters([footprint for _, _, footprint in areas], floor.thickness)
    return areas + [(*areas[own[0]][:2], hull) for own, hull in crowds if len(own) > 1]


def _cover(slab: Polygon, footprint: Polygon, off: Metres) -> Floats:
    """How much of each side of a box that stands off from the footprint lies on the slab."""
    left, low, right, high = footprint.bounds
    left, low, right, high = left - off, low - off, right + off, high + off
    sides = shapely.linestrings(
        [
            [(left, low), (left, high)],
            [(right, low), (right, high)],
            [(left, low), (right, low)],
            [(left, high), (right, high)],
        ]
    )
    return np.asarray(shapely.length(shapely.intersection(sides, slab)) / shapely.length(sides))


def _position(floor: Floor, slab: Polygon, footprint: Polygon) -> Position:
    cover = _cover(slab, footprint, INTERIOR * floor.thickness)
    open_sides = int((cover < 0.45).sum())
    if open_sides >= 2:
        return "corner"
    return "edge" if open_sides or cover.mean() < 0.9 else "interior"


def _column_contact(floor: Floor, slab: Polygon, column: Column) -> Contact:
    # Within this much overhang, the critical section that runs to the edge is the shorter one.
    off = min(np.ptp(np.reshape(column.footprint.bounds, (2, 2)), axis=0)) / 2 + floor.thickness
    cover = _cover(slab, column.footprint, off)
    walls = [w for w in floor.walls if w.footprint.distance(column.footprint) < TOUCH]
    beams = [b for b in floor.beams if b.footprint.distance(column.footprint) < TOUCH]
    return Contact(
        column.guid,
        column.name,
        "column",
        column.footprint,
        column.round,
        _position(floor, slab, column.footprint),
        walls=_beyond(walls, column.footprint, floor.thickness) if walls else None,
        beams=as_area(shapely.union_all([beam.footprint for beam in beams])) if beams else None,
        framed=is_framed(floor, column, walls, beams, cover < 0.45),
    )


def _pier_contact(floor: Floor, slab: Polygon, pier: Pier) -> Contact:
    """It goes by the name of its first wall, else of its first column."""
    first = pier.walls[0] if pier.walls else pier.columns[0]
    shaft = Shaft(pier.footprint, 1.0)
    whole = _column_contact(floor, slab, Column(first.guid, first.name, pier.footprint, shaft))
    return replace(whole, kind="pier")


def _beyond(walls: list[Wall], footprint: Polygon, thickness: Metres) -> Area:
    """The walls outside a footprint, widened so that a critical section stops beside them."""
    runs = [
        wall.axis.difference(footprint).buffer(wall.thickness / 2 + thickness, cap_style="flat")
        for wall in walls
    ]
    return as_area(shapely.union_all(runs).difference(footprint))


def _wall_contacts(floor: Floor, slab: Polygon) -> list[Contact]:
    columns = shapely.STRtree([column.footprint for column in floor.columns])
    bodies = shapely.STRtree([wall.footprint for wall in floor.walls])
    contacts = []
    for index, wall in enumerate(floor.walls):
        for tip, sign in zip(ends(wall), (1, -1), strict=True):
            reach = wall.thickness / 2 + TOUCH
            met = sorted(set(bodies.query(Point(tip), "dwithin", reach).tolist()) - {index})
            if len(columns.query(Point(tip), "dwithin", reach)) or len(met) > 1:
                continue
            legs = [(wall, sign * heading(wall))]
            if met:
                other = _leg(floor.walls[met[0]], tip)
                if other is None or met[0] < index:  # a tee, or a corner found already
                    continue
                legs.append(other)
            if contact := _wall_contact(floor, slab, tip, legs):
                contacts.append(contact)
    return contacts


def _leg(wall: Wall, tip: Floats) -> tuple[Wall, Floats] | None:
    """The wall and the way it runs from the tip, if it ends there."""
    apart = np.hypot(*(ends(wall) - tip).T)
    if apart.min() > 1.5 * wall.thickness + TOUCH:
        return None
    return wall, heading(wall) * (1 if apart[0] < apart[1] else -1)


def _wall_contact(
    floor: Floor, slab: Polygon, tip: Floats, legs: list[tuple[Wall, Floats]]
) -> Contact | None:
    """The last one and a half slab thicknesses of a wall act as a column."""
    inwards = np.sum([way for _, way in legs], axis=0)
    if np.hypot(*inwards) < 2 * math.sin(LEAST_BEND / 2):
        return None
    first = legs[0][0]
    beyond = tip - inwards / np.hypot(*inwards) * (first.thickness + floor.thickness)
    if not shapely.intersects_xy(slab, *beyond):
        return None  # no slab past it: the shear along its faces is all there is
    stubs = [
        LineString(
            [tip, tip + way * min(max(w.thickness, 1.5 * floor.thickness), w.axis.length / 2)]
        ).buffer(w.thickness / 2, cap_style="flat")
        for w, way in legs
    ]
    footprint = shapely.union_all(stubs).convex_hull
    assert isinstance(footprint, Polygon)
    if not floor.outline.dwithin(Point(tip), first.thickness / 2 + TOUCH):
        return None  # it ends within an opening
    return Contact(
        first.guid,
        first.name,
        "wall-end",
        footprint,
        position=_position(floor, slab, footprint),
        walls=_beyond([wall for wall, _ in legs], footprint, floor.thickness),
        framed=beam_runs_on(floor, tip, -inwards / np.hypot(*inwards)),
    )
