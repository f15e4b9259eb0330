"""A band of floor that spans one way over a row of supports. Here x is that way."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ifcslab.codes.aci318 import direct_design as ddm
from ifcslab.codes.aci318 import equivalent_frame as efm
from ifcslab.layout.scan import chords, point
from ifcslab.model.floor import Beam, Column, Wall
from ifcslab.model.layout import Direction
from ifcslab.model.shapes import Area
from ifcslab.model.units import XY, Floats, Ints, Metres

HAIR = 1e-3
PIECES = 48  # in a span


@dataclass(frozen=True)
class Span:
    length: Metres  # l1, from centre to centre
    sides: tuple[Metres, Metres] = (0.0, 0.0)  # l2 of the panel on each side; zero for none
    beam: Beam | None = None
    alpha: float = 0.0  # αf1; infinite along a wall

    @property
    def walled(self) -> bool:
        return bool(np.isinf(self.alpha))

    @property
    def cross(self) -> Metres:
        """l2."""
        return sum(self.sides) / sum(map(bool, self.sides)) if any(self.sides) else self.length

    @property
    def aspect(self) -> float:
        return self.cross / self.length

    @property
    def fullness(self) -> float:
        return ddm.beam_fullness(self.aspect, self.alpha)


@dataclass(frozen=True)
class Joint:
    start: Metres  # the two faces of its support
    end: Metres
    offset: Metres  # across the frame
    support: Column | Wall | Beam
    breadth: Metres = np.inf  # c2
    arms: tuple[Span, ...] = ()  # the spans of the frame that crosses here
    key: tuple[int, int] = (0, 0)  # the same in both of its frames

    @property
    def station(self) -> Metres:
        return (self.start + self.end) / 2

    @property
    def held(self) -> float:
        """How fully beams or walls support the slab along the line that crosses here."""
        return min((arm.fullness for arm in self.arms), default=1.0)


@dataclass(frozen=True, eq=False)
class Frame:
    direction: Direction
    area: Area
    band: tuple[Metres, Metres]  # its two sides
    joints: tuple[Joint, ...]
    spans: tuple[Span, ...]
    column_strips: tuple[int, ...] = ()  # in `Layout.strips`; a one-way strip is its own

    @property
    def two_way(self) -> bool:
        return bool(self.joints[0].arms)

    @cached_property
    def centres(self) -> Floats:
        return np.array([joint.station for joint in self.joints])

    @cached_property
    def faces(self) -> Floats:
        """As (joint, side): where negative moments are taken, and clear spans end.

        At most 0.175·l1 from the centre, so ln is at least 0.65·l1 (ACI 318-14 8.10.3.2.1).
        """
        lengths = np.diff(self.centres)
        beside = zip([lengths[0], *lengths], [*lengths, lengths[-1]], strict=True)
        reaches = [
            [efm.interior_face((joint.end - joint.start) / 2, length) for length in pair]
            for joint, pair in zip(self.joints, beside, strict=True)
        ]
        return np.asarray(self.centres[:, None] + np.array(reaches) * (-1, 1))

    @cached_property
    def overhangs(self) -> tuple[Metres, Metres]:
        """Past the outer faces."""
        left, _, right, _ = self.area.bounds
        return max(self.joints[0].start - left, 0.0), max(right - self.joints[-1].end, 0.0)

    @cached_property
    def segments(self) -> list[Floats]:
        """The stations of the overhang before the first joint, of each span, and of the other."""
        left, _, right, _ = self.area.bounds
        tips = min(left, self.faces[0, 0]) - HAIR, max(right, self.faces[-1, 1]) + HAIR
        # Short pieces at the edges and the joints, where line loads run across the frame.
        special = [left + HAIR, right - HAIR, *self.faces.ravel()]
        special += [*(self.centres - HAIR), *(self.centres + HAIR)]
        special += list((self.faces[1:, 0] + self.faces[:-1, 1]) / 2)
        return [
            np.union1d(np.linspace(a, b, PIECES + 1), [x for x in special if a < x < b])
            for a, b in pairwise([tips[0], *self.centres, tips[1]])
        ]

    @cached_property
    def stations(self) -> Floats:
        return np.concatenate(self.segments)

    @cached_property
    def breadths(self) -> Floats:
        """The width of each span, but for small openings."""
        middles = (np.linspace(a, b, 9)[1:-1] for a, b in pairwise(self.centres))
        return np.array([widths(self.area, stations).max() for stations in middles])

    def span_at(self, stations: Floats) -> Ints:
        """An overhang goes with the span behind it."""
        return np.clip(np.searchsorted(self.centres, stations) - 1, 0, len(self.spans) - 1)

    def place(self, joint: Joint) -> XY:
        return point(joint.station, joint.offset, self.direction)


def widths(area: Area, stations: Floats) -> Floats:
    return np.array([np.diff(row).sum() for row in chords(area, stations)], dtype=float)
