"""The outcome of two-way shear at one contact."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from ifcslab.model.check import Check, Status, worst
from ifcslab.model.layout import Contact, Direction
from ifcslab.model.shapes import Area
from ifcslab.model.units import XY, Kilograms, Metres, NewtonMetres, Newtons, Pascals, SquareMetres


@dataclass(frozen=True)
class ShearReinforcement:
    type: str  # "studs", "stirrups" or "shearheads"
    label: str
    zone: Area  # out to its outer critical section
    mass: Kilograms
    rails: tuple[tuple[XY, ...], ...] = ()  # the studs or legs of each rail; the ends of each arm
    diameter: Metres | None = None  # of a stud or a leg
    spacing: Metres | None = None  # along a rail
    height: Metres | None = None
    plates: tuple[Metres, ...] = ()  # a shearhead's flange width, and flange and web thickness

    @property
    def count(self) -> int:
        """Of studs, legs or arms."""
        return len(self.rails) if self.type == "shearheads" else sum(map(len, self.rails))


@dataclass(frozen=True)
class Punching:
    """The figures are those of the governing action on the section at d/2 from the face."""

    contact: Contact
    section: BaseGeometry  # the lines of that section which count
    shear: Newtons
    moment_x: NewtonMetres  # about the section's centroid
    moment_y: NewtonMetres
    perimeter: Metres
    depth: Metres
    stress: Pascals
    concrete_capacity: Pascals  # with φ
    reinforcement: ShearReinforcement | None
    checks: tuple[Check, ...]  # one for each critical section

    @property
    def concrete_ratio(self) -> float:
        return self.stress / self.concrete_capacity

    @property
    def status(self) -> Status:
        return worst(check.status for check in self.checks)


@dataclass(frozen=True)
class Transfer:
    """What the bars of one direction must carry, in a narrow band through a contact."""

    direction: Direction  # of the bars
    hogging: NewtonMetres  # the share of the unbalanced moment that flexure transfers
    sagging: NewtonMetres
    band: tuple[Metres, Metres]  # its two sides, as coordinates across the bars
    width: Metres  # of the slab within the band
    thickness: Metres
    least_steel: SquareMetres  # within the band: at the top, or under a standing load
