"""Hold the studs, stirrups or shearhead that a model states against a connection's forces."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import shapely

from ifcslab.codes.values import Legs
from ifcslab.design.provided.bars import AGAIN
from ifcslab.design.punching import check_punching
from ifcslab.design.punching.checks import noted, stress_check
from ifcslab.design.punching.connection import Places, Reinforce
from ifcslab.design.punching.legs import Pattern, leg_reinforcement, outside_legs
from ifcslab.design.punching.outcome import Refused, Reinforced
from ifcslab.design.punching.rails import Rail, rails_around
from ifcslab.design.punching.site import Site
from ifcslab.design.setting import Setting
from ifcslab.model.check import Check
from ifcslab.model.demands import Action, Connection
from ifcslab.model.layout import Contact
from ifcslab.model.provided import Provided
from ifcslab.model.punching import Punching
from ifcslab.model.units import INCH, MM, Metres

_NUMBER = r"\d{1,4}(?:\.\d+)?"
_SIZE = rf"({_NUMBER} ?(?:mm|in)|#\d{{1,2}})"
_LEGS = re.compile(
    rf"(\d{{1,3}}) (?:rails?|rows?) of (\d{{1,3}}) ?[×x] ?{_SIZE} (stud|stirrup leg)s?"
    rf" at {_SIZE}, the first at {_SIZE}"
)
_AS_TYPED: Metres = 1 * MM
_SAME_PLACE: Metres = 0.15


def check_connection(
    setting: Setting, provided: Provided, connection: Connection, inset: Metres
) -> Punching:
    """`inset` is the mean distance from the top face to the two layers of top bars."""
    label = _stated(provided, connection.contact)
    legs = _LEGS.fullmatch(" ".join((label or "").lower().split()))
    if legs and not all(_size(legs[group]) for group in (3, 5, 6)):
        legs = None
    criteria = setting.criteria
    if label and "shearhead" in label:
        criteria = replace(criteria, punching_reinforcement="shearheads")

    def given(site: Site, actions: Sequence[Action], needy: Places) -> Reinforced | Refused:
        if legs:
            return _check_legs(site, actions, needy, legs)
        return Refused(f"The model gives it no shear reinforcement. {AGAIN}")

    def checked(reinforce: Reinforce | None) -> Punching:
        return check_punching(
            setting.floor,
            connection,
            lambda thickness: thickness - inset,
            criteria,
            setting.code,
            cures=False,
            reinforce=reinforce,
        )

    if legs:
        return checked(given)
    found = checked(None)  # with what it needs, if anything would do
    if not found.reinforcement or _covers(label, found.reinforcement.label):
        return found
    if (label or "").strip().lower() == "none":
        return checked(given)
    says = f'states "{label}", which could not be verified' if label else "does not state any"
    note = f"It needs that reinforcement, and the model {says}."
    return replace(found, checks=(_doubted(found.checks[0], note), *found.checks[1:]))


def _doubted(check: Check, note: str) -> Check:
    return replace(noted(check, note), status="incomplete" if check.status == "pass" else "fail")


def _stated(provided: Provided, contact: Contact) -> str | None:
    near = (
        steel.label
        for steel in provided.shear_steel
        if steel.kind == contact.kind
        and np.hypot(*np.subtract(steel.at, contact.centre)) < _SAME_PLACE
    )
    return next(near, None)


def _covers(stated: str | None, needed: str) -> bool:
    """Whether a shearhead is, size by size, at least the one that is needed."""
    if not stated or "shearhead" not in stated:
        return False
    words = [re.sub(_NUMBER, "", label) for label in (stated, needed)]
    sizes = [list(map(float, re.findall(_NUMBER, label))) for label in (stated, needed)]
    return words[0] == words[1] and all(a >= b for a, b in zip(*sizes, strict=True))


def _size(typed: str) -> Metres:
    if typed.startswith("#"):
        return int(typed[1:]) * INCH / 8
    return float(typed[:-2]) * (MM if typed.endswith("mm") else INCH)


def _check_legs(
    site: Site, actions: Sequence[Action], places: Places, typed: re.Match[str]
) -> Reinforced | Refused:
    kind: Legs = "studs" if typed[4] == "stud" else "stirrups"
    number, count = int(typed[1]), int(typed[2])
    diameter, spacing, first = (_size(typed[group]) for group in (3, 5, 6))
    needy = [stressed for sections in places.values() for stressed in sections]
    rules = {s: site.code.leg_rule(site.materials, kind, s.perimeter, s.stress) for s in needy}
    for what, size, limit in (
        ("spacing", spacing, min(rule.spacing for rule in rules.values())),
        ("first distance", first, min(rule.first for rule in rules.values())),
        ("diameter", diameter, min(rule.largest_diameter for rule in rules.values())),
    ):
        if size > limit + _AS_TYPED:
            most = site.criteria.show(limit, "size")
            return Refused(f"The {what} of the model's {kind} is over {most}. {AGAIN}")
    if any(s.section.whole.depth < rule.least_depth for s, rule in rules.items()):
        return Refused(f"The slab is too thin to anchor the model's {kind}.")
    gauge = min(rule.gauge for rule in rules.values())
    rails: list[Rail] = []
    for share, extra in product((1.0, 0.9, 0.8), range(4)):
        tried = rails_around(site, first, share * gauge, extra)
        rails = tried if len(rails) < len(tried) <= number else rails
        if len(rails) == number:
            break
    pattern = Pattern(rails, diameter, first, spacing)
    if not rails or count < 2 or not (outside := outside_legs(site, pattern, actions, count)):
        return Refused(f"The model's {kind} are too few to surround it. {AGAIN}")
    reinforcement = leg_reinforcement(site, kind, pattern, count, outside[0])
    reach = first + (count - 1) * spacing
    lines = [
        shapely.LineString([r.start, r.start + min(r.room, reach) * r.direction]) for r in rails
    ]
    capacities = {}
    for stressed, rule in rules.items():
        crossing = int(shapely.intersects(lines, stressed.section.whole.lines).sum())
        capacities[stressed] = pattern.capacity(stressed, rule, crossing) or stressed.capacity
    checks = []
    for where, sections in places.items():
        worst = max(sections, key=lambda stressed: stressed.stress / capacities[stressed])
        with_legs = f"{where}, with {reinforcement.label}"
        checks.append(_told(stress_check(site, worst, with_legs, kind, capacities[worst])))
    outer = stress_check(site, outside[0], f", outside the {kind}", "outer-section")
    return Reinforced(reinforcement, tuple(checks), _told(outer))


def _told(check: Check) -> Check:
    return noted(check, AGAIN) if check.status == "fail" else check
