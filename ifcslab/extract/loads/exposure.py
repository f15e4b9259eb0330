"""Which parts of a floor are rooms, roof and balcony."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely import Polygon

from ifcslab.extract.elements import Element, Storey
from ifcslab.extract.geometry.plan import closed, common, offset, opened, union, without
from ifcslab.extract.guard import GEOMETRY_FAULTS
from ifcslab.extract.structure import Structure
from ifcslab.extract.supports.site import STOREY
from ifcslab.extract.survey import Survey
from ifcslab.extract.vocabulary import occupancy, says
from ifcslab.model.shapes import Area, filled, polygons
from ifcslab.model.units import Metres, SquareMetres

_SHAPELESS = "Spaces with no body that can be read take their floor's general loads."
_PENTHOUSE = 0.25  # with more of it built on, the open part of a floor is a terrace or a podium
_LIFT_HEAD: SquareMetres = 25.0  # a smaller slab is no storey of a tower
_BALCONY: tuple[Metres, Metres] = (0.8, 3.5)  # its least and greatest depth


@dataclass(frozen=True)
class Room:
    space: Element
    plan: Area


@dataclass(frozen=True)
class Exposure:
    roof: Area
    balcony: Area
    is_roof: bool
    named: bool  # the model calls it a roof


def rooms_on(structure: Structure, found: Survey) -> list[Room]:
    rooms = []
    for space in found.contents.having("space"):
        if not space.has_body:
            found.findings.warn(_SHAPELESS, [space.guid])
            continue
        body = space.solid
        if abs(body.bottom - structure.top) < 0.7 and body.top > structure.top + 0.005:
            try:
                plan = common(body.plan, structure.outline)
            except GEOMETRY_FAULTS:
                found.findings.warn(_SHAPELESS, [space.guid])
                continue
            rooms += [Room(space, plan)] if plan.area > 0.05 else []
    return rooms


def exposure_of(
    structure: Structure, storey: Storey | None, rooms: Sequence[Room], found: Survey
) -> Exposure:
    outline, pours = structure.outline, structure.deck.pours
    main = max(pours, key=lambda pour: pour.outline.area).element
    named = main.predefined == "ROOF" or main.called("roof")
    named |= storey is not None and says("roof", storey.name)
    indoors = [r.plan for r in rooms if not (r.space.called("roof") or r.space.called("balcony"))]
    covered = common(union([_covered(structure, found), *indoors]), outline)
    share = covered.area / outline.area
    is_roof = share < 0.5 if named else share < _PENTHOUSE and _may_be_roof(structure, found)
    if storey and not named and occupancy([storey.name], found.findings.units):
        is_roof = False
    balconies = [pour.outline for pour in pours if pour.element.called("balcony")]
    balconies += [room.plan for room in rooms if room.space.called("balcony")]
    if storey and says("balcony", storey.name):
        balconies.append(opened(without(outline, covered), 0.3))
    balcony = common(union([*balconies, *_outside_walls(structure, indoors, found)]), outline)
    is_roof &= balcony.area < 0.5 * outline.area
    roof: Area = Polygon()
    if is_roof:
        roof = (
            outline if covered.is_empty else common(opened(without(outline, covered), 0.3), outline)
        )
    return Exposure(roof, balcony, is_roof, named)


def _covered(structure: Structure, found: Survey) -> Area:
    """Under any slab; with none, between the columns and walls that rise a storey from it."""
    level, outline, frame = structure.top + STOREY, structure.outline, found.site.frame
    over = [deck.outline for deck in found.site.decks if deck.top > level]
    over += [pour.outline for pour in found.others if pour.element.solid.top > level]
    covered = filled(union(plan for plan in over if plan.intersects(outline)))
    rising = [post.plan for post in frame.posts.near(outline, level + 0.4, structure.top + 0.5)]
    rising += [wall.plan for wall in frame.panels.near(outline, level + 0.4, structure.top + 0.5)]
    if all(covered.dwithin(plan, 0.5) for plan in rising):
        return covered
    return union([covered, *polygons(shapely.GeometryCollection(rising).convex_hull)])


def _may_be_roof(structure: Structure, found: Survey) -> bool:
    """Not a deck at ground level, a podium, or the last that was exported of a taller building."""
    level = structure.top + STOREY
    if (
        abs(structure.top - found.site.datum) < 1.5
        and structure.top - found.site.frame.lowest > 1.5
    ):
        return False
    over = [
        deck.top
        for deck in found.site.decks
        if deck.top > level and common(deck.outline, structure.outline).area > _LIFT_HEAD
    ]
    if over and max(over) - min(over) > STOREY:
        return False
    upper = [storey for storey in found.contents.storeys if storey.level > level + 0.4]
    return not upper or any(deck.top > level for deck in found.site.decks)


def _outside_walls(structure: Structure, indoors: Sequence[Area], found: Survey) -> list[Polygon]:
    """Shallow parts outside the walls above and below, where walls enclose most of the floor."""
    outline, level = structure.outline, structure.top + STOREY
    walls = found.site.frame.panels.near(outline, level, level, 0.3)
    enclosed = filled(closed(union([*(wall.plan for wall in walls), *indoors]), 0.2))
    if not walls or enclosed.intersection(outline).area < 0.6 * outline.area:
        return []
    parts = polygons(opened(without(outline, enclosed), _BALCONY[0]))
    shallow = [part for part in parts if offset(part, -_BALCONY[1] / 2).is_empty]
    held = union(line.footprint for _, line in structure.walls).convex_hull
    return [part for part in shallow if part.intersection(held).area < 0.5 * part.area]
