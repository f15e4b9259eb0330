"""Design a floor with plastic void formers: choose one, place it, and check the lighter floor."""

from itertools import chain

from ifcslab.design.formers import CATALOGUE
from ifcslab.design.trial import Trial
from ifcslab.design.voided.placing import Voided, first_placement, fit_check, settle
from ifcslab.model.check import Check
from ifcslab.model.criteria import Former

__all__ = ["Voided", "place_voids", "passes", "why_no_voids"]

_MOST_TRIED = 3


def _named(solid: Trial) -> list[Former]:
    name = solid.setting.criteria.former
    return [former for former in CATALOGUE if name in ("auto", former.name)]


def _fitting(solid: Trial) -> list[Former]:
    """Of each maker's line, the two largest that fit most of the floor; none that saves little."""
    thickness = solid.setting.floor.thickness
    fit = [f for f in _named(solid) if fit_check(solid, f).status == "pass"]
    fit = [f for f in fit if f.least_slab <= thickness + 1e-3] or fit
    fit.sort(key=lambda former: -former.volume / former.pitch**2)
    # A former that displaces less and keeps no more shear strength than another cannot win.
    return [
        former
        for index, former in enumerate(fit)
        if all(
            former.shear_factor > other.shear_factor or (other.caged and not former.caged)
            for other in fit[:index]
        )
    ]


def passes(voided: Voided) -> bool:
    return all(c.status != "fail" for c in chain(voided.own_checks(), voided.trial.checks()))


def place_voids(solid: Trial) -> Voided | None:
    """With the former that saves the most concrete and passes; none where no former can stand."""
    placements = [first_placement(solid, former) for former in _fitting(solid)]
    placements.sort(key=lambda placed: -round(placed.volume, 6))
    first = None
    for placed in placements[:_MOST_TRIED]:
        voided = settle(solid, placed)
        if voided is None:
            continue
        if passes(voided):
            return voided
        own_fault = any(check.status == "fail" for check in voided.own_checks())
        if not own_fault:  # another former would not mend the slab
            return voided
        first = first or voided
    return first


def why_no_voids(solid: Trial) -> Check:
    checks = [
        fit_check(solid, former) for former in sorted(_named(solid), key=lambda f: f.least_slab)
    ]
    if any(check.status == "pass" for check in checks):
        message = "Shear and the supports leave no room for a zone of formers."
    else:
        message = f"No void former fits. {checks[0].message}"
    return Check("former-fit", "", "incomplete", message, elements=solid.setting.slabs[:1])
