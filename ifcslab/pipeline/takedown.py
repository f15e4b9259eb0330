"""Loads go down: what stands on a floor brings it the reactions of the floors above."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from ifcslab.model.floor import Carried, Floor, Gap, Load, LoadCase, Standing
from ifcslab.model.results import FloorResult

# A floor with one of these gaps has reactions that may be too low.
_DOUBTS = ("model", "assumptions", "supports", "loads-from-above")


def floors_above(floor: Floor) -> set[str]:
    """The ids of those whose reactions it carries."""
    return {carried.floor for standing in floor.standing for carried in standing.carries}


def with_those_above(chosen: Collection[str], floors: Sequence[Floor]) -> list[Floor]:
    """The chosen floors, and all that must be designed to know their loads."""
    needed, count = set(chosen), -1
    while len(needed) > count:
        count = len(needed)
        needed.update(*[floors_above(floor) for floor in floors if floor.id in needed])
    return [floor for floor in floors if floor.id in needed]


def waves(floors: Sequence[Floor]) -> Iterator[list[Floor]]:
    """From the roof down, in groups whose floors do not load one another."""
    waiting = {floor.id: floor for floor in sorted(floors, key=lambda floor: -floor.frame.z)}
    while waiting:
        ready = [floor for floor in waiting.values() if not floors_above(floor) & waiting.keys()]
        wave = ready or [next(iter(waiting.values()))]  # floors that carry each other get a gap
        yield wave
        for floor in wave:
            del waiting[floor.id]


def loaded(floor: Floor, above: Mapping[str, FloorResult]) -> Floor:
    """The floor with the loads of the columns and walls that stand on it."""
    loads: list[Load] = []
    gaps: list[Gap] = []
    for standing in floor.standing:
        loads += _loads(standing, above)
        doubts = (_doubt(carried, above.get(carried.floor)) for carried in standing.carries)
        if doubt := next(filter(None, doubts), None):
            message = f"The load that {_label(standing)} brings down is not known: {doubt}."
            at = standing.seat.centroid
            gaps.append(Gap("loads-from-above", message, (standing.guid,), (at.x, at.y)))
    return replace(floor, loads=(*floor.loads, *loads), gaps=(*floor.gaps, *gaps))


def _loads(standing: Standing, above: Mapping[str, FloorResult]) -> list[Load]:
    totals: dict[LoadCase, float] = {"dead": standing.weight, "live": 0.0, "snow": 0.0}
    assumed = False
    for carried in standing.carries:
        result = above.get(carried.floor)
        if not (result and result.choice):
            continue
        assumed |= any(load.assumed for load in result.floor.loads)
        for reaction in result.choice.design.reactions:
            if reaction.guid == carried.support:
                for case in totals:
                    # An uplift is no relief that the floor below may count on.
                    totals[case] += carried.share * max(0.0, getattr(reaction, case))
    extent = standing.seat.length or 1.0
    source = f"{_label(standing)}, from above"
    return [
        Load(case, standing.seat, total / extent, source, assumed)
        for case, total in totals.items()
        if total > 0
    ]


def _doubt(carried: Carried, result: FloorResult | None) -> str | None:
    reactions = result.choice.design.reactions if result and result.choice else ()
    if result is None or not reactions:
        return f"the floor {carried.floor} above could not be analysed"
    if all(reaction.guid != carried.support for reaction in reactions):
        return f"the floor {carried.floor} above gives no reaction for it"
    if any(gap.check in _DOUBTS for gap in result.floor.gaps):
        return f"the loads or supports of the floor {carried.floor} above are in doubt"
    return None


def _label(standing: Standing) -> str:
    return standing.name or standing.guid
