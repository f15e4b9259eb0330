"""Shearheads: welded steel I-sections that cross over the column, within the slab."""

import functools
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifcslab.codes.sections import cracked_inertia
from ifcslab.codes.values import ShearheadRule
from ifcslab.design.punching.checks import stress_check
from ifcslab.design.punching.outcome import Refused, Reinforced, least
from ifcslab.design.punching.site import Site, hull
from ifcslab.design.punching.stress import Stressed, moment_stresses, resultants, stresses_around
from ifcslab.design.punching.zones import inner_zone
from ifcslab.model.demands import Action
from ifcslab.model.punching import ShearReinforcement
from ifcslab.model.shapes import as_area
from ifcslab.model.units import INCH, KSI, MM, STEEL_DENSITY, Floats, Metres, Newtons

_YIELD = 50 * KSI
_PLATES = {
    "si": tuple(size * MM for size in (6, 8, 10, 12, 15, 20, 25)),
    "us": tuple(eighths * INCH / 8 for eighths in (2, 3, 4, 5, 6, 8)),
}
_STEP = {"si": 25 * MM, "us": INCH}
_SLENDEREST_WEB = 70
# The top steel is not chosen yet. A lightly reinforced slab throws the most moment on an arm.
_LIGHT_STEEL_RATIO = 0.005


@dataclass(frozen=True)
class _Shape:
    height: Metres
    width: Metres
    flange: Metres
    web: Metres

    @property
    def area(self) -> float:
        return 2 * self.width * self.flange + self.web * (self.height - 2 * self.flange)

    @property
    def inertia(self) -> float:
        clear = self.height - 2 * self.flange
        return (self.width * self.height**3 - (self.width - self.web) * clear**3) / 12

    @property
    def plastic_modulus(self) -> float:
        clear = self.height - 2 * self.flange
        return (self.width * self.height**2 - (self.width - self.web) * clear**2) / 4


def design_shearhead(
    site: Site, actions: Sequence[Action], places: dict[str, list[Stressed]]
) -> Reinforced | Refused:
    rule = site.code.shearhead_rule(site.materials)
    if rule is None:
        return Refused(f"{site.code.title} has no shearheads: choose studs or stirrups.")
    if list(places) != [""] or site.contact.kind != "column":
        return Refused("A shearhead strengthens only the section at a column's face.")
    inner = max(places[""], key=lambda stressed: stressed.stress)
    if not inner.stress <= rule.limit:
        return Refused("That is the limit with a shearhead.", overloaded=True)
    step = _STEP[site.criteria.units]
    outside = functools.cache(lambda steps: _outside(site, rule, actions, inner, steps * step))
    steps = least(range(4, int(site.reach / step)), lambda n: outside(n).ratio <= 1)
    if steps is None:
        return Refused("However long its arms, the slab around a shearhead is overstressed.")
    arms = _arms(site, steps * step)
    shear = max(abs(action.shear) for action in actions)
    shape = _lightest(site, rule, shear / len(arms), steps * step) if arms else None
    if shape is None:
        return Refused("No shearhead that is strong and stiff enough fits in the slab.")
    head = _reinforcement(site, shape, arms, steps * step, outside(steps))
    at_face = stress_check(site, inner, f", with {head.label}", "shearheads", rule.limit)
    across = stress_check(site, outside(steps), ", across the shearhead's arms", "shearheads")
    return Reinforced(head, (at_face,), across)


def _arms(site: Site, projection: Metres) -> list[tuple[Floats, Metres]]:
    """The direction of each arm that fits, and the distance to the face that it leaves."""
    halves = np.tile(site.extents(site.contact.footprint) / 2, 2)
    arms = []
    for direction, half in zip(np.concatenate([site.axes, -site.axes]), halves, strict=True):
        ends = site.centre + np.outer([half, half + projection + site.criteria.cover], direction)
        if site.slab.covers(shapely.LineString(ends)):
            arms.append((direction, float(half)))
    return arms


def _outside(
    site: Site, rule: ShearheadRule, actions: Sequence[Action], inner: Stressed, projection: Metres
) -> Stressed:
    """Direct shear across the arms, plus the moment's stress at the column: 318-14 22.6.9.12."""
    tips = [
        site.centre + (half + rule.reach * projection) * u for u, half in _arms(site, projection)
    ]
    zone = hull(shapely.MultiPoint([*shapely.get_coordinates(inner_zone(site)), *tips]))
    _, turning = resultants(site, inner.section, actions)
    bending = np.abs(moment_stresses(site, inner.section, turning, inner.section.bare.points))
    found = []
    for stressed in stresses_around(site, zone, actions, lambda *_: rule.outer) or [inner]:
        shear, _ = resultants(site, stressed.section, actions)
        peak = np.abs(shear) / stressed.section.bare.area + bending.max(axis=1)
        found.append(replace(stressed, stress=float(peak.max()), moment=inner.moment))
    return max(found, key=lambda stressed: stressed.ratio)


def _lightest(site: Site, rule: ShearheadRule, shear: Newtons, projection: Metres) -> _Shape | None:
    """It stands on the bottom cover, and stays under the top bars. `shear` is one arm's."""
    code, cover, step = site.code, site.criteria.cover, _STEP[site.criteria.units]
    depth, plates = site.depth(site.thickness), _PLATES[site.criteria.units]
    height = step / 4 * math.floor((2 * depth - site.thickness) / (step / 4))
    breadth = float(site.extents(site.contact.footprint).max()) + depth
    modular = code.steel_modulus / code.elastic_modulus(site.materials)
    stiff, soft = (
        cracked_inertia(ratio * breadth * depth, breadth, depth, modular) / modular
        for ratio in (code.largest_steel_ratio(site.materials), _LIGHT_STEEL_RATIO)
    )

    def works(shape: _Shape) -> bool:
        moment = shear / 2 * (height + shape.inertia / (soft + shape.inertia) * projection)
        return (
            shape.inertia >= rule.least_stiffness * (stiff + shape.inertia)
            and moment <= rule.flexure_factor * _YIELD * shape.plastic_modulus
            and shear <= rule.flexure_factor * 0.6 * _YIELD * height * shape.web
            and height <= _SLENDEREST_WEB * shape.web
            and cover + shape.flange <= rule.flange_zone * depth
            and 4 * shape.flange <= height
        )

    sizes = itertools.product(range(2, 9), plates, plates)
    shapes = (_Shape(height, steps * step, flange, web) for steps, flange, web in sizes)
    return min(filter(works, shapes), key=lambda shape: shape.area, default=None)


def _reinforcement(
    site: Site,
    shape: _Shape,
    arms: list[tuple[Floats, Metres]],
    projection: Metres,
    outer: Stressed,
) -> ShearReinforcement:
    tips = [site.centre + (half + projection) * direction for direction, half in arms]
    length = sum(half + projection for _, half in arms)
    height, width, flange, web, reach, grade = (
        *(site.criteria.show(size, "size") for size in (*vars(shape).values(), projection)),
        "50 ksi" if site.criteria.units == "us" else "345 MPa",
    )
    covered = outer.section.inside.union(shapely.MultiPoint(tips)).convex_hull
    return ShearReinforcement(
        type="shearheads",
        label=f"a shearhead of {len(arms)} arms, {reach} past the face: I {height} deep,"
        f" flanges {width} × {flange}, web {web}, {grade}",
        zone=as_area(covered.intersection(site.slab)),
        mass=shape.area * length * STEEL_DENSITY,
        rails=tuple((site.contact.centre, (float(x), float(y))) for x, y in tips),
        height=shape.height,
        plates=(shape.width, shape.flange, shape.web),
    )
