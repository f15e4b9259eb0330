"""What one deck's supports are looked for among."""

from dataclasses import dataclass, field

from shapely.geometry.base import BaseGeometry

from ifcslab.extract.findings import Findings
from ifcslab.extract.floors.decks import Deck
from ifcslab.extract.geometry.plan import TOUCH
from ifcslab.extract.supports.members import Panel
from ifcslab.extract.supports.skeleton import Skeleton
from ifcslab.model.units import Metres

# A member whose foot is this far above a slab stands on its finishes, or on a kerb.
SEATED: Metres = 0.45
STOREY: Metres = 1.8  # the least height that people stand under


@dataclass(frozen=True)
class Site:
    frame: Skeleton
    decks: list[Deck]  # all the level concrete, on the ground or not
    datum: Metres
    storeys: list[Metres]  # their levels
    findings: Findings
    bearing: set[Panel] = field(default_factory=set)  # taken so far: decks are read from the top

    def below(self, shape: BaseGeometry, level: Metres) -> Deck | None:
        """The highest deck at a place that is clearly under a level."""
        lower = [d for d in self.decks if d.top < level - 0.5 and d.outline.dwithin(shape, TOUCH)]
        return max(lower, key=lambda deck: deck.top, default=None)

    def above(self, shape: BaseGeometry, level: Metres) -> Deck | None:
        upper = [d for d in self.decks if d.top > level + 1.0 and d.outline.dwithin(shape, TOUCH)]
        return min(upper, key=lambda deck: deck.top, default=None)

    def hangs(self, plan: BaseGeometry, bottom: Metres, soffit: Metres) -> bool:
        """Whether a member stops in the air over a lower floor, as a bulkhead or a hanger does."""
        foot, under = self.frame.foot(plan, bottom), self.below(plan.centroid, soffit)
        if self.frame.girders.near(plan, foot - 0.1, foot - 0.1, 0.0):
            return False
        if under is None:
            return soffit - foot < 0.3 or (soffit - foot < STOREY < foot - self.frame.lowest)
        return foot > under.top + SEATED + 0.55 and not self._on_other_deck(plan, foot)

    def far_end(self, plan: BaseGeometry, bottom: Metres, soffit: Metres) -> Metres:
        """Where a member under a soffit is next held: in the floor below, else at its foot."""
        foot, under = self.frame.foot(plan, bottom), self.below(plan, soffit)
        if under is None or foot > under.top + SEATED:
            return foot
        return under.main.middle if foot < under.main.bottom - STOREY else max(foot, under.top)

    def _on_other_deck(self, plan: BaseGeometry, foot: Metres) -> bool:
        return any(
            abs(d.top - foot) < SEATED and d.outline.dwithin(plan, TOUCH) for d in self.decks
        )
