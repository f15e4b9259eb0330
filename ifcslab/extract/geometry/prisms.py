"""A flat body as upright prisms: a map of its top and its underside."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Polygon

from ifcslab.extract.geometry.plan import common, union
from ifcslab.extract.geometry.solid import Solid, shadow
from ifcslab.model.shapes import Area, polygons
from ifcslab.model.units import MM, Floats, Metres

FALL = 0.035  # the steepest slope that is only a fall for drainage
_TAPER = 0.3  # a steeper face is a side: of a rib, a capital or a chamfer
_STEP = 25 * MM
_MOST_STEPS = 4


@dataclass(frozen=True)
class Prism:
    outline: Area
    bottom: Metres
    top: Metres
    surplus: Metres = 0.0  # the mean depth outside it, where the faces slope

    @property
    def thickness(self) -> Metres:
        return self.top - self.bottom

    @property
    def middle(self) -> Metres:
        return (self.top + self.bottom) / 2

    def overlap(self, other: "Prism") -> Metres:
        """The height that the two share; negative across a gap."""
        return min(self.top, other.top) - max(self.bottom, other.bottom)


@dataclass(frozen=True)
class Relief:
    prisms: tuple[Prism, ...]
    slope: float  # of the top, over most of it
    levels: tuple[Metres, ...]  # of every face over its largest part, from the top down
    hollow: bool


def relief(solid: Solid) -> Relief:
    cells = [cell for part in solid.parts for cell in _cells(part)]
    if not cells:
        return Relief((), 0.0, (), False)
    areas = np.array([outline.area for outline, _ in cells])
    slopes = np.array([math.hypot(*planes[0, :2]) for _, planes in cells])
    order = slopes.argsort()
    typical = slopes[order][np.searchsorted(areas[order].cumsum(), 0.8 * areas.sum())]
    place = cells[areas.argmax()][0].point_on_surface()
    over = np.concatenate([planes for outline, planes in cells if outline.intersects(place)])
    levels = np.unique((over @ [place.x, place.y, 1]).round(4))[::-1]
    prisms = _merged([prism for outline, planes in cells for prism in _steps(outline, planes)])
    return Relief(prisms, float(typical), tuple(map(float, levels)), _hollow(solid, cells))


def _facets(solid: Solid) -> tuple[list[Area], Floats]:
    """Faces that are not upright, each with its plane z = a·x + b·y + c."""
    normals = solid.normals
    seen = np.abs(normals[:, 2]) > np.maximum(0.02 * np.linalg.norm(normals, axis=1), 1e-9)
    triangles, gradients = solid.triangles[seen], -normals[seen, :2] / normals[seen, 2:]
    gradients[np.ptp(triangles[..., 2], axis=1) < 0.5 * MM] = 0.0
    centres = triangles.mean(axis=1)
    planes = np.column_stack([gradients, centres[:, 2] - (gradients * centres[:, :2]).sum(axis=1)])
    _, first, which = np.unique(planes.round(4) + 0.0, True, True, axis=0)
    return [shadow(triangles[which == k][..., :2]) for k in range(len(first))], planes[first]


def _cells(solid: Solid) -> Iterator[tuple[Polygon, Floats]]:
    """The pieces of the plan, each with the planes over it from the top down."""
    outlines, planes = _facets(solid)
    borders = shapely.union_all([outline.boundary for outline in outlines], grid_size=1e-6)
    tree = shapely.STRtree(outlines)
    for cell in polygons(shapely.polygonize(list(shapely.get_parts(borders)))):
        place = cell.point_on_surface()
        over = planes[np.sort(tree.query(place, "intersects"))]
        levels = over @ [place.x, place.y, 1]
        if len(over) > 1 and np.ptp(levels) > 0.5 * MM and cell.area > 1e-5 * cell.length:
            yield cell, over[np.argsort(-levels)]


def _steps(outline: Polygon, planes: Floats) -> Iterator[Prism]:
    """A taper becomes a few steps, each as thin as its thinnest point."""
    depth = planes[0] - planes[-1]
    gradient, depths = math.hypot(*depth[:2]), _over(outline, depth)
    count = min(_MOST_STEPS, math.ceil(np.ptp(depths) / _STEP - 0.01)) if gradient < _TAPER else 1
    bands = [_band(outline, depth, k / count, (k + 1) / count) for k in range(count) if count > 1]
    for band in bands or [outline]:
        if not band.is_empty:
            centre = np.array([band.centroid.x, band.centroid.y, 1])
            least = max(float(_over(band, depth).min()), 0.0)
            steep = math.hypot(*planes[0, :2]) > _TAPER
            top = float(_over(band, planes[0]).min() if steep else planes[0] @ centre)
            yield Prism(band, top - least, top, float(depth @ centre) - least)


def _over(outline: Area, plane: Floats) -> Floats:
    return np.asarray(shapely.get_coordinates(outline) @ plane[:2] + plane[2])


def _band(outline: Polygon, plane: Floats, start: float, end: float) -> Area:
    values, points = _over(outline, plane), shapely.get_coordinates(outline)
    across = np.ptp(values) * plane[:2] / (plane[:2] @ plane[:2])
    line = LineString(points[values.argmin()] + np.outer([start, end], across))
    return common(outline, line.buffer(outline.length, cap_style="flat"))


def _merged(prisms: list[Prism]) -> tuple[Prism, ...]:
    alike = defaultdict(list)
    for prism in prisms:
        alike[round(prism.bottom, 5), round(prism.top, 5)].append(prism)
    merged = []
    for (bottom, top), same in sorted(alike.items()):
        surplus = np.average([p.surplus for p in same], weights=[p.outline.area for p in same])
        if top - bottom > 0.5 * MM:
            merged.append(Prism(union(p.outline for p in same), bottom, top, float(surplus)))
    return tuple(prism for prism in merged if not prism.outline.is_empty)


def _hollow(solid: Solid, cells: list[tuple[Polygon, Floats]]) -> bool:
    """Cores or voids run through it: it has inner faces, and less volume than its envelope."""
    area = sum(outline.area for outline, _ in cells)
    if sum(outline.area for outline, planes in cells if len(planes) >= 4) < 0.1 * area:
        return len(solid.parts) > 1 and solid.volume < 0.9 * max(p.volume for p in solid.parts)
    envelope = sum(
        outline.area * (planes[0] - planes[-1]) @ [outline.centroid.x, outline.centroid.y, 1]
        for outline, planes in cells
    )
    return bool(solid.volume < 0.9 * envelope)
