"""Direct design on whole floors, against the tables of ACI 318-14 8.10 worked by hand."""

import itertools
from dataclasses import replace

import floors
import numpy as np
import pytest
import shapely
from frames import Analysed
from pytest import approx

from ifcslab.codes import edition
from ifcslab.design.punching import check_punching
from ifcslab.model.criteria import Former
from ifcslab.model.design import VoidZone
from ifcslab.model.floor import Load, Shaft

DEAD, LIVE = 1.2 * 7e3, 1.6 * 3e3
LOAD = DEAD + LIVE
STATIC = LOAD * 6 * 5.5**2 / 8
LINES = (0, 6, 12, 18)


def direct(floor, **choices):
    return Analysed(floor, "ddm", **choices)


def frame(run, start=0, end=6):
    """The frame on y = 6: its column strip, and two halves of like middle strips."""
    return run.span(6, start, end) + run.span(9, start, end)


def with_columns(floor, shape, where=lambda x, y: True):
    def changed(column):
        plan = shape(*column.centre)
        return replace(column, footprint=plan, below=Shaft(plan, 3.0), above=None)

    columns = tuple(changed(c) if where(*c.centre) else c for c in floor.columns)
    return replace(floor, columns=columns)


def on_end_wall():
    wall = floors.wall((0, -0.25), (0, 18.25), 0.5)
    return floors.grid(missing=[(0, y) for y in LINES], walls=[wall])


@pytest.fixture(scope="module")
def plate():
    return direct(floors.grid())


def test_a_flat_plate_follows_the_tables(plate):
    assert plate.span(6, 0, 6) == approx(STATIC * np.array([0.26, 0.52 * 0.6, 0.70 * 0.75]))
    assert plate.span(9, 0, 6) == approx(STATIC * np.array([0, 0.52 * 0.4, 0.70 * 0.25]), abs=1)
    assert frame(plate, 6, 12) == approx(STATIC * np.array([0.70, 0.35, 0.70]))
    assert plate.span(0, 0, 6)[1] == approx(STATIC * 3.25 / 6 * 0.52 * 0.6)


def test_an_interior_column_takes_the_moment_of_half_the_live_load(plate):
    actions = plate.connection(6, 6).actions
    assert max(a.moment_y for a in actions) == approx(0.07 * LIVE / 2 * 6 * 5.5**2)
    assert all(min(abs(a.moment_x), abs(a.moment_y)) < 1 for a in actions)
    assert max(a.shear for a in actions) == approx(LOAD * 36 + 0.44 * STATIC / 6)


@pytest.mark.parametrize(
    ("x", "y", "moment_x", "moment_y"),
    [(0, 6, None, 6), (18, 6, None, -6), (6, 0, -6, None), (0, 0, -3.25, 3.25)],
)
def test_an_edge_column_takes_three_tenths_of_mo_about_its_section(plate, x, y, moment_x, moment_y):
    result = check_punching(
        plate.floor, plate.connection(x, y), lambda h: 0.21, plate.criteria, edition("aci318-19")
    )
    for found, width in ((result.moment_x, moment_x), (result.moment_y, moment_y)):
        assert width is None or found == approx(0.3 * STATIC * width / 6)


def test_edge_beams_change_the_end_span_and_take_their_share():
    corners = [(0, 0), (18, 0), (18, 18), (0, 18), (0, 0)]
    run = direct(floors.grid(beams=[floors.beam(*ends) for ends in itertools.pairwise(corners)]))
    assert frame(run) == approx(STATIC * np.array([0.30, 0.50, 0.70]))
    stem = 1.2 * 24e3 * 0.3 * 0.35 * 5.5**2 / 8
    of_slab = STATIC * 3.25 / 6 * 0.75 * 0.85
    assert run.beam(3, 0).sagging.max() == approx(0.5 * (of_slab + stem), rel=5e-3)
    assert run.beam(0, 3).torsion.max() > 0


@pytest.mark.parametrize(
    ("restrained", "shares"), [(False, (0, 0.63, 0.75)), (True, (0.65, 0.35, 0.65))]
)
def test_an_end_span_on_a_wall(restrained, shares):
    run = direct(on_end_wall(), restrained_by_walls=restrained)
    assert frame(run) == approx(STATIC * np.array(shares), abs=1)
    assert run.span(6, 0, 6)[0] == approx(run.span(9, 0, 6)[0], abs=1)


def test_the_middle_strip_beside_a_wall_takes_twice_its_inner_half():
    walled = floors.grid(
        missing=[(x, 0) for x in LINES], walls=[floors.wall((-0.25, 0), (18.25, 0))]
    )
    run = direct(walled)
    assert (run.span(3, 6, 12) >= run.span(9, 6, 12) - 1).all()
    assert run.span(3, 6, 12)[1] == approx(0.35 * 0.4 * STATIC)


def test_a_round_column_counts_as_the_square_of_its_area():
    grid = floors.grid()
    columns = tuple(floors.column(*c.centre, round=True) for c in grid.columns)
    clear = 6 - 0.5 * np.sqrt(np.pi) / 2
    assert frame(direct(replace(grid, columns=columns)))[1] == approx(
        0.52 * LOAD * 6 * clear**2 / 8, rel=1e-3
    )


def test_the_clear_span_is_never_less_than_65_percent():
    run = direct(with_columns(floors.grid(edge=1.3), lambda x, y: floors.square(x, y, 2.6)))
    assert frame(run, 6, 12)[1] == approx(0.35 * LOAD * 6 * 3.9**2 / 8)


def test_a_cantilever_has_its_static_moment_and_never_relieves_the_span():
    run = direct(floors.grid(edge=1.75))
    root = LOAD * 6 * 1.5**2 / 2
    assert run.span(6, -2, 0)[2] == approx(root, rel=1e-3)
    assert run.span(9, -2, 0)[2] == approx(root / 4, rel=1e-3)
    assert frame(run)[1] == approx(0.52 * STATIC)
    assert run.span(6, 0, 6)[0] >= max(0.26 * STATIC, root)


def test_a_facade_on_the_line_of_the_columns_stays_in_the_column_strip(plate):
    grid = floors.grid()
    run = direct(replace(grid, loads=(*grid.loads, Load("dead", grid.outline.exterior, 5e3, ""))))
    added = [(run.span(y, 6, 12) - plate.span(y, 6, 12))[1] for y in (0, 3)]
    assert added == approx([0.35 * 1.2 * 5e3 * 5.5**2 / 8, 0], abs=30)


def test_the_middle_strips_keep_their_whole_moment_beside_an_opening():
    run = direct(floors.grid(holes=[floors.square(9, 9, 0.4)]))
    cuts = [n for y in (3, 8, 10, 15) for n in run.sections(y, 8.9995, 9.0005)]
    assert len(cuts) == 4
    assert run.demands.sagging[cuts].sum() == approx(0.35 * 0.4 * STATIC * 18.5 / 6, rel=0.01)


def test_voids_lighten_the_slab():
    grid, former = floors.grid(), Former("ball", 0.18, 0.18, 0.2, 0.003, 0.25, 0.6)
    zone = VoidZone(grid.outline, former, ((9.0, 9.0),) * 8000, -0.125)
    saved = 1.2 * 24e3 * 24 / grid.outline.area
    run = direct(grid, voids=[zone])
    assert frame(run)[1] == approx(0.52 * STATIC * (1 - saved / LOAD))
    assert sum(r.dead for r in run.demands.reactions) == approx(7e3 * 18.5**2 - 24e3 * 24)


def test_working_stress_takes_the_service_loads():
    assert frame(direct(floors.grid(), code="wsd"))[1] == approx(0.52 * STATIC * 10e3 / LOAD)


def test_snow_has_its_own_combination():
    run = direct(floors.grid(loads=[Load("snow", shapely.box(-1, -1, 19, 19), 4e3, "")]))
    assert frame(run)[1] == approx(0.52 * STATIC * (DEAD + 3e3 + 1.6 * 4e3) / LOAD)


def test_the_slab_brings_a_corner_column_the_load_of_its_overhang():
    floor = floors.on_beams((6,) * 3, (6,) * 3, edge=1.2)
    load = 1.2 * (24e3 * 0.16 + 1e3) + LIVE
    assert max(action.shear for action in direct(floor).connection(0, 0).actions) > load * 1.0**2


def test_stiff_beams_take_the_shear_of_a_45_degree_roof():
    run = direct(floors.on_beams((6,) * 5, (5,) * 3))
    load, stem = 1.2 * (24e3 * 0.16 + 1e3) + LIVE, 1.2 * 24e3 * 0.3 * 0.44
    assert run.beam(15, 5).shear.max() == approx(load * (6 + 1) / 2 * 2.5 + stem * 3, rel=0.01)
    assert max(action.shear for action in run.connection(12, 5).actions) == approx(0, abs=1)
    assert run.shear(12.3, 7.5)[0] == approx(load * (2.5 - 0.27), rel=0.03)
