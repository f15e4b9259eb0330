"""Statics on generated floors, the cross-check, and deflections by crossing beams."""

import itertools
import random
from dataclasses import replace

import floors
import numpy as np
import pytest
import shapely
from frames import Analysed
from pytest import approx

from ifcslab.analysis import cross_check, crossing_beams, disagreements
from ifcslab.codes import Materials, edition
from ifcslab.model.floor import Load

CODE = edition("aci318-14")
MATERIALS = Materials(28e6, 24e3, 420e6)
YOUNG = CODE.elastic_modulus(MATERIALS)


def regular(seed):
    rng = random.Random(seed)
    spans = [[round(rng.uniform(5, 7), 1) for _ in range(3)] for _ in "xy"]
    if seed % 3 == 0:
        floor = floors.on_beams(*spans, live=rng.uniform(2e3, 6e3))
    else:
        floor = floors.grid(*spans, edge=rng.choice([0.25, 1.2]), live=rng.uniform(2e3, 8e3))
    return replace(floor, loads=(*floor.loads, Load("dead", floor.outline.exterior, 3e3, "")))


def transposed(floor):
    def flip(shape):
        return shapely.transform(shape, lambda xy: xy[:, ::-1])

    return replace(
        floor,
        outline=flip(floor.outline),
        regions=tuple(replace(r, outline=flip(r.outline)) for r in floor.regions),
        columns=tuple(replace(c, footprint=flip(c.footprint)) for c in floor.columns),
        beams=tuple(replace(b, axis=flip(b.axis)) for b in floor.beams),
        loads=tuple(replace(load, shape=flip(load.shape)) for load in floor.loads),
    )


@pytest.mark.parametrize(("seed", "method"), list(itertools.product(range(3), ("ddm", "efm"))))
def test_reactions_balance_and_the_axes_are_alike(seed, method):
    floor = regular(seed)
    ours, theirs = (Analysed(f, method).demands for f in (floor, transposed(floor)))
    assert sum(r.dead for r in ours.reactions) == approx(ours.dead)
    assert sum(r.live for r in ours.reactions) == approx(ours.live)
    assert [r.dead for r in ours.reactions] == approx([r.dead for r in theirs.reactions], rel=1e-4)
    for name in ("sagging", "hogging", "shear"):
        assert np.sort(getattr(ours, name)) == approx(np.sort(getattr(theirs, name)), abs=20)
    for one, other in zip(ours.connections, theirs.connections, strict=True):
        moments = sorted(a.moment_y for a in one.actions)
        assert moments == approx(sorted(-a.moment_x for a in other.actions), abs=20)


@pytest.mark.parametrize("seed", range(1, 6))
def test_the_plate_agrees_with_the_static_moment_of_every_span(seed):
    run = Analysed(regular(seed), "auto")
    totals = cross_check(run.solver, run.demands)
    assert [span.method for span in totals] == ["ddm"] * 24
    assert disagreements(totals, run.criteria) == ()
    if not run.floor.beams:
        assert sum(s.plate for s in totals) == approx(sum(s.hand for s in totals), rel=0.03)


def test_a_plate_that_lost_a_third_of_its_moment_is_noticed():
    run = Analysed(floors.grid((6, 7), (5, 6)), "auto")
    totals = cross_check(run.solver, replace(run.demands, bending=run.demands.bending * 2 / 3))
    assert totals[0].method == "efm"
    assert totals[0].hand == approx(13.2e3 * 2.75 * 5.5**2 / 8)
    (warning,) = disagreements(totals, run.criteria)
    assert "12 of 12 spans" in warning.message


@pytest.mark.parametrize(("floor", "method"), [(floors.irregular(0), "auto"), (regular(1), "fem")])
def test_there_is_no_cross_check_without_a_hand_method_or_unless_auto(floor, method):
    run = Analysed(floor, method)
    assert cross_check(run.solver, run.demands) == ()


def sags(run, ratio=0.004):
    steel = ratio * np.array([sum(h * b for h, b in s.cut.profile) for s in run.layout.sections])
    return crossing_beams(
        run.floor, run.layout, run.demands, steel, steel, 0.03, run.criteria, CODE
    )


def strip(span, edge=0.1, **options):
    walls = [floors.wall((x, 0), (x, 4)) for x in (0, span)]
    floor = floors.floor(shapely.box(-edge, 0, span + edge, 4), 0.2, walls=walls, **options)
    return Analysed(floor, "efm")


def test_a_simple_span_deflects_by_its_effective_inertia():
    (bay,) = sags(strip(6))
    gross, stiffness = 0.2**3 / 12, CODE.steel_modulus / YOUNG * 0.0008
    axis = np.sqrt(stiffness**2 + 2 * stiffness * 0.17) - stiffness
    cracked = axis**3 / 3 + stiffness * (0.17 - axis) ** 2

    def deflection(load):
        intact = min(CODE.rupture_modulus(MATERIALS) * gross / 0.1 / (load * 36 / 8), 1) ** 3
        return 5 * load * 6**4 / 384 / YOUNG / (intact * gross + (1 - intact) * cracked)

    found = bay.panel.dead, bay.panel.sustained, bay.panel.total
    assert found == approx([deflection(load) for load in (5.8e3, 6.55e3, 8.8e3)], rel=0.01)
    assert bay.panel.elastic == approx(5 * 8.8e3 * 6**4 / 384 / YOUNG / gross, rel=0.01)


def test_an_overhang_bends_and_turns_with_its_root():
    (bay,) = sags(strip(2, edge=2))
    load, rigidity = 8.8e3, YOUNG * 0.2**3 / 12
    turn = (load * 2**2 / 2 * 2 / 2 - load * 2**3 / 24) / rigidity
    assert bay.overhang.elastic == approx(load * 2**4 / 8 / rigidity + 2 * turn, rel=0.06)


def test_an_interior_panel_sags_as_two_fixed_beams_that_cross():
    """Overhangs of l/√6 make every span one of an endless row."""
    run = Analysed(floors.grid(size=0.05, edge=6**0.5), "efm")
    beam = 10e3 * 6**4 / 384 / (YOUNG * 0.25**3 / 12)
    assert sags(run)[4].panel.elastic == approx(2 * beam, rel=0.015)


DROPS = [(floors.square(x, y, 2.2), 0.4) for x in (0, 6, 12, 18) for y in (0, 6, 12, 18)]


@pytest.mark.parametrize("floor", [*map(regular, range(3)), floors.grid(thick=DROPS)])
def test_crossing_beams_come_near_the_plate_and_less_steel_sags_more(floor):
    run = Analysed(floor, "efm")
    found = max(sags(run), key=lambda bay: bay.panel.elastic).panel
    assert 0.85 < found.elastic / run.demands.field.deflection.max() < 1.4
    assert found.dead < found.sustained < found.total
    assert max(bay.panel.total for bay in sags(run, 0.002)) >= found.total >= found.elastic
