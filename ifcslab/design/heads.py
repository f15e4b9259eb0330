"""Size the solid heads of a waffle whose model shows none."""

from dataclasses import replace

from ifcslab.design.ribs import check_ribs
from ifcslab.design.setting import Setting
from ifcslab.design.shear import check_shear
from ifcslab.design.trial import Trial, solid_trial, worst_failure
from ifcslab.layout.sections import rib_cuts
from ifcslab.layout.waffle import missing_heads, smeared, with_solid_parts
from ifcslab.model.design import SolidRegion

_REACHES = (1 / 6, 0.2, 0.24, 0.28, 0.33)  # of the typical span, from the column's centre


def with_heads(setting: Setting) -> Trial:
    """The floor as modelled; if it is a waffle, with the smallest heads that its ribs allow."""
    floor, layout = smeared(setting.floor), setting.layout
    if floor.waffle is None:
        return solid_trial(setting)
    for reach in _REACHES:
        heads = missing_heads(floor, reach * layout.span)
        solid = with_solid_parts(floor, heads)
        cuts = (*layout.shear_cuts, *rib_cuts(solid))
        regions = tuple(SolidRegion(guid, "waffle head", head) for guid, head in heads.items())
        headed = replace(
            setting, floor=solid, layout=replace(layout, shear_cuts=cuts), heads=regions
        )
        trial = solid_trial(headed)
        if not heads or not (
            worst_failure(check_shear(headed, trial.demands, trial.bars))
            or any(c.elements[0] in heads for c in check_ribs(headed, trial.punching) if c.elements)
        ):
            break
    return trial
