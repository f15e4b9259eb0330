"""Judge a model as it stands: the system that was chosen for it, with the design it carries."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ifcslab.basis import Basis
from ifcslab.extract.reinforcement import Carried, Found
from ifcslab.extract.source import Model, open_model, without
from ifcslab.model.building import Notice
from ifcslab.model.criteria import Criteria
from ifcslab.model.floor import Floor, Gap
from ifcslab.model.results import FloorResult
from ifcslab.pipeline import building
from ifcslab.report.problems import Judged
from ifcslab.writeback.identity import additions, is_ours

_SAME = 1.01


def judge(
    path: Path,
    basis: Basis,
    context: Sequence[Model] = (),
    storeys: Sequence[str] = (),
    strict: bool = False,
    jobs: int = 1,
) -> Judged:
    whole = open_model(path)
    carried = Carried(whole, is_ours)
    request = building.Request(
        without(whole, additions(whole.file)), basis, context, storeys, strict
    )
    adapter = _Adapter(carried, basis)
    outcome = building.design(request, jobs, adapt=adapter)
    notes = [note for result in outcome.floors for note in adapter.notes[result.floor.id]]
    outcome = replace(
        outcome,
        building=replace(outcome.building, warnings=(*notes, *outcome.building.warnings)),
        floors=tuple(map(adapter.explained, outcome.floors)),
    )
    unsupported = (slab.guid for slab in outcome.building.skipped if slab.kind == "unsupported")
    places = {guid: place for guid in unsupported if (place := carried.whereabouts(guid))}
    return Judged(str(path), outcome, carried.project, carried.saved, places)


class _Adapter:
    def __init__(self, carried: Carried, basis: Basis) -> None:
        self._carried, self._basis = carried, basis
        self.notes: dict[str, list[Notice]] = {}
        self._reasons: dict[str, str] = {}

    def __call__(self, floor: Floor, criteria: Criteria) -> tuple[Floor, Criteria]:
        found = self._carried.of(floor, criteria.cover)
        criteria = self._system(floor, criteria, found)
        floor, criteria = self._materials(floor, criteria, found)
        given = found.provided
        self._compare(floor, criteria, found)
        self.notes[floor.id] = [
            replace(note, message=f"{floor.id}: {note.message}") for note in found.warnings
        ]
        provided = given if given.has_bars or given.formers else None
        return replace(floor, provided=provided, gaps=(*floor.gaps, *found.gaps)), criteria

    def explained(self, result: FloorResult) -> FloorResult:
        choice, reason = result.choice, self._reasons.get(result.floor.id)
        return (
            replace(result, choice=replace(choice, reason=reason)) if choice and reason else result
        )

    def _system(self, floor: Floor, criteria: Criteria, found: Found) -> Criteria:
        """`auto` chooses nothing."""
        zones = bool(found.provided.formers)
        voided = zones or found.system == "voided" or floor.declared == "voided"
        if criteria.system != "auto":
            if voided and criteria.system == "solid":
                found.warnings.append(Notice("The model says voided, but solid was asked for."))
            if criteria.system == "voided" and found.provided.has_bars and not zones:
                found.warnings.append(Notice("The model has no void zones, so they were laid out."))
            return criteria
        if (zones and found.system == "solid") or (
            found.system == "voided" and found.provided.zones and not zones
        ):
            message = (
                f"The slab's System is {found.system}, and it has {'' if zones else 'no '}void"
                " zones. Make the two agree, or design the floor again."
            )
            found.gaps.append(Gap("reinforcement", message, tuple(s.guid for s in floor.slabs[:1])))
        self._reasons[floor.id] = (
            "The model says voided." if voided else "It is the slab as modelled."
        )
        return replace(criteria, system="voided" if voided else "solid")

    def _materials(self, floor: Floor, criteria: Criteria, found: Found) -> tuple[Floor, Criteria]:
        """The design's own sets can lower a strength, unless the basis states it."""

        def counted(key: str, used: float, stated: float | None) -> float:
            if stated is None or used <= stated * 1.001:  # a label is rounded
                return used
            shown = criteria.show(stated, "stress")
            if self._basis.stated(key, floor.storey) is None:
                message = f"The model's design has {key} = {shown}, so that was used."
                found.warnings.append(Notice(message))
                return stated
            found.warnings.append(Notice(f"The basis raises {key} above the model's {shown}."))
            return used

        strength = counted("concrete.strength", floor.concrete.strength, found.strength)
        steel = counted("steel.yield_strength", criteria.yield_strength, found.yield_strength)
        floor = replace(floor, concrete=replace(floor.concrete, strength=strength))
        return floor, replace(criteria, yield_strength=steel)

    def _compare(self, floor: Floor, criteria: Criteria, found: Found) -> None:
        live = sum(load.total for load in floor.loads if load.case == "live")
        if found.live and not found.live / _SAME < live < found.live * _SAME:
            then, now = (criteria.show(load, "force") for load in (found.live, live))
            message = f"It was designed for {then} of live load, and is checked for {now}."
            found.warnings.append(Notice(f"{message} Is this the same basis?"))
        if found.code and found.code != criteria.code:
            message = f"It was designed to {found.code}, and is checked to {criteria.code}."
            found.warnings.append(Notice(message))
