"""Name the place where a floor has too little support to be worth analysing."""

import numpy as np
import shapely

from ifcslab.design.setting import Setting
from ifcslab.layout.supports import distances, footprints, sample
from ifcslab.model.floor import Gap
from ifcslab.model.units import Floats, Metres

# No slab spans or overhangs this far, so a support is missing from the model. Each limit is in
# thicknesses, but never less than a length.
_FURTHEST: tuple[float, Metres] = 40, 8.0
_LONGEST_OVERHANG: tuple[float, Metres] = 25, 4.5
_CURE = (
    " Add the missing supports, list its walls under model.bearing,"
    " or read them from another file with --context."
)


def lack_of_support(setting: Setting) -> Gap | None:
    floor = setting.floor
    shapes = footprints(floor)
    if not (floor.columns or floor.walls):
        return Gap(
            "supports", "No column or bearing wall holds this floor up." + _CURE, setting.slabs
        )
    points = np.vstack(
        [sample(floor.outline, 1500), shapely.get_coordinates(floor.outline.exterior)]
    )
    hull = shapely.GeometryCollection(shapes).convex_hull
    for apart, (thicknesses, least), words in (
        (distances(points, shapes), _FURTHEST, "lies {} from the nearest support"),
        (distances(points, [hull]), _LONGEST_OVERHANG, "overhangs its supports by {}"),
    ):
        if apart.max() > max(thicknesses * floor.thickness, least):
            return _gap(setting, points, apart, words)
    held = shapely.GeometryCollection([wall.axis for wall in floor.walls]).convex_hull
    if not floor.columns and held.area < 0.05 * held.length:
        words = (
            "hangs {} from one line of walls, which are taken as pinned and cannot hold it level"
        )
        return _gap(setting, points, distances(points, [held]), words)
    return None


def _gap(setting: Setting, points: Floats, apart: Floats, words: str) -> Gap:
    x, y = points[np.argmax(apart.round(4))].tolist()
    far = words.format(setting.show(float(apart.max()), "length"))
    return Gap("supports", f"Part of the slab {far}.{_CURE}", setting.slabs_at((x, y)), (x, y))
