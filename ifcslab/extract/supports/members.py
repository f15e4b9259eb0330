"""Columns, walls and beams as shapes, before it is known what they carry."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.extract.elements import Element
from ifcslab.extract.floors.pours import layer_weight, material_weight
from ifcslab.extract.geometry.plan import closed, common, hull, union
from ifcslab.extract.geometry.runs import Run, Span, joined, runs
from ifcslab.extract.geometry.solid import Solid, shadow
from ifcslab.model.floor import Substance
from ifcslab.model.shapes import Area, lines, polygons, second_moments
from ifcslab.model.units import MM, Floats, Metres, Pascals

# A member that stops this far short of a soffit still holds it: a bed joint, a plate or a slip.
REACH: Metres = 60 * MM
_SUBSTANCES: dict[str, Substance] = {
    "concrete": "concrete",
    "steel": "steel",
    "timber": "timber",
    "masonry": "masonry",
    "light-masonry": "masonry",
}


def stated_substance(element: Element) -> Substance | None:
    return _SUBSTANCES.get(element.material.kind)


def substance_of(element: Element, section: Area) -> Substance:
    """Where the model does not say, thin walls and flanges mean steel."""
    thin = 2 * section.area / section.length < 35 * MM
    return stated_substance(element) or ("steel" if thin else "concrete")


@dataclass(frozen=True, eq=False)
class Post:
    """A column element."""

    element: Element

    @cached_property
    def plan(self) -> Polygon:
        return polygons(hull(self.element.solid.triangles))[0]

    @property
    def bottom(self) -> Metres:
        return self.element.solid.bottom

    @property
    def top(self) -> Metres:
        return self.element.solid.top

    def section(self, level: Metres) -> Area:
        """At the nearest level that it has."""
        inset = min(10 * MM, (self.top - self.bottom) / 2)
        cut = self.element.solid.section(min(max(level, self.bottom + inset), self.top - inset))
        return self.plan if cut.is_empty else cut


@dataclass(frozen=True, eq=False)
class Panel:
    """A straight length of a wall element."""

    element: Element
    run: Run
    elevation: Area  # in distances along the run, and levels

    @property
    def plan(self) -> Polygon:
        return self.run.footprint

    @property
    def bottom(self) -> Metres:
        return self.elevation.bounds[1]

    @property
    def top(self) -> Metres:
        return self.elevation.bounds[3]

    @cached_property
    def core(self) -> Metres:
        """The thickness that can carry load."""
        kind = self.element.material.kind
        own = [x.thickness or 0.0 for x in self.element.layers if x.material.kind == kind]
        layered = any(layer.material.kind != kind for layer in self.element.layers)
        return min(self.run.width, max(own)) if layered and any(own) else self.run.width

    @cached_property
    def weight(self) -> Pascals:
        """Of a square metre of its face."""
        layers = self.element.layers
        depth = sum(layer.thickness or 0.0 for layer in layers)
        if len(layers) > 1 and depth > 0:
            return sum(map(layer_weight, layers)) * min(1.0, self.run.width / depth)
        # A body of plasterboard, glass or metal is mostly the air between two skins.
        solid = {"plasterboard": 0.06, "glass": 0.025, "steel": 0.006, "deck": 0.006}
        material = self.element.material
        return min(self.run.width, solid.get(material.kind, np.inf)) * material_weight(material)

    def spans_at(self, level: Metres) -> list[Span]:
        cut = shapely.LineString([(-1, level), (self.run.length + 1, level)])
        pieces = lines(self.elevation.intersection(cut))
        return joined(((piece.bounds[0], piece.bounds[2]) for piece in pieces), 5 * MM)

    def between(self, span: Span, low: Metres, high: Metres) -> Area:
        return common(self.elevation, shapely.box(span[0], low, span[1], high))


@dataclass(frozen=True, eq=False)
class Girder:
    """A straight length of a beam element."""

    element: Element
    run: Run
    section: Area  # in distances across the run, and levels
    level: bool = True

    @property
    def plan(self) -> Polygon:
        return self.run.footprint

    @property
    def bottom(self) -> Metres:
        return self.section.bounds[1]

    @property
    def top(self) -> Metres:
        return self.section.bounds[3]

    @cached_property
    def substance(self) -> Substance:
        return substance_of(self.element, self.section)

    @property
    def assumed(self) -> bool:
        """Its material."""
        return stated_substance(self.element) is None

    @cached_property
    def web(self) -> Metres:
        """Its least width in its lower part, which no slab cuts."""
        left, _, right, _ = self.section.bounds
        levels = [self.bottom + share * (self.top - self.bottom) for share in (0.15, 0.3, 0.5)]
        cuts = [shapely.LineString([(left, z), (right, z)]) for z in levels]
        return min(self.section.intersection(cut).length for cut in cuts) or self.run.width

    @property
    def inertia(self) -> float:
        centre = self.section.centroid.y
        parts = polygons(self.section)
        return sum(second_moments(p)[1] + p.area * (p.centroid.y - centre) ** 2 for p in parts)


def panels(element: Element) -> Iterator[Panel]:
    solid = element.solid
    for run in runs(closed(_plan(solid), 0.16)):  # leaves with a cavity between them are one wall
        body = _along(solid, run).turned(np.eye(3)[[2, 1, 0]])
        facing = np.abs(body.normals[:, 2]) > 0.5 * np.linalg.norm(body.normals, axis=1)
        inside = np.abs(body.triangles[..., 2].mean(axis=1)) < run.width / 2 + 0.1
        face = shadow(body.triangles[facing & inside][..., :2])
        elevation = common(face, shapely.box(0, solid.bottom - 1, run.length, solid.top + 1))
        if not elevation.is_empty:
            yield Panel(element, run, elevation)


def girders(element: Element) -> Iterator[Girder]:
    solid = element.solid
    for run in runs(_plan(solid)):
        body = _along(solid, run)
        window = shapely.box(-run.width / 2, solid.bottom - 1, run.width / 2, solid.top + 1)
        cuts = [common(body.section(share * run.length), window) for share in (0.27, 0.5, 0.73)]
        cuts = sorted((cut for cut in cuts if not cut.is_empty), key=lambda cut: cut.area)
        cuts = cuts or [shapely.box(-run.width / 2, solid.bottom, run.width / 2, solid.top)]
        rise = min(np.ptp([cut.bounds[side] for cut in cuts]) for side in (1, 3))
        yield Girder(element, run, cuts[(len(cuts) - 1) // 2], bool(rise < 0.02 * run.length))


def _plan(solid: Solid) -> Area:
    """A body with no top or bottom faces still has its sections."""
    if not solid.plan.is_empty:
        return solid.plan
    return union([solid.section((solid.bottom + solid.top) / 2)])


def _along(solid: Solid, run: Run) -> Solid:
    """In the coordinates across the run, up, and along it."""
    axes: Floats = np.array([[*run.across, 0.0], [0.0, 0.0, 1.0], [*run.along, 0.0]])
    return Solid(solid.triangles - np.array([*run.start, 0.0])).turned(axes)
