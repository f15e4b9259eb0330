"""Put the frames' moments and shears on the layout's sections and cuts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifcslab.analysis.hand.frame import HAIR, Frame, widths
from ifcslab.analysis.hand.response import Response
from ifcslab.analysis.hand.shares import Parts, Shared
from ifcslab.layout.scan import along
from ifcslab.model.layout import Cut, Layout, Section
from ifcslab.model.shapes import as_area
from ifcslab.model.units import Bools, Floats, Ints

_SQUARE = 0.97  # the cosine within which a cut is square to a frame
_SLIVER = 0.01


@dataclass(frozen=True, eq=False)
class Crossing:
    """The cuts that run across a frame."""

    which: Ints
    stations: Floats
    overlap: Floats  # the width of each that lies in the frame


class Cuts:
    def __init__(self, cuts: Sequence[Cut]) -> None:
        self.ends = np.array([(cut.start, cut.end) for cut in cuts]).reshape(-1, 2, 2)
        self.widths = np.array([cut.width for cut in cuts])

    def across(self, frame: Frame, among: Bools | None = None) -> Crossing:
        ends = self.ends if frame.direction == "x" else self.ends[:, :, ::-1]
        stations, (low, high) = ends[:, :, 0].mean(axis=1), np.sort(ends[:, :, 1], axis=1).T
        overlap = np.minimum(high, frame.band[1]) - np.maximum(low, frame.band[0])
        left, _, right, _ = frame.area.bounds
        found = (overlap > _SLIVER) & (stations > left) & (stations < right)
        found &= high - low > _SQUARE * self.widths
        which = np.flatnonzero(found if among is None else found & among)
        return Crossing(which, stations[which], overlap[which])


class SectionCuts(Cuts):
    def __init__(self, layout: Layout) -> None:
        super().__init__([section.cut for section in layout.sections])
        self.strips = np.array([section.strip for section in layout.sections], dtype=np.intp)
        self.sides = np.array([_side(layout, section) for section in layout.sections])
        self._square = np.array([s.role != "oblique" for s in layout.sections], dtype=bool)
        self._directions = np.array([strip.direction for strip in layout.strips])[self.strips]

    def of(self, frame: Frame) -> Crossing:
        mine = self._square & (self._directions == frame.direction)
        if not frame.two_way:
            mine &= np.isin(self.strips, frame.column_strips)
        return self.across(frame, mine)


def _side(layout: Layout, section: Section) -> int:
    """−1 at the face before a support, 1 at the one after it, else 0."""
    if section.role != "face":
        return 0
    seat = min(layout.strips[section.strip].seats, key=lambda s: abs(s.centre - section.station))
    return 1 if section.station > seat.centre else -1


def section_moments(layout: Layout, frames: Sequence[Shared]) -> tuple[Floats, Bools]:
    """Rows of sagging, hogging and each service case; and which sections lie across a frame."""
    cuts = SectionCuts(layout)
    moments, reached = np.zeros((5, len(layout.sections))), np.zeros(len(layout.sections), bool)
    by_walls, by_columns = np.zeros((2, *moments.shape))
    beside_wall = np.zeros_like(reached)
    for shared in frames:
        frame = shared.response.frame
        crossing = cuts.of(frame)
        in_column = np.isin(cuts.strips[crossing.which], frame.column_strips)
        part = _frame_moments(layout, shared, cuts, crossing, in_column)
        walled = np.array([s.walled for s in frame.spans])[frame.span_at(crossing.stations)]
        by_walls[:, crossing.which] += part * walled
        by_columns[:, crossing.which] += part * ~walled
        beside_wall[crossing.which] |= walled & ~in_column
        reached[crossing.which] = True
    # A middle strip beside a wall takes twice its other half (ACI 318-14 8.10.6.3).
    doubled = beside_wall & (np.abs(by_columns) > np.abs(by_walls))
    return by_columns + np.where(doubled, by_columns, by_walls), reached


def _frame_moments(
    layout: Layout, shared: Shared, cuts: SectionCuts, crossing: Crossing, in_column: Bools
) -> Floats:
    response, frame = shared.response, shared.response.frame
    strips = shapely.union_all([layout.strips[index].outline for index in frame.column_strips])
    whole = np.maximum(widths(frame.area, crossing.stations), _SLIVER)
    column = widths(as_area(along(strips, frame.direction) & frame.area), crossing.stations)
    own = np.where(in_column, column, whole - column)
    of_own = crossing.overlap / np.maximum(own, crossing.overlap)

    def share(parts: Parts) -> Floats:
        """Where an opening or an edge leaves only one kind of strip, that takes both parts."""
        alone = whole - own < 10 * _SLIVER
        both = np.minimum(parts.column + parts.middle, np.maximum(1 - parts.beam, parts.column))
        return of_own * np.where(alone, both, np.where(in_column, parts.column, parts.middle))

    stations = _design_stations(response, crossing.stations, cuts.sides[crossing.which])
    sags, hogs = share(shared.sagging(stations)), share(shared.hogging(stations, column / whole))
    peaks = _to_peaks(response, stations, cuts.strips[crossing.which])
    service = np.array([response.at(row, stations) for row in response.service])
    return np.vstack(
        [
            sags * response.at(response.sagging, peaks),
            hogs * response.at(response.hogging, stations),
            service * np.where(service.sum(axis=0) > 0, sags, hogs),
        ]
    )


def _design_stations(response: Response, stations: Floats, sides: Floats) -> Floats:
    """A strip's face section takes the moment at this frame's own face."""
    frame = response.frame
    joints = np.abs(stations[:, None] - frame.centres).argmin(axis=1)
    faces = response.faces[joints, (sides > 0).astype(int)]
    near = np.abs(stations - faces) < np.diff(frame.centres).min() / 4
    return np.where((sides != 0) & near, faces, response.clear_of_supports(stations))


def _to_peaks(response: Response, stations: Floats, strips: Ints) -> Floats:
    """In each span of each strip, the section nearest to the largest moment is moved to it."""
    frame, moved = response.frame, stations.copy()
    groups: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index, key in enumerate(
        zip(strips.tolist(), frame.span_at(stations).tolist(), strict=True)
    ):
        groups[key].append(index)
    for (_, span), members in groups.items():
        edges = frame.segments[span + 1]
        peak = edges[response.at(response.sagging, edges).argmax()]
        apart = np.abs(stations[members] - peak)
        if apart.min() < (edges[-1] - edges[0]) / 8:
            moved[np.array(members)[apart < apart.min() + HAIR]] = peak
    return moved


def cut_shears(layout: Layout, responses: Sequence[Response]) -> tuple[Floats, Bools, Bools]:
    """The shear on each cut, whether the slab hogs there, and which cuts lie across a frame."""
    cuts = Cuts(layout.shear_cuts)
    force, covered, hogging = np.zeros((3, len(layout.shear_cuts)))
    for response in responses:
        frame = response.frame
        crossing = cuts.across(frame)
        stations, spans = crossing.stations, frame.span_at(crossing.stations)
        # What the beams take (ACI 318-14 8.10.8) leaves the slab the ridge of a 45° roof.
        in_slab = np.array([1 - s.fullness * (1 - min(1.0, s.aspect)) for s in frame.spans])
        in_slab *= 1 - response.direct * [span.alpha > 0 for span in frame.spans]
        within = (stations > frame.centres[0]) & (stations < frame.centres[-1])
        share = crossing.overlap / np.maximum(widths(frame.area, stations), crossing.overlap)
        shear = response.at(response.shear, stations) * np.where(within, in_slab[spans], 1.0)
        force[crossing.which] += share * shear
        covered[crossing.which] += crossing.overlap
        hogging[crossing.which] += share * response.at(
            response.hogging - response.sagging, stations
        )
    reached = covered > 0.9 * cuts.widths
    return force * cuts.widths / np.maximum(covered, _SLIVER), hogging > 0, reached
