"""What openings take out of a critical section."""

import math

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.design.punching.site import Site
from ifcslab.model.units import Radians

# An opening against the column that fills this much of its view is a free edge, as in ACI 318's
# figure R22.6.4.3.
_EDGE_VIEW = math.radians(120)


def shadows(site: Site, zone: Polygon) -> list[Polygon]:
    """The wedges from the contact's centre, tangent to each opening that is near enough."""
    radius = 4 * float(site.extents(zone).sum())
    wedges = []
    for opening in site.openings:
        if _is_near(site, zone, opening) and not is_edge(site, zone, opening):
            angles = np.linspace(*_view(site, opening), 9)
            rim = site.centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])
            wedges.append(Polygon([site.centre, *rim]))
    return wedges


def is_edge(site: Site, zone: Polygon, opening: Polygon) -> bool:
    gap = site.code.critical_distance(site.depth(site.thickness))
    if opening.distance(site.contact.footprint) > gap or not opening.intersects(zone.exterior):
        return False
    first, last = _view(site, opening)
    longer = bool(site.extents(opening).max() >= site.extents(zone).max())
    return longer and last - first >= _EDGE_VIEW


def _view(site: Site, opening: Polygon) -> tuple[Radians, Radians]:
    x, y = (shapely.get_coordinates(opening.exterior) - site.centre).T
    angles = np.unwrap(np.arctan2(y, x))
    first = float(angles.min())
    return first, min(float(angles.max()), first + 2 * math.pi - 1e-6)


def _is_near(site: Site, zone: Polygon, opening: Polygon) -> bool:
    reach = site.code.opening_reach(site.thickness)
    if opening.distance(site.contact.footprint) < reach or opening.intersects(zone):
        return True
    return site.code.openings_in_column_strips and _in_column_strip(site, opening)


def _in_column_strip(site: Site, opening: Polygon) -> bool:
    """On this column's half of the spans that meet at it."""
    if site.contact.kind != "column" or math.isinf(site.span):
        return False
    (x, y), half, quarter = site.centre, site.span / 2, site.span / 4
    along_x = shapely.box(x - half, y - quarter, x + half, y + quarter)
    along_y = shapely.box(x - quarter, y - half, x + quarter, y + half)
    return bool(opening.intersects(along_x) or opening.intersects(along_y))
