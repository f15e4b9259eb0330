"""Give each support line its tributary area, and cut column and middle strips from it.

A sweep along x, the direction of the lines: between two breakpoints every boundary is straight.
"""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

import numpy as np
import shapely
from shapely import LineString, Polygon

from ifcslab.layout.lines import Chain, Crossing, find_crossings, merged
from ifcslab.layout.scan import along, point
from ifcslab.layout.tiles import GRID, absorb, breadth_of, place_names
from ifcslab.model.floor import Floor
from ifcslab.model.layout import Direction, Seat, Strip, StripKind, SupportLine
from ifcslab.model.shapes import Area, as_area, polygons
from ifcslab.model.units import Floats, Metres

# As shares of the typical span:
SHORTEST_SPAN = 0.4  # two supports close together do not pinch the column strip
WIDEST_MIDDLE = 1.5  # a moment is never averaged over more than this
WIDEST_SIDE = 1.0  # of a frame, on either side of its line
SLIVER = 0.07

Key: TypeAlias = tuple[str, tuple[int, ...]]  # what a band is, and the lines that it belongs to
Slice: TypeAlias = tuple[Floats, Floats, Floats]  # x, low y and high y, each at its two ends


def cut_strips(
    floor: Floor, chains: list[Chain], direction: Direction, span: Metres, first_line: int
) -> tuple[list[SupportLine], list[Strip]]:
    plan = along(floor.outline, direction)
    shapes = {key: _clipped(slices, plan) for key, slices in _sweep(chains, plan, span).items()}
    lines = [
        SupportLine(
            direction,
            tuple(point(x, y, direction) for x, y in chain.path),
            chain.seats,
            along(shapes.get(("frame", (index,)), Polygon()), direction),
        )
        for index, chain in enumerate(chains)
    ]
    parts = [
        (key, band)
        for key, shape in shapes.items()
        if key[0] != "frame"
        for part in polygons(shape)
        for band in ([part] if key[0] == "column" else _narrowed(part, bool(key[1]), span))
    ]

    def is_sliver(index: int, tile: Area) -> bool:
        (kind, owners), _ = parts[index]
        if kind == "column" and tile.distance(LineString(chains[owners[0]].path)) < 0.01:
            return breadth_of(tile) < 0.1
        return breadth_of(tile) < SLIVER * span

    tiles = absorb([band for _, band in parts], is_sliver)
    crossings = find_crossings(floor, direction)
    strips = []
    for index, tile in tiles.items():
        (name, owners), _ = parts[index]
        kind: StripKind = "column" if name == "column" else "middle" if owners else "one-way"
        seats = _seats(tile, kind, [chains[owner] for owner in owners], crossings, span)
        numbers = tuple(first_line + owner for owner in owners)
        strips.append(Strip("", direction, kind, along(tile, direction), seats, numbers))
    strips.sort(key=lambda strip: along(strip.outline, direction).bounds[1::-1])
    names = place_names([direction] * len(strips), [s.outline for s in strips], floor.frame)
    return lines, [replace(strip, id=name) for strip, name in zip(strips, names, strict=True)]


def _breakpoints(chains: list[Chain], plan: Polygon) -> Floats:
    left, _, right, _ = plan.bounds
    paths = shapely.union_all(
        [LineString(chain.path) for chain in chains]
    )  # noded where they cross
    seats = [seat.centre for chain in chains for seat in chain.seats]
    stations = np.concatenate([shapely.get_coordinates(paths)[:, 0], seats, [left, right]])
    return np.unique(np.clip(stations, left, right).round(5))


def _sweep(chains: list[Chain], plan: Polygon, span: Metres) -> dict[Key, list[Slice]]:
    reach = (WIDEST_SIDE + 1) * span
    below, above = np.full(2, plan.bounds[1] - reach), np.full(2, plan.bounds[3] + reach)
    bands: dict[Key, list[Slice]] = defaultdict(list)
    for x in map(np.array, pairwise(_breakpoints(chains, plan))):
        middle = float(x.mean())
        active = [i for i, c in enumerate(chains) if c.path[0, 0] < middle < c.path[-1, 0]]
        active.sort(key=lambda index: chains[index].offset(middle))
        ys = [np.interp(x, *chains[index].path.T) for index in active]
        gaps = [np.full(2, np.inf), *(np.maximum(b - a, 0) for a, b in pairwise(ys))]
        gaps.append(gaps[0])
        reached = below
        for rank, (index, y) in enumerate(zip(active, ys, strict=True)):
            sides = gaps[rank], gaps[rank + 1]
            down, up = _half_widths(_span_at(chains[index].seats, middle, span), *sides)
            bands["middle", tuple(active[max(rank - 1, 0) : rank + 1])].append(
                (x, reached, y - down)
            )
            bands["column", (index,)].append((x, y - down, y + up))
            low, high = (np.minimum(gap / 2, WIDEST_SIDE * span) for gap in sides)
            bands["frame", (index,)].append((x, y - low, y + high))
            reached = y + up
        bands["middle", tuple(active[-1:])].append((x, reached, above))
    return bands


def _span_at(seats: tuple[Seat, ...], station: Metres, span: Metres) -> Metres:
    """l1, from centre to centre. An overhang takes that of the span behind it."""
    if len(seats) < 2:
        return span
    centres = [seat.centre for seat in seats]
    after = min(max(bisect(centres, station), 1), len(centres) - 1)
    return max(centres[after] - centres[after - 1], SHORTEST_SPAN * span)


def _half_widths(length: Metres, below: Floats, above: Floats) -> tuple[Floats, Floats]:
    """A quarter of the lesser of l1 and l2, on each side (ACI 318-19 8.4.1.5)."""
    below, above = np.where(np.isinf(below), above, below), np.where(np.isinf(above), below, above)
    return np.minimum(length, below) / 4, np.minimum(length, above) / 4


def _clipped(slices: list[Slice], plan: Polygon) -> Area:
    corners = np.array(
        [
            [(x[0], low[0]), (x[1], low[1]), (x[1], high[1]), (x[0], high[0])]
            for x, low, high in slices
        ]
    )
    quads = np.asarray(shapely.make_valid(shapely.polygons(corners)))
    whole = shapely.union_all(quads[shapely.area(quads) > 0], grid_size=GRID).simplify(GRID)
    return as_area(shapely.intersection(as_area(whole), plan, grid_size=GRID))


def _narrowed(part: Polygon, has_lines: bool, span: Metres) -> Iterator[Polygon]:
    left, low, right, high = part.bounds
    widest = (WIDEST_MIDDLE if has_lines else 1.0) * span
    count = math.ceil(round(part.area / (right - left) / widest, 3))
    if count > 1:
        count = math.ceil(round((high - low) / widest, 3))
    for bottom, top in pairwise(np.linspace(low, high, max(count, 1) + 1)):
        yield from polygons(
            part.intersection(shapely.box(left, bottom, right, top), grid_size=GRID)
        )


def _seats(
    tile: Area, kind: StripKind, chains: list[Chain], crossings: list[Crossing], span: Metres
) -> tuple[Seat, ...]:
    left, _, right, _ = tile.bounds
    under = []
    for crossing in crossings:
        inside = crossing.axis.intersection(tile.buffer(1e-3, join_style="mitre"))
        if inside.length > 0.3:
            under.append(crossing.seat(inside.centroid.x))
    on_lines = [s for chain in chains for s in chain.seats if s.end > left and s.start < right]
    if kind == "column":
        return merged(on_lines + under)
    # A middle strip is designed on the line of the faces beside it, but at most 0.175·l1 from
    # the centre (ACI 318-14 8.11.6.1), and at the face of its own support where it has one.
    most = 0.175 * span
    beside = [
        replace(s, start=max(s.start, s.centre - most), end=min(s.end, s.centre + most))
        for s in on_lines
        if all(s.start > own.end + 0.1 or s.end < own.start - 0.1 for own in under)
    ]
    return merged(beside + under)
