"""Where the critical sections lie: by the contact's face, and outside each change of thickness."""

from collections.abc import Iterator

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.design.punching.site import Layer, Site, hull, offset
from ifcslab.model.shapes import grown, polygons
from ifcslab.model.units import MM


def aspect_of(site: Site, loaded: BaseGeometry) -> float:
    sides = site.extents(loaded)
    return float(sides.max() / sides.min())


def inner_zone(site: Site) -> Polygon:
    """At d/2 from the face, drawn in wherever thinner slab comes closer than that."""
    zone = site.around(site.code.critical_distance(site.depth(site.thickness)))
    for layer in site.layers[:-1]:
        if zone.intersects(layer.outline):
            thicker = _thicker_than(site, layer).intersection(zone).union(site.contact.footprint)
            distance = site.code.critical_distance(site.depth(layer.thickness))
            zone = hull(zone.intersection(grown(thicker, distance)))
    return zone


def step_zones(site: Site) -> Iterator[tuple[Polygon, float]]:
    """Outside each drop panel, cap or solid head, with the aspect of the area that it loads."""
    inner = inner_zone(site)
    for layer in reversed(site.layers[:-1]):
        head = _head(site, layer)
        if head is not None:
            zone = offset(head, site.code.critical_distance(site.depth(layer.thickness)))
            if not grown(inner, MM).contains(zone):
                yield zone, aspect_of(site, head)


def _thicker_than(site: Site, layer: Layer) -> BaseGeometry:
    return shapely.union_all([o.outline for o in site.layers if o.thickness > layer.thickness])


def _head(site: Site, layer: Layer) -> BaseGeometry | None:
    """The thicker concrete that would punch through `layer` together with the contact."""
    footprint = site.contact.footprint
    parts = [p for p in polygons(_thicker_than(site, layer)) if p.intersects(footprint)]
    thick = shapely.union_all([*parts, footprint])
    compact = thick.area >= 0.8 * thick.convex_hull.intersection(site.slab).area
    shared = shapely.intersects_xy(thick, site.neighbours).any()
    if compact and not shared and grown(site.window, -MM).contains(thick):
        return thick.convex_hull if thick.dwithin(layer.outline, 10 * MM) else None
    # A band or ribs run on from here: the section crosses them, level with the first thin slab.
    gap = footprint.distance(layer.outline)
    return offset(footprint, gap) if gap < site.reach else None
