"""The CSV files, read back."""

import csv
import io

import pytest
import reports
from reports import building, made_up, plate, thin

from ifcslab.report.schedule import as_text, bar_schedule, quantities

pytestmark = pytest.mark.xdist_group("reports")


def read(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize("table", [bar_schedule, quantities])
def test_a_file_has_the_mark_and_line_ends_that_excel_needs(table):
    data = table(made_up())
    assert data.startswith(b"\xef\xbb\xbfFloor,")
    assert data.count(b"\n") == data.count(b"\r\n") > 1


def test_a_set_of_bars_is_one_row():
    bottom, top, *studs = read(bar_schedule(made_up(origin=(100, 200, 0))))
    assert list(bottom.values()) == [
        *("Level 1", "pass", "BX1", "bottom", "x", "mat", "Ø12 @ 200"),
        *("12", "200", "33", "6.4", "211.2", "187.5", "103", "203"),
    ]
    assert top["Mark"] == "TY1"
    assert [(row["Mark"], row["Role"], row["Count"]) for row in studs] == [
        (f"P{n}", "studs", "2") for n in (1, 2, 3, 4)
    ]


def test_us_units():
    outcome = reports.in_units(made_up(), "us")
    bars, (_, voided) = read(bar_schedule(outcome))[0], read(quantities(outcome))
    assert (bars["Total length (ft)"], bars["Mass (lb)"]) == ("692.91", "413.4")
    assert (voided["Concrete (yd³)"], voided["Thickness (in)"]) == ("12.29", "9.84")


def test_quantities_have_both_designs():
    solid, voided = read(quantities(made_up()))
    keys = ("System", "Adopted", "Concrete (m³)", "Former", "Formers", "Carbon (kg CO2e)")
    assert [solid[key] for key in keys] == ["solid", "no", "10.5", "", "0", "3900"]
    assert [voided[key] for key in keys] == ["voided", "yes", "9.4", "Ball", "375", "3500"]
    assert voided["Cost (USD)"] == "5800"


def test_the_schedule_adds_up_to_the_quantities_and_carries_the_verdict():
    outcome = building(plate(), thin())
    bars = read(bar_schedule(outcome))
    for total in (row for row in read(quantities(outcome)) if row["Adopted"] == "yes"):
        own = [row for row in bars if row["Floor"] == total["Floor"]]
        mass = sum(float(row["Mass (kg)"]) for row in own)
        assert mass == pytest.approx(float(total["Steel (kg)"]), abs=0.05 * (len(own) + 1))
        assert len({row["Mark"] for row in own}) == len(own)
    assert {(row["Floor"], row["Verdict"]) for row in bars} == {("Plate", "pass"), ("Thin", "fail")}


def test_a_floor_that_was_not_designed_is_not_left_out():
    outcome = made_up(bars=(), punching=(), quantities=None, checks=())
    [row] = read(bar_schedule(outcome))
    assert (row["Verdict"], row["Label"]) == ("incomplete", "not designed")
    assert read(quantities(outcome))[1]["Steel (kg)"] == ""


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "1-2", "3/4", "01", "1E3"])
def test_what_a_spreadsheet_would_change_is_marked_as_text(name):
    for table in (bar_schedule, quantities):
        assert read(table(made_up(name=name)))[0]["Floor"] == "'" + name


@pytest.mark.parametrize("name", ["<b>", "[/red]", 'a,"b"', "2", "1階", "2-#5"])
def test_other_names_are_kept(name):
    assert read(bar_schedule(made_up(name=name)))[0]["Floor"] == name


def test_no_formula_can_start_after_a_line_break_or_a_semicolon():
    assert [as_text(text) for text in ("\t=1", "a\r\n=1", "a;=1")] == ["' =1", "a  =1", "a;'=1"]
