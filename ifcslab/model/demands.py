"""What an analysis asks of a floor. Every method returns these same values."""

from dataclasses import dataclass

from ifcslab.model.floor import Beam
from ifcslab.model.layout import Contact
from ifcslab.model.units import Floats, NewtonMetres, Newtons, Pascals


@dataclass(frozen=True)
class Combination:
    """Load factors, as a design code gives them."""

    name: str
    dead: float
    live: float = 0.0
    snow: float = 0.0


@dataclass(frozen=True)
class Reaction:
    """The service load on one support, with all spans loaded."""

    guid: str
    dead: Newtons
    live: Newtons
    snow: Newtons = 0.0


@dataclass(frozen=True)
class Action:
    """What the slab passes to a contact in one factored combination and pattern.

    The moments are about the floor's axes through the footprint's centroid, by the right-hand
    rule with z up. What beams carry into the contact is left out.
    """

    combination: str
    shear: Newtons  # downwards on the contact, so negative for a load that stands on the slab
    moment_x: NewtonMetres
    moment_y: NewtonMetres
    pressure: Pascals  # the factored load on the slab there; `shear` includes what lies near it


@dataclass(frozen=True)
class Connection:
    contact: Contact
    actions: tuple[Action, ...]


@dataclass(frozen=True, eq=False)
class BeamForces:
    """The factored envelope along a beam, as magnitudes, outside the columns' footprints."""

    beam: Beam
    stations: Floats  # distances from the start of its axis, ascending
    sagging: Floats
    hogging: Floats
    shear: Floats
    torsion: Floats
