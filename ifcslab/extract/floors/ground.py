"""Suspended or on the ground: no model draws the soil, so only what is beneath a slab can tell."""

from collections.abc import Sequence

import shapely
from shapely import Polygon

from ifcslab.extract.floors.decks import Deck
from ifcslab.extract.geometry.plan import common, offset, opened, union, without
from ifcslab.extract.supports.site import STOREY, Site
from ifcslab.model.shapes import Area, filled, polygons
from ifcslab.model.units import Metres

_AT_GROUND: Metres = 0.5  # above the building's zero
_PLINTH: Metres = 1.5
_STOREY_BELOW: Metres = 2.4
_CANTILEVER: Metres = 2.5  # a ground floor that reaches farther past its basement is on the soil


def suspended_part(deck: Deck, held: bool, tall: Sequence[Area], site: Site) -> Area:
    """`held`: it has some support. `tall` are the plans of those that are a storey high."""
    outline = deck.outline
    if any(pour.element.bearing for pour in deck.pours):
        return outline
    lower = [
        filled(other.outline)
        for other in site.decks
        if other.top < deck.main.bottom - (0.5 if held else STOREY) and other.outline.area > 10
        if other.outline.intersects(outline)
    ]
    over_floor = any(plan.intersection(outline).area > 0.3 * outline.area for plan in lower)
    if not over_floor and (_called_ground(deck) or (not tall and _is_low(deck, site))):
        return Polygon() if not tall or deck.top < site.datum + _PLINTH else outline
    if deck.top > site.datum + _AT_GROUND or not lower:
        return outline
    return _over_basement(outline, union(lower), tall)


def _called_ground(deck: Deck) -> bool:
    elements = [pour.element for pour in deck.pours]
    return all(e.predefined == "BASESLAB" or e.called("ground") for e in elements)


def _is_low(deck: Deck, site: Site) -> bool:
    """At the building's zero, or at the foot of all that is modelled, with something on it."""
    if deck.top <= site.datum + _PLINTH:
        return True
    if any(level < deck.top - _STOREY_BELOW for level in site.storeys):
        return False  # its supports may be missing, which is not to be passed over
    low, high = deck.top + 1.0, deck.top + 0.3
    frame = site.frame
    carries = frame.posts.near(deck.outline, low, high) or frame.panels.near(
        deck.outline, low, high
    )
    lowest = min(frame.lowest, *(other.top for other in site.decks))
    return bool(carries) and deck.main.bottom - lowest < STOREY


def _over_basement(outline: Area, floors_below: Area, tall: Sequence[Area]) -> Area:
    basement = union([floors_below, *tall])
    if not all(floors_below.dwithin(support, 0.6) for support in tall):
        basement = union([floors_below, shapely.union_all(list(tall)).convex_hull])
    beyond = without(outline, basement)
    on_soil = [part for part in polygons(opened(beyond, 0.05)) if _reaches_far(part, basement)]
    if not on_soil:
        return outline
    kept = opened(without(outline, union(on_soil)), 0.05)
    return kept if not offset(common(kept, floors_below), -0.75).is_empty else Polygon()


def _reaches_far(part: Polygon, basement: Area) -> bool:
    return without(part, offset(basement, _CANTILEVER)).area > 0.5
