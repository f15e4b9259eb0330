"""Size the solid heads of a waffle whose model shows none."""

from collections.abc import Sequence
from dataclasses import replace

from ifcslab.design.ribs import check_ribs
from ifcslab.design.setting import Setting
from ifcslab.design.shear import check_shear
from ifcslab.design.trial import Trial, solid_trial, worst_failure
from ifcslab.layout.sections import rib_cuts
from ifcslab.layout.waffle import missing_heads, smeared, with_solid_parts
from ifcslab.model.design import SolidRegion
from ifcslab.model.floor import Floor
from ifcslab.model.shapes import Area

_REACHES = (1 / 6, 0.2, 0.24, 0.28, 0.33)  # of the typical span, from the column's centre


def with_heads(setting: Setting) -> Trial:
    """The floor as modelled; if it is a waffle, with the smallest heads that will do."""
    floor, layout = smeared(setting.floor), setting.layout
    if floor.waffle is None:
        return solid_trial(setting)
    if setting.floor.waffle is None:  # it is drawn, and stays as it is
        return solid_trial(_ribbed(setting, floor, {}))
    for reach in _REACHES:
        heads = missing_heads(floor, reach * layout.span)
        trial = solid_trial(_ribbed(setting, with_solid_parts(floor, heads), heads))
        if not heads or not _wants_larger_heads(trial):
            break
    return trial


def with_given_heads(setting: Setting, heads: Sequence[Area], *, sized: bool) -> Setting:
    """With the heads that the model shows. If there are none, `sized` has them designed."""
    floor = smeared(setting.floor)
    if setting.floor.waffle is None or not floor.columns or (sized and not heads):
        return with_heads(setting).setting
    own = {
        min(floor.columns, key=lambda c: c.footprint.distance(head.centroid)).guid: head
        for head in heads
    }
    return _ribbed(setting, with_solid_parts(floor, own), own)


def _ribbed(setting: Setting, floor: Floor, heads: dict[str, Area]) -> Setting:
    layout = replace(setting.layout, shear_cuts=(*setting.layout.shear_cuts, *rib_cuts(floor)))
    regions = tuple(SolidRegion(guid, "waffle head", head) for guid, head in heads.items())
    return replace(setting, floor=floor, layout=layout, heads=regions)


def _wants_larger_heads(trial: Trial) -> bool:
    setting = trial.setting
    if worst_failure([*check_shear(setting, trial.demands, trial.bars), *trial.flexure[1]]):
        return True
    columns = {head.around for head in setting.heads}
    return any(columns.intersection(c.elements) for c in check_ribs(setting, trial.punching))
