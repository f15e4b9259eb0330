"""The cross-check: each span's total moment by plate elements, beside the hand method's."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifcslab.analysis.hand.frame import Frame
from ifcslab.analysis.hand.job import Job
from ifcslab.analysis.hand.loading import factors
from ifcslab.analysis.hand.methods import frame_up
from ifcslab.analysis.hand.slab import SectionCuts
from ifcslab.analysis.hand.tabulated import Statics
from ifcslab.analysis.refusal import MethodRefused
from ifcslab.layout.scan import along
from ifcslab.layout.supports import members
from ifcslab.model.building import Notice
from ifcslab.model.criteria import Criteria
from ifcslab.model.demands import Demands, SpanTotals
from ifcslab.model.layout import DIRECTIONS
from ifcslab.model.units import Floats, NewtonMetres

# A plate passes load sideways from frame to frame, which no hand method does.
AGREEMENT = 0.20
# Walls and beams draw more of it, and a beam's moments are envelopes of the patterns of load.
AGREEMENT_WITH_MEMBERS = 0.35


def compare(job: Job, plate: Demands) -> tuple[SpanTotals, ...]:
    """By the simplest method that applies."""
    for method in ("coefficients" if job.layout.kind == "one-way" else "ddm", "efm"):
        if method in job.code.hand_methods:
            try:
                framing = frame_up(job, method)
            except MethodRefused:
                continue
            cuts = SectionCuts(job.layout)
            totals = [
                span
                for frame, loading in zip(framing.frames, framing.loadings, strict=True)
                for span in _spans(job, method, Statics(frame, loading), cuts, plate)
            ]
            return tuple(totals if framing.frames[0].two_way else _side_by_side(job, totals))
    return ()


def disagreements(totals: Sequence[SpanTotals], criteria: Criteria) -> tuple[Notice, ...]:
    apart = [span for span in totals if not span.agrees]
    if not apart:
        return ()
    worst = max(apart, key=lambda span: abs(span.ratio - 1))
    plate, hand = (criteria.show(moment, "moment") for moment in (worst.plate, worst.hand))
    message = (
        f"In {len(apart)} of {len(totals)} spans the total moment by plate elements differs from"
        f" that by the method {worst.method} by more than the methods explain. The furthest apart,"
        f" along {worst.direction}, has {plate} against {hand}. Check its supports and loads."
    )
    return (Notice(message),)


def _spans(
    job: Job, method: str, statics: Statics, cuts: SectionCuts, plate: Demands
) -> Iterator[SpanTotals]:
    frame = statics.frame
    static = factors(job.combinations) @ statics.static
    for index, span in enumerate(frame.spans):
        if span.walled or (not frame.two_way and _is_held_beside(job, frame)):
            continue  # what a wall or a girder carries is not a moment of the slab
        heaviest = int(static[:, index].argmax())
        start, end = frame.faces[index, 1], frame.faces[index + 1, 0]
        stations = np.array([start, (start + end) / 2, end])
        moments = _slab_moments(frame, cuts, plate.bending[heaviest], stations)
        total = float(moments @ (-0.5, 1, -0.5))
        if span.beam:
            total += _beam_total(frame, plate, stations)
        hand = float(static[heaviest, index])
        line = frame.place(frame.joints[index]), frame.place(frame.joints[index + 1])
        yield SpanTotals(method, frame.direction, line, total, hand, _agree(job, total, hand))


def _agree(job: Job, plate: NewtonMetres, hand: NewtonMetres) -> bool:
    return abs(plate - hand) <= hand * (AGREEMENT_WITH_MEMBERS if members(job.floor) else AGREEMENT)


def _side_by_side(job: Job, totals: Sequence[SpanTotals]) -> Iterator[SpanTotals]:
    """The one-way strips between the same two supports make one span."""
    groups: dict[tuple[float, ...], list[SpanTotals]] = defaultdict(list)
    for span in totals:
        axis = DIRECTIONS.index(span.direction)
        groups[tuple(round(end[axis], 1) for end in span.line)].append(span)
    for group in groups.values():
        plate, hand = sum(span.plate for span in group), sum(span.hand for span in group)
        agrees = _agree(job, plate, hand)
        yield replace(group[len(group) // 2], plate=plate, hand=hand, agrees=agrees)


def _is_held_beside(job: Job, frame: Frame) -> bool:
    """Near a wall or a beam that runs the same way, a one-way slab spans both ways."""
    reach = max(span.length for span in frame.spans) / 2
    for member in members(job.floor):
        left, low, right, high = (axis := along(member.axis, frame.direction)).bounds
        if right - left > high - low and axis.distance(frame.area) < reach:
            return True
    return False


def _slab_moments(frame: Frame, cuts: SectionCuts, bending: Floats, stations: Floats) -> Floats:
    crossing, total = cuts.of(frame), np.zeros(len(stations))
    moments = bending[crossing.which] * crossing.overlap / cuts.widths[crossing.which]
    inside = (crossing.stations >= stations[0]) & (crossing.stations <= stations[-1])
    strips = cuts.strips[crossing.which]
    for strip in np.unique(strips[inside]):
        here = inside & (strips == strip)
        known, which = np.unique(crossing.stations[here], return_inverse=True)
        total += np.interp(stations, known, np.bincount(which, moments[here]))
    return total


def _beam_total(frame: Frame, plate: Demands, stations: Floats) -> NewtonMetres:
    rows = []
    for forces in plate.beams:
        axis = along(forces.beam.axis, frame.direction)
        left, low, right, high = axis.bounds
        if right - left > high - low and frame.band[0] < low and high < frame.band[1]:
            at = shapely.get_coordinates(shapely.line_interpolate_point(axis, forces.stations))
            rows.append(np.column_stack([at[:, 0], forces.sagging, forces.hogging]))
    table = np.vstack(rows)
    table = table[(table[:, 0] > stations[0] - 0.1) & (table[:, 0] < stations[-1] + 0.1)]
    if not len(table):
        return 0.0
    known, *moments = table[np.argsort(table[:, 0], kind="stable")].T
    sagging, hogging = (np.interp(stations, known, values) for values in moments)
    return float(sagging[1] + (hogging[0] + hogging[2]) / 2)
