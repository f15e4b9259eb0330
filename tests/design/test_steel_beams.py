"""Steel beams against the tabulated properties of a W18×35, in kips and inches."""

import floors
import numpy as np
import pytest
from pytest import approx
from shapely import LineString, box

from ifcslab.codes import aisc360, edition
from ifcslab.design.beams import design_beam
from ifcslab.design.beams.steel import equivalent_shape
from ifcslab.model.demands import BeamForces
from ifcslab.model.floor import Beam
from ifcslab.model.units import FOOT, INCH, KIP, KSI

FLOOR = floors.floor(box(0, -4, 12, 4), 0.15)
YIELD_MOMENT = 36 * 57.6


def beam(top=-0.15, length=20, area=10.3, inertia=510, depth=17.7, width=6.0):
    axis = LineString([(0, 0), (length * FOOT, 0)])
    sizes = width * INCH, top, top - depth * INCH
    return Beam("guid", "B1", axis, *sizes, "steel", inertia * INCH**4, area * INCH**2)


def design(sagging=0, hogging=0, shear=0, code="aci318-19", **changes):
    values = sagging * KIP * INCH, hogging * KIP * INCH, shear * KIP, 0
    forces = BeamForces(beam(**changes), np.array([3.0]), *(np.array([v]) for v in values))
    return design_beam(FLOOR, forces, floors.criteria(units="us"), edition(code))


def test_the_plates_are_recovered_from_the_area_and_the_inertia():
    shape = equivalent_shape(beam())
    assert (shape.flange / INCH, shape.web / INCH) == approx((0.425, 0.300), rel=0.04)
    assert shape.modulus / INCH**3 == approx(57.6, rel=1e-3)


def test_buckling_is_at_the_end_of_the_elastic_range_at_the_tabulated_length():
    """Lr is 12.3 ft at 50 ksi. The fillets, which add to J, are left out."""
    moment = aisc360.unbraced_moment(equivalent_shape(beam()), 50 * KSI, 12.3 * FOOT, 1.0)
    assert 0.95 < moment / (0.7 * 50 * 57.6 * KIP * INCH) <= 1.001


@pytest.mark.parametrize(("code", "factor"), [("aci318-19", 0.9), ("wsd", 1 / 1.67)])
@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "incomplete"), (2.1, "fail")])
def test_it_passes_at_the_weakest_grade_and_fails_only_beyond_any(code, factor, share, status):
    assert design(share * factor * YIELD_MOMENT, code=code).status == status


def test_the_hogging_of_its_ends_counts_at_midspan_and_can_buckle_it():
    assert design(0.6 * YIELD_MOMENT, 0.2 * YIELD_MOMENT).status == "pass"
    assert design(0.6 * YIELD_MOMENT, 0.4 * YIELD_MOMENT).status == "incomplete"
    assert design(hogging=0.5 * YIELD_MOMENT, length=6).status == "pass"
    assert design(hogging=0.5 * YIELD_MOMENT, length=30).status == "incomplete"


def test_the_web_carries_the_shear_and_the_grade_is_listed():
    result = design(shear=50)
    assert result.checks[2].capacity / KIP == approx(0.9 * 0.6 * 36 * 17.7 * 0.3, rel=0.04)
    assert "36000 psi" in result.assumptions[0].value


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"top": -0.4}, "does not hold its top flange"),
        ({"area": 5.15, "inertia": 40.1, "depth": 8.85}, "no flanges"),
        ({"area": 3.0, "inertia": 150}, "thin enough to buckle"),
    ],
)
def test_what_cannot_be_checked_is_incomplete(changes, words):
    (check,) = design(10, **changes).checks
    assert check.status == "incomplete"
    assert words in check.message
