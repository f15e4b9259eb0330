"""Real exports against the levels that they are known to have."""

import json

import pytest
import shapely
from pytest import approx

from ifcslab.basis import Basis
from ifcslab.extract import read_building
from ifcslab.extract.source import open_model

# The gaps that are the model's own: these floors are drawn on stud walls.
OWN_GAPS = {"revit-split-level-residence": {"supports"}}
MODELS = """allplan-slab-on-four-columns archicad-fzk-house archicad-jp-two-storey-sjis
archicad-kit-institute archicad-nl-hollowcore archicad-office-steel-columns archicad-timber-pavilion
axisvm-raft axisvm-slab-on-four-columns cypecad-waffle-slab etabs-small-building renga-ru-house
revit-cn-school-frame revit-cn-ten-storey-frame revit-digitalhub-flat-slab revit-es-frame-far-origin
revit-hhs-office-flat-plate revit-ifc4x3-ground-slab revit-jp-two-storey revit-split-level-residence
revit-steel-deck sds2-imperial-steel-no-slabs tekla-precast-inserts allplan-smiley-west-ifc2x"""


@pytest.mark.parametrize("name", MODELS.split())
def test_export(shared, name):
    levels = json.loads((shared / "models" / "expected.json").read_text()).get(f"{name}.ifc")
    model = open_model(shared / "models" / f"{name}.ifc")
    building = read_building(model, Basis())
    assert bool(building.floors) == (levels != [])
    listed = {slab.guid for floor in building.floors for slab in floor.slabs}
    listed |= {slab.guid for slab in building.skipped}
    assert listed >= {slab.GlobalId for slab in model.file.by_type("IfcSlab")}
    assert len({floor.id for floor in building.floors}) == len(building.floors)
    for level in levels or ():
        floors = [floor for floor in building.floors if abs(floor.frame.z - level["top_m"]) <= 0.1]
        assert 0.9 <= sum(floor.outline.area for floor in floors) / level["area_m2"] <= 1.2
        assert floors[0].thickness == approx(level["thickness_m"], abs=0.01)
        columns = sum(len(floor.columns) for floor in floors)
        assert columns == level.get("columns", columns)
    for floor in building.floors:
        assert {gap.check for gap in floor.gaps} <= OWN_GAPS.get(name, set())
        is_clean(floor)


def is_clean(floor):
    area, roomy = floor.outline.area, floor.outline.buffer(1e-3)
    live = [load.shape for load in floor.loads if load.case == "live" and load.kind == "area"]
    for tiles in ([region.outline for region in floor.regions], live):
        assert all(tile.is_valid for tile in tiles)
        assert sum(tile.area for tile in tiles) == approx(area, rel=1e-3)
        assert shapely.union_all(tiles).area == approx(area, rel=1e-3)
    assert all(roomy.covers(member.axis) for member in (*floor.walls, *floor.beams))
    assert all(roomy.covers(load.shape) for load in floor.loads)
    assert all(roomy.covers(standing.seat) for standing in floor.standing)
    assert all(roomy.intersects(column.footprint) for column in floor.columns)
