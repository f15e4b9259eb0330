"""Supports, thickness and strength that a floor seems to have, and has not."""

import pytest
from pytest import approx
from reading import (
    AREA,
    BEARING,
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
from shapely import box

from ifcslab.extract.grades import grade_strength
from ifcslab.model.units import PSI
from sample_models.builder import Prism


def with_slab(**options):
    return small_model(slab=lambda model, storey, plan: model.slab(storey, plan, 0.25, **options))


@pytest.mark.parametrize(
    ("name", "strength"),
    [
        ("RC20/25", 20e6),
        ("Concrete fcu = 30 MPa", 24e6),
        ("Calcestruzzo Rck 30", 24e6),
        ("Concreto f'c=210", 20.594e6),
        ("Concreto fck 25", 25e6),
        ("Hormigón H-21", 21e6),
        ("Concrete Grade 25", 20e6),
        ("Concrete with Grade 60 bars", None),
        ("Concrete N20", 20e6),
        ("Beton K-250", 19.613e6),
        ("Бетон М300", 23.536e6),
    ],
)
def test_a_weak_grade_is_not_replaced_by_the_default(name, strength):
    assert grade_strength(name) == (strength and approx(strength, rel=1e-4))


@pytest.mark.parametrize(
    ("name", "strength"), [("Slab 3000 psi", 3000 * PSI), ("Slab C20", 28e6), ("C 50/250", 28e6)]
)
def test_a_grade_in_a_slabs_name_counts_and_a_mark_does_not(name, strength):
    assert only_floor(with_slab(name=name)).concrete.strength == approx(strength)


@pytest.mark.parametrize(
    ("name", "written", "strength"), [("Concrete", 3000.0, 3000 * PSI), ("C25/30", 30e6, 25e6)]
)
def test_a_property_in_psi_or_for_cubes(name, written, strength):
    model = with_slab(material=name)
    model.material(name, strength=written)
    assert only_floor(model).concrete.strength == approx(strength)


def test_a_thick_build_up_of_unknown_material_is_not_the_slab():
    model = small_model()
    plan = box(-0.25, -0.25, 12.25, 12.25)
    model.slab(storeys(model)[1], plan, 0.3, top=TOP + 0.3, material="Generic")
    floor = only_floor(model)
    assert (floor.thickness, len(floor.columns)) == (0.25, 9)
    assert total(floor, "dead", "finish") == approx(AREA * 0.3 * 20e3)


def test_a_hole_in_one_copy_of_a_doubled_slab_stays_open():
    model = with_slab(openings=[box(6.5, 5, 8.5, 7)])
    copy = model.slab(storeys(model)[1], box(-0.25, -0.25, 12.25, 12.25), 0.25)
    building = read(model)
    assert building.floors[0].outline.area == approx(AREA - 4)
    assert copy.GlobalId in warned(building, "drawn twice")


@pytest.mark.parametrize(
    "options",
    [
        {"name": "Floor Block A", "material": None},
        {"name": "Air handling deck", "material": None},
        {"material": "Stahlbeton mit Estrich"},
        {"material": "Beam and block"},
    ],
)
def test_a_suspended_slab_is_not_dismissed_for_a_word(options):
    building = read(with_slab(**options))
    assert building.floors or [slab.kind for slab in building.skipped] == ["unsupported"]


def test_a_whole_floor_typed_as_a_landing_is_a_floor():
    model = with_slab(PredefinedType="LANDING")
    landing = model.slab(storeys(model)[1], box(13, 0, 16, 2), 0.2, PredefinedType="LANDING")
    building = read(model)
    assert [floor.outline.area for floor in building.floors] == approx([AREA])
    assert [(s.guid, s.kind) for s in building.skipped] == [(landing.GlobalId, "not-a-floor")]


def test_a_concrete_floor_exported_as_a_proxy_is_named():
    model = small_model()
    plate = Prism(box(0, 0, 12, 12), 6.75, 7.0)
    proxy = model.element("IfcBuildingElementProxy", storeys(model)[1], [plate])
    assert [(s.guid, s.kind) for s in read(model).skipped] == [(proxy.GlobalId, "unsupported")]
    assert not read(model, {"model": {"ignore": [proxy.GlobalId]}}).skipped


@pytest.mark.parametrize(
    "options",
    [
        {"name": "Precast cladding panel"},
        {"material": "Concrete cladding"},
        {"name": "Partition 150", "material": "Blockwork", "psets": BEARING},
    ],
)
def test_cladding_and_partitions_do_not_hold_a_framed_floor(options):
    model = small_model()
    model.wall(storeys(model)[0], (1, 3), (11, 3), 0.15, top=SOFFIT, **options)
    assert not only_floor(model).walls


def test_the_floor_that_another_hangs_from_cannot_pass():
    model = small_model(height=7.0)
    mezzanine = model.storey("Mezzanine", TOP)
    model.slab(mezzanine, box(1, 1, 5, 5), 0.2)
    for at in ((1.2, 1.2), (4.8, 1.2), (1.2, 4.8), (4.8, 4.8)):
        model.column(mezzanine, at, 0.1, top=6.75, material="Steel")
    assert [gap.check for gap in read(model).floors[1].gaps] == ["supports"] * 4


def test_a_column_over_a_hole_in_the_floor_below_stops_a_pass():
    def slab(model, storey, plan):
        model.slab(storey, plan - box(4, 4, 8, 8) if storey.Name == "Level 1" else plan, 0.25)

    model = small_model(floors=2, slab=slab)
    lower, upper = named(model, "Column B2")
    assert not read(model).floors[1].gaps
    [gap] = read(model, {"model": {"ignore": [lower.GlobalId]}}).floors[1].gaps
    assert (gap.check, gap.elements) == ("supports", (upper.GlobalId,))


def test_a_provision_for_a_void_that_is_not_cut_is_a_warning():
    model = small_model()
    hole = [Prism(box(6.5, 5, 7.5, 7), 3.0, 3.7)]
    proxy = model.element(
        "IfcBuildingElementProxy", None, hole, material=None, PredefinedType="PROVISIONFORVOID"
    )
    assert warned(read(model), "Provisions for voids") == {proxy.GlobalId}
