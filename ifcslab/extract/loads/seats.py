"""Where on a slab a wall or a line load bears."""

from collections.abc import Sequence

from shapely import Polygon

from ifcslab.extract.geometry.plan import offset
from ifcslab.extract.geometry.runs import Run, Span, less, shared
from ifcslab.extract.supports.axes import bearing_lines, onto


def seats(run: Run, spans: Sequence[Span], outline: Polygon) -> list[Run]:
    """On its own axis where that is over the slab, else on the part of its width that is."""
    if run.length < 1e-6:
        return []
    inside = shared(spans, run.spans_in(offset(outline.intersection(run.axis.buffer(1)), 1e-5)))
    found = [onto(run.part((a, b)), outline) for a, b in inside if b - a > 0.01]
    beside = less(spans, inside)
    return found + list(bearing_lines(run, beside, outline)) if beside else found
