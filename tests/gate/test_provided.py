"""A design that the model carries passes while it is fresh, and fails once stale or weakened."""

import math
import re

import ifcopenshell.api.root
import numpy as np
import pytest
from gates import check, designed, put
from runs import adopted, problems
from shapely import box

from sample_models.builder import Prism, base_model


def found(results):
    return problems(results["floors"][0])


def bottom_x(values):
    return (values["Face"], values["Direction"], values["Role"]) == ("bottom", "x", "mat")


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("solid", {}),
        ("studs", {}),
        ("voided", {}),
        ("solid", {"schema": "IFC2X3", "unit": "ft", "rotation": 33}),
    ],
)
def test_a_fresh_design_passes(tmp_path, kind, options):
    live = "2 kPa" if kind == "voided" else "3 kPa"
    code, results = check(tmp_path, designed(kind, **options), live=live)
    [floor] = results["floors"]
    assert (code, found(results)) == (0, {})
    assert floor["adopted"] == ("voided" if kind == "voided" else "solid")
    assert "reinforcement" in {c["name"] for c in adopted(floor)["checks"]}


def test_a_design_for_a_lighter_load_fails(tmp_path):
    code, results = check(tmp_path, designed("solid"), live="12 kPa")
    assert (code, results["status"]) == (1, "fail")
    assert "flexure" in found(results)
    assert any("was designed for" in warning["message"] for warning in results["warnings"])


@pytest.mark.parametrize(
    "edit",
    [
        ("SlabDesign_Bars", "Spacing", lambda old: 3 * old, bottom_x),
        ("SlabDesign_Bars", "Bars", "Ø6 @ 300", bottom_x),
        ("SlabDesign_Bars", "Count", 3, bottom_x),
        ("SlabDesign_Reinforcement", "BottomYArea", lambda old: old / 3),
        ("SlabDesign_Reinforcement", "BottomXBars", "Ø6 @ 300 mm"),
        ("SlabDesign_Reinforcement", "TopXPeakArea", lambda old: old / 4),
        ("SlabDesign_Reinforcement", "YieldStrength", lambda old: old / 2),
        ("Pset_ReinforcementBarPitchOfSlab", "LongInsideCenterLowerBarPitch", lambda old: 3 * old),
    ],
    ids=lambda edit: edit[1],
)
def test_whichever_statement_is_weakened_it_fails(tmp_path, edit):
    code, results = check(tmp_path, put(designed("solid"), *edit))
    assert (code, results["status"]) == (1, "fail")


def test_deleted_top_bars_fail(tmp_path):
    file = designed("solid")
    for mesh in file.by_type("IfcReinforcingMesh"):
        if mesh.Name.startswith("Top x"):
            ifcopenshell.api.root.remove_product(file, mesh)
    assert "top bars" in found(check(tmp_path, file)[1])["flexure"]


def test_what_cannot_be_read_is_incomplete(tmp_path):
    file = put(designed("solid"), "SlabDesign_Bars", "Bars", "see drawing", bottom_x)
    code, results = check(tmp_path, file)
    assert (code, results["status"]) == (1, "incomplete")
    assert any("see drawing" in c["message"] for c in adopted(results["floors"][0])["checks"])


@pytest.mark.parametrize(
    ("label", "status"),
    [
        ("none", "fail"),
        (lambda old: re.sub(r"× \d+ mm", "× 4 mm", old), "fail"),
        (lambda old: re.sub(r"studs at \d+ mm", "studs at 400 mm", old), "fail"),
        ("by the supplier", "incomplete"),
    ],
)
def test_weakened_studs_do_not_pass(tmp_path, label, status):
    file = put(designed("studs"), "SlabDesign_Punching", "Reinforcement", label)
    _, results = check(tmp_path, file)
    assert (results["status"], list(found(results))) == (status, ["punching"])


def test_voids_for_a_lighter_load_fail(tmp_path):
    _, results = check(tmp_path, designed("voided"), live="9 kPa")
    assert "voided-shear" in found(results)


def test_an_unknown_former_does_not_pass(tmp_path):
    file = put(designed("voided"), "SlabDesign_VoidZone", "Former", "Acme 9")
    assert "Acme 9" in found(check(tmp_path, file, live="2 kPa")[1])["former-fit"]


def test_the_slab_is_judged_as_modelled_unless_voids_are_chosen(tmp_path):
    file = base_model(bays=(1, 1), span=6.0, thickness=0.3).file
    for options, system in ((("--system", "auto"), "solid"), (("--system", "voided"), "voided")):
        assert check(tmp_path, file, *options)[1]["floors"][0]["adopted"] == system


def with_bars(spacing, *, hooks=True, lap=None):
    """Ø16 both ways on both faces of a 250 mm slab, each set one element of swept disks."""
    model = base_model(bays=(1, 1), span=4.5)
    file, size = model.file, model.bodies.length
    for top, axis in ((False, 0), (False, 1), (True, 0), (True, 1)):
        inset = 0.028 + 0.016 * axis
        z, solids = (3.5 - inset if top else 3.25 + inset), []
        for across in np.arange(-0.2, 4.71, spacing):
            paths = [[(-0.22, z), (4.72, z)]]
            if top and hooks:
                paths = [[(-0.22, z - 0.17), *paths[0], (4.72, z - 0.17)]]
            if lap and not top:
                paths = [[(-0.22, z), (2.25 + lap / 2, z)], [(2.25 - lap / 2, z), (4.72, z)]]
            for path in paths:
                points = [(x, across, h) if axis == 0 else (across, x, h) for x, h in path]
                line = file.createIfcPolyline(
                    [file.createIfcCartesianPoint([float(size(c)) for c in p]) for p in points]
                )
                solids.append(file.createIfcSweptDiskSolid(line, size(0.008)))
        bar = model.element(
            "IfcReinforcingBar", None, [], material=None, NominalDiameter=size(0.016)
        )
        shape = file.createIfcShapeRepresentation(
            model.context, "Body", "AdvancedSweptSolid", solids
        )
        bar.Representation = file.createIfcProductDefinitionShape(None, None, [shape])
    return file


def test_modelled_bars_give_their_own_area(tmp_path):
    code, results = check(tmp_path, with_bars(0.175))
    assert (code, found(results)) == (0, {})
    for section in adopted(results["floors"][0])["sections"]:
        per_metre = section["steel_provided_mm2"] / section["width_m"]
        assert per_metre == pytest.approx(math.pi * 8**2 / 0.175, rel=0.02)


def test_top_bars_with_no_hooks_are_not_anchored(tmp_path):
    assert "top bars" in found(check(tmp_path, with_bars(0.175, hooks=False))[1])["moment-transfer"]


@pytest.mark.parametrize(("lap", "passes"), [(0.9, True), (0.2, False)])
def test_a_lap_must_be_long_enough(tmp_path, lap, passes):
    _, results = check(tmp_path, with_bars(0.245, lap=lap))
    assert adopted(results["floors"][0])["sections"]
    assert ("flexure" not in found(results)) == passes


def test_a_light_mesh_fails_and_a_bar_with_no_body_is_incomplete(tmp_path):
    model = base_model(bays=(1, 1), span=4.5)
    sizes = {
        f"{way}Bar{key}": model.bodies.length(value)
        for way in ("Longitudinal", "Transverse")
        for key, value in (("NominalDiameter", 0.006), ("Spacing", 0.2))
    }
    sheet = Prism(box(-0.22, -0.22, 4.72, 4.72), 3.27, 3.282)
    model.element("IfcReinforcingMesh", None, [sheet], material=None, **sizes)
    _, results = check(tmp_path, model.file)
    bottom = [s for s in adopted(results["floors"][0])["sections"] if s["face"] == "bottom"]
    assert results["status"] == "fail"
    assert bottom[0]["steel_provided_mm2"] / bottom[0]["width_m"] == pytest.approx(141, rel=0.05)
    model = base_model(bays=(1, 1), span=4.5)
    model.element("IfcReinforcingBar", None, [], material=None)
    assert "has no body" in found(check(tmp_path, model.file)[1])["reinforcement"]


def test_an_opening_cut_after_the_design_fails(tmp_path):
    file = designed("solid")
    model = base_model(bays=(1, 1), span=4.5)
    model.opening(model.file.by_type("IfcSlab")[0], None, Prism(box(2, 2, 2.8, 2.8), 3.1, 3.6))
    opening = file.add(model.file.by_type("IfcOpeningElement")[0])
    file.createIfcRelVoidsElement("0" * 22, None, None, None, file.by_type("IfcSlab")[0], opening)
    checks = adopted(check(tmp_path, file)[1]["floors"][0])["checks"]
    assert any(c["status"] == "fail" and "through an opening" in c["message"] for c in checks)


@pytest.mark.parametrize(("bars", "status"), [("Ø16 @ 150", "pass"), ("Ø8 @ 300", "fail")])
def test_a_set_that_someone_wrote_gives_mats(tmp_path, bars, status):
    model = base_model(bays=(1, 1), span=4.5)
    layers = {f"{face}{way}Bars": bars for face in ("Top", "Bottom") for way in "XY"}
    model.pset(model.file.by_type("IfcSlab")[0], "SlabDesign_Reinforcement", layers)
    assert check(tmp_path, model.file)[1]["status"] == status
