"""Loads and materials: the order in which sources win, the defaults, and what comes from above."""

import pytest
import shapely
from pytest import approx
from reading import (
    AREA,
    BEARING,
    SOFFIT,
    TOP,
    named,
    only_floor,
    pressure,
    read,
    small_model,
    storeys,
    total,
)
from shapely import box

from ifcslab.model.units import PCF, PLF, PSF, PSI
from sample_models.builder import Prism

STATED = {
    "concrete": {"strength": "30 MPa", "unit_weight": "25 kN/m3"},
    "loads": {"superimposed_dead": "1 kPa", "live": "3 kPa", "facade": "0 kN/m"},
}
ROOM, ELSEWHERE = (3, 3), (9, 9)


def with_room(name, stated=None):
    model = small_model(floors=2)
    first = storeys(model)[1]
    model.space(first, box(0, 0, 6, 6), "101", name)
    if stated:
        model.pset(first, "Loads", {"LiveLoad": ("IfcPlanarForceMeasure", stated)})
    return model


@pytest.mark.parametrize(
    ("unit", "concrete", "dead", "live", "roof_live", "facade"),
    [
        ("mm", (28e6, 24e3), 1000, 3100, 1000, 2000),
        ("ft", (4000 * PSI, 150 * PCF), 20 * PSF, 65 * PSF, 20 * PSF, 150 * PLF),
    ],
)
def test_the_defaults_are_used_and_listed(unit, concrete, dead, live, roof_live, facade):
    building = read(small_model(floors=2, unit=unit))
    floor, roof = building.floors
    assert (floor.concrete.strength, floor.concrete.unit_weight) == approx(concrete)
    assert total(floor, "dead") == approx(AREA * dead + 50 * facade)
    assert total(floor, "live") == approx(AREA * live)
    assert (total(roof, "dead"), total(roof, "live")) == approx((AREA * dead, AREA * roof_live))
    assert roof.roof and not floor.roof
    assert {assumption.what for assumption in building.assumptions} == {
        "Concrete strength",
        "Concrete unit weight",
        "Superimposed dead load",
        "Live load",
        "Roof live load",
        "Facade load",
        "Use of Level 2",
    }


def test_the_last_floor_exported_of_a_taller_building_is_no_roof():
    model = small_model()
    model.storey("Level 2", 7.0)
    assert total(only_floor(model), "live") == approx(AREA * 3100)


@pytest.mark.parametrize("name", ["Corridor", "Flur", "Couloir", "Pasillo", "Gang"])
def test_spaces_are_recognised_in_five_languages(name):
    floor = read(with_room(name)).floors[0]
    assert (pressure(floor, "live", ROOM), pressure(floor, "live", ELSEWHERE)) == (4790, 3100)


def live(value):
    return {"live": f"{value} kPa"}


@pytest.mark.parametrize(
    ("basis", "stated", "room", "elsewhere", "roof"),
    [
        ({"loads": live(2)}, None, 4790, 2000, 2000),
        ({"loads": live(6)}, None, 6000, 6000, 6000),
        ({"loads": live(6)}, 2500.0, 2500, 2500, 6000),
        ({"storeys": {"*1": {"loads": live(2)}}}, 2500.0, 2000, 2000, 1000),
        ({"loads": {**live(2), "roof_live": "0.6 kPa"}}, None, 4790, 2000, 600),
        (
            {"loads": {"spaces": {"Corr*": live(1.5)}}, "storeys": {"*1": {"loads": live(2)}}},
            2500.0,
            1500,
            2000,
            1000,
        ),
    ],
)
def test_the_more_specific_live_load_wins(basis, stated, room, elsewhere, roof):
    building = read(with_room("Corridor", stated), basis)
    first, second = building.floors
    assert [pressure(first, "live", at) for at in (ROOM, ELSEWHERE)] == approx([room, elsewhere])
    assert pressure(second, "live", ROOM) == approx(roof)
    lowered = any("lowers a live load" in notice.message for notice in building.warnings)
    assert lowered == bool(stated and room < stated)


def test_live_loads_tile_the_floor_where_spaces_overlap():
    model = with_room("Office")
    model.space(storeys(model)[1], box(4, 4, 20, 8), "102", "Storage")
    floor = read(model).floors[0]
    shapes = [load.shape for load in floor.loads if load.case == "live"]
    assert sum(shape.area for shape in shapes) == approx(AREA)
    assert shapely.union_all(shapes).area == approx(AREA)
    assert pressure(floor, "live", (5, 5)) == 6000


def test_snow_lies_on_the_roof_alone():
    floor, roof = read(small_model(floors=2), {"loads": {"snow": "1.5 kPa"}}).floors
    assert (total(floor, "snow"), total(roof, "snow")) == approx((0, 1500 * AREA))


def test_walls_weigh_on_the_slab_and_replace_the_facade():
    model = small_model(floors=2)
    first = storeys(model)[1]
    doors = [(2, 1, 2)]
    model.wall(first, (1, 3), (11, 3), 0.1, top=TOP + 3, material="Brick", doors=doors)
    model.wall(first, (-0.25, 12.2), (12.25, 12.2), 0.1, top=TOP + 1, material="Brick")
    floor, roof = read(model).floors
    assert total(floor, "dead", "walls") == approx((30 - 2 + 12.5) * 0.1 * 18e3, rel=1e-3)
    assert total(floor, "dead", "facade") == approx(37.5 * 2000)
    assert total(roof, "dead", "walls") == 0


def test_a_stair_puts_half_its_flight_on_the_floor_at_its_head():
    model = small_model()
    steps = [Prism(box(12.25 + k, 3, 13.25 + k, 4), 3.3 - k, 3.5 - k) for k in range(3)]
    model.element("IfcStairFlight", storeys(model)[0], steps)
    floor = only_floor(model)
    assert total(floor, "dead", "stairs") == approx(3 * 0.2 * 24e3 / 2)
    assert total(floor, "live", "stair") == approx(3 * 4790 / 2)


def test_a_column_on_a_slab_brings_down_every_floor_above():
    model = small_model(floors=3)
    lowest, middle, top = named(model, "Column B2")
    first, second, _ = read(model, {"model": {"ignore": [lowest.GlobalId]}}).floors
    [standing] = first.standing
    assert standing.guid == middle.GlobalId and not second.standing
    assert {(c.floor, c.support, c.share) for c in standing.carries} == {
        ("Level 2", middle.GlobalId, 1.0),
        ("Level 3", top.GlobalId, 1.0),
    }
    assert standing.weight == approx(2 * 0.25 * 3.25 * 24e3)


def test_a_wall_partly_over_another_puts_the_rest_on_the_slab():
    model = small_model(floors=2)
    ground, first, _ = storeys(model)
    model.wall(ground, (3, 1), (3, 5), 0.2, top=SOFFIT, psets=BEARING)
    model.wall(first, (3, 1), (3, 11), 0.2, top=6.75, psets=BEARING)
    floor = read(model).floors[0]
    [standing] = floor.standing
    assert standing.seat.length == approx(6) and standing.carries[0].share == approx(0.6)
    assert standing.weight == approx(6 * 0.2 * 3.25 * 24e3)
    assert total(floor, "dead", "walls") == 0


def test_a_roof_that_is_not_designed_still_loads_the_floor():
    model = small_model()
    first = storeys(model)[1]
    model.slab(first, box(1, 1, 5, 5), 0.2, top=6.7, material="Timber", PredefinedType="ROOF")
    for x in (1.2, 4.8):
        model.column(first, (x, 3), 0.2, top=6.5, material="Timber")
    floor = only_floor(model)
    assert total(floor, "dead", "above") == approx(16 * (0.2 * 6e3 + 1000))
    assert total(floor, "live", "above") == approx(16 * 1000)
    assert [standing.weight for standing in floor.standing] == approx([0.04 * 3 * 6e3] * 2)


@pytest.mark.parametrize(
    ("material", "strength"),
    [
        ("C25/30", 25e6),
        ("HA-35", 35e6),
        ("Concrete 5000 psi", 5000 * PSI),
        ("M30", 24e6),
        ("Beton B25", 20e6),
        ("Concrete 200 mm", 28e6),
    ],
)
def test_strength_from_a_grade(material, strength):
    model = small_model(slab=lambda m, s, plan: m.slab(s, plan, 0.25, material=material))
    assert only_floor(model).concrete.strength == approx(strength)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("written", [35e6, 35.0])
def test_strength_from_a_property_unless_the_basis_gives_one(schema, written):
    model = small_model(schema=schema)
    model.material("Concrete", strength=written)
    assert only_floor(model).concrete.strength == 35e6
    building = read(model, {"concrete": {"strength": "40 MPa"}})
    assert building.floors[0].concrete.strength == 40e6
    assert any("raises the concrete's strength" in notice.message for notice in building.warnings)


def test_strict_accepts_no_assumed_load_or_material():
    model = small_model(floors=2)
    assert not any(floor.gaps for floor in read(model).floors)
    assert not any(floor.gaps for floor in read(model, STATED, strict=True).floors)
    for table, values in STATED.items():
        for key in values:
            lacking = {**STATED, table: {k: v for k, v in values.items() if k != key}}
            [gap] = read(model, lacking, strict=True).floors[0].gaps
            assert gap.check == "assumptions" and f"{table}.{key}" in gap.message


def test_a_stated_facade_is_on_a_roofs_edge_too():
    floor = only_floor(small_model(), {"loads": {"facade": "10 kN/m"}})
    assert total(floor, "dead", "facade") == approx(50 * 10e3)


def test_a_cantilever_outside_the_walls_is_a_balcony():
    model = small_model(floors=2, slab=lambda m, s, p: m.slab(s, p | box(12, 2, 14, 8), 0.25))
    corners = [(0, 0), (12, 0), (12, 12), (0, 12)]
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        model.wall(storeys(model)[1], start, end, 0.1, top=6.75, material="Brick")
    floor = read(model).floors[0]
    assert (pressure(floor, "live", (13, 5)), pressure(floor, "live", (11, 5))) == (4800, 3100)
