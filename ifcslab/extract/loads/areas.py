"""Live, superimposed dead and snow loads over a floor. At each point one of each applies.

The more specific wins: the basis's spaces, its storeys, what the model states, the general
`[loads]`, the defaults. A general live load never lowers that of a recognised occupancy.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ifcslab.basis import Setting
from ifcslab.extract.elements import Action, Storey
from ifcslab.extract.findings import Findings
from ifcslab.extract.geometry.plan import HAIRLINE, common, offset, opened, union, without
from ifcslab.extract.loads.exposure import Exposure, Room
from ifcslab.extract.structure import Structure
from ifcslab.extract.vocabulary import occupancy
from ifcslab.model.building import Assumption
from ifcslab.model.floor import Load, LoadCase
from ifcslab.model.shapes import Area, as_area
from ifcslab.model.units import Metres, Pascals

_RIM: Metres = 0.5
_UNKNOWN_CASE = "the kind of load case of an action (set loads.live for the storey)"
_KEYS: dict[LoadCase, str] = {"dead": "superimposed_dead", "live": "live", "snow": "snow"}
_SPACE_KEYS: dict[LoadCase, Literal["live", "superimposed_dead"]] = {
    "dead": "superimposed_dead",
    "live": "live",
}


@dataclass(frozen=True)
class Rule:
    value: Pascals
    source: str
    assumption: Assumption | None = None
    cure: str | None = None  # what --strict asks for

    @classmethod
    def of(cls, setting: Setting) -> "Rule":
        if not setting.assumption:
            return cls(setting.value, f"basis: {setting.key}")
        what = setting.assumption.what.lower()
        cure = f"the {what} (set {setting.key})"
        return cls(setting.value, f"default: {what}", setting.assumption, cure)


Patch = tuple[Rule, Area]


def area_loads(
    structure: Structure,
    storey: Storey | None,
    exposure: Exposure,
    rooms: Sequence[Room],
    actions: Sequence[Action],
    findings: Findings,
) -> Iterator[tuple[Load, str | None]]:
    """Each with what would make it a stated load, if it is an assumed one."""
    name = storey.name if storey else None
    for case in _KEYS:
        uses = list(_by_use(case, name, structure.outline, exposure, findings))
        chosen = _by_space(case, name, rooms, findings)
        chosen += [(Rule.of(setting), plan) for setting, plan in uses if setting.origin == "storey"]
        stated = _stated(case, structure, storey, rooms, actions)
        _compare(case, chosen, stated, structure, findings)
        general = [(Rule.of(setting), plan) for setting, plan in uses]
        if case == "live":
            general[1:1] = _by_occupancy(name, rooms, findings)
        stated = _without_low_guesses(stated, general)
        for rule, plan in _painted([*chosen, *stated, *general], structure.outline):
            if rule.value > 0:
                if rule.assumption:
                    findings.assumptions[rule.assumption] = None
                yield Load(case, plan, rule.value, rule.source, bool(rule.assumption)), rule.cure


def _by_use(
    case: LoadCase, storey: str | None, outline: Area, exposure: Exposure, findings: Findings
) -> Iterator[tuple[Setting, Area]]:
    """For live load: the balconies, the roof, and all the rest."""
    general = findings.setting(f"loads.{_KEYS[case]}", storey)
    if case != "live":
        yield general, union([exposure.roof, exposure.balcony]) if case == "snow" else outline
        return
    rank = ("storey", "general", "default").index
    balcony, roof = (findings.setting(f"loads.{k}_live", storey) for k in ("balcony", "roof"))
    lowers = general.origin == "general" and general.value < balcony.value
    yield (
        balcony if lowers else min(balcony, general, key=lambda s: rank(s.origin)),
        exposure.balcony,
    )
    yield min(roof, general, key=lambda setting: rank(setting.origin)), exposure.roof
    yield general, outline


def _by_space(
    case: LoadCase, storey: str | None, rooms: Sequence[Room], findings: Findings
) -> list[Patch]:
    patches = []
    for room in rooms if case in _SPACE_KEYS else ():
        names = (*room.space.labels, room.space.guid)
        if setting := findings.basis.space_load(_SPACE_KEYS[case], storey, *names):
            patches.append((Rule.of(setting), room.plan))
    return _heaviest_first(patches)


def _by_occupancy(storey: str | None, rooms: Sequence[Room], findings: Findings) -> list[Patch]:
    general, patches = findings.setting("loads.live", storey), []
    for room in rooms:
        use = occupancy(room.space.labels, findings.units)
        if use is None or (general.stated and general.value >= use.live):
            continue
        assumption = Assumption(
            f"Live load, {use.name}",
            findings.show(use.live, "pressure"),
            "From the names of spaces; set it under loads.spaces in the basis.",
        )
        cure = None if general.stated else "the live load of rooms (set loads.live)"
        patches.append((Rule(use.live, f"occupancy: {use.name}", assumption, cure), room.plan))
    return _heaviest_first(patches)


def _stated(
    case: LoadCase,
    structure: Structure,
    storey: Storey | None,
    rooms: Sequence[Room],
    actions: Sequence[Action],
) -> list[Patch]:
    patches = _summed([action for action in actions if action.case == case and action.shape.area])
    # An action ends at the axis of an edge beam, and the floor at its outer face.
    if patches:
        rim = without(structure.outline, union(pour.outline for pour in structure.deck.pours))
        patches += [(rule, common(offset(plan, _RIM), rim)) for rule, plan in patches]
    for source, holders in (
        ("space", [(room.space.loads, room.plan) for room in rooms]),
        ("slab", [(pour.element.loads, pour.outline) for pour in structure.deck.pours]),
        ("storey", [(storey.loads if storey else (), structure.outline)]),
    ):
        patches += _heaviest_first(
            (Rule(value, f"model: {source} property"), plan)
            for loads, plan in holders
            for kind, value in loads
            if kind == case and value
        )
    return patches


def _summed(actions: Sequence[Action]) -> list[Patch]:
    """Actions that overlap add up."""
    patches: list[Patch] = []
    for action in actions:
        plan = fresh = as_area(action.shape)
        cure = _UNKNOWN_CASE if action.guessed else None
        for k, (rule, old) in enumerate(list(patches)):
            if (both := common(old, plan)).area > 1e-6:
                same = action.source in rule.source
                source = rule.source if same else f"{rule.source} and {action.source}"
                patches[k] = rule, without(old, plan)
                patches.append(
                    (Rule(rule.value + action.intensity, source, cure=rule.cure or cure), both)
                )
                fresh = without(fresh, old)
        patches.append((Rule(action.intensity, action.source, cure=cure), fresh))
    return _heaviest_first(patches)


def _without_low_guesses(stated: Sequence[Patch], general: Sequence[Patch]) -> list[Patch]:
    """An action that may be no live load at all never lowers the load that would apply."""
    others = [*(patch for patch in stated if not patch[0].cure), *general]
    kept = []
    for rule, plan in stated:
        painted = _painted(others, plan) if rule.cure else []
        heavier = [place for other, place in painted if other.value > rule.value]
        kept.append((rule, without(plan, union(heavier)) if heavier else plan))
    return kept


def _heaviest_first(patches: Iterable[Patch]) -> list[Patch]:
    plans = defaultdict(list)
    for rule, plan in patches:
        plans[replace(rule, value=round(rule.value, 6))].append(plan)
    return [
        (rule, union(plans[rule])) for rule in sorted(plans, key=lambda r: (-r.value, r.source))
    ]


def _painted(patches: Sequence[Patch], outline: Area) -> list[Patch]:
    """Each takes what the earlier ones have left, and the hairlines beside it."""
    left, painted = outline, []
    for rule, plan in patches:
        if left.is_empty or common(plan, left).area < 1e-4:
            continue
        rest = common(opened(without(left, plan), HAIRLINE), left)
        painted.append((rule, left if rest.is_empty else _without_dust(without(left, rest))))
        left = rest
    parts = defaultdict(list)
    for rule, plan in painted:
        parts[rule].append(plan)
    return [(rule, plans[0] if len(plans) == 1 else union(plans)) for rule, plans in parts.items()]


def _without_dust(plan: Area) -> Area:
    return opened(plan, 1e-5)


def _compare(
    case: LoadCase,
    chosen: Sequence[Patch],
    stated: Sequence[Patch],
    structure: Structure,
    findings: Findings,
) -> None:
    for rule, plan in _painted(chosen, structure.outline) if stated else ():
        for other, place in stated:
            if rule.value < 0.99 * other.value and common(plan, place).area > 0.05:
                ours, its = (findings.show(r.value, "pressure") for r in (rule, other))
                findings.warn(
                    f"The basis lowers a {case} load to {ours} ({rule.source.split(': ', 1)[1]});"
                    f" the model states {its}.",
                    [pour.element.guid for pour in structure.deck.pours],
                )
