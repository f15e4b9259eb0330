"""What would make a failing connection pass. The floor is not analysed again for these."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from ifcslab.codes import Materials
from ifcslab.codes.values import Perimeter
from ifcslab.design.punching.outcome import least
from ifcslab.design.punching.site import Site, offset
from ifcslab.design.punching.stress import stresses_around
from ifcslab.design.punching.zones import aspect_of, inner_zone, step_zones
from ifcslab.model.demands import Action
from ifcslab.model.units import INCH, MM, Metres, Pascals

Strength = Callable[[Materials, Perimeter], Pascals]

_THICKNESS_STEP = {"si": 10 * MM, "us": INCH / 2}
_PLAN_STEP = {"si": 50 * MM, "us": 2 * INCH}


def remedies(site: Site, actions: Sequence[Action], strength: Strength, proviso: str) -> str:
    """`strength` is what the section at the face may carry, given the `proviso`."""
    if not actions:
        return ""
    found = [
        remedy
        for search in (_thicker_slab, _larger_column, _drop_panel)
        if (remedy := search(site, actions, strength))
    ]
    if not found:
        return "No likely thickness, column or drop panel cures it: add a support or a beam."
    return f"If its moments stayed the same, it would pass{proviso} on {', or '.join(found)}."


def _added(size: Metres, steps: int, step: Metres) -> Metres:
    """What brings a size so many steps up, to a whole number of them."""
    return (math.floor(size / step + 0.01) + steps) * step - size


def _face_holds(site: Site, actions: Sequence[Action], strength: Strength) -> bool:
    aspect = aspect_of(site, site.contact.footprint)
    found = stresses_around(site, inner_zone(site), actions, strength, aspect)
    return bool(found) and found[0].ratio <= 1


def _holds(site: Site, actions: Sequence[Action], strength: Strength) -> bool:
    steps = (stresses_around(site, z, actions, strength, aspect) for z, aspect in step_zones(site))
    return _face_holds(site, actions, strength) and all(s[0].ratio <= 1 for s in steps if s)


def _deepened(site: Site, extra: Metres) -> Site:
    regions = tuple(replace(r, thickness=r.thickness + extra) for r in site.floor.regions)
    return replace(site, floor=replace(site.floor, regions=regions))


def _heavier(site: Site, action: Action, extra: Metres) -> Action:
    """With the weight of the added concrete, as a share of the load that is there."""
    if action.pressure <= 0 or action.shear <= 0:
        return action
    combinations = site.code.combinations() + site.code.combinations(snow=True)
    named = [c for c in combinations if action.combination.startswith(c.name)]
    factor = max(combination.dead for combination in named or combinations)
    scale = 1 + factor * extra * site.floor.concrete.unit_weight / action.pressure
    shear, x, y = (scale * value for value in (action.shear, action.moment_x, action.moment_y))
    return Action(action.combination, shear, x, y, scale * action.pressure)


def _thicker_slab(site: Site, actions: Sequence[Action], strength: Strength) -> str | None:
    step = _THICKNESS_STEP[site.criteria.units]

    def works(steps: int) -> bool:
        extra = _added(site.floor.thickness, steps, step)
        heavier = [_heavier(site, action, extra) for action in actions]
        return _holds(_deepened(site, extra), heavier, strength)

    steps = least(range(1, int(2 * site.thickness / step)), works)
    if steps is None:
        return None
    thickness = site.floor.thickness + _added(site.floor.thickness, steps, step)
    return f"a slab {site.criteria.show(thickness, 'size')} thick"


def _larger_column(site: Site, actions: Sequence[Action], strength: Strength) -> str | None:
    if site.contact.kind == "wall-end":
        return None
    step = _PLAN_STEP[site.criteria.units]
    sides = sorted(site.extents(site.contact.footprint).tolist())
    if site.contact.round:
        sides = [2 * math.sqrt(site.contact.footprint.area / math.pi)] * 2

    def larger(steps: int) -> Site:
        extra = _added(sides[0], steps, step)
        return replace(site, contact=replace(site.contact, footprint=site.around(extra / 2)))

    steps = least(range(1, 25), lambda steps: _holds(larger(steps), actions, strength))
    if steps is None:
        return None
    extra = _added(sides[0], steps, step)
    short, long = (site.criteria.show(side + extra, "size") for side in sides)
    what = "column or capital" if site.contact.kind == "column" else "bearing"
    return f"a {what} {long} across" if site.contact.round else f"a {what} of {short} × {long}"


def _drop_panel(site: Site, actions: Sequence[Action], strength: Strength) -> str | None:
    """Deep enough for the face, and wide enough for the concrete alone outside it."""
    if len(site.layers) > 1:
        return None
    step, pace = _THICKNESS_STEP[site.criteria.units], _PLAN_STEP[site.criteria.units]
    deeper = least(
        range(1, int(2 * site.thickness / step)),
        lambda steps: _face_holds(
            _deepened(site, _added(site.thickness, steps, step)), actions, strength
        ),
    )
    if deeper is None:
        return None
    distance = site.code.critical_distance(site.depth(site.thickness))

    def wide_enough(paces: int) -> bool:
        zone = offset(site.contact.footprint, paces * pace + distance)
        found = stresses_around(site, zone, actions, site.code.punching_stress)
        return bool(found) and found[0].ratio <= 1

    thickness = site.thickness + _added(site.thickness, deeper, step)
    paces = least(range(int(thickness / pace) + 1, int(site.reach / pace)), wide_enough)
    if paces is None:
        return None
    deep, past = (site.criteria.show(size, "size") for size in (thickness, paces * pace))
    return f"a drop panel {deep} thick overall that runs {past} past each face"
