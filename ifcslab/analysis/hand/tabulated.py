"""Moments as tabulated shares of each span's static moment: direct design, and the coefficients."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifcslab.analysis.hand.frame import Frame
from ifcslab.analysis.hand.loading import Loading, cantilever, factors, simple_span, with_ends
from ifcslab.analysis.hand.response import Response, direct_shares, reactions_from
from ifcslab.analysis.refusal import MethodRefused
from ifcslab.codes.aci318.direct_design import INTERIOR_SPAN
from ifcslab.model.demands import Combination
from ifcslab.model.units import Floats

FIXED = INTERIOR_SPAN.exterior


@dataclass(frozen=True)
class Shares:
    """Of Mo, in one span."""

    left: float
    positive: float
    right: float
    tilt: float  # Mo / ln times this is the shear that moves from the left end to the right


class Statics:
    """A frame's clear spans and overhangs, each on its own. Rows are the service load cases."""

    def __init__(self, frame: Frame, loading: Loading) -> None:
        self.frame, self.loading = frame, loading
        self.clear = frame.faces[1:, 0] - frame.faces[:-1, 1]
        self.free = [self._free(span) for span in range(len(frame.spans))]
        self.static = np.column_stack([moments.max(axis=1) for moments in self.free])  # Mo
        self.overhangs = [
            cantilever(frame.segments[end], loading.total[end], -1 - end) for end in (0, -1)
        ]
        self.roots = np.array(  # the hogging of each overhang at its face, as (end, case)
            [
                [-np.interp(frame.faces[end, end], frame.segments[end], row) for row in moments]
                for end, (moments, _) in zip((0, -1), self.overhangs, strict=True)
            ]
        )

    def _free(self, span: int) -> Floats:
        edges, faces = self.frame.segments[span + 1], self.frame.faces
        first, last = np.searchsorted(edges, (faces[span, 1], faces[span + 1, 0]))
        loads = self.loading.total[span + 1][:, first:last]
        moments = simple_span(edges[first : last + 1], loads)[0]
        return np.pad(moments, ((0, 0), (first, len(edges) - last - 1)))

    def between(self, span: int, left: Floats, right: Floats) -> Floats:
        """The straight line from a moment at one face to that at the other."""
        run = self.frame.segments[span + 1] - self.frame.faces[span, 1]
        share = np.clip(run / self.clear[span], 0, 1)
        return np.asarray(np.outer(left, 1 - share) + np.outer(right, share))


def respond(
    statics: Statics, shares: Sequence[Shares], combinations: Sequence[Combination], *, common: bool
) -> Response:
    """`common`: both faces of a support take the larger of their two moments (318-14 8.10.4.5)."""
    frame, weights = statics.frame, factors(combinations)
    own = statics.static[:, :, None] * np.array([(s.left, s.right) for s in shares])
    ends = _with_overhangs(statics, shares, own, weights)
    design = np.tensordot(weights, ends, 1)
    if common:
        # For each unit of width, since a frame narrows where it comes to an edge.
        spread = frame.breadths[:, None]
        design /= spread
        design[:, 1:, 0] = design[:, :-1, 1] = np.maximum(design[:, 1:, 0], design[:, :-1, 1])
        design *= spread
    sagging, hogging, shear, service, shears = [], [], [], [], []
    for span, share in enumerate(shares):
        edges, loads = frame.segments[span + 1], statics.loading.total[span + 1]
        free, static = weights @ statics.free[span], weights @ statics.static[:, span]
        relief = weights @ statics.between(span, *own[:, span].T)
        # As much of the end moments as leaves the tabulated positive moment as the peak.
        scale = ((free - share.positive * static[:, None]) / np.maximum(relief, 1e-9)).max(axis=1)
        sagging.append(free - scale[:, None] * relief)
        hogs = statics.between(span, *design[:, span].T) - free
        hogging.append(np.vstack([hogs, _unloaded(statics, span, ends, weights)]))
        held = statics.between(span, *(ends[:, span] - max(1 - scale[-1], 0) * own[:, span]).T)
        service.append(statics.free[span] - held)
        simple = weights @ simple_span(edges, loads)[1]
        tilt = share.tilt * static + weights @ np.diff(ends[:, span] - own[:, span])[:, 0]
        shear.append(np.abs([*simple, *(simple - tilt[:, None] / statics.clear[span])]))
        shears.append(with_ends(edges, loads, *ends[:, span].T)[1])
    (first, before), (last, after) = statics.overhangs
    return Response(
        frame,
        statics.loading,
        frame.faces,
        sagging=_envelope([0 * first, *sagging, 0 * last]),
        hogging=_envelope([-weights @ first, *hogging, -weights @ last]),
        shear=_envelope([np.abs(weights @ before), *shear, np.abs(weights @ after)]),
        service=np.hstack([first, *service, last]),
        reactions=reactions_from([before, *shears, after]),
        passed=[[] for _ in frame.joints],
        direct=direct_shares(frame, statics.loading, weights),
    )


def _envelope(segments: Sequence[Floats]) -> Floats:
    return np.concatenate([rows.max(axis=0, initial=0.0) for rows in segments])


def _with_overhangs(
    statics: Statics, shares: Sequence[Shares], own: Floats, weights: Floats
) -> Floats:
    """As (case, span, face). An overhang goes into its span as far as the support lets it turn."""
    ends = own.copy()
    for end, share in ((0, shares[0].left), (-1, shares[-1].right)):
        if (weights @ (statics.roots[end] - FIXED * statics.static[:, end])).max() > 0:
            at = statics.frame.place(statics.frame.joints[end])
            raise MethodRefused("a cantilever outweighs the span behind it", at=at)
        ends[:, end, end] += max(1 - share / FIXED, 0.0) * statics.roots[end]
    return ends


def _unloaded(statics: Statics, span: int, ends: Floats, weights: Floats) -> Floats:
    """The hogging of a span under dead load alone, beside a loaded overhang."""
    dead = weights * (1, 0, 0)
    left, right = (dead @ ends[:, span]).T
    if span == 0:
        left = np.maximum(left, weights @ statics.roots[0])
    if span == len(statics.clear) - 1:
        right = np.maximum(right, weights @ statics.roots[-1])
    return np.asarray(statics.between(span, left, right) - dead @ statics.free[span])
