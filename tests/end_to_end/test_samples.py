from functools import cache
from pathlib import Path

import pytest
from runs import adopted, breaches, design, problems, without_thickness_search
from schema import validate

import sample_models
from sample_models.generate import SAMPLES

FOLDER = Path(sample_models.__file__).parent
KINDS = {"slab-on-beams": "two-way-beam", "one-way-slab": "one-way", "drop-panels": "flat-slab"}


@pytest.fixture(scope="module")
def designed(tmp_path_factory):
    @cache
    def once(stem):
        folder = tmp_path_factory.mktemp(stem)
        basis = FOLDER / f"{'study-bay' if stem.startswith('study') else stem}.toml"
        with without_thickness_search():
            return folder, design(FOLDER / f"{stem}.ifc", folder, "--basis", basis)

    return once


@pytest.mark.parametrize(
    "stem", [pytest.param(s, marks=pytest.mark.xdist_group(s)) for s in SAMPLES]
)
class TestEachSample:
    def test_it_is_designed_in_full_as_its_kind(self, designed, stem):
        _, results = designed(stem)
        validate(results)
        assert results["status"] != "incomplete"
        assert {floor["kind"] for floor in results["floors"]} == {KINDS.get(stem, "flat-plate")}
        if not stem.startswith("study"):
            assert [problems(floor) for floor in results["floors"] if problems(floor)] == []

    def test_the_audit_finds_no_breach(self, designed, stem, shared):
        assert breaches(shared, FOLDER / f"{stem}.ifc", designed(stem)[0]) == []


@pytest.mark.xdist_group("office")
def test_the_voided_design_wins_on_every_floor_of_the_demo(designed):
    floors = designed("office")[1]["floors"]
    assert [floor["adopted"] for floor in floors] == ["voided"] * 4
    for floor in floors:
        solid = floor["designs"]["solid"]["quantities"]["concrete_m3"]
        assert adopted(floor)["quantities"]["concrete_m3"] < 0.9 * solid
