"""Design a floor with plastic void formers: choose one, place it, and check the lighter floor."""

from ifcslab.design.formers import CATALOGUE
from ifcslab.design.trial import Trial
from ifcslab.design.voided.checks import fit_check, void_checks
from ifcslab.design.voided.grid import always_solid, fits
from ifcslab.design.voided.placing import Voided, first_placement, settle
from ifcslab.design.voided.zones import solid_regions
from ifcslab.model.check import Check
from ifcslab.model.criteria import Former
from ifcslab.model.design import Design, SolidRegion

__all__ = ["place_voids", "void_checks", "voided_design", "why_no_voids"]

_REASONS = {"column": "punching", "wall-end": "wall end", "load": "concentrated load"}


def _named(solid: Trial) -> list[Former]:
    name = solid.setting.criteria.former
    return [former for former in CATALOGUE if name in ("auto", former.name)]


def _void(former: Former) -> float:
    return former.volume / former.pitch**2


def _candidates(solid: Trial) -> list[Former]:
    """Those that fit, without any that displaces less than another and is no better otherwise."""
    setting = solid.setting
    fit = [f for f in _named(solid) if fit_check(setting, solid.strips, f).status == "pass"]
    fit = [former for former in fit if fits(former, setting.floor.thickness)] or fit
    fit.sort(key=lambda former: -_void(former))
    return [
        former
        for index, former in enumerate(fit)
        if all(former.shear_factor > f.shear_factor or f.caged > former.caged for f in fit[:index])
    ]


def place_voids(solid: Trial) -> Voided | None:
    """With the former that saves the most concrete and suits; none where no former can stand."""
    placements = [first_placement(solid, former) for former in _candidates(solid)]
    first = None
    for placed in sorted(placements, key=lambda placed: -round(placed.volume, 6)):
        voided = settle(solid, placed)
        if voided and all(check.status == "pass" for check in void_checks(voided)):
            return voided
        first = first or voided
    return first


def voided_design(voided: Voided) -> Design:
    setting, placed = voided.trial.setting, voided.placed
    reasons = [
        SolidRegion(head.contact.guid, _REASONS[head.contact.kind], head.box, head.shear)
        for head in placed.heads
    ]
    reasons += always_solid(setting, placed.grid.former)
    for reason, cells in (("shear", placed.sheared), ("compression zone", placed.bent)):
        if cells.any():
            reasons.append(SolidRegion(None, reason, placed.grid.outline(cells)))
    regions = solid_regions(setting, placed.grid, placed.cells, reasons)
    return voided.trial.design("voided", void_checks(voided), regions)


def why_no_voids(solid: Trial) -> Check:
    formers = sorted(_named(solid), key=lambda former: former.least_slab)
    checks = [fit_check(solid.setting, solid.strips, former) for former in formers]
    if any(check.status == "pass" for check in checks):
        message = "Shear and the supports leave no room for a zone of formers."
    else:
        message = f"No void former fits. {checks[0].message}"
    return Check("former-fit", "", "incomplete", message, elements=solid.setting.slabs[:1])
