"""Each floor's storey, and an id that stays the same between revisions while its place does."""

from collections import Counter
from collections.abc import Sequence

from ifcslab.extract.elements import Storey
from ifcslab.extract.structure import Structure
from ifcslab.model.units import XY, Metres

_AT_STOREY: Metres = 1.0


def storey_of(structure: Structure, storeys: Sequence[Storey]) -> Storey | None:
    """The one at its level, since a slab is often filed under the storey that it covers."""
    areas: Counter[str | None] = Counter()
    for pour in structure.deck.pours:
        areas[pour.element.storey] += round(pour.outline.area * 1000)
    filed = areas.most_common(1)[0][0]
    named = [storey for storey in storeys if storey.name]
    level = [storey for storey in named if _is_level(structure, storey)]
    lower = [storey for storey in named if storey.name == filed or storey.level < structure.top]
    return min(
        level or lower,
        key=lambda storey: (storey.name != filed, round(abs(storey.level - structure.top), 3)),
        default=None,
    )


def floor_ids(placed: Sequence[tuple[Structure, Storey | None]], origin: XY) -> list[str]:
    """A storey's main floor has its name. Any other adds its level, and if need be its centre."""
    ids: dict[Structure, str] = {}
    for structure, storey in sorted(placed, key=_precedence):
        centre = structure.outline.centroid
        level = f"{round(structure.top, 2) + 0.0:+.2f}"
        level = f"{storey.name} {level}" if storey else f"Floor {level}"
        place = f"{level} at {round(centre.x + origin[0])}, {round(centre.y + origin[1])}"
        choices = [storey.name] if storey else []
        choices += [level, place, *(f"{place} ({k + 2})" for k in range(len(placed)))]
        taken = set(ids.values())
        ids[structure] = next(choice for choice in choices if choice not in taken)
    return [ids[structure] for structure, _ in placed]


def _is_level(structure: Structure, storey: Storey) -> bool:
    return abs(storey.level - structure.top) <= _AT_STOREY


def _precedence(entry: tuple[Structure, Storey | None]) -> tuple[bool, float, float, str]:
    structure, storey = entry
    return (
        not (storey and _is_level(structure, storey)),
        -round(structure.outline.area),
        round(structure.top, 3),
        min(pour.element.guid for pour in structure.deck.pours),
    )
