"""Our files, in the hands of programs that we did not write."""

import json
import logging
import shutil
import subprocess
from pathlib import Path

import ifcdiff
import ifcopenshell
import ifcpatch
import numpy as np
import pytest
from ifcopenshell.util.element import get_psets
from meshes import detailed, errors, of_type, parsed, triangles

import ifcslab
import ifcslab.recipes
from ifcslab.extract.source.container import note_marks
from sample_models.builder import base_model

MESHER = Path(__file__).with_name("web_ifc")
CASES = [("IFC2X3", "ft"), ("IFC4", "mm"), ("IFC4X3", "m")]


def added(before, after):
    """The elements of `after` that `before` lacks."""
    known = {element.GlobalId for element in before.by_type("IfcElement")}
    return [element for element in after.by_type("IfcElement") if element.GlobalId not in known]


@pytest.mark.parametrize(("schema", "unit"), CASES)
def test_the_validator_finds_no_error_not_even_by_a_rule(schema, unit):
    assert errors(parsed(detailed(schema, unit)[1]), rules=True) == []


def test_ifcdiff_finds_our_additions_and_nothing_else():
    old, new = map(parsed, detailed()[:2])
    difference = ifcdiff.IfcDiff(old, new, ["attributes", "geometry", "type", "property"], False)
    difference.diff()
    [group] = new.by_type("IfcGroup")
    assert difference.added_elements == {m.GlobalId for m in group.IsGroupedBy[0].RelatedObjects}
    assert not difference.deleted_elements
    assert {new.by_guid(guid).is_a() for guid in difference.change_register} == {
        "IfcSlab",
        "IfcColumn",
        "IfcBeam",
    }
    for guid, change in difference.change_register.items():
        assert list(change) == ["properties_changed"]
        before, after = (get_psets(file.by_guid(guid)) for file in (old, new))
        assert {name: after[name] for name in before} == before


@pytest.mark.skipif(
    not (shutil.which("node") and (MESHER / "node_modules" / "web-ifc").is_dir()),
    reason="needs Node, and web-ifc as `make test` installs it",
)
def test_web_ifc_meshes_every_element_that_we_add_where_ifcopenshell_does(tmp_path):
    paths = [tmp_path / f"{schema}.ifc" for schema, _ in CASES]
    for path, options in zip(paths, CASES, strict=True):
        path.write_bytes(note_marks(detailed(*options)[1], 1))
    done = subprocess.run(["node", MESHER / "mesh.js", *paths], capture_output=True, check=True)
    for options, meshes in zip(CASES, json.loads(done.stdout), strict=True):
        before, after = map(parsed, detailed(*options)[:2])
        elements = added(before, after)
        assert len({element.ObjectType for element in elements}) == 8
        for element in elements:
            parts, faces = meshes[element.GlobalId], triangles(element)
            items = element.Representation.Representations[0].Items
            solids = (i.MappingSource[1].Items if i.is_a("IfcMappedItem") else [i] for i in items)
            solids = [solid for each in solids for solid in each]
            assert len(parts) == len(solids)
            assert all(part["triangles"] >= 12 for part in parts)
            low = np.min([part["low"] for part in parts], axis=0)
            high = np.max([part["high"] for part in parts], axis=0)
            assert low == pytest.approx(faces.min(axis=(0, 1)), abs=2e-3)
            assert high == pytest.approx(faces.max(axis=(0, 1)), abs=2e-3)
            colours = after.traverse(solids[0].StyledByItem[0])
            [colour] = [entity for entity in colours if entity.is_a("IfcColourRgb")]
            assert parts[0]["colour"] == pytest.approx([colour.Red, colour.Green, colour.Blue])


@pytest.fixture
def patched(monkeypatch):
    monkeypatch.setenv("IFCPATCH_RECIPE_DIR", ifcslab.recipes.__path__[0])
    return lambda file, *arguments: ifcpatch.execute(
        {"file": file, "recipe": "DesignSlabs", "arguments": arguments}
    )


def test_ifcpatch_runs_the_recipe(patched, tmp_path, caplog):
    (tmp_path / "basis.toml").write_text('system = "solid"\n[loads]\nlive = "2 kPa"')
    file = base_model(bays=(1, 1)).file
    before = file.to_string()
    with caplog.at_level(logging.INFO):
        output = patched(file, str(tmp_path / "basis.toml"), "full")
    ifcpatch.write(output, tmp_path / "patched.ifc")
    written = ifcopenshell.open(tmp_path / "patched.ifc")
    summary = get_psets(written.by_type("IfcSlab")[0])["SlabDesign_Summary"]
    assert (summary["Status"], summary["FloorLiveLoad"]) == ("pass", 2e3 * 6.5**2)
    assert len(of_type(written, "BarSet")) == len(of_type(written, "ReinforcementZone")) > 0
    assert "The model's status is pass." in caplog.messages
    assert file.to_string() == before


def test_the_recipe_refuses_bad_arguments(patched):
    file = base_model(bays=(1, 1)).file
    with pytest.raises(ifcslab.IfcslabError, match="one of zones, full"):
        patched(file, "", "bars")
    with pytest.raises(ifcslab.IfcslabError, match=r"missing\.toml"):
        patched(file, "missing.toml")
