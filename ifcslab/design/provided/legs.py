"""From single bars to runs: laps are joined, and each bar serves the width halfway to the next."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifcslab.design.bars.choice import Option, development, lap
from ifcslab.design.bars.runs import Layer, Run, turned
from ifcslab.design.provided.zones import Room
from ifcslab.layout.scan import point
from ifcslab.model.provided import Leg
from ifcslab.model.units import INCH, MM, Metres

_LAPPED: Metres = 6 * INCH  # the furthest apart that two bars of a splice lie (25.5.1.3)
_NEIGHBOURS: Metres = 1.0
_ALONE: Metres = 0.15
_END_COVER: Metres = 0.1  # a bar that ends this near an edge runs to it
_BEND = 4  # diameters, from the end of the straight to the back of its hook
_ALIKE: Metres = 2 * MM


def in_layers(room: Room, legs: Sequence[Leg]) -> Iterator[tuple[Layer, Leg, Metres]]:
    """Each with its distance from the nearer face. Bars in a beam or a drop are not the slab's."""
    setting = room.setting
    ends = np.array([[point(x, leg.across, leg.direction) for x in leg.along] for leg in legs])
    starts, stops = np.moveaxis(ends.reshape(-1, 2, 2), 1, 0)
    points = np.linspace(starts, stops, 9, axis=1)
    members = shapely.union_all(
        [m.footprint for m in setting.floor.beams if m.substance == "concrete"]
    )
    shapely.prepare(members)
    buried = shapely.intersects_xy(members, points[..., 0], points[..., 1]).mean(axis=1) > 0.8
    for leg, middle, hidden in zip(legs, points[:, 4], buried, strict=True):
        sheet = room.sheet("bottom", shapely.Point(middle))
        above, below = sheet.top - leg.level, leg.level - sheet.top + sheet.thickness
        if min(above, below) > 0 and not hidden:
            yield ("top" if above < below else "bottom", leg.direction), leg, min(above, below)


def leg_runs(room: Room, layer: Layer, legs: Sequence[Leg]) -> list[Run]:
    legs = sorted(_spliced(room, layer, legs), key=lambda leg: leg.across)
    lines = np.array([leg.across for leg in legs])
    starts, ends = np.array([leg.along for leg in legs]).reshape(-1, 2).T
    sizes = np.array([leg.bar.diameter for leg in legs])
    runs: list[Run] = []
    open_runs: dict[tuple[object, ...], int] = {}
    for leg in legs:
        # Its neighbours are the like bars that run beside nearly all of it.
        beside = np.minimum(ends, leg.along[1]) - np.maximum(starts, leg.along[0])
        like = (sizes == leg.bar.diameter) & (
            beside > 0.7 * np.maximum(ends - starts, _length(leg))
        )
        gaps = lines[like] - leg.across
        sides = [side[(side > MM) & (side < _NEIGHBOURS)] for side in (-gaps, gaps)]
        known = [float(side.min()) for side in sides if len(side)] or [_ALONE]
        run = _run(room, layer, leg, (leg.across - known[0] / 2, leg.across + known[-1] / 2))
        key = (run.bar, *np.round([*run.along, *run.anchors, run.spacing], 3).tolist())
        last = runs[open_runs[key]] if key in open_runs else None
        if last and abs(last.across[1] - run.across[0]) < _ALIKE:
            width = run.across[1] - last.across[0]
            count = round((last.across[1] - last.across[0]) / last.spacing) + 1
            wider = replace(last, across=(last.across[0], run.across[1]), spacing=width / count)
            runs[open_runs[key]] = wider
        else:
            open_runs[key] = len(runs)
            runs.append(run)
    return runs


def _length(leg: Leg) -> Metres:
    return leg.along[1] - leg.along[0]


def _spliced(room: Room, layer: Layer, legs: Sequence[Leg]) -> list[Leg]:
    """Like bars that overlap end to end by a full lap are one bar."""
    laps = {leg.bar: lap(room.setting, Option(leg.bar, _ALONE), layer[0]) for leg in legs}
    whole: list[Leg] = []
    tails = np.full((len(legs), 4), np.nan)  # of each whole bar: across, start, end, diameter
    for leg in sorted(legs, key=lambda leg: leg.along):
        (start, end), needed = leg.along, laps[leg.bar] - _ALIKE
        apart, overlap = np.abs(tails[:, 0] - leg.across), tails[:, 2] - start
        fits = (apart <= min(_LAPPED, needed / 5)) & (tails[:, 3] == leg.bar.diameter)
        # Bars that overlap by much more lie side by side, and each of them counts.
        fits &= (overlap >= needed) & (overlap < 3 * needed) & (tails[:, 2] < end - needed / 2)
        if fits.any():
            index = int(np.argmin(np.where(fits, apart, np.inf)))
            first = whole[index]
            hooks = first.hooks[0], leg.hooks[1]
            whole[index] = replace(first, along=(first.along[0], end), hooks=hooks)
            tails[index] = leg.across, first.along[0], end, leg.bar.diameter
        else:
            tails[len(whole)] = leg.across, start, end, leg.bar.diameter
            whole.append(leg)
    return whole


def _run(room: Room, layer: Layer, leg: Leg, across: tuple[float, float]) -> Run:
    """At an edge a bottom bar is anchored by the support, and a top bar only by a hook."""
    setting, spacing = room.setting, across[1] - across[0]
    straight = development(setting, Option(leg.bar, spacing), layer[0])
    ends, anchors = [], []
    for station, way, hooked in zip(leg.along, (-1, 1), leg.hooks, strict=True):
        anchor = min(straight, setting.hook_length(leg.bar, spacing)) if hooked else straight
        reach = _END_COVER + hooked * _BEND * leg.bar.diameter
        beyond = turned(np.array([station + way * reach, leg.across]), layer[1])
        stopped = not shapely.intersects_xy(room.clear[layer[0]], *beyond)
        anchored = stopped and (hooked or layer[0] == "bottom")
        ends.append(station + way * (2 * reach + anchor) * anchored)
        anchors.append(anchor)
    anchoring = anchors[0], anchors[1]
    developed = ends[1] - ends[0] > sum(anchors)
    box = (ends[0], ends[1]), across
    return Run(layer, "modelled", *box, leg.bar, spacing, anchoring, counted=developed)
