"""The walls that carry a deck, and the lines along which they do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.extract.findings import Findings
from ifcslab.extract.floors.decks import Deck
from ifcslab.extract.geometry.plan import TOUCH, closed, common, offset, opened, union, without
from ifcslab.extract.geometry.prisms import Prism
from ifcslab.extract.geometry.runs import Run, Span, joined, less, shared, total
from ifcslab.extract.supports import lintels
from ifcslab.extract.supports.axes import SHORTEST, alongside, bearing_lines, run_on, single
from ifcslab.extract.supports.beams import Framing
from ifcslab.extract.supports.bearing import Bearing, bearing_of
from ifcslab.extract.supports.members import REACH, Panel, stated_substance
from ifcslab.extract.supports.site import STOREY, Site
from ifcslab.model.floor import Wall
from ifcslab.model.shapes import Area, polygons
from ifcslab.model.units import MM, Metres

_CAVITY: Metres = 0.16
# A frame is taken to carry a floor by itself within these of its supports.
_OVERHANG: Metres = 3.0
_FARTHEST: Metres = 7.5  # the middle of a bay 10.6 m square


@dataclass(frozen=True, eq=False)
class Bearer:
    """A wall that reaches a deck."""

    panel: Panel
    spans: tuple[Span, ...]
    bearing: Bearing
    height: Metres
    foot: Metres
    grounded: bool
    lintels: bool

    @property
    def plan(self) -> Area:
        return union(self.panel.run.part(span).footprint for span in self.spans)


def bearers(
    framed: Framing, columns: Sequence[Polygon], site: Site
) -> tuple[list[Bearer], list[Bearer]]:
    """The walls that are taken to carry the deck, and the doubtful ones that are not."""
    deck = framed.deck
    near = site.frame.panels.near(deck.outline, deck.main.bottom - 1.5, deck.top)
    found = [bearer for panel in near if (bearer := _bearer(panel, framed, site))]
    taken = [b for b in found if b.bearing <= Bearing.CONCRETE and (b.grounded or not _denied(b))]
    doubtful = [bearer for bearer in found if bearer not in taken]
    beams = [beam.plan for beam in framed.beams]
    for tier in sorted({_tier(bearer) for bearer in doubtful}):
        lacking = _unsupported(deck.outline, [*columns, *(b.plan for b in taken)], beams)
        taken += [b for b in doubtful if _tier(b) == tier and lacking.dwithin(b.plan, _OVERHANG)]
    return taken, [bearer for bearer in doubtful if bearer not in taken]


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
        guids = [bearer.panel.element.guid]
        cure = "List any that is not under model.not_bearing."
        if bearer.bearing > Bearing.CONCRETE or (_denied(bearer) and not bearer.grounded):
            message = "Walls not marked as load-bearing are taken as bearing: nothing else holds"
            findings.warn(f"{message} the floor there. {cure}", guids)
        elif _denied(bearer):
            message = "Concrete walls marked as not load-bearing are taken as bearing: they reach"
            findings.warn(f"{message} the slab and go on down. {cure}", guids)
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
            "Heavy walls not marked as load-bearing are taken as infill: other supports hold"
            " the floor there. List any that bears under model.bearing."
        )
        findings.warn(message, [bearer.panel.element.guid])


def _denied(bearer: Bearer) -> bool:
    return bearer.bearing != Bearing.STATED and bearer.panel.element.load_bearing is False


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


def _bearer(panel: Panel, framed: Framing, site: Site) -> Bearer | None:
    bearing = bearing_of(panel, site.frame)
    if bearing == Bearing.NO:
        _note_flag(panel, site)
        return None
    spans, soffit = _reaching(panel, framed)
    if total(spans) < SHORTEST or panel.bottom > soffit - 20 * MM:
        return None
    if not panel.element.bearing and site.hangs(panel.plan, panel.bottom, soffit):
        return None
    far = site.far_end(panel.plan, panel.bottom, soffit)
    head = min(soffit - REACH, panel.top - MM)
    spans, over_openings = lintels.holding(panel, spans, far, max(head, panel.bottom + MM))
    spans = [(start, end) for start, end in spans if end - start >= SHORTEST]
    if not spans:
        return None
    foot = site.frame.foot(panel.plan, panel.bottom)
    under = site.below(panel.plan.centroid, foot + 1.0)
    grounded = under is None or site.below(panel.plan.centroid, under.top - STOREY + 0.5) is None
    height = round(framed.deck.beside(panel.plan).middle - far, 5)
    return Bearer(panel, tuple(spans), bearing, height, foot, grounded, over_openings)


def _note_flag(panel: Panel, site: Site) -> None:
    if panel.element.load_bearing and panel.element.bearing is None:
        message = (
            "Walls marked as load-bearing are too thin or too light to carry a concrete floor,"
            " and are taken as partitions. List any that bears under model.bearing."
        )
        site.findings.warn(message, [panel.element.guid])


def _reaching(panel: Panel, framed: Framing) -> tuple[list[Span], Metres]:
    """Where it comes up to the slab or to a beam along it, and the lowest such underside."""
    run, found, soffits = panel.run, [], []
    strip = run.axis.buffer(run.width / 2 + TOUCH, cap_style="flat")
    for prism in framed.deck.near(panel.plan):
        under = _spans(run, common(prism.outline, offset(panel.plan, -5 * MM)), 5 * MM)
        beside = less(_spans(run, common(prism.outline, strip), 0.0), under)
        spans = shared(under, panel.spans_at(prism.bottom - REACH))
        rising = shared(
            panel.spans_at(prism.bottom - REACH), panel.spans_at(prism.bottom + 20 * MM)
        )
        spans += shared(beside, rising)
        found += spans
        soffits += [prism.bottom] if total(spans) > SHORTEST else []
    for beam in framed.beams:
        along = alongside(run, beam.run, (run.width + beam.run.width) / 2 - TOUCH)
        if spans := along and shared(along, panel.spans_at(beam.bottom - REACH)):
            soffits += [beam.bottom] if total(less(spans, found)) > SHORTEST else []
            found += spans
    return joined(found, 2 * TOUCH), min(soffits, default=framed.deck.main.bottom)


def _spans(run: Run, shape: Area, extra: Metres) -> list[Span]:
    extents = (run.extent(part) for part in polygons(shape))
    return joined((start - extra, end + extra) for start, end in extents)
