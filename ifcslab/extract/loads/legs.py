"""Columns and lengths of wall as load paths, each with all that it brings down."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.extract.elements import Element
from ifcslab.extract.floors.pours import Pour, material_weight
from ifcslab.extract.geometry.plan import direction
from ifcslab.extract.geometry.runs import Run
from ifcslab.extract.loads.finishes import lies_on
from ifcslab.extract.structure import Structure
from ifcslab.extract.supports.bearing import Bearing, bearing_of
from ifcslab.extract.supports.members import Panel, Post
from ifcslab.extract.survey import Survey
from ifcslab.model.shapes import Area
from ifcslab.model.units import KN, Floats, Metres, Newtons

_FRAMING: Metres = 1.2  # the deepest rafters, joists and beams between a support and its deck
_SAMPLES = 400


@dataclass
class Burden:
    weight: Newtons = 0.0  # of the columns and walls themselves
    dead: Newtons = 0.0  # estimated, from floors and roofs that are not designed
    live: Newtons = 0.0
    shares: dict[tuple[str, str], float] = field(default_factory=dict)  # by floor and support

    def add(self, other: "Burden", share: float) -> None:
        self.weight += share * other.weight
        self.dead += share * other.dead
        self.live += share * other.live
        for key, part in other.shares.items():
            self.shares[key] = self.shares.get(key, 0.0) + share * part


@dataclass(frozen=True, eq=False)
class Leg:
    member: Post | Panel
    footprint: Polygon
    run: Run | None  # a wall's
    head: Metres
    burden: Burden

    @property
    def element(self) -> Element:
        return self.member.element

    def weight(self, low: Metres) -> Newtons:
        """Its own, from a level up to its head."""
        member = self.member
        if isinstance(member, Panel) and self.run:
            span = member.run.extent(self.run.axis)
            return member.weight * member.between(span, low, self.head).area
        assert isinstance(member, Post)
        low, high = max(low, min(member.bottom, self.head - 1.5)), min(self.head, member.top)
        stated = member.element.material.kind != "unknown"
        weight = material_weight(member.element.material) if stated else 24 * KN
        return weight * member.section((low + high) / 2).area * max(high - low, 0.0)


def legs_under(structure: Structure, floor_id: str) -> list[Leg]:
    """A wall element's reaction is shared among its lengths."""
    head, lengths = structure.deck.main.bottom, defaultdict[str, float](float)
    for bearer, line in structure.walls:
        lengths[bearer.panel.element.guid] += line.length
    legs = []
    for pier in structure.piers:
        burden = Burden(shares={(floor_id, pier.column.guid): 1.0})
        shaft = pier.column.below.section.convex_hull
        legs.append(Leg(pier.post, Polygon(shaft.exterior), None, head, burden))
    for bearer, line in structure.walls:
        guid, run = bearer.panel.element.guid, bearer.panel.run
        part = run.part(run.extent(line.axis))
        burden = Burden(shares={(floor_id, guid): line.length / lengths[guid]})
        legs.append(Leg(bearer.panel, part.footprint, part, head, burden))
    return legs


def other_legs(found: Survey) -> Iterator[Leg]:
    """Those under decks that are not designed, by tributary area; and columns under nothing."""
    burdens: dict[Post | Panel, Burden] = defaultdict(Burden)
    for pour in found.others:
        if pour.outline.area > 1.0 and not _is_laid(pour, found):
            _share_out(pour, burdens, found)
    carrying = [pier.post for structure in found.structures for pier in structure.piers]
    places = shapely.STRtree([post.plan for post in carrying])
    for post in found.site.frame.posts.all:
        beside = (carrying[k] for k in places.query(post.plan, "intersects"))
        if not any(min(o.top, post.top) - max(o.bottom, post.bottom) > 0 for o in beside):
            burdens[post].weight = Leg(post, post.plan, None, post.top, Burden()).weight(
                post.bottom
            )
    for member, burden in burdens.items():
        run = member.run if isinstance(member, Panel) else None
        yield Leg(member, member.plan, run, member.top, burden)


def _is_laid(pour: Pour, found: Survey) -> bool:
    """On a floor or on the ground, so that no column or wall holds it up."""
    level = pour.main.bottom
    near = (deck for deck in found.site.decks if -0.5 < level - deck.top < 0.5)
    return any(lies_on(pour, structure) for structure in found.structures) or (
        not pour.sloped and any(deck.outline.contains(pour.outline.centroid) for deck in near)
    )


def _share_out(pour: Pour, burdens: dict[Post | Panel, Burden], found: Survey) -> None:
    body, frame, findings = pour.element.solid, found.site.frame, found.findings
    window = pour.outline, body.bottom - _FRAMING, body.top - 0.5, 0.3
    walls = [wall for wall in frame.panels.near(*window) if bearing_of(wall, frame) < Bearing.NO]
    members: list[Post | Panel] = [*frame.posts.near(*window), *walls]
    members = [member for member in members if _reaches(member, pour)]
    members = members or [wall for wall in frame.panels.near(*window) if _reaches(wall, pour)]
    if not members:
        return
    points = _points(pour.outline)
    tree = shapely.STRtree([member.plan for member in members])
    _, nearest = tree.query_nearest(shapely.points(points), all_matches=False)
    roof = pour.sloped or pour.element.predefined == "ROOF" or pour.element.called("roof")
    storey = pour.element.storey
    live = findings.setting("loads.roof_live" if roof else "loads.live", storey).value
    dead = pour.weight + findings.setting("loads.superimposed_dead", storey).value
    # The layers of one roof are often elements of their own.
    if any(_is_under(other, pour) for other in found.others):
        dead, live = pour.weight, 0.0
    for k, count in zip(*np.unique(nearest, return_counts=True), strict=True):
        area = pour.outline.area * int(count) / len(points)
        burdens[members[k]].add(Burden(dead=dead, live=live), area)


def _reaches(member: Post | Panel, pour: Pour) -> bool:
    inner = shapely.shortest_line(pour.outline, member.plan.centroid).coords[0]
    low, _ = pour.element.solid.heights(np.array([inner]))
    underside = float(low[0]) if np.isfinite(low[0]) else pour.element.solid.bottom
    return member.top > underside - _FRAMING and member.bottom < underside - 0.1


def _is_under(lower: Pour, upper: Pour) -> bool:
    rise = upper.element.solid.top - lower.element.solid.top
    return 0.005 < rise < 0.5 and lower.outline.contains(upper.outline.point_on_surface())


def _points(plan: Area) -> Floats:
    """A grid over a plan, square to its longest edge."""
    along = direction(plan)
    axes = np.array([along, [-along[1], along[0]]])
    corners = shapely.get_coordinates(plan) @ axes.T
    step = (max(plan.area, 0.02 * np.ptp(corners, axis=0).prod()) / _SAMPLES) ** 0.5
    rows = [
        np.linspace(low, high, 2 * int((high - low) / step) + 3)[1::2]
        for low, high in zip(corners.min(axis=0), corners.max(axis=0), strict=True)
    ]
    points = np.stack(np.meshgrid(*rows), axis=-1).reshape(-1, 2) @ axes
    inside: Floats = points[shapely.intersects_xy(plan, points)]
    return inside if len(inside) else shapely.get_coordinates(plan.point_on_surface())
