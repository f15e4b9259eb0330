"""The walls that carry a deck, and the lines along which they do."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.extract.findings import Findings
from ifcslab.extract.floors.decks import Deck
from ifcslab.extract.geometry.plan import TOUCH, closed, common, offset, opened, union, without
from ifcslab.extract.geometry.prisms import Prism
from ifcslab.extract.geometry.runs import Run, total
from ifcslab.extract.supports import lintels
from ifcslab.extract.supports.axes import bearing_lines, run_on, single
from ifcslab.extract.supports.beams import Framing
from ifcslab.extract.supports.bearing import Bearing
from ifcslab.extract.supports.members import REACH, stated_substance
from ifcslab.extract.supports.reach import Bearer, bearer_of
from ifcslab.extract.supports.site import Site
from ifcslab.model.floor import Wall
from ifcslab.model.shapes import Area, polygons
from ifcslab.model.units import MM, Metres

_CAVITY: Metres = 0.16
# A frame is taken to carry a floor by itself within these of its supports.
_OVERHANG: Metres = 3.0
_FARTHEST: Metres = 7.5  # the middle of a bay 10.6 m square


def bearers(
    framed: Framing, columns: Sequence[Polygon], site: Site
) -> tuple[list[Bearer], list[Bearer]]:
    """The walls that are taken to carry the deck, and the doubtful ones that are not."""
    deck = framed.deck
    near = site.frame.panels.near(deck.outline, deck.main.bottom - 1.5, deck.top)
    found = [bearer for panel in near if (bearer := bearer_of(panel, framed, site))]
    taken = [bearer for bearer in found if bearer.bearing <= Bearing.CONCRETE]
    doubtful = [bearer for bearer in found if bearer.bearing > Bearing.CONCRETE]
    beams = [beam.plan for beam in framed.beams]
    sure = [bearer for bearer in doubtful if bearer.sure]
    for tier in sorted({_tier(bearer) for bearer in doubtful}):
        # Walls of one kind are weighed together, so that a house keeps its inner walls too.
        held = [*taken, *sure] if tier[0] >= Bearing.DENIED else taken
        lacking = _unsupported(deck.outline, [*columns, *(b.plan for b in held)], beams)
        if tier[0] == Bearing.UNFIT and (columns or lacking is not deck.outline):
            break
        taken += [b for b in doubtful if _tier(b) == tier and lacking.dwithin(b.plan, _OVERHANG)]
    taken += [bearer for bearer in sure if bearer not in taken]
    return taken, [b for b in doubtful if b not in taken and b.bearing < Bearing.UNFIT]


def slots(taken: Sequence[Bearer], deck: Deck) -> Iterator[Prism]:
    """The concrete that is missing where a slab is notched round its walls."""
    rising = [b for b in taken if b.panel.top > deck.beside(b.plan).bottom + REACH]
    if not rising:
        return
    width = max(bearer.panel.run.width for bearer in rising) + 2 * TOUCH
    gaps = opened(without(closed(deck.outline, width), deck.outline), MM)
    walls = offset(union(bearer.panel.plan for bearer in rising), TOUCH)
    for gap in polygons(common(gaps, walls)):
        yield replace(deck.beside(gap), outline=offset(gap, MM / 100), surplus=0.0)


def wall_lines(taken: Sequence[Bearer], outline: Polygon) -> list[tuple[Bearer, Run]]:
    ranked = sorted(
        taken, key=lambda b: (b.bearing, -round(b.panel.core, 3), -round(total(b.spans), 3))
    )
    pieces = [(b, line) for b in ranked for line in bearing_lines(b.panel.run, b.spans, outline)]
    pieces = single(pieces, _CAVITY)
    lines = [line for _, line in pieces]
    tree = shapely.STRtree([line.footprint for line in lines])
    return [
        (bearer, run_on(line, [lines[k] for k in tree.query(line.axis, "dwithin", 1)], (), outline))
        for bearer, line in pieces
    ]


def wall_value(bearer: Bearer, line: Run) -> Wall:
    element = bearer.panel.element
    substance = stated_substance(element) or "masonry"
    thickness = round(bearer.panel.core, 5)
    return Wall(element.guid, element.name, line.axis, thickness, bearer.height, substance)


def report(taken: Sequence[Bearer], left: Sequence[Bearer], findings: Findings) -> None:
    for bearer in taken:
        element = bearer.panel.element
        cure = "List any that does not bear under model.not_bearing."
        if bearer.bearing > Bearing.CONCRETE or not (element.load_bearing or element.bearing):
            findings.warn(f"{_why_taken(bearer)} {cure}", [element.guid])
        if bearer.lintels:
            depth, span = (
                findings.show(lintels.SHALLOWEST, "size"),
                findings.show(lintels.LONGEST, "length"),
            )
            findings.assume(
                "Walls over doors and windows",
                f"hold the slab where at least {depth} and span/{lintels.SLENDERNESS} deep,"
                f" over at most {span}",
                "Lintels are seldom modelled, and are not checked.",
            )
    for bearer in left:
        message = (
            "Heavy walls that reach a floor are taken as infill, not as supports: others hold"
            " the floor there. List any that bears under model.bearing."
        )
        findings.warn(message, [bearer.panel.element.guid])


def _why_taken(bearer: Bearer) -> str:
    if bearer.bearing == Bearing.CONCRETE:
        return (
            "Concrete walls not marked as load-bearing are taken as bearing: they reach the slab."
        )
    if bearer.sure:
        return "Heavy outer walls, and those under bearing walls, are taken as bearing."
    return "Walls that may be infill are taken as bearing: nothing else holds the floor there."


def _tier(bearer: Bearer) -> tuple[Bearing, bool]:
    return bearer.bearing, not bearer.grounded


def _unsupported(outline: Area, supports: list[BaseGeometry], beams: list[Polygon]) -> Area:
    """The part of a floor that lies beyond the reach of these supports."""
    held = shapely.union_all(supports)
    spanned = shapely.union_all([held, *beams]).buffer(_FARTHEST)
    within = held.convex_hull.buffer(_OVERHANG).intersection(spanned)
    if offset(held.convex_hull, -0.5).is_empty:  # they stand in one line
        return outline
    lacking = without(outline, within)
    # Where much of a floor has no frame, what frame it has is only a part of a walled building.
    return outline if lacking.area > 0.25 * outline.area else lacking
