"""Single-leg stirrups in the ribs of a waffle, where their concrete alone is not enough."""

import math
from collections.abc import Sequence

import numpy as np

from ifcslab.design.bars.runs import Layer, Run, turned
from ifcslab.design.bars.shear import shear_sections
from ifcslab.design.setting import Setting
from ifcslab.model.demands import Demands
from ifcslab.model.layout import DIRECTIONS
from ifcslab.model.units import INCH, MM, Metres

_STEPS = {"si": 25 * MM, "us": INCH}
_CLOSEST = 3  # steps


def rib_stirrups(
    setting: Setting, demands: Demands, insets: dict[Layer, Metres], laid: Sequence[Run]
) -> list[Run]:
    """They run on until the floor's load has brought the shear down to the concrete's strength."""
    waffle, code, bar = setting.floor.waffle, setting.code, setting.criteria.bars[0]
    if waffle is None:
        return []
    found = shear_sections(setting, demands, insets, laid)
    rule, step = code.web_rule(setting.materials), _STEPS[setting.criteria.units]
    least = (
        min(c.dead for c in code.combinations()) * demands.self_weight / setting.floor.outline.area
    )
    runs: list[Run] = []
    for row in np.flatnonzero((demands.shear > found.capacities) & (found.ribs > 0)):
        axis = int(np.argmax(found.weights[row].reshape(2, 2).sum(axis=0)))
        depth, width, rib = float(found.depths[row]), float(found.widths[row]), waffle.ribs[axis]
        excess = float(demands.shear[row] - found.capacities[row])
        stress = found.rib_stresses[row] + excess / (found.ribs[row] * width * depth)
        ratio = max((stress - rule.concrete) / rule.steel, rule.least_ratio)
        spacing = min(
            bar.area / (ratio * rib), code.stirrup_spacing(setting.materials, depth, stress)
        )
        spacing = max(math.floor(spacing / step + 1e-9), _CLOSEST) * step
        reach = min(excess / (least * width) + depth, setting.layout.span / 3)
        (left, low), (right, high) = np.sort(
            turned(found.ends[row], DIRECTIONS[axis]), axis=0
        ).tolist()
        box = (left - reach, right + reach), (low, high)
        layer: Layer = "bottom", DIRECTIONS[axis]
        runs.append(
            Run(layer, "stirrup", *box, bar, waffle.spacings[axis], counted=False, legs=spacing)
        )
    return runs
