"""All that a hand method starts from."""

from dataclasses import dataclass
from functools import cached_property

from ifcslab.analysis.stiffness import beam_weight, modulus, slab_weight
from ifcslab.codes import Code
from ifcslab.model.criteria import Criteria
from ifcslab.model.demands import Combination
from ifcslab.model.design import VoidZone
from ifcslab.model.floor import Floor, Load, Substance
from ifcslab.model.layout import Layout
from ifcslab.model.units import Pascals


@dataclass(frozen=True, eq=False)
class Job:
    floor: Floor
    layout: Layout
    voids: tuple[VoidZone, ...]
    criteria: Criteria
    code: Code

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        """The floor's, with the weight of the slab and its beams."""
        beams = (beam_weight(self.floor, beam) for beam in self.floor.beams)
        return (*self.floor.loads, *slab_weight(self.floor, self.voids), *beams)

    @cached_property
    def combinations(self) -> tuple[Combination, ...]:
        snow = any(load.case == "snow" and load.total for load in self.floor.loads)
        return self.code.combinations(snow)

    def modulus(
        self, substance: Substance = "concrete", strength: Pascals | None = None
    ) -> Pascals:
        return modulus(self.floor, self.criteria, self.code, substance, strength)
