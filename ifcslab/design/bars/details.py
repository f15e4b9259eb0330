"""Bars that the code asks for whatever the moments: at columns, corners and openings."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.design.bars.choice import Option, choose, development, lap, options
from ifcslab.design.bars.needs import Needs
from ifcslab.design.bars.runs import LAYERS, Layer, Run, steel_across, turned
from ifcslab.design.bars.sections import Flexure
from ifcslab.design.setting import Setting
from ifcslab.layout.scan import along
from ifcslab.layout.supports import design_box
from ifcslab.model.criteria import Bar
from ifcslab.model.demands import Demands
from ifcslab.model.layout import DIRECTIONS, Bay
from ifcslab.model.units import MM, XY, Floats, Metres

_FACES = {"interior": 4, "edge": 3, "corner": 2}
_COLUMN_COVER: Metres = 60 * MM  # to the inside of its ties
_TRIM_SPACING: Metres = 75 * MM


def _bundle(setting: Setting, area: float) -> tuple[Bar, int]:
    """Two bars of the smallest size that gives the area; else more of the largest."""
    bars = sorted({option.bar for option in options(setting)}, key=lambda bar: bar.area)
    bar = next((bar for bar in bars if 2 * bar.area >= area), bars[-1])
    return bar, max(2, math.ceil(area / bar.area - 1e-9))


def integrity_bars(setting: Setting, demands: Demands) -> Iterator[Run]:
    """Through each column's core, to hang the slab after punching (ACI 421.3R-15 Eq. 5.5)."""
    contacts = {c.guid: c for c in setting.layout.contacts if c.kind == "column" and not c.framed}
    shears = {r.guid: max(r.dead + r.live + r.snow, 0.0) for r in demands.reactions}
    for column, direction in product(setting.floor.columns, DIRECTIONS):
        if contact := contacts.get(column.guid):
            total = 2 * shears[column.guid] / setting.materials.yield_strength
            bar, count = _bundle(setting, total / _FACES[contact.position])
            left, low, right, high = along(design_box(column), direction).bounds
            room = (high - low - 2 * _COLUMN_COVER) / count
            spacing = max(room, setting.code.least_spacing(bar.diameter))
            reach = lap(setting, Option(bar, spacing), "bottom")
            middle, half = (low + high) / 2, count * spacing / 2
            box = (left - reach, right + reach), (middle - half, middle + half)
            yield Run(("bottom", direction), "integrity", *box, bar, spacing, counted=False)


def trim_bars(setting: Setting, laid: Sequence[Run]) -> Iterator[Run]:
    """Half of the bars that an opening cuts, on each side of it (ACI 318-19 8.5.4.2)."""
    holes = [Polygon(ring) for ring in setting.floor.outline.interiors]
    for layer in LAYERS:
        boxes = np.array([along(hole, layer[1]).bounds for hole in holes]).reshape(-1, 2, 2)
        boxes = boxes[boxes[:, 1, 1] - boxes[:, 0, 1] >= 0.3]
        sides = np.concatenate([np.stack([boxes[:, [k, k], 0], boxes[..., 1]], 2) for k in (0, 1)])
        cut = steel_across(laid, layer, turned(sides, layer[1])).reshape(2, -1).max(axis=0)
        for ((left, low), (right, high)), steel in zip(boxes.tolist(), cut, strict=True):
            # Past a span's width the bars beside an opening are those of their own strips.
            bar, count = _bundle(setting, steel * min(high - low, setting.layout.span / 2) / 2)
            spacing = max(_TRIM_SPACING, 2 * setting.code.least_spacing(bar.diameter))
            reach = development(setting, Option(bar, 2 * spacing), layer[0])
            off, width = setting.criteria.cover, count * spacing
            for start in (low - off - width, high + off):
                box = (left - reach, right + reach), (start, start + width)
                side = along(shapely.box(left, start, right, start + width), layer[1])
                if side.intersection(setting.supports).area < side.area / 3:
                    yield Run(layer, "trim", *box, bar, spacing, counted=False)


def corner_bars(
    setting: Setting, flexures: dict[Layer, Flexure], laid: Sequence[Run]
) -> Iterator[Run]:
    """At a corner held down by walls or stiff beams: the bay's bottom steel in all four layers."""
    for bay in setting.layout.bays:
        for corner, ways, reach in _held_corners(setting, bay):
            area = max(_largest_need(flexures["bottom", d], bay) for d in DIRECTIONS)
            square = np.sort([corner, corner + ways * reach], axis=0)
            for layer in LAYERS:
                (left, low), (right, high) = turned(square, layer[1]).tolist()
                ends = np.array([[(x, low), (x, high)] for x in (left, right)])
                depth = np.full(2, flexures[layer].needs.depth.min())
                needs = Needs.of_steel(setting, ends, depth, np.full(2, area))
                yield from patch(setting, needs, layer, "corner", laid)


def patch(
    setting: Setting, needs: Needs, layer: Layer, role: str, laid: Sequence[Run]
) -> list[Run]:
    """Bars developed over all of some cuts, where those laid are not enough."""
    base = needs.supplied(setting, laid, layer)
    if needs.met(setting, base).all():
        return []
    option = choose(setting, needs, base, options(setting))
    anchor = development(setting, option, layer[0])
    (left, low), (right, high) = needs.ends.min(axis=(0, 1)), needs.ends.max(axis=(0, 1))
    box: tuple[XY, XY] = (left - anchor, right + anchor), (low, high)
    return [Run(layer, role, *box, option.bar, option.spacing, (anchor, anchor))]


def _held_corners(setting: Setting, bay: Bay) -> Iterator[tuple[Floats, Floats, Metres]]:
    """Each with the ways into the bay, and how far its bars must reach."""
    # Ribs take next to no twist, so they do not hold a corner down.
    if bay.one_way or bay.panel.is_empty or setting.floor.waffle:
        return
    bounds = np.reshape(bay.panel.bounds, (2, 2))
    for i, j in product((0, 1), repeat=2):
        sides = bay.sides[i], bay.sides[2 + j]
        corner, ways = np.array([bounds[i, 0], bounds[j, 1]]), np.array([1.0 - 2 * i, 1.0 - 2 * j])
        if (
            any(side.continuous for side in sides)
            or bay.panel.distance(shapely.Point(corner)) > 0.3
        ):
            continue
        longer = float(np.ptp(bounds, axis=0).max())
        if reach := setting.code.corner_steel_reach(min(s.stiffness for s in sides), longer):
            yield corner, ways, reach


def _largest_need(flexure: Flexure, bay: Bay) -> float:
    middles = turned(flexure.needs.ends.mean(axis=1), flexure.layer[1])
    return float(flexure.needs.required[shapely.intersects_xy(bay.panel, middles)].max(initial=0))
