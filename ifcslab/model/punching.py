"""The outcome of two-way shear at one contact."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from ifcslab.model.check import Check, Status, worst
from ifcslab.model.layout import Contact
from ifcslab.model.shapes import Area
from ifcslab.model.units import Kilograms, Metres, NewtonMetres, Newtons, Pascals


@dataclass(frozen=True)
class ShearReinforcement:
    type: str  # "studs", "stirrups" or "shearheads"
    label: str
    zone: Area  # out to its outer critical section
    mass: Kilograms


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
