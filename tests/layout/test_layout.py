import math
from dataclasses import replace
from itertools import pairwise

import floors
import numpy as np
import pytest
import shapely
from shapely import affinity

from ifcslab.layout import align, lay_out


def widths(layout, direction):
    across = 1 if direction == "x" else 0
    strips = [strip for strip in layout.strips if strip.direction == direction]
    return [
        (s.kind, round(s.outline.bounds[across + 2] - s.outline.bounds[across], 3)) for s in strips
    ]


def assert_tiles(shapes, whole):
    assert shapely.union_all(shapes).symmetric_difference(whole).area < 1e-3
    assert sum(shape.area for shape in shapes) == pytest.approx(whole.area, abs=1e-3)


def test_a_regular_grid_has_the_textbook_strips():
    """A quarter of the shorter span on each side of a column line (ACI 318-19 8.4.1.5)."""
    layout = lay_out(floors.grid((8, 8), (6, 6)))
    edge, inner = ("column", 1.75), ("column", 3.0)
    assert widths(layout, "x") == [edge, ("middle", 3.0), inner, ("middle", 3.0), edge]
    assert widths(layout, "y") == [edge, ("middle", 5.0), inner, ("middle", 5.0), edge]
    assert [bay.clear for bay in layout.bays] == [pytest.approx((7.5, 5.5))] * 4
    assert [c.position for c in layout.contacts].count("corner") == 4
    assert [c.position for c in layout.contacts].count("interior") == 1


@pytest.mark.parametrize("seed", range(8))
def test_strips_and_bays_tile_any_floor(seed):
    floor = floors.irregular(seed)
    layout = lay_out(floor)
    assert_tiles([bay.outline for bay in layout.bays], floor.outline)
    for direction in "xy":
        assert_tiles([s.outline for s in layout.strips if s.direction == direction], floor.outline)
    names = [each.id for each in (*layout.bays, *layout.strips)]
    assert len(set(names)) == len(names)
    assert {section.strip for section in layout.sections} == set(range(len(layout.strips)))


def test_a_missing_column_joins_its_four_bays():
    layout = lay_out(floors.grid(missing=[(6, 6)]))
    assert max(bay.clear for bay in layout.bays) == pytest.approx((11.5, 11.5))
    assert len(layout.bays) == 6


def test_the_slab_outside_an_edge_beam_is_no_bay():
    assert len(lay_out(floors.on_beams((3, 3, 3), (8, 8))).bays) == 6


def test_a_line_of_columns_ends_at_a_wall_in_its_way():
    core = [(4, 8), (8, 8), (8, 12), (4, 12), (4, 8)]
    walls = [floors.wall(a, b) for a, b in pairwise(core)]
    layout = lay_out(floors.grid((6, 6), (8, 8), missing=[(6, 8)], walls=walls))
    for line in layout.lines:
        assert np.ptp(np.array(line.path)[:, int(line.direction == "x")]) < 0.2


@pytest.mark.parametrize(
    ("floor", "kind"),
    [
        (floors.grid(), "flat-plate"),
        (floors.on_beams(), "two-way-beam"),
        (floors.on_walls(5, 6), "on-walls"),
        (floors.on_walls(4, 10), "one-way"),
        (
            floors.grid(
                (6,), (6,), thick=[(floors.square(x, y, 2.4), 0.35) for x in (0, 6) for y in (0, 6)]
            ),
            "flat-slab",
        ),
    ],
)
def test_a_floor_is_named_by_how_it_is_held(floor, kind):
    assert lay_out(floor).kind == kind


@pytest.mark.parametrize(("turn", "axis"), [(20, 20), (45, 45), (60, -30), (-45, 45), (170, -10)])
def test_the_axes_follow_the_columns_and_not_the_edge(turn, axis):
    places = [
        affinity.rotate(shapely.Point(x, y), turn, (0, 0)) for x in (-6, 0, 6) for y in (-5, 0, 5)
    ]
    floor = floors.floor(
        shapely.box(-9, -9, 9, 9), columns=[floors.column(p.x, p.y) for p in places]
    )
    assert math.degrees(align(floor).frame.angle) == pytest.approx(axis)


def test_ids_outlast_a_revision_elsewhere():
    before, after = (lay_out(align(floors.grid(spans))) for spans in ((6, 6), (6, 6, 7)))
    assert {bay.id for bay in before.bays if bay.outline.bounds[0] < 1} <= {
        b.id for b in after.bays
    }


def test_a_floor_with_no_support_still_has_a_layout():
    floor = replace(floors.grid(), columns=())
    assert_tiles([bay.outline for bay in lay_out(floor).bays], floor.outline)


def test_columns_just_inside_a_wall_make_no_bays_of_their_own():
    columns = [floors.column(x, y) for x in (1, 9) for y in (1, 9)]
    assert len(lay_out(floors.on_walls(10, 10, columns=columns)).bays) == 1


@pytest.mark.parametrize(("edge", "position"), [(1.0, "corner"), (1.4, "interior")])
def test_four_thicknesses_of_overhang_make_a_column_interior(edge, position):
    assert lay_out(floors.grid((6,), (6,), edge=edge)).contacts[0].position == position


def test_a_wall_that_ends_in_an_opening_cannot_punch_there():
    walls = [floors.wall((3, 3), (3, 9))]
    layout = lay_out(floors.grid(holes=[floors.square(3, 3, 1.2)], walls=walls))
    assert [c.centre[1] > 8 for c in layout.contacts if c.kind == "wall-end"] == [True]
