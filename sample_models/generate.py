"""Makes the sample models. Run `python -m sample_models.generate` in the checkout."""

from functools import partial
from itertools import pairwise, product
from pathlib import Path

from shapely import Polygon, box

from sample_models.builder import Builder, base_model, grid_name

INCH = 0.0254
FOOT = 12 * INCH


def office():
    """Four floors on an 8 m grid: an L with a cut corner, a core, an atrium and risers."""
    model = Builder("IFC4", "mm", name="Office")
    model.material("Concrete", strength=35e6)
    plan = Polygon([(-1, -1), (33, -1), (33, 12), (28, 17), (17, 17), (17, 25), (-1, 25)])
    grid = {(i, j): (8 * i, 8 * j) for i, j in product(range(5), range(4)) if i < 3 or j < 3}
    grid[4, 2] = (29.5, 14)  # moved in from the cut corner
    del grid[1, 1], grid[1, 2]  # the core carries these
    shaft, atrium, riser = box(6.15, 8.15, 9.85, 15.85), box(18.5, 10, 22, 14), box(3, 19, 4.2, 21)
    names = ["Ground", "Level 1", "Level 2", "Level 3", "Roof"]
    storeys = [model.storey(name, 3.6 * number) for number, name in enumerate(names)]
    for below, storey in pairwise(storeys):
        soffit = model.elevations[storey.id()] - 0.34
        for (i, j), at in grid.items():
            model.column(below, at, 0.6, top=soffit, name=grid_name(i, j))
        _core(model, below, soffit)
        roof = storey is storeys[-1]
        openings = [riser] if roof else [shaft, atrium, riser]
        kind = "ROOF" if roof else "FLOOR"
        name = f"{storey.Name} slab"
        model.slab(storey, plan, 0.34, openings=openings, name=name, PredefinedType=kind)
        if not roof:
            _spaces(model, storey, plan, box(5.85, 7.85, 10.15, 16.15), atrium)
    return model


def study_bay(feet, inches):
    """Three bays each way on 16 in columns, as in the published comparison of floor systems."""
    sizes = {"span": feet * FOOT, "thickness": inches * INCH, "column": 16 * INCH}
    return base_model(**sizes, height=12 * FOOT, unit="ft", name=f"Study bay {feet} ft")


def slab_on_beams():
    """A 180 mm two-way slab on 400 × 650 mm beams, in panels of 6.5 by 5.5 m."""
    model = Builder("IFC2X3", "mm", name="Slab on beams")
    ground, first = model.storey("Ground", 0), model.storey("Level 1", 3.6)
    xs, ys = [0, 6.5, 13, 19.5], [0, 5.5, 11, 16.5]
    for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
        model.column(ground, (x, y), 0.4, top=3.42, name=grid_name(i, j))
    for y, (a, b) in product(ys, pairwise(xs)):
        model.beam(first, (a + 0.2, y), (b - 0.2, y), 0.4, 0.65)
    for x, (a, b) in product(xs, pairwise(ys)):
        model.beam(first, (x, a + 0.2), (x, b - 0.2), 0.4, 0.65)
    model.slab(first, box(-0.2, -0.2, 19.7, 16.7), 0.18)
    return model


def one_way_slab():
    """A 190 mm slab under a screed, over three 4.2 m spans between cross walls."""
    model = Builder("IFC4X3", "m", name="One-way slab")
    ground, first = model.storey("Ground", 0), model.storey("Level 1", 3.0)
    bearing = {"Pset_WallCommon": {"LoadBearing": True}}
    for x in (0, 4.2, 8.4, 12.6):
        model.wall(ground, (x, 0), (x, 11), 0.2, top=2.76, psets=bearing)
    layers = [("Screed", 0.05), ("Concrete", 0.19)]
    model.slab(first, box(-0.1, 0, 12.7, 11), 0.24, layers=layers)
    return model


def drop_panels():
    """An 11 in flat slab on 30 ft bays, with 10 ft drop panels 4¼ in deep and a 1 ft overhang."""
    model = Builder("IFC4", "in", name="Flat slab with drop panels")
    ground, first = model.storey("Ground", 0), model.storey("Level 1", 13 * FOOT)
    span, column, thickness, drop = 30 * FOOT, 24 * INCH, 11 * INCH, 4.25 * INCH
    plan = box(0, 0, 3 * span, 3 * span).buffer(column / 2 + FOOT, join_style="mitre")
    drops = []
    for i, j in product(range(4), repeat=2):
        x, y, reach = i * span, j * span, 5 * FOOT
        drops.append((box(x - reach, y - reach, x + reach, y + reach) & plan, drop))
        model.column(ground, (x, y), column, top=13 * FOOT - thickness - drop, name=grid_name(i, j))
    model.slab(first, plan, thickness, drops=drops)
    return model


def _core(model, storey, top):
    options = {"top": top, "name": "Core wall", "psets": {"Pset_WallCommon": {"LoadBearing": True}}}
    model.wall(storey, (5.85, 8), (10.15, 8), 0.3, **options)
    model.wall(storey, (5.85, 16), (10.15, 16), 0.3, **options)
    model.wall(storey, (6, 8.15), (6, 15.85), 0.3, **options)
    model.wall(storey, (10, 8.15), (10, 15.85), 0.3, doors=[(1, 1, 2.1), (5.5, 1, 2.1)], **options)


def _spaces(model, storey, plan, core, atrium):
    rooms = [
        ("Corridor", box(10.15, 6, 13, 18)),
        ("Meeting room", box(24, -1, 33, 6)),
        ("Storage", box(-1, 8, 5.85, 16)),
    ]
    rest = plan - core - atrium
    for _, room in rooms:
        rest -= room
    for number, (use, room) in enumerate([("Office", rest), *rooms], start=1):
        model.space(storey, room, f"{storey.Name[-1]}0{number}", use)


SAMPLES = {
    "office": office,
    **{
        f"study-bay-{feet}ft": partial(study_bay, feet, inches)
        for feet, inches in ((20, 8), (25, 10), (30, 12), (35, 14))
    },
    "slab-on-beams": slab_on_beams,
    "one-way-slab": one_way_slab,
    "drop-panels": drop_panels,
}

if __name__ == "__main__":
    for stem, make in SAMPLES.items():
        print(make().write(Path(__file__).with_name(f"{stem}.ifc")))
