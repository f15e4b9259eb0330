import itertools
from dataclasses import replace
from functools import cache

import designs
import floors
import numpy as np
import pytest
import shapely

from ifcslab.design.shear import check_shear
from ifcslab.layout import lay_out
from ifcslab.model.floor import Region, Waffle
from ifcslab.model.units import INCH, PSI

RIB, PITCH, TOPPING = 0.15, 0.9, 0.075


def declared(floor, rib=RIB, pitch=PITCH, topping=TOPPING):
    return replace(floor, waffle=Waffle(floor.outline, (rib, rib), (pitch, pitch), topping))


def bays(thickness=0.4, **options):
    return floors.grid((8.1, 8.1), (8.1, 8.1), thickness, 0.6, edge=0.6, **options)


def drawn(head=2.7):
    floor = bays()
    steps = np.arange(18) * PITCH + PITCH / 2
    heads = shapely.union_all([floors.square(*c.centre, 2 * head) for c in floor.columns])
    coffers = [floors.square(x, y, PITCH - RIB) for x, y in itertools.product(steps, steps)]
    hollow = shapely.MultiPolygon([coffer for coffer in coffers if not coffer.intersects(heads)])
    regions = Region(floor.outline.difference(hollow), 0.4), Region(hollow, TOPPING)
    return replace(floor, regions=regions)


@cache
def choice(way):
    return designs.designed(drawn() if way == "drawn" else declared(bays()))


def test_drawn_coffers_are_designed_as_a_waffle():
    floor, design = drawn(), choice("drawn").solid
    assert lay_out(floor).kind == "waffle"
    assert (design.status, choice("drawn").voided, design.void_zones) == ("pass", None, ())
    assert design.quantities.concrete == pytest.approx(floor.volume, rel=2e-3)
    assert design.self_weight == pytest.approx(24e3 * floor.volume, rel=2e-3)
    assert not design.solid_regions


def test_a_declared_waffle_gets_heads_and_bars_in_each_rib():
    design = choice("declared").solid
    assert design.status == "pass"
    assert [region.reason for region in design.solid_regions] == ["waffle head"] * 9
    assert any(assumption.what == "Waffle heads" for assumption in design.assumptions)
    assert 0.5 < design.quantities.concrete / bays().volume < 0.65
    for bars in design.bars:
        if bars.face == "bottom" and bars.role == "mat":
            count = round(PITCH / bars.spacing)
            assert bars.label == f"{count}-{bars.bar.name} a rib"
            assert count * bars.bar.diameter + (count - 1) * INCH + 0.04 <= RIB


def one_way(live, thickness=0.35, span=7.0, **ribs):
    walls = [floors.wall((x, 0), (x, 5.4), 0.02, 1e-3) for x in (0, span)]
    return declared(
        floors.floor(shapely.box(0, 0, span, 5.4), thickness, live=live, walls=walls), **ribs
    )


def test_a_simple_span_of_ribs_by_hand():
    design = designs.solid(one_way(3e3))
    web = RIB / PITCH
    weight = 24e3 * (0.35 - (1 - web) ** 2 * (0.35 - TOPPING))
    area = web * 0.35 + (1 - web) * TOPPING
    centroid = (web * 0.35**2 + (1 - web) * TOPPING**2) / (2 * area)
    inertia = (web * 0.35**3 + (1 - web) * TOPPING**3) / 3 - area * centroid**2
    elastic = 5 * (weight + 4e3) * 7**4 / (384 * 57e3 * np.sqrt(28e6 * PSI) * inertia)
    # The solid border adds a little weight and rather more stiffness.
    assert 0.88 < design.deflections[0].elastic / elastic < 1.0
    sagging = [s for s in design.sections if (s.face, s.direction) == ("bottom", "x")]
    load = 1.2 * (weight + 1e3) + 1.6 * 3e3
    assert sum(s.moment for s in sagging) == pytest.approx(5.4 * load * 49 / 8, rel=0.06)
    [shear] = designs.named(designs.solid(one_way(1e3, span=5.0)), "one-way-shear")
    assert "ribs" in shear.message
    width, depth, ratio = (term.value for term in shear.inputs)
    size = np.sqrt(2 / (1 + depth / (10 * INCH)))
    strength = 1.1 * 0.75 * 8 * min(size, 1) * np.cbrt(ratio) * np.sqrt(28e6 * PSI)
    assert shear.capacity == pytest.approx(strength * width * depth, rel=0.02)


def test_a_deep_block_is_a_tee_and_hogging_has_only_the_ribs():
    trial = designs.trial(one_way(3e3))
    needs = trial.bars.flexures["bottom", "x"].needs
    needs = replace(
        needs[[int(np.argmin(needs.web))]], web=np.array([0.2]), flange=np.array([0.03])
    )
    depth, force = needs.depth[0], 2.4e-3 * 420e6
    wings = 0.85 * 28e6 * 0.8 * 0.03
    block = (force - wings) / (0.85 * 28e6 * 0.2)
    exact = 0.9 * (wings * (depth - 0.015) + (force - wings) * (depth - block / 2))
    found = needs.capacity(trial.setting, np.array([2.4e-3]))[0] / needs.widths[0]
    assert 0.92 * exact < found <= exact
    hogging = replace(needs, flange=np.zeros(1)).capacity(trial.setting, np.array([5e-4]))
    assert hogging[0] / needs.widths[0] == pytest.approx(
        0.9 * 21e4 * (depth - 21e4 / (1.7 * 28e6 * 0.2))
    )


def test_ribs_outside_the_joist_limits_lose_their_allowance():
    """They are then beams, which need stirrups past φ·√f'c·bw·d (ACI 318-19 9.6.3.1)."""

    def stress(**ribs):
        [shear] = designs.named(designs.solid(one_way(0, span=2.0, **ribs)), "one-way-shear")
        width, depth, ratio = (term.value for term in shear.inputs)
        return shear.capacity / (width * depth * np.cbrt(ratio))

    assert stress(pitch=1.2, topping=0.1) / stress() == pytest.approx(0.4 / 1.1, rel=0.05)


def test_too_thin_a_topping_fails():
    design = designs.solid(one_way(1e3, topping=0.05))
    assert [check.status for check in designs.named(design, "ribs")] == ["fail"]


def test_ribs_beside_small_heads_get_stirrups():
    trial = designs.trial(drawn(head=1.8))
    design = trial.design("solid")
    stirrups = [bars for bars in design.bars if bars.role == "stirrup"]
    assert design.status == "pass"
    assert stirrups
    assert all(bars.spacing <= 0.37 / 2 for bars in stirrups)
    assert all(trial.setting.floor.waffle.outline.buffer(1e-6).covers(b.outline) for b in stirrups)
    bare = replace(trial.bars, runs=tuple(run for run in trial.bars.runs if not run.legs))
    assert check_shear(trial.setting, trial.demands, bare)[0].status == "fail"


def test_a_head_too_small_for_its_critical_section_fails():
    design = designs.solid(drawn(head=0.05))
    assert any(c.status == "fail" and "coffers" in c.message for c in designs.named(design, "ribs"))


def test_wide_shallow_bands_carry_their_slab():
    bands = [(shapely.box(-1, y - 1.1, 19, y + 1.1), 0.42) for y in (0, 7, 14)]
    floor = floors.grid((9, 9), (7, 7), 0.2, 0.6, edge=1.1, thick=bands)
    design = designs.solid(floor)
    assert (lay_out(floor).kind, design.status) == ("band", "pass")
    mats = sorted(b.level for b in design.bars if (b.role, b.direction) == ("mat", "x"))
    assert mats == pytest.approx([-0.39, -0.17], abs=0.02)
    along = [s for s in design.sections if (s.direction, s.face) == ("x", "bottom")]
    in_bands = sum(s.moment for s in along if s.kind == "column")
    assert in_bands > 0.75 * sum(s.moment for s in along)
