"""The grid that the formers stand on, and the places where none may stand whatever the load."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely
from scipy import ndimage
from shapely import Polygon

from ifcslab.design.setting import Setting
from ifcslab.layout.contacts import HEAVY_POINT
from ifcslab.model.criteria import Former
from ifcslab.model.design import SolidRegion
from ifcslab.model.shapes import Area, as_area, grown
from ifcslab.model.units import KN, Bools, Floats, Metres

HEAVY_LINE = 15 * KN  # per metre: a lighter wall may stand on voids, as far as shear allows
_SHIFTS = (0.0, 0.5, 0.25, 0.75)  # of the pitch
_AS_DRAWN: Metres = 1e-3


@dataclass(frozen=True, eq=False)
class Grid:
    former: Former
    xs: Floats
    ys: Floats

    @cached_property
    def centres(self) -> Floats:
        """(nx, ny, 2)."""
        return np.stack(np.meshgrid(self.xs, self.ys, indexing="ij"), axis=-1)

    def inside(self, shape: shapely.Geometry) -> Bools:
        shapely.prepare(shape)
        found = np.zeros(self.centres.shape[:2], dtype=bool)
        if not shapely.is_empty(shape):
            near = self.touching_boxes([tuple(shapely.bounds(shape).tolist())])
            found[near] = shapely.intersects_xy(shape, self.centres[near])
        return found

    def touching_boxes(self, bounds: Iterable[tuple[float, float, float, float]]) -> Bools:
        """The formers that reach into any of the rectangles."""
        half, found = self.former.width / 2 - 1e-4, np.zeros(self.centres.shape[:2], dtype=bool)
        for left, low, right, high in bounds:
            rows = slice(*self.xs.searchsorted([left - half, right + half]))
            found[rows, slice(*self.ys.searchsorted([low - half, high + half]))] = True
        return found

    def outline(self, cells: Bools) -> Area:
        """Of the chosen cells, each a pitch square."""
        half = self.former.pitch / 2
        steps = np.diff(np.pad(cells, ((0, 0), (1, 1))).astype(int), axis=1)
        (rows, starts), (_, stops) = np.nonzero(steps > 0), np.nonzero(steps < 0)
        sides = (
            self.xs[rows] - half,
            self.ys[starts] - half,
            self.xs[rows] + half,
            self.ys[stops - 1] + half,
        )
        return as_area(shapely.union_all(shapely.box(*np.round(sides, 6))).simplify(1e-6))


def fits(former: Former, thickness: Metres) -> bool:
    return thickness >= former.least_slab - _AS_DRAWN


def always_solid(setting: Setting, former: Former) -> Iterator[SolidRegion]:
    """By precedence. Each keeps a thickness of solid concrete round what it names."""
    floor, margin = setting.floor, setting.floor.thickness
    for column in floor.columns:
        yield SolidRegion(column.guid, "column", grown(column.footprint.envelope, margin))
    for drop in setting.sheets.thickenings:
        yield SolidRegion(drop.column, "thickening", grown(drop.outline, margin / 2))
    for standing in floor.standing:
        yield SolidRegion(standing.guid, "concentrated load", grown(standing.footprint, margin))
    for kind, lines in (("wall", floor.walls), ("beam", floor.beams)):
        for member in lines:
            yield SolidRegion(member.guid, kind, grown(member.footprint, margin))
    for load in floor.loads:
        if (
            load.intensity
            >= {"area": math.inf, "line": HEAVY_LINE, "point": HEAVY_POINT}[load.kind]
        ):
            yield SolidRegion(None, "concentrated load", grown(load.shape, 1.5 * margin))
    for ring in floor.outline.interiors:
        yield SolidRegion(None, "opening", grown(Polygon(ring), margin))
    yield SolidRegion(
        None, "edge", as_area(floor.outline.exterior.buffer(margin, join_style="mitre"))
    )
    for sheet in setting.sheets.bottom:
        if not fits(former, sheet.thickness):
            yield SolidRegion(None, "too thin", sheet.outline)
        if len(setting.sheets.bottom) > 1:
            yield SolidRegion(
                None, "step", as_area(sheet.outline.boundary.buffer(margin, join_style="mitre"))
            )


def best_grid(setting: Setting, former: Former) -> tuple[Grid, Bools]:
    """On the floor's axes, shifted to hold the most formers; and the cells that may hold one."""
    outline = setting.floor.outline
    solid = shapely.union_all([region.outline for region in always_solid(setting, former)])
    room = outline.difference(solid).buffer(-former.width / 2 + 1e-4, join_style="mitre")
    low, high = np.reshape(outline.bounds, (2, 2))
    counts = np.ceil((high - low) / 2 / former.pitch) + 1
    middle = (low + high) / 2
    # Shifts go towards the centroid first, so that a floor turned half round gets the same grid.
    lean = np.where((shapely.get_coordinates(outline.centroid)[0] - middle).round(3) < 0, -1, 1)
    found = []
    for shifts in product(_SHIFTS, repeat=2):
        starts = middle + lean * former.pitch * np.array(shifts)
        xs, ys = (
            s + former.pitch * np.arange(-n, n + 1) for s, n in zip(starts, counts, strict=True)
        )
        grid = Grid(former, xs, ys)
        found.append((grid, tidy(grid.inside(room))))
    return max(found, key=lambda pair: int(pair[1].sum()))


def tidy(cells: Bools) -> Bools:
    """No row of single formers, and no island of fewer than three by three."""
    blocks = ndimage.binary_opening(cells, np.ones((2, 2), dtype=bool))
    cores = ndimage.binary_opening(cells, np.ones((3, 3), dtype=bool))
    return np.asarray(ndimage.binary_propagation(cores, mask=blocks))
