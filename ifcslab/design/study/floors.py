"""Three bays by three of each floor system, in the proportions that an engineer starts from."""

import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import shapely
from shapely import LineString

from ifcslab.design.thickness import STEPS
from ifcslab.model.floor import Beam, Column, Floor, Load, Region, Shaft, Slab, Waffle
from ifcslab.model.frame import Frame
from ifcslab.model.shapes import as_area
from ifcslab.model.study import Question
from ifcslab.model.units import INCH, MM, Metres

BAYS = 3
OVERHANG = 0.15  # of the shorter span, past the outer columns' centres, where there are no beams
STOREY: Metres = 3.5
LONGEST_ONE_WAY: Metres = 4.6  # 15 ft between beams
_BEAM_DEPTHS = {"two-way-beam": 14.0, "one-way": 13.0}  # span over depth, to start with
_MODULES = {"si": 50 * MM, "us": 2 * INCH}
_WAFFLES = {"si": (150 * MM, 750 * MM, 75 * MM), "us": (6 * INCH, 30 * INCH, 3 * INCH)}
_DEEPEST_RIB = 3.5  # widths, below the topping (ACI 318-19 8.8.1.3)


def rounded_up(size: Metres, module: Metres) -> Metres:
    return math.ceil(size / module - 1e-6) * module


def usual_column(span: Metres, units: str) -> Metres:
    return rounded_up(max(span / 18, 0.3), _MODULES[units])


def study_floor(question: Question, thickness: Metres, deeper: float = 1.0) -> Floor:
    """`deeper` scales the depth of its beams."""
    xs, ys = (np.arange(BAYS + 1) * span for span in question.spans)
    beams = _beams(question, xs.tolist(), ys.tolist(), deeper)
    edge = question.column / 2 if beams else max(OVERHANG * question.spans[1], question.column / 2)
    outline = shapely.box(-edge, -edge, xs[-1] + edge, ys[-1] + edge)
    columns = []
    for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
        section = shapely.Point(x, y).buffer(question.column / 2, cap_style="square")
        name, shaft = f"{'ABCD'[i]}{j + 1}", Shaft(section, STOREY)
        columns.append(Column(name, name, section, shaft, shaft))
    floor = Floor(
        "study",
        None,
        Frame(),
        outline,
        (Region(outline, thickness),),
        question.concrete,
        (Slab("slab", "slab", outline),),
        tuple(columns),
        beams=beams,
        loads=(Load("dead", outline, question.dead, ""), Load("live", outline, question.live, "")),
    )
    if question.system == "flat-slab":
        return _with_drops(question, floor)
    return _with_ribs(question, floor) if question.system == "waffle" else floor


def _with_drops(question: Question, floor: Floor) -> Floor:
    """A sixth of the span each way, and half as deep again as the slab (ACI 318-19 8.2.4)."""
    half = np.array(question.spans) / 6
    boxes = [shapely.box(*(c.centre - half), *(c.centre + half)) for c in floor.columns]
    drops = as_area(shapely.union_all(boxes).intersection(floor.outline))
    depth = floor.thickness + rounded_up(floor.thickness / 2, STEPS[question.criteria.units])
    slab = Region(as_area(floor.outline.difference(drops)), floor.thickness)
    return replace(floor, regions=(slab, Region(drops, depth)))


def _with_ribs(question: Question, floor: Floor) -> Floor:
    """The widest coffers that leave it a joist floor, with wider ribs where it is deep."""
    units = question.criteria.units
    rib, coffer, topping = _WAFFLES[units]
    rib = max(rib, rounded_up((floor.thickness - topping) / _DEEPEST_RIB, STEPS[units]))
    return replace(floor, waffle=Waffle(floor.outline, (rib, rib), (rib + coffer,) * 2, topping))


def _beams(
    question: Question, xs: list[Metres], ys: list[Metres], deeper: float
) -> tuple[Beam, ...]:
    if question.system not in _BEAM_DEPTHS:
        return ()
    module, ratio = _MODULES[question.criteria.units], _BEAM_DEPTHS[question.system]
    long, short = question.spans
    # A one-way slab spans in y, onto beams along x, in panels over twice as long as they are wide.
    panels = max(math.ceil(short / LONGEST_ONE_WAY), math.floor(2 * short / long) + 1)
    lines = ys if question.system == "two-way-beam" else np.linspace(0, ys[-1], BAYS * panels + 1)
    runs = [((a, y), (b, y)) for y in lines for a, b in pairwise(xs)]
    runs += [((x, a), (x, b)) for x in xs for a, b in pairwise(ys)]
    depth = rounded_up(deeper * long / ratio, module)
    width = max(rounded_up(depth / 2, module), 6 * module)
    return tuple(
        Beam(f"B{n}", f"B{n}", LineString(run), width, 0.0, -depth) for n, run in enumerate(runs, 1)
    )
