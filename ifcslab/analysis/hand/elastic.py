"""A frame as a continuous beam on springs, under every pattern of live load."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifcslab.analysis.hand.continuous import Member, end_moments
from ifcslab.analysis.hand.frame import Frame
from ifcslab.analysis.hand.loading import Loading, cantilever, factors, with_ends
from ifcslab.analysis.hand.response import Passed, Response, direct_shares, reactions_from
from ifcslab.codes import Code
from ifcslab.model.demands import Combination
from ifcslab.model.units import Floats

_CASES = 3  # the rows before those of the live load on one segment at a time
_LEDGE = 0.5  # a shorter overhang does not decide whether the live load is patterned


def elastic_response(
    frame: Frame,
    loading: Loading,
    members: Sequence[Member],
    springs: Floats,
    faces: Floats,
    combinations: Sequence[Combination],
    code: Code,
) -> Response:
    moments, shears = _solve(frame, loading, members, springs)
    names, weights = _arrangements(frame, loading, combinations, code)
    bending = weights @ np.hstack(moments)
    reactions = reactions_from(shears)
    carried, unbalanced = weights @ reactions, -weights @ reactions_from(moments)
    passed = [list(_passed(names, *pair)) for pair in zip(carried.T, unbalanced.T, strict=True)]
    return Response(
        frame,
        loading,
        faces,
        sagging=bending.max(axis=0, initial=0.0),
        hogging=(-bending).max(axis=0, initial=0.0),
        shear=np.abs(weights @ np.hstack(shears)).max(axis=0),
        service=np.hstack(moments)[:_CASES],
        reactions=reactions[:_CASES],
        passed=passed,
        direct=direct_shares(frame, loading, factors(combinations)),
    )


def _passed(names: Sequence[Combination], shears: Floats, moments: Floats) -> Iterator[Passed]:
    """With all spans loaded, and in the patterns that are worst for the support."""
    worst = map(int, (shears.argmax(), moments.argmax(), moments.argmin()))
    for row in sorted({*map(names.index, names), *worst}):
        full = names.index(names[row])
        across = min(abs(float(shears[row])) / max(abs(float(shears[full])), 1.0), 1.0)
        yield Passed(names[row], float(shears[row]), float(moments[row]), row != full, across)


def _solve(
    frame: Frame, loading: Loading, members: Sequence[Member], springs: Floats
) -> tuple[list[Floats], list[Floats]]:
    """The moments and the shears of each segment."""
    alone = np.eye(len(frame.segments))
    loads = [np.vstack([w, np.outer(alone[n], w[1])]) for n, w in enumerate(loading.total)]
    first, last = (cantilever(frame.segments[end], loads[end], -1 - end) for end in (0, -1))
    hogging = -np.array(
        [
            end_moments(members, springs, [w[row] for w in loads[1:-1]], (before, after))
            for row, (before, after) in enumerate(
                zip(-first[0][:, -1], -last[0][:, 0], strict=True)
            )
        ]
    )
    spans = [
        with_ends(frame.segments[n + 1], loads[n + 1], *hogging[:, n].T)
        for n in range(len(members))
    ]
    return [part[0] for part in (first, *spans, last)], [part[1] for part in (first, *spans, last)]


def _arrangements(
    frame: Frame, loading: Loading, combinations: Sequence[Combination], code: Code
) -> tuple[list[Combination], Floats]:
    """All spans loaded; then alternate spans, and the two beside each support (6.4.2, 6.4.3)."""
    count, weights = len(frame.segments), factors(combinations)
    rows, names = list(np.pad(weights, ((0, 0), (0, count)))), list(combinations)
    totals = [w @ np.diff(edges) for w, edges in zip(loading.total, frame.segments, strict=True)]
    totals = totals[int(frame.overhangs[0] < _LEDGE) : count - int(frame.overhangs[1] < _LEDGE)]
    shares = [code.pattern_factor(dead, live, frame.two_way) for dead, live, _ in totals]
    share = max(filter(None, shares), default=None)
    if share:
        numbers = np.arange(count)
        patterns = [numbers % 2 == 0, numbers % 2 == 1]
        patterns += [np.isin(numbers, (n, n + 1)) for n in range(count - 1)]
        for combination, row in zip(combinations, weights, strict=True):
            if combination.live:
                rows += [np.hstack([row * (1, 0, 1), share * row[1] * on]) for on in patterns]
                names += [combination] * len(patterns)
    return names, np.array(rows)
