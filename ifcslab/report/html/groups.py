"""Like floors, which the report shows once."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ifcslab.model.design import Choice, Design
from ifcslab.model.results import FloorResult
from ifcslab.report.html.comparison import Comparison, compare
from ifcslab.report.html.sheet import Sheet


@dataclass(frozen=True)
class Group:
    number: int
    results: tuple[FloorResult, ...]  # from the lowest up; names and GlobalIds are the first's
    choice: Choice

    @property
    def first(self) -> FloorResult:
        return self.results[0]

    @property
    def ids(self) -> list[str]:
        return [result.floor.id for result in self.results]

    @property
    def title(self) -> str:
        ids = self.ids
        return ", ".join(ids) if len(ids) < 4 else f"{ids[0]} + {len(ids) - 1} alike"

    @property
    def designs(self) -> list[Design]:
        return [design for design in (self.choice.solid, self.choice.voided) if design]

    @cached_property
    def adopted(self) -> Sheet:
        return Sheet(self.first, self.choice.design)

    @cached_property
    def comparison(self) -> Comparison | None:
        return compare([self.choice])


def groups(results: Sequence[FloorResult]) -> list[Group]:
    """From the lowest up."""
    alike: dict[Hashable, tuple[Choice, list[FloorResult]]] = {}
    for result in results:
        if choice := result.choice:
            alike.setdefault(_key(result, choice), (choice, []))[1].append(result)
    return [
        Group(number, tuple(members), choice)
        for number, (choice, members) in enumerate(alike.values(), start=1)
    ]


def _key(result: FloorResult, choice: Choice) -> Hashable:
    """Floors that were designed once share one plate field. What keeps each from passing, which
    is worded for it alone, must be the same too."""
    design = choice.design
    return (
        id(design.plate or result),
        tuple(gap.message for gap in result.floor.gaps),
        tuple((check.name, check.status, check.ratio) for check in design.checks),
    )
