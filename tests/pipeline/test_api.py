import json
import re
import shutil
from pathlib import Path

import ifcopenshell
import pytest
from runs import adopted, design

import ifcslab
from sample_models.builder import Builder, base_model

ROOT = Path(__file__).parents[2]


@pytest.fixture
def path(tmp_path):
    return base_model(bays=(1, 1)).write(tmp_path / "a.ifc")


def test_the_public_names():
    names = {"read_floors", "design_model", "write_model", "Basis", "Results", "IfcslabError"}
    assert set(ifcslab.__all__) == names
    assert all(callable(getattr(ifcslab, name)) for name in names)


def test_it_gives_what_the_command_gives_and_prints_nothing(path, tmp_path, capfd):
    results = ifcslab.design_model(path)
    written = ifcslab.write_model(str(path), results, tmp_path / "b.ifc")
    assert capfd.readouterr() == ("", "")
    assert json.loads(results.to_json()) == results.to_dict() == design(path, tmp_path)
    assert written.read_bytes() == (tmp_path / "a.designed.ifc").read_bytes()


def test_an_open_file_serves_as_its_path_does_and_is_not_changed(path, tmp_path):
    file = ifcopenshell.open(path)
    before, results = file.to_string(), ifcslab.design_model(path)
    assert ifcslab.design_model(file).floors == results.floors
    assert b"SlabDesign_" in ifcslab.write_model(file, results, tmp_path / "b.ifc").read_bytes()
    assert file.to_string() == before


def test_results_are_written_neither_into_a_changed_model_nor_over_their_own(path, tmp_path):
    results = ifcslab.design_model(path)
    with pytest.raises(ifcslab.IfcslabError, match="this model differs"):
        ifcslab.write_model(base_model(bays=(1, 1), thickness=0.2).file, results, tmp_path / "b")
    with pytest.raises(ifcslab.IfcslabError, match="is an input"):
        ifcslab.write_model(ifcopenshell.open(path), results, path)


def test_read_floors_takes_a_mapping_for_a_basis(path):
    [floor] = ifcslab.read_floors(path, {"loads": {"live": "4 kPa"}})
    live = sum(load["total_kN"] for load in floor["loads"] if load["case"] == "live")
    assert live == pytest.approx(4 * 6.5**2)
    assert "designs" not in floor


def test_supports_come_from_a_context_model_which_is_not_written(path, tmp_path):
    [whole] = ifcslab.design_model(path).floors
    slabs, columns = ifcopenshell.open(path), ifcopenshell.open(path)
    for file, kind in ((slabs, "IfcColumn"), (columns, "IfcSlab")):
        for element in file.by_type(kind):
            file.remove(element)
    assert ifcslab.design_model(slabs).status == "incomplete"
    results = ifcslab.design_model(slabs, context=[columns])
    assert adopted(results.floors[0])["reactions"] == adopted(whole)["reactions"]
    written = ifcopenshell.open(ifcslab.write_model(slabs, results, tmp_path / "b.ifc"))
    assert not written.by_type("IfcColumn")


def test_a_model_with_no_floor_is_incomplete_and_comes_back_as_it_was(tmp_path):
    empty = Builder().write(tmp_path / "a.ifc")
    results = ifcslab.design_model(empty)
    assert (results.status, results.floors) == ("incomplete", [])
    assert ifcslab.write_model(empty, results, tmp_path / "b").read_bytes() == empty.read_bytes()


def test_the_manuals_example_runs(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "sample_models", tmp_path / "sample_models")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    exec(re.search(r"(?s)```python\n(.*?)```", page)[1], {})
    assert capsys.readouterr().out == "Level 1 voided pass\n"
    assert (tmp_path / "out" / "office.designed.ifc").exists()
