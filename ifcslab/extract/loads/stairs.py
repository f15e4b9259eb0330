"""What a flight of stairs puts on the floor at its head or its foot."""

from collections.abc import Iterator

import numpy as np
import shapely

from ifcslab.extract.elements import Element
from ifcslab.extract.floors.pours import material_weight
from ifcslab.extract.geometry.plan import offset
from ifcslab.extract.loads.finishes import note_weights
from ifcslab.extract.structure import Structure
from ifcslab.extract.survey import Survey
from ifcslab.extract.vocabulary import occupancy
from ifcslab.model.floor import Load
from ifcslab.model.shapes import lines
from ifcslab.model.units import Metres

_RISER: Metres = 0.3
_GOING: Metres = 0.35


def stair_loads(structure: Structure, found: Survey) -> Iterator[Load]:
    """Each end of a flight takes half of it. Landings are taken to rest on their own walls."""
    findings, seen = found.findings, set()
    use = occupancy(["stair"], findings.units)
    for stair in found.contents.having("stair"):
        seat = _seat(stair, structure) if stair.has_body else None
        if (
            seat is None
            or use is None
            or (place := seat.centroid.coords[0], stair.solid.top) in seen
        ):
            continue
        seen.add((place, stair.solid.top))
        area = stair.solid.plan.area
        weight = min(stair.solid.volume * material_weight(stair.material), 10e3 * area)
        note_weights(findings)
        findings.assume(
            "Stairs",
            f"{findings.show(use.live, 'pressure')} live; half of each flight on each end",
            "The model does not say how they are supported. The flights are not designed.",
        )
        yield Load("dead", seat, weight / 2 / seat.length, "model: stairs")
        yield Load("live", seat, use.live * area / 2 / seat.length, "occupancy: stair", True)


def _seat(stair: Element, structure: Structure) -> shapely.MultiLineString | None:
    body, outline = stair.solid, structure.outline
    points = body.triangles.reshape(-1, 3)
    if body.top - body.bottom < 2 * _RISER:
        return None
    if abs(body.top - structure.top) < _RISER:
        end = points[points[:, 2] > body.top - 0.02]
    elif structure.deck.main.bottom - _RISER < body.bottom < structure.top + _RISER:
        end = points[points[:, 2] < max(body.bottom, structure.top) + 0.02]
    else:
        return None
    tread = shapely.multipoints(np.asarray(end[:, :2])).convex_hull
    if tread.length < 0.6 or not outline.dwithin(tread, _GOING):
        return None
    reach = offset(tread, _GOING)
    seat = lines(outline.boundary.intersection(reach))
    if outline.contains(tread.centroid) and sum(line.length for line in seat) < 1.0:
        seat = lines(tread.boundary.intersection(outline) if tread.area else tread & outline)
    return shapely.MultiLineString(seat) if sum(line.length for line in seat) > 0.1 else None
