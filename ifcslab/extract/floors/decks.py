"""Decks: concrete that is joined at one level, however many pours it was drawn in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab.extract.floors.pours import Pour
from ifcslab.extract.geometry.plan import HAIRLINE, TOUCH, clusters, common, offset, tidy, union
from ifcslab.extract.geometry.prisms import Prism
from ifcslab.model.shapes import Area, polygons
from ifcslab.model.units import MM, Metres

_JOINED: Metres = 40 * MM  # the least depth that two pours side by side must share


@dataclass(frozen=True, eq=False)
class Piece:
    prism: Prism
    pour: Pour | None = None  # none: it is a beam's, a column's or a wall's concrete


@dataclass(frozen=True, eq=False)
class Deck:
    pieces: tuple[Piece, ...]

    @cached_property
    def outline(self) -> Area:
        return tidy(union(piece.prism.outline for piece in self.pieces))

    @cached_property
    def pours(self) -> list[Pour]:
        return list(dict.fromkeys(piece.pour for piece in self.pieces if piece.pour))

    @cached_property
    def main(self) -> Prism:
        """The levels that most of it has."""
        return _commonest([(p.prism, p.prism.outline.area) for p in self.pieces if p.pour])

    @property
    def top(self) -> Metres:
        return self.main.top

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([piece.prism.outline for piece in self.pieces])

    def near(self, shape: BaseGeometry, distance: Metres = TOUCH) -> list[Prism]:
        return [self.pieces[k].prism for k in sorted(self._tree.query(shape, "dwithin", distance))]

    def beside(self, shape: BaseGeometry) -> Prism:
        """The levels that most of it has over and round a shape."""
        around = offset(shape, 2 * TOUCH)
        shares = [(prism, prism.outline.intersection(around).area) for prism in self.near(shape)]
        return _commonest(shares) if shares else self.main

    def soffit(self, shape: BaseGeometry) -> Metres:
        """Its lowest underside at a shape."""
        return min((prism.bottom for prism in self.near(shape)), default=self.main.bottom)

    def with_prisms(self, prisms: Iterable[Prism]) -> "Deck":
        added = tuple(Piece(prism) for prism in prisms if not prism.outline.is_empty)
        return Deck(self.pieces + added) if added else self

    def within(self, zone: BaseGeometry) -> "Deck":
        cut = [(piece, common(piece.prism.outline, zone)) for piece in self.pieces]
        kept = [(piece, outline) for piece, outline in cut if outline.area > 1e-4]
        return Deck(tuple(replace(p, prism=replace(p.prism, outline=o)) for p, o in kept))


def decks(pours: Sequence[Pour]) -> list[Deck]:
    pieces = [
        Piece(replace(prism, outline=part), pour)
        for pour in pours
        for prism in pour.prisms
        for part in polygons(prism.outline)
    ]
    return connected(pieces)


def connected(pieces: Sequence[Piece]) -> list[Deck]:
    found = clusters(pieces, [piece.prism.outline for piece in pieces], HAIRLINE, _joined)
    return [Deck(tuple(group)) for group in found if any(piece.pour for piece in group)]


def _joined(one: Piece, other: Piece) -> bool:
    a, b = one.prism, other.prism
    if a.overlap(b) < -5 * MM:
        return False
    if a.overlap(b) >= min(_JOINED, a.thickness - MM, b.thickness - MM):
        contact = offset(a.outline, HAIRLINE).intersection(b.outline)
        return contact.length > 6 * HAIRLINE  # more than a corner
    return a.outline.intersection(b.outline).area > 0.01


def _commonest(shares: list[tuple[Prism, float]]) -> Prism:
    areas: dict[tuple[float, float], float] = {}
    for prism, area in shares:
        key = round(prism.bottom, 3), round(prism.top, 3)
        areas[key] = areas.get(key, 0.0) + area
    best = max(areas, key=lambda key: (round(areas[key], 4), key))
    return next(p for p, _ in shares if (round(p.bottom, 3), round(p.top, 3)) == best)
