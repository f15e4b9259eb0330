"""The choices that govern one floor's design, with every default filled in."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ifcslab.model.units import CubicMetres, Metres, Pascals, SquareMetres, UnitSystem, show

System: TypeAlias = Literal["solid", "voided"]
PunchingReinforcement: TypeAlias = Literal["studs", "stirrups", "shearheads", "none"]


@dataclass(frozen=True)
class Bar:
    name: str  # "#5" or "Ø12"
    diameter: Metres
    area: SquareMetres


@dataclass(frozen=True)
class Former:
    """A plastic void former, and the square grid that it is laid on."""

    name: str
    width: Metres
    height: Metres
    pitch: Metres
    volume: CubicMetres  # of one
    least_slab: Metres  # the thinnest slab that its maker puts it in
    shear_factor: float
    cracking_factor: float = 0.8
    caged: bool = False  # it stands between the two mats, and not in their openings
    confirmed: bool = False  # false: typical values, to confirm with the supplier

    @property
    def inertia(self) -> float:
        """∫z² dV about its centre: exact for a sphere, and tending to a prism's as it fills out."""
        fullness = self.volume / (math.pi / 4 * self.width**2 * self.height)
        towards_prism = min(1.0, max(0.0, 3 * fullness - 2))
        return self.volume * self.height**2 * (1 / 20 + towards_prism * (1 / 12 - 1 / 20))


@dataclass(frozen=True)
class Criteria:
    units: UnitSystem
    yield_strength: Pascals
    cover: Metres
    bars: tuple[Bar, ...]  # from the smallest up
    code: str = "aci318-19"
    method: str = "auto"
    system: System | Literal["auto"] = "auto"
    punching_reinforcement: PunchingReinforcement = "studs"
    former: str = "auto"
    least_saving: float = 0.10  # of the concrete, for `auto` to adopt the voided design
    live_deflection_limit: float = 360.0  # span over deflection
    long_term_deflection_limit: float = 240.0
    sustained_live: float = 0.25
    crack_width: Metres = 0.41e-3  # ACI 224R Table 4.1, in dry air
    fire_rating: float | None = None  # hours
    bent_bars: bool = False
    mesh_size: Metres | None = None  # none: from the spans
    restrained_by_walls: bool = False  # direct design: a concrete wall fixes the end of a span

    def show(self, value: float, measure: str) -> str:
        return show(value, measure, self.units)
