"""The elastic properties that every method of analysis shares."""

from collections.abc import Sequence
from dataclasses import replace

from ifcslab.codes import Code, Materials
from ifcslab.layout.beams import beam_section
from ifcslab.model.criteria import Criteria, Former
from ifcslab.model.design import VoidZone
from ifcslab.model.floor import Beam, Floor, Load, Substance
from ifcslab.model.units import Metres, Pascals

_MODULI: dict[Substance, Pascals] = {"steel": 200e9, "timber": 11e9, "masonry": 5e9}
_UNIT_WEIGHTS: dict[Substance, float] = {"steel": 77e3, "timber": 5e3, "masonry": 20e3}


def modulus(
    floor: Floor,
    criteria: Criteria,
    code: Code,
    substance: Substance = "concrete",
    strength: Pascals | None = None,
) -> Pascals:
    """Concrete is the floor's own, unless a `strength` is given."""
    materials = Materials.of(floor.concrete, criteria.yield_strength)
    materials = replace(materials, strength=strength or materials.strength)
    return _MODULI.get(substance) or code.elastic_modulus(materials)


def voided_stiffness(former: Former, thickness: Metres) -> float:
    """The mean inertia of a slab with formers at mid-depth, over that of the solid slab."""
    return 1 - former.inertia / former.pitch**2 / (thickness**3 / 12)


def slab_weight(floor: Floor, voids: Sequence[VoidZone] = ()) -> list[Load]:
    """Of each region, and a negative load for what each void zone saves."""
    weight = floor.concrete.unit_weight
    solid = [Load("dead", r.outline, weight * r.thickness, "self-weight") for r in floor.regions]
    saved = [Load("dead", z.outline, -weight * z.volume / z.outline.area, "voids") for z in voids]
    return solid + saved


def beam_weight(floor: Floor, beam: Beam) -> Load:
    """Of its part outside the slab."""
    weight = _UNIT_WEIGHTS.get(beam.substance, floor.concrete.unit_weight)
    return Load("dead", beam.axis, weight * beam_section(floor, beam).area, "self-weight")
