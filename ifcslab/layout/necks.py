"""The places where openings and notches leave the slab narrow."""

import numpy as np
import shapely
from shapely import LineString

from ifcslab.layout.scan import chords
from ifcslab.layout.supports import footprints
from ifcslab.model.floor import Floor
from ifcslab.model.shapes import Area, polygons
from ifcslab.model.units import Floats, Metres

_INSIDE: Metres = 0.01
_WIDEST = 0.4  # of the typical span
_PINCHED = 0.9  # of the width at the stations on either side


def pinches(area: Area, stations: Floats) -> list[Metres]:
    """Further stations along x: between each two, the first and last at which it is narrowest."""
    corners = np.unique(shapely.get_coordinates(area.simplify(2 * _INSIDE))[:, 0].round(5))
    tried = np.sort(np.concatenate([corners - _INSIDE, corners + _INSIDE]))
    widths, usual = (
        np.array([np.diff(c).sum() for c in chords(area, x)]) for x in (tried, stations)
    )
    gaps, found = np.searchsorted(stations, tried), []
    for gap in np.unique(gaps[(gaps > 0) & (gaps < len(stations))]):
        own = np.flatnonzero((gaps == gap) & (widths > 0))
        if len(own) and widths[own].min() < _PINCHED * usual[gap - 1 : gap + 1].max():
            found += tried[own[widths[own] < widths[own].min() + _INSIDE][[0, -1]]].tolist()
    return found


def necks(floor: Floor, span: Metres) -> list[LineString]:
    """From each inside corner to the nearest edge across from it, if no support is in the way."""
    outline = polygons(shapely.orient_polygons(floor.outline.simplify(2 * _INSIDE)))[0]
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(outline)]
    edges = np.asarray(
        shapely.linestrings(np.vstack([np.stack([r[:-1], r[1:]], axis=1) for r in rings]))
    )
    tree, supports = shapely.STRtree(edges), shapely.STRtree(footprints(floor))
    slab = outline.buffer(1e-4, join_style="mitre")
    shapely.prepare(slab)
    found: dict[tuple[float, ...], LineString] = {}
    # The load finds its way round a sleeve.
    for ring in (ring for ring in rings if np.ptp(ring, axis=0).max() > 2 * floor.thickness):
        before, after = ring[:-1] - np.roll(ring[:-1], 1, axis=0), np.diff(ring, axis=0)
        reflex = before[:, 0] * after[:, 1] < before[:, 1] * after[:, 0]
        for corner in np.asarray(shapely.points(ring[:-1][reflex])):
            lines = shapely.shortest_line(
                corner, edges[tree.query(corner, "dwithin", _WIDEST * span)]
            )
            middles = shapely.centroid(lines)
            clear = shapely.distance(outline.boundary, middles) > 0.4 * shapely.length(lines)
            lines = lines[
                clear & (shapely.length(lines) > 5 * _INSIDE) & shapely.covers(slab, lines)
            ]
            for line in lines[np.argsort(shapely.length(lines).round(4), kind="stable")][:2]:
                if not len(supports.query(line, "dwithin", 0.7 * floor.thickness)):
                    found.setdefault(tuple(np.round(line.centroid.coords[0], 2)), line)
    return list(found.values())
