"""Which slabs are floors, and their outlines and thicknesses however they are drawn."""

from itertools import product

import ifcopenshell.geom
import pytest
import shapely
from pytest import approx
from reading import (
    AREA,
    BEARING,
    SOFFIT,
    TOP,
    only_floor,
    pressure,
    read,
    small_model,
    storeys,
    thicknesses,
    warned,
)
from shapely import Polygon, box

from sample_models.builder import Builder, Prism, base_model

GRID = list(product((0, 6, 12), repeat=2))
DROP = box(5, 5, 7, 7)


def kinds(building):
    return {slab.name: slab.kind for slab in building.skipped}


def tilt(model, element, rise):
    """Slope it about the y axis, by `rise` over one."""
    axes = element.ObjectPlacement.RelativePlacement
    element.ObjectPlacement.RelativePlacement = model.file.createIfcAxis2Placement3D(
        axes.Location, model.bodies.direction(-rise, 0, 1), model.bodies.direction(1, 0, rise)
    )


@pytest.mark.parametrize("kind", ["IfcSlab", "IfcBuildingElementPart"])
def test_a_slab_of_triangular_parts_is_one_floor(kind):
    def slab(model, storey, plan):
        whole = model.element("IfcSlab", storey, [])
        for triangle in shapely.constrained_delaunay_triangles(plan.segmentize(7)).geoms:
            model.element(kind, storey, [Prism(triangle, SOFFIT, TOP)], whole=whole)

    model = small_model(slab=slab)
    building = read(model)
    [floor] = building.floors
    assert thicknesses(floor) == {0.25: approx(AREA)}
    assert len(floor.outline.exterior.coords) == 5
    assert {s.guid for s in floor.slabs} == {s.GlobalId for s in model.file.by_type("IfcSlab")}
    assert not building.skipped and not floor.gaps


def screed_as_part(model, storey, plan):
    whole = model.element("IfcSlab", storey, [], material=None)
    for material, low, high in (("Screed", TOP, TOP + 0.05), ("Concrete", SOFFIT, TOP)):
        prisms = [Prism(plan, low, high)]
        model.element("IfcBuildingElementPart", storey, prisms, whole=whole, material=material)


def screed_as_layer(model, storey, plan):
    model.slab(storey, plan, 0.3, top=TOP + 0.05, layers=[("Screed", 0.05), ("Concrete", 0.25)])


def screed_as_slab(model, storey, plan):
    model.slab(storey, plan, 0.25)
    model.slab(storey, plan, 0.05, top=TOP + 0.05, material="Estrich")


def screed_as_covering(model, storey, plan):
    model.slab(storey, plan, 0.25)
    prisms = [Prism(plan, TOP, TOP + 0.05)]
    model.element("IfcCovering", storey, prisms, material="Chape", PredefinedType="FLOORING")


@pytest.mark.parametrize(
    "slab", [screed_as_part, screed_as_layer, screed_as_slab, screed_as_covering]
)
def test_a_screed_is_dead_load_and_not_thickness(slab):
    floor = only_floor(small_model(slab=slab))
    assert (floor.thickness, floor.frame.z) == approx((0.25, TOP))
    assert pressure(floor, "dead", (3, 3)) == approx(1000 + 0.05 * 22e3)


def test_a_hole_is_the_same_as_a_profile_void_and_as_an_opening():
    hole = box(6.5, 5.5, 7.5, 6.5)
    void = only_floor(small_model(slab=lambda m, s, plan: m.slab(s, plan - hole, 0.25)))
    cut = only_floor(small_model(slab=lambda m, s, plan: m.slab(s, plan, 0.25, openings=[hole])))
    assert void.outline.area == approx(AREA - 1)
    assert void.outline.symmetric_difference(cut.outline).area < 1e-6


def test_an_opening_above_its_slab_is_a_warning():
    model = small_model()
    [slab] = model.file.by_type("IfcSlab")
    opening = model.opening(slab, storeys(model)[1], Prism(box(6.5, 5, 7.5, 6), 4.25, 4.5))
    building = read(model)
    assert building.floors[0].outline.area == approx(AREA)
    assert opening.GlobalId in warned(building, "cuts nothing")


def test_a_stray_fin_and_a_wrong_quantity_do_not_change_the_thickness():
    model = small_model(body="faceset")
    [slab] = model.file.by_type("IfcSlab")
    [mesh] = slab.Representation.Representations[0].Items
    points = [*mesh.Coordinates.CoordList, (0.0, 0.0, -600.0)]
    mesh.Coordinates.CoordList = points
    mesh.CoordIndex = [*mesh.CoordIndex, (*mesh.CoordIndex[0][:2], len(points))]
    model.pset(slab, "Qto_SlabBaseQuantities", {"Width": ("IfcLengthMeasure", 850.0)})
    assert thicknesses(only_floor(model)) == {0.25: approx(AREA)}


def test_pours_merge_across_a_hairline_and_a_doubled_slab_counts_once():
    def slab(model, storey, plan):
        for part in (box(-1, -1, 3, 13), box(3.004, -1, 13, 13), box(3.004, -1, 13, 13)):
            model.slab(storey, plan & part, 0.25)

    floor = only_floor(small_model(slab=slab))
    assert thicknesses(floor) == {0.25: approx(AREA)}
    assert len(floor.slabs) == 3


def drop_as_solid(model, storey, plan):
    model.slab(storey, plan, 0.25, drops=[(DROP, 0.1)])


def drop_as_slab_under(model, storey, plan):
    model.slab(storey, plan, 0.25)
    model.slab(storey, DROP, 0.1, top=SOFFIT)


def drop_as_slab_in_hole(model, storey, plan):
    model.slab(storey, plan - DROP, 0.25)
    model.slab(storey, DROP, 0.35)


def drop_as_column(model, storey, plan):
    model.slab(storey, plan, 0.25)
    model.element("IfcColumn", storeys(model)[0], [Prism(DROP, SOFFIT - 0.1, SOFFIT)])


def drop_as_beam(model, storey, plan):
    model.slab(storey, plan, 0.25)
    model.beam(storey, (5, 6), (7, 6), 2.0, 0.35)


@pytest.mark.parametrize(
    "slab", [drop_as_solid, drop_as_slab_under, drop_as_slab_in_hole, drop_as_column, drop_as_beam]
)
def test_a_drop_panel_is_a_region_however_it_is_drawn(slab):
    floor = only_floor(small_model(slab=slab))
    assert thicknesses(floor) == {0.25: approx(AREA - 4), 0.35: approx(4)}
    assert [column.footprint.area for column in floor.columns] == approx([0.25] * 9)
    assert not floor.beams


def test_a_wide_shallow_beam_is_a_band_and_a_flush_one_fills_its_gap():
    def slab(model, storey, plan):
        for half in (plan - box(-1, 5.7, 13, 6.3)).geoms:
            model.slab(storey, half, 0.25)
        model.beam(storey, (-0.25, 6), (12.25, 6), 0.6, 0.25)
        model.beam(storey, (-0.25, 3), (12.25, 3), 1.5, 0.45)

    floor = only_floor(small_model(slab=slab))
    assert thicknesses(floor) == {0.25: approx(AREA - 18.75), 0.45: approx(18.75)}
    assert not floor.beams and not floor.outline.interiors


def test_notches_cut_round_columns_are_filled():
    model = Builder()
    ground, first = model.storey("Ground", 0), model.storey("Level 1", TOP)
    plan = box(-0.25, -0.25, 12.25, 12.25)
    for x, y in GRID:
        model.column(ground, (x, y), 0.5, top=TOP)
        plan -= box(x - 0.25, y - 0.25, x + 0.25, y + 0.25)
    model.slab(first, plan, 0.25)
    floor = only_floor(model)
    assert thicknesses(floor) == {0.25: approx(AREA, rel=1e-4)}
    assert len(floor.columns) == 9


def test_a_step_in_level_is_a_region_of_one_floor():
    def slab(model, storey, plan):
        model.slab(storey, plan, 0.25)
        model.slab(storey, box(12.25, 2, 14, 8), 0.18, top=TOP - 0.05, name="Balcony")

    floor = only_floor(small_model(slab=slab))
    assert [(r.thickness, r.top) for r in floor.regions] == [(0.25, 0), (0.18, -0.05)]
    assert pressure(floor, "live", (13, 5)) == 4800


def test_drawn_ribs_are_regions_and_undrawn_ones_stop_a_pass():
    ribs = [box(x - 0.075, -0.25, x + 0.075, 12.25) for x in [0.75 * k for k in range(17)]]

    def ribbed(model, storey, plan):
        model.slab(storey, plan, 0.08, drops=[(rib, 0.17) for rib in ribs], name="Ribbed slab")

    floor = only_floor(small_model(slab=ribbed))
    assert thicknesses(floor)[0.25] == approx(17 * 0.15 * 12.5)
    assert not floor.gaps and not floor.beams


@pytest.mark.parametrize(
    ("name", "declared"),
    [("Rippendecke", "waffle"), ("Cobiax 250", "voided"), ("PT slab", "post-tensioned")],
)
def test_a_slab_called_something_else_is_never_plain_solid(name, declared):
    floor = only_floor(small_model(slab=lambda m, s, plan: m.slab(s, plan, 0.25, name=name)))
    assert floor.declared == declared
    assert [gap.check for gap in floor.gaps] == ["floor-system"]


@pytest.mark.parametrize(
    ("options", "kind", "words"),
    [
        ({"material": "CLT"}, "not-a-floor", "timber"),
        ({"name": "Hollow core 250"}, "unsupported", "precast"),
        ({"layers": [("Concrete", 0.2), ("Metal Deck", 0.05)]}, "unsupported", "metal deck"),
    ],
)
def test_other_slabs_are_skipped_with_the_reason(options, kind, words):
    building = read(small_model(slab=lambda m, s, plan: m.slab(s, plan, 0.25, **options)))
    [skipped] = building.skipped
    assert not building.floors
    assert skipped.kind == kind and words in skipped.reason


def test_a_ramp_is_unsupported():
    model = small_model()
    tilt(model, model.file.by_type("IfcSlab")[0], 0.1)
    [skipped] = read(model).skipped
    assert skipped.kind == "unsupported" and "10%" in skipped.reason


def test_a_thin_precast_plank_under_a_topping_is_one_floor():
    def slab(model, storey, plan):
        model.slab(storey, plan, 0.07, top=SOFFIT + 0.07, material="Precast concrete")
        model.slab(storey, plan, 0.18)

    building = read(small_model(slab=slab))
    assert thicknesses(building.floors[0]) == {0.25: approx(AREA)}
    assert not building.skipped


def test_ground_slabs_and_footings_are_no_floors_unless_the_user_says_so():
    model = small_model()
    ground = storeys(model)[0]
    model.slab(ground, box(-1, -1, 13, 13), 0.2, name="A")
    model.slab(ground, box(20, 0, 23, 3), 0.6, top=-1, name="B")
    building = read(model)
    assert len(building.floors) == 1
    assert kinds(building) == {"A": "not-a-floor", "B": "not-a-floor"}
    lowest, _ = read(model, {"model": {"bearing": ["A"]}}).floors
    assert [gap.check for gap in lowest.gaps] == ["supports"]


def test_a_ground_floor_is_designed_over_its_basement_alone():
    model = Builder()
    cellar, ground = model.storey("Cellar", -3), model.storey("Ground", 0)
    model.slab(cellar, box(0, 0, 6, 6), 0.3)
    corners = [(0.1, 0.1), (5.9, 0.1), (5.9, 5.9), (0.1, 5.9)]
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        model.wall(cellar, start, end, 0.2, top=-0.2, psets=BEARING)
    slab = model.slab(ground, box(0, 0, 18, 6), 0.2)
    building = read(model)
    assert building.floors[0].outline.area == approx(36, rel=0.01)
    assert warned(building, "over the basement") == {slab.GlobalId}


def test_an_unknown_material_is_designed_as_concrete_and_listed():
    model = small_model(slab=lambda m, s, plan: m.slab(s, plan, 0.25, material="Default Floor"))
    building = read(model)
    assert len(building.floors) == 1
    assert any("Default Floor" in assumption.what for assumption in building.assumptions)
    stated = read(model, {"model": {"concrete": ["Default Floor"]}})
    assert not any("Default Floor" in assumption.what for assumption in stated.assumptions)


def test_the_model_table_ignores_slabs_and_makes_others_concrete():
    def slab(model, storey, plan):
        model.slab(storey, plan, 0.25, material="Oak")
        model.slab(storey, plan, 0.05, top=TOP + 0.05, material="Screed", name="Floor Finish")

    basis = {"model": {"ignore": ["*finish*", "Nothing"], "concrete": ["Oak"]}}
    building = read(small_model(slab=slab), basis)
    assert kinds(building) == {"Floor Finish": "excluded"}
    assert pressure(building.floors[0], "dead", (3, 3)) == 1000
    assert any('"Nothing" in model.ignore' in notice.message for notice in building.warnings)


def test_a_slab_with_no_body_is_unsupported_and_does_not_stop_the_others():
    model = small_model()
    model.element("IfcSlab", storeys(model)[1], [], name="Empty")
    building = read(model)
    assert len(building.floors) == 1 and kinds(building) == {"Empty": "unsupported"}


def test_ids_stay_when_a_floor_is_added_or_reshaped():
    before = [floor.id for floor in read(base_model(bays=(1, 1), floors=2)).floors]
    model = base_model(
        bays=(1, 1),
        floors=2,
        slab=lambda m, s, plan: m.slab(s, plan | Polygon([(6, 0), (7, 3), (6, 6)]), 0.25),
    )
    ground, first, _ = storeys(model)
    model.slab(first, box(20, 0, 24, 4), 0.25)
    model.column(ground, (22, 2), 0.5, top=SOFFIT)
    assert before == ["Level 1", "Level 2"]
    assert [floor.id for floor in read(model).floors] == ["Level 1", "Level 1 +3.50", "Level 2"]


def test_a_model_with_no_floor_meshes_its_slabs_alone(monkeypatch):
    meshed, create_shape = [], ifcopenshell.geom.create_shape

    def counting(settings, product, *more):
        meshed.append(product.is_a())
        return create_shape(settings, product, *more)

    monkeypatch.setattr(ifcopenshell.geom, "create_shape", counting)
    building = read(small_model(slab=lambda m, s, _: m.slab(s, box(0, 0, 0.3, 0.3), 0.25)))
    assert not building.floors and meshed == ["IfcSlab"]


def test_an_opening_that_cannot_be_meshed_stops_a_pass():
    model = small_model(slab=lambda m, s, plan: m.slab(s, plan, 0.25, openings=[DROP]))
    [opening] = model.file.by_type("IfcOpeningElement")
    [solid] = opening.Representation.Representations[0].Items
    solid.SweptArea = model.file.createIfcRectangleProfileDef("AREA", None, None, 0.0, 0.0)
    [gap] = only_floor(model).gaps
    assert opening.GlobalId in gap.elements


@pytest.mark.parametrize("kind", ["IfcSlab", "IfcBuildingElementPart"])
def test_the_opening_of_a_whole_cuts_its_parts(kind):
    def slab(model, storey, plan):
        whole = model.element("IfcSlab", storey, [])
        for half in (box(-1, -1, 3, 13), box(3, -1, 13, 13)):
            model.element(kind, storey, [Prism(plan & half, SOFFIT, TOP)], whole=whole)
        model.opening(whole, storey, Prism(box(1, 1, 2, 3), 3, 4))

    building = read(small_model(slab=slab))
    assert building.floors[0].outline.area == approx(AREA - 2) and not building.warnings


def test_a_waffle_drawn_solid_gets_assumed_ribs_and_keeps_its_solid_heads():
    def slab(model, storey, plan):
        model.slab(storey, plan - DROP, 0.25, name="Forjado reticular")
        model.slab(storey, DROP, 0.25, name="Ábaco")

    model = small_model(slab=slab)
    floor = only_floor(model)
    assert floor.waffle.outline.area == approx(AREA - 4) and not floor.gaps
    assert (floor.waffle.ribs, floor.waffle.spacings) == ((0.12, 0.12), (0.8, 0.8))
    assert "waffle.rib_width" in only_floor(model, strict=True).gaps[0].message


def test_the_basis_declares_a_waffle():
    basis = {"waffle": {"declared": True, "rib_width": "150 mm"}}
    floor = only_floor(small_model(), basis)
    assert floor.declared == "waffle" and floor.waffle.ribs == approx((0.15, 0.15))
    assert floor.waffle.outline.area == approx(AREA)
