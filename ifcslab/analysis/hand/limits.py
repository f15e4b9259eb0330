"""The limits of the two frame methods. Clause numbers are those of ACI 318-14."""

from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.analysis.hand.frame import Frame, widths
from ifcslab.analysis.hand.job import Job
from ifcslab.analysis.refusal import MethodRefused
from ifcslab.codes.aci318 import direct_design as ddm
from ifcslab.layout.scan import along
from ifcslab.layout.supports import footprints, sample
from ifcslab.model.floor import Floor, Load
from ifcslab.model.layout import Bay, Layout
from ifcslab.model.shapes import Area, as_area, filled, grown
from ifcslab.model.units import XY, Floats

AS_DRAWN = 1.001  # a floor drawn to a limit meets it
UNIFORM = 0.10  # the share of a panel's load that may lie unevenly, and still be "uniform"
CONCENTRATED = 0.25  # the same for a frame, whose moments are shared out as for uniform load
FRAME_OFFSET = 0.20  # of the span; ACI 421.3R 3.2.1.1 gives it as the most in all
RECTANGULAR = 0.78  # of its envelope: a panel has this much with all its corners offset
ON_LINE = 0.35  # a load this near the side of a panel stands on its supports


def panels(layout: Layout) -> list[Bay]:
    return [bay for bay in layout.bays if min(bay.clear) > layout.span / 5]


def check_direct_design(job: Job, frames: Sequence[Frame]) -> None:
    criteria = job.criteria
    for frame in frames:
        if len(frame.spans) < ddm.LEAST_SPANS:
            raise MethodRefused(
                f"it needs at least three continuous spans in each direction, and a frame along"
                f" {frame.direction} has {len(frame.spans)}",
                at=frame.place(frame.joints[0]),
            )
        for joint, pair in zip(frame.joints[1:], pairwise(frame.spans), strict=False):
            short, long = sorted(span.length for span in pair)
            if long - short > ddm.LARGEST_SPAN_STEP * long * AS_DRAWN:
                lengths = " and ".join(criteria.show(span.length, "length") for span in pair)
                message = f"successive spans of {lengths} differ by more than a third of the longer"
                raise MethodRefused(message, at=frame.place(joint))
    _check_aspects(frames, beams_only=False)
    _check_grid(job, frames, ddm.LARGEST_OFFSET)
    check_uniform(job, ddm.LARGEST_LIVE_RATIO)


def check_equivalent_frame(job: Job, frames: Sequence[Frame]) -> None:
    _check_aspects(frames, beams_only=True)
    _check_grid(job, frames, FRAME_OFFSET)
    for bay in panels(job.layout):
        stray = _stray(job, bay)
        if stray > CONCENTRATED * (stray + _pressures(bay, job.loads).sum(axis=0).mean()):
            message = "line and point loads make up more than a quarter of a panel's load"
            raise MethodRefused(message, at=_centre(bay.panel))


def check_uniform(job: Job, ratio: float) -> None:
    """8.10.2.5 and 8.10.2.6; 6.5.1 asks the same of a one-way slab."""
    for bay in panels(job.layout):
        # Drop panels and solid heads do not make the load uneven.
        added, stray = _pressures(bay, job.floor.loads).sum(axis=0), _stray(job, bay)
        uneven = stray + np.abs(added - np.median(added)).mean()
        dead, live = _pressures(bay, job.loads).mean(axis=1).tolist()
        if uneven > UNIFORM * (dead + live + stray):
            share = uneven / (dead + live + stray)
            message = f"the load must be uniformly distributed, and {share:.0%} of a panel's is not"
            raise MethodRefused(message, at=_centre(bay.panel))
        if live > ratio * dead * AS_DRAWN:
            live, dead = (job.criteria.show(load, "pressure") for load in (live, dead))
            message = (
                f"the live load of {live} is more than {ratio:g} times the dead load of {dead}"
            )
            raise MethodRefused(message, at=_centre(bay.panel))


def _check_openings(floor: Floor, frames: Sequence[Frame]) -> None:
    """8.5.4.2. An opening as large as its panel is an edge of the slab."""
    holes = [Polygon(ring) for ring in floor.outline.interiors]
    own = shapely.union_all([grown(column.footprint, 0.03) for column in floor.columns])
    for frame in frames:
        if widths(frame.area, np.linspace(frame.faces[0, 1], frame.faces[-1, 0], 200)).min() < 0.1:
            raise MethodRefused("an opening cuts through a frame", at=frame.place(frame.joints[0]))
        for hole, index in product(holes, range(len(frame.spans))):
            if not own.contains(hole):
                _check_opening(frame, index, hole)


def _check_opening(frame: Frame, index: int, hole: Polygon) -> None:
    span, (start, end) = frame.spans[index], frame.centres[index : index + 2]
    turned = along(hole, frame.direction)
    left, low, right, high = turned.bounds
    if span.fullness >= 1 or (right - left > 0.75 * span.length and high - low > 0.75 * span.cross):
        return
    offset = (frame.joints[index].offset + frame.joints[index + 1].offset) / 2
    below, above = (min(span.length, side or span.cross) / 4 for side in span.sides)
    strip = filled(frame.area) & shapely.box(start, offset - below, end, offset + above)
    head = min(span.length, span.cross) / 4
    for share, words, zone in (
        (1 / 8, "an eighth", strip - shapely.box(start + head, -1e6, end - head, 1e6)),
        (1 / 4, "a quarter", strip),
    ):
        lost = as_area(zone & turned)
        if lost.area and _breadth(lost) > share * _breadth(as_area(strip)) * AS_DRAWN:
            message = f"an opening takes more than {words} of the width of a column strip"
            raise MethodRefused(message, at=_centre(hole))


def _breadth(shape: Area) -> float:
    return shape.bounds[3] - shape.bounds[1]


def _check_aspects(frames: Sequence[Frame], *, beams_only: bool) -> None:
    for frame in frames:
        for joint, span in zip(frame.joints, frame.spans, strict=False):
            for side in filter(None, span.sides):
                ratio = max(side / span.length, span.length / side)
                if ratio > ddm.LARGEST_PANEL_ASPECT * AS_DRAWN and (span.alpha or not beams_only):
                    message = f"a panel is {ratio:.2f} times as long as it is wide; the limit is 2"
                    raise MethodRefused(message, at=frame.place(joint))


def _check_grid(job: Job, frames: Sequence[Frame], largest: float) -> None:
    _check_openings(job.floor, frames)
    for frame in frames:
        for (first, second), span in zip(pairwise(frame.joints), frame.spans, strict=True):
            share = abs(second.offset - first.offset) / span.cross
            if share > largest * AS_DRAWN:
                message = (
                    f"a column is offset by {share:.0%} of the span; the limit is {largest:.0%}"
                )
                raise MethodRefused(message, at=frame.place(second))
    grid = shapely.MultiPoint([f.place(joint) for f in frames for joint in f.joints]).convex_hull
    for bay in panels(job.layout):
        hull = bay.panel.convex_hull
        if not grid.contains(hull.centroid):
            continue  # an overhang beside a wall
        if hull.area < RECTANGULAR * hull.envelope.area:
            raise MethodRefused("a panel is not rectangular", at=_centre(bay.panel))
        if all(side.held_by == "beam" for side in bay.sides):
            _check_beams(bay)


def _check_beams(bay: Bay) -> None:
    """8.10.2.7, which 8.11.6.6 asks of an equivalent frame too."""
    left, low, right, high = bay.panel.bounds
    along_y, along_x = (sum(s.stiffness for s in bay.sides[n : n + 2]) for n in (0, 2))
    ratio = ddm.relative_stiffness(along_x, along_y, (high - low) / (right - left))
    least, most = ddm.BEAM_STIFFNESS_RANGE
    if not least <= ratio <= most:
        raise MethodRefused(
            f"the relative stiffness of a panel's beams in its two directions is {ratio:.2f},"
            f" outside {least:g} to {most:g}",
            at=_centre(bay.panel),
        )


def _pressures(bay: Bay, loads: Sequence[Load]) -> Floats:
    """Dead and live, at many points of the panel."""
    points = sample(bay.panel, 100)
    pressures = np.zeros((2, len(points)))
    for load in loads:
        if load.kind == "area":
            covered = shapely.intersects_xy(load.shape, points)
            pressures[int(load.case != "dead")] += load.intensity * covered
    return pressures


def _stray(job: Job, bay: Bay) -> float:
    """The line loads off its sides and the point loads off its supports, as a mean pressure."""
    inside = grown(filled(bay.panel), -ON_LINE) & bay.panel
    supports = footprints(job.floor, beams=job.layout.kind == "one-way")
    total = 0.0
    for load in job.floor.loads:
        if load.kind == "line":
            total += load.intensity * (load.shape & inside).length
        elif load.kind == "point" and load.shape.dwithin(bay.outline, 1e-3):
            total += load.intensity * (not shapely.dwithin(supports, load.shape, ON_LINE).any())
    return total / bay.panel.area


def _centre(shape: Area) -> XY:
    return shape.centroid.x, shape.centroid.y
