"""Tidy a tiling of the floor, and name its tiles by their places."""

from collections import Counter
from collections.abc import Callable, Sequence

import shapely

from ifcslab.model.frame import Frame
from ifcslab.model.shapes import Area, as_area
from ifcslab.model.units import Metres

GRID = 1e-6  # overlays on this grid leave no cracks between tiles


def breadth_of(shape: Area) -> Metres:
    """The width of a long thin shape, whichever way it runs; half the side of a square."""
    return 2 * shape.area / shape.length


def absorb(tiles: Sequence[Area], is_minor: Callable[[int, Area], bool]) -> dict[int, Area]:
    """Join each minor tile to the major one with which it shares the most edge.

    Gives the tiles that remain, by their first index. A group of minor tiles with no major
    neighbour joins its largest member.
    """
    shared: dict[int, dict[int, float]] = {index: {} for index in range(len(tiles))}
    minor = {index for index, tile in enumerate(tiles) if is_minor(index, tile)}
    tree = shapely.STRtree(tiles)
    for index in minor:
        halo = tiles[index].buffer(1e-4, join_style="mitre")
        for other in sorted(tree.query(halo, "intersects").tolist()):
            length = round(halo.intersection(tiles[other]).area / 1e-4, 2)
            if other != index and length > 0:
                shared[index][other] = length
    owner = {index: index for index in range(len(tiles)) if index not in minor}
    while minor:
        offers = {
            index: max(near)[2]
            for index in sorted(minor)
            if (
                near := [
                    (length, round(tiles[other].area, 3), owner[other])
                    for other, length in shared[index].items()
                    if other in owner
                ]
            )
        }
        largest = max(sorted(minor), key=lambda index: tiles[index].area)
        owner |= offers or {largest: largest}
        minor -= owner.keys()
    groups: dict[int, list[Area]] = {}
    for index, major in sorted(owner.items()):
        groups.setdefault(major, []).append(tiles[index])
    return {
        major: as_area(shapely.union_all(group, grid_size=GRID).simplify(GRID))
        for major, group in sorted(groups.items())
    }


def place_names(prefixes: Sequence[str], tiles: Sequence[Area], frame: Frame) -> list[str]:
    """Names such as "bay@12.0,6.5", from world coordinates, so that they outlast revisions."""
    seen: Counter[str] = Counter()
    names = []
    for prefix, tile in zip(prefixes, tiles, strict=True):
        centre = frame.points_to_world(tile.envelope.centroid.coords[0])
        x, y = (round(2 * round(value, 3) + 0.01) / 2 + 0.0 for value in centre.tolist())
        name = f"{prefix}@{x:.1f},{y:.1f}"
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name}#{seen[name]}")
    return names
