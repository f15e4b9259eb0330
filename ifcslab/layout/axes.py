"""Turn a floor onto its own axes, so that its design does not depend on where it lies."""

import math
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifcslab.model.floor import Column, Floor, Waffle
from ifcslab.model.frame import Frame, Shape
from ifcslab.model.shapes import Area, as_area, polygons
from ifcslab.model.units import Floats, Radians

QUARTER = math.pi / 2
DECIMALS = 5  # of a metre: coarse enough to drop the noise of a far origin
EDGE_WEIGHT = 0.3  # the slab's edges have a vote, but its supports decide


def align(floor: Floor) -> Floor:
    """The same floor with x along its supports, and the origin at the corner of its extent."""
    world = (floor.frame.angle + _main_direction(floor) + QUARTER / 2 - 1e-7) % QUARTER
    angle = round(world - QUARTER / 2 + 1e-7, 12)
    turn = Frame(angle=angle - floor.frame.angle)
    corner = turn.points_to_world(turn.to_local(floor.outline).bounds[:2])
    x, y = floor.frame.points_to_world(corner)
    seen = seen_from(floor, Frame(corner[0], corner[1], 0.0, turn.angle))
    return replace(seen, frame=Frame(float(x), float(y), floor.frame.z, angle))


def _main_direction(floor: Floor) -> Radians:
    """The direction, to a quarter turn, that the greatest length of supports follows."""
    axes = [member.axis for member in floor.walls] + [member.axis for member in floor.beams]
    runs = [np.diff(shapely.get_coordinates(axis), axis=0) for axis in axes]
    edges = np.diff(shapely.get_coordinates(floor.outline.exterior), axis=0)
    vectors = np.vstack([*runs, _column_links(floor), EDGE_WEIGHT * edges])
    angles = np.arctan2(vectors[:, 1], vectors[:, 0]) % QUARTER
    lengths = np.hypot(*vectors.T)
    _, first = np.unique(angles.round(5), return_index=True)
    apart = (angles - angles[first, None] + QUARTER / 2) % QUARTER - QUARTER / 2
    # The broad bell finds the grid, and the narrow one its exact direction.
    agreement = sum(np.exp(-((apart / math.radians(spread)) ** 2)) for spread in (5.0, 0.1))
    best = int(np.argmax(agreement @ lengths))
    same = np.abs(apart[best]) < 1e-5
    return float(angles[first[best]] + np.average(apart[best, same], weights=lengths[same]))


def _column_links(floor: Floor) -> Floats:
    """Vectors from each column to its two nearest neighbours, which are seldom diagonals."""
    centres = np.array([column.centre for column in floor.columns]).reshape(-1, 2)
    if len(centres) < 2:
        return np.empty((0, 2))
    _, near = KDTree(centres).query(centres, k=min(3, len(centres)))
    links: Floats = centres[np.asarray(near)[:, 1:]] - centres[:, None]
    return links.reshape(-1, 2)


def seen_from(floor: Floor, frame: Frame) -> Floor:
    """With its shapes in the coordinates of `frame`, which is given within its own."""

    def move(shape: Shape) -> Shape:
        moved = shapely.transform(shape, lambda xy: frame.points_to_local(xy).round(DECIMALS) + 0.0)
        return moved if moved.is_valid else _mended(moved)

    def move_column(column: Column) -> Column:
        return replace(
            column,
            footprint=move(column.footprint),
            below=replace(column.below, section=move(column.below.section)),
            above=column.above and replace(column.above, section=move(column.above.section)),
        )

    return replace(
        floor,
        outline=max(polygons(move(floor.outline).normalize()), key=lambda part: part.area),
        regions=tuple(replace(r, outline=move(r.outline)) for r in floor.regions),
        slabs=tuple(replace(slab, outline=move(slab.outline)) for slab in floor.slabs),
        columns=tuple(move_column(column) for column in floor.columns),
        walls=tuple(replace(wall, axis=move(wall.axis)) for wall in floor.walls),
        beams=tuple(replace(beam, axis=move(beam.axis)) for beam in floor.beams),
        loads=tuple(replace(load, shape=move(load.shape)) for load in floor.loads),
        standing=tuple(
            replace(s, footprint=move(s.footprint), seat=move(s.seat)) for s in floor.standing
        ),
        waffle=floor.waffle and _turned(floor.waffle, move(floor.waffle.outline), frame.angle),
        gaps=tuple(
            replace(gap, at=gap.at and tuple(frame.points_to_local(gap.at).tolist()))
            for gap in floor.gaps
        ),
    )


def _turned(waffle: Waffle, outline: Area, angle: Radians) -> Waffle:
    if abs(math.sin(angle)) > math.sqrt(0.5):
        waffle = replace(waffle, ribs=waffle.ribs[::-1], spacings=waffle.spacings[::-1])
    return replace(waffle, outline=outline)


def _mended(shape: Shape) -> Shape:
    """Rounding can fold a hairline spike over itself."""
    valid = shapely.make_valid(shape)
    return as_area(valid) if shape.area > 0 else shape  # type: ignore[return-value]
