"""Studs, stirrups and shearheads, and what is said when none will do."""

import math
import random
import re
from dataclasses import replace

import pytest
import shapely
from connections import Joint, centred, slab
from pytest import approx

from ifcslab.model.units import FOOT, INCH, KIP, KSI, PSF, PSI

ROOT = math.sqrt(4000) * PSI
COLUMN = centred(16 * INCH)
# Span in ft: thickness in inches and factored load in psf, of the flat plates in case A.
BAYS = {20: (8, 272), 25: (10, 302), 30: (12, 332), 35: (14, 362)}


def interior(span):
    thickness, load = BAYS[span]
    shear = load * PSF * (span * FOOT) ** 2
    return Joint(COLUMN, (thickness - 1.25) * INCH, shear, pressure=load * PSF)


def edge(span):
    """With 0.3·Mo about the section's centroid, as direct design asks."""
    joint, length = interior(span), span * FOOT
    static = joint.pressure * length * (length - 16 * INCH) ** 2 / 8
    shear = joint.pressure * length * (length / 2 + 8 * INCH)
    return replace(joint, shear=shear, outline=slab(west=8 * INCH)).about_centroid(0, 0.3 * static)


@pytest.mark.parametrize("code", ["aci318-11", "aci318-19"])
@pytest.mark.parametrize("span", [25, 30, 35])
def test_the_larger_bays_fail_bare_and_pass_with_studs(span, code):
    assert interior(span).check(code=code).status == "fail"
    result = interior(span).check(code=code, reinforcement="studs")
    assert (result.status, result.reinforcement.type) == ("pass", "studs")
    assert result.concrete_ratio > 1


def test_nothing_is_added_where_the_concrete_is_enough():
    result = interior(20).check(reinforcement="studs")
    assert (result.status, result.reinforcement) == ("pass", None)


@pytest.mark.parametrize("span", [30, 35])
def test_the_edge_columns_of_the_largest_bays_are_beyond_studs(span):
    (check,) = edge(span).check(reinforcement="studs").checks
    assert check.status == "fail"
    assert check.capacity == approx(0.75 * 8 * ROOT)


def test_the_column_and_the_drop_panel_that_a_failure_names_do_pass():
    joint = replace(edge(30), reinforcement="studs")
    message = joint.check().checks[0].message
    assert "a slab" in message
    side = float(re.search(r"capital of ([\d.]+) in", message)[1]) * INCH
    assert joint.check(footprint=centred(side)).status == "pass"
    assert joint.check(footprint=centred(side - 2 * INCH)).status == "fail"
    thick, past = map(float, re.search(r"panel ([\d.]+) in .* runs ([\d.]+) in", message).groups())
    drop = (centred((16 + 2 * past) * INCH), thick * INCH)
    assert joint.check(thickenings=(drop,)).status == "pass"


@pytest.mark.parametrize(("span", "thickness"), [(25, 11.5), (30, 16.5), (35, 22.5)])
def test_the_thickness_that_a_failure_names_is_that_of_case_a(span, thickness):
    message = interior(span).check(code="aci318-11").checks[0].message
    assert f"a slab {thickness} in thick" in message


@pytest.mark.parametrize(
    ("kind", "share", "steel", "limit"), [("studs", 3, 51 * KSI, 8), ("stirrups", 2, 60 * KSI, 6)]
)
def test_legs_against_the_hand_calculation(kind, share, steel, limit):
    joint = replace(interior(30), pressure=0, reinforcement=kind, code="aci318-14")
    result = joint.check()
    legs, depth = result.reinforcement, joint.depth
    area = len(legs.rails) * math.pi / 4 * legs.diameter**2
    nominal = share * ROOT + area * steel / (4 * (16 * INCH + depth) * legs.spacing)
    inner, outer = result.checks
    assert inner.capacity == approx(0.75 * min(nominal, limit * ROOT))
    assert legs.spacing <= depth * (0.75 if kind == "studs" else 0.5)
    ends = shapely.MultiPoint([rail[-1] for rail in legs.rails]).convex_hull
    octagon = ends.length + 8 * depth * math.tan(math.pi / 8)
    assert outer.demand == approx(joint.shear / (octagon * depth))
    assert outer.capacity == approx(0.75 * 2 * ROOT)
    one_fewer = octagon - 4 * math.sqrt(2) * legs.spacing
    assert joint.shear / (one_fewer * depth) > outer.capacity >= outer.demand


def test_the_sizes_that_a_failure_names_are_round_ones():
    message = replace(edge(30), units="si").check().checks[0].message
    sizes = re.findall(r"(\d+) mm", message)
    assert len(sizes) >= 3
    assert all(size.endswith("0") for size in sizes)


def test_stirrups_need_a_depth_of_six_inches():
    result = interior(20).check(depth=5.5 * INCH, reinforcement="stirrups")
    assert result.status == "fail"
    assert "6 in" in result.checks[0].message


def test_a_shearhead_reaches_far_enough_and_is_strong_enough():
    joint = replace(interior(25), pressure=0, reinforcement="shearheads", code="aci318-14")
    result = joint.check()
    head = result.reinforcement
    assert (result.status, head.count) == ("pass", 4)
    arm = math.dist(*head.rails[0])
    tip, corner = 8 * INCH + 0.75 * (arm - 8 * INCH), 8 * INCH + joint.depth / 2
    perimeter = 8 * math.hypot(tip - corner, corner) if tip < 2 * corner else 4 * math.sqrt(2) * tip
    assert result.checks[1].demand == approx(joint.shear / (perimeter * joint.depth))
    sizes = re.search(r"I (\S+) in deep, flanges (\S+) in × (\S+) in, web (\S+) in", head.label)
    height, width, flange, web = (float(size) * INCH for size in sizes.groups())
    plastic = 50 * KSI * (width * flange * (height - flange) + web * (height / 2 - flange) ** 2)
    assert plastic >= joint.shear / (2 * 0.9 * 4) * (height + 0.15 * (arm - 8 * INCH))


def test_the_2019_edition_has_no_shearheads():
    (check,) = interior(25).check(reinforcement="shearheads").checks
    assert check.status == "fail"
    assert "no shearheads" in check.message


def test_studs_run_on_past_a_cap_that_is_too_small():
    cap = (centred(30 * INCH), 26 * INCH)
    joint = replace(interior(35), shear=520 * KIP, thickenings=(cap,), code="aci318-14")
    assert joint.check().status == "fail"
    result = joint.check(reinforcement="studs")
    assert result.status == "pass"
    assert result.reinforcement.zone.contains(cap[0])


@pytest.mark.parametrize("seed", range(30))
def test_legs_lie_in_the_slab_and_keep_their_spacing(seed):
    rng = random.Random(seed)
    round_ = seed % 3 == 0
    footprint = shapely.Point(0, 0).buffer(0.25) if round_ else centred(0.5, rng.uniform(0.3, 0.5))
    outline = slab(*(rng.choice([0.25, 0.6, 30]) for _ in range(2)))
    outline = outline.difference(shapely.box(0.6, 0.1, 0.9, 0.4)) if seed % 2 else outline
    joint = Joint(
        footprint,
        rng.uniform(0.17, 0.3),
        shear=1e5,
        pressure=1e5 / outline.intersection(centred(6)).area,
        outline=outline,
        units="si",
        reinforcement=rng.choice(["studs", "stirrups"]),
        contact={"round": round_},
    ).about_centroid(-1e4, 1e4)
    scale = rng.uniform(1.05, 1.35) / joint.check().concrete_ratio
    result = joint.check(
        **{k: scale * getattr(joint, k) for k in ("shear", "moment_x", "moment_y", "pressure")}
    )
    assert result.status == "pass", result.checks[0].message
    for rail in result.reinforcement.rails:
        assert outline.buffer(-0.018).contains(shapely.MultiPoint(rail))
        assert footprint.distance(shapely.Point(rail[0])) <= joint.depth / 2 + 1e-3
