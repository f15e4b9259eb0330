"""Supports that may hold nothing up: hangers, and columns that stand on nothing."""

from collections.abc import Iterator

from ifcslab.extract.geometry.plan import TOUCH
from ifcslab.extract.structure import Structure
from ifcslab.extract.supports.columns import Pier
from ifcslab.extract.supports.site import SEATED, STOREY
from ifcslab.extract.survey import Survey
from ifcslab.model.floor import Gap

_CURE = "If it is a support, list it under model.bearing."


def path_gaps(structure: Structure, found: Survey) -> Iterator[Gap]:
    unheld = [each for each in found.structures if not each.piers and not each.walls]
    on_unheld = [p for p in structure.piers if any(_stands_on(p, each) for each in unheld)]
    # Where every column stands on it, a slab with no support is a foundation.
    hung = on_unheld if len(on_unheld) < len(structure.piers) or structure.walls else []
    for pier in structure.piers:
        element = pier.post.element
        if element.bearing:
            continue
        if pier in hung or element.called("hanger"):
            doubt = "may be a hanger, which loads this floor and does not hold it"
        elif _is_in_the_air(pier, found):
            doubt = "starts at an upper floor, with nothing under it"
        else:
            continue
        message = f"The {element.title} {doubt}. {_CURE}"
        yield Gap("supports", message, (element.guid,), pier.column.centre)
    for other in unheld:
        place = other.outline.point_on_surface()
        if 0 < other.top - structure.top < STOREY and structure.outline.contains(place):
            message = (
                "A slab with no supports lies just over this floor, and is not among its loads."
                " Add its weight to the basis, and list it under model.ignore."
            )
            guids = tuple(pour.element.guid for pour in other.deck.pours)
            yield Gap("loads-from-above", message, guids, (place.x, place.y))


def _stands_on(pier: Pier, floor: Structure) -> bool:
    level = floor.deck.main.bottom - SEATED < pier.foot < floor.top + SEATED
    return level and bool(floor.outline.dwithin(pier.post.plan, TOUCH))


def _is_in_the_air(pier: Pier, found: Survey) -> bool:
    site, foot, plan = found.site, pier.foot, pier.post.plan
    if foot < max(site.datum, site.frame.lowest) + STOREY:
        return False
    if not any(abs(each.top - foot) < SEATED for each in found.structures):
        return False  # the ground may rise
    window = plan, foot - 1.0, foot - 0.1
    if any(
        each.near(*window) for each in (site.frame.posts, site.frame.panels, site.frame.girders)
    ):
        return False
    bases = [(deck.outline, deck.top) for deck in site.decks]
    bases += [(each.outline, each.top) for each in found.structures]
    bases += [(pour.outline, pour.main.top) for pour in (*found.others, *found.fixtures)]
    return not any(abs(top - foot) < 1.0 and base.dwithin(plan, TOUCH) for base, top in bases)
