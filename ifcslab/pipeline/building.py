"""A building from the roof down."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from typing import TypeAlias

from ifcslab.basis import Basis
from ifcslab.extract.source import Model
from ifcslab.model.building import Assumption, Building, Notice
from ifcslab.model.criteria import Criteria
from ifcslab.model.floor import Floor, Gap
from ifcslab.model.results import FloorResult, Outcome
from ifcslab.model.units import UnitSystem
from ifcslab.pipeline.floors import Answer, Job, aligned
from ifcslab.pipeline.likeness import Naming, anonymous, likeness, naming
from ifcslab.pipeline.reading import choose, former_named, read
from ifcslab.pipeline.takedown import loaded, waves, with_those_above
from ifcslab.pipeline.workers import Workers

Progress: TypeAlias = Callable[[int, int], None]  # floors done, and in all
Adapt: TypeAlias = Callable[[Floor, Criteria], tuple[Floor, Criteria]]


@dataclass(frozen=True)
class Request:
    model: Model
    basis: Basis
    context: Sequence[Model] = ()
    storeys: Sequence[str] = ()
    strict: bool = False


def inspect(request: Request) -> Outcome:
    """What was understood. What would keep a floor from passing is among the warnings."""
    building = read(request.model, request.basis, request.context, request.strict)
    building = choose(request.model, building, request.storeys)
    designer = _Designer(request.basis, building.units, Workers(1), design=False)
    results = list(designer.results([aligned(floor) for floor in building.floors]))
    gaps = [
        Notice(f"{result.floor.id}: {gap.message}", gap.elements)
        for result in results
        for gap in result.floor.gaps
    ]
    return _outcome(replace(building, warnings=(*building.warnings, *gaps)), request.basis, results)


def design(
    request: Request, jobs: int = 1, progress: Progress | None = None, adapt: Adapt | None = None
) -> Outcome:
    """`adapt` may change each floor, once it is aligned and loaded, and its criteria."""
    whole = read(request.model, request.basis, request.context, request.strict)
    building = choose(request.model, whole, request.storeys)
    needed = with_those_above([floor.id for floor in building.floors], whole.floors)
    report = progress or (lambda done, total: None)
    report(0, len(needed))
    done: dict[str, FloorResult] = {}
    with closing(Workers(jobs)) as workers:
        designer = _Designer(request.basis, building.units, workers, design=True, adapt=adapt)
        for wave in waves(needed):
            for result in designer.results([loaded(aligned(floor), done) for floor in wave]):
                done[result.floor.id] = result
                report(len(done), len(needed))
    return _outcome(building, request.basis, [done[floor.id] for floor in building.floors])


class _Designer:
    """Answers floors, and remembers each answer for those that are like it."""

    def __init__(
        self,
        basis: Basis,
        units: UnitSystem,
        workers: Workers,
        design: bool,
        adapt: Adapt | None = None,
    ) -> None:
        self._adapt = adapt or (lambda floor, criteria: (floor, criteria))
        self._basis, self._units, self._workers, self._design = basis, units, workers, design
        self._known: dict[Hashable, Naming] = {}

    def results(self, floors: Sequence[Floor]) -> Iterator[FloorResult]:
        asked = []
        new: dict[Hashable, Job] = {}
        for floor, criteria in (self._adapt(f, self._criteria(f)) for f in floors):
            bare, names = anonymous(floor)
            job = Job(bare, criteria, self._design)
            key = likeness(job)
            asked.append((floor, job.criteria, key, names))
            if key not in self._known:
                new.setdefault(key, job)
        answers = self._workers.answers(list(new.values()))
        for floor, criteria, key, names in asked:
            if key not in self._known:
                self._known[key] = naming(next(answers))
            yield _result(floor, criteria, self._known[key](names))

    def _criteria(self, floor: Floor) -> Criteria:
        criteria = self._basis.criteria(floor.storey, self._units)
        return replace(criteria, former=former_named(criteria.former))


def _result(floor: Floor, criteria: Criteria, answer: Answer) -> FloorResult:
    if answer.fault:
        floor = replace(floor, gaps=(*floor.gaps, Gap("analysis", answer.fault)))
    return FloorResult(floor, answer.layout, criteria, answer.choice)


def _outcome(building: Building, basis: Basis, results: Sequence[FloorResult]) -> Outcome:
    assumptions: list[Assumption] = list(building.assumptions)
    for result in results:
        assumptions += basis.assumptions(result.floor.storey, building.units)
        if choice := result.choice:
            for each in filter(None, (choice.solid, choice.voided)):
                assumptions += each.assumptions
    warnings = _merged([*building.warnings, *_design_warnings(results)])
    building = replace(building, assumptions=tuple(dict.fromkeys(assumptions)), warnings=warnings)
    return Outcome(building, basis.code, tuple(results), basis.currency)


def _design_warnings(results: Sequence[FloorResult]) -> Iterator[Notice]:
    """Those of the adopted designs, each led by the floors that it is about."""
    found = [(r.floor.id, w) for r in results if r.choice for w in r.choice.design.warnings]
    floors: dict[str, dict[str, None]] = {}
    for floor, notice in found:
        floors.setdefault(notice.message, {})[floor] = None
    for _, notice in found:
        yield replace(notice, message=f"{', '.join(floors[notice.message])}: {notice.message}")


def _merged(warnings: Iterable[Notice]) -> tuple[Notice, ...]:
    elements: dict[str, dict[str, None]] = {}
    for notice in warnings:
        elements.setdefault(notice.message, {}).update(dict.fromkeys(notice.elements))
    return tuple(Notice(message, tuple(guids)) for message, guids in elements.items())
