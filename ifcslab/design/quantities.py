"""The concrete, steel and formers of a design, and the carbon that they embody."""

from collections.abc import Sequence

from ifcslab.model.design import BarSet, Quantities, VoidZone
from ifcslab.model.floor import Floor
from ifcslab.model.punching import Punching

# Cradle to gate, from the Inventory of Carbon and Energy, version 3.0 (2019).
CONCRETE_CARBON = 0.126 * 2400  # kg CO2e for each m³ of C28/35
STEEL_CARBON = 1.99  # for each kg of bar, the world's mean
PLASTIC_CARBON = 1.93  # for each kg of new high-density polyethylene
PLASTIC_PER_VOID = 25.0  # kg for each m³ displaced: about a hundredth of the concrete's mass


def quantities(
    floor: Floor, bars: Sequence[BarSet], punching: Sequence[Punching], voids: Sequence[VoidZone]
) -> Quantities:
    displaced = sum(zone.volume for zone in voids)
    concrete = floor.volume - displaced
    steel = sum(each.mass for each in bars)
    steel += sum(entry.reinforcement.mass for entry in punching if entry.reinforcement)
    plastic = displaced * PLASTIC_PER_VOID
    carbon = concrete * CONCRETE_CARBON + steel * STEEL_CARBON + plastic * PLASTIC_CARBON
    return Quantities(concrete, steel, sum(zone.count for zone in voids), carbon)
