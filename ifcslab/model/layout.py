"""How a floor is divided for design: support lines, bays, strips and sections."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from shapely import Polygon

from ifcslab.model.shapes import Area
from ifcslab.model.units import XY

Direction: TypeAlias = Literal["x", "y"]
StripKind: TypeAlias = Literal["column", "middle", "one-way"]
Position: TypeAlias = Literal["interior", "edge", "corner"]
FloorKind: TypeAlias = Literal[
    "flat-plate", "flat-slab", "waffle", "band", "two-way-beam", "one-way", "on-walls"
]
DIRECTIONS: tuple[Direction, Direction] = ("x", "y")


@dataclass(frozen=True)
class Contact:
    """A place where a concentrated force can punch through the slab."""

    guid: str
    name: str
    kind: Literal["column", "wall-end", "load"]  # a wall's corner is a wall end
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
class Bay:
    id: str
    outline: Area


@dataclass(frozen=True)
class Strip:
    id: str
    direction: Direction
    kind: StripKind
    outline: Area


@dataclass(frozen=True)
class Layout:
    kind: FloorKind
    bays: tuple[Bay, ...]
    strips: tuple[Strip, ...]
    contacts: tuple[Contact, ...]  # every column is one
