"""The forces in the beams of a two-way floor. Clause numbers are those of ACI 318-14."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifcslab.analysis.hand.frame import HAIR, Frame, Joint, Span
from ifcslab.analysis.hand.shares import Shared
from ifcslab.analysis.refusal import MethodRefused
from ifcslab.codes.aci318 import direct_design as ddm
from ifcslab.layout.scan import along
from ifcslab.layout.supports import heading
from ifcslab.model.demands import BeamForces
from ifcslab.model.units import Floats, NewtonMetres

_STATIONS = 25  # along a beam, beside those that the plate analysis gave


def roof_share(span: Span) -> float:
    """The part of the half panels beside a beam that lies within 45° of it, Figure 8.10.8.1."""
    short = min(span.cross, span.length)
    return short * (1 - short / (2 * span.length)) / span.cross


def twisted_share(joint: Joint, span: Span) -> float:
    """Of the moment passed to a column, what reaches it by the torsion of the beams that cross."""
    beside = max(1 - joint.breadth / span.cross, 0.0)
    return beside * (1 - ddm.beam_share(span.aspect, span.alpha))


def beam_forces(plate: BeamForces, frames: Sequence[Shared]) -> tuple[BeamForces, Floats]:
    """With the service dead and live moments at its stations."""
    beam = plate.beam
    if not len(plate.stations):
        return plate, np.zeros((2, 0))
    first, last = plate.stations[[0, -1]].tolist()
    distances = np.union1d(plate.stations, np.linspace(first, last, _STATIONS))
    direction = "x" if abs(heading(beam)[0]) > abs(heading(beam)[1]) else "y"
    points = shapely.line_interpolate_point(beam.axis, distances)
    shared = _frame_of(plate, [s for s in frames if s.response.frame.direction == direction])
    response, frame = shared.response, shared.response.frame
    placed = shapely.get_coordinates(points)[:, "xy".index(direction)]
    stations = response.clear_of_supports(placed)
    faces = stations.copy()
    for end in (0, -1):  # its ends are at the columns, whatever shape those have
        joint = np.abs(placed[end] - frame.centres).argmin()
        face = response.faces[joint, int(placed[-1 - end] > placed[end])]
        if abs(face - placed[end]) < frame.joints[joint].end - frame.joints[joint].start:
            faces[end] = face
    sags, hogs = shared.sagging(stations).beam, shared.hogging(faces, np.full(len(faces), 0.5)).beam
    dead, live, snow = (response.at(row, faces) for row in response.service)
    service = np.array([dead, live + snow])
    forces = BeamForces(
        beam,
        distances,
        sags * response.at(response.sagging, stations),
        hogs * response.at(response.hogging, faces),
        _shear(shared, faces),
        _torsion(frame, frames, faces),
    )
    return forces, service * np.where(service.sum(axis=0) > 0, sags, hogs)


def _frame_of(plate: BeamForces, frames: Sequence[Shared]) -> Shared:
    for shared in frames:
        frame = shared.response.frame
        middle = along(plate.beam.axis.centroid, frame.direction)
        span = frame.spans[frame.span_at(np.array([middle.x]))[0]]
        left, _, right, _ = frame.area.bounds
        if span.beam and frame.band[0] < middle.y < frame.band[1] and left < middle.x < right:
            return shared
    x, y = plate.beam.axis.centroid.coords[0]
    raise MethodRefused(f"beam {plate.beam.name} does not span between columns", at=(x, y))


def _shear(shared: Shared, stations: Floats) -> Floats:
    """8.10.8: level near the supports, as under the load of a 45° roof, and then the frame's."""
    response, frame = shared.response, shared.response.frame
    spans, shear = frame.span_at(stations), response.at(response.shear, stations)
    result = shear.copy()  # a cantilever beam may have it all
    for index, span in enumerate(frame.spans):
        ends = frame.centres[index : index + 2]
        held = min(joint.held for joint in frame.joints[index : index + 2])
        width = float(frame.breadths[index])
        roof = 1 - (1 - roof_share(span)) * min(sum(span.sides) / 2 / width, 1.0)
        # With no beam across its ends, it has at least the load that its moment implies.
        bent = ddm.beam_share(span.aspect, span.alpha) * ddm.interior_share(span.aspect, span.alpha)
        roof += (1 - held) * max(bent - roof, 0.0)
        here = (spans == index) & (stations > ends[0]) & (stations < ends[1])
        at_ends = response.at(response.shear, ends + np.array([HAIR, -HAIR]))
        plateau = roof * at_ends[(stations[here] > ends.mean()).astype(int)]
        direct = response.direct[index]
        from_slab = (1 - direct) * span.fullness * np.minimum(shear[here], plateau)
        result[here] = direct * shear[here] + from_slab
    return result


def _torsion(frame: Frame, frames: Sequence[Shared], stations: Floats) -> Floats:
    """8.10.4.6: from its share of each column's moment at the face, down to nothing at midspan.

    It arises from compatibility, so it stops at the torque that cracks the beam (22.7.3.2).
    """
    twists = np.array([_twist(frame, joint, frames) for joint in frame.joints])
    spans = frame.span_at(stations)
    start, end = frame.faces[spans, 1], frame.faces[spans + 1, 0]
    run = 2 * np.clip((stations - start) / (end - start), 0, 1) - 1
    return np.asarray(np.abs(run) * twists[spans + (run > 0)])


def _twist(frame: Frame, joint: Joint, frames: Sequence[Shared]) -> NewtonMetres:
    for shared in frames:
        other = shared.response.frame
        for index, met in enumerate(other.joints):
            if other is not frame and met.key == joint.key:
                moment = max(abs(passed.moment) for passed in shared.response.passed[index])
                span = other.spans[min(index, len(other.spans) - 1)]
                longest = max(arm.length for arm in met.arms) / sum(a.length for a in met.arms)
                twist = moment * twisted_share(met, span) * longest
                return min(twist, shared.restraints[index].cracking)
    return 0.0
