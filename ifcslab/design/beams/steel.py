"""A safe-side check of a steel beam, of which the model gives only the size, area and inertia."""

from dataclasses import replace

import numpy as np

from ifcslab.codes import Code, aisc360
from ifcslab.codes.aisc360 import IShape
from ifcslab.model.beam import BeamDesign
from ifcslab.model.building import Assumption
from ifcslab.model.check import Check, verdict
from ifcslab.model.criteria import Criteria
from ifcslab.model.demands import BeamForces
from ifcslab.model.floor import Beam, Floor
from ifcslab.model.units import KSI, MM, MPA, Floats

_WEAKEST = {"si": 235 * MPA, "us": 36 * KSI}
# Over the checked strength: about what a stronger grade and a plastic section could add.
_RESERVE = 2.0
_FLANGED = 0.13  # I / (A·d²): an I, a channel or a box has more; a tee, an angle or a bar has less
_TOUCH = 30 * MM


def equivalent_shape(beam: Beam) -> IShape | None:
    """The I-section with the beam's depth, width, area and inertia."""
    depth, width = beam.top - beam.bottom, beam.width
    if not beam.area or not beam.inertia or beam.inertia < _FLANGED * beam.area * depth**2:
        return None
    # What it lacks of the full rectangle is two rectangles as deep as its web.
    hollow, lacking = width * depth - beam.area, width * depth**3 - 12 * beam.inertia
    if min(hollow, lacking) <= 0:
        return None
    clear = (lacking / hollow) ** 0.5
    shape = IShape(depth, width, (depth - clear) / 2, width - hollow / clear)
    return shape if min(shape.flange, shape.web) > 0 else None


def why_not(floor: Floor, beam: Beam, criteria: Criteria) -> str | None:
    shape = equivalent_shape(beam)
    if shape is None:
        return "is of steel, with no flanges top and bottom that could be read"
    if aisc360.is_slender(shape, _WEAKEST[criteria.units]):
        return "is of steel plates thin enough to buckle"
    middle = beam.axis.centroid
    slab = floor.region_at((middle.x, middle.y))
    under = beam.axis.intersection(floor.outline.buffer(beam.width / 2)).length / beam.axis.length
    if under < 0.9 or not slab.top - slab.thickness - _TOUCH <= beam.top <= slab.top + _TOUCH:
        return "is of steel, and the slab does not hold its top flange"
    return None


def check_steel(
    design: BeamDesign, forces: BeamForces, criteria: Criteria, code: Code
) -> BeamDesign:
    """Its ends may be pinned, so it must also carry their hogging at midspan."""
    beam, fy, shape = design.beam, _WEAKEST[criteria.units], equivalent_shape(design.beam)
    assert shape
    # With its top flange held, a beam that sags between its ends has a Cb of over 2 (C-F1-5).
    gradient = 2.0 if design.sagging > 0.2 * design.hogging else 1.0
    buckling = aisc360.unbraced_moment(shape, fy, beam.axis.length, gradient)
    grade = criteria.show(fy, "stress")

    def check(what: str, clause: str, demands: Floats, nominal: float, measure: str) -> Check:
        demand, capacity = float(demands.max()), code.steel_beam_factor * nominal
        status, cure = verdict(demand, capacity), ""
        if status == "fail" and demand > _RESERVE * capacity and clause != "F2.2":
            cure = " Choose a heavier section."
        elif status == "fail":
            status = "incomplete"
            cure = (
                " Its grade, connections and bracing decide whether it holds: check it with them."
            )
        carried, most = (criteria.show(value, measure) for value in (demand, capacity))
        at = beam.axis.interpolate(float(forces.stations[np.argmax(demands)]))
        return Check(
            name="beam",
            clause=f"{aisc360.TITLE} {clause}",
            status=status,
            message=f"Steel beam {beam.name or beam.guid}: {what} of {carried}, against {most} at"
            f" a yield strength of {grade}.{cure}",
            demand=demand,
            capacity=capacity,
            measure=measure,
            elements=(beam.guid,),
            at=(at.x, at.y),
        )

    pinned = forces.sagging + design.hogging * (design.sagging > 0)
    checks = (
        check("a moment", "F2.1", pinned, aisc360.braced_moment(shape, fy), "moment"),
        check("a hogging moment", "F2.2", forces.hogging, buckling, "moment"),
        check("a shear", "G2.1", forces.shear, aisc360.shear(shape, fy), "force"),
    )
    assumed = Assumption(
        "Steel beams",
        f"yield strength {grade}; top flange held by the slab; no composite action",
        "The model gives no grade or connections. The connections themselves are not checked.",
    )
    return replace(design, checks=checks, assumptions=(assumed,))
