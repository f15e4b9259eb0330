"""The parts of a floor that each have their own mat, and the drops and caps that hang from them."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.codes import Code
from ifcslab.model.floor import Floor, Region
from ifcslab.model.shapes import as_area, length_within, polygons
from ifcslab.model.units import MM, Floats, Metres

_LONGEST_DROP = 0.8  # of the typical span; a longer thickening is a band, with its own mat


@dataclass(frozen=True)
class Thickening:
    outline: Polygon
    slab: Metres  # the thickness around it
    flexural: Metres  # the thickness that counts for its top bars
    column: str | None  # the column whose drop panel it is, if it is large enough to be one


@dataclass(frozen=True)
class Sheets:
    bottom: tuple[Region, ...]  # they tile the floor; the mat runs on through a thickening
    top: tuple[Region, ...]  # one for each top level
    thickenings: tuple[Thickening, ...]

    @property
    def dropped(self) -> set[str]:
        return {drop.column for drop in self.thickenings if drop.column}

    def thickness(self, ends: Floats, *, drops: bool) -> Floats:
        """The mean that counts for flexure along each of (k, 2, 2) lines."""
        if len(self.bottom) == 1 and not self.thickenings:
            return np.full(len(ends), self.bottom[0].thickness)
        lines = np.asarray(shapely.linestrings(ends), dtype=object)
        lengths = np.array([length_within(lines, sheet.outline) for sheet in self.bottom]) + 1e-12
        total = np.array([sheet.thickness for sheet in self.bottom]) @ lengths
        for drop in self.thickenings if drops else ():
            total += (drop.flexural - drop.slab) * length_within(lines, drop.outline)
        return np.asarray(total / lengths.sum(axis=0))


def find_sheets(floor: Floor, span: Metres, code: Code) -> Sheets:
    parts = sorted(
        (replace(r, outline=part) for r in floor.regions for part in polygons(r.outline)),
        key=lambda part: part.thickness,
    )
    tree = shapely.STRtree([part.outline for part in parts])
    slabs, thickenings = [part.thickness for part in parts], []
    for index, part in enumerate(parts):
        left, low, right, high = part.outline.bounds
        if max(right - left, high - low) > _LONGEST_DROP * span:
            continue
        thinner = [
            slabs[other]
            for other in tree.query(part.outline, "dwithin", MM)
            if parts[other].thickness < part.thickness - MM
            and abs(parts[other].top - part.top) < MM
        ]
        if thinner:
            slabs[index] = max(thinner)
            thickenings.append(_thickening(floor, part, slabs[index], span, code))
    bottom = [replace(part, thickness=slab) for part, slab in zip(parts, slabs, strict=True)]
    top = [replace(part, thickness=floor.thickness) for part in parts]
    return Sheets(_joined(bottom), _joined(top), tuple(thickenings))


def _joined(parts: list[Region]) -> tuple[Region, ...]:
    alike: dict[tuple[Metres, Metres], list[Region]] = {}
    for part in parts:
        alike.setdefault((round(part.thickness, 3), round(part.top, 3)), []).append(part)
    sheets = [
        replace(
            group[0], outline=as_area(shapely.union_all([p.outline for p in group], grid_size=1e-6))
        )
        for group in alike.values()
    ]
    return tuple(sorted(sheets, key=lambda sheet: -round(sheet.outline.area, 3)))


def _thickening(floor: Floor, part: Region, slab: Metres, span: Metres, code: Code) -> Thickening:
    """Only a true drop panel adds to the depth for flexure; any other is a shear cap."""
    outline = polygons(part.outline)[0]
    plan = Polygon(outline.exterior)
    rim = plan.exterior.difference(floor.outline.boundary.buffer(10 * MM))
    under = [column for column in floor.columns if plan.intersects(column.footprint.centroid)]
    if len(under) != 1 or rim.is_empty:
        return Thickening(outline, slab, slab, None)
    [column] = under
    others = [np.hypot(*np.subtract(c.centre, column.centre)) for c in floor.columns if c != column]
    projection, reach = part.thickness - slab, rim.distance(column.footprint.centroid)
    if not code.is_drop_panel(projection, slab, reach, min(others, default=span)):
        return Thickening(outline, slab, slab, None)
    counted = code.drop_projection(projection, rim.distance(column.footprint))
    return Thickening(outline, slab, slab + counted, column.guid)
