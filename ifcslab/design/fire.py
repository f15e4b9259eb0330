"""Cover and thickness for a fire rating."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifcslab.codes.fire import THICKNESS_CLAUSE, fire_cover, fire_thickness
from ifcslab.design.setting import Setting
from ifcslab.model.check import Check, verdict
from ifcslab.model.criteria import Criteria
from ifcslab.model.design import VoidZone


def with_fire_cover(criteria: Criteria) -> Criteria:
    if not criteria.fire_rating:
        return criteria
    return replace(criteria, cover=max(criteria.cover, fire_cover(criteria.fire_rating)))


def check_fire(setting: Setting, voids: Sequence[VoidZone]) -> Iterator[Check]:
    """A voided slab insulates as a solid one of the same concrete does."""
    hours, floor = setting.criteria.fire_rating, setting.floor
    if not hours:
        return
    places = [(region.thickness, region.outline) for region in floor.regions]
    places += [
        (floor.region_at(z.centres[0]).thickness - z.volume / z.outline.area, z.outline)
        for z in voids
    ]
    if floor.waffle:
        places.append((floor.waffle.topping, floor.waffle.outline))
    thickness, outline = min(places, key=lambda place: round(place[0], 5))
    least, inside = fire_thickness(hours), outline.representative_point()
    yield Check(
        "fire",
        THICKNESS_CLAUSE,
        verdict(least, thickness + 5e-4),
        f"A rating of {hours:g} h needs {setting.show(least, 'size')} of concrete,"
        f" and the slab has {setting.show(thickness, 'size')}.",
        least,
        thickness,
        "size",
        elements=setting.slabs_at((inside.x, inside.y)),
        at=(inside.x, inside.y),
    )
