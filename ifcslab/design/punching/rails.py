"""Lines of studs or stirrup legs, running out from the faces of a contact."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Point

from ifcslab.design.punching.section import outward, pieces
from ifcslab.design.punching.site import Site
from ifcslab.model.shapes import grown, lines
from ifcslab.model.units import MM, Floats, Metres

_INSET = 40 * MM  # from a corner of the column to the rail beside it
_CLOSEST = 90 * MM  # between rails, for their heads and the bars between them
_MOST_FACES = 6  # with more, the footprint is treated as round


@dataclass(frozen=True, eq=False)
class Rail:
    start: Floats  # on the face
    direction: Floats
    room: Metres  # before it meets an edge, an opening or a wall

    def legs(self, first: Metres, spacing: Metres, count: int) -> Floats:
        distances = first + spacing * np.arange(count)
        return np.asarray(self.start + np.outer(distances[distances <= self.room], self.direction))

    @property
    def line(self) -> LineString:
        return LineString([self.start, self.start + self.room * self.direction])


def rails_around(site: Site, first: Metres, gauge: Metres, extra: int = 0) -> list[Rail]:
    """No further apart than `gauge`, with `extra` more on each face that has room for them."""
    faces = pieces(shapely.simplify(site.contact.footprint, 2 * MM).boundary)
    if site.contact.round or len(faces) > _MOST_FACES:
        starts = _radial(site, first, gauge, extra)
    else:
        starts = _square_to(site, faces, gauge, extra)
    clear = grown(site.slab.intersection(site.window), -site.criteria.cover)
    free = clear.difference(site.contact.walls) if site.contact.walls else clear
    rails = []
    for start, direction in starts:
        ray = LineString([start + first * direction, start + site.reach * direction])
        begins = Point(ray.coords[0])
        run = [part.length for part in lines(ray.intersection(free)) if part.dwithin(begins, MM)]
        if run and run[0] >= first:
            rails.append(Rail(start, direction, first + run[0]))
    return rails


def _square_to(site: Site, faces: Floats, gauge: Metres, extra: int) -> list[tuple[Floats, Floats]]:
    starts = []
    for (start, end), normal in zip(faces, outward(faces, site.centre), strict=True):
        length = float(np.linalg.norm(normal))
        inset = min(_INSET, length / 4)
        run = length - 2 * inset
        gaps = math.ceil(run / gauge)
        gaps = max(gaps, min(gaps + extra, int(run / _CLOSEST)))
        for share in np.linspace(inset, length - inset, gaps + 1) / length:
            starts.append((start + share * (end - start), normal / length))
    return starts


def _radial(site: Site, first: Metres, gauge: Metres, extra: int) -> list[tuple[Floats, Floats]]:
    footprint = site.contact.footprint
    first_line = footprint.length + 2 * math.pi * first
    stretch = site.extents(footprint).max() / site.extents(footprint).min()
    quarter = max(2, math.ceil(stretch * first_line / gauge / 4))
    quarter = max(quarter, min(quarter + extra, int(first_line / _CLOSEST / 4)))
    angles = np.linspace(0, 2 * math.pi, 4 * quarter, endpoint=False)
    starts = []
    for direction in np.column_stack([np.cos(angles), np.sin(angles)]) @ site.axes:
        ray = LineString([site.centre, site.centre + footprint.length * direction])
        starts.append((site.centre + ray.intersection(footprint).length * direction, direction))
    return starts
