"""Share a frame's moment between its beam, its column strip and its half middle strips.

Clause numbers are those of ACI 318-14.
"""

from dataclasses import dataclass

import numpy as np

from ifcslab.analysis.hand.frame import Joint, Span
from ifcslab.analysis.hand.response import Response
from ifcslab.codes.aci318 import direct_design as ddm
from ifcslab.model.units import Floats, NewtonMetres


def is_wide(joint: Joint, span: Span) -> bool:
    """8.10.5.4."""
    return joint.breadth >= ddm.WIDE_SUPPORT * span.cross


@dataclass(frozen=True)
class Restraint:
    """What the beam or the wall that crosses a frame offers in torsion."""

    ratio: float = 0.0  # βt
    cracking: NewtonMetres = 0.0  # φ·Tcr, on each side of the column


@dataclass(frozen=True, eq=False)
class Parts:
    """Shares of the frame's moment, at some stations."""

    beam: Floats  # or the wall
    column: Floats  # the slab of the column strip
    middle: Floats


@dataclass(frozen=True, eq=False)
class Shared:
    response: Response
    restraints: tuple[Restraint, ...]  # at each joint

    def sagging(self, stations: Floats) -> Parts:
        frame = self.response.frame
        shares = np.array([ddm.positive_share(span.aspect, span.alpha) for span in frame.spans])
        return self._parts(stations, shares[frame.span_at(stations)])

    def hogging(self, stations: Floats, fraction: Floats) -> Parts:
        """`fraction` is the column strip's share of the frame's width."""
        response, frame = self.response, self.response.frame
        spans = frame.span_at(stations)
        joints = np.abs(stations[:, None] - frame.centres).argmin(axis=1)
        table = [[self._negative(n, n + e) for e in (0, 1)] for n in range(len(frame.spans))]
        share = np.array(table)[spans, joints - spans]
        parts = self._parts(stations, np.where(np.isnan(share), fraction, share))
        for end in (0, -1):
            # A cantilever hogs the middle strip too, however little the table leaves to it.
            faces = response.at(response.hogging, response.faces[end])
            outer, inner = faces[end], max(faces[1 + end], faces[end], 1e-9)
            usual = 1 - ddm.interior_share(1.0, 0.0)
            least = usual + frame.joints[end].held * np.maximum(1 - fraction - usual, 0.0)
            beyond = (stations - frame.centres[end]) * (1 + 2 * end) < 0
            least = least * np.where(beyond, 1.0, outer / inner)
            near = (joints == end % len(frame.joints)) & (frame.overhangs[end] > 0)
            parts = Parts(parts.beam, parts.column, np.maximum(parts.middle, least * near))
        return parts

    def _negative(self, span: int, joint: int) -> float:
        """The column strip's; not a number where the moment is uniform."""
        frame = self.response.frame
        own = frame.spans[span]
        if is_wide(frame.joints[joint], own) and not own.alpha:
            return np.nan
        if 0 < joint < len(frame.spans):
            return ddm.interior_share(own.aspect, own.alpha)
        return ddm.exterior_share(own.aspect, own.alpha, self.restraints[joint].ratio)

    def _parts(self, stations: Floats, strip: Floats) -> Parts:
        """Loads on the line of the supports stay there: on its beam, if it has one (8.10.5.7.2)."""
        frame = self.response.frame
        spans = frame.span_at(stations)
        within = (stations > frame.centres[0]) & (stations < frame.centres[-1])
        direct = self.response.direct[spans] * within
        in_beam = np.array([ddm.beam_share(span.aspect, span.alpha) for span in frame.spans])[spans]
        has_beam = np.array([span.alpha > 0 for span in frame.spans])[spans]
        beam = (1 - direct) * strip * in_beam + direct * has_beam
        middle = (1 - direct) * (1 - strip)
        # The slab of an overhang does not rely on a beam that may run on under it.
        return Parts(beam, 1 - middle - beam * within, middle)
