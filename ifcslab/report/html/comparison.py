"""Solid against voided, for one floor or for many."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ifcslab.model.check import Status, worst
from ifcslab.model.design import Choice, Design
from ifcslab.model.floor import Column


@dataclass(frozen=True)
class Pair:
    solid: float
    voided: float

    @property
    def change(self) -> str:
        if self.solid <= 0:
            return "–"
        return f"{self.voided / self.solid - 1:+z.0%}".replace("-", "−").replace("+0%", "0%")

    def share(self, value: float) -> int:
        """Of the larger of the two, in percent."""
        return round(100 * value / (max(self.solid, self.voided) or 1))


@dataclass(frozen=True)
class Comparison:
    floors: int
    statuses: tuple[Status, Status]  # the worst of the solid designs, and of the voided
    concrete: Pair
    steel: Pair
    formers: Pair
    weight: Pair
    carbon: Pair
    cost: Pair


def compare(choices: Iterable[Choice | None]) -> Comparison | None:
    """Over the floors that have both designs."""
    both = [
        (choice.solid, choice.voided)
        for choice in choices
        if choice and choice.solid.quantities and choice.voided and choice.voided.quantities
    ]
    if not both:
        return None
    solid, voided = zip(*both, strict=True)
    pairs = (Pair(*sums) for sums in zip(_totals(solid), _totals(voided), strict=True))
    statuses = worst(d.status for d in solid), worst(d.status for d in voided)
    return Comparison(len(both), statuses, *pairs)


def _totals(designs: Sequence[Design]) -> list[float]:
    rows = [
        (q.concrete, q.steel, q.formers, design.self_weight or 0.0, q.carbon, q.cost)
        for design in designs
        if (q := design.quantities)
    ]
    return [sum(column) for column in zip(*rows, strict=True)]


def column_weights(choice: Choice, columns: Iterable[Column]) -> list[tuple[Column, Pair]]:
    """The service dead load that the floor puts on each column."""
    heavy = {reaction.guid: reaction.dead for reaction in choice.solid.reactions}
    light = {r.guid: r.dead for r in choice.voided.reactions} if choice.voided else {}
    return [
        (column, Pair(heavy[guid], light[guid]))
        for guid, column in {column.guid: column for column in columns}.items()
        if guid in heavy and guid in light
    ]
