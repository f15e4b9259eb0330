import math
from dataclasses import replace
from functools import cache

import designs
import floors
import numpy as np
import pytest
import shapely
from ifcopenshell.util.element import get_container, get_psets
from meshes import CENTRES, detailed, of_type, parsed, plate, triangles, volume
from outcomes import FORMER, bay, outcome

from ifcslab.design.formers import CATALOGUE
from ifcslab.extract.source import open_model
from ifcslab.model.floor import Region, Waffle
from ifcslab.writeback import designed_ifc
from ifcslab.writeback.bending import bar_paths
from ifcslab.writeback.formers import former_shape

COVER = 0.02
RIB, PITCH = 0.15, 0.9


def on_walls(length=10.0, thickness=0.18, **options):
    walls = [floors.wall((x, 0), (x, 4)) for x in np.arange(0, length + 1, 5)]
    outline = shapely.box(-0.1, 0, length + 0.1, 4)
    return floors.floor(outline, thickness, walls=walls, **options)


def coffered():
    """Ribs along x = 0.3 + 0.9 i and y = 0.2 + 0.9 j, which miss the columns."""
    floor = floors.grid((8.1,), (8.1,), 0.4, 0.6, edge=0.6, live=9e3)
    heads = shapely.union_all([floors.square(*c.centre, 2.4) for c in floor.columns])
    steps = (np.arange(8) + 0.5) * PITCH
    coffers = [floors.square(x + 0.3, y + 0.2, PITCH - RIB) for x in steps for y in steps]
    hollow = shapely.MultiPolygon([coffer for coffer in coffers if not coffer.intersects(heads)])
    return replace(floor, regions=(Region(floor.outline - hollow, 0.4), Region(hollow, 0.075)))


@cache
def case(name):
    grid = floors.grid((6,), (6,))
    balcony = (shapely.box(-1, -1, 5, 9), 0.3)
    floor, choices = {
        "plate": (grid, {}),
        "deep": (floors.grid((6,), (6,), 0.5), {}),
        "thin": (floors.grid((4,), (4,), 0.13), {"bars": floors.BARS[2:]}),
        "stepped": (floors.grid((6,), (6,), 0.15, thick=[balcony]), {}),
        "long": (on_walls(15.0), {}),
        "bent": (on_walls(live=8e3), {"bent_bars": True}),
        "coffered": (coffered(), {}),
        "ribbed": (replace(grid, waffle=Waffle(grid.outline, (RIB,) * 2, (PITCH,) * 2, 0.075)), {}),
    }[name]
    return floor, designs.solid(floor, **choices)


def centre_lines(bars):
    return [
        np.add(path, at) for path, places in bar_paths(bars, bars.cutting).items() for at in places
    ]


def length(line):
    return np.linalg.norm(np.diff(line, axis=0), axis=1).sum()


@pytest.mark.parametrize(
    "name", ["plate", "deep", "thin", "stepped", "long", "bent", "ribbed", "coffered"]
)
def test_bars_have_their_scheduled_length_and_lie_inside_the_cover(name):
    floor, design = case(name)
    inside = floor.outline.buffer(1e-3 - COVER, join_style="mitre")
    for bars in design.bars:
        lines, radius = centre_lines(bars), bars.bar.diameter / 2
        assert len(lines) == bars.count + bars.cutting.laps.sum()
        assert sum(map(length, lines)) == pytest.approx(bars.length, abs=5e-4 * len(lines))
        points = np.vstack(lines)
        assert shapely.intersects_xy(inside, points[:, :2]).all()
        assert points[:, 2].max() + radius < 1e-4 - COVER
        for region in floor.regions if name != "coffered" else ():  # ribs have a test below
            within = shapely.contains_xy(region.outline.buffer(-0.01), points[:, :2])
            assert (points[within, 2] - radius > COVER - region.thickness - 1e-4).all()


@pytest.mark.parametrize(
    ("name", "tail", "diameters"), [("deep", (0, 0, -1), 12), ("thin", (1, 0, 0), 4)]
)
def test_a_hook_turns_down_where_it_fits_and_else_back_on_itself(name, tail, diameters):
    """ACI 318-19 Table 25.3.1: a pin of six diameters, and a tail of twelve or of four."""
    sets = [b for b in case(name)[1].bars if (b.face, b.direction) == ("top", "x")]
    hooked = [(b, line) for b in sets for line in centre_lines(b) if line[:, 0].min() < -0.2]
    assert hooked
    for bars, line in hooked:
        diameter, straight = bars.bar.diameter, line[0] - line[1]
        mitre = diameter / 2 / math.cos(math.pi / 8)
        assert line[:, 0].min() - mitre == pytest.approx(-0.25 + COVER, abs=1e-4)
        assert straight / np.linalg.norm(straight) == pytest.approx(tail, abs=1e-3)
        assert np.linalg.norm(straight) >= diameters * diameter
        chord = 2 * 3.5 * diameter * math.sin(math.pi / 8)
        assert np.linalg.norm(line[1] - line[2]) == pytest.approx(chord, abs=2e-4)


def test_a_bar_longer_than_the_stock_is_lapped():
    [mat] = [b for b in case("long")[1].bars if (b.role, b.direction) == ("mat", "x")]
    lines = centre_lines(mat)
    assert len(lines) == 2 * mat.count
    assert max(map(length, lines)) < 12
    overlap = min(line[-1, 0] for line in lines) - max(line[0, 0] for line in lines)
    assert overlap == pytest.approx(mat.cutting.lap, abs=1e-3)
    assert overlap >= 0.3


def test_a_bent_bar_comes_down_to_meet_its_bottom_part():
    bent = [bars for bars in case("bent")[1].bars if bars.role == "bent"]
    ends = {
        face: np.vstack([line[[0, -1]] for b in bent if b.face == face for line in centre_lines(b)])
        for face in ("top", "bottom")
    }
    gaps = np.linalg.norm(ends["bottom"][:, None] - ends["top"], axis=2).min(axis=1)
    assert gaps.max() < bent[0].bar.diameter


def test_the_bottom_bars_and_stirrups_of_a_waffle_lie_in_its_drawn_ribs():
    floor, design = case("coffered")
    coffers = floor.regions[1].outline.buffer(COVER - 1e-3, join_style="mitre")
    bottom = [bars for bars in design.bars if bars.face == "bottom"]
    assert {"mat", "stirrup"} <= {bars.role for bars in bottom}
    for bars in bottom:
        lines = centre_lines(bars)
        assert not shapely.intersects(coffers, [shapely.LineString(n[:, :2]) for n in lines]).any()
        if bars.role == "stirrup":
            assert length(lines[0]) == pytest.approx(bars.length / bars.count, abs=1e-3)
            assert np.ptp(lines[0][:, 2]) + bars.bar.diameter == pytest.approx(0.36, abs=1e-3)


@pytest.mark.parametrize("former", CATALOGUE, ids=lambda former: former.name)
def test_a_former_has_its_makers_size_and_volume(former):
    tiers = former_shape(former)
    assert sum(t.plan.area * t.height for t in tiers) == pytest.approx(former.volume, rel=1e-3)
    assert sum(tier.height for tier in tiers) == pytest.approx(former.height)
    assert max(tier.plan.bounds[2] for tier in tiers) == pytest.approx(former.width / 2)


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "ft"), ("IFC4", "mm"), ("IFC4X3", "m")])
def test_each_detail_meshes_with_the_volume_that_was_designed(schema, unit):
    _, data, design = detailed(schema, unit)
    file = parsed(data)
    for element, bars in zip(of_type(file, "BarSet"), design.bars, strict=True):
        faces = triangles(element)
        assert volume(faces) == pytest.approx(bars.length * bars.bar.area, rel=0.03)
        assert (faces > np.array([-0.25, -0.25, 3.25]) + COVER - 1e-4).all()
        assert (faces < np.array([6.25, 6.25, 3.5]) - COVER + 1e-4).all()
        assert element.is_a("IfcReinforcingBar")
        assert get_psets(element)["SlabDesign_Detail"]["Count"] == bars.count
    [formers] = map(triangles, of_type(file, "VoidFormers"))
    assert volume(formers) == pytest.approx(len(CENTRES) * FORMER.volume, rel=1e-3)
    assert formers.min(axis=(0, 1)) == pytest.approx((1.01, 1.01, 3.285), abs=1e-5)
    kinds = ("Studs", "PunchingStirrups", "Shearhead")
    for kind, entry in zip(kinds, design.punching, strict=True):
        [faces], steel = map(triangles, of_type(file, kind)), entry.reinforcement
        assert faces[..., 2].min() == pytest.approx(3.25 + COVER, abs=1e-5)
        assert np.ptp(faces[..., 2]) == pytest.approx(steel.height, abs=1e-5)
        ends = shapely.points([point for rail in steel.rails for point in rail])
        plan = shapely.MultiPoint(faces.reshape(-1, 3)[:, :2]).convex_hull
        assert shapely.dwithin(plan, ends, 1e-4).all()
    assert volume(faces) * 7850 == pytest.approx(steel.mass, rel=0.08)  # its arms overlap


def test_details_turn_with_a_floor_that_is_far_away():
    _, data, _ = detailed(rotation=90.0, origin=(7e5, 5e5, 120))
    file = parsed(data)
    [formers] = map(triangles, of_type(file, "VoidFormers"))
    assert formers.min(axis=(0, 1)) == pytest.approx((7e5 - 4.99, 5e5 + 1.01, 123.285), abs=1e-4)


def test_each_detail_has_a_home_a_group_a_colour_and_a_host():
    file = parsed(detailed()[1])
    [slab], [group] = file.by_type("IfcSlab"), file.by_type("IfcGroup")
    members = group.IsGroupedBy[0].RelatedObjects
    details = [member for member in members if "SlabDesign_Detail" in get_psets(member)]
    assert len(details) == 4 + len(detailed()[2].bars)
    for element in details:
        assert get_container(element) == get_container(slab)
        assert get_psets(element)["SlabDesign_Detail"]["HostSlab"] == slab.GlobalId
        for mapped in element.Representation.Representations[0].Items:
            for solid in mapped.MappingSource.MappedRepresentation.Items:
                assert solid.is_a() in ("IfcSweptDiskSolid", "IfcExtrudedAreaSolid")
                assert solid.StyledByItem


def test_objects_grow_with_bar_sets_and_like_floors_share_their_shapes():
    model, sets = open_model(bay().file), plate().bars
    one = outcome(model.file, bars=sets, void_zones=(), solid_regions=())
    ten = replace(one, floors=one.floors * 10)
    few, many = (
        parsed(designed_ifc(model.file, model.data, model.last_id, each, full=True))
        for each in (one, ten)
    )
    assert len(many.by_type("IfcReinforcingBar")) == 10 * len(sets)
    assert len(many.by_type("IfcMappedItem")) == 10 * sum(bars.count for bars in sets)
    assert len(many.by_type("IfcSweptDiskSolid")) == len(few.by_type("IfcSweptDiskSolid"))
