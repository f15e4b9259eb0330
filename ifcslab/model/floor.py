"""A suspended floor with its supports and loads. Every shape and level is in the floor's frame."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from ifcslab.model.check import Check
from ifcslab.model.frame import Frame
from ifcslab.model.provided import Provided
from ifcslab.model.shapes import Area
from ifcslab.model.units import XY, CubicMetres, Metres, Newtons, Pascals

LoadCase: TypeAlias = Literal["dead", "live", "snow"]
LoadKind: TypeAlias = Literal["area", "line", "point"]
Substance: TypeAlias = Literal["concrete", "steel", "masonry", "timber"]
Declared: TypeAlias = Literal["waffle", "voided", "post-tensioned"]


@dataclass(frozen=True)
class Concrete:
    strength: Pascals
    unit_weight: float  # N/m³, with its reinforcement


@dataclass(frozen=True)
class Region:
    """A part of the floor with one thickness of concrete and one top level."""

    outline: Area
    thickness: Metres
    top: Metres = 0.0


@dataclass(frozen=True)
class Slab:
    """An element of the model that the floor is made of, and the plan that it covers."""

    guid: str
    name: str
    outline: Area


@dataclass(frozen=True)
class Shaft:
    """One storey of a column, from this floor's mid-depth to its fixed far end."""

    section: Polygon  # the true section: an I for a steel column
    length: Metres
    substance: Substance = "concrete"
    strength: Pascals | None = None  # f'c, where it is not the floor's


@dataclass(frozen=True)
class Column:
    """A column below the floor. It touches the slab or one of the floor's beams."""

    guid: str
    name: str
    footprint: Polygon  # the convex area that bears on the soffit, a capital's included
    below: Shaft
    above: Shaft | None = None
    round: bool = False

    @property
    def centre(self) -> XY:
        centroid = self.footprint.centroid
        return centroid.x, centroid.y


@dataclass(frozen=True)
class Wall:
    """A straight length of bearing wall below the floor. One element may give several."""

    guid: str
    name: str
    axis: LineString  # two points: the line along which the slab is held
    thickness: Metres
    height: Metres
    substance: Substance = "concrete"

    @cached_property
    def footprint(self) -> Polygon:
        return self.axis.buffer(self.thickness / 2, cap_style="flat")


@dataclass(frozen=True)
class Beam:
    """A straight length of beam in or directly under the floor. One element may give several."""

    guid: str
    name: str
    axis: LineString  # two points, run on to the axis of whatever carries each end
    width: Metres
    top: Metres
    bottom: Metres
    substance: Substance = "concrete"
    inertia: float | None = None  # m⁴ about the horizontal axis, where it is not a solid rectangle
    area: float | None = None  # m², likewise

    @cached_property
    def footprint(self) -> Polygon:
        return self.axis.buffer(self.width / 2, cap_style="flat")


@dataclass(frozen=True)
class Load:
    """A downward service load. `intensity` is in Pa, N/m or N, as the shape has 2, 1 or 0 sides."""

    case: LoadCase
    shape: BaseGeometry  # polygons, lines or one point
    intensity: float
    source: str
    assumed: bool = False

    @property
    def kind(self) -> LoadKind:
        if isinstance(self.shape, Point):
            return "point"
        return "area" if self.shape.area > 0 else "line"

    @property
    def total(self) -> Newtons:
        extent = {"area": self.shape.area, "line": self.shape.length, "point": 1.0}
        return self.intensity * extent[self.kind]


@dataclass(frozen=True)
class Carried:
    """A share of the reaction that a floor above passes to one of its supports."""

    floor: str
    support: str
    share: float = 1.0


@dataclass(frozen=True)
class Standing:
    """A column or bearing wall that stands on the floor with no support beneath it."""

    guid: str
    name: str
    footprint: Polygon
    seat: Point | LineString  # where its load is applied
    weight: Newtons  # its own, with that of the columns and walls stacked on it
    carries: tuple[Carried, ...] = ()


@dataclass(frozen=True)
class Waffle:
    """A part of the floor that is coffered, though its regions are as deep as its ribs."""

    outline: Area  # without the solid heads and borders, where the model shows them
    ribs: XY  # the width of those along x, and of those along y
    spacings: XY  # between their centres, likewise
    topping: Metres
    crossing: XY | None = None  # of the centre lines of two ribs, where the model draws them

    @property
    def shares(self) -> XY:
        """How much of a section across the bars in x, or in y, is rib."""
        return self.ribs[0] / self.spacings[0], self.ribs[1] / self.spacings[1]

    @property
    def clear(self) -> Metres:
        """The wider of the two gaps between its ribs."""
        return max(step - rib for step, rib in zip(self.spacings, self.ribs, strict=True))

    @property
    def hollow(self) -> float:
        """The share of its plan that is coffer."""
        return (1 - self.shares[0]) * (1 - self.shares[1])


@dataclass(frozen=True)
class Gap:
    """Something about a floor that could not be read or may not be assumed: it cannot pass."""

    check: str  # one of `CHECK_NAMES`
    message: str
    elements: tuple[str, ...] = ()
    at: XY | None = None

    def as_check(self) -> Check:
        return Check(self.check, "", "incomplete", self.message, elements=self.elements, at=self.at)


@dataclass(frozen=True)
class Floor:
    """Connected concrete at one level. `frame.z` is the top of its largest region.

    `loads` holds all but the weight of the slab and its beams. The loads of `standing` join them
    once the floors above have been designed.
    """

    id: str
    storey: str | None
    frame: Frame
    outline: Polygon  # openings are its holes
    regions: tuple[Region, ...]  # they tile the outline
    concrete: Concrete
    slabs: tuple[Slab, ...] = ()
    columns: tuple[Column, ...] = ()
    walls: tuple[Wall, ...] = ()
    beams: tuple[Beam, ...] = ()
    loads: tuple[Load, ...] = ()
    standing: tuple[Standing, ...] = ()
    roof: bool = False
    declared: Declared | None = None  # what the model calls it, if not a plain solid slab
    gaps: tuple[Gap, ...] = ()
    waffle: Waffle | None = None  # declared, and not drawn; ribs that are drawn are regions
    provided: Provided | None = None  # the model's own bars and voids, to check and not design

    @cached_property
    def thickness(self) -> Metres:
        """That of the largest region."""
        return max(self.regions, key=lambda region: region.outline.area).thickness

    @property
    def volume(self) -> CubicMetres:
        return sum(region.outline.area * region.thickness for region in self.regions)

    def region_at(self, point: XY) -> Region:
        place = Point(point)
        return min(self.regions, key=lambda region: region.outline.distance(place))
