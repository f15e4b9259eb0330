"""Loads that ordinary ways of modelling could hide or lower."""

import pytest
from pytest import approx
from reading import (
    AREA,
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

from ifcslab.extract.vocabulary import occupancy
from ifcslab.model.units import PSF
from sample_models.builder import Prism, base_model

BED, IN_BED = box(1, 1, 5, 3), (3, 2)
STATED = {
    "concrete": {"strength": "30 MPa", "unit_weight": "25 kN/m3"},
    "loads": {"superimposed_dead": "1 kPa", "live": "3 kPa", "facade": "0 kN/m"},
}


def one_floor(**options):
    """Not a roof: there is a storey over it."""
    model = small_model(**options)
    model.storey("Level 2", 7.0)
    return model, storeys(model)[1]


def checks(floor):
    return [gap.check for gap in floor.gaps]


def test_a_podium_under_a_tower_is_no_roof():
    model = base_model(bays=(3, 2))
    for number in (2, 3, 4):
        below, storey = storeys(model)[-1], model.storey(f"Level {number}", number * TOP)
        model.slab(storey, box(-0.25, -0.25, 6.25, 6.25), 0.25)
        for at in ((0, 0), (6, 0), (0, 6), (6, 6)):
            model.column(below, at, 0.5, top=number * TOP - 0.25)
    assert pressure(read(model).floors[0], "live", (15, 9)) == 3100


@pytest.mark.parametrize(
    ("name", "live"),
    [("Roof terrace", 4800), ("Dachgarten", 4800), ("Podium", 4800), ("Parking deck", 3100)],
)
def test_a_top_floor_that_is_named_for_its_use_has_no_roof_load(name, live):
    model = small_model()
    storeys(model)[1].Name = name
    assert pressure(only_floor(model), "live", IN_BED) == live


@pytest.mark.parametrize(
    ("name", "live"),
    [
        ("Hauptarchiv", 7180),
        ("Elevator machine room", 6000),
        ("Chambre froide", 6000),
        ("Residential lounge", 4790),
        ("Laubengang", 4790),
        ("Circulación", 4790),
        ("Verkeersruimte", 4790),
        ("Fitness", 4790),
    ],
)
def test_heavy_rooms_are_recognised(name, live):
    assert occupancy([name], "si").live == live


@pytest.mark.parametrize(("name", "gaps"), [("Archive", ["model"]), ("Bedroom", [])])
def test_a_heavy_room_with_no_body_stops_a_pass(name, gaps):
    model, first = one_floor()
    model.space(first, BED, "101", name).Representation = None
    assert checks(only_floor(model)) == gaps
    assert not only_floor(model, {"loads": {"live": "7.5 kPa"}}).gaps


@pytest.mark.parametrize(
    ("name", "value", "live"),
    [("LiveLoad", "7,5 kN/m²", 7500), ("Live Load (psf)", 125.0, 125 * PSF)],
)
def test_a_load_with_its_unit_in_words(name, value, live):
    model, first = one_floor()
    model.pset(first, "Loads", {name: value})
    assert pressure(only_floor(model), "live", IN_BED) == approx(live)


def test_a_stated_load_that_cannot_be_read_stops_a_pass():
    model, first = one_floor()
    model.pset(first, "Loads", {"LiveLoad": "Category E1"})
    assert checks(only_floor(model)) == ["model"]
    assert not only_floor(model, {"storeys": {"*1": {"loads": {"live": "7.5 kPa"}}}}).gaps


@pytest.mark.parametrize("kind", ["IfcSlab", "IfcCovering", "IfcBuildingElementProxy"])
def test_a_deep_planter_weighs_on_the_slab(kind):
    model, first = one_floor()
    model.slab(first, BED, 0.45, top=TOP + 0.45, material="Gravel")
    model.element(kind, first, [Prism(BED, TOP + 0.45, TOP + 1.25)], material="Topsoil")
    floor = only_floor(model)
    assert pressure(floor, "dead", IN_BED) == approx(1000 + 1.25 * 19e3)
    assert total(floor, "dead") == approx(1000 * AREA + 50 * 2000 + 8 * 1.25 * 19e3)


@pytest.mark.parametrize("kind", ["IfcSlab", "IfcFooting", "IfcBuildingElementProxy"])
def test_a_plinth_is_load_and_not_thickness(kind):
    model, first = one_floor()
    model.element(kind, first, [Prism(BED, TOP, TOP + 0.3)])
    floor = only_floor(model)
    assert [region.thickness for region in floor.regions] == approx([0.25])
    assert pressure(floor, "dead", IN_BED) == approx(1000 + 0.3 * 24e3)


def test_cladding_clear_of_the_edge_does_not_replace_the_facade():
    model, first = one_floor()
    model.wall(first, (0, 12.45), (12, 12.45), 0.1, top=7, material="Stone")
    assert total(only_floor(model), "dead", "facade") == approx(50 * 2000)


def test_a_density_in_another_unit_does_not_lighten_a_wall():
    model, first = one_floor()
    values = model._properties({"MassDensity": ("IfcMassDensityMeasure", 120.0)})
    model.file.createIfcMaterialProperties("Common", None, values, model.material("Brick"))
    model.wall(first, (1, 3), (11, 3), 0.1, top=TOP + 1, material="Brick")
    assert total(only_floor(model), "dead", "walls") == approx(18e3)


def under_a_timber_deck(**options):
    model, first = one_floor()
    model.slab(storeys(model)[2], box(1, 1, 5, 5), 0.2, material="Timber", **options)
    for x in (1.2, 4.8):
        model.column(first, (x, 3), 0.2, top=6.8, material="Timber")
    return model


def test_a_roof_that_is_not_designed_brings_its_snow():
    floor = only_floor(under_a_timber_deck(PredefinedType="ROOF"), {"loads": {"snow": "3 kPa"}})
    assert total(floor, "live", "above") == approx(16 * 3000)


def test_a_floor_that_is_not_designed_brings_the_load_of_its_rooms():
    model = under_a_timber_deck()
    model.space(storeys(model)[2], box(1, 1, 5, 5), "201", "Archive")
    assert total(only_floor(model), "live", "above") == approx(16 * 7180)


def test_strict_accepts_no_default_from_a_floor_that_is_not_designed():
    basis = {"concrete": STATED["concrete"], "storeys": {"Level 1": {"loads": STATED["loads"]}}}
    assert checks(only_floor(under_a_timber_deck(), basis, strict=True)) == ["assumptions"]
    assert not only_floor(under_a_timber_deck(), STATED, strict=True).gaps


def test_strict_does_not_guess_that_a_floor_is_a_roof():
    model, basis = small_model(), {**STATED, "loads": {**STATED["loads"], "roof_live": "1 kPa"}}
    assert checks(only_floor(model, basis, strict=True)) == ["assumptions"]
    storeys(model)[1].Name = "Roof"
    assert not only_floor(model, basis, strict=True).gaps


def moved_column(at, bottom=TOP):
    """Two floors, with the upper middle column somewhere else."""
    model = small_model(floors=2)
    old = named(model, "Column B2")[1]
    new = model.column(storeys(model)[1], at, 0.5, top=6.75, bottom=bottom)
    return model, {"model": {"ignore": [old.GlobalId]}}, new.GlobalId


@pytest.mark.parametrize(("shift", "stands"), [(0.2, False), (0.43, True)])
def test_a_column_that_barely_laps_the_one_below_stands_on_the_slab(shift, stands):
    model, basis, guid = moved_column((6 + shift, 6))
    assert [each.guid for each in read(model, basis).floors[0].standing] == [guid] * stands


def test_a_column_on_a_deep_upstand_beam_loads_the_floor():
    model, basis, guid = moved_column((3, 6), bottom=TOP + 1.2)
    model.beam(storeys(model)[1], (0, 6), (6, 6), 0.5, 1.45, top=TOP + 1.2)
    assert [each.guid for each in read(model, basis).floors[0].standing] == [guid]


def test_a_downstand_drawn_as_a_wall_hangs_from_the_slab():
    model, _ = one_floor()
    model.wall(storeys(model)[0], (1, 3), (11, 3), 0.2, bottom=2.25, top=3.25)
    floor = only_floor(model)
    assert not floor.walls and total(floor, "dead", "walls") == approx(10 * 0.2 * 24e3)


def test_paving_that_floats_over_a_floor_stops_a_pass():
    model, first = one_floor()
    model.slab(first, BED, 0.15, top=TOP + 0.9)
    assert checks(read(model).floors[0]) == ["loads-from-above"]
