"""Damaged copies of a model are refused or answered: never a traceback, a crash or a hang."""

import faulthandler
import json
import random
import re

import pytest
from runs import run
from schema import validate
from shapely import box

from sample_models.builder import BODIES, SCHEMAS, base_model

VALUE = r"#\d+|\$|\.[A-Z_]+\.|-?\d+\.?\d*|'[^']*'"
ODD = ["$", "*", "0.", "-1.", "1.E12", "1.E-12", "99", "''", "()", ".T.", "(#1)", "IFCLABEL('a')"]


def sample(seed):
    def slab(model, storey, plan):
        layers = [("Screed", 0.05), ("Concrete", 0.2)]
        model.slab(storey, plan, 0.25, layers=layers, openings=[box(1.5, 1.5, 2.5, 2.5)])
        model.beam(storey, (0.25, 0), (3.75, 0), 0.3, 0.5)
        model.space(storey, plan, "1", "Office")
        ground = model.file.by_type("IfcBuildingStorey")[0]
        bearing = {"Pset_WallCommon": {"LoadBearing": True}}
        model.wall(ground, (0.25, 4), (3.75, 4), 0.2, top=3.25, doors=[(1, 1, 2)], psets=bearing)
        model.material("Concrete", strength=30e6)

    schema, body = SCHEMAS[seed % len(SCHEMAS)], BODIES[seed // len(SCHEMAS) % len(BODIES)]
    return base_model(bays=(1, 1), span=4.0, slab=slab, schema=schema, body=body).text()


def cut(line, chance, others):
    return line[: chance.choice([0, chance.randrange(len(line))])]


def broken(line, chance, others):
    return _replaced(line, r"#\d+", f"#{chance.randrange(1, len(others) + 20)}", chance)


def swapped(line, chance, others):
    value = chance.choice(chance.choice([ODD, re.findall(VALUE, chance.choice(others))]))
    return _replaced(line, VALUE, value, chance)


def _replaced(line, pattern, value, chance):
    places = list(re.compile(pattern).finditer(line, line.find("(")))
    if not places:
        return line
    start, end = chance.choice(places).span()
    return line[:start] + value + line[end:]


def damaged(harm, seed):
    chance, lines = random.Random(seed), sample(seed).splitlines()
    numbered = [index for index, line in enumerate(lines) if line.startswith("#")]
    others = [lines[index] for index in numbered]
    for index in chance.sample(numbered, chance.choice([1, 3, 8])):
        lines[index] = harm(lines[index], chance, others)
    return "\n".join(lines)


@pytest.fixture
def watchdog():
    """Ends a run that hangs, and shows where."""
    faulthandler.dump_traceback_later(300, exit=True, file=2)
    yield
    faulthandler.cancel_dump_traceback_later()


@pytest.mark.parametrize("seed", range(18))
@pytest.mark.parametrize("harm", [cut, broken, swapped])
def test_a_damaged_copy_is_refused_or_answered(tmp_path, watchdog, harm, seed):
    (tmp_path / "a.ifc").write_text(damaged(harm, seed))
    done = run("design", tmp_path / "a.ifc", "-o", tmp_path, "--jobs", 1)
    assert done.exit_code in (0, 2), done.stderr
    if done.exit_code == 2:
        [line] = done.stderr.splitlines()
        assert "a.ifc" in line
    else:
        text = (tmp_path / "results.json").read_text()
        validate(json.loads(text))
        assert "The fault is ours" not in text
