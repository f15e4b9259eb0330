"""Loads go down: each column and bearing wall passes its load to the next, or stands on a floor."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress

import numpy as np
import shapely
from shapely import LineString, Point

from ifcslab.extract.geometry.plan import TOUCH, offset
from ifcslab.extract.geometry.runs import Run, Span, joined, less, total
from ifcslab.extract.guard import GEOMETRY_FAULTS
from ifcslab.extract.loads.legs import Burden, Leg, legs_under, other_legs
from ifcslab.extract.loads.overhead import SOURCE, note_overhead
from ifcslab.extract.loads.seats import seats
from ifcslab.extract.structure import Structure
from ifcslab.extract.supports.axes import alongside
from ifcslab.extract.supports.site import SEATED, STOREY
from ifcslab.extract.survey import Survey
from ifcslab.model.floor import Carried, Gap, Load, LoadCase, Standing
from ifcslab.model.units import Metres

_ARCH: Metres = 1.2  # a wall bridges a gap this wide between the supports under it
_CORBEL: Metres = 0.4  # and reaches this far past the last


@dataclass
class Arrivals:
    standing: list[Standing] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)


def descend(found: Survey, ids: Mapping[Structure, str]) -> dict[Structure, Arrivals]:
    arrivals = {structure: Arrivals() for structure in found.structures}
    under = {structure: legs_under(structure, ids[structure]) for structure in found.structures}
    try:
        loose = list(other_legs(found))
    except GEOMETRY_FAULTS:
        loose = []
        message = "The loads of the roofs and floors that are not designed could not be traced."
        for arrived in arrivals.values():
            arrived.gaps.append(Gap("loads-from-above", message))
    weighed = set(loose)
    for leg in sorted(
        [*loose, *(x for legs in under.values() for x in legs)], key=lambda x: -x.head
    ):
        if not (floor := _landing(leg, under, found)):
            continue
        try:
            leg.burden.weight += 0.0 if leg in weighed else leg.weight(floor.top)
            for seat, share in _passed_on(leg, floor, under[floor]):
                _stand(leg, seat, share, arrivals[floor], found)
        except GEOMETRY_FAULTS:
            message = f"The load that the {leg.element.title} brings down could not be traced."
            arrivals[floor].gaps.append(Gap("loads-from-above", message, (leg.element.guid,)))
    return arrivals


def _landing(leg: Leg, under: Mapping[Structure, list[Leg]], found: Survey) -> Structure | None:
    """The first floor that it comes down to, unless it only runs past that floor's edge."""
    foot = None
    for floor in reversed(found.structures):
        if floor.top > leg.head - 0.3 or not floor.outline.dwithin(leg.footprint, TOUCH):
            continue
        foot = found.site.frame.foot(leg.footprint, leg.member.bottom) if foot is None else foot
        slab = floor.deck.beside(leg.footprint)
        beams = found.site.frame.girders.near(leg.footprint, foot - 0.1, foot - 0.1, 0.0)
        if min([foot, *(beam.bottom for beam in beams)]) > slab.top + SEATED + 0.55:
            return None
        inside = leg.footprint.intersection(floor.outline).area / leg.footprint.area
        through = leg.member.bottom < slab.bottom - 1.0 or (
            inside < 0.25 and foot < slab.bottom - 1
        )
        if not through or any(_goes_on_as(leg, support) for support in under[floor]):
            return floor
    return None


def _goes_on_as(leg: Leg, support: Leg) -> bool:
    return support.member is leg.member or (leg.run is None and _is_over(leg, support))


def _is_over(column: Leg, support: Leg) -> bool:
    one, other = column.footprint, support.footprint
    overlaps = one.intersection(other).area > 0.1 * min(one.area, other.area)
    return overlaps or other.dwithin(one.centroid, TOUCH)


def _is_centred(column: Leg, support: Leg, spread: Metres) -> bool:
    """Where the two only lap, the slab has to carry the load across."""
    one, other = column.footprint, support.footprint
    return bool(other.dwithin(one.centroid, spread) or one.dwithin(other.centroid, spread))


def _passed_on(
    leg: Leg, floor: Structure, supports: Sequence[Leg]
) -> list[tuple[Point | LineString, float]]:
    """Adds to the supports under it, and returns the seats and shares that the slab must carry."""
    spread = floor.deck.beside(leg.footprint).thickness / 2
    plans = np.array([support.footprint for support in supports], dtype=object)
    near = list(compress(supports, shapely.dwithin(plans, leg.footprint, spread)))
    if leg.run is None:
        centre = leg.footprint.centroid
        below = min(near, key=lambda x: x.footprint.distance(centre), default=None)
        if below and _is_over(leg, below) and _is_centred(leg, below, spread):
            below.burden.add(leg.burden, 1.0)
            return []
        return [(Point(shapely.shortest_line(floor.outline, centre).coords[0]), 1.0)]
    run = leg.run
    held = [(x, spans) for x in near if (spans := _held(run, x, spread))]
    bridged = joined((span for _, spans in held for span in spans), _ARCH)
    free = [s for s in less([(0.0, run.length)], bridged) if not held or s[1] - s[0] > _CORBEL]
    lines = seats(run, free, floor.outline)
    seated = sum(line.length for line in lines)
    # What hangs over a hole or an edge is carried by the rest of the wall.
    bearing = seated + total(bridged)
    for support, spans in held:
        share = total(spans) / sum(total(other) for _, other in held)
        support.burden.add(leg.burden, share * total(bridged) / bearing)
    if not bearing:
        return [(Point(shapely.shortest_line(floor.outline, run.axis).coords[0]), 1.0)]
    return [(line.axis, line.length / bearing) for line in lines]


def _held(run: Run, support: Leg, spread: Metres) -> list[Span]:
    if support.run and run.parallel_to(support.run):
        return alongside(run, support.run, max(support.run.width, run.width) / 2 + spread)
    return run.spans_in(offset(support.footprint, TOUCH))


def _stand(leg: Leg, seat: Point | LineString, share: float, on: Arrivals, found: Survey) -> None:
    burden, element = Burden(), leg.element
    burden.add(leg.burden, share)
    if burden.weight or burden.shares:
        footprint = leg.footprint
        if leg.run and isinstance(seat, LineString):
            footprint = leg.run.part(leg.run.extent(seat)).footprint
        carries = tuple(Carried(*key, round(part, 6)) for key, part in burden.shares.items())
        weight = round(burden.weight, 1)
        on.standing.append(Standing(element.guid, element.name, footprint, seat, weight, carries))
    idle = not (burden.shares or burden.dead) and leg.head - leg.member.bottom > STOREY
    if idle and found.unread:
        message = f"The {element.title} stands on this floor, maybe under a slab that is not read."
        on.gaps.append(Gap("loads-from-above", message, (element.guid,)))
    elif idle:
        message = (
            "Columns that stand on a floor with no slab over them bring only their own weight."
        )
        found.findings.warn(message, [element.guid])
    estimates: dict[LoadCase, float] = {"dead": burden.dead, "live": burden.live}
    for case, force in estimates.items():
        if force > 0:
            on.loads.append(Load(case, seat, force / (seat.length or 1.0), SOURCE, True))
            note_overhead(found)
