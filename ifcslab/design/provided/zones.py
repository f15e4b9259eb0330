"""From the outline of a zone of bars back to the run that fills it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from ifcslab.design.bars.bottom import mat
from ifcslab.design.bars.choice import Option, development
from ifcslab.design.bars.runs import Layer, Run, turned
from ifcslab.design.setting import Setting
from ifcslab.layout.scan import along, chords
from ifcslab.model.floor import Region
from ifcslab.model.provided import BarZone, Leg
from ifcslab.model.shapes import Area, as_area, grown, polygons
from ifcslab.model.units import MM, XY, Metres

_NOISE: Metres = 1e-5  # of a coordinate that went through a file
_SCRAP: Metres = 0.155  # a zone leaves out pieces of bar shorter than this
_UNCOUNTED = ("integrity", "trim", "stirrup")


class Room:
    """Where bars can lie, and the lines at which the concrete stops them."""

    def __init__(self, setting: Setting, cover: Metres) -> None:
        self.setting, self.margin = setting, cover + 2 * MM
        self.inside = grown(setting.floor.outline, -self.margin)

    def sheets(self, face: str) -> tuple[Region, ...]:
        return self.setting.sheets.top if face == "top" else self.setting.sheets.bottom

    def sheet(self, face: str, shape: shapely.Geometry) -> Region:
        point = shapely.point_on_surface(shape)
        return min(self.sheets(face), key=lambda sheet: sheet.outline.distance(point))

    @cached_property
    def clear(self) -> dict[str, Area]:
        """By face: what lies at no edge, opening or step."""
        return {
            face: as_area(
                shapely.union_all([grown(s.outline, -2 * MM) for s in self.sheets(face)])
                & self.inside
            )
            for face in ("top", "bottom")
        }


def zone_runs(room: Room, zones: Sequence[BarZone]) -> Iterator[Run | tuple[Layer, Leg]]:
    """A zone that is no rectangle comes apart into its bars."""
    for zone in _across_steps(room, [_in_ribs(room.setting, zone) for zone in zones]):
        layer: Layer = zone.face, zone.direction
        sheet = room.sheet(zone.face, zone.outline)
        if zone.role == "stirrup":
            yield from _stirrups(room, zone)
        elif zone.role == "mat" and _fills(room, zone, sheet.outline):
            yield mat(room.setting, layer, sheet, Option(zone.bar, zone.spacing))
        elif zone.role in _UNCOUNTED or _fills(room, zone, zone.outline.envelope):
            yield _run(room, zone, zones)
        else:
            yield from ((layer, leg) for leg in _legs(room, zone))


def _in_ribs(setting: Setting, zone: BarZone) -> BarZone:
    if not (zone.per_rib and (waffle := setting.floor.waffle)):
        return zone
    counted = waffle.spacings["xy".index(zone.direction)] / zone.per_rib
    return replace(zone, spacing=max(zone.spacing, counted))


def _across_steps(room: Room, zones: list[BarZone]) -> list[BarZone]:
    """Bars that run through a change of thickness are drawn as a zone on each side of it."""
    whole: list[BarZone] = []
    for zone in zones:
        if zone.role != "mat" and len(room.sheets(zone.face)) > 1:
            shared = [_step_between(room, zone, other) for other in whole]
            if max(shared, default=0.0) > 0:
                other = whole.pop(int(np.argmax(shared)))
                both = grown(grown(zone.outline, MM) | grown(other.outline, MM), -MM)
                zone = replace(zone, outline=both)
        whole.append(zone)
    return whole


def _step_between(room: Room, one: BarZone, other: BarZone) -> float:
    """How well two zones of like bars meet at a step: 1 at best, and 0 if they do not."""
    if replace(other, outline=one.outline, level=one.level) != one:
        return 0.0
    seam = grown(one.outline, MM / 2) & grown(other.outline, MM / 2)
    if seam.is_empty or (seam & room.clear[one.face]).area > 0:
        return 0.0
    return float(seam.area / (one.outline.length + other.outline.length))


def _fills(room: Room, zone: BarZone, shape: shapely.Geometry) -> bool:
    bare = shapely.intersection(room.inside, shape).difference(grown(zone.outline, MM))
    sizes = (np.ptp(np.reshape(part.bounds, (2, 2)), axis=0) for part in polygons(bare))
    scraps = (turned(size, zone.direction) for size in sizes)
    return all(length < _SCRAP or width < 2.1 * zone.bar.diameter for length, width in scraps)


def _run(room: Room, zone: BarZone, zones: Sequence[BarZone]) -> Run:
    layer: Layer = zone.face, zone.direction
    outline = along(zone.outline, zone.direction)
    left, low, right, high = outline.bounds
    if zone.role in _UNCOUNTED:
        box = (left, right), (low, high)
        return Run(layer, zone.role, *box, zone.bar, zone.spacing, counted=False)
    rim = outline.boundary & along(room.clear[zone.face], zone.direction)

    def free(x0: float, y0: float, x1: float, y1: float) -> bool:
        line = shapely.box(x0, y0, x1, y1).buffer(MM / 2, cap_style="square", join_style="mitre")
        return bool((rim & line).length > 5 * MM)

    full = development(room.setting, Option(zone.bar, zone.spacing), zone.face)
    ends, anchors = [], []
    for station, way in ((left, -1), (right, 1)):
        anchor = 0.0 if _bends_at(room, zone, station, zones) else full
        past = MM if free(station, low, station, high) else room.margin + _SCRAP + anchor
        ends.append(station + way * past)
        anchors.append(anchor)
    sliver = room.margin + 2 * zone.bar.diameter
    across: XY = (
        low - (_NOISE if free(left, low, right, low) else sliver),
        high + (_NOISE if free(left, high, right, high) else sliver),
    )
    box = (ends[0], ends[1]), across
    return Run(layer, zone.role, *box, zone.bar, zone.spacing, (anchors[0], anchors[1]))


def _bends_at(room: Room, zone: BarZone, station: Metres, zones: Sequence[BarZone]) -> bool:
    """Whether bent bars go on from this end to the other face."""
    if zone.role != "bent" or zone.face == "bottom":
        return zone.role == "bent"
    _, low, _, high = along(zone.outline, zone.direction).bounds
    end = along(shapely.LineString([(station, low), (station, high)]), zone.direction)
    return any(
        (other.role, other.face, other.direction) == ("bent", "bottom", zone.direction)
        and other.outline.distance(end.centroid) < room.setting.floor.thickness
        for other in zones
    )


def _stirrups(room: Room, zone: BarZone) -> Iterator[Run]:
    """The zone shows the coffered part alone, so it serves each cut whose ribs it covers."""
    if (waffle := room.setting.floor.waffle) is None:
        return
    left, low, right, high = along(zone.outline, zone.direction).bounds
    covered = grown(zone.outline, room.margin)
    for cut in room.setting.layout.shear_cuts:
        line = shapely.LineString([cut.start, cut.end])
        if line.intersects(covered) and (line & waffle.outline).difference(covered).length < MM:
            a, b, c, d = along(line, zone.direction).bounds
            left, low, right, high = min(left, a), min(low, b), max(right, c), max(high, d)
    pitch = waffle.spacings["xy".index(zone.direction)]
    layer: Layer = zone.face, zone.direction
    box = (left, right), (low, high)
    yield Run(layer, zone.role, *box, zone.bar, pitch, counted=False, legs=zone.spacing)


def _legs(room: Room, zone: BarZone) -> Iterator[Leg]:
    outline, clear = along(zone.outline, zone.direction), room.clear[zone.face]
    _, low, _, high = outline.bounds
    count = max(math.ceil((high - low) / zone.spacing - 1e-6), 1)
    lines = (low + high) / 2 + (np.arange(count) - (count - 1) / 2) * zone.spacing
    for line, stretches in zip(lines.tolist(), chords(along(outline, "y"), lines), strict=True):
        for start, end in stretches.tolist():
            tips = turned(np.array([(start, line), (end, line)]), zone.direction)
            first, last = (~shapely.intersects_xy(clear, tips)).tolist()
            yield Leg(zone.direction, (start, end), line, zone.level, zone.bar, (first, last))
