"""Damaged copies of a model are read or refused, never with a fault of our own."""

import random
import re

import pytest
from reading import SOFFIT, TOP, storeys
from shapely import box

from ifcslab.basis import Basis
from ifcslab.extract import read_building
from ifcslab.extract.source import open_model
from ifcslab.model.errors import IfcslabError
from sample_models.builder import BODIES, base_model

VALUES = ["$", "0.", "-1.", "1.E12", "1.E-9", "'x'", "()", ".T.", "#1", "#40", "(#3)"]


def sample(body):
    def slab(model, storey, plan):
        layers = [("Screed", 0.05), ("C30/37", 0.25)]
        top = model.elevations[storey.id()] + 0.05
        model.slab(storey, plan, 0.3, top=top, layers=layers, openings=[box(1, 1, 2, 2)])

    model = base_model(bays=(1, 1), floors=2, slab=slab, body=body)
    ground, first, _ = storeys(model)
    flags = {"Pset_WallCommon": {"LoadBearing": True}}
    model.wall(ground, (0.25, 0), (5.75, 0), 0.2, top=SOFFIT, doors=[(1, 1, 2.1)], psets=flags)
    model.wall(first, (3, 1), (3, 5), 0.1, top=6, material="Brick")
    model.beam(first, (0.25, 6), (5.75, 6), 0.3, 0.6, top=TOP)
    model.pset(model.space(first, box(0, 0, 3, 6), "1", "Office"), "Loads", {"LiveLoad": 4.0})
    return model.text()


def damaged(text, seed):
    choose, lines = random.Random(seed), text.splitlines()
    for k in choose.sample([k for k, line in enumerate(lines) if line.startswith("#")], 3):
        values = list(re.finditer(r"(?<=[(,])(#\d+|-?[\d.E-]+|\$|'[^']*'|\.\w+\.)", lines[k]))
        if choose.random() < 0.15 or not values:
            lines[k] = ""
        else:
            start, end = choose.choice(values).span()
            lines[k] = lines[k][:start] + choose.choice(VALUES) + lines[k][end:]
    return "\n".join(lines)


@pytest.mark.parametrize("body", BODIES)
def test_every_slab_of_a_damaged_model_is_accounted_for(body, tmp_path):
    text, path, opened = sample(body), tmp_path / "model.ifc", 0
    for seed in range(10):
        path.write_text(damaged(text, seed))
        try:
            model = open_model(path)
        except IfcslabError:
            continue
        opened += 1
        building = read_building(model, Basis())
        listed = [slab.guid for floor in building.floors for slab in floor.slabs]
        listed += [slab.guid for slab in building.skipped]
        assert len(set(listed)) >= len(model.file.by_type("IfcSlab")), seed
    assert opened >= 5
