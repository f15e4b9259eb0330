"""All of a building's columns, walls and beams, indexed by where they are."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab.extract.elements import Element
from ifcslab.extract.geometry.plan import TOUCH, offset
from ifcslab.extract.geometry.runs import enclosing
from ifcslab.extract.guard import GEOMETRY_FAULTS
from ifcslab.extract.supports.members import Girder, Panel, Post, girders, panels
from ifcslab.model.shapes import Area
from ifcslab.model.units import Metres

Member = TypeVar("Member", Post, Panel, Girder)

# A concrete wall no longer than four thicknesses is a column, as EN 1992-1-1 5.3.1(7) has it.
_BLADE = 4.0
_LONGEST_COLUMN: Metres = 2.5
_THINNEST_BLADE: Metres = 0.145
_SLAB_BETWEEN: Metres = 0.65  # the most that a floor can leave between two lengths of one stack


class Index(Generic[Member]):
    def __init__(self, members: Iterable[Member]) -> None:
        self.all: list[Member] = list(members)
        self._tree = shapely.STRtree([member.plan for member in self.all])
        self._bottoms = np.array([member.bottom for member in self.all])
        self._tops = np.array([member.top for member in self.all])

    def near(
        self, shape: BaseGeometry, low: Metres, high: Metres, distance: Metres = TOUCH
    ) -> list[Member]:
        """Those close to a shape in plan, with some part between two levels."""
        west, south, east, north = shape.bounds
        if shape.is_empty:
            return []
        window = shapely.box(west - distance, south - distance, east + distance, north + distance)
        close = self._tree.query(window)
        close = np.sort(close[(self._tops[close] >= low) & (self._bottoms[close] <= high)])
        close = close[shapely.dwithin(self._tree.geometries[close], shape, distance)]
        return [self.all[k] for k in close]


@dataclass(frozen=True)
class Skeleton:
    posts: Index[Post]
    panels: Index[Panel]
    girders: Index[Girder]
    unreadable: tuple[Element, ...]
    _feet: dict[bytes, dict[Metres, Metres]] = field(default_factory=dict, repr=False)

    @cached_property
    def lowest(self) -> Metres:
        levels = [post.bottom for post in self.posts.all] + [p.bottom for p in self.panels.all]
        return min(levels, default=float("inf"))

    @cached_property
    def flags_walls(self) -> bool:
        """Whether the model's author has marked bearing walls, so that "not bearing" is meant."""
        flags = [panel.element.load_bearing for panel in self.panels.all]
        return sum(flag is True for flag in flags) >= max(1.0, 0.1 * len(flags))

    def foot(
        self, plan: BaseGeometry, bottom: Metres, holds: Callable[[Panel], bool] | None = None
    ) -> Metres:
        """How far down the columns and walls go that stand under a member, through any floors."""
        known = {} if holds else self._feet.setdefault(plan.wkb, {})
        if bottom not in known:
            core, passed = offset(plan, -0.02), [bottom]
            while (
                passed[-1] not in known
                and (z := self._next_down(core, passed[-1], holds)) is not None
            ):
                passed.append(z)
            known.update(dict.fromkeys(passed, known.get(passed[-1], passed[-1])))
        return known[bottom]

    def _next_down(
        self, core: Area, bottom: Metres, holds: Callable[[Panel], bool] | None
    ) -> Metres | None:
        window = core, bottom - _SLAB_BETWEEN, bottom - 0.01, 0.0
        under: list[Post | Panel] = [*self.posts.near(*window)]
        under += [wall for wall in self.panels.near(*window) if holds is None or holds(wall)]
        if not under:
            return None
        held = shapely.union_all([member.plan for member in under]).intersection(core)
        return max(member.bottom for member in under) if held.area >= 0.25 * core.area else None


def skeleton(elements: Sequence[Element]) -> Skeleton:
    posts: list[Post] = []
    walls: list[Panel] = []
    beams: list[Girder] = []
    unreadable = []
    for element in (e for e in elements if e.role in ("column", "wall", "beam")):
        try:
            if element.role == "beam":
                beams += _some(list(girders(element)))
            elif element.role == "wall" or _is_wall(post := Post(element)):
                walls += _some(list(panels(element)))
            else:
                posts.append(post)
        except GEOMETRY_FAULTS:
            unreadable.append(element)
    every = Index(walls)
    blades = [panel for panel in walls if _is_blade(panel, every)]
    posts += [Post(panel.element) for panel in blades]
    walls = [panel for panel in walls if panel not in blades]
    return Skeleton(Index(posts), Index(walls), Index(beams), tuple(unreadable))


def _some(members: list[Member]) -> list[Member]:
    if not members:
        raise ValueError("the body has no bulk")
    return members


def _is_wall(post: Post) -> bool:
    if enclosing(post.plan).length <= _LONGEST_COLUMN:
        return False
    section = post.section((post.bottom + post.top) / 2)
    box = enclosing(section)
    return box.length > _LONGEST_COLUMN and section.area < box.length**2 / _BLADE


def _is_blade(panel: Panel, walls: Index[Panel]) -> bool:
    run, element = panel.run, panel.element
    short = run.length <= min(_BLADE * panel.core + 1e-4, _LONGEST_COLUMN)
    if not short or element.material.kind != "concrete" or panel.core < _THINNEST_BLADE:
        return False
    if element.role == "column" or panel.top - panel.bottom < 1.8:
        return False
    neighbours = walls.near(panel.plan, panel.bottom + 0.5, panel.top - 0.5)
    return not any(o is not panel and o.element.material.kind == "concrete" for o in neighbours)
