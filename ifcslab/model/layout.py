"""How a floor is divided for design: support lines, bays, strips and sections."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

from shapely import Polygon

from ifcslab.model.shapes import Area
from ifcslab.model.units import XY, Metres

Direction: TypeAlias = Literal["x", "y"]
StripKind: TypeAlias = Literal["column", "middle", "one-way"]
Position: TypeAlias = Literal["interior", "edge", "corner"]
FloorKind: TypeAlias = Literal[
    "flat-plate", "flat-slab", "waffle", "band", "two-way-beam", "one-way", "on-walls"
]
SupportKind: TypeAlias = Literal["column", "wall", "beam"]
DIRECTIONS: tuple[Direction, Direction] = ("x", "y")


@dataclass(frozen=True)
class Contact:
    """A place where a concentrated force can punch through the slab."""

    guid: str
    name: str
    # A wall's corner is a wall end. A pier is a short wall, or supports that stand close together.
    kind: Literal["column", "pier", "wall-end", "load"]
    footprint: Polygon  # convex
    round: bool = False
    position: Position = "interior"
    walls: Area | None = None  # the walls that run on from it: no critical section crosses them
    beams: Area | None = None  # the beams that frame into it, and carry their own shear
    framed: bool = False  # stiff beams or walls take the load on every side: it cannot punch

    @property
    def centre(self) -> XY:
        centroid = self.footprint.centroid
        return centroid.x, centroid.y


@dataclass(frozen=True)
class Side:
    """How the side of a bay that faces one way is held."""

    held_by: SupportKind  # "column": by nothing along its length
    continuous: bool
    stiffness: float = 0.0  # αf of its beam; infinite for a wall


@dataclass(frozen=True)
class Bay:
    """A panel between support lines, with the overhangs that hang from it."""

    id: str
    outline: Area
    panel: Area  # the part between its supports; empty where all of it overhangs
    clear: XY  # the clear spans in x and in y
    sides: tuple[Side, Side, Side, Side]  # facing −x, +x, −y and +y
    overhang: Metres  # the furthest reach past the face of its supports
    one_way: Direction | None = None  # the way it spans, if only one


@dataclass(frozen=True)
class Seat:
    """Where a line or a strip passes over a support: coordinates along its own direction."""

    guid: str
    kind: SupportKind
    start: Metres  # the two faces
    end: Metres

    @property
    def centre(self) -> Metres:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class SupportLine:
    """A chain of supports. With its tributary area it is the code's design frame."""

    direction: Direction
    path: tuple[XY, ...]  # ascending along its direction, overhangs included
    seats: tuple[Seat, ...]
    tributary: Area


@dataclass(frozen=True)
class Strip:
    id: str
    direction: Direction
    kind: StripKind
    outline: Area
    seats: tuple[Seat, ...] = ()  # ascending; its spans lie between them
    lines: tuple[int, ...] = ()  # in `Layout.lines`: its own, or those on either side of it


@dataclass(frozen=True, slots=True)
class Cut:
    """A straight cut through the slab."""

    start: XY
    end: XY
    profile: tuple[tuple[Metres, Metres], ...]  # (thickness, width), from the thinnest
    free: tuple[bool, bool] = (False, False)  # whether each end is at an edge of the slab
    # A cut too narrow to average over takes its force per width from one this much longer.
    margins: tuple[Metres, Metres] = (0.0, 0.0)

    @property
    def width(self) -> Metres:
        return math.dist(self.start, self.end)

    @property
    def thickness(self) -> Metres:
        """The mean."""
        return sum(h * width for h, width in self.profile) / sum(w for _, w in self.profile)

    @property
    def middle(self) -> XY:
        return (self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2


@dataclass(frozen=True, slots=True)
class Section:
    """A cut across a strip, for the bars that run along it.

    Most are square to the strip. One that is "oblique" follows the face of a skew support or a
    step in level, and its moment is the one about the cut.
    """

    strip: int  # in `Layout.strips`
    station: Metres  # of its middle, along the strip
    role: Literal["face", "span", "oblique"]
    cut: Cut


@dataclass(frozen=True)
class Layout:
    kind: FloorKind
    span: Metres  # a typical one, to which tolerances and the mesh are scaled
    bays: tuple[Bay, ...]
    lines: tuple[SupportLine, ...]
    strips: tuple[Strip, ...]
    sections: tuple[Section, ...]  # close enough together to follow the moment diagram
    shear_cuts: tuple[Cut, ...]
    contacts: tuple[Contact, ...]  # every column is one
