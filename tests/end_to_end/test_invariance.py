"""One floor gives the same design, however the model happens to describe it."""

import random
from functools import cache

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
import shapely
from runs import adopted
from shapely import box
from shapely.geometry import shape

import ifcslab
from sample_models.builder import BODIES, SCHEMAS, UNITS, base_model

BASIS = {"units": "si", "system": "voided", "loads": {"live": "3 kPa"}}


def model(**options):
    def slab(model, storey, plan):
        model.slab(storey, plan - box(8, 2, 9.5, 3.5), 0.28)

    return base_model(bays=(2, 1), thickness=0.28, column=0.6, slab=slab, **options).file


def figures(floor):
    design = adopted(floor)
    return {
        **design["quantities"],
        **{r["guid"]: r["dead_kN"] for r in design["reactions"]},
        **{f"punching {p['column']}": p["concrete_ratio"] for p in design["punching"]},
        "moments": sum(section["moment_kNm"] for section in design["sections"]),
        "deflection": max(bay["elastic_mm"] for bay in design["deflections"]),
    }


@cache
def plain():
    return ifcslab.design_model(model(), BASIS).floors[0]


@pytest.mark.parametrize("seed", range(8))
def test_the_design_is_the_same_in_any_schema_unit_turn_origin_and_body(seed, tmp_path):
    chance = random.Random(seed)
    far = chance.choice([0, 1e3, 7e6])
    file = model(
        schema=SCHEMAS[seed % len(SCHEMAS)],
        unit=list(UNITS)[seed % len(UNITS)],
        body=BODIES[seed // 2 % len(BODIES)],
        rotation=chance.uniform(-44, 44),
        origin=(far * chance.uniform(-1, 1), far * chance.random(), chance.uniform(0, 500)),
    )
    results = ifcslab.design_model(file, BASIS)
    [floor] = results.floors
    assert adopted(floor)["status"] == adopted(plain())["status"] == "pass"
    assert figures(floor) == pytest.approx(figures(plain()), rel=0.01)

    designed = ifcopenshell.open(ifcslab.write_model(file, results, tmp_path / "a.ifc"))
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for zone in designed.by_type("IfcGroup")[0].IsGroupedBy[0].RelatedObjects:
        mesh = ifcopenshell.geom.create_shape(settings, zone)
        points = np.reshape(mesh.geometry.verts, (-1, 3))
        assert shapely.dwithin(shape(floor["outline"]), shapely.points(points[:, :2]), 1e-3).all()
        assert np.abs(points[:, 2] - (floor["top_m"] - 0.14)).max() < 0.141


def test_objects_grow_with_bar_sets_and_not_with_bars(tmp_path):
    file = base_model(bays=(8, 8), floors=10).file
    results = ifcslab.design_model(file, {"system": "solid"}, storeys=["* 4", "* 5"])
    sets = [bars for floor in results.floors for bars in adopted(floor)["bars"]]
    designed = ifcopenshell.open(ifcslab.write_model(file, results, tmp_path / "a.ifc"))
    added = len(designed.by_type("IfcElement")) - len(file.by_type("IfcElement"))
    assert added == len(sets)
    assert sum(bars["count"] for bars in sets) > 5 * added
