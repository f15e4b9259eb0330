"""A deck's outline, and the regions of one thickness that tile it."""

from collections import defaultdict

import shapely
from shapely import Polygon

from ifcslab.extract.floors.decks import Deck
from ifcslab.extract.geometry.plan import closed, common, opened, straightened, tidy, union, without
from ifcslab.extract.geometry.prisms import Prism
from ifcslab.model.floor import Region
from ifcslab.model.shapes import Area, polygons
from ifcslab.model.units import MM, Metres, SquareMetres

_NARROWEST: Metres = 60 * MM  # a narrower region is a chamfer, a groove or a slip
_ALIKE: Metres = 2.5 * MM
_PINHOLE: SquareMetres = 0.004


def outline_of(deck: Deck) -> Polygon:
    whole = max(polygons(straightened(opened(deck.outline, _NARROWEST))), key=lambda p: p.area)
    holes = [ring for ring in whole.interiors if Polygon(ring).area > _PINHOLE]
    return Polygon(whole.exterior, holes)


def layers_of(deck: Deck) -> list[Prism]:
    """Where pieces overlap, the concrete runs from the lowest underside to the highest top."""
    alike: dict[tuple[float, float], list[Area]] = defaultdict(list)
    for piece in deck.pieces:
        alike[_key(alike, piece.prism.bottom, piece.prism.top)].append(piece.prism.outline)
    levels, shapes = list(alike), [tidy(union(outlines)) for outlines in alike.values()]
    if len(levels) == 1:
        return [Prism(shapes[0], *levels[0])]
    borders = shapely.union_all([s.boundary for s in shapes if not s.is_empty], grid_size=1e-6)
    tree = shapely.STRtree(shapes)
    cells: dict[tuple[float, float], list[Area]] = defaultdict(list)
    for cell in polygons(shapely.polygonize(list(shapely.get_parts(borders)))):
        if over := [levels[k] for k in tree.query(cell.point_on_surface(), "intersects")]:
            cells[_key(cells, min(z for z, _ in over), max(z for _, z in over))].append(cell)
    return [Prism(tidy(union(parts)), *key) for key, parts in cells.items()]


def regions_of(layers: list[Prism], outline: Polygon) -> tuple[Region, ...]:
    """The largest first. It takes whatever the others leave."""
    main, *others = sorted(layers, key=lambda p: (-round(p.outline.area, 4), p.bottom, p.top))
    regions, left = [], tidy(outline) if others else outline
    for prism in reversed(others):
        part = common(opened(closed(prism.outline, _NARROWEST), _NARROWEST), left)
        if part.area > _NARROWEST**2:
            rest = straightened(opened(without(left, part), _NARROWEST / 2))
            regions.append(Region(_cleaned(without(left, rest)), _depth(prism), prism.top))
            left = rest
    regions.append(Region(left, _depth(main), main.top))
    kept = [region for region in regions if not region.outline.is_empty]
    return tuple(sorted(kept, key=lambda region: -round(region.outline.area, 4)))


def _depth(prism: Prism) -> Metres:
    return round(prism.thickness, 5)


def _cleaned(shape: Area) -> Area:
    return straightened(opened(shape, 2 * MM))


def _key(
    known: dict[tuple[float, float], list[Area]], bottom: float, top: float
) -> tuple[float, float]:
    close = (k for k in known if abs(k[0] - bottom) < _ALIKE and abs(k[1] - top) < _ALIKE)
    return next(close, (bottom, top))
