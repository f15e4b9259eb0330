import math

import ifcopenshell.geom
import ifcopenshell.util.shape
import ifcopenshell.validate
import numpy as np
import pytest
from shapely import box

from sample_models.builder import BODIES, SCHEMAS, Builder, base_model


def meshed(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    return ifcopenshell.geom.create_shape(settings, element)


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize(("body", "unit"), list(zip(BODIES, ["mm", "m", "ft", "in"], strict=True)))
def test_every_schema_unit_and_body_is_valid_and_has_the_right_volume(schema, body, unit):
    model = Builder(schema, unit, rotation=90, origin=(100, 0, 0), body=body)
    ground, first = model.storey("Ground", 0), model.storey("First", 3)
    model.material("Concrete", strength=30e6)
    plan = box(0, 0, 8, 6) - box(1, 1, 2, 2)
    layers = [("Screed", 0.05), ("Concrete", 0.2)]
    slab = model.slab(first, plan, 0.25, openings=[box(4, 4, 6, 5)], layers=layers)
    column = model.column(ground, (7, 1), 0.4, top=2.75, round=True, psets={"A": {"B": True}})
    wall = model.wall(ground, (0, 0), (3, 4), 0.2, top=2.75, doors=[(1, 1, 2)])
    beam = model.beam(first, (0, 6), (8, 6), 0.3, 0.5)
    space = model.space(first, box(2, 0, 4, 2), "101", "Office")

    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model.file, log)
    assert log.statements == []
    shapes = [meshed(element) for element in (slab, column, wall, beam, space)]
    volumes = [ifcopenshell.util.shape.get_volume(shape.geometry) for shape in shapes]
    assert volumes == pytest.approx([11.25, math.pi * 0.04 * 2.75, 2.35, 1.2, 10.8], rel=0.02)
    points = np.reshape(shapes[0].geometry.verts, (-1, 3))
    assert [*points.min(0), *points.max(0)] == pytest.approx([94, 0, 2.75, 100, 8, 3], abs=1e-6)


def test_the_same_call_gives_the_same_bytes():
    assert base_model().text() == base_model().text()
    assert len(base_model().file.by_type("IfcColumn")) == 16
