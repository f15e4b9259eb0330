"""Each suspended deck with what carries it, in the building's own coordinates."""

from collections.abc import Iterator
from dataclasses import dataclass

from shapely import Polygon

from ifcslab.extract.floors.decks import Deck, connected
from ifcslab.extract.floors.ground import suspended_part
from ifcslab.extract.floors.pours import THINNEST
from ifcslab.extract.floors.regions import layers_of, outline_of, regions_of
from ifcslab.extract.floors.sorting import SMALLEST
from ifcslab.extract.geometry.plan import offset, opened, union
from ifcslab.extract.geometry.runs import Run
from ifcslab.extract.supports import walls
from ifcslab.extract.supports.beams import Framing, beam_values, drawn_in_slab, framing
from ifcslab.extract.supports.columns import Pier, notches, piers
from ifcslab.extract.supports.reach import Bearer
from ifcslab.extract.supports.site import STOREY, Site
from ifcslab.model.floor import Beam, Region
from ifcslab.model.shapes import Area
from ifcslab.model.units import Metres


@dataclass(frozen=True, eq=False)
class Structure:
    deck: Deck
    framed: Framing
    outline: Polygon
    regions: tuple[Region, ...]  # the largest first
    piers: tuple[Pier, ...]
    walls: tuple[tuple[Bearer, Run], ...]
    beams: tuple[Beam, ...]

    @property
    def top(self) -> Metres:
        return self.regions[0].top

    @property
    def ribbed(self) -> bool:
        """Whether ribs are drawn: narrow parts, far deeper than the slab between them."""
        thinnest = min(region.thickness for region in self.regions)
        deep = union(r.outline for r in self.regions if r.thickness > 1.5 * thinnest)
        ribs = deep.area - opened(deep, 0.4).area
        return ribs > 0.08 * self.outline.area


@dataclass(frozen=True)
class _Supports:
    framed: Framing
    piers: list[Pier]
    taken: list[Bearer]
    doubtful: list[Bearer]

    @property
    def tall(self) -> list[Area]:
        soffit = self.framed.deck.main.bottom
        plans: list[Area] = [p.column.footprint for p in self.piers if soffit - p.foot >= STOREY]
        return plans + [b.plan for b in (*self.taken, *self.doubtful) if soffit - b.foot >= STOREY]


def why_no_floor(deck: Deck) -> str | None:
    """What can be told without looking at any other element."""
    if deck.outline.area < SMALLEST or offset(deck.outline, -0.2).is_empty:
        return "It is too small to be a floor: a pad, a kerb, a corbel or an insert."
    if max(piece.prism.thickness for piece in deck.pieces) < THINNEST:
        return "It is too thin to be a structural slab."
    return None


def structures(deck: Deck, site: Site) -> Iterator[Structure]:
    """None for a deck on the ground; more than one where the ground parts it."""
    supports = _supports(deck, site)
    part = suspended_part(deck, bool(supports.piers or supports.taken), supports.tall, site)
    if part is deck.outline:
        yield _structure(supports, site)
        return
    for pour in deck.pours:
        reason = (
            "It is on the ground, or a foundation: no storey is modelled under it."
            " If it is suspended, list it under model.bearing."
        )
        site.findings.skip(pour.element, "not-a-floor", reason)
    for piece in connected(deck.within(part).pieces) if not part.is_empty else ():
        if not why_no_floor(piece):
            message = (
                "Only the part of a ground floor that is over the basement is designed; the rest is"
                " taken to lie on the ground. To design it all, list the slab under model.bearing."
            )
            site.findings.warn(message, [pour.element.guid for pour in piece.pours])
            yield _structure(_supports(piece, site), site)


def _supports(deck: Deck, site: Site) -> _Supports:
    framed = framing(deck, site.frame, site.decks)
    columns = piers(framed, site)
    taken, doubtful = walls.bearers(framed, [pier.column.footprint for pier in columns], site)
    return _Supports(framed, columns, taken, doubtful)


def _structure(supports: _Supports, site: Site) -> Structure:
    deck = supports.framed.deck.with_prisms(notches(supports.piers))
    deck = deck.with_prisms(walls.slots(supports.taken, deck))
    outline = outline_of(deck)
    layers, drawn_in = drawn_in_slab(layers_of(deck), deck)
    lines = walls.wall_lines(supports.taken, outline)
    site.bearing.update(bearer.panel for bearer, _ in lines)
    walls.report([bearer for bearer, _ in lines], supports.doubtful, site.findings)
    columns = [pier for pier in supports.piers if outline.dwithin(pier.column.footprint, 0.03)]
    footprints = [pier.column.footprint for pier in columns]
    beams = beam_values(supports.framed, drawn_in, outline, footprints, [run for _, run in lines])
    regions = regions_of(layers, outline)
    return Structure(deck, supports.framed, outline, regions, tuple(columns), tuple(lines), beams)
