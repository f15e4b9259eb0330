"""What the two frames at each joint pass to its support."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifcslab.analysis.hand.beams import roof_share, twisted_share
from ifcslab.analysis.hand.frame import HAIR, Joint, Span
from ifcslab.analysis.hand.loading import CASES, factors
from ifcslab.analysis.hand.response import Passed
from ifcslab.analysis.hand.shares import Shared
from ifcslab.codes.aci318 import direct_design as ddm
from ifcslab.layout.scan import along
from ifcslab.layout.supports import sample
from ifcslab.model.demands import Action, Connection, Reaction
from ifcslab.model.floor import Column, Floor, Load, Wall
from ifcslab.model.units import Floats, NewtonMetres


@dataclass(frozen=True)
class _Meeting:
    """One frame at one joint."""

    shared: Shared
    index: int

    @property
    def joint(self) -> Joint:
        return self.shared.response.frame.joints[self.index]

    @property
    def spans(self) -> tuple[Span, ...]:
        return self.shared.response.frame.spans[max(self.index - 1, 0) : self.index + 1]

    @property
    def ways(self) -> tuple[Span, ...]:
        """Its spans, with an overhang as half of one that has no beam."""
        frame = self.shared.response.frame
        reach = {0: frame.overhangs[0], len(frame.spans): frame.overhangs[1]}.get(self.index, 0.0)
        return (*self.spans, Span(2 * reach)) if reach > HAIR else self.spans

    @property
    def passed(self) -> list[Passed]:
        return self.shared.response.passed[self.index]

    def in_slab(self, moment: NewtonMetres) -> NewtonMetres:
        """The part of a moment that beams pass to the column neither by bending nor by torsion."""
        restraint, size = self.shared.restraints[self.index], abs(moment)
        stiff = min(restraint.ratio / ddm.STIFF_IN_TORSION, 1.0)
        cracking = restraint.cracking * len(self.joint.arms)
        left = max(
            size * (1 - ddm.beam_share(span.aspect, span.alpha))
            - min(stiff * twisted_share(self.joint, span) * size, cracking)
            for span in self.spans
        )
        return math.copysign(left, moment)


def _meetings(frames: Sequence[Shared]) -> list[tuple[_Meeting, _Meeting]]:
    """Along x, then along y."""
    found: dict[tuple[int, int], list[_Meeting]] = defaultdict(list)
    for shared in sorted(frames, key=lambda shared: shared.response.frame.direction):
        for index, joint in enumerate(shared.response.frame.joints):
            found[joint.key].append(_Meeting(shared, index))
    return [(first, second) for first, second in found.values()]


def connections(
    plate: Sequence[Connection], frames: Sequence[Shared], loads: Sequence[Load]
) -> tuple[Connection, ...]:
    """No hand method has a rule for a wall's end or a standing load: those keep the plate's."""
    at_column = {
        (pair[0].joint.support.guid, "column"): pair
        for pair in _meetings(frames)
        if isinstance(pair[0].joint.support, Column)
    }
    found = []
    for connection in plate:
        contact = connection.contact
        pair = at_column.get((contact.guid, contact.kind))
        if pair is None or contact.walls:
            found.append(connection)
        else:
            pressures = np.zeros(len(CASES))
            for load in loads:
                if load.kind == "area" and shapely.intersects_xy(load.shape, *contact.centre):
                    pressures[CASES.index(load.case)] += load.intensity
            found.append(Connection(contact, tuple(_actions(pair, pressures))))
    return tuple(found)


def _actions(pair: tuple[_Meeting, _Meeting], pressures: Floats) -> Iterator[Action]:
    """Each frame's shear and moment in turn, with the other's moment under the full load."""
    in_slab = _slab_shear(*pair)
    for axis, meeting in enumerate(pair):
        for own in meeting.passed:
            combination = own.combination
            steady = next(
                p for p in pair[1 - axis].passed if p.combination == combination and not p.patterned
            )
            steady = replace(steady, moment=steady.moment * own.across)
            along_x, along_y = (steady, own) if axis else (own, steady)
            yield Action(
                combination.name + (", patterned" if own.patterned else ""),
                own.shear * in_slab,
                -pair[1].in_slab(along_y.moment),
                pair[0].in_slab(along_x.moment),
                float((factors([combination]) @ pressures)[0]),
                (along_y.at_section, along_x.at_section),
            )


def _slab_shear(along_x: _Meeting, along_y: _Meeting) -> float:
    """The share that no beam takes, quarter panel by quarter panel (ACI 318-14 8.10.8)."""
    left, whole = 0.0, 0.0
    for first in along_x.ways:
        for second in along_y.ways:
            roof = roof_share(Span(first.length, (second.length, 0.0)))
            area = first.length * second.length
            left += area * (1 - roof * first.fullness - (1 - roof) * second.fullness)
            whole += area
    return left / whole


def reactions(floor: Floor, frames: Sequence[Shared], totals: Floats) -> tuple[Reaction, ...]:
    """The mean of the two frames. At a wall, each part of the floor goes to what is nearest."""
    supports: list[Column | Wall] = [*floor.columns, *floor.walls]
    carried = {support.guid: np.zeros(len(CASES)) for support in supports}
    tree = shapely.STRtree([support.footprint for support in supports])
    for pair in _meetings(frames):
        load = np.mean([m.shared.response.reactions[:, m.index] for m in pair], axis=0)
        own = pair[0].joint.support
        if isinstance(own, Column) and not any(s.walled for m in pair for s in m.spans):
            carried[own.guid] += load
            continue
        along_x, along_y = (m.shared.response.frame for m in pair)
        cell = along_x.area & along(along_y.area, "y")
        nearest = tree.query_nearest(shapely.points(sample(cell, 400)))[1]
        for index, count in zip(*np.unique(nearest, return_counts=True), strict=True):
            carried[supports[index].guid] += load * count / len(nearest)
    # The frames miss nothing but a sliver of load that stands past the slab's edge.
    found = np.sum(list(carried.values()), axis=0)
    scale = np.divide(totals, found, out=np.ones(len(CASES)), where=found > 0)
    return tuple(Reaction(guid, *(load * scale).tolist()) for guid, load in carried.items())
