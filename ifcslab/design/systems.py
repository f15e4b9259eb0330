"""Both designs of one floor, and the choice between them."""

from dataclasses import replace
from functools import partial

from ifcslab.analysis import MethodRefused, Plate, Solver
from ifcslab.design.fire import with_fire_cover
from ifcslab.design.setting import Setting
from ifcslab.design.stability import lack_of_support
from ifcslab.design.thickness import least_passing
from ifcslab.design.trial import Trial
from ifcslab.design.voided import passes, place_voids, why_no_voids
from ifcslab.layout import lay_out
from ifcslab.model.check import Check, governing
from ifcslab.model.criteria import Criteria, System
from ifcslab.model.design import Choice, Design
from ifcslab.model.errors import IfcslabError
from ifcslab.model.floor import Floor, Gap
from ifcslab.model.layout import Layout

# With one of these gaps the floor that was read may not be the one that is built, and a failure
# would say nothing about the building.
_MISREAD = ("model", "supports", "floor-system")


def design_floor(floor: Floor, layout: Layout, criteria: Criteria) -> Choice:
    setting = Setting(floor, layout, with_fire_cover(criteria))
    gaps = [_incomplete(gap) for gap in floor.gaps]
    if lack := lack_of_support(setting):
        named = any(gap.name == "supports" for gap in gaps) and not (floor.columns or floor.walls)
        return _not_designed(criteria, gaps if named else [_incomplete(lack), *gaps])
    try:
        trial = _trial(setting)
        solid = trial.design("solid")
        voided = _voided(trial)
    except MethodRefused as refusal:
        check = Check(
            "method", refusal.clause, "incomplete", str(refusal), elements=setting.slabs[:1]
        )
        return _not_designed(criteria, [check, *gaps])
    except IfcslabError as error:
        return _not_designed(criteria, [Check("analysis", "", "incomplete", str(error)), *gaps])
    if voided and floor.declared == "voided":
        solid = _finished(setting, solid, gaps)
        gaps = [gap for gap in gaps if gap.name != "floor-system"]
        return Choice(
            solid, _finished(setting, voided, gaps), "voided", "The model calls it voided."
        )
    solid = _finished(setting, solid, gaps)
    return _chosen(setting, solid, voided and _finished(setting, voided, gaps))


def _trial(setting: Setting) -> Trial:
    return Trial(setting, Solver(Plate(setting.floor, setting.layout, setting.criteria)))


def _voided(solid: Trial) -> Design | None:
    system = solid.setting.criteria.system
    if system == "solid":
        return None
    if voided := place_voids(solid):
        return voided.design()
    return (
        Design("voided", solid.demands.method, (why_no_voids(solid),))
        if system == "voided"
        else None
    )


def _incomplete(gap: Gap) -> Check:
    return Check(gap.check, "", "incomplete", gap.message, elements=gap.elements, at=gap.at)


def _not_designed(criteria: Criteria, checks: list[Check]) -> Choice:
    solid = Design("solid", "fem" if criteria.method == "auto" else criteria.method, tuple(checks))
    if criteria.system == "voided":
        return Choice(solid, replace(solid, system="voided"), "voided", "It was asked for.")
    return Choice(solid, None, "solid", "No design could be made.")


def _finished(setting: Setting, design: Design, gaps: list[Check]) -> Design:
    """With the floor's gaps, and the thickness that it needs."""
    if design.status == "fail" and any(gap.name in _MISREAD for gap in gaps):
        return Design(design.system, design.method, tuple(gaps))
    required = setting.floor.thickness if design.status == "pass" and not gaps else None
    if design.status == "fail":
        worst = governing(design.checks)
        required = least_passing(
            setting.floor,
            setting.criteria.units,
            (worst and worst.ratio) or 1.0,
            partial(_passes, setting.criteria, design.system),
        )
    return replace(design, checks=(*gaps, *design.checks), required_thickness=required)


def _passes(criteria: Criteria, system: System, floor: Floor) -> bool:
    """Whether nothing fails. What cannot be checked at one thickness cannot be at another."""
    try:
        solid = _trial(Setting(floor, lay_out(floor), criteria))
        if system == "solid":
            return all(check.status != "fail" for check in solid.checks())
        voided = place_voids(solid)
        return voided is not None and passes(voided)
    except (MethodRefused, IfcslabError):
        return False


def _chosen(setting: Setting, solid: Design, voided: Design | None) -> Choice:
    criteria = setting.criteria
    if voided is None:
        why = "It was asked for." if criteria.system == "solid" else "No void former fits."
        return Choice(solid, None, "solid", why)
    if criteria.system == "voided":
        return Choice(solid, voided, "voided", "It was asked for.")
    if voided.status != "pass":
        why = "fails" if voided.status == "fail" else "is incomplete"
        return Choice(solid, voided, "solid", f"The voided design {why}.")
    if solid.status != "pass":
        return Choice(
            solid, voided, "voided", "It passes only with its voids: the solid design fails."
        )
    saving = sum(zone.volume for zone in voided.void_zones) / setting.floor.volume
    if saving >= criteria.least_saving:
        return Choice(
            solid, voided, "voided", f"It passes, and saves {saving:.0%} of the concrete."
        )
    why = f"Voids would save {saving:.0%} of the concrete, less than {criteria.least_saving:.0%}."
    return Choice(solid, voided, "solid", why)
