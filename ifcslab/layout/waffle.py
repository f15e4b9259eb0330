"""See a waffle as a slab of its full depth with a coffered part, however the model gives it."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.layout.supports import footprints
from ifcslab.model.floor import Floor, Region, Waffle
from ifcslab.model.shapes import Area, as_area, grown, polygons
from ifcslab.model.units import MM, Floats, Metres

_FEWEST_COFFERS = 6
_WIDEST_COFFER: Metres = 1.7
_WIDEST_RIB: Metres = 0.45


def smeared(floor: Floor) -> Floor:
    """Coffers that are drawn on the floor's axes become its `waffle`. Others stay as regions."""
    for region in floor.regions if floor.waffle is None else ():
        coffers = [part for part in polygons(region.outline) if _is_coffer(part)]
        if len(coffers) >= _FEWEST_COFFERS and (found := _with_waffle(floor, region, coffers)):
            return found
    return floor


def _is_coffer(part: Polygon) -> bool:
    left, low, right, high = part.bounds
    return max(right - left, high - low) < _WIDEST_COFFER and part.area > 0.85 * part.envelope.area


def _with_waffle(floor: Floor, thin: Region, coffers: list[Polygon]) -> Floor | None:
    boxes = shapely.bounds(coffers).reshape(-1, 2, 2)
    # The ribs along x lie between coffers that are neighbours in y.
    along_x, along_y = _ribs(boxes[..., ::-1]), _ribs(boxes)
    if along_x is None or along_y is None:
        return None
    half = np.array([along_y[0], along_x[0]]) / 2 + MM
    cells = shapely.box(*(boxes[:, 0] - half).T, *(boxes[:, 1] + half).T)
    outline = as_area(grown(shapely.union_all(cells), -MM).intersection(floor.outline))
    hollow = shapely.union_all(coffers)
    ribs = grown(outline.difference(hollow), -5 * MM)
    deep = [r for r in floor.regions if r is not thin and r.outline.intersects(ribs)]
    if len(deep) != 1 or deep[0].thickness <= thin.thickness or abs(deep[0].top - thin.top) > MM:
        return None
    regions = [r for r in floor.regions if r is not thin and r is not deep[0]]
    regions.append(
        replace(deep[0], outline=as_area(grown(grown(deep[0].outline.union(hollow), MM), -MM)))
    )
    if not (rest := as_area(thin.outline.difference(hollow))).is_empty:
        regions.append(replace(thin, outline=rest))
    x, y = (boxes[np.argmax(shapely.area(coffers).round(4)), 0] - half + MM).tolist()
    ribs_and_steps = (along_x[0], along_y[0]), (along_x[1], along_y[1])
    waffle = Waffle(outline, *ribs_and_steps, thin.thickness, (x, y))
    return replace(floor, regions=tuple(regions), waffle=waffle)


def _ribs(boxes: Floats) -> tuple[Metres, Metres] | None:
    """The usual gap between coffers that follow each other in x, and the step that goes with it."""
    shapes = np.asarray(shapely.box(*boxes[:, 0].T, *boxes[:, 1].T))
    starts = np.column_stack([boxes[:, 1, 0] + MM, boxes[:, :, 1].mean(axis=1)])
    rays = shapely.linestrings(np.stack([starts, starts + np.array([_WIDEST_RIB, 0])], axis=1))
    first, second = shapely.STRtree(shapes).query(np.asarray(rays, dtype=object), "intersects")
    if len(first) < len(boxes) / 3:
        return None
    gap = float(np.quantile(boxes[second, 0, 0] - boxes[first, 1, 0], 0.5, method="lower"))
    return round(gap, 4), round(gap + float(np.median(np.diff(boxes[:, :, 0], axis=1))), 4)


def missing_heads(floor: Floor, reach: Metres) -> dict[str, Area]:
    """By column: a square head, wherever the coffers run right up to one."""
    if floor.waffle is None:
        return {}
    coffered = floor.waffle.outline
    return {
        column.guid: as_area(
            column.footprint.centroid.buffer(reach, cap_style="square").intersection(coffered)
        )
        for column in floor.columns
        if column.footprint.distance(coffered) < floor.thickness / 4
    }


def with_solid_parts(floor: Floor, heads: dict[str, Area]) -> Floor:
    """No coffer lies in a head, over a support, at an edge, or where the slab is too thin."""
    if (waffle := floor.waffle) is None:
        return floor
    border = max(waffle.ribs) / 2
    solid = [*heads.values(), *(grown(shape, border) for shape in footprints(floor))]
    solid += [r.outline for r in floor.regions if r.thickness < 1.5 * waffle.topping]
    outline = waffle.outline.intersection(grown(floor.outline, -border))
    outline = grown(grown(outline.difference(shapely.union_all(solid)), -border), border)
    return replace(floor, waffle=None if outline.is_empty else replace(waffle, outline=outline))
