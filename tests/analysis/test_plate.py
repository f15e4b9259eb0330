from dataclasses import replace
from functools import cache

import floors
import numpy as np
import pytest
import shapely
from shapely import LineString, affinity

from ifcslab.analysis import Plate, Solver, analyse
from ifcslab.analysis.plate.mesh import triangulate
from ifcslab.layout import align, lay_out
from ifcslab.layout.scan import along, chords, point
from ifcslab.model.errors import IfcslabError
from ifcslab.model.floor import Load
from ifcslab.model.layout import Cut, Section


def solved(floor, layout=None, **choices):
    layout = layout or lay_out(floor)
    solver = Solver(Plate(floor, layout, floors.criteria(**choices)))
    return layout, solver, analyse(solver)


@cache
def irregular(seed):
    floor = floors.irregular(seed)
    return floor, *solved(floor)


def at(layout, station, direction="x"):
    return np.array(
        [
            layout.strips[s.strip].direction == direction and abs(s.station - station) < 5e-3
            for s in layout.sections
        ]
    )


def strip(spans, thickness=0.2, width=3.0, **options):
    """On stiff thin walls."""
    xs = np.concatenate([[0], np.cumsum(spans)])
    walls = [floors.wall((x, 0), (x, width), 0.02, 1e-3) for x in xs]
    return floors.floor(shapely.box(0, 0, xs[-1], width), thickness, walls=walls, **options)


@pytest.mark.parametrize("seed", range(6))
def test_reactions_balance_the_loads(seed):
    floor, _, _, demands = irregular(seed)
    applied = {
        case: sum(x.total for x in floor.loads if x.case == case) for case in ("dead", "live")
    }
    assert sum(r.dead for r in demands.reactions) == pytest.approx(
        applied["dead"] + 24e3 * floor.volume
    )
    assert sum(r.live for r in demands.reactions) == pytest.approx(applied["live"])


def beyond(floor, direction, station):
    """The factored load past a cut, and its moment about the cut."""
    half = along(shapely.box(station, -999, 999, 999), direction)
    weight = Load("dead", floor.outline, 24e3 * floor.thickness, "")
    force = moment = 0.0
    for load in (weight, *floor.loads):
        if not (part := load.shape.intersection(half)).is_empty:
            total = replace(load, shape=part).total * {"dead": 1.2, "live": 1.6}[load.case]
            force, moment = (
                force + total,
                moment + total * (along(part, direction).centroid.x - station),
            )
    return force, moment


@pytest.mark.parametrize("seed", range(6))
def test_a_full_cut_satisfies_statics(seed):
    floor, layout, _, _ = irregular(seed)
    floor, direction = replace(floor, walls=()), "xy"[seed % 2]
    rng, axis = np.random.default_rng(seed), seed % 2
    centres = np.array([column.centre[axis] for column in floor.columns])
    station = next(x for x in rng.uniform(2, 15, 99) if np.abs(centres - x).min() > 0.5)
    cuts = []
    for low, high in chords(along(floor.outline, direction), np.array([station]))[0]:
        edges = [low, *np.sort(rng.uniform(low, high, 3)), high]
        for k in range(4):
            ends = (point(station, y, direction) for y in edges[k : k + 2])
            cuts.append(Cut(*ends, ((0.28, 1.0),), (k == 0, k == 3)))
    layout = replace(lay_out(floor), sections=tuple(Section(0, station, "span", c) for c in cuts))
    _, _, demands = solved(floor, layout)
    force, moment = beyond(floor, direction, station)
    for connection in demands.connections[: len(floor.columns)]:
        if (arm := connection.contact.centre[axis] - station) > 0:
            action = next(a for a in connection.actions if a.combination == "1.2D + 1.6L")
            moment -= action.shear * arm + (action.moment_y, -action.moment_x)[axis]
    # The moments are a small difference of large terms, so the error is judged against the span's.
    assert demands.bending[1].sum() == pytest.approx(-moment, abs=2e-4 * force * 6)


@pytest.mark.parametrize("size", [None, 0.25, 0.5, 0.51])
def test_each_span_carries_its_static_moment_at_any_mesh_size(size):
    """At 0.5 m the cuts at midspan lie on rows of nodes."""
    layout, _, demands = solved(floors.grid(), mesh_size=size)
    load = (1.2 * 7e3 + 1.6 * 3e3) * 18.5
    for direction in "xy":
        for start in (0, 6, 12):
            a, b, c = (
                demands.bending[1, at(layout, start + x, direction)].sum()
                for x in (0.251, 3, 5.749)
            )
            assert b - (a + c) / 2 == pytest.approx(load * 5.498**2 / 8, rel=1e-3)


def test_a_sheared_plan_has_steady_moments():
    def sheared(shape):
        return affinity.skew(shape, 1.0, origin=(0, 0))

    base = floors.grid()
    columns = [floors.column(*sheared(c.footprint.centroid).coords[0]) for c in base.columns]
    floor = align(floors.floor(sheared(base.outline), columns=columns))
    peaks = [solved(floor, mesh_size=size)[2].hogging.max() for size in (0.25, 0.5, 0.51)]
    assert peaks == pytest.approx([solved(base)[2].hogging.max()] * 3, rel=0.04)


@pytest.mark.parametrize("seed", range(3))
def test_the_elements_cover_each_cut_once(seed):
    _, layout, solver, _ = irregular(seed)
    crossings = solver.plate.gauges.sections
    covered = crossings.total(np.ones(len(crossings.cuts)))
    widths = np.array([section.cut.width for section in layout.sections])
    closed = np.array([not any(s.cut.free) and s.role != "oblique" for s in layout.sections])
    assert np.quantile(np.abs(covered / widths - 1)[closed], 0.98) < 0.02
    assert (covered > 0.5 * widths - 0.2).all()


def test_a_simple_span_has_the_beam_moment_and_shear():
    layout, _, demands = solved(strip([5.0], live=0))
    load = 1.4 * (24e3 * 0.2 + 1e3)
    assert demands.bending[0, at(layout, 2.5)].sum() == pytest.approx(3 * load * 25 / 8, rel=1e-3)
    first = [abs(cut.start[0] - 0.16) + abs(cut.end[0] - 0.16) < 1e-6 for cut in layout.shear_cuts]
    assert demands.shear[first].sum() == pytest.approx(3 * load * (2.5 - 0.16), rel=0.04)


def test_two_spans_take_the_worst_pattern():
    """With one span loaded, its midspan has 3/32 of w·l², and with both, 1/16."""
    layout, _, demands = solved(strip([5.0, 5.0], live=6e3))
    dead, live = 1.2 * 5.8e3 * 3 * 25, 1.6 * 6e3 * 3 * 25
    assert demands.bending[1, at(layout, 2.5)].sum() == pytest.approx((dead + live) / 16, rel=0.01)
    assert demands.sagging[at(layout, 2.5)].sum() == pytest.approx(
        dead / 16 + 3 * live / 32, rel=0.02
    )


def test_a_light_live_load_on_a_flat_plate_is_not_patterned():
    light, heavy = (solved(floors.grid(live=live))[2] for live in (5.2e3, 5.3e3))  # 0.75 D is 5.25
    assert {len(connection.actions) for connection in light.connections} == {2}
    assert max(abs(a.moment_x) for a in heavy.connections[5].actions) > 2 * abs(
        heavy.connections[5].actions[1].moment_x
    )


def test_twist_is_added_to_the_design_moment():
    """At the corner of a simply supported square, mxy is 0.037 q·a² for ν = 0.2."""
    layout, _, demands = solved(floors.on_walls(6, 6, wall=0.02, height=1e-3, live=0))
    corner = np.array([np.hypot(*section.cut.middle) < 1 for section in layout.sections])
    per_width = demands.hogging / [section.cut.width for section in layout.sections]
    assert 0.8 < per_width[corner].max() / (0.0371 * 1.4 * 5.8e3 * 36) < 1.02


def test_the_shear_field_flows_to_a_column():
    floor = floors.grid((8,) * 4, (8,) * 4, live=0)
    _, solver, demands = solved(floor)
    offsets = solver.plate.mesh.centres - 16
    radii = np.hypot(*offsets.T)
    ring = (radii > 1.3) & (radii < 2.3)
    load, reaction = 1.4 * 7e3, demands.connections[12].actions[0].shear
    exact = (reaction - load * np.pi * radii**2) / (2 * np.pi * radii)
    found = np.hypot(*demands.field.shears[0].T)
    assert (found[ring] > 0.9 * exact[ring]).all()
    assert found[ring].mean() == pytest.approx(exact[ring].mean(), rel=0.03)


def test_stiff_beams_and_their_slab_share_the_static_moment():
    floor = floors.on_beams((6,), (4,), live=0)
    layout, _, demands = solved(floor)
    load = 1.4 * (demands.dead - 2 * 24e3 * 0.3 * 0.44 * 4) / 6.4

    def total(station, sign):
        beams = [f.sagging - f.hogging for f in demands.beams[:2]]
        along_it = [
            np.interp(station, f.stations, m) for f, m in zip(demands.beams, beams, strict=False)
        ]
        return sign * (sum(along_it) + demands.bending[0, at(layout, station)].sum())

    assert total(3, 1) + total(0.201, -1) == pytest.approx(load * 5.6**2 / 8, rel=0.04)
    assert demands.beams[0].sagging.max() > 3 * demands.bending[0, at(layout, 3)].max()


def test_a_beam_carries_a_load_across_an_opening():
    hole = shapely.box(3, -1, 9, 1.5)
    base = floors.on_beams((12,), (4,), depth=0.9)
    outline = base.outline.difference(hole)
    line = Load("dead", LineString([(4, 0), (8, 0)]), 50e3, "")
    bare, loaded = (
        solved(floors.floor(outline, 0.16, columns=base.columns, beams=base.beams, loads=extra))[2]
        for extra in ((), (line,))
    )
    assert sum(r.dead for r in loaded.reactions) - sum(
        r.dead for r in bare.reactions
    ) == pytest.approx(200e3)
    assert loaded.beams[0].shear.max() - bare.beams[0].shear.max() == pytest.approx(
        1.3 * 100e3, rel=0.15
    )


def test_a_mechanism_is_refused_in_words():
    floor = floors.floor(shapely.box(0, 0, 3, 3), walls=[floors.wall((0, 0), (0, 3))])
    with pytest.raises(IfcslabError, match="mechanism"):
        solved(floor)


def test_a_mesh_past_the_limit_is_refused():
    with pytest.raises(IfcslabError, match="300,000 nodes"):
        solved(floors.grid(), mesh_size=0.02)


@pytest.mark.parametrize("seed", range(5))
def test_the_mesh_fills_an_awkward_outline(seed):
    rng = np.random.default_rng(seed)
    holes = [
        affinity.rotate(shapely.box(0, 0, *rng.uniform(0.03, 2, 2)), rng.uniform(0, 90))
        for _ in range(12)
    ]
    holes = [affinity.translate(hole, *rng.uniform(-7, 7, 2)) for hole in holes]
    whole = shapely.Point(0, 0).buffer(8, 6).difference(shapely.union_all(holes))
    outline = max(shapely.get_parts(whole), key=lambda part: part.area)
    mesh = triangulate(outline, 0.5, [(rng.uniform(-8, 8, (60, 2)), 0.06)])
    assert mesh.areas.sum() == pytest.approx(outline.area, rel=1e-4)
    assert mesh.areas.min() > 0
