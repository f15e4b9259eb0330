"""Our reinforcement zones, and what the slab's own sets say of them."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ifcslab.extract.ifc.measures import text
from ifcslab.extract.reinforcement.elements import Elements, Zone
from ifcslab.extract.reinforcement.statements import Label, Stated, Unreadable, read_label, weakest
from ifcslab.model.criteria import Bar
from ifcslab.model.floor import Floor
from ifcslab.model.provided import Axis, BarZone, Side
from ifcslab.model.shapes import grown, polygons
from ifcslab.model.units import Metres

LAYERS: dict[str, tuple[Side, Axis]] = {
    "TopX": ("top", "x"),
    "TopY": ("top", "y"),
    "BottomX": ("bottom", "x"),
    "BottomY": ("bottom", "y"),
}
SKEW = math.radians(5)


def bar_zone(elements: Elements, zone: Zone, floor: Floor) -> tuple[BarZone, bool]:
    """The zone, and whether its statements disagree."""
    stated = zone.stated
    layer = LAYERS.get(stated.words("Face").capitalize() + stated.words("Direction").upper())
    if layer is None:
        raise Unreadable("does not give its Face and Direction")
    quarters = (zone.angle - floor.frame.angle) / (math.pi / 2)
    if abs(quarters - round(quarters)) * math.pi / 2 > SKEW:
        raise Unreadable("does not run along the floor's axes")
    direction: Axis = "x" if (layer[1] == "x") == (round(quarters) % 2 == 0) else "y"
    label, role = read_label(stated.words("Bars")), stated.words("Role") or "extra"
    own = [
        elements.diameter(zone.element, "LongitudinalBar"),
        elements.size(zone.element, "LongitudinalBarSpacing"),
    ]
    named = _named(zone)
    bar, spacing, differ = weakest(
        [
            *stated.lengths("Diameter"),
            *filter(None, (own[0], named.bar.diameter if named.bar else None)),
        ],
        [*stated.lengths("Spacing"), *filter(None, (own[1], named.spacing))],
        label,
        stated.per_width("Area"),
    )
    outline, axis = floor.frame.to_local(zone.outline), "xy".index(direction)
    # The mean width, for bars that an edge cuts very short are left out of the count.
    width = max(p.area / (p.bounds[axis + 2] - p.bounds[axis]) for p in polygons(outline))
    whole = width / spacing - 0.5
    for count, least in (
        (label.count, whole),
        (named.count, whole),
        (stated.number("Count"), whole if role == "integrity" else 0.9 * width / spacing - 1),
    ):
        if count is not None and count < least and role != "stirrup":
            spacing, differ = float(width / max(count, 1e-3)), True
    level = zone.level - floor.frame.z
    return BarZone(layer[0], direction, role, outline, level, bar, spacing, label.per_rib), differ


def _named(zone: Zone) -> Label:
    """The bars in its name, which is what a viewer shows, if they are not those of its set."""
    words = text(zone.element, "Name").partition(": ")[2]
    try:
        return read_label("" if words == zone.stated.words("Bars") else words)
    except Unreadable:
        return Label()


def main_bars(stated: Stated, key: str) -> tuple[Bar, Metres] | None:
    """What SlabDesign_Reinforcement says of one layer."""
    words, spacings = stated.words(f"{key}Bars"), stated.lengths(f"{key}Spacing")
    area = stated.per_width(f"{key}Area")
    if not (words or spacings) and area is None:
        return None
    return weakest([], spacings, read_label(words), area)[:2]


def describes_zones(stated: Stated) -> bool:
    """Whether we wrote the set, whatever has become of its GlobalId."""
    return "The reinforcement zones give" in stated.words("Description")


def as_mats(stated: Stated, floor: Floor, cover: Metres) -> list[BarZone]:
    """With no zones, each layer is taken to cover the floor, the bars in x outermost."""
    zones, under = [], {"top": 0.0, "bottom": 0.0}
    for key, (face, direction) in LAYERS.items():
        if main := main_bars(stated, key):
            inset = cover + under[face] + main[0].diameter / 2
            under[face] += main[0].diameter
            region = max(floor.regions, key=lambda region: region.outline.area)
            level = region.top - (inset if face == "top" else region.thickness - inset)
            zones.append(
                BarZone(face, direction, "sheet", grown(floor.outline, -cover), level, *main)
            )
    return zones


def capped(zones: Sequence[BarZone], stated: Stated) -> list[BarZone]:
    """The slab's set describes each layer's most widespread bars, and may weaken them."""
    result = list(zones)
    for key, layer in LAYERS.items():
        groups, main = _widespread(zones, layer), main_bars(stated, key)
        if main and groups:
            bar, spacing = main
            if all(
                zones[g[0]].bar.area / zones[g[0]].spacing > 1.011 * bar.area / spacing
                for g in groups
            ):
                for index in groups[0]:
                    result[index] = replace(zones[index], bar=bar, spacing=spacing)
    return result


def pitched(zones: Sequence[BarZone], stated: Stated) -> list[BarZone]:
    """Likewise for the standard's set of pitches, which does not say which way is x."""
    result = list(zones)
    places: dict[Side, str] = {"top": "InsideEndTop", "bottom": "InsideCenterLower"}
    for face, place in places.items():
        pitches = [p for way in ("Long", "Short") for p in stated.lengths(f"{way}{place}BarPitch")]
        changed = []
        for groups in filter(None, (_widespread(zones, (face, way)) for way in ("x", "y"))):
            same = [p for p in pitches if any(abs(zones[g[0]].spacing - p) < 1e-3 for g in groups)]
            if same:
                pitches.remove(same[0])
            else:
                changed += groups[0]
        for index in changed if pitches else ():
            result[index] = replace(zones[index], spacing=max(zones[index].spacing, *pitches))
    return result


def _widespread(zones: Sequence[BarZone], layer: tuple[str, str]) -> list[list[int]]:
    """The zones of the size and spacing that cover most; several such groups where they tie."""
    alike: dict[tuple[str, float], list[int]] = defaultdict(list)
    for index, zone in enumerate(zones):
        if (zone.face, zone.direction) == layer:
            alike[zone.bar.name, round(zone.spacing, 4)].append(index)
    areas = {key: sum(zones[i].outline.area for i in group) for key, group in alike.items()}
    return [alike[key] for key, area in areas.items() if area >= 0.999 * max(areas.values())]
