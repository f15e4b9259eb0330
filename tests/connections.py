"""One slab-column connection, built directly."""

from dataclasses import dataclass, field, replace

import shapely
from shapely import Polygon, affinity, box

from ifcslab.codes import edition
from ifcslab.design.punching import check_punching, flexural_transfer
from ifcslab.model.criteria import Bar, Criteria
from ifcslab.model.demands import Action, Connection
from ifcslab.model.floor import Concrete, Floor, Region
from ifcslab.model.frame import Frame
from ifcslab.model.layout import Contact
from ifcslab.model.units import INCH, KSI, PCF, PSI

FAR = 30.0


def centred(width, depth=None):
    depth = depth or width
    return box(-width / 2, -depth / 2, width / 2, depth / 2)


def slab(west=FAR, south=FAR, east=FAR, north=FAR):
    """With its edges at these distances from the origin."""
    return box(-west, -south, east, north)


@dataclass(frozen=True)
class Joint:
    footprint: Polygon
    depth: float
    shear: float
    moment_x: float = 0.0
    moment_y: float = 0.0
    pressure: float = 0.0
    outline: Polygon = field(default_factory=slab)
    thickenings: tuple = ()  # (plan, overall thickness), the thickest last
    above_bars: float = 1.25 * INCH
    strength: float = 4000 * PSI
    unit_weight: float = 150 * PCF
    code: str = "aci318-19"
    reinforcement: str = "none"
    units: str = "us"
    cures: bool = True
    columns: tuple = ()  # others, which set the span
    contact: dict = field(default_factory=dict)

    def _arguments(self):
        regions, rest = [], self.outline
        for plan, thickness in reversed(self.thickenings):
            regions.append(Region(plan.intersection(rest), thickness))
            rest = rest.difference(plan)
        regions.append(Region(rest, self.depth + self.above_bars))
        concrete = Concrete(self.strength, self.unit_weight)
        floor = Floor(
            "F", None, Frame(), self.outline, tuple(regions), concrete, columns=self.columns
        )
        contact = Contact(
            "guid", "C1", **{"kind": "column", **self.contact}, footprint=self.footprint
        )
        action = Action("1.2D + 1.6L", self.shear, self.moment_x, self.moment_y, self.pressure)
        bars = (Bar("#4", INCH / 2, 0.2 * INCH**2),)
        criteria = Criteria(
            self.units, 60 * KSI, 0.75 * INCH, bars, punching_reinforcement=self.reinforcement
        )
        connection = Connection(contact, (action,))
        return floor, connection, lambda h: h - self.above_bars, criteria, edition(self.code)

    def check(self, **changes):
        joint = replace(self, **changes)
        return check_punching(*joint._arguments(), cures=joint.cures)

    def transfer(self, **changes):
        return flexural_transfer(*replace(self, **changes)._arguments())

    def about_centroid(self, moment_x, moment_y):
        """With the moments that come to these about the critical section's centroid."""
        bare = self.check(moment_x=0.0, moment_y=0.0, shear=self.shear)
        return replace(self, moment_x=moment_x - bare.moment_x, moment_y=moment_y - bare.moment_y)

    def turned(self, degrees):
        moment = affinity.rotate(shapely.Point(self.moment_x, self.moment_y), degrees, (0, 0))
        return self._moved(
            lambda shape: affinity.rotate(shape, degrees, (0, 0)), moment.x, moment.y
        )

    def mirrored(self):
        def flip(shape):
            return affinity.scale(shape, -1, 1, origin=(0, 0))

        return self._moved(flip, self.moment_x, -self.moment_y)

    def _moved(self, move, moment_x, moment_y):
        return replace(
            self,
            footprint=move(self.footprint),
            outline=move(self.outline),
            thickenings=tuple((move(plan), h) for plan, h in self.thickenings),
            moment_x=moment_x,
            moment_y=moment_y,
        )
