"""The steel that SlabDesign_Beam states: the least of its areas and of its bars."""

import re

from ifcslab.extract.reinforcement.statements import Stated, Unreadable, read_label

_BARS = re.compile(r"top (.+?), bottom (.+?), stirrups (.+?), (\d{1,2}) legs?")
_AREAS = {"TopArea": "steel area", "BottomArea": "steel area", "StirrupArea": "steel per width"}


def beam_steel(stated: Stated) -> tuple[float, float, float] | None:
    """Top, bottom and stirrups, if it states all three."""
    parts = [_labelled(part.strip()) for part in stated.words("Bars").split(";") if part]
    areas = []
    for index, (key, measure) in enumerate(_AREAS.items()):
        # The set is for the heaviest of the beam's straight lengths.
        drawn = [max(part[index] for part in parts)] if parts else []
        if not (found := [*stated.values(key, measure, "AREAUNIT"), *drawn]):
            return None
        areas.append(min(found))
    return areas[0], areas[1], areas[2]


def _labelled(typed: str) -> tuple[float, float, float]:
    if found := _BARS.fullmatch(typed.lower()):
        top, bottom, web = map(read_label, found.groups()[:3])
        if top.bar and top.count and bottom.bar and bottom.count and web.bar and web.spacing:
            legs = int(found[4]) * web.bar.area / web.spacing
            return top.count * top.bar.area, bottom.count * bottom.bar.area, legs
    raise Unreadable(
        f'has the bars "{typed[:60]}"; write them as'
        ' "top 3-Ø16, bottom 3-Ø16, stirrups Ø10 @ 200 mm, 2 legs"'
    )
