"""Pick a bar and a spacing from the few that a detailer would use."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifcslab.design.bars.needs import Needs, Supply
from ifcslab.design.setting import Setting
from ifcslab.model.criteria import Bar
from ifcslab.model.units import INCH, MM, Metres

_SPACINGS = {
    "si": tuple(step * MM for step in (300, 250, 200, 150, 100, 75)),
    "us": tuple(step * INCH for step in (12, 10, 8, 6, 4, 3)),
}
# Fixing costs about as much as this area of steel for each bar, and more for a crowded one.
_FIXING = 12 * MM**2
_CROWDED: Metres = 140 * MM


@dataclass(frozen=True)
class Option:
    bar: Bar
    spacing: Metres

    @property
    def area(self) -> float:
        return self.bar.area / self.spacing

    @property
    def cost(self) -> float:
        crowding = max(_CROWDED / self.spacing, 1.0) ** 0.6
        return (self.bar.area + _FIXING) / self.spacing * crowding


def options(setting: Setting, spacings: Sequence[Metres] = ()) -> list[Option]:
    """From the cheapest up. A bar is no thicker than a tenth of the slab, if a thinner one is listed."""
    bars = setting.criteria.bars
    fitting = [bar for bar in bars if bar.diameter <= setting.floor.thickness / 9.9] or bars[:1]
    found = [
        Option(bar, s) for bar in fitting for s in spacings or _SPACINGS[setting.criteria.units]
    ]
    return sorted(found, key=lambda option: option.cost)


def choose(setting: Setting, needs: Needs, base: Supply, among: Sequence[Option]) -> Option:
    """The cheapest that meets the needs and leaves room for concrete; else the nearest to it."""
    shortfalls = []
    for option in among:
        supply = needs.plus(setting, base, option.bar, option.spacing)
        roomy = supply.spacing.min() >= setting.code.least_spacing(option.bar.diameter)
        if roomy and needs.met(setting, supply).all():
            return option
        short = float(np.max(needs.required / supply.anchored))
        shortfalls.append((not roomy, max(round(short, 2), 1.0)))
    return among[shortfalls.index(min(shortfalls))]


def development(setting: Setting, option: Option, face: str) -> Metres:
    below = setting.floor.thickness - setting.criteria.cover if face == "top" else 0.0
    return setting.code.development_length(
        setting.materials, option.bar.diameter, setting.criteria.cover, option.spacing / 2, below
    )


def lap(setting: Setting, option: Option, face: str) -> Metres:
    below = setting.floor.thickness - setting.criteria.cover if face == "top" else 0.0
    return setting.code.lap_length(
        setting.materials, option.bar.diameter, setting.criteria.cover, option.spacing, below
    )
