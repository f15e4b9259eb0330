import codecs
import re
import zipfile
from collections import Counter

import ifcopenshell
import ifcopenshell.api.layer
import ifcopenshell.api.pset
import ifcopenshell.guid
import ifcpatch
import pytest
from meshes import detailed, errors, of_type, parsed
from outcomes import bay, outcome
from runs import design, run

import ifcslab
from ifcslab.pipeline.reading import open_original
from ifcslab.pipeline.roundtrip import designed
from sample_models.builder import base_model

BOM = codecs.BOM_UTF8


@pytest.fixture
def cleaned(tmp_path):
    def clean(data):
        (tmp_path / "given.ifc").write_bytes(data)
        done = run("clean", tmp_path / "given.ifc", "-o", tmp_path / "clean.ifc")
        assert (done.exit_code, done.stderr) == (0, "")
        assert (tmp_path / "given.ifc").read_bytes() == data
        return (tmp_path / "clean.ifc").read_bytes()

    return clean


@pytest.fixture
def with_design(tmp_path):
    def add(data):
        (tmp_path / "model.ifc").write_bytes(data)
        model = open_original(tmp_path / "model.ifc")
        return designed(model, outcome(model.file), full=False)

    return add


def renumbered(text):
    return re.sub(r"#(\d+)(?=[=,)])", lambda found: f"#{90000 - int(found[1])}", text).encode()


def census(file):
    kinds = Counter(entity.is_a() for entity in file)
    return kinds, {entity.GlobalId for entity in file.by_type("IfcRoot")}


def test_full_detail_from_the_command_and_from_an_open_file(tmp_path, cleaned):
    model = tmp_path / "a.ifc"
    model.write_bytes(BOM + base_model(bays=(1, 1)).text().replace("\n", "\r\n").encode())
    [floor] = design(model, tmp_path, "--detail", "full", "--system", "solid")["floors"]
    file = ifcopenshell.open(tmp_path / "a.designed.ifc")
    assert len(of_type(file, "BarSet")) == len(floor["designs"]["solid"]["bars"])
    assert cleaned((tmp_path / "a.designed.ifc").read_bytes()) == model.read_bytes()

    other = parsed(renumbered(file.to_string()))
    results = ifcslab.design_model(other, {"system": "solid"})
    assert results.floors[0]["designs"] == floor["designs"]
    again = ifcslab.write_model(other, results, tmp_path / "b.ifc", detail="full")
    assert census(ifcopenshell.open(again)) == census(file)
    plain = ifcopenshell.open(ifcslab.write_model(other, results, tmp_path / "c.ifc"))
    assert not plain.by_type("IfcReinforcingBar")
    assert census(plain)[1] < census(file)[1]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", ""])
@pytest.mark.parametrize("mark", [b"", BOM, 2 * BOM], ids=["bare", "marked", "twice"])
def test_clean_restores_every_byte(cleaned, with_design, mark, newline):
    text = bay().text().replace("'Slab 1'", "'Béton /* #1=' /* kept */ ").replace("\n", newline)
    before = mark + text.encode() + b"\n\n"
    once = with_design(before)
    assert once.startswith(b"ISO-10303-21")
    assert with_design(once) == once
    assert cleaned(once) == cleaned(before) == before


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_clean_takes_off_every_detail(cleaned, schema):
    before, after, _ = detailed(schema)
    assert cleaned(after) == before
    assert cleaned(renumbered(after.decode())) == renumbered(before.decode())


def test_clean_after_another_program_has_merged_like_entities(cleaned):
    def optimised(data):
        return ifcpatch.execute({"file": parsed(data), "recipe": "Optimise"})

    before, after = map(optimised, detailed()[:2])
    clean = parsed(cleaned(after.to_string().encode()))
    assert census(clean) == census(before)
    assert errors(clean) == []


def test_clean_after_another_program_has_layered_and_annotated_our_elements(cleaned):
    def edited(data):
        file = parsed(data)
        everything = ifcopenshell.api.layer.add_layer(file, "All")
        everything.AssignedItems = [e.Representation[2][0] for e in file.by_type("IfcElement")]
        for element in of_type(file, "BarSet"):
            layer = ifcopenshell.api.layer.add_layer(file, element.Name)
            layer.AssignedItems = element.Representation.Representations
            pset = ifcopenshell.api.pset.add_pset(file, element, "Site")
            ifcopenshell.api.pset.edit_pset(file, pset, properties={"Fixed": True})
        return file

    before, after = map(edited, detailed()[:2])
    clean = parsed(cleaned(renumbered(after.to_string())))
    assert census(clean) == census(before)
    assert errors(clean) == []


def test_clean_after_another_program_has_issued_new_global_ids(cleaned):
    before, after = map(parsed, detailed()[:2])
    for entity in after.by_type("IfcRoot"):
        entity.GlobalId = ifcopenshell.guid.compress(f"{entity.id():032x}")
    clean = parsed(cleaned(after.to_string().encode()))
    for kind in ("IfcObject", "IfcRepresentation"):
        assert len(clean.by_type(kind)) == len(before.by_type(kind))
    assert {pset.Name for pset in clean.by_type("IfcPropertySet")} == {
        "Pset_ConcreteElementGeneral",
        "Pset_ReinforcementBarPitchOfSlab",
    }
    assert errors(clean) == []


def test_a_zipped_or_wide_model_comes_back_as_plain_text(tmp_path, cleaned):
    before, after, _ = detailed()
    assert cleaned(after.decode().encode("utf-16")) == before
    with zipfile.ZipFile(tmp_path / "a.ifczip", "w") as archive:
        archive.writestr("a.ifc", after)
    assert cleaned((tmp_path / "a.ifczip").read_bytes()) == before


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("clean", "a.ifc", "-o", "a.ifc"), "is an input"),
        (("clean", "a.ifc", "-o", "b.ifczip"), "not a zip"),
        (("clean", "a.ifc"), "--output"),
        (("clean", "none.ifc", "-o", "b.ifc"), "Cannot read"),
        (("design", "a.ifc", "--detail", "all"), "one of zones, full"),
    ],
)
def test_refusals(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    base_model(bays=(1, 1)).write(tmp_path / "a.ifc")
    done = run(*arguments)
    assert done.exit_code == 2
    assert words in " ".join(done.stderr.split())
    assert [path.name for path in tmp_path.iterdir()] == ["a.ifc"]
