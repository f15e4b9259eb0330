"""Whichever way a model says that its design is weaker, or hides it, the gate does not pass."""

import ifcopenshell.api.root
import ifcopenshell.guid
import pytest
from gates import check, designed, put
from runs import design, problems
from shapely import box

from ifcslab.extract.reinforcement.grades import yield_strength
from ifcslab.report.baseline import Baseline
from sample_models.builder import Prism, base_model

MATS = {f"{face}{way}Bars": "Ø16 @ 150" for face in ("Top", "Bottom") for way in "XY"}


def verdict(folder, file):
    results = check(folder, file, "--detail", "full")[1]
    return results["status"], " ".join(problems(results["floors"][0]).values())


def sheet(model, level=3.27, kind="IfcReinforcingMesh"):
    sizes = {
        f"{way}Bar{key}": value
        for way in ("Longitudinal", "Transverse")
        for key, value in (("NominalDiameter", 6.0), ("Spacing", 200.0))
    }
    body = Prism(box(-0.22, -0.22, 4.72, 4.72), level, level + 0.012)
    model.element(kind, None, [body], material=None, **(sizes if "Mesh" in kind else {}))


@pytest.mark.parametrize(
    ("grade", "megapascals"),
    [
        ("fy 420 MPa", 420),
        ("40,000 psi", 275.8),
        ("ASTM A615 Grade 40", 275.8),
        ("A615-60", 413.7),
        ("Grade 420", 420),
        ("B500B", 500),
        ("HRB335", 335),
        ("ASTM A615", None),
        ("BS 4449", None),
    ],
)
def test_a_grade_gives_its_yield_strength(grade, megapascals):
    assert yield_strength(grade) == (megapascals and pytest.approx(megapascals * 1e6, rel=1e-3))


@pytest.mark.parametrize(
    "edit",
    [
        ("SlabDesign_Reinforcement", "BottomXAreaLabel", "100 mm²/m"),
        ("SlabDesign_Reinforcement", "Cover", 5.0),
        ("Pset_ConcreteElementGeneral", "ReinforcementStrengthClass", "fy 200 MPa"),
        ("SteelGrade", "S220"),
        ("Name", "Bottom x: Ø6 @ 400"),
        ("LongitudinalBarCrossSectionArea", 28e-6),
    ],
    ids=lambda edit: edit[-2],
)
def test_labels_grades_areas_and_cover_count(tmp_path, edit):
    file = designed("solid")
    if len(edit) == 3:
        put(file, *edit)
    for mesh in file.by_type("IfcReinforcingMesh") if len(edit) == 2 else ():
        setattr(mesh, *edit)
    assert verdict(tmp_path, file)[0] == "fail"


def test_lost_zones_are_noticed_under_new_global_ids(tmp_path):
    file = designed("solid")
    for mesh in file.by_type("IfcReinforcingMesh"):
        ifcopenshell.api.root.remove_product(file, mesh)
    for entity in file.by_type("IfcRoot"):
        entity.GlobalId = ifcopenshell.guid.compress(f"{entity.id():032x}")
    status, messages = verdict(tmp_path, file)
    assert (status, "has lost the zones" in messages) == ("incomplete", True)


def test_two_integrity_bars_are_counted(tmp_path):
    file = put(designed("studs"), "SlabDesign_Bars", "Count", 0, lambda v: v["Role"] == "integrity")
    assert "Fewer than two bottom bars" in verdict(tmp_path, file)[1]


def test_a_void_zone_with_no_set_is_not_taken_as_solid(tmp_path):
    model = base_model(bays=(1, 1), span=4.5)
    body = Prism(box(1, 1, 3, 3), 3.3, 3.45)
    model.element("IfcBuildingElementProxy", None, [body], material=None, ObjectType="VoidZone")
    assert "has lost its property set" in verdict(tmp_path, model.file)[1]


def test_one_slabs_set_does_not_reinforce_its_neighbour(tmp_path):
    def halves(model, storey, plan):
        for part, psets in (
            (box(-1, -1, 2, 5), {"SlabDesign_Reinforcement": MATS}),
            (box(2, -1, 5, 5), {}),
        ):
            model.slab(storey, plan & part, 0.25, psets=psets)

    status, messages = verdict(tmp_path, base_model(bays=(1, 1), span=4.5, slab=halves).file)
    assert (status, '"Slab 2" has no' in messages) == ("incomplete", True)


@pytest.mark.parametrize(
    ("level", "kind", "why"),
    [(3.23, "IfcReinforcingMesh", "no straight, level length"), (3.3, "IfcTendon", "is a tendon")],
)
def test_steel_that_cannot_be_counted_is_not_designed_away(tmp_path, level, kind, why):
    model = base_model(bays=(1, 1), span=4.5)
    sheet(model, level, kind)
    status, messages = verdict(tmp_path, model.file)
    assert (status, why in messages) == ("incomplete", True)


def test_a_mesh_that_is_exported_twice_counts_once(tmp_path):
    model = base_model(bays=(1, 1), span=4.5)
    sheet(model)
    sheet(model)
    [floor] = check(tmp_path, model.file)[1]["floors"]
    section = next(s for s in floor["designs"]["solid"]["sections"] if s["face"] == "bottom")
    assert section["steel_provided_mm2"] / section["width_m"] == pytest.approx(141, rel=0.05)


def test_a_beams_bars_are_read_and_missed(tmp_path):
    model = base_model(bays=(1, 1), span=4.5)
    corners = [(0, 0), (4.5, 0), (4.5, 4.5), (0, 4.5)]
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        model.beam(model.file.by_type("IfcBuildingStorey")[1], start, end, 0.3, 0.55)
    model.write(tmp_path / "a.ifc")
    design(tmp_path / "a.ifc", tmp_path, "--system", "solid")
    file = ifcopenshell.open(tmp_path / "a.designed.ifc")
    sets = [s for s in file.by_type("IfcPropertySet") if s.Name == "SlabDesign_Beam"]
    sets[0].Name = "Other"
    [bars] = [single for single in sets[1].HasProperties if single.Name == "Bars"]
    bars.NominalValue = file.createIfcLabel("top 2-Ø8, bottom 2-Ø8, stirrups Ø10 @ 100 mm, 2 legs")
    checks = check(tmp_path, file)[1]["floors"][0]["designs"]["solid"]["checks"]
    found = {(c["status"], *c["elements"]) for c in checks if c["status"] != "pass"}
    assert sorted(status for status, _ in found) == ["fail", "incomplete"]


def results(**changed):
    check = {"name": "beam", "clause": "9.5", "status": "fail", "ratio": 1.2, "elements": ["b"]}
    check |= {"at_m": [0, 0, 0], "message": "The top bars are too few."} | changed
    floor = {"id": "L", "slabs": ["s"], "adopted": "solid"}
    floor["designs"] = {"solid": {"checks": [check], "sections": [{}]}}
    return {"source": {"file": "a.ifc"}, "floors": [floor], "skipped": []}


@pytest.mark.parametrize(
    ("then", "now", "change"),
    [
        ({}, {"ratio": 1.1}, "unchanged"),
        ({}, {"status": "incomplete", "ratio": 3.0}, "worse"),
        ({}, {"clause": "22.5"}, "new"),
        ({}, {"message": "The stirrups are too few."}, "new"),
        ({"ratio": None}, {"ratio": None, "elements": ["b", "c"]}, "new"),
    ],
)
def test_a_baseline_excuses_only_the_same_problem(then, now, change):
    baseline = Baseline([results(**then)], designed=False)
    assert baseline.compare(results(**now), alone=True)[0].change == change
