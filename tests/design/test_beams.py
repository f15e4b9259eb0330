"""Beams against hand calculations, in kips and inches."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from shapely import LineString, box

from ifcslab.codes import EDITIONS, edition
from ifcslab.design.beams import design_beam
from ifcslab.model.criteria import Bar, Criteria
from ifcslab.model.demands import BeamForces
from ifcslab.model.floor import Beam, Concrete, Floor, Region
from ifcslab.model.frame import Frame
from ifcslab.model.units import INCH, KIP, KSI, PCF, PSI

BARS = tuple(Bar(f"#{n}", n * INCH / 8, a * INCH**2) for n, a in ((5, 0.31), (6, 0.44), (8, 0.79)))
CRITERIA = Criteria("us", 60 * KSI, 0.75 * INCH, BARS)
PLAN = box(0, -4, 7, 4)
FLOOR = Floor("F", None, Frame(), PLAN, (Region(PLAN, 6 * INCH),), Concrete(4 * KSI, 150 * PCF))
DEPTH = 24 - 1.5 - 0.5 - 0.5
ROOT = math.sqrt(4000)


def design(sagging=0, hogging=0, shear=0, torsion=0, code="aci318-19", y=0.0, **changes):
    sizes = {"width": 14 * INCH, "top": 0.0, "bottom": -24 * INCH} | changes
    beam = Beam("guid", "B1", LineString([(0, y), (7, y)]), **sizes)
    values = sagging * KIP * INCH, hogging * KIP * INCH, shear * KIP, torsion * KIP * INCH
    forces = BeamForces(beam, np.array([3.0]), *(np.array([value]) for value in values))
    return design_beam(FLOOR, forces, CRITERIA, edition(code))


def moment_of(steel, width):
    return 0.9 * steel * 60 * (DEPTH - steel * 60 / (0.85 * 4 * width) / 2)


@pytest.mark.parametrize("top", [0.0, -6 * INCH])
def test_the_flange_helps_in_sagging_only_however_the_beam_is_drawn(top):
    steel = design(moment_of(3.0, 14 + 2 * 18), moment_of(2.5, 14), top=top).steel
    assert (steel.bottom / INCH**2, steel.top / INCH**2) == approx((3.0, 2.5))


def test_an_edge_beam_has_one_flange():
    steel = design(moment_of(3.0, 14 + 18), y=4 - 7 * INCH).steel
    assert steel.bottom / INCH**2 == approx(3.0)


def test_a_lightly_loaded_beam_has_the_least_steel_and_stirrups():
    steel = design(10, 10, 1, 1).steel
    assert steel.top / INCH**2 == approx(200 / 60000 * 14 * DEPTH)
    assert steel.stirrups / INCH == approx(50 * 14 / 60000)
    assert steel.label.endswith("stirrups #3 @ 10.5 in, 2 legs")


def test_stirrups_carry_what_the_concrete_does_not():
    rest = 80 / 0.75 - 2 * ROOT * 14 * DEPTH / 1000
    assert design(shear=80).steel.stirrups / INCH == approx(rest / (60 * DEPTH))


def test_torsion_adds_stirrups_and_bars():
    each = 400 / (0.75 * 2 * 0.85 * 10.5 * 20.5 * 60)
    steel = design(torsion=400).steel
    assert steel.stirrups / INCH == approx(2 * each)
    assert steel.torsion / INCH**2 == approx(each * 62)


def test_compression_steel_takes_over_past_the_limit_of_ductility():
    result = design(hogging=5600)
    assert result.status == "pass"
    assert result.steel.top / INCH**2 > 0.0179 * 14 * (DEPTH - 1)


@pytest.mark.parametrize(
    "forces",
    [
        {"sagging": 14000},
        {"hogging": 9000},
        {"shear": 1.01 * 0.75 * 10 * ROOT * PSI / KSI * 14 * DEPTH},
        {"torsion": 1.01 * 0.75 * 10 * ROOT / 1000 * 1.7 * (10.5 * 20.5) ** 2 / 62},
        {"sagging": math.nan},
    ],
)
def test_a_beam_that_cannot_carry_its_floor_fails(forces):
    result = design(**forces)
    assert (result.status, result.steel) == ("fail", None)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"substance": "steel"}, "of steel"),
        ({"area": 0.1}, "not a solid rectangle"),
        ({"width": 0.1}, "too small"),
    ],
)
def test_a_beam_that_cannot_be_checked_says_why(changes, reason):
    (check,) = design(100, **changes).checks
    assert check.status == "incomplete"
    assert reason in check.message


@pytest.mark.parametrize("code", EDITIONS)
def test_more_moment_never_needs_less_steel(code):
    rng = random.Random(code)
    moments = sorted(rng.uniform(0, 9000) for _ in range(40))
    results = [design(moment, moment / 2, code=code) for moment in moments]
    areas = [result.steel.bottom if result.steel else math.inf for result in results]
    assert areas == sorted(areas)
    assert areas[0] < math.inf
