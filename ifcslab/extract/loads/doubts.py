"""Loads that a model gives, but that cannot be placed, read or believed."""

from collections.abc import Iterator, Sequence

from ifcslab.extract.elements import Element, StatedLoads, Storey
from ifcslab.extract.findings import Findings
from ifcslab.extract.geometry.plan import without
from ifcslab.extract.loads.exposure import Exposure, Room
from ifcslab.extract.structure import Structure
from ifcslab.extract.survey import Survey
from ifcslab.extract.vocabulary import occupancy
from ifcslab.model.floor import Gap, Load, LoadCase
from ifcslab.model.units import KPA, Pascals

# Under the least that ASCE 7 or EN 1991-1-1 has for a room, and for a roof.
_LEAST_ON_FLOOR: Pascals = 0.9 * KPA
_LEAST_ON_ROOF: Pascals = 0.3 * KPA
_KEYS: dict[LoadCase, str] = {"dead": "superimposed_dead", "live": "live", "snow": "snow"}


def room_live(space: Element, findings: Findings) -> Pascals:
    """What the basis, the model or its name gives a space; zero if none does."""
    setting = findings.basis.space_load("live", space.storey, *space.labels, space.guid)
    if setting:
        return setting.value
    use = occupancy(space.labels, findings.units)
    return dict(space.loads).get("live") or (use.live if use else 0.0)


def unplaced_gaps(storey: Storey | None, found: Survey) -> Iterator[Gap]:
    """Rooms of its storey that have no body, and more load than the rest."""
    if storey is None:
        return
    general = found.findings.setting("loads.live", storey.name).value
    guids = tuple(
        space.guid
        for space in found.contents.having("space")
        if space.storey == storey.name and not space.has_body
        if room_live(space, found.findings) > 1.01 * general
    )
    if guids:
        message = (
            "Spaces with a heavier live load than the floor's have no body, so it cannot be placed."
            " Export them as solids, raise loads.live, or list them under model.ignore."
        )
        yield Gap("model", message, guids)


def unread_gaps(
    structure: Structure, storey: Storey | None, rooms: Sequence[Room], findings: Findings
) -> Iterator[Gap]:
    name = storey.name if storey else None
    slabs = [pour.element for pour in structure.deck.pours]
    holders: list[tuple[str, StatedLoads]] = [("storey", storey.loads)] if storey else []
    holders += [(each.title, each.loads) for each in (*slabs, *(room.space for room in rooms))]
    for title, loads in holders:
        for case, value in loads:
            key = f"loads.{_KEYS[case]}"
            if value is None and findings.setting(key, name).origin != "storey":
                message = f"The {title} states a {case} load that cannot be read as a pressure."
                yield Gap("model", f"{message} Set {key} for the storey.")


def slight_gaps(loads: Sequence[Load], exposure: Exposure, findings: Findings) -> Iterator[Gap]:
    """A live load in the wrong unit would replace a real one with almost nothing."""
    for load in loads:
        if load.case == "live" and load.kind == "area" and load.source.startswith("model"):
            on_roof = without(load.shape, exposure.roof).area < 0.5 * load.shape.area
            if load.intensity < (_LEAST_ON_ROOF if on_roof else _LEAST_ON_FLOOR):
                value = findings.show(load.intensity, "pressure")
                message = (
                    f"The model states a live load of only {value}."
                    " Check its unit, or set loads.live for the storey."
                )
                place = load.shape.point_on_surface()
                yield Gap("model", message, at=(place.x, place.y))
