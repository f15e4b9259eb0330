"""Where along its length a wall holds a slab: over its piers, and over believable lintels."""

import shapely

from ifcslab.extract.geometry.runs import Span, joined, less, shared
from ifcslab.extract.supports.members import REACH, Panel
from ifcslab.model.shapes import polygons
from ifcslab.model.units import MM, Metres

SHALLOWEST: Metres = 150 * MM
SLENDERNESS = 10  # a lintel's span over its depth
LONGEST: Metres = 4.0
_SLEEVE: Metres = 0.4  # a narrower hole changes nothing


def holding(panel: Panel, spans: list[Span], base: Metres, head: Metres) -> tuple[list[Span], bool]:
    """The parts of `spans`, where the wall reaches `head`, that hold; and if any is a lintel."""
    low = max(base, panel.bottom) + min(0.35, (head - max(base, panel.bottom)) / 2)
    whole = shapely.box(0, low, panel.run.length, head)
    holes = [hole for hole in polygons(whole.difference(panel.elevation)) if hole.area > 0.01]
    held, lintels = list(spans), False
    for start, end in joined((hole.bounds[0], hole.bounds[2]) for hole in holes):
        over = [hole for hole in holes if start <= hole.bounds[0] and hole.bounds[2] <= end]
        under = shared([(start, end)], spans)
        if end - start < _SLEEVE:
            held = joined([*held, (start, end)]) if _between_piers(start, end, spans) else held
        elif under and _is_believable(panel, (start, end), head, over):
            lintels = True
        else:
            held = less(held, [(start, end)])
    return held, lintels


def _between_piers(start: Metres, end: Metres, spans: list[Span]) -> bool:
    return any(a < start <= b + MM for a, b in spans) and any(a - MM <= end < b for a, b in spans)


def _is_believable(panel: Panel, gap: Span, head: Metres, holes: list[shapely.Polygon]) -> bool:
    highest = max(hole.bounds[3] for hole in holes)
    depth = min(panel.top, head + REACH) - highest
    at_end = gap[0] < 20 * MM or gap[1] > panel.run.length - 20 * MM
    span = (gap[1] - gap[0]) * (2 if at_end else 1)  # with no pier of its own, it may cantilever
    return span <= LONGEST and depth >= max(SHALLOWEST, span / SLENDERNESS) - MM
