"""What a beam must carry, and the steel that it needs for that."""

from dataclasses import dataclass

from ifcslab.model.building import Assumption
from ifcslab.model.check import Check, Status, worst
from ifcslab.model.floor import Beam
from ifcslab.model.units import NewtonMetres, Newtons, SquareMetres


@dataclass(frozen=True)
class BeamSteel:
    """For the worst section of the beam. The top and bottom areas include that for torsion."""

    top: SquareMetres
    bottom: SquareMetres
    torsion: SquareMetres  # along the beam, to be spread round its stirrups
    stirrups: float  # m² of legs for each metre
    label: str


@dataclass(frozen=True)
class BeamDesign:
    """The forces are the largest factored ones anywhere along it."""

    beam: Beam
    sagging: NewtonMetres
    hogging: NewtonMetres
    shear: Newtons
    torsion: NewtonMetres
    steel: BeamSteel | None  # none where it does not pass, or is not of concrete
    checks: tuple[Check, ...]
    assumptions: tuple[Assumption, ...] = ()

    @property
    def status(self) -> Status:
        return worst(check.status for check in self.checks)
