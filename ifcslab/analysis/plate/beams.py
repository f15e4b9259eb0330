"""The forces along each beam of a plate."""

import numpy as np

from ifcslab.analysis.plate.cases import Cases
from ifcslab.model.demands import BeamForces
from ifcslab.model.units import Floats

_LEAST_SHARE = 0.3  # of a column's load: beams with less than this are not what holds the slab


def beam_forces(cases: Cases) -> tuple[BeamForces, ...]:
    plate = cases.solver.plate
    beams = plate.beams
    forces = beams.rigidity() @ (beams.strains @ cases.motion)
    start, end, torque = forces[::3], forces[1::3], forces[2::3]
    shears = (end - start) / beams.lengths[:, None]
    shear = cases.magnitude(shears) * _whole_shear(cases, shears)[beams.owners]
    sagging, hogging = (
        np.column_stack([cases.largest(sign * m).max(axis=0) for m in (start, end)]).clip(0)
        for sign in (1, -1)
    )
    values = (
        plate.distances[beams.first[:, None] + np.arange(2)],
        sagging,
        hogging,
        np.outer(shear, [1, 1]),
        np.outer(cases.magnitude(torque), [1, 1]),
    )
    return tuple(
        BeamForces(beam, *(value[beams.owners == index].ravel() for value in values))
        for index, beam in enumerate(plate.floor.beams)
    )


def _whole_shear(cases: Cases, shears: Floats) -> Floats:
    """For each beam. Where punching is not checked, the beams take the slab's share too."""
    plate = cases.solver.plate
    beams, factors = plate.beams, np.ones(len(plate.floor.beams))
    joints = plate.joints.of_stations[beams.first[:, None] + np.arange(2)]
    carried = cases.loaded(shears)[-1]
    by_slab = cases.loaded(cases.read(plate.gauges.contacts)[::3])[-1]
    for index, contact in enumerate(plate.layout.contacts[: len(plate.floor.columns)]):
        at_ends = joints == index
        total = float(carried @ (at_ends @ np.array([1.0, -1.0])))
        if (
            contact.framed
            and not contact.walls
            and total > _LEAST_SHARE * (total + by_slab[index]) > 0
        ):
            own = beams.owners[at_ends.any(axis=1)]
            factors[own] = np.maximum(factors[own], 1 + by_slab[index] / total)
    return factors
