"""The columns under a deck: one at each place, with its capital and its shafts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely import Polygon, affinity

from ifcslab.extract.floors.decks import Deck
from ifcslab.extract.geometry.plan import (
    TOUCH,
    clusters,
    offset,
)
from ifcslab.extract.geometry.prisms import Prism
from ifcslab.extract.supports.beams import Framing
from ifcslab.extract.supports.heads import (
    HEAD,
    convex,
    drops_of,
    head_of,
    in_hole,
    notch_of,
    rounded,
)
from ifcslab.extract.supports.members import REACH, Post, stated_substance, substance_of
from ifcslab.extract.supports.site import SEATED, Site
from ifcslab.model.floor import Column, Shaft
from ifcslab.model.shapes import Area, filled, polygons
from ifcslab.model.units import MM, Metres

_CASINGS = ("plasterboard", "studs", "glass", "insulation", "light-metal", "covering", "air")
_NEAR_MISS: Metres = 0.5


@dataclass(frozen=True)
class Pier:
    """A column as a floor's support, with what else was learnt in finding it."""

    column: Column
    post: Post
    foot: Metres  # of the whole stack
    concrete: tuple[Prism, ...]  # its drop panel, and the notch that it fills in the slab
    assumed: bool  # its material


def piers(framed: Framing, site: Site) -> list[Pier]:
    deck = framed.deck
    near = site.frame.posts.near(deck.outline, deck.main.bottom - 2.5, deck.top, 0.5)
    near = [post for post in near if post.bottom < deck.top - 20 * MM]
    soffits = {post: z for post in near if (z := _soffit(post, framed)) is not None}
    reaching = [p for p, z in soffits.items() if p.top >= z - REACH and p.bottom < z - 20 * MM]
    heads = {post: convex(post.section(soffits[post] - 30 * MM)) for post in reaching}
    heads = {post: head for post, head in heads.items() if not _is_next_door(head, deck, site)}
    reaching = list(heads)
    places = clusters(
        reaching, list(heads.values()), 0.0, lambda a, b: _overlap(heads[a], heads[b], 0.1)
    )
    marked = any(post.element.load_bearing for post in reaching)
    found = []
    for posts in places:
        soffit = min(soffits[post] for post in posts)
        stack = _stack([p for p in posts if _may_bear(p, marked)], soffit, site)
        if stack and not site.hangs(stack[0].plan, stack[0].bottom, soffit):
            found.append(_pier(stack, soffit, deck, site))
        elif min(post.bottom for post in posts) < soffit - 1.0 and posts[0].element.bearing is None:
            message = (
                "Columns that are only a casing, or stand on nothing, are not taken as supports."
                " List any that is one under model.bearing."
            )
            site.findings.warn(message, [post.element.guid for post in posts])
    for post, soffit in soffits.items():
        short = soffit - _NEAR_MISS < post.top < soffit - REACH
        if short and not any(_overlap(post.plan, head) for head in heads.values()):
            message = "Columns that stop short of the slab over them are not taken as supports."
            site.findings.warn(message, [post.element.guid])
    return found


def _soffit(post: Post, framed: Framing) -> Metres | None:
    """The underside that it has to reach, if it is at the deck at all."""
    head = convex(post.section(framed.deck.main.bottom - 30 * MM))
    levels = [prism.bottom for prism in framed.deck.near(head)]
    if levels and post.top < min(levels) + 20 * MM:  # it has to be under the slab, not beside it
        levels = levels if head.intersection(framed.deck.outline).area > 0.05 * head.area else []
    levels += [beam.bottom for beam in framed.beams if beam.plan.dwithin(head, TOUCH)]
    return min(levels, default=None)


def _is_next_door(head: Polygon, deck: Deck, site: Site) -> bool:
    """It stands in another floor, across a movement joint."""
    if deck.outline.intersection(head).area > 0.01 * head.area:
        return False
    level = (other for other in site.decks if abs(other.top - deck.top) < deck.main.thickness)
    return any(
        filled(other.outline).contains(head.centroid) and other.pours != deck.pours
        for other in level
    )


def _may_bear(post: Post, others_marked: bool) -> bool:
    element = post.element
    if element.bearing is not None or element.load_bearing:
        return element.bearing is not False
    if element.material.kind in _CASINGS:
        return False
    return bool(stated_substance(element)) or element.load_bearing is None or not others_marked


def _stack(posts: list[Post], soffit: Metres, site: Site) -> list[Post]:
    """The shaft, then any heads drawn as elements of their own."""
    heads = [post for post in posts if post.bottom > soffit - HEAD]
    shafts = [post for post in posts if post not in heads]
    for head in heads if not shafts else ():
        under = site.frame.posts.near(head.plan, head.bottom - REACH, head.bottom - 0.1, 0.0)
        shafts += [p for p in under if _overlap(p.plan, head.plan) and _may_bear(p, False)]
    if not shafts:
        return sorted(heads, key=_rank)[:1]
    return [_first(shafts), *(h for h in heads if stated_substance(h.element) != "steel")]


def _first(posts: list[Post]) -> Post:
    return min(posts, key=_rank) if len(posts) > 1 else posts[0]


def _rank(post: Post) -> tuple[bool, bool, bool, float, float, str]:
    """Of columns at one place, the structural one counts, and among those the smallest."""
    element = post.element
    return (
        not element.bearing,
        stated_substance(element) is None and not element.load_bearing,
        element.load_bearing is False,
        round(post.section((post.bottom + post.top) / 2).convex_hull.area, 4),
        round(post.bottom - post.top, 3),
        element.guid,
    )


def _pier(stack: list[Post], soffit: Metres, deck: Deck, site: Site) -> Pier:
    post = stack[0]
    far = site.far_end(post.plan, post.bottom, soffit)
    section = post.section((max(far, post.bottom) + min(soffit, post.top)) / 2)
    slab = deck.beside(section.convex_hull)
    cast = substance_of(post.element, section) == "concrete"
    drops = list(drops_of(stack, section, soffit, slab)) if cast else []
    under = min([soffit, *(drop.bottom for drop in drops)])
    head = head_of(stack, under) if cast else convex(post.section(under - 0.1))
    footprint, is_round = rounded(head, deck)
    below = _shaft(post, section, footprint, slab.middle - far, deck)
    above = _above(footprint, slab, deck, site)
    column = Column(post.element.guid, post.element.name, footprint, below, above, is_round)
    if footprint.intersection(deck.outline).area < 0.2 * footprint.area or in_hole(head, deck):
        drops.append(replace(slab, outline=notch_of(head, deck), surplus=0.0))
    foot = site.frame.foot(post.plan, post.bottom)
    return Pier(column, post, foot, tuple(drops), stated_substance(post.element) is None)


def _above(footprint: Polygon, slab: Prism, deck: Deck, site: Site) -> Shaft | None:
    """A column that goes on up restrains the floor only if something holds its far end."""
    rising = site.frame.posts.near(footprint, slab.top + 1.0, slab.top + SEATED, 0.0)
    rising = [post for post in rising if _overlap(post.plan, footprint) and _may_bear(post, False)]
    if not rising:
        return None
    post = _first(rising)
    over = site.above(offset(post.plan, 0.3), slab.top)
    held = over is not None and post.top > over.main.bottom - 1.2
    far = over.main.middle if over and held else post.top
    section = post.section((slab.top + min(far, post.top)) / 2)
    return _shaft(post, section, footprint, far - slab.middle, deck)


def _shaft(post: Post, section: Area, footprint: Polygon, length: Metres, deck: Deck) -> Shaft:
    substance, parts = substance_of(post.element, section), polygons(section)
    shape = max(parts, key=lambda part: part.area)
    if not shape.interiors and shape.area > 0.99 * shape.convex_hull.area:
        shape = rounded(convex(shape), deck)[0]
    if not shape.convex_hull.intersects(footprint.centroid):  # it leans
        shift = np.subtract(footprint.centroid.coords[0], shape.centroid.coords[0])
        shape = affinity.translate(shape, *shift)
    strength = post.element.material.strength if substance == "concrete" else None
    return Shaft(shape, round(length, 5), substance, strength)


def _overlap(one: Polygon, other: Polygon, share: float = 0.3) -> bool:
    return one.intersection(other).area > share * min(one.area, other.area)


def notches(found: Sequence[Pier]) -> list[Prism]:
    return [prism for pier in found for prism in pier.concrete]
