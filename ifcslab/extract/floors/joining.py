"""Decks that do not touch, but are cast together through a beam, a wall or a thermal break."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from shapely import Polygon

from ifcslab.extract.findings import Findings
from ifcslab.extract.floors.decks import Deck, Piece
from ifcslab.extract.geometry.plan import (
    HAIRLINE,
    TOUCH,
    closed,
    common,
    groups,
    near_pairs,
    offset,
    opened,
    union,
    without,
)
from ifcslab.extract.geometry.prisms import Prism
from ifcslab.extract.guard import GEOMETRY_FAULTS
from ifcslab.extract.supports.beams import Framing, framing
from ifcslab.extract.supports.members import REACH
from ifcslab.extract.supports.skeleton import Skeleton
from ifcslab.model.shapes import Area
from ifcslab.model.units import Metres

WIDEST_MEMBER: Metres = 2.5  # a band beam between two panels
_THERMAL_BREAK: Metres = 0.15
_HIGHEST_STEP: Metres = 0.6
_LEAST_CONTACT: Metres = 0.5


def join(decks: Sequence[Deck], frame: Skeleton, findings: Findings) -> list[Deck]:
    links, bridges = [], []
    for i, j in near_pairs([deck.outline for deck in decks], WIDEST_MEMBER):
        one, other = decks[i], decks[j]
        if abs(one.top - other.top) > _HIGHEST_STEP:
            continue
        found = []
        with suppress(*GEOMETRY_FAULTS):  # they stay apart, and each has to stand by itself
            found = list(_members_between(one, other, frame)) or _break(one, other, frame, findings)
        if found:
            links.append((i, j))
            bridges += [(one, Piece(prism)) for prism in found]
    return _through_beams(_merged(decks, links, bridges), frame)


def _through_beams(decks: list[Deck], frame: Skeleton) -> list[Deck]:
    """Those whose concrete meets once their beams have been run on to what carries them."""
    near = near_pairs([deck.outline for deck in decks], 2 * WIDEST_MEMBER)
    pairs = [(i, j) for i, j in near if abs(decks[i].top - decks[j].top) <= _HIGHEST_STEP]
    framed = {}
    for k in {k for pair in pairs for k in pair}:
        with suppress(*GEOMETRY_FAULTS):  # it is reported when its own structure is built
            framed[k] = framing(decks[k], frame, decks)
    links = [
        (i, j) for i, j in pairs if i in framed and j in framed and _share(framed[i], framed[j])
    ]
    return _merged(decks, links, [])


def _share(one: Framing, other: Framing) -> bool:
    both = common(offset(one.deck.outline, HAIRLINE / 2), other.deck.outline)
    beams = {*one.every, *one.beams} & {*other.every, *other.beams}
    contacts = (common(offset(b.plan, TOUCH), both) for b in beams if b.substance == "concrete")
    return any(contact.length > 4 * _LEAST_CONTACT for contact in contacts)


def _merged(
    decks: Sequence[Deck], links: Sequence[tuple[int, int]], bridges: Sequence[tuple[Deck, Piece]]
) -> list[Deck]:
    return [
        Deck(
            tuple(piece for deck in group for piece in deck.pieces)
            + tuple(piece for deck, piece in bridges if deck in group)
        )
        for group in groups(decks, links)
    ]


def _members_between(one: Deck, other: Deck, frame: Skeleton) -> Iterator[Prism]:
    low, high = min(one.main.bottom, other.main.bottom), max(one.top, other.top)
    beams = frame.girders.near(one.outline, low - REACH, high)
    walls = frame.panels.near(one.outline, low, high)
    cast = [(b.run, b.bottom, b.top) for b in beams if b.substance == "concrete" and b.level]
    cast += [
        (wall.run, wall.bottom, wall.top)
        for wall in walls
        if wall.element.material.kind == "concrete" and wall.element.bearing is not False
        if wall.top > high - REACH and wall.bottom < low
    ]
    for run, bottom, top in cast:
        if run.footprint.distance(other.outline) > TOUCH:
            continue
        around = offset(run.footprint, 4 * TOUCH)
        sides = [common(deck.outline, around) for deck in (one, other)]
        levels = [deck.beside(run.footprint) for deck in (one, other)]
        # Two slabs that only sit on one beam, with a gap between them, are not cast together.
        rises = top > min(prism.middle for prism in levels)
        if rises and all(top > p.bottom - REACH and bottom < p.top + REACH for p in levels):
            gap = common(_gap(sides, run.width + 4 * TOUCH), offset(run.footprint, TOUCH))
            if gap.area > 0 and _faces(gap, sides):
                yield replace(max(levels, key=lambda p: p.top), outline=gap, surplus=0.0)


def _break(one: Deck, other: Deck, frame: Skeleton, findings: Findings) -> list[Prism]:
    """A balcony with nothing under it hangs from the floor that it is drawn just clear of."""
    small, large = sorted((one, other), key=lambda deck: deck.outline.area)
    if small.outline.distance(large.outline) > _THERMAL_BREAK:
        return []
    inside, soffit = offset(small.outline, -0.2), small.main.bottom
    beyond = without(small.outline, offset(large.outline, 0.5))
    low, high = soffit - REACH, soffit - 0.02
    held = frame.posts.near(beyond, low, high) or frame.panels.near(beyond, low, high)
    if (
        held
        or inside.is_empty
        or small.main.overlap(large.beside(offset(small.outline, 0.2))) < 0.1
    ):
        return []
    sides = [small.outline, common(large.outline, offset(small.outline, 1.0))]
    gap = _gap(sides, _THERMAL_BREAK + 0.01)
    if gap.is_empty or not _faces(gap, sides):
        return []
    message = (
        "A slab with no support of its own is drawn just clear of a floor, and is taken to be"
        " joined to it. The connectors across that gap are not designed."
    )
    findings.warn(message, [pour.element.guid for pour in small.pours])
    return [replace(small.main, outline=gap, surplus=0.0)]


def _gap(sides: list[Area], width: Metres) -> Area:
    both = union(sides)
    gap = without(closed(both, width), union(closed(side, width) for side in sides))
    return opened(gap, 0.002) if not gap.is_empty else Polygon()


def _faces(gap: Area, sides: list[Area]) -> bool:
    reach = offset(gap, 0.001)
    return all(side.boundary.intersection(reach).length > _LEAST_CONTACT for side in sides)
