"""Make one set of like bars that lie end to end or side by side. No place loses steel by it."""

from collections.abc import Callable
from dataclasses import replace

from ifcslab.design.bars.runs import Run
from ifcslab.model.units import XY, Metres

_NEARLY: Metres = 0.25  # sides or ends this close are drawn as one
_TOUCHING: Metres = 1e-3


def joined_along(runs: list[Run]) -> list[Run]:
    """Runs of one strip that overlap at their ends become longer bars."""

    def follows(first: Run, second: Run) -> bool:
        return second.along[0] <= first.along[1] and _near(first.across, second.across)

    return _joined(sorted(runs, key=lambda run: run.along), follows)


def joined_across(runs: list[Run]) -> list[Run]:
    def abuts(first: Run, second: Run) -> bool:
        touch = abs(second.across[0] - first.across[1]) < _TOUCHING
        return touch and _near(first.along, second.along) and first.role != "bent"

    return _joined(sorted(runs, key=lambda run: (round(run.across[0], 3), run.along)), abuts)


def _joined(runs: list[Run], adjoins: Callable[[Run, Run], bool]) -> list[Run]:
    kinds: dict[object, list[Run]] = {}
    for run in runs:
        kept = kinds.setdefault((run.layer, run.role, run.bar, run.spacing, run.anchors), [])
        index = next((i for i, other in enumerate(kept) if adjoins(other, run)), None)
        if index is None:
            kept.append(run)
        else:
            other = kept[index]
            along, across = _both(other.along, run.along), _both(other.across, run.across)
            kept[index] = replace(run, along=along, across=across)
    return [run for kept in kinds.values() for run in kept]


def _near(first: XY, second: XY) -> bool:
    return max(abs(first[0] - second[0]), abs(first[1] - second[1])) < _NEARLY


def _both(first: XY, second: XY) -> XY:
    return min(first[0], second[0]), max(first[1], second[1])
