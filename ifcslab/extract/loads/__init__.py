"""What a floor carries besides its own concrete, each load with where it came from."""

from dataclasses import dataclass

from ifcslab.extract.elements import Storey
from ifcslab.extract.loads.applied import action_gaps, actions_on, concentrated
from ifcslab.extract.loads.areas import area_loads
from ifcslab.extract.loads.exposure import exposure_of, rooms_on
from ifcslab.extract.loads.finishes import finish_loads
from ifcslab.extract.loads.overhead import eaves_loads
from ifcslab.extract.loads.partitions import facade, wall_loads
from ifcslab.extract.loads.stairs import stair_loads
from ifcslab.extract.structure import Structure
from ifcslab.extract.survey import Survey
from ifcslab.model.floor import Concrete, Gap, Load


@dataclass(frozen=True)
class Loading:
    loads: tuple[Load, ...] = ()
    roof: bool = False
    assumed: tuple[str, ...] = ()  # each with its cure
    gaps: tuple[Gap, ...] = ()


def loading_of(
    structure: Structure, storey: Storey | None, floor_id: str, concrete: Concrete, found: Survey
) -> Loading:
    rooms = rooms_on(structure, found)
    exposure = exposure_of(structure, storey, rooms, found)
    if exposure.is_roof and not exposure.named:
        why = "Nothing is modelled over it. If it is a floor, set loads.live for its storey."
        found.findings.assume(f"Use of {floor_id}", "roof", why)
    actions = actions_on(structure, found)
    spread = list(area_loads(structure, storey, exposure, rooms, actions, found.findings))
    lines = [*wall_loads(structure, found), *concentrated(actions, structure)]
    spread += facade(structure, storey, exposure, lines, found)
    loads = [load for load, _ in spread]
    loads += [*finish_loads(structure, concrete, found), *lines, *stair_loads(structure, found)]
    loads += eaves_loads(structure, found)
    return Loading(
        tuple(load for load in loads if load.total > 1e-3),
        exposure.is_roof,
        tuple(cure for _, cure in spread if cure),
        tuple(action_gaps(actions)),
    )
