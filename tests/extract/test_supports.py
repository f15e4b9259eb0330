"""Columns, walls and beams: what holds a floor, once each, and what only stands near it."""

import math
from itertools import pairwise, product

import pytest
from pytest import approx
from reading import (
    BEARING,
    NOT_BEARING,
    SOFFIT,
    TOP,
    named,
    only_floor,
    read,
    small_model,
    storeys,
    total,
    warned,
)
from shapely import Point, Polygon, box

from sample_models.builder import Builder, Prism

GRID = list(product((0, 6, 12), repeat=2))


def bare(plan=None):
    """A slab with no supports yet."""
    model = Builder()
    ground, first = model.storey("Ground", 0), model.storey("Level 1", TOP)
    model.slab(first, plan or box(-0.25, -0.25, 12.25, 12.25), 0.25)
    return model, ground, first


def on_walls(plan=None, doors=(), top=SOFFIT, **options):
    """A 6 m room, with the doors in its south wall."""
    model, ground, _ = bare(plan or box(-0.1, -0.1, 6.1, 6.1))
    model.wall(ground, (-0.1, 0), (6.1, 0), 0.2, top=top, doors=doors, name="South", **options)
    for start, end in (((-0.1, 6), (6.1, 6)), ((0, 0.1), (0, 5.9)), ((6, 0.1), (6, 5.9))):
        model.wall(ground, start, end, 0.2, top=top, **options)
    return model


def column_at(floor, at):
    place = floor.frame.to_local(Point(at))
    [column] = [column for column in floor.columns if column.footprint.contains(place)]
    return column


def test_doubled_and_wrapped_columns_count_once_as_the_structural_one():
    model = small_model()
    ground = storeys(model)[0]
    model.column(ground, (6, 6), 0.5, top=SOFFIT)
    model.column(ground, (0, 6), 0.56, top=SOFFIT, material="Plaster")
    floor = only_floor(model)
    assert [column.footprint.area for column in floor.columns] == approx([0.25] * 9)
    assert not floor.standing


def test_a_column_through_many_storeys_has_one_storey_above_and_below():
    model = Builder()
    ground = model.storey("Ground", 0)
    for number in (1, 2, 3):
        model.slab(model.storey(f"L{number}", 3.5 * number), box(-1, -1, 7, 7), 0.25)
    for at in product((0, 6), repeat=2):
        model.column(ground, at, 0.4, top=10.25)
    first, second, third = (column_at(floor, (0, 0)) for floor in read(model).floors)
    assert (first.below.length, first.above.length) == approx((3.375, 3.5))
    assert (second.below.length, second.above.length) == approx((3.5, 3.5))
    assert third.above is None
    assert not any(floor.standing for floor in read(model).floors)


def test_round_steel_and_blade_columns():
    model, ground, _ = bare()
    model.column(ground, (0, 0), 0.4, top=SOFFIT, round=True)
    shape = box(11.85, -0.15, 12.15, 0.15) - box(11.8, -0.13, 11.995, 0.13)
    shape -= box(12.005, -0.13, 12.2, 0.13)
    model.element("IfcColumn", ground, [Prism(shape, 0, SOFFIT)], material="S355")
    model.wall(ground, (5.6, 12), (6.4, 12), 0.25, top=SOFFIT)
    floor = only_floor(model)
    round_one, steel, blade = (column_at(floor, at) for at in ((0, 0), (12, 0), (6, 12)))
    assert round_one.round and round_one.footprint.area == approx(math.pi * 0.04, rel=0.01)
    assert steel.below.substance == "steel" and steel.below.section.area == approx(shape.area)
    assert steel.footprint.area == approx(0.09)
    assert blade.footprint.area == approx(0.2) and not floor.walls


def test_a_capital_counts_within_45_degrees_of_its_shaft():
    model = small_model()
    head = Prism(box(5.5, 5.5, 6.5, 6.5), SOFFIT - 0.4, SOFFIT)
    model.element("IfcColumn", storeys(model)[0], [head])
    column = column_at(only_floor(model), (6, 6))
    assert column.footprint.area == approx(1.0) and column.below.section.area == approx(0.25)


def test_a_column_that_stops_short_is_no_support_and_is_named():
    model, ground, _ = bare()
    columns = [model.column(ground, at, 0.5, top=SOFFIT - 0.2 * (at == (6, 6))) for at in GRID]
    building = read(model)
    assert len(building.floors[0].columns) == 8
    assert warned(building, "stop short") == {columns[4].GlobalId}


def test_columns_that_stop_at_beams_hold_them_and_beams_run_on_to_their_centres():
    model, ground, first = bare()
    for at in GRID:
        model.column(ground, at, 0.5, top=TOP - 0.6)
    for line, (a, b) in product((0, 6, 12), pairwise((0, 6, 12))):
        model.beam(first, (a + 0.25, line), (b - 0.25, line), 0.3, 0.6)
        model.beam(first, (line, a + 0.25), (line, b - 0.25), 0.3, 0.6)
    model.beam(first, (3, 0.15), (3, 5.85), 0.25, 0.5)
    floor = only_floor(model)
    assert len(floor.columns) == 9
    assert [beam.axis.length for beam in floor.beams] == approx([6] * 13)


def test_a_column_that_cannot_be_meshed_is_named_and_its_floor_has_a_gap():
    model = small_model(floors=3)
    broken = named(model, "Column B2")[0]
    [solid] = broken.Representation.Representations[0].Items
    solid.SweptArea = model.file.createIfcRectangleProfileDef("AREA", None, None, 0.0, 0.0)
    first, second, third = read(model).floors
    [gap] = first.gaps
    assert gap.check == "model" and gap.elements == (broken.GlobalId,)
    assert "Column B2" in gap.message and len(first.columns) == 8
    assert not second.gaps and not third.gaps


def test_a_floor_with_no_support_names_the_place():
    model, _, _ = bare()
    floor = only_floor(model)
    [gap] = floor.gaps
    assert gap.check == "supports" and floor.outline.contains(Point(gap.at))


@pytest.mark.parametrize(
    ("plan", "top", "side"),
    [(box(-0.1, -0.1, 6.1, 6.1), SOFFIT, 6.0), (box(0.1, 0.1, 5.9, 5.9), TOP, 5.8)],
)
def test_wall_lines_lie_on_the_slab_and_meet_at_corners(plan, top, side):
    floor = only_floor(on_walls(plan, top=top))
    assert [wall.axis.length for wall in floor.walls] == approx([side] * 4)
    assert len({(round(x, 4), round(y, 4)) for w in floor.walls for x, y in w.axis.coords}) == 4
    assert all(floor.outline.buffer(1e-6).covers(wall.axis) for wall in floor.walls)


@pytest.mark.parametrize(
    ("door", "held"), [((1, 1, 2.1), 6.0), ((1, 1, SOFFIT), 5.0), ((0.6, 5, 2.9), 1.0)]
)
def test_a_wall_holds_over_a_door_only_with_a_believable_lintel(door, held):
    floor = only_floor(on_walls(doors=[door]))
    assert sum(w.axis.length for w in floor.walls if w.name == "South") == approx(held, abs=0.02)


@pytest.mark.parametrize(
    ("thickness", "options", "bears"),
    [
        (0.2, {}, True),
        (0.2, {"psets": NOT_BEARING}, True),
        (0.2, {"material": "Brick", "psets": BEARING}, True),
        (0.2, {"material": "Brick"}, False),
        (0.2, {"material": None}, False),
        (0.2, {"name": "Partition 200"}, False),
        (0.1, {}, False),
        (0.15, {"material": "Gypsum board", "psets": BEARING}, False),
    ],
)
def test_bearing_walls_against_partitions_in_a_frame(thickness, options, bears):
    model = small_model()
    model.wall(storeys(model)[0], (3, 1), (3, 11), thickness, top=SOFFIT, **options)
    assert bool(only_floor(model).walls) == bears


def test_a_doubtful_wall_is_named_whichever_way_it_is_taken():
    model = small_model()
    wall = model.wall(storeys(model)[0], (3, 1), (3, 11), 0.2, top=SOFFIT, material="Brick")
    assert warned(read(model), "taken as infill") == {wall.GlobalId}
    building = read(on_walls(material="Brick"))
    assert len(building.floors[0].walls) == len(warned(building, "taken as bearing")) == 4


def test_a_concrete_wall_marked_not_bearing_on_an_upper_floor_is_a_load():
    model = small_model(floors=2)
    model.wall(storeys(model)[1], (3, 1), (3, 11), 0.2, top=6.75, psets=NOT_BEARING)
    first, second = read(model).floors
    assert not second.walls
    assert total(first, "dead", "walls") == approx(10 * 3.25 * 0.2 * 24e3)


def test_a_floor_on_stud_walls_alone_cannot_pass_until_the_user_says_they_bear():
    model = on_walls(material="Metal stud")
    assert [gap.check for gap in only_floor(model).gaps] == ["supports"]
    floor = only_floor(model, {"model": {"bearing": ["Metal stud"]}})
    assert len(floor.walls) == 4 and not floor.gaps


def test_not_bearing_removes_walls_and_columns():
    model = small_model()
    wall = model.wall(storeys(model)[0], (3, 1), (3, 11), 0.2, top=SOFFIT, psets=BEARING)
    floor = only_floor(model, {"model": {"not_bearing": [wall.GlobalId, "column b2"]}})
    assert not floor.walls and len(floor.columns) == 8


def test_a_doubled_wall_and_a_bent_one():
    model, ground, _ = bare(box(-0.1, -0.1, 6.1, 6.1))
    bent = Polygon([(-0.1, -0.1), (6.1, -0.1), (6.1, 0.1), (0.1, 0.1), (0.1, 6.1), (-0.1, 6.1)])
    for _ in range(2):
        model.element("IfcWall", ground, [Prism(bent, 0, SOFFIT)])
    assert [wall.axis.length for wall in only_floor(model).walls] == approx([6.1, 6.1])


def test_context_gives_supports_and_spaces():
    model, _, _ = bare()
    other = Builder(name="Other", unit="ft", schema="IFC2X3")
    ground, first = other.storey("EG", 0), other.storey("OG", TOP)
    for at in GRID:
        other.column(ground, at, 0.5, top=SOFFIT)
    other.space(first, box(0, 0, 6, 6), "1.01", "Archiv")
    other.slab(first, box(30, 0, 40, 10), 0.25)
    building = read(model, context=[other])
    [floor] = building.floors
    assert len(floor.columns) == 9 and not floor.gaps and not building.skipped
    assert total(floor, "live", "library") == approx(36 * 7180)


def test_context_in_other_coordinates_is_a_warning():
    building = read(small_model(), context=[small_model(name="Other", origin=(500, 0, 0))])
    assert any("same coordinates" in notice.message for notice in building.warnings)


def test_a_wall_with_a_gap_at_its_head_is_no_support_in_a_frame():
    model = small_model()
    model.wall(storeys(model)[0], (3, 1), (3, 11), 0.2, top=SOFFIT - 0.025)
    assert not only_floor(model).walls


def test_each_side_of_a_movement_joint_has_its_own_columns():
    model = Builder()
    ground, first = model.storey("Ground", 0), model.storey("Level 1", TOP)
    for west in (0, 6.02):
        model.slab(first, box(west, 0, west + 6, 6), 0.25)
        for at in product((west + 0.2, west + 5.8), (0.2, 5.8)):
            model.column(ground, at, 0.4, top=TOP)
    assert [len(floor.columns) for floor in read(model).floors] == [4, 4]


def test_a_floor_whose_columns_are_all_missing_is_not_taken_to_be_on_the_ground():
    model = small_model(floors=2)
    lower = [column.GlobalId for column in model.file.by_type("IfcColumn")[:9]]
    first, _ = read(model, {"model": {"ignore": lower}}).floors
    assert [gap.check for gap in first.gaps] == ["supports"]


def test_infill_marked_bearing_that_stands_on_a_frame_is_a_load_on_it():
    model = small_model(floors=2)
    _, first, second = storeys(model)
    for storey in (first, second):
        model.beam(storey, (0.25, 6), (5.75, 6), 0.3, 0.6)
    model.wall(first, (0.25, 6), (5.75, 6), 0.2, top=6.4, material="Brick", psets=BEARING)
    lower, upper = read(model).floors
    assert not upper.walls and not lower.standing
    assert total(lower, "dead", "walls") == approx(5.5 * 2.9 * 0.2 * 18e3, rel=1e-3)


def test_in_a_walled_building_a_wall_under_a_bearing_wall_bears():
    model = on_walls()
    ground, first = storeys(model)
    model.slab(model.storey("Roof", 7), box(-0.1, -0.1, 6.1, 6.1), 0.25)
    lower = model.wall(ground, (3, 0.1), (3, 5.9), 0.175, top=SOFFIT, material="Brick")
    assert lower.GlobalId in warned(read(model), "taken as infill")
    for x in (0, 3, 6):
        model.wall(first, (x, 0.1), (x, 5.9), 0.2, top=6.75)
    floor = read(model).floors[0]
    assert lower.GlobalId in {wall.guid for wall in floor.walls} and not floor.standing


def test_a_masonry_house_bears_on_its_inner_walls_as_on_its_outer_ones():
    model = on_walls(material="Brick")
    model.wall(storeys(model)[0], (3, 0.1), (3, 5.9), 0.175, top=SOFFIT, material="Brick")
    assert len(only_floor(model).walls) == 5
