"""The walls that come up to a deck, and how sure it is that each carries it."""

from dataclasses import dataclass, replace
from functools import cached_property

from ifcslab.extract.geometry.plan import HAIRLINE, TOUCH, common, offset, union
from ifcslab.extract.geometry.runs import Run, Span, joined, less, shared, total
from ifcslab.extract.supports import lintels
from ifcslab.extract.supports.axes import SHORTEST, alongside
from ifcslab.extract.supports.beams import Framing
from ifcslab.extract.supports.bearing import Bearing, bearing_of
from ifcslab.extract.supports.members import REACH, Panel
from ifcslab.extract.supports.site import SEATED, STOREY, Site
from ifcslab.model.shapes import Area, filled, polygons
from ifcslab.model.units import MM, Metres


@dataclass(frozen=True, eq=False)
class Bearer:
    """A wall that reaches a deck."""

    panel: Panel
    spans: tuple[Span, ...]
    bearing: Bearing
    height: Metres
    foot: Metres
    grounded: bool  # walls that may bear, or columns, go on under it to the foundations
    lintels: bool
    sure: bool = False  # it is doubtful in itself, but its place shows that it bears

    @cached_property
    def plan(self) -> Area:
        return union(self.panel.run.part(span).footprint for span in self.spans)


@dataclass(frozen=True)
class _Contact:
    spans: list[Span]
    soffit: Metres  # the lowest underside that it reaches
    firm: bool  # more than the edge of its head against the edge of the soffit
    framed: bool  # a beam runs along its head


def bearer_of(panel: Panel, framed: Framing, site: Site) -> Bearer | None:
    bearing = bearing_of(panel, site.frame)
    if bearing >= Bearing.UNFIT:
        _note_flag(panel, site)
    if bearing == Bearing.NO:
        return None
    contact = _contact(panel, framed)
    soffit = contact.soffit
    if total(contact.spans) < SHORTEST or panel.bottom > soffit - 20 * MM:
        return None
    if not panel.element.bearing and site.hangs(panel.plan, panel.bottom, soffit):
        return None
    far = site.far_end(panel.plan, panel.bottom, soffit)
    head = max(min(soffit - REACH, panel.top - MM), panel.bottom + MM)
    spans, over_openings = lintels.holding(panel, contact.spans, far, head)
    spans = [(start, end) for start, end in spans if end - start >= SHORTEST]
    if not spans:
        return None
    grounded = _is_grounded(panel, site)
    if panel.element.bearing is None:
        bearing = _weighed(panel, bearing, contact, grounded)
    height = round(framed.deck.beside(panel.plan).middle - far, 5)
    foot = site.frame.foot(panel.plan, panel.bottom)
    bearer = Bearer(panel, tuple(spans), bearing, height, foot, grounded, over_openings)
    return replace(bearer, sure=_is_sure(bearer, contact, framed, site))


def _weighed(panel: Panel, bearing: Bearing, contact: _Contact, grounded: bool) -> Bearing:
    """What its place adds to what its material and its mark say."""
    denied = bearing == Bearing.CONCRETE and panel.element.load_bearing is False
    loose = not panel.element.load_bearing and panel.top < contact.soffit - HAIRLINE
    # Between two beams of a frame, a wall that never reaches the ground is held, not holding.
    if loose or not contact.firm or (not grounded and (contact.framed or denied)):
        return max(bearing, Bearing.POSSIBLE)
    return bearing


def _is_sure(bearer: Bearer, contact: _Contact, framed: Framing, site: Site) -> bool:
    """Whether the walls round a doubtful wall show that it bears."""
    panel, outline = bearer.panel, framed.deck.outline
    unmarked = panel.element.load_bearing is None or not site.frame.flags_walls
    doubtful = bearer.bearing in (Bearing.POSSIBLE, Bearing.SLENDER)
    if not (doubtful and unmarked) or contact.framed or panel.top < contact.soffit - HAIRLINE:
        return False
    loaded = _is_under_bearing_wall(panel, framed, site)
    if site.frame.posts.near(outline, contact.soffit - 1.0, contact.soffit - 1.0):
        return loaded and bearer.grounded and bearer.bearing == Bearing.POSSIBLE
    # With no columns, there is no frame for an outer wall to be the infill of.
    edge = filled(outline).boundary.intersection(offset(panel.plan, TOUCH))
    return loaded or edge.length > 0.8 * panel.run.length


def _is_under_bearing_wall(panel: Panel, framed: Framing, site: Site) -> bool:
    top, run = framed.deck.top, panel.run
    spans = [
        span
        for other in site.frame.panels.near(panel.plan, top + 1.0, top + SEATED, 0.0)
        if other is not panel and other in site.bearing
        for span in alongside(run, other.run, run.width / 2)
    ]
    return total(joined(spans)) > 0.5 * run.length


def _is_grounded(panel: Panel, site: Site) -> bool:
    frame, centre = site.frame, panel.plan.centroid
    foot = frame.foot(panel.plan, panel.bottom, lambda p: bearing_of(p, frame) < Bearing.DENIED)
    under = site.below(centre, foot + 1.0)
    if under is None:
        return True
    lowest = under.top < site.datum + 1.5 or foot - frame.lowest < STOREY
    return lowest and site.below(centre, under.top - STOREY + 0.5) is None


def _note_flag(panel: Panel, site: Site) -> None:
    if panel.element.bearing is None:
        if panel.element.load_bearing:
            message = (
                "Walls marked as load-bearing are too thin or too light to carry a concrete floor,"
                " and are taken as partitions. List any that bears under model.bearing."
            )
            site.findings.warn(message, [panel.element.guid])
        why = "Their material, thickness or name says so. List any that bears under model.bearing."
        site.findings.assume("Light or thin walls", "partitions, not supports", why)


def _contact(panel: Panel, framed: Framing) -> _Contact:
    """Where it comes up to the slab, or to a beam along it."""
    run, soffits = panel.run, []
    found: list[Span] = []
    grazing: list[Span] = []
    under_beams: list[Span] = []
    strip = run.axis.buffer(run.width / 2 + TOUCH, cap_style="flat")
    for prism in framed.deck.near(panel.plan):
        under = _spans(run, common(prism.outline, offset(panel.plan, -5 * MM)), 5 * MM)
        beside = less(_spans(run, common(prism.outline, strip), 0.0), under)
        reaching = panel.spans_at(prism.bottom - REACH)
        rising = shared(reaching, panel.spans_at(prism.bottom + 20 * MM))
        spans = shared(under, reaching) + shared(beside, rising)
        found += spans
        grazing += shared(beside, reaching)
        soffits += [prism.bottom] if total(spans) > SHORTEST else []
    for beam in framed.beams:
        along = alongside(run, beam.run, (run.width + beam.run.width) / 2 - TOUCH)
        if spans := along and shared(along, panel.spans_at(beam.bottom - REACH)):
            soffits += [beam.bottom] if total(less(spans, found)) > SHORTEST else []
            found += spans
            under_beams += spans
    found, grazing = joined(found, 2 * TOUCH), joined([*found, *grazing], 2 * TOUCH)
    firm = total(found) > 0.5 * total(grazing)
    spans = found if firm else grazing
    in_frame = total(joined(under_beams)) > 0.75 * total(spans)
    return _Contact(spans, min(soffits, default=framed.deck.main.bottom), firm, in_frame)


def _spans(run: Run, shape: Area, extra: Metres) -> list[Span]:
    extents = (run.extent(part) for part in polygons(shape))
    return joined((start - extra, end + extra) for start, end in extents)
