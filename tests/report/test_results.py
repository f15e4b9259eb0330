import json
import math
from dataclasses import replace

import pytest
from jsonschema import Draft202012Validator, ValidationError
from outcomes import VOIDS, bay, outcome
from schema import SCHEMA, validate
from shapely import affinity
from shapely.geometry import shape

from ifcslab.model.building import Skipped
from ifcslab.model.check import CHECK_NAMES, Check
from ifcslab.model.design import Design
from ifcslab.report.results import document, to_json

FILE = bay().file


def read(found, designed=True):
    return json.loads(to_json(document(found, designed=designed)))


def test_the_schema_is_one_and_lists_the_check_names():
    Draft202012Validator.check_schema(SCHEMA)
    assert SCHEMA["$defs"]["check"]["properties"]["name"]["enum"] == list(CHECK_NAMES)


def test_results_keep_to_the_schema_which_notices_a_missing_design():
    results = read(outcome(FILE))
    validate(results)
    del results["floors"][0]["designs"]
    with pytest.raises(ValidationError):
        validate(results)


def test_values_are_in_the_unit_that_their_key_names():
    [floor] = read(outcome(FILE))["floors"]
    design = floor["designs"]["voided"]
    [section], punching = design["sections"], design["punching"][0]
    assert (floor["top_m"], floor["area_m2"], floor["concrete_strength_MPa"]) == (3.5, 42.25, 28)
    assert [load["total_kN"] for load in floor["loads"]] == [42.25, 126.75]
    assert (section["moment_kNm"], section["steel_provided_mm2"]) == (80, 1244)
    assert (punching["stress_MPa"], punching["concrete_ratio"]) == (1.5, 1.25)
    assert punching["reinforcement"]["diameter_mm"] == 10
    assert (design["cross_check"][0]["fem_kNm"], design["cross_check"][0]["ratio"]) == (190, 0.95)
    assert (design["bars"][0]["level_m"], design["bars"][0]["spacing_mm"]) == (3.276, 200)
    assert design["beams"][0]["steel"]["stirrups_mm2_per_m"] == 250
    assert design["deflections"][0]["long_term_mm"] == 12
    assert design["void_zones"][0]["volume_m3"] == pytest.approx(375 * 3.0536e-3, abs=1e-3)


def test_the_comparison_sets_solid_beside_voided():
    designs = read(outcome(FILE))["floors"][0]["designs"]
    compared = designs["voided"]["comparison"]
    assert compared["concrete_m3"] == {"solid": 10.5, "voided": 9.4}
    assert [c["dead_kN"] for c in compared["columns"]] == [{"solid": 77, "voided": 70}] * 4
    assert [design["adopted_because"] for design in designs.values()] == [None, "It saves."]


def test_places_are_in_the_worlds_frame():
    [floor] = read(outcome(FILE, rotation=30.0, origin=(7e6, 100, 20)))["floors"]
    design = floor["designs"]["voided"]
    expected = affinity.translate(affinity.rotate(VOIDS, 30, origin=(0, 0)), 7e6, 100)
    zone = shape(design["void_zones"][0]["outline"])
    assert zone.hausdorff_distance(expected) < 2e-5
    assert zone.exterior.is_ccw
    assert floor["axis_deg"] == 30
    at = [7e6 + 1.5 * math.sqrt(3), 101.5, 23.5]
    assert design["checks"][0]["at_m"] == pytest.approx(at, abs=1e-4)


def test_a_design_that_was_not_made_has_nulls_and_no_nan():
    check = Check("analysis", "", "incomplete", "No.", math.nan, 1.0)
    results = read(outcome(FILE, **vars(Design("voided", "fem", (check,)))))
    validate(results)
    design = results["floors"][0]["designs"]["voided"]
    assert results["status"] == "incomplete"
    assert (design["dead_kN"], design["quantities"], design["checks"][0]["ratio"]) == (None,) * 3


@pytest.mark.parametrize(
    ("kind", "status"),
    [("not-a-floor", "pass"), ("excluded", "pass"), ("unsupported", "incomplete")],
)
def test_only_an_unsupported_slab_keeps_a_model_from_passing(kind, status):
    found = outcome(FILE)
    building = replace(found.building, skipped=(Skipped("guid", "name", kind, "why"),))
    assert read(replace(found, building=building))["status"] == status


def test_a_model_with_no_floor_is_incomplete():
    assert read(replace(outcome(FILE), floors=()))["status"] == "incomplete"
