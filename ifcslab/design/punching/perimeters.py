"""From the outline of a zone to the critical sections that it stands for."""

import itertools
import math

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.design.punching.openings import is_edge, shadows
from ifcslab.design.punching.section import Cut, Section, outward, pieces
from ifcslab.design.punching.site import Site, hull
from ifcslab.model.shapes import as_area, lines, polygons
from ifcslab.model.units import MM, Floats, Metres

_SAME_EDGE = math.cos(math.radians(35))
_LEAST_BARE = 0.2  # of a section; under that the beams are the slab here, and all of it counts
_SLIVER: Metres = 5 * MM


def sections_around(site: Site, zone: Polygon, aspect: float = 1.0) -> list[Section]:
    """The zone's own outline within the slab, and each shorter one that runs on to free edges."""
    edges, wedges = _free_edges(site, zone), shadows(site, zone)
    own, inside = _clipped(site, zone)
    outlines = [(own, inside)]
    for count in range(1, min(len(edges), 3) + 1):
        for directions in itertools.combinations(edges, count):
            outline, inside = _clipped(site, _swept(site, zone, directions))
            lengths = np.array([found.length for found, _ in outlines])
            if outline.length < own.length and np.abs(lengths - outline.length).min() > MM / 10:
                outlines.append((outline, inside))
    remote = not site.at_face.contains(zone)
    sections = (_section(site, *found, edges, wedges, aspect, remote) for found in outlines)
    return [section for section in sections if section]


def _free_edges(site: Site, zone: Polygon) -> list[Floats]:
    """The outward normals of the edges that a shorter section could run to, nearest first."""
    reach = 1.5 * float(site.extents(zone).max())
    rings = [site.slab.exterior]
    rings += [ring for ring in site.slab.interiors if is_edge(site, zone, Polygon(ring))]
    ends = np.concatenate([pieces(ring) for ring in rings])
    edges = shapely.linestrings(ends)
    near = np.flatnonzero(shapely.dwithin(edges, zone, reach))
    # An edge on a wall is not free, unless the contact stands in that wall.
    feet = shapely.get_point(shapely.shortest_line(np.asarray(edges)[near], zone.centroid), 0)
    near = near[~shapely.intersects(site.walled, feet) | shapely.intersects(zone, feet)]
    distances = np.asarray(shapely.distance(edges, shapely.Point(site.centre)))
    normals: list[Floats] = []
    for index in near[np.argsort(distances[near])]:
        x, y = ends[index, 1] - ends[index, 0]
        normal = np.array([y, -x]) / math.hypot(x, y)
        if all(normal @ other < _SAME_EDGE for other in normals):
            normals.append(normal)
    return normals[:4]


def _swept(site: Site, zone: Polygon, directions: tuple[Floats, ...]) -> Polygon:
    points, run = shapely.get_coordinates(zone), 3 * site.extents(zone).max()
    for direction in directions:
        points = np.concatenate([points, points + run * direction])
    return hull(shapely.MultiPoint(points))


def _clipped(site: Site, zone: Polygon) -> tuple[BaseGeometry, BaseGeometry]:
    """The zone's outline and area in the slab, but for what lies across a gap from the contact."""
    if site.slab.contains(zone):
        return zone.exterior, zone
    outline = zone.exterior.intersection(site.slab)
    parts = polygons(zone.intersection(site.slab))
    inside = as_area(
        shapely.MultiPolygon([p for p in parts if p.dwithin(site.contact.footprint, 50 * MM)])
    )
    if len(parts) > 1 or inside.is_empty:
        outline = shapely.MultiLineString([a for a in lines(outline) if a.dwithin(inside, 1e-6)])
    return outline, inside


def _section(
    site: Site,
    outline: BaseGeometry,
    inside: BaseGeometry,
    edges: list[Floats],
    wedges: list[Polygon],
    aspect: float,
    remote: bool,
) -> Section | None:
    walls, beams = site.contact.walls, site.contact.beams
    counted = outline
    for lost in [*wedges, *([walls] if walls else [])]:
        counted = counted.difference(lost)
    if counted.length < _SLIVER:
        return None
    whole = bare = _cut(site, counted)
    if beams and (clear := counted.difference(beams)).length > _LEAST_BARE * counted.length:
        bare = _cut(site, clear)
    faced = facing(site, whole.ends, inside, np.concatenate([site.axes, -site.axes]))
    narrow = _is_narrow(site, outline, inside, edges)
    opens = bool(edges) and outline.length < 0.99 * inside.convex_hull.length
    for carrier in (walls, beams):
        inside = inside.difference(carrier) if carrier else inside
    sides = max(2, int(faced.sum() + 0.25))
    return Section(whole, bare, inside, sides, aspect, narrow, remote and opens and sides < 4)


def _cut(site: Site, outline: BaseGeometry) -> Cut:
    """Split where the thickness changes; a piece along such a change has the depth outside it."""
    for layer in site.layers[:-1]:
        if outline.intersects(layer.outline):
            parts = outline.intersection(layer.outline), outline.difference(layer.outline)
            outline = shapely.MultiLineString([line for part in parts for line in lines(part)])
    ends = pieces(outline)
    normals = outward(ends, site.centre)
    beyond = ends.mean(axis=1) + MM * normals / np.linalg.norm(normals, axis=1)[:, None]
    return Cut(ends, site.depths(beyond))


def facing(site: Site, ends: Floats, inside: BaseGeometry, directions: Floats) -> Floats:
    """For each direction, the share of the enclosed area's width that the section closes off."""
    closed = np.maximum(outward(ends, site.centre) @ directions.T, 0).sum(axis=0)
    across = directions @ np.array([[0.0, -1.0], [1.0, 0.0]])
    widths = np.ptp(shapely.get_coordinates(inside) @ across.T, axis=0)
    return np.asarray(np.minimum(1.0, closed / widths))


def _is_narrow(
    site: Site, outline: BaseGeometry, inside: BaseGeometry, edges: list[Floats]
) -> bool:
    opposite = [pair for pair in itertools.combinations(edges, 2) if pair[0] @ pair[1] < -0.8]
    ends = pieces(outline)
    return any(facing(site, ends, inside, np.array(pair)).max() < 0.35 for pair in opposite)
