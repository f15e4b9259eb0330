"""Where walls or beams take the load away from the slab, so that it cannot punch."""

import numpy as np
import shapely
from shapely import Point, Polygon

from ifcslab.layout.beams import beam_section, relative_stiffness
from ifcslab.layout.supports import ends, heading
from ifcslab.model.floor import Beam, Column, Floor, Wall
from ifcslab.model.units import Bools, Floats, Metres

WAYS = np.array([(-1.0, 0.0), (1.0, 0.0), (0.0, -1.0), (0.0, 1.0)])
TOUCH: Metres = 0.05
_DEEP = 2.0  # slab thicknesses: such a beam carries what stands on it


def is_framed(
    floor: Floor, column: Column, walls: list[Wall], beams: list[Beam], open_ways: Bools
) -> bool:
    """`open_ways` says which of −x, +x, −y and +y has no slab."""
    if beams and column.footprint.distance(floor.outline) >= TOUCH:
        return True
    walled = np.zeros(4, dtype=bool)
    for wall in walls:
        for way, _ in _runs(column, wall, 3 * floor.thickness):
            walled[way] = True
    held = walled.copy()
    for beam in beams:
        for way, end in _runs(column, beam, 0.3):
            held[way] |= _takes_all_shear(floor, column, beam, end)
    through = walled[:2].all() or walled[2:].all()
    return bool(through or (held.any() and (held | open_ways).all()))


def _runs(column: Column, member: Wall | Beam, least: Metres) -> list[tuple[int, Floats]]:
    """Each way in which a member runs on from the column, and where it ends."""
    far = [end for end in ends(member) if column.footprint.distance(Point(end)) > least]
    return [(int(np.argmax(WAYS @ (end - column.centre))), end) for end in far]


def _takes_all_shear(floor: Floor, column: Column, beam: Beam, end: Floats) -> bool:
    """It leads somewhere, and its αf·l2/l1 is at least 1 (ACI 318-14 8.10.8.1)."""
    run = shapely.LineString(np.array([column.centre, end]))
    firm = [c.footprint for c in floor.columns if c is not column] + [
        w.footprint for w in floor.walls
    ]
    met = [
        s for s in firm if s.dwithin(run, beam.width / 2) and not s.dwithin(column.footprint, TOUCH)
    ]
    others = [
        floor.outline.boundary,
        *(other.footprint for other in floor.beams if other is not beam),
    ]
    if not met and not shapely.dwithin(others, Point(end), beam.width).any():
        return False
    span = min(
        [run.length, *(s.centroid.distance(column.footprint.centroid) for s in met if s.length < 6)]
    )
    aside = heading(beam)[::-1] * (1, -1) * (beam.width / 2 + 2 * floor.thickness)
    middle = shapely.get_coordinates(run.centroid)[0]
    sides = shapely.intersects_xy(floor.outline, np.array([middle + aside, middle - aside]))
    return relative_stiffness(floor, beam, span * max(sides.mean(), 0.5)) >= 1


def _deep_beams(floor: Floor, place: Point) -> list[Beam]:
    near = [beam for beam in floor.beams if beam.footprint.dwithin(place, TOUCH)]
    return [
        beam
        for beam in near
        if beam.substance == "steel"
        or sum(beam_section(floor, beam).fibres) >= _DEEP * floor.thickness
    ]


def stands_on_beam(floor: Floor, footprint: Polygon) -> bool:
    return bool(_deep_beams(floor, footprint.centroid))


def beam_runs_on(floor: Floor, tip: Floats, outwards: Floats) -> bool:
    """Whether a deep beam carries on from a wall's end, or passes across it."""
    beams = _deep_beams(floor, Point(tip + outwards * TOUCH))
    points = np.array([end - tip for beam in beams for end in ends(beam)]).reshape(-1, 2)
    ahead, aside = points @ outwards, points @ (outwards[::-1] * (1, -1))
    return bool((ahead > 1.0).any() or ((aside > 1.0).any() and (aside < -1.0).any()))
