"""The centre line of each bar, as long as it is scheduled, with its hooks inside the cover."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from ifcslab.model.design import BarSet, Cutting
from ifcslab.model.units import XYZ, Floats, Metres

Path: TypeAlias = tuple[XYZ, ...]

_BEND, _STIRRUP_BEND = 3.5, 2.5  # centre-line radii, in diameters, for pins of 6 and 4 diameters
_CHORD = math.pi / 4  # of a bend, drawn straight
_PLACES = 4  # paths that agree to a tenth of a millimetre are one shape


def bar_paths(bars: BarSet, cutting: Cutting) -> dict[Path, list[XYZ]]:
    """Each shape, and the points of the floor that its origin goes to."""
    order = [0, 1, 2] if bars.direction == "x" else [1, 0, 2]
    middle = (cutting.bars[:, 2].min() + cutting.bars[:, 2].max()) / 2
    shapes: dict[Path, list[XYZ]] = defaultdict(list)
    for index, (start, end, across) in enumerate(cutting.bars.tolist()):
        inwards = 1.0 if across <= middle else -1.0
        pieces = (
            [(0.0, _stirrup(cutting, bars.bar.diameter))]
            if cutting.height
            else _pieces(bars, cutting, index, end - start, inwards)
        )
        for offset, points in pieces:
            x, y = (start + offset, across) if bars.direction == "x" else (across, start + offset)
            path = tuple(map(tuple, (points[:, order].round(_PLACES) + 0.0).tolist()))
            shapes[path].append((x, y, bars.level))
    return shapes


def path_length(path: Path) -> Metres:
    return _length(np.array(path))


def _pieces(
    bars: BarSet, cutting: Cutting, index: int, plan: Metres, inwards: float
) -> Iterator[tuple[Metres, Floats]]:
    """A bar that is longer than the stock is lapped in equal parts, side by side."""
    count, diameter = int(cutting.laps[index]) + 1, bars.bar.diameter
    length = (plan + (count - 1) * cutting.lap) / count
    flip = np.array([1.0, inwards, -1.0 if bars.face == "top" else 1.0])

    def end(side: int) -> Floats:
        """Outwards from the bar's end in plan, sideways, and away from its face."""
        if room := float(cutting.rooms[index, side]):
            return _hook(diameter, _BEND, cutting.hook, room, length)
        rise = cutting.cranks[side]
        return np.array([[0.0, 0.0, 0.0], [rise, 0.0, rise]])[: 2 if rise else 1]

    for piece in range(count):
        first = end(0)[::-1] * [-1, 1, 1] if piece == 0 else np.zeros((1, 3))
        last = end(1) if piece == count - 1 else np.zeros((1, 3))
        points = np.vstack([first, last + np.array([length, 0.0, 0.0])])
        points[:, 1] += piece % 2 * diameter
        yield piece * (length - cutting.lap), points * flip


def _stirrup(cutting: Cutting, diameter: Metres) -> Floats:
    """An upright leg, with both ends turned back across the rib."""
    hook = _hook(diameter, _STIRRUP_BEND, cutting.hook, math.inf, cutting.height, square=False)
    up, _, across = (hook + np.array([cutting.height / 2, 0.0, -_STIRRUP_BEND * diameter])).T
    upper = np.column_stack([np.zeros_like(up), across, up])
    return np.vstack([upper[::-1] * [1, 1, -1], upper])


def _hook(
    diameter: Metres, bend: float, extra: Metres, room: Metres, bar: Metres, square: bool = True
) -> Floats:
    """A right angle where its tail fits in `room`; else a half turn, leaning over if it must.

    Its outside touches x = 0, and it makes the bar `extra` longer than a straight one ending there.
    """
    radius = min(bend * diameter, (bar - diameter) / 2.5)
    lead = radius + diameter / 2 / math.cos(_CHORD / 2)  # to the mitre between two chords

    def bent(turn: float) -> Floats:
        angles = np.linspace(0, turn, round(turn / _CHORD) + 1)
        arc = radius * np.column_stack([np.sin(angles), 0 * angles, 1 - np.cos(angles)])
        tail = min(extra + lead - _length(arc), math.inf if turn < math.pi else bar - lead)
        tip = arc[-1] + tail * np.array([math.cos(turn), 0.0, math.sin(turn)])
        return np.asarray(np.vstack([arc, tip]) - np.array([lead, 0.0, 0.0]))

    if square and (points := bent(math.pi / 2))[-1, 2] <= room:
        return points
    points = bent(math.pi)
    upright = min(1.0, max(room - diameter / 2, 0.0) / (2 * radius))
    points[:, 1:] = np.outer(points[:, 2], [math.sqrt(1 - upright**2), upright])
    return points


def _length(points: Floats) -> Metres:
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())
