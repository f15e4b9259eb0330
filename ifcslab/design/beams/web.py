"""Shear and torsion of a beam, by the thin-walled tube and truss of its stirrups."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ifcslab.design.beams.section import BeamSection
from ifcslab.model.check import Check, Term, verdict
from ifcslab.model.demands import BeamForces
from ifcslab.model.units import INCH, MM, Metres, SquareMetres

_STEP = {"si": 10 * MM, "us": INCH / 2}
_CLOSEST = 75 * MM
_WIDEST_GAUGE = 600 * MM


@dataclass(frozen=True)
class Web:
    stirrups: float  # m² of legs for each metre
    torsion_steel: SquareMetres
    label: str
    check: Check


def design_web(section: BeamSection, forces: BeamForces, depth: Metres) -> Web:
    code, width = section.code, section.width
    rule = code.web_rule(section.materials)
    gross, enclosed, hoop = width * section.height, math.prod(section.core), 2 * sum(section.core)
    negligible = rule.negligible_torsion * gross**2 / (2 * (width + section.height))
    torsion = np.where(forces.torsion < negligible, 0.0, forces.torsion)
    shear = forces.shear / (width * depth)
    combined = np.hypot(shear, torsion * hoop / (1.7 * enclosed**2))
    check = _check(section, forces, combined.argmax(), float(combined.max()), rule.limit, depth)

    for_shear = np.maximum(0.0, shear - rule.concrete) * width / rule.steel
    for_torsion = torsion / (2 * 0.85 * enclosed * rule.steel)  # in each outer leg
    legs = 1 + math.ceil(section.core[0] / min(depth, _WIDEST_GAUGE))
    each = max(float((for_shear / legs + for_torsion).max()), rule.least_ratio * width / legs)
    widest, along = code.stirrup_spacing(section.materials, depth, float(shear.max())), 0.0
    if torsion.any():
        widest, round_it = min(widest, code.torsion_spacing(hoop)), float(for_torsion.max()) * hoop
        along = max(round_it, rule.least_torsion_ratio * gross - round_it)
    label = _stirrups(section, legs, each, widest)
    if label is None and check.status == "pass":
        message = f"Beam {section.name} needs more stirrups than can be placed. Deepen it."
        check = replace(check, status="fail", message=message, demand=None, capacity=None)
    return Web(legs * each, along, label or "", check)


def _stirrups(section: BeamSection, legs: int, each: float, widest: Metres) -> str | None:
    step = _STEP[section.criteria.units]
    for bar in section.stirrups:
        spacing = step * math.floor(min(widest, bar.area / each) / step + 1e-9)
        if spacing > max(0.0, min(_CLOSEST, widest) - step):
            return f"stirrups {bar.name} @ {section.criteria.show(spacing, 'size')}, {legs} legs"
    return None


def _check(
    section: BeamSection,
    forces: BeamForces,
    worst: np.intp,
    stress: float,
    limit: float,
    depth: Metres,
) -> Check:
    shear, torsion = float(forces.shear[worst]), float(forces.torsion[worst])
    twisted = stress > 1.0001 * shear / (section.width * depth)
    status = verdict(stress, limit)
    demand, most = (section.criteria.show(value, "stress") for value in (stress, limit))
    return Check(
        name="beam",
        clause=section.code.clause("beam-torsion" if twisted else "beam-shear"),
        status=status,
        message=f"Beam {section.name}: {demand} from shear{' and torsion' if twisted else ''},"
        f" against {most} with stirrups." + (" Deepen or widen it." if status == "fail" else ""),
        demand=stress,
        capacity=limit,
        measure="stress",
        formula="√[(V / (bw·d))² + (T·ph / (1.7·Aoh²))²]",
        inputs=(
            Term("V", shear, "force"),
            Term("T", torsion, "moment"),
            Term("bw", section.width, "size"),
            Term("d", depth, "size"),
        ),
        elements=(section.beam.guid,),
        at=section.point(float(forces.stations[worst])),
    )
