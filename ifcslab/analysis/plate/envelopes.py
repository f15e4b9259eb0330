"""The worst of every combination and pattern, at each place where the design needs a force."""

import numpy as np
from scipy import sparse

from ifcslab.analysis.plate.cuts import Gauge
from ifcslab.analysis.plate.patterns import find_patterns
from ifcslab.analysis.plate.shears import shears
from ifcslab.analysis.plate.solver import Solver
from ifcslab.analysis.stiffness import slab_weight
from ifcslab.model.demands import Action, BeamForces, Connection, Demands, PlateField, Reaction
from ifcslab.model.layout import Contact
from ifcslab.model.units import Floats

# The ways in which a moment can load a connection: towards each face and each corner.
_FACES = np.array([(0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)], dtype=float)
_CORNERS = np.array([(1, 1, 1), (1, 1, -1), (1, -1, 1), (1, -1, -1)], dtype=float)


class Cases:
    """Columns for dead, live and snow, then for the live load of each patch where it is needed."""

    def __init__(self, solver: Solver) -> None:
        plate = solver.plate
        self.solver = solver
        self.combinations = plate.code.combinations(snow=bool(solver.forces[:, 2].any()))
        self.factors = np.array([(c.dead, c.live, c.snow) for c in self.combinations])
        self.patterns = find_patterns(plate.patches, solver.forces, plate.code)
        self.forces, self.motion = sparse.csr_array(solver.forces), solver.service
        if self.patterns:
            labels, live = plate.patches.labels, solver.forces[:, 1]
            shape = len(live), len(plate.patches.one_way)
            patches = sparse.csr_array((live, (np.arange(len(live)), labels)), shape=shape)
            self.forces = sparse.csr_array(sparse.hstack([self.forces, patches]))
            self.motion = np.hstack([self.motion, solver.solve(patches)])

    def read(self, gauge: Gauge) -> Floats:
        of_motion = gauge.of_moments @ self.solver.rigidity @ self.solver.plate.curvature
        return np.asarray(of_motion @ self.motion + (gauge.of_loads @ self.forces).toarray())

    def loaded(self, effects: Floats) -> Floats:
        """(combinations, k), with all spans loaded."""
        return np.asarray(self.factors @ effects[:, :3].T)

    def largest(self, effects: Floats) -> Floats:
        """(combinations, k)."""
        arranged = [pattern.largest(effects[:, 3:]) for pattern in self.patterns]
        live = np.max([effects[:, 1], *arranged], axis=0)
        return self.loaded(np.column_stack([effects[:, 0], live, effects[:, 2]]))

    def magnitude(self, effects: Floats) -> Floats:
        return np.asarray(np.maximum(self.largest(effects), self.largest(-effects)).max(axis=0))


def envelopes(solver: Solver) -> Demands:
    plate, cases = solver.plate, Cases(solver)
    at_points = solver.rigidity @ (plate.curvature @ (solver.service @ cases.factors.T))
    moments = at_points.T.reshape(len(cases.factors), -1, 3, 3).mean(axis=2)
    bending = cases.read(plate.gauges.moments)
    sagging, hogging = (
        (cases.largest(sign * bending) + [_twist(solver, sign * m) for m in moments]).max(axis=0)
        for sign in (1, -1)
    )
    dead, live, _ = solver.forces.sum(axis=0).tolist()
    return Demands(
        method="fem",
        sagging=np.maximum(sagging, 0.0),
        hogging=np.maximum(hogging, 0.0),
        bending=cases.loaded(bending),
        shear=cases.magnitude(cases.read(plate.gauges.shears)),
        shear_hogs=cases.loaded(cases.read(plate.gauges.shear_moments)).sum(axis=0) < 0,
        connections=_connections(cases),
        beams=_beams(cases),
        reactions=_reactions(solver),
        self_weight=sum(load.total for load in slab_weight(plate.floor, solver.voids)),
        dead=dead,
        live=live,
        field=PlateField(
            plate.mesh.nodes,
            plate.mesh.triangles,
            solver.deflection(solver.service.sum(axis=1)),
            moments,
            np.array([shears(plate.gradients, each) for each in moments]),
        ),
    )


def _twist(solver: Solver, moments: Floats) -> Floats:
    """What twisting adds to each section's moment (Wood, 1968), tension positive."""
    found, sections = solver.plate.gauges.sections, solver.plate.layout.sections
    _, across, twist = found.resolved(moments)
    twist = np.abs(twist)
    # Where the other bars have no tension to carry, less of the twist falls to these.
    relieved = twist**2 / np.maximum(np.maximum(-across, twist), 1e-9)
    oblique = np.array([section.role == "oblique" for section in sections], dtype=bool)
    return found.total(np.where(oblique[found.cuts], twist, relieved))


def _reactions(solver: Solver) -> tuple[Reaction, ...]:
    floor, totals = solver.plate.floor, dict[str, Floats]()
    forces = solver.plate.springs.reactions @ solver.service
    guids = [column.guid for column in floor.columns] + [wall.guid for wall in floor.walls]
    for guid, force in zip(guids, forces, strict=True):
        totals[guid] = totals.get(guid, 0.0) + force
    return tuple(Reaction(guid, *force.tolist()) for guid, force in totals.items())


def _connections(cases: Cases) -> tuple[Connection, ...]:
    plate = cases.solver.plate
    contacts = plate.layout.contacts
    effects = cases.read(plate.gauges.contacts).reshape(len(contacts), 3, cases.motion.shape[1])
    near, _ = plate.mesh.locate(np.array([contact.centre for contact in contacts]).reshape(-1, 2))
    pressures = cases.solver.forces[near] / plate.mesh.areas[near, None]
    return tuple(
        Connection(contact, _actions(cases, contact, effect, pressure))
        for contact, effect, pressure in zip(contacts, effects, pressures, strict=True)
    )


def _actions(
    cases: Cases, contact: Contact, effects: Floats, pressure: Floats
) -> tuple[Action, ...]:
    """Forces that act together: all spans loaded, and the patterns that are worst each way."""
    side = contact.footprint.length / 4 + cases.solver.plate.floor.thickness
    # On a square section, a moment stresses a face as a shear of 1.2 M / side does.
    aims = np.vstack([_FACES, _CORNERS * (1, 1.2 / side, 1.2 / side)])
    lives = [("", effects[:, 1], pressure[1])]
    for pattern in cases.patterns if contact.kind != "load" else ():
        for loaded in np.unique(pattern.loaded(aims @ effects[:, 3:]), axis=0):
            lives.append((", patterned", pattern.factor * effects[:, 3:] @ loaded, 0.0))
    return tuple(
        Action(
            c.name + note,
            *_triple(c.dead * effects[:, 0] + c.live * live + c.snow * effects[:, 2]),
            float(c.dead * pressure[0] + c.live * near + c.snow * pressure[2]),
        )
        for c in cases.combinations
        for note, live, near in (lives if c.live else lives[:1])
    )


def _triple(values: Floats) -> tuple[float, float, float]:
    return float(values[0]), float(values[1]), float(values[2])


def _beams(cases: Cases) -> tuple[BeamForces, ...]:
    plate = cases.solver.plate
    beams = plate.beams
    forces = beams.rigidity() @ (beams.strains @ cases.motion)
    start, end, torque = forces[::3], forces[1::3], forces[2::3]
    shear = cases.magnitude((end - start) / beams.lengths[:, None])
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
