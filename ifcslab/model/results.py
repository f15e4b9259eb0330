"""A whole model, designed."""

from dataclasses import dataclass

from ifcslab.model.building import Building
from ifcslab.model.check import Status, worst
from ifcslab.model.criteria import Criteria
from ifcslab.model.design import Choice
from ifcslab.model.floor import Floor
from ifcslab.model.layout import Layout


@dataclass(frozen=True)
class FloorResult:
    floor: Floor  # on its own axes, with the loads from above
    layout: Layout
    criteria: Criteria
    choice: Choice | None  # none: inspected, not designed


@dataclass(frozen=True)
class Outcome:
    building: Building
    code: str
    floors: tuple[FloorResult, ...]
    currency: str = "USD"

    @property
    def status(self) -> Status:
        statuses: list[Status] = [
            result.choice.design.status if result.choice else "incomplete" for result in self.floors
        ]
        if not statuses or any(slab.kind == "unsupported" for slab in self.building.skipped):
            statuses.append("incomplete")
        return worst(statuses)
