"""Critical sections and their stresses, against closed forms."""

import math
import random
from dataclasses import replace

import pytest
from connections import Joint, centred, slab
from pytest import approx
from shapely import Point, Polygon, box

from ifcslab.model.units import INCH, MPA, PCF, PSI

JOINT = Joint(centred(0.5), depth=0.2, shear=300e3, units="si")
ROOT = math.sqrt(4000) * PSI
DISC = Point(0, 0).buffer(0.25, 64)


def holed(*holes):
    return Polygon(slab().exterior, [hole.exterior for hole in holes])


@pytest.mark.parametrize(
    ("outline", "perimeter"),
    [
        (slab(), 2.8),
        (slab(west=0.25), 0.7 + 2 * 0.6),
        (slab(west=0.0), 0.7 + 2 * 0.35),
        (slab(west=0.25, south=0.25), 2 * 0.6),
        (slab(west=0.4), 0.7 + 2 * 0.75),
        (slab(west=0.4, south=0.5), 0.75 + 0.85),
        (slab(west=0.8), 2.8),
        (slab().difference(box(0, 0, 40, 40)), 2.1),
        (holed(box(0.25, -3, 5, 3)), 0.7 + 2 * 0.6),
        (holed(centred(0.5)), 2.8),
    ],
)
def test_the_perimeter_follows_the_edges(outline, perimeter):
    assert JOINT.check(outline=outline).perimeter == approx(perimeter)


def test_a_round_column_keeps_its_circle_and_runs_straight_to_an_edge():
    joint = replace(JOINT, footprint=DISC, contact={"round": True})
    assert joint.check().perimeter == approx(0.7 * math.pi, rel=1e-3)
    result = joint.check(moment_y=50e3)
    bending = 0.4 * 50e3 / (math.pi * 0.35**2 * 0.2)
    assert result.stress == approx(300e3 / (0.7 * math.pi * 0.2) + bending, rel=2e-3)
    assert joint.check(outline=slab(west=0.25)).perimeter == approx(0.35 * math.pi + 0.5, rel=1e-3)


def test_the_load_inside_the_section_does_not_cross_it():
    assert JOINT.check(pressure=20e3).shear == approx(300e3 - 20e3 * 0.49)


def test_a_standing_load_punches_downwards_with_the_load_around_it():
    result = JOINT.check(shear=-900e3, pressure=20e3, contact={"kind": "load"})
    assert result.stress == approx((900e3 + 20e3 * 0.49) / (2.8 * 0.2))
    assert result.status == "fail"


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({}, 4),
        ({"footprint": centred(0.25, 1.0)}, 2 + 4 / 4),
        ({"footprint": centred(1.8)}, 2 + 40 * 0.2 / 8),
        ({"footprint": centred(1.8), "outline": slab(west=0.9)}, 2 + 30 * 0.2 / 5.8),
        ({"footprint": centred(1.8), "outline": slab(0.9, 0.9)}, 2 + 20 * 0.2 / 3.8),
        ({"depth": 30 * INCH}, 4 * math.sqrt(0.5)),
        ({"depth": 30 * INCH, "code": "aci318-14"}, 4),
        ({"unit_weight": 110 * PCF}, 4 * 0.825),
        ({"strength": 70 * MPA}, 400 / math.sqrt(4000)),
        ({"strength": 90 * MPA}, 400 / math.sqrt(4000)),
    ],
)
def test_the_strength_of_the_concrete(changes, factor):
    assert JOINT.check(**changes).concrete_capacity == approx(0.75 * factor * ROOT)


@pytest.mark.parametrize(("code", "lost"), [("aci318-19", 0), ("aci318-14", 0.7 * 0.5 / 1.5)])
def test_how_near_an_opening_must_be_depends_on_the_edition(code, lost):
    result = JOINT.check(outline=holed(box(1.5, -0.5, 2, 0.5)), code=code)
    assert result.perimeter == approx(2.8 - lost)


def test_a_notch_in_the_edge_casts_a_shadow_like_a_hole():
    outline = slab(west=0.25).difference(box(-1, 0.7, 0, 1.2))
    assert JOINT.check(outline=outline).perimeter == approx(1.9 - 0.35 * 0.25 / 0.7)


def test_slab_across_a_slot_does_not_count():
    outline = slab().difference(box(0.26, -40, 0.3, 5))
    assert JOINT.check(outline=outline).perimeter == approx(0.7 + 2 * 0.61)


def test_a_wall_end_has_three_sides_and_direct_shear():
    contact = {"kind": "wall-end", "walls": box(-5, -0.1, 0.1, 0.1)}
    result = JOINT.check(footprint=centred(0.2), contact=contact)
    assert result.perimeter == approx(1.6 - 0.2)
    assert result.stress == approx(300e3 / (1.4 * 0.2))


def test_direct_shear_crosses_only_the_slab_between_beams():
    result = JOINT.check(moment_y=40e3, contact={"beams": box(-5, -0.15, 5, 0.15)})
    inertia = 0.2 * 0.7**3 * (1 / 6 + 1 / 2)
    assert result.stress == approx(300e3 / (2.2 * 0.2) + 0.4 * 40e3 * 0.35 / inertia)


def test_a_drop_panel_has_a_section_inside_and_one_outside():
    result = JOINT.check(thickenings=((centred(2.0), 0.3 + JOINT.above_bars),), code="aci318-14")
    assert (result.perimeter, result.depth) == approx((3.2, 0.3))
    _, outer = result.checks
    assert outer.demand == approx(300e3 / (8.8 * 0.2))
    assert outer.capacity == approx(0.75 * (2 + 40 * 0.2 / 8.8) * ROOT)


def test_each_step_of_a_cap_on_a_drop_is_checked():
    steps = ((centred(2.4), 0.3 + JOINT.above_bars), (centred(1.2), 0.4 + JOINT.above_bars))
    demands = [check.demand for check in JOINT.check(thickenings=steps).checks]
    assert demands == approx([300e3 / (3.6 * 0.4), 300e3 / (6 * 0.3), 300e3 / (10.4 * 0.2)])


def test_a_small_deep_cap_is_only_a_larger_column():
    result = JOINT.check(thickenings=((centred(0.6), 0.8),))
    assert (result.perimeter, result.depth) == approx((3.2, 0.2))


def test_a_column_half_under_a_drop_lies_between_the_two_whole_cases():
    thick = 0.3 + JOINT.above_bars
    half = JOINT.check(thickenings=((box(0, -1, 1, 1), thick),))
    assert 0.2 < half.depth < 0.3
    assert half.stress > JOINT.check(thickenings=((centred(2), thick),)).stress
    assert abs(half.moment_y) > 0


def test_a_band_counts_only_where_the_section_crosses_it():
    result = JOINT.check(thickenings=((box(-40, -0.25, 40, 0.25), 0.4 + JOINT.above_bars),))
    assert result.perimeter == approx(2 * 0.9 + 2 * 0.7)
    assert result.stress == approx(300e3 / (2 * 0.5 * 0.4 + 2.2 * 0.2))


@pytest.mark.parametrize(("east", "cuts"), [(30, 2), (0.25, 1)])
def test_a_tongue_of_slab_is_checked_one_way(east, cuts):
    tongue = replace(JOINT, outline=slab(south=0.3, north=0.3, east=east), code="aci318-14")
    limit = 0.75 * 2 * ROOT * cuts * 0.6 * 0.2
    assert tongue.check(shear=0.99 * limit).status == "pass"
    failed = tongue.check(shear=1.01 * limit, reinforcement="studs")
    assert failed.status == "fail"
    assert "one way" in failed.checks[-1].message


def test_a_tongue_that_depends_on_its_steel_is_incomplete():
    tongue = slab(south=0.3, north=0.3)
    assert JOINT.check(outline=tongue, shear=0.75 * 1.5 * ROOT * 0.24).status == "incomplete"


def test_a_contact_with_no_slab_around_it_is_incomplete():
    assert JOINT.check(outline=holed(centred(3))).status == "incomplete"


@pytest.mark.parametrize("seed", range(24))
def test_turning_mirroring_and_scaling(seed):
    rng = random.Random(seed)
    round_ = seed % 4 == 0
    outline = slab(*(rng.choice([0.3, rng.uniform(0.3, 0.9), 30]) for _ in range(2)))
    joint = Joint(
        DISC if round_ else centred(rng.uniform(0.3, 0.6), rng.uniform(0.3, 0.6)),
        depth=rng.uniform(0.16, 0.3),
        shear=rng.uniform(2e5, 6e5),
        moment_x=rng.uniform(-8e4, 0),
        moment_y=rng.uniform(0, 8e4),
        pressure=12e3,
        outline=outline.difference(box(0.7, 0.2, 1.1, 0.6)) if seed % 3 == 0 else outline,
        thickenings=((centred(2.2), 0.42),) if seed % 5 == 0 else (),
        reinforcement="studs",
        contact={"round": round_},
    )
    result = joint.check()
    for other in (joint.mirrored().check(), joint.turned(rng.uniform(0, 360)).check()):
        assert other.concrete_ratio == approx(result.concrete_ratio, rel=2e-3)
        assert [c.ratio for c in other.checks] == approx([c.ratio for c in result.checks], rel=5e-3)
    loads = {
        key: 1.3 * getattr(joint, key) for key in ("shear", "moment_x", "moment_y", "pressure")
    }
    assert joint.check(**loads).concrete_ratio == approx(1.3 * result.concrete_ratio)
