"""The direct design method, frame by frame. Clause numbers are those of ACI 318-14."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifcslab.analysis.hand.frame import Frame
from ifcslab.analysis.hand.job import Job
from ifcslab.analysis.hand.loading import Loading, factors, simple_span
from ifcslab.analysis.hand.response import Passed, Response, reactions_from
from ifcslab.analysis.hand.shares import is_wide
from ifcslab.analysis.hand.tabulated import FIXED, Shares, Statics, respond
from ifcslab.codes.aci318 import direct_design as ddm
from ifcslab.model.demands import Combination
from ifcslab.model.floor import Column, Wall
from ifcslab.model.units import Floats

_EDGE_COLUMN = 4  # slab thicknesses: with less overhang than this, a column is an edge column


def direct_design(job: Job, frame: Frame, loading: Loading) -> Response:
    statics, combinations = Statics(frame, loading), job.combinations
    walls = job.criteria.restrained_by_walls
    first, last = (ddm.END_SPANS[end_condition(frame, end, walls)] for end in (0, -1))
    inner = ddm.INTERIOR_SPAN
    splits = [
        (first.exterior, first.positive, first.interior),
        *[(inner.interior, inner.positive, inner.interior)] * (len(frame.spans) - 2),
        (last.interior, last.positive, last.exterior),
    ]
    shares = [Shares(left, positive, right, right - left) for left, positive, right in splits]
    response = respond(statics, shares, combinations, common=True)
    # Continuity adds to a column's tributary load, but is not relied on to relieve it.
    simple = [simple_span(*pair)[1] for pair in zip(frame.segments, loading.total, strict=True)]
    simple[0], simple[-1] = (shears for _, shears in statics.overhangs)
    weights = factors(combinations)
    shears = np.maximum(weights @ response.reactions, weights @ reactions_from(simple))
    passed: list[list[Passed]] = [[] for _ in frame.joints]
    for combination, row, carried in zip(combinations, weights, shears.tolist(), strict=True):
        dead = (row[0] * response.reactions[0] / (row @ response.reactions)).tolist()
        for joint in range(1, len(frame.spans)):
            moments = _interior(statics, joint, row)
            passed[joint] += _passed(combination, carried[joint], moments, dead[joint], False)
        for end, split in ((0, first), (-1, last)):
            balanced = frame.overhangs[end] > _EDGE_COLUMN * job.floor.thickness
            moments = _exterior(statics, end, row, split.exterior, balanced)
            passed[end] += _passed(combination, carried[end], moments, dead[end], not balanced)
    return replace(response, passed=passed)


def end_condition(frame: Frame, end: int, restrained_by_walls: bool) -> ddm.EndCondition:
    """The column of Table 8.10.4.2."""
    joint = frame.joints[end]
    if isinstance(joint.support, Wall):
        fixed = restrained_by_walls and joint.support.substance == "concrete"
        return "restrained" if fixed else "unrestrained"
    if isinstance(joint.support, Column) and joint.support.below.substance != "concrete":
        return "unrestrained"
    if is_wide(joint, frame.spans[end]):
        return "restrained"
    edge_beam = any(arm.beam for arm in joint.arms)
    if edge_beam and all(span.alpha for span in frame.spans):
        inside = [arm for inner in frame.joints[1:-1] for arm in inner.arms]
        if all(arm.alpha for arm in inside):
            return "beams"
    return "edge-beam" if edge_beam else "no-beams"


def _passed(
    combination: Combination, shear: float, moments: Sequence[float], dead: float, at_section: bool
) -> Iterator[Passed]:
    """The first moment is that with all spans loaded. `dead` is the dead load's share of that."""
    for number, moment in enumerate(moments):
        yield Passed(combination, shear, moment, number > 0, dead if number else 1.0, at_section)


def _interior(statics: Statics, joint: int, weights: Floats) -> list[float]:
    """8.10.7.2, with each of the two spans loaded in turn."""
    clear = statics.clear[joint - 1 : joint + 1].tolist()
    loads = 8 * weights[:, None] * statics.static[:, joint - 1 : joint + 1] / np.square(clear)
    dead, live, total = loads[0].tolist(), loads[1:].sum(axis=0).tolist(), loads.sum(axis=0)
    return [
        ddm.column_moment(float(total[1]), 0.0, clear[1], float(total[0]), clear[0]),
        ddm.column_moment(dead[1], live[1], clear[1], dead[0], clear[0]),
        -ddm.column_moment(dead[0], live[0], clear[0], dead[1], clear[1]),
    ]


def _exterior(
    statics: Statics, end: int, weights: Floats, exterior: float, balanced: bool
) -> list[float]:
    """8.10.7.3. A cantilever relieves the column in the proportion that it would a fixed end."""
    share = max(ddm.EDGE_TRANSFER, exterior) * (-1 if end else 1)
    span, overhang = weights * statics.static[:, end], weights * statics.roots[end] / FIXED
    if not balanced:
        return [share * float(span.sum())]
    pairs = (span.sum(), overhang.sum()), (span.sum(), overhang[0]), (span[0], overhang.sum())
    return [share * float(inside - outside) for inside, outside in pairs]
