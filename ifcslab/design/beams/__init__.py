"""Check that each beam can carry its floor, and find the steel that it needs."""

from dataclasses import replace

from ifcslab.codes import Code
from ifcslab.design.beams import steel
from ifcslab.design.beams.flexure import design_face, provide
from ifcslab.design.beams.section import BeamSection, section_of
from ifcslab.design.beams.web import design_web
from ifcslab.model.beam import BeamDesign, BeamSteel
from ifcslab.model.check import Check
from ifcslab.model.criteria import Criteria
from ifcslab.model.demands import BeamForces
from ifcslab.model.floor import Floor

__all__ = ["design_beam"]

_NEARLY_SOLID = 0.9


def design_beam(floor: Floor, forces: BeamForces, criteria: Criteria, code: Code) -> BeamDesign:
    beam = forces.beam
    envelopes = forces.sagging, forces.hogging, forces.shear, forces.torsion
    sagging, hogging, shear, torsion = (float(values.max(initial=0.0)) for values in envelopes)
    design = BeamDesign(beam, sagging, hogging, shear, torsion, None, ())
    section = section_of(floor, beam, criteria, code)
    if reason := _why_not(floor, section, forces):
        moment = criteria.show(max(sagging, hogging), "moment")
        message = (
            f"Beam {section.name} {reason}, so it is not checked."
            f" It must carry {moment} and {criteria.show(shear, 'force')}."
        )
        at = section.point(beam.axis.length / 2)
        check = Check("beam", "", "incomplete", message, elements=(beam.guid,), at=at)
        return replace(design, checks=(check,))
    if beam.substance == "steel":
        return steel.check_steel(design, forces, criteria, code)
    return _reinforced(design, section, forces)


def _why_not(floor: Floor, section: BeamSection, forces: BeamForces) -> str | None:
    beam = section.beam
    if not len(forces.stations):
        return "has no length clear of its supports"
    if beam.substance == "steel":
        return steel.why_not(floor, beam, section.criteria)
    if beam.substance != "concrete":
        return f"is of {beam.substance}"
    if beam.area is not None and beam.area < _NEARLY_SOLID * beam.width * (beam.top - beam.bottom):
        return "is not a solid rectangle"
    if min(section.core) <= 2 * section.largest_bar.diameter:
        return "is too small to hold stirrups"
    return None


def _reinforced(design: BeamDesign, section: BeamSection, forces: BeamForces) -> BeamDesign:
    bottom = design_face(section, forces.stations, forces.sagging, "sagging")
    top = design_face(section, forces.stations, forces.hogging, "hogging")
    web = design_web(section, forces, min(top.depth, bottom.depth))
    design = replace(design, checks=(bottom.check, top.check, web.check))
    if design.status != "pass":
        return design
    upper = max(top.tension, bottom.compression) + web.torsion_steel / 2
    lower = max(bottom.tension, top.compression) + web.torsion_steel / 2
    label = f"top {provide(section, upper)}, bottom {provide(section, lower)}, {web.label}"
    return replace(design, steel=BeamSteel(upper, lower, web.torsion_steel, web.stirrups, label))
