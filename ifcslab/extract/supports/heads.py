"""The head of a column: its capital, its drop panel, and the notch that it fills."""

import math
from collections.abc import Iterator
from functools import lru_cache

import shapely
from shapely import Point, Polygon, affinity

from ifcslab.extract.floors.decks import Deck
from ifcslab.extract.geometry.plan import (
    TOUCH,
    direction,
    offset,
    straightened,
    union,
    without,
)
from ifcslab.extract.geometry.prisms import Prism
from ifcslab.extract.geometry.runs import enclosing
from ifcslab.extract.geometry.solid import Solid
from ifcslab.extract.supports.members import Post
from ifcslab.model.shapes import Area, polygons
from ifcslab.model.units import MM, Metres

HEAD: Metres = 1.5  # the deepest capital


def drops_of(stack: list[Post], shaft: Area, soffit: Metres, slab: Prism) -> Iterator[Prism]:
    """Flat steps in a head that reach out farther than they hang down."""
    body = _body(stack)
    for level in (z for z in body.levels if soffit - HEAD < z < soffit - 20 * MM):
        upper, lower = _section(stack, level + 2 * MM), _section(stack, level - 2 * MM)
        lower = shaft if lower.is_empty else lower
        if without(upper, offset(lower, soffit - level + 5 * MM)).area > 0.01:
            yield Prism(upper, level, slab.top)


def head_of(stack: list[Post], soffit: Metres) -> Polygon:
    """The part of a capital within 45° of the shaft (ACI 318-19 8.4.1.4)."""
    body = _body(stack)
    top = min(soffit, body.top)
    head = convex(_section(stack, top - MM / 10) or stack[0].section(top))
    for level in (z for z in body.levels if max(top - HEAD, body.bottom) < z < top - MM):
        if not (lower := _section(stack, level - MM / 10)).is_empty:
            cone = offset(lower.convex_hull, top - level + MM / 5)
            head = next(iter(polygons(head.intersection(cone))), head)
    return convex(head)


def _body(stack: list[Post]) -> Solid:
    return Solid.of(post.element.solid for post in stack)


def _section(stack: list[Post], level: Metres) -> Area:
    sections = [post.element.solid.section(level) for post in stack]
    return union(sections) if len(sections) > 1 else sections[0]


def rounded(shape: Polygon, deck: Deck) -> tuple[Polygon, bool]:
    """A circle is drawn one way, however it was meshed."""
    radius = float(shapely.minimum_bounding_radius(shape))
    box = enclosing(shape)
    if shape.area < 0.93 * math.pi * radius**2 or box.width < 0.95 * box.length:
        return shape, False
    centre = shapely.minimum_bounding_circle(shape).centroid
    along = direction(deck.outline)
    circle = Point(centre).buffer(round(radius, 4), quad_segs=8)
    return affinity.rotate(circle, math.atan2(along[1], along[0]), centre, True), True


@lru_cache(maxsize=4096)
def convex(shape: Area) -> Polygon:
    return polygons(straightened(shape.convex_hull, MM / 10))[0]


def in_hole(head: Polygon, deck: Deck) -> bool:
    inner = offset(deck.outline.convex_hull, -TOUCH)
    return inner.contains(head.centroid) and not deck.outline.dwithin(head.centroid, MM)


def notch_of(head: Polygon, deck: Deck) -> Area:
    """The column's plan, and the slit that may be left round it."""
    near = deck.outline.intersection(offset(head, 0.2))
    shut = offset(offset(union([head, near]), TOUCH), -TOUCH)
    return without(shut, offset(near, -MM))
