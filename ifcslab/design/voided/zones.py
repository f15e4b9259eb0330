"""Draw the formers that remain as zones, and give the rest of the floor its reasons."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import shapely
from scipy import ndimage

from ifcslab.design.setting import Setting
from ifcslab.design.voided.grid import Grid
from ifcslab.model.design import SolidRegion, VoidZone
from ifcslab.model.shapes import Area, as_area, grown, polygons
from ifcslab.model.units import Bools, Floats

_GRID = 1e-5
_SMALLEST_ZONE = 9  # formers: fewer than this in a bay join the zone beside them


def void_zones(setting: Setting, grid: Grid, cells: Bools) -> tuple[VoidZone, ...]:
    """One for each connected part of each bay."""
    labels, count = np.zeros(cells.shape, dtype=int), 0
    for bay in setting.layout.bays:
        parts, found = ndimage.label(cells & (labels == 0) & grid.inside(bay.outline))
        labels += np.where(parts > 0, parts + count, 0)
        count += found
    labels[np.bincount(labels.ravel())[labels] < _SMALLEST_ZONE] = 0
    while (
        spread := ndimage.grey_dilation(labels, footprint=ndimage.generate_binary_structure(2, 1))
        * (cells & (labels == 0))
    ).any():
        labels += spread
    parts, _ = ndimage.label(cells & (labels == 0))
    labels += np.where(parts > 0, parts + count, 0)
    zones = []
    for label in np.unique(labels[cells]):
        centres = tuple((x, y) for x, y in grid.centres[labels == label].tolist())
        region = setting.floor.region_at(centres[0])
        level = region.top - region.thickness / 2
        zones.append(VoidZone(grid.outline(labels == label), grid.former, centres, level))
    return tuple(zones)


def solid_regions(
    setting: Setting, grid: Grid, cells: Bools, reasons: Iterable[SolidRegion]
) -> Iterator[SolidRegion]:
    """All that has no formers. Each reason, in turn, claims it out to the formers beside it."""
    floor = setting.floor
    rest = shapely.difference(floor.outline, grid.outline(cells), grid_size=_GRID)
    merged: dict[tuple[str | None, str], SolidRegion] = {}

    def claim(reason: SolidRegion, shape: Area) -> None:
        first = merged.setdefault((reason.around, reason.reason), replace(reason, outline=shape))
        whole = as_area(shapely.union(first.outline, shape, grid_size=_GRID))
        merged[reason.around, reason.reason] = replace(first, outline=whole)

    for reason in reasons:
        reach = grown(reason.outline, grid.former.pitch)
        if reason.shear is not None:  # a head is the cells that it empties
            reach = grid.outline(grid.touching_boxes([reason.outline.bounds]))
        if not (own := as_area(shapely.intersection(rest, reach, grid_size=_GRID))).is_empty:
            rest = as_area(shapely.difference(rest, reach, grid_size=_GRID))
            claim(reason, own)
    for part in polygons(rest):
        halo = grown(part, 0.01)
        beside = max(
            merged.values(), key=lambda solid: round(solid.outline.intersection(halo).area, 5)
        )
        scrap = part.area < _SMALLEST_ZONE * grid.former.pitch**2 and beside.outline.intersects(
            halo
        )
        claim(beside if scrap else SolidRegion(None, "too narrow for formers", part), part)
    for solid in merged.values():
        for region in floor.regions:
            inside = shapely.intersection(solid.outline, region.outline, grid_size=_GRID)
            parts = [
                part for part in polygons(inside.simplify(_GRID)) if part.area > 0.02 * part.length
            ]
            if parts:
                yield replace(solid, outline=as_area(shapely.MultiPolygon(parts)))


def with_border_shear(region: SolidRegion, grid: Grid, cells: Bools, shear: Floats) -> SolidRegion:
    beside = cells & grid.inside(grown(region.outline, 0.6 * grid.former.pitch))
    return replace(region, border_shear=float(shear[beside].max()) if beside.any() else None)
