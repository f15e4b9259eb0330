"""Name a floor's structural system from how most of it is held."""

from collections.abc import Callable, Sequence

from shapely import Point

from ifcslab.model.floor import Floor
from ifcslab.model.layout import Bay, FloorKind
from ifcslab.model.shapes import polygons


def floor_kind(floor: Floor, bays: Sequence[Bay]) -> FloorKind:
    def share(holds: Callable[[Bay], bool]) -> float:
        return sum(bay.outline.area for bay in bays if holds(bay)) / floor.outline.area

    def count(bay: Bay, *kinds: str) -> int:
        return sum(side.held_by in kinds for side in bay.sides)

    if floor.waffle or floor.declared == "waffle":
        return "waffle"
    if share(lambda bay: bay.one_way is not None) > 0.7:
        return "one-way"
    if share(lambda bay: count(bay, "beam", "wall") >= 3 and count(bay, "beam") >= 2) > 0.5:
        return "two-way-beam"
    if floor.walls and (not floor.columns or share(lambda bay: count(bay, "wall") >= 2) > 0.6):
        return "on-walls"
    thick = [
        part
        for region in floor.regions
        if region.thickness > floor.thickness + 0.01
        for part in polygons(region.outline)
    ]
    under = [sum(part.intersects(Point(c.centre)) for c in floor.columns) for part in thick]
    if under and 4 * sum(under) >= len(floor.columns) > 0:
        return "band" if sum(n for n in under if n > 1) > sum(under) / 2 else "flat-slab"
    return "flat-plate"
