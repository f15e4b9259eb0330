"""The structural actions of an analysis view, on the floor that each acts on."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely import LineString, Point

from ifcslab.extract.elements import Action
from ifcslab.extract.geometry.plan import offset
from ifcslab.extract.geometry.runs import Run
from ifcslab.extract.loads.seats import seats
from ifcslab.extract.structure import Structure
from ifcslab.extract.survey import Survey
from ifcslab.model.floor import Gap, Load
from ifcslab.model.units import Metres

_ABOUT: Metres = 0.5  # an analysis model's plane may be at any depth of the slab or its beams
_BESIDE: Metres = 0.3


def actions_on(structure: Structure, found: Survey) -> list[Action]:
    """One whose place cannot be read may be on any floor."""
    return [
        action
        for action in found.contents.actions
        if action.shape.is_empty or structure in _hosts(action, found.structures)
    ]


def check_placed(found: Survey) -> None:
    for action in found.contents.actions:
        if not action.shape.is_empty and not _hosts(action, found.structures):
            message = "Structural actions that are on no floor are left out."
            found.findings.warn(message, [action.guid])


def _hosts(action: Action, structures: Sequence[Structure]) -> list[Structure]:
    near = [
        each
        for each in structures
        if each.deck.main.bottom - _ABOUT < action.level < each.top + _ABOUT
        if each.outline.dwithin(action.shape, _BESIDE)
    ]
    if isinstance(action.shape, Point):
        return sorted(near, key=lambda each: each.outline.distance(action.shape))[:1]
    return near


def concentrated(actions: Sequence[Action], structure: Structure) -> Iterator[Load]:
    for action in actions:
        if isinstance(action.shape, LineString):
            points = shapely.get_coordinates(action.shape)
            for start, end in pairwise(points):
                run = Run.between(start, end, 2 * _BESIDE)
                for seat in seats(run, [(0.0, run.length)], structure.outline):
                    yield Load(action.case, seat.axis, action.intensity, action.source)
        elif isinstance(action.shape, Point) and not action.shape.is_empty:
            inside = shapely.shortest_line(offset(structure.outline, -1e-3), action.shape)
            yield Load(action.case, Point(inside.coords[0]), action.intensity, action.source)


def action_gaps(actions: Sequence[Action]) -> Iterator[Gap]:
    for action in actions:
        if action.doubt:
            message = f"The structural action {action.guid} {action.doubt}."
            yield Gap("model", message, (action.guid,))
