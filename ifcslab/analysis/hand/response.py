"""What the analysis of one frame gives, whichever method made it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifcslab.analysis.hand.frame import Frame
from ifcslab.analysis.hand.loading import Loading
from ifcslab.model.demands import Combination
from ifcslab.model.units import Floats, NewtonMetres, Newtons


@dataclass(frozen=True)
class Passed:
    """What a frame passes to one support. The moment is positive if the slab beyond is heavier."""

    combination: Combination
    shear: Newtons
    moment: NewtonMetres
    patterned: bool = False
    across: float = 1.0  # how much of the other frame's moment under full load acts with it
    at_section: bool = False  # the moment is about the centroid of the critical section


@dataclass(frozen=True, eq=False)
class Response:
    """Over the frame's whole width, at each of its stations."""

    frame: Frame
    loading: Loading
    faces: Floats  # as `Frame.faces`
    sagging: Floats  # factored envelopes, as magnitudes
    hogging: Floats
    shear: Floats
    service: Floats  # (case, station): moments with all spans loaded, sagging positive
    reactions: Floats  # (case, joint)
    passed: list[list[Passed]]  # for each joint
    direct: Floats  # for each span, the share of its moment from loads on the line of supports

    def at(self, values: Floats, stations: Floats) -> Floats:
        return np.asarray(np.interp(stations, self.frame.stations, values))

    def clear_of_supports(self, stations: Floats) -> Floats:
        """A station within a support is moved out to the nearer face."""
        joint = np.abs(stations[:, None] - self.frame.centres).argmin(axis=1)
        start, end = self.faces[joint].T
        before = stations < self.frame.centres[joint]
        return np.asarray(np.where(before, np.minimum(stations, start), np.maximum(stations, end)))


def reactions_from(shears: list[Floats]) -> Floats:
    """From the shears of each segment, as (row, joint)."""
    return np.column_stack([b[:, 0] - a[:, -1] for a, b in pairwise(shears)])


def direct_shares(frame: Frame, loading: Loading, weights: Floats) -> Floats:
    """Under the heaviest of the combinations whose factors are `weights`."""
    shares = []
    for index in range(1, len(frame.spans) + 1):
        edges = frame.segments[index]
        middles = (edges[1:] + edges[:-1]) / 2
        lever = np.minimum(middles - edges[0], edges[-1] - middles) * np.diff(edges)
        total, direct = (weights @ part[index] @ lever for part in (loading.total, loading.direct))
        shares.append(direct[total.argmax()] / total.max())
    return np.array(shares)
