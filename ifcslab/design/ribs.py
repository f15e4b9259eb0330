"""What a waffle must satisfy beyond the checks of a solid slab."""

from collections.abc import Iterator, Sequence

import shapely

from ifcslab.design.setting import Setting
from ifcslab.model.check import Check, Term, verdict
from ifcslab.model.punching import Punching
from ifcslab.model.units import MM


def check_ribs(setting: Setting, punching: Sequence[Punching]) -> Iterator[Check]:
    waffle, code, show = setting.floor.waffle, setting.code, setting.show
    if waffle is None:
        return
    clear = waffle.clear
    least, inside = code.least_topping(clear), waffle.outline.representative_point()
    status = verdict(least, waffle.topping + MM)
    yield Check(
        "ribs",
        code.clause("topping"),
        status,
        f"Coffers {show(clear, 'size')} wide need a topping of {show(least, 'size')}, and it is"
        f" {show(waffle.topping, 'size')}."
        + " Thicken it, or close up the ribs."
        * (status == "fail"),
        least,
        waffle.topping + MM,
        "size",
        inputs=(Term("clear spacing", clear, "size"),),
        elements=setting.slabs_at((inside.x, inside.y)),
        at=(inside.x, inside.y),
    )
    for entry in punching:
        # Punching was worked out for solid concrete, so all of its sections must lie in some.
        needed = (
            entry.reinforcement.zone
            if entry.reinforcement
            else shapely.union(entry.section, entry.contact.footprint)
        )
        if waffle.outline.intersects(needed):
            yield Check(
                "ribs",
                code.clause("critical-section"),
                "fail",
                f"The critical section round {entry.contact.name or entry.contact.guid}"
                " runs into the coffers. Make the slab solid further out there.",
                elements=(entry.contact.guid,),
                at=entry.contact.centre,
            )
