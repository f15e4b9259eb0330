"""One floor is the same in every schema, unit, rotation, origin and kind of body."""

import math
import random
from itertools import product

import pytest
import shapely
from pytest import approx
from reading import BEARING, SOFFIT, TOP, read
from shapely import Polygon, box

from ifcslab.basis import Basis
from ifcslab.design import design_floor
from ifcslab.layout import align, lay_out
from ifcslab.model.frame import Frame
from sample_models.builder import BODIES, SCHEMAS, UNITS, Builder

BASIS = {"units": "si", "system": "solid"}


def building(seed, **options):
    """A chamfered plate with a hole, a drop, a beam, a core, a partition and a room."""
    draw = random.Random(seed).uniform
    a, b, c, d = (round(draw(4, 5.5), 2) for _ in range(4))
    xs, ys, reach = (0, a, a + b), (0, c, c + d), round(draw(0.3, 0.9), 2)
    east, north = xs[2] + reach, ys[2] + reach
    plan = box(-reach, -reach, east, north)
    plan -= Polygon([(east - 0.3, north), (east, north - 0.3), (east, north)])
    model = Builder(**options)
    ground, first = model.storey("Ground", 0), model.storey("Level 1", TOP)
    model.storey("Level 2", 2 * TOP)
    drop = box(a - 0.9, c - 0.9, a + 0.9, c + 0.9)
    model.slab(first, plan, 0.25, openings=[box(1.5, 1.5, 2.5, 2.8)], drops=[(drop, 0.1)])
    for at in [at for at in product(xs, ys) if at != (0, 0)]:
        model.column(ground, at, 0.45, top=SOFFIT - 0.1 * (at == (a, c)), round=at[0] == xs[2])
    model.wall(ground, (-0.1, 0), (2.7, 0), 0.2, top=SOFFIT, doors=[(1, 0.9, 2.1)], psets=BEARING)
    model.wall(ground, (0, 0.1), (0, 2.2), 0.2, top=SOFFIT, psets=BEARING)
    model.beam(first, (0.225, ys[2]), (a - 0.225, ys[2]), 0.3, 0.55)
    model.wall(first, (a + 1, 1), (a + 3, c), 0.115, top=TOP + 2.8, material="Brick")
    model.space(first, box(0, c + 0.5, a, ys[2]), "1", "Storage")
    return model


def variant(seed):
    choose = random.Random(seed)
    return {
        "schema": SCHEMAS[seed % len(SCHEMAS)],
        "body": BODIES[seed % len(BODIES)],
        "unit": choose.choice(list(UNITS)),
        "rotation": choose.uniform(-180, 180),
        "origin": (choose.uniform(-7e5, 7e5), choose.uniform(-7e6, 7e6), choose.uniform(0, 2500)),
    }


def shapes(floor, rotation=0.0, origin=(0, 0, 0)):
    """Each kind of shape in the building's own coordinates."""
    site = Frame(*origin, math.radians(rotation))
    kinds = {
        "outline": [floor.outline],
        "regions": [region.outline.boundary for region in floor.regions],
        "columns": [column.footprint.centroid for column in floor.columns],
        "walls": [wall.axis for wall in floor.walls],
        "beams": [beam.axis for beam in floor.beams],
    }
    return {
        kind: site.to_local(floor.frame.to_world(shapely.GeometryCollection(found)))
        for kind, found in kinds.items()
    }


def totals(floor):
    sums = {}
    for load in floor.loads:
        sums[load.case, load.source] = sums.get((load.case, load.source), 0.0) + load.total
    return sums


@pytest.mark.parametrize("seed", range(12))
def test_it_reads_the_same(seed):
    options = variant(seed)
    [plain], [other] = (read(building(seed, **o), BASIS).floors for o in ({}, options))
    assert (plain.id, len(plain.columns), len(plain.walls), len(plain.beams)) == (
        "Level 1",
        8,
        2,
        1,
    )
    assert other.id == plain.id and other.frame.z == approx(TOP + options["origin"][2], abs=1e-4)
    assert not plain.gaps and not other.gaps
    assert other.volume == approx(plain.volume, rel=1e-5)
    assert totals(other) == approx(totals(plain), rel=1e-3)
    found = shapes(other, options["rotation"], options["origin"])
    for kind, expected in shapes(plain).items():
        assert len(found[kind].geoms) == len(expected.geoms), kind
        assert found[kind].hausdorff_distance(expected) < 2e-4, kind


def designed(model):
    floor = align(read(model, BASIS).floors[0])
    return design_floor(floor, lay_out(floor), Basis(BASIS).criteria(None, "si")).solid


@pytest.mark.parametrize("seed", range(4))
def test_it_designs_the_same(seed):
    """A turn of over 45° swaps the floor's x and y, and with them the outer layer of bars."""
    options = {**variant(seed), "rotation": variant(seed)["rotation"] / 4.1}
    plain, other = designed(building(seed)), designed(building(seed, **options))
    assert other.status == plain.status
    reactions = [{r.guid: r.dead + r.live for r in d.reactions} for d in (plain, other)]
    assert reactions[1] == approx(reactions[0], rel=2e-3)
    moments = [sorted(section.moment for section in d.sections) for d in (plain, other)]
    assert moments[1] == approx(moments[0], rel=0.01, abs=200)
