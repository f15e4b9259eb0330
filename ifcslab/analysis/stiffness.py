"""The elastic properties that every method of analysis shares."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifcslab.codes import Code, Materials
from ifcslab.layout.beams import beam_section
from ifcslab.model.criteria import Criteria, Former
from ifcslab.model.design import VoidZone
from ifcslab.model.floor import Beam, Floor, Load, Substance, Waffle
from ifcslab.model.shapes import Area, as_area
from ifcslab.model.units import Floats, Metres, Pascals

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
    """Of each region, and negative loads for what voids and coffers save."""
    weight = floor.concrete.unit_weight
    solid = [Load("dead", r.outline, weight * r.thickness, "self-weight") for r in floor.regions]
    saved = [Load("dead", z.outline, -weight * z.volume / z.outline.area, "voids") for z in voids]
    return (
        solid
        + saved
        + [Load("dead", outline, -weight * depth, "coffers") for outline, depth in coffers(floor)]
    )


def coffers(floor: Floor) -> list[tuple[Area, Metres]]:
    """The coffered part of each region, and the mean depth of concrete that is missing from it."""
    if (waffle := floor.waffle) is None:
        return []
    parts = ((as_area(r.outline.intersection(waffle.outline)), r.thickness) for r in floor.regions)
    return [(part, waffle.hollow * (h - waffle.topping)) for part, h in parts if part.area > 1e-6]


def tee(web: Floats, topping: Metres, thickness: Floats) -> tuple[Floats, Floats]:
    """The inertia per width of ribs under a topping, and the depth of their centroid."""
    area = web * thickness + (1 - web) * topping
    depth = (web * thickness**2 + (1 - web) * topping**2) / (2 * area)
    return (web * thickness**3 + (1 - web) * topping**3) / 3 - area * depth**2, depth


def waffle_twist(waffle: Waffle, thickness: Floats) -> Floats:
    """The inertia per width of a solid slab that is as stiff in twist as the topping and ribs."""
    twist = np.full(len(thickness), waffle.topping**3 / 12)
    for rib, spacing in zip(waffle.ribs, waffle.spacings, strict=True):
        short, long = np.minimum(rib, thickness), np.maximum(rib, thickness)
        twist += (1 - 0.63 * short / long) * short**3 * long / 3 / (4 * spacing)
    return twist


def beam_weight(floor: Floor, beam: Beam) -> Load:
    """Of its part outside the slab."""
    weight = _UNIT_WEIGHTS.get(beam.substance, floor.concrete.unit_weight)
    return Load("dead", beam.axis, weight * beam_section(floor, beam).area, "self-weight")
