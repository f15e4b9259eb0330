"""A one-way slab as strips side by side, each over the walls and beams that cross it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ifcslab.analysis.hand.frame import Frame, Joint, Span, widths
from ifcslab.analysis.hand.grid import describe, refuse_skew
from ifcslab.analysis.hand.job import Job
from ifcslab.analysis.hand.limits import AS_DRAWN, check_uniform, panels
from ifcslab.analysis.hand.loading import BESIDE, Loading, factors
from ifcslab.analysis.hand.response import Response
from ifcslab.analysis.hand.tabulated import Shares, Statics, respond
from ifcslab.analysis.refusal import MethodRefused
from ifcslab.codes.aci318 import coefficients
from ifcslab.layout.scan import along
from ifcslab.layout.supports import breadth, members
from ifcslab.model.floor import Beam, Floor, Load, Wall
from ifcslab.model.layout import Direction, Layout
from ifcslab.model.shapes import Area, grown

MOSTLY, HARDLY = 0.6, 0.1  # of a strip's width, for a support to cross it, or not at all


def strip_frames(floor: Floor, layout: Layout) -> list[Frame]:
    direction = _spanning(layout)
    refuse_skew(floor)
    held = shapely.union_all([member.footprint for member in members(floor)])
    for column in floor.columns:
        if not column.footprint.dwithin(held, BESIDE):
            raise MethodRefused(f"column {column.name} carries the slab itself", at=column.centre)
    frames = []
    for index, strip in enumerate(layout.strips):
        if strip.direction == direction:
            area, at = along(strip.outline, direction), strip.outline.centroid.coords[0]
            joints = tuple(_joints(floor, area, direction))
            if len(joints) < 2:
                raise MethodRefused("a strip does not span between two supports", at=(at[0], at[1]))
            spans = tuple(Span(b.station - a.station) for a, b in pairwise(joints))
            frame = Frame(direction, area, area.bounds[1::2], joints, spans, (index,))
            along_it = widths(area, np.concatenate([edges[1:-1] for edges in frame.segments[1:-1]]))
            if np.quantile(along_it, 0.02) < along_it.max() / 2:
                message = "an opening or an edge takes more than half the width of a strip"
                raise MethodRefused(message, at=(at[0], at[1]))
            frames.append(frame)
    return frames


def slab_loads(job: Job, direction: Direction) -> list[Load]:
    """Without the lines that stand on the walls and beams beside a strip."""
    beside = [m.footprint for m in members(job.floor) if not _is_across(m, direction)]
    held = grown(shapely.union_all(beside), BESIDE)
    return [
        load if load.kind != "line" else replace(load, shape=load.shape - held)
        for load in job.loads
    ]


def check_coefficients(job: Job, frames: Sequence[Frame]) -> None:
    """6.5.1."""
    if np.ptp([region.thickness for region in job.floor.regions]) > 0.005:
        raise MethodRefused("the slab must be of one thickness")
    for frame in frames:
        if len(frame.spans) < coefficients.LEAST_SPANS:
            raise MethodRefused("it needs at least two spans", at=frame.place(frame.joints[0]))
        clear = [b.start - a.end for a, b in pairwise(frame.joints)]
        for joint, pair in zip(frame.joints[1:], pairwise(clear), strict=False):
            if max(pair) > coefficients.LARGEST_SPAN_RATIO * min(pair) * AS_DRAWN:
                lengths = " and ".join(job.criteria.show(length, "length") for length in pair)
                message = f"adjacent clear spans of {lengths} differ by more than 20%"
                raise MethodRefused(message, at=frame.place(joint))
    check_uniform(job, coefficients.LARGEST_LIVE_RATIO)


def by_coefficients(job: Job, frame: Frame, loading: Loading) -> Response:
    """Tables 6.5.2 and 6.5.4. Each coefficient of wu·ln² is eight times as much of Mo."""
    statics, count = Statics(frame, loading), len(frame.spans)
    clear, longest = statics.clear.tolist(), float(statics.clear.max())
    ends = {0: _end(frame.joints[0]), count: _end(frame.joints[-1])}

    def negative(span: int, joint: int) -> float:
        if joint in ends:
            return coefficients.exterior_negative(ends[joint], longest)
        mean = (clear[joint - 1] + clear[joint]) / 2
        share = coefficients.interior_negative(span in (0, count - 1), count, longest)
        return float(share * (mean / clear[span]) ** 2)

    shares = []
    for span in range(count):
        positive = coefficients.positive(ends.get(span) or ends.get(span + 1))
        tilt = 4 * (coefficients.FIRST_INTERIOR_SHEAR - 1) * ((span == 0) - (span == count - 1))
        shares.append(
            Shares(8 * negative(span, span), 8 * positive, 8 * negative(span, span + 1), tilt)
        )
    return respond(statics, shares, job.combinations, common=False)


def with_spandrels(job: Job, response: Response) -> Response:
    """A continuous strip is pinned. A concrete edge beam restrains it as Table 6.5.2 says."""
    frame, hogging = response.frame, response.hogging.copy()
    statics = Statics(frame, response.loading)
    weights, starts = factors(job.combinations), np.cumsum([len(s) for s in frame.segments])
    for span, end in ((0, 0), (len(frame.spans) - 1, -1)):
        share = 8 * coefficients.exterior_negative(_end(frame.joints[end]), np.inf)
        moments = np.zeros((2, len(weights)))
        moments[end] = share * weights @ statics.static[:, span]
        hogs = (statics.between(span, *moments) - weights @ statics.free[span]).max(axis=0)
        here = slice(starts[span], starts[span + 1])
        hogging[here] = np.maximum(hogging[here], hogs)
    return replace(response, hogging=hogging)


def _end(joint: Joint) -> coefficients.End:
    cast = isinstance(joint.support, Beam) and joint.support.substance == "concrete"
    return "spandrel" if cast else "unrestrained"


def _spanning(layout: Layout) -> Direction:
    bays = panels(layout)
    directions = {bay.one_way for bay in bays}
    for bay in bays:
        if bay.one_way is None:
            at = bay.panel.centroid
            raise MethodRefused("a panel spans two ways", at=(at.x, at.y))
    if len(directions) != 1:
        raise MethodRefused("its panels do not all span the same way")
    return "x" if "x" in directions else "y"


def _is_across(member: Wall | Beam, direction: Direction) -> bool:
    left, low, right, high = along(member.axis, direction).bounds
    return high - low > right - left


def _joints(floor: Floor, area: Area, direction: Direction) -> Iterator[Joint]:
    """Members end to end are one support."""
    _, low, _, high = area.bounds
    rows: list[list[tuple[float, float, Wall | Beam]]] = []
    found = []
    for member in members(floor):
        under = along(member.axis, direction) & shapely.box(-1e6, low, 1e6, high)
        if _is_across(member, direction) and under.length and under.dwithin(area, breadth(member)):
            found.append((under.centroid.x, under.length, member))
    for entry in sorted(found, key=lambda entry: entry[0]):
        if rows and entry[0] - rows[-1][-1][0] < breadth(entry[2]) + BESIDE:
            rows[-1].append(entry)
        else:
            rows.append([entry])
    for row in rows:
        station, _, member = max(row, key=lambda entry: entry[1])
        share, half = sum(length for _, length, _ in row) / (high - low), breadth(member) / 2
        if share >= MOSTLY:
            yield Joint(station - half, station + half, (low + high) / 2, member)
        elif share > HARDLY:
            at = member.axis.centroid
            message = f"{describe(member)} stops part of the way across a strip"
            raise MethodRefused(message, at=(at.x, at.y))
