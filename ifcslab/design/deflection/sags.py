"""Cracked deflections at the plate's nodes, with the bars that were laid."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifcslab.analysis.plate import Solver
from ifcslab.analysis.plate.cracked import Law, crack
from ifcslab.codes.sections import cracked_inertia
from ifcslab.design.bars import Reinforcement
from ifcslab.design.bars.needs import service_share
from ifcslab.design.bars.runs import LAYERS, steel_at
from ifcslab.design.setting import Setting
from ifcslab.layout.beams import beam_section
from ifcslab.model.beam import BeamDesign
from ifcslab.model.demands import Demands
from ifcslab.model.units import Floats, Metres

# Cracking is also checked where no bars were needed, and a face with none has no inertia to give.
_TRACE = 0.5  # of the least steel
_BEAM_INSET: Metres = 0.06


@dataclass(frozen=True, eq=False)
class Sags:
    live: Floats
    # What comes after partitions are built, for a slab that cracks as its load arrives, and for
    # one that was cracked by its full load before.
    later: tuple[Floats, Floats]


def plate_sags(
    setting: Setting,
    solver: Solver,
    demands: Demands,
    bars: Reinforcement,
    beams: Sequence[BeamDesign],
) -> Sags:
    law, lasting = _law(setting, solver, bars), setting.criteria.sustained_live
    creep = setting.code.long_term_factor()
    service = service_share(setting, demands)
    dead_share = service * demands.dead / (demands.dead + demands.live)
    shares = [np.array([_beam_share(setting, b, s) for b in beams]) for s in (service, dead_share)]
    worn, total = crack(solver, law, shares[0], (1.0, 1.0, 1.0))
    _, dead = crack(solver, law, shares[1], (1.0, 0.0, 0.0))
    dead_again = worn.solve((1.0, 0.0, 0.0), total * dead_share / service)
    full, first, again = map(solver.deflection, (total, dead, dead_again))

    def later(start: Floats) -> Floats:
        return creep * (start + lasting * (full - start)) + (full - start)

    return Sags(full - first, (later(first), later(again)))


def _law(setting: Setting, solver: Solver, bars: Reinforcement) -> Law:
    mesh, thickness = solver.plate.mesh, solver.plate.thickness
    gross = thickness**3 / 12
    cracking = setting.rupture * thickness**2 / 6
    for zone in solver.voids:
        cracking = cracking * (1 - mesh.cover(zone.outline) * (1 - zone.former.cracking_factor))
    ratio = setting.code.steel_modulus / solver.plate.modulus
    cracked = []
    for layer in LAYERS:
        steel = steel_at(bars.runs, layer, mesh.centres)
        steel = np.maximum(steel, _TRACE * setting.least_ratio * setting.floor.thickness)
        depth = np.maximum(thickness - bars.insets[layer], thickness / 20)
        cracked.append(np.minimum(cracked_inertia(steel, 1.0, depth, ratio) / gross, 1.0))
    bottom, top = np.column_stack(cracked[:2]), np.column_stack(cracked[2:])

    def law(moments: Floats) -> Floats:
        left = np.where(moments > 0, bottom, top)
        return setting.code.effective_inertia(moments, cracking[:, None], 1.0, left)

    return law


def _beam_share(setting: Setting, design: BeamDesign, service: float) -> float:
    """The mean of Ie at midspan and at the supports (ACI 318-19 24.2.3.6), over Ig."""
    beam, code, materials = design.beam, setting.code, setting.materials
    if beam.substance != "concrete":
        return 1.0
    section = beam_section(setting.floor, beam)
    depth = max(sum(section.fibres) - _BEAM_INSET, sum(section.fibres) / 2)
    ratio = code.steel_modulus / code.elastic_modulus(materials)
    least = code.least_beam_steel_ratio(materials) * beam.width * depth
    shares = []
    for moment, fibre in zip((design.sagging, design.hogging), section.fibres, strict=True):
        steel = max(code.required_steel(materials, moment, beam.width, depth), least)
        cracked = min(cracked_inertia(steel, beam.width, depth, ratio) / section.inertia, 1.0)
        cracking = setting.rupture * section.inertia / fibre
        shares.append(code.effective_inertia(service * moment, cracking, 1.0, cracked))
    continuous = design.hogging > design.sagging / 2
    return sum(shares) / 2 if continuous else shares[0]
