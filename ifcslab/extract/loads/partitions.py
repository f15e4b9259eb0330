"""The weight of the walls that stand on a floor, and the facade where none does."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely
from shapely import MultiLineString, Polygon

from ifcslab.extract.elements import Storey
from ifcslab.extract.geometry.plan import HAIRLINE, TOUCH, edges, offset, opened, without
from ifcslab.extract.geometry.runs import Run, Span, less, shared, total
from ifcslab.extract.loads.areas import Rule
from ifcslab.extract.loads.exposure import Exposure
from ifcslab.extract.loads.finishes import note_weights
from ifcslab.extract.loads.seats import seats
from ifcslab.extract.structure import Structure
from ifcslab.extract.supports.axes import alongside
from ifcslab.extract.supports.members import REACH, Panel
from ifcslab.extract.supports.site import SEATED, STOREY
from ifcslab.extract.survey import Survey
from ifcslab.extract.vocabulary import UNKNOWN
from ifcslab.model.floor import Load
from ifcslab.model.shapes import filled
from ifcslab.model.units import Metres

_AT_EDGE: Metres = 0.5  # a wall this close to an edge is its facade
_NOUNS = {
    "concrete": "concrete",
    "masonry": "masonry",
    "light-masonry": "masonry",
    UNKNOWN: "other",
}


def wall_loads(structure: Structure, found: Survey) -> Iterator[Load]:
    """Walls that carry a floor are left out: their weight comes down with that floor's."""
    lines = defaultdict(list)
    for panel, spans, low, high in (*_standing(structure, found), *_hung(structure, found)):
        material = panel.element.material
        source = f"model: {_NOUNS.get(material.kind, 'light')} walls"
        for seat in _seats(panel.run, spans, structure):
            face = panel.between(panel.run.extent(seat.axis), low, high).area
            lines[source, round(panel.weight * face / seat.length)].append(seat.axis)
    for (source, weight), axes in lines.items():
        note_weights(found.findings)
        yield Load("dead", axes[0] if len(axes) == 1 else MultiLineString(axes), weight, source)


def facade(
    structure: Structure,
    storey: Storey | None,
    exposure: Exposure,
    lines: Sequence[Load],
    found: Survey,
) -> Iterator[tuple[Load, str | None]]:
    """Where no wall stands. The default is not for roofs and balconies; a stated load is."""
    setting = found.findings.setting("loads.facade", storey.name if storey else None)
    if not setting.value:
        return
    level = structure.top + 0.5
    standing = found.site.frame.panels.near(structure.outline, level, level)
    walls = [panel.run for panel in standing]
    walls += [
        Run.of(line, 0.0)
        for load in lines
        if load.case == "dead" and load.kind == "line"
        for line in shapely.get_parts(load.shape)
    ]
    free = offset(Polygon() if setting.stated else exposure.roof, TOUCH)
    indoors = opened(without(structure.outline, exposure.balcony), HAIRLINE)
    whole_floor = setting.stated or exposure.balcony.is_empty
    pieces = []
    for start, end in edges(filled(structure.outline if whole_floor else indoors)):
        edge = Run.between(start, end, 0.0)
        beside = [wall for wall in walls if edge.axis.dwithin(wall.axis, 1.0)]
        walled = [s for w in beside for s in _widened(edge, w)]
        spans = less([(0.0, edge.length)], [*walled, *edge.spans_in(free)])
        whole = total(spans) > edge.length - 1e-6
        pieces += [edge.part(s).axis for s in spans if whole or s[1] - s[0] > _AT_EDGE]
    if pieces:
        rule = Rule.of(setting)
        load = Load("dead", MultiLineString(pieces), rule.value, rule.source, not setting.stated)
        found.findings.use(setting)
        yield load, rule.cure


def _seats(run: Run, spans: list[Span], structure: Structure) -> Iterator[Run]:
    """A wall that stands on a bearing wall bears on that wall's line."""
    for bearer, line in structure.walls:
        below = bearer.panel.run
        if not below.axis.dwithin(run.axis, below.width / 2):
            continue
        over = shared(alongside(run, below, below.width / 2), [run.extent(line.axis)])
        over = [(a, b) for a, b in shared(spans, over) if b - a > 0.01]
        spans = less(spans, over)
        yield from (line.part(line.extent(run.part(span).axis)) for span in over)
    yield from seats(run, spans, structure.outline)


def _widened(edge: Run, wall: Run) -> list[Span]:
    """A short edge is walled by any wall that it lies against."""
    if edge.length < 2 * _AT_EDGE and edge.axis.centroid.dwithin(wall.axis, _AT_EDGE):
        return [(0.0, edge.length)]
    return alongside(edge, wall, wall.width / 2 + _AT_EDGE)


def _standing(
    structure: Structure, found: Survey
) -> Iterator[tuple[Panel, list[Span], Metres, Metres]]:
    """Each wall with the lengths and the levels of it that this floor carries."""
    site, outline = found.site, structure.outline
    carrying = defaultdict(list)
    for upper in found.structures:
        for bearer, line in upper.walls if upper.top > structure.top + 1.0 else ():
            carrying[bearer.panel].append(bearer.panel.run.extent(line.axis))
    kept: list[Panel] = []
    near = site.frame.panels.near(outline, structure.top + 0.1, float("inf"))
    for panel in sorted(near, key=lambda p: (p not in carrying, -round(p.weight))):
        if panel.bottom > structure.top + 30.0:
            continue
        over = site.above(offset(panel.plan, 0.1), structure.top)
        if over and panel.bottom > over.main.bottom - 0.05:
            continue
        slab = structure.deck.beside(panel.plan)
        foot = site.frame.foot(panel.plan, panel.bottom)
        if foot > slab.top + SEATED + STOREY + 1.0 or _passes_by(panel, foot, structure):
            continue
        doubled = [span for other in kept for span in _doubled(panel, other)]
        kept.append(panel)
        spans = less([(0.0, panel.run.length)], [*carrying.get(panel, ()), *doubled])
        spans = [(a, b) for a, b in spans if b - a > 0.3 or b - a > panel.run.length - 1e-6]
        yield panel, spans, slab.top, over.top if over else panel.top


def _hung(
    structure: Structure, found: Survey
) -> Iterator[tuple[Panel, list[Span], Metres, Metres]]:
    """Concrete downstands that are drawn as walls."""
    site, soffit = found.site, structure.deck.main.bottom
    bearing = {bearer.panel for bearer, _ in structure.walls}
    for panel in site.frame.panels.near(structure.outline, soffit - REACH, soffit - 0.1):
        cast = panel.element.material.kind == "concrete" and panel not in bearing
        if cast and site.hangs(panel.plan, panel.bottom, soffit):
            yield panel, [(0.0, panel.run.length)], panel.bottom, soffit


def _passes_by(panel: Panel, foot: Metres, structure: Structure) -> bool:
    """It stands on the wall below it, mostly outside the slab."""
    inside = panel.plan.intersection(structure.outline).area / panel.plan.area
    return inside < 0.25 and foot < structure.deck.main.bottom - 1.0


def _doubled(panel: Panel, other: Panel) -> list[Span]:
    height = min(panel.top, other.top) - max(panel.bottom, other.bottom)
    if height < 0.8 * (panel.top - panel.bottom) or not panel.plan.intersects(other.plan):
        return []
    return alongside(panel.run, other.run, max(panel.run.width, other.run.width) / 2 - 0.01)
