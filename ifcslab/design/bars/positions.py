"""Where each bar of a set lies, and the depth at its ends. No strength depends on this."""

import math

import numpy as np
import shapely
from numpy.typing import NDArray

from ifcslab.design.bars.runs import Run, turned
from ifcslab.design.setting import Setting
from ifcslab.layout.scan import along, chords
from ifcslab.model.floor import Region
from ifcslab.model.shapes import Area
from ifcslab.model.units import Floats, Metres


def in_ribs(setting: Setting, run: Run, room: Area, bars: Floats) -> Floats:
    """(k, 3) bars, with those that would cross a coffer moved sideways into the nearest rib."""
    waffle, (face, direction) = setting.floor.waffle, run.layer
    if waffle is None or face == "top":
        return bars
    axis = "xy".index(direction)
    first, pitch = _ribs(setting, run)
    rib, share = np.divmod((bars[:, 2] - first) / pitch + 0.5 + 1e-6, 1.0)
    places = math.ceil(pitch / run.spacing - 1e-6)
    width = max(waffle.ribs[axis] - 2 * setting.criteria.cover - run.bar.diameter, 0.0)
    step = width / max(places - 1, 1)
    moved = bars.copy()
    moved[:, 2] = first + rib * pitch + (np.floor(share * places) - (places - 1) / 2) * step
    crossing = shapely.intersects(along(waffle.outline, direction), _lines(bars))
    fits = shapely.covers(room.buffer(1e-4, join_style="mitre"), _lines(moved))
    return np.where((crossing & fits)[:, None], moved, bars)


def stirrup_legs(setting: Setting, run: Run, outline: Area) -> Floats:
    """(k, 3), as bars of no length in plan. An outline between two ribs has them along itself."""
    assert run.legs
    across = along(outline, "y" if run.layer[1] == "x" else "x")
    low, _, high, _ = across.bounds
    first, pitch = _ribs(setting, run)
    numbers = np.arange(math.ceil((low - first) / pitch), (high - first) / pitch)
    legs = []
    for ribs in (first + pitch * numbers, np.array([across.representative_point().x])):
        for rib, stretches in zip(ribs, chords(across, ribs), strict=True):
            for start, end in stretches:
                count = max(math.ceil((end - start) / run.legs - 1e-6), 1)
                places = (start + end) / 2 + (np.arange(count) - (count - 1) / 2) * run.legs
                legs += [(place, place, rib) for place in places]
        if legs:
            break
    return np.array(legs).reshape(-1, 3)


def thickness_at_ends(setting: Setting, run: Run, sheet: Region, bars: Floats) -> Floats:
    """(k, 2). Top bars run on over parts that are thinner than their sheet."""
    thickness = np.full((len(bars), 2), sheet.thickness)
    if run.layer[0] == "top" and len(setting.floor.regions) > 1:
        ends = turned(bars[:, [[0, 2], [1, 2]]], run.layer[1])
        for region in setting.floor.regions:
            within = shapely.intersects_xy(region.outline, ends[..., 0], ends[..., 1])
            thickness[within] = region.thickness
    return thickness


def _ribs(setting: Setting, run: Run) -> tuple[Metres, Metres]:
    """The centre line of one, and their spacing. Ribs that are not drawn run through a column."""
    floor, axis = setting.floor, "xy".index(run.layer[1])
    assert floor.waffle
    crossing = floor.waffle.crossing or (floor.columns[0].centre if floor.columns else (0.0, 0.0))
    return crossing[1 - axis], floor.waffle.spacings[axis]


def _lines(bars: Floats) -> NDArray[np.object_]:
    return np.asarray(shapely.linestrings(bars[:, [[0, 2], [1, 2]]]), dtype=object)
