"""Floors built directly as values, for the stages that never see IFC."""

import itertools
import math

import numpy as np
import shapely
from shapely import LineString, Polygon, affinity

from ifcslab.layout import align
from ifcslab.model.criteria import Bar, Criteria
from ifcslab.model.floor import Beam, Column, Concrete, Floor, Load, Region, Shaft, Slab, Wall
from ifcslab.model.frame import Frame
from ifcslab.model.shapes import as_area, polygons

CONCRETE = Concrete(28e6, 24e3)
BARS = tuple(Bar(f"Ø{d}", d / 1e3, math.pi * d**2 / 4e6) for d in (10, 12, 16, 20, 25))


def criteria(**changes):
    return Criteria(
        **{"units": "si", "yield_strength": 420e6, "cover": 0.02, "bars": BARS} | changes
    )


def square(x, y, size):
    return shapely.box(x - size / 2, y - size / 2, x + size / 2, y + size / 2)


def column(x, y, size=0.5, *, length=3.0, above=True, round=False):
    shape = shapely.Point(x, y).buffer(size / 2) if round else square(x, y, size)
    shaft = Shaft(shape, length)
    name = f"C{x:.2f},{y:.2f}"
    return Column(name, name, shape, shaft, shaft if above else None, round)


def wall(start, end, thickness=0.2, height=3.0):
    name = f"W{start}{end}"
    return Wall(name, name, LineString([start, end]), thickness, height)


def beam(start, end, width=0.3, depth=0.6):
    name = f"B{start}{end}"
    return Beam(name, name, LineString([start, end]), width, 0.0, -depth)


def floor(outline, thickness=0.25, *, dead=1e3, live=3e3, thick=(), loads=(), **parts):
    """`thick` lists (shape, thickness) for drops; `parts` are columns, walls, beams and so on."""
    regions = [Region(as_area(shape.intersection(outline)), depth) for shape, depth in thick]
    rest = as_area(outline.difference(shapely.union_all([shape for shape, _ in thick])))
    even = [Load("dead", outline, dead, "test"), Load("live", outline, live, "test")]
    return Floor(
        "F",
        None,
        Frame(),
        outline,
        (Region(rest, thickness), *regions),
        parts.pop("concrete", CONCRETE),
        (Slab("S", "S", outline),),
        loads=(*(load for load in even if load.intensity), *loads),
        **{key: tuple(v) if isinstance(v, list) else v for key, v in parts.items()},
    )


def grid(spans_x=(6, 6, 6), spans_y=(6, 6, 6), thickness=0.25, size=0.5, edge=None, **options):
    """Columns on a grid from the origin, the slab flush with their faces unless `edge` says."""
    xs, ys = (np.concatenate([[0], np.cumsum(spans)]) for spans in (spans_x, spans_y))
    edge = size / 2 if edge is None else edge
    outline = shapely.box(-edge, -edge, xs[-1] + edge, ys[-1] + edge)
    outline = outline.difference(shapely.union_all(options.pop("holes", [])))
    missing = options.pop("missing", ())
    places = [place for place in itertools.product(xs, ys) if place not in missing]
    return floor(outline, thickness, columns=[column(*p, size) for p in places], **options)


def on_beams(spans_x=(6, 6), spans_y=(5, 5), thickness=0.16, depth=0.6, **options):
    xs, ys = (np.concatenate([[0], np.cumsum(s)]).tolist() for s in (spans_x, spans_y))
    beams = [beam((a, y), (b, y), depth=depth) for y in ys for a, b in itertools.pairwise(xs)]
    beams += [beam((x, a), (x, b), depth=depth) for x in xs for a, b in itertools.pairwise(ys)]
    return grid(spans_x, spans_y, thickness, 0.4, beams=beams, **options)


def on_walls(width, length, thickness=0.2, **options):
    corners = [(0, 0), (width, 0), (width, length), (0, length), (0, 0)]
    walls = [
        wall(a, b, options.get("wall", 0.2), options.get("height", 3.0))
        for a, b in itertools.pairwise(corners)
    ]
    options = {key: value for key, value in options.items() if key not in ("wall", "height")}
    return floor(Polygon(corners), thickness, walls=walls, **options)


def irregular(seed, thickness=0.28):
    """An L, a C or a cut corner, with holes, overhangs, offset and missing columns, and walls."""
    rng = np.random.default_rng(seed)
    xs, ys = (np.concatenate([[0], np.cumsum(rng.uniform(5, 7, n))]).round(2) for n in (4, 3))
    edge = float(rng.choice([0.25, 0.6, 1.5]))
    outline = shapely.box(-edge, -edge, xs[-1] + edge, ys[-1] + edge)
    notch = [
        shapely.box(xs[2] + edge, ys[2] + edge, 99, 99),
        shapely.box(xs[1] + edge, ys[2] + edge, xs[3] - edge, 99),
        Polygon([(xs[3], ys[3] + 2 * edge), (xs[4] + 2 * edge, ys[2]), (99, 99)]),
    ][seed % 3]
    hole = affinity.rotate(square((xs[0] + xs[1]) / 2, ys[1] + rng.uniform(1, 3), 1.6), seed * 20)
    outline = polygons(outline.difference(notch).difference(hole))[0]
    columns = []
    for (i, x), (j, y) in itertools.product(enumerate(xs), enumerate(ys)):
        if 0 < i < 4 and j == 1:
            x, y = x + rng.uniform(-0.7, 0.7), y + rng.uniform(-0.7, 0.7)
        if outline.contains(shapely.Point(x, y)) and (i, j) != (2, seed % 2):
            columns.append(column(x, y, 0.5, round=seed % 4 == 0))
    x, y = float(xs[2]), float(ys[1]) / 2
    walls = [wall((x - 1.5, y), (x + 1.5, y)), wall((x + 1.5, y), (x + 1.5 - seed % 2, y - 1.5))]
    loads = [
        Load("dead", LineString([(1, 1), (xs[1], ys[1] - 1)]), 6e3, "test"),
        Load("live", shapely.Point(xs[3] + 2, 2), 20e3, "test"),
    ]
    return align(floor(outline, thickness, columns=columns, walls=walls, loads=loads))
