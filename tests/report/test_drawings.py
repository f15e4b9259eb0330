"""The DXF files, read back, and all the outputs from the command line."""

import io
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import reports
import shapely
from ezdxf import recover
from ezdxf.addons.drawing import Frontend, RenderContext, recorder
from reports import building, made_up, plate, thin
from runs import run

from ifcslab.model.floor import Waffle
from ifcslab.report.drawing_symbols import marked, symbols
from ifcslab.report.drawings import drawings
from sample_models.builder import base_model

pytestmark = pytest.mark.xdist_group("reports")


def read(outcome):
    """By the last word of each file's name."""
    found = {}
    for name, data in drawings(outcome).items():
        file, audit = recover.read(io.BytesIO(data))
        assert (audit.errors, audit.fixes) == ([], [])
        found[name.removesuffix(".dxf").split("-")[-1]] = file
    return found


def on(file, layer, kind="*"):
    return list(file.modelspace().query(f'{kind}[layer=="{layer}"]'))


def texts(file, layer):
    return [text.dxf.text for text in on(file, layer, "TEXT")]


@pytest.mark.parametrize(("units", "size", "code"), [("si", 0.001, 4), ("us", 0.0254, 1)])
def test_a_plan_lies_on_the_model(units, size, code):
    file = read(reports.in_units(made_up(rotation=30, origin=(100, 200, 0)), units))["bottom"]
    assert file.units == code
    outlines = [shapely.Polygon(np.array(c.get_points("xy")) * size) for c in on(file, "S-COLS")]
    centres = sorted(column.centroid.coords[0] for column in outlines)
    wanted = [(97, 205.196), (100, 200), (102.196, 208.196), (105.196, 203)]
    assert np.array(centres) == pytest.approx(np.array(wanted), abs=1e-3)
    [bar] = on(file, "S-RBAR-BOT-X")
    along = np.diff(bar.get_points("xy"), axis=0)[0] * size
    assert along == pytest.approx([6.4 * np.cos(np.pi / 6), 3.2], abs=1e-3)
    assert texts(file, "S-RBAR-BOT-X-TEXT") == ["BX1 Ø12 @ 200 mat"]


def test_every_set_and_every_former_is_drawn_and_the_files_render():
    files, design = read(building(plate())), plate().choice.design
    for each in marked(design):
        face, way = each.bars.face, each.bars.direction
        assert each.note in texts(files[face], f"S-RBAR-{face[:3]}-{way}-TEXT".upper())
    voids = files["voids"]
    formers = on(voids, "S-VOID-FORMER", "INSERT")
    wanted = [centre for zone in design.void_zones for centre in zone.centres]
    assert np.array([f.dxf.insert.xyz[:2] for f in formers]) / 1000 == pytest.approx(
        np.array(wanted)
    )
    [circle] = formers[0].block()
    assert 2 * circle.dxf.radius == pytest.approx(design.void_zones[0].former.width * 1000)
    assert len(on(voids, "S-SOLID")) >= len(design.solid_regions) > 0
    backend = recorder.Recorder()
    Frontend(RenderContext(files["top"]), backend).draw_layout(files["top"].modelspace())
    assert backend.player().bbox().size.x == pytest.approx(19_600, rel=0.1)


def test_studs_are_drawn_with_their_schedule():
    top = read(made_up())["top"]
    assert [stud.dxf.radius for stud in on(top, "S-PUNCH", "CIRCLE")] == [5] * 8
    assert {"P4", "P4: 2 rails"} <= set(texts(top, "S-PUNCH-TEXT"))


def test_a_set_that_an_opening_cuts_has_a_bar_in_each_part():
    outline = shapely.box(0, 0, 9, 2) - shapely.box(4, 0, 5, 2)
    design = made_up().floors[0].choice.design
    [each, _] = marked(design)
    cut = replace(each, bars=replace(each.bars, outline=outline))
    found = sorted(symbol.bar.bounds for _, symbol in symbols([cut]))
    assert found == [(0, 1, 4, 1), (5, 1, 9, 1)]


def test_a_waffle_is_not_called_solid():
    result = made_up(system="solid", void_zones=()).floors[0]
    floor = replace(
        result.floor, waffle=Waffle(shapely.box(1, 1, 5, 5), (0.12, 0.15), (0.8, 0.9), 0.075)
    )
    waffle = replace(result, floor=floor, layout=replace(result.layout, kind="waffle"))
    file = read(building(waffle))["bottom"]
    title = " ".join(texts(file, "S-ANNO-TITLE"))
    assert "250 mm waffle slab" in title
    assert "along x 120 mm wide at 800 mm, along y 150 mm wide at 900 mm; topping 75 mm" in title
    assert (len(on(file, "S-SLAB-WAFFLE")), len(on(file, "S-SOLID"))) == (1, 4)


def test_a_floor_that_fails_is_stamped_and_has_no_void_plan():
    files = read(building(thin()))
    assert set(files) == {"bottom", "top"}
    for file in files.values():
        assert texts(file, "S-ANNO-TITLE")[1].endswith("NOT FOR CONSTRUCTION.")


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("<b>[/red]=1+1 Stütze", "<b>[/red]=1+1 Stütze"),
        ("../a\n0\nEOF", "../a 0 EOF"),
        ("%%d^J", "%%%%%%d^ J"),
    ],
)
def test_names_stay_text_and_stay_out_of_paths(name, written):
    outcome = made_up(name=name)
    assert texts(read(outcome)["top"], "S-ANNO-TITLE")[0].startswith(written + ":")
    assert all(Path(file).name == file for file in drawings(outcome))


def test_the_command_writes_the_same_bytes_each_time(tmp_path):
    base_model(bays=(1, 1)).file.write(tmp_path / "a.ifc")
    for seed in "12":
        command = ["design", tmp_path / "a.ifc", "-o", tmp_path / seed, "--csv", "--dxf"]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run([sys.executable, "-m", "ifcslab", *command], env=environment, check=True)
    first, second = (
        {p.name: p.read_bytes() for p in (tmp_path / seed).rglob("*.*")} for seed in "12"
    )
    assert {"report.html", "bars.csv", "quantities.csv", "01-Level-1-top.dxf"} <= set(first)
    assert [name for name in first if first[name] != second[name]] == []


def test_a_file_in_the_way_of_the_drawings_is_refused_before_the_work(tmp_path):
    (tmp_path / "drawings").write_text("")
    done = run("design", tmp_path / "absent.ifc", "-o", tmp_path, "--dxf")
    assert done.exit_code == 2
    assert "drawings is not a folder" in done.stderr
