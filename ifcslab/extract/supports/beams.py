"""The beams of a deck: as beams where they stand out from it, else as part of its thickness."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Polygon

from ifcslab.extract.floors.decks import Deck
from ifcslab.extract.geometry.plan import TOUCH, closed, common, offset, opened, union, without
from ifcslab.extract.geometry.prisms import Prism
from ifcslab.extract.geometry.runs import Run, Span, joined, less, runs, total
from ifcslab.extract.supports.axes import SHORTEST, alongside, bearing_lines, run_on, single
from ifcslab.extract.supports.members import REACH, Girder
from ifcslab.extract.supports.skeleton import Skeleton
from ifcslab.model.floor import Beam
from ifcslab.model.shapes import Area, polygons
from ifcslab.model.units import MM, Metres

_BAND = 2.0  # a band is at least this many times as wide as it is deep, and no less than 0.6 m
_RIB_GAP: Metres = 1.0  # ACI 318-19 9.8.1.4 allows 30 in; standard pans leave a little more
_LONGEST: Metres = 12.0  # of a span with no slab beside it that is still part of the floor
_FLUSH: Metres = 25 * MM


@dataclass(frozen=True)
class Framing:
    deck: Deck  # with the concrete of the beams that it is cast with
    beams: tuple[Girder, ...]  # those that stay beams
    every: tuple[Girder, ...]


def framing(deck: Deck, frame: Skeleton, others: Sequence[Deck]) -> Framing:
    """`others` are the decks whose own stretches of a beam are left to them."""
    level = [d.outline for d in others if abs(d.top - deck.top) < 1.0]
    elsewhere = without(union(level), offset(deck.outline, TOUCH))
    found = _touching(deck, frame)
    cast = [beam for beam in found if beam.substance == "concrete"]
    ribs = closely_spaced([beam.run for beam in cast])
    absorbed = [b for b, rib in zip(cast, ribs, strict=True) if rib or _is_slab(b, deck)]
    prisms = [
        prism
        for beam in cast
        for prism in _concrete(
            beam, deck, _needed(beam, deck, frame, elsewhere), whole=beam in absorbed
        )
    ]
    kept = [beam for beam in found if beam not in absorbed]
    return Framing(deck.with_prisms(prisms), tuple(kept + _lower(found, frame)), tuple(found))


def beam_values(
    framed: Framing,
    drawn_in: Sequence[Beam],
    outline: Polygon,
    columns: Sequence[Polygon],
    walls: Sequence[Run],
) -> tuple[Beam, ...]:
    pieces = [
        (_value(beam, framed.deck), line)
        for beam in framed.beams
        for line in bearing_lines(beam.run, [(0.0, beam.run.length)], outline)
        if line.length > min(1.5 * beam.run.width, beam.run.length - 2 * TOUCH)
    ]
    pieces += [(beam, Run.of(beam.axis, beam.width)) for beam in drawn_in]
    pieces.sort(key=lambda piece: -round(piece[0].top - piece[0].bottom, 4))
    pieces = single(pieces, -2 * TOUCH)
    lines = [line for beam, line in pieces if not _is_ledge(beam, line, pieces)] + list(walls)
    tree = shapely.STRtree([line.footprint for line in lines])
    beams = []
    for beam, line in pieces:
        others = [lines[k] for k in sorted(tree.query(line.footprint, "dwithin", 0.5))]
        beams.append(replace(beam, axis=run_on(line, others, columns, outline).axis))
    return tuple(beams)


def drawn_in_slab(layers: list[Prism], deck: Deck) -> tuple[list[Prism], list[Beam]]:
    """Long, narrow, deep parts of a slab's own body are beams, unless they are ribs."""
    main = max(layers, key=lambda prism: prism.outline.area)
    kept, beams = [], []
    for prism in layers:
        deep = prism.thickness > max(1.5 * main.thickness, main.thickness + 0.15)
        narrow = without(prism.outline, offset(opened(prism.outline, _band(prism.thickness)), MM))
        found = runs(narrow) if deep and prism.overlap(main) > 0 else []
        found = [run for run in found if run.length > 3 * run.width]
        if not found or total((0, run.length) for run in found) < 2 or any(closely_spaced(found)):
            kept.append(prism)
            continue
        for run in found:
            host = min(deck.pours, key=lambda p: p.outline.distance(run.axis.centroid)).element
            beams.append(Beam(host.guid, host.name, run.axis, run.width, prism.top, prism.bottom))
        kept.append(
            replace(prism, outline=without(prism.outline, union(r.footprint for r in found)))
        )
    return kept, beams


def closely_spaced(lines: Sequence[Run]) -> list[bool]:
    """Ribs: those in a row of at least three, each close to the next."""
    tree = shapely.STRtree([line.footprint for line in lines])

    def beside(line: Run) -> Iterator[tuple[int, float]]:
        for k in tree.query(line.footprint, "dwithin", _RIB_GAP):
            other, apart = lines[k], float(line.coordinates(lines[k].axis.centroid)[0, 1])
            distinct = abs(apart) > (line.width + other.width) / 2 + 0.1
            if distinct and total(alongside(line, other, 2 * _RIB_GAP)) > line.length / 2:
                yield int(k), apart

    neighbours = [list(beside(line)) for line in lines]
    inner = [len({apart > 0 for _, apart in near}) == 2 for near in neighbours]
    return [inner[k] or any(inner[j] for j, _ in near) for k, near in enumerate(neighbours)]


def _is_ledge(beam: Beam, line: Run, pieces: Sequence[tuple[Beam, Run]]) -> bool:
    """Cast low on the side of a deeper beam, which then carries the beams that rest on it."""
    higher = (run for other, run in pieces if other.bottom < beam.top < other.top - 0.25)
    return beam.substance == "concrete" and any(
        total(alongside(line, run, (line.width + run.width) / 2 + TOUCH)) > 0.9 * line.length
        for run in higher
    )


def _band(depth: Metres) -> Metres:
    return max(_BAND * depth, 0.6) - MM


def _touching(deck: Deck, frame: Skeleton) -> list[Girder]:
    found = []
    for beam in frame.girders.near(deck.outline, deck.main.bottom - 1.5, deck.top + 1.0):
        slab = deck.beside(beam.plan)
        highest = slab.top + (5 * MM if beam.substance == "concrete" else -slab.thickness / 2)
        if beam.level and beam.element.bearing is not False and beam.bottom <= highest:
            rises = beam.top > slab.bottom + _FLUSH
            under = beam.plan.intersection(deck.outline).area > 10 * MM * SHORTEST
            if rises or (under and beam.top >= slab.bottom - REACH):
                found.append(beam)
    return found


def _lower(beams: list[Girder], frame: Skeleton) -> list[Girder]:
    """Main beams that the slab's own beams lie across."""
    lower = [
        other
        for beam in beams
        for other in frame.girders.near(beam.plan, beam.bottom - REACH, beam.bottom, 0.0)
        if other not in beams and other.level and not other.run.parallel_to(beam.run)
        if other.top < beam.top and other.element.bearing is not False
    ]
    return list(dict.fromkeys(lower))


def _is_slab(beam: Girder, deck: Deck) -> bool:
    """Flush with the slab, or a wide and shallow band."""
    near = deck.near(beam.plan)
    bottom, top = min(p.bottom for p in near), max(p.top for p in near)
    flush = beam.bottom > bottom - _FLUSH and beam.top < top + _FLUSH
    slab = deck.beside(beam.plan)
    return flush or beam.web >= _band(max(beam.top, slab.top) - min(beam.bottom, slab.bottom))


def _concrete(beam: Girder, deck: Deck, spans: list[Span], *, whole: bool) -> Iterator[Prism]:
    slab = deck.beside(beam.plan)
    if not whole and beam.top < slab.bottom + _FLUSH and beam.element.called("precast"):
        return
    top = max(slab.top, beam.top) if whole else slab.top
    bottom = min(slab.bottom, beam.bottom) if whole else slab.bottom
    for span in spans:
        plan = beam.run.part(span).footprint
        near = common(deck.outline, offset(plan, 4 * TOUCH))
        # A slab may stop just short of its beam.
        added = opened(without(closed(union([plan, near]), TOUCH), near), MM)
        yield Prism(union([plan, added]) if whole else added, bottom, top)


def _needed(beam: Girder, deck: Deck, frame: Skeleton, elsewhere: Area) -> list[Span]:
    """Where it has slab on or beside it, and where it goes on from there to reach its support."""
    run = beam.run
    contact = deck.outline.intersection(run.axis.buffer(run.width / 2 + TOUCH, cap_style="flat"))
    spans = joined(run.extent(part) for part in polygons(contact))
    if total(spans) < min(run.length / 2, max(0.6, 1.5 * run.width)):
        return []
    for start, end in less([(0.0, run.length)], spans):
        roots = [run.at(s) for s in (start, end) if 1e-6 < s < run.length - 1e-6]
        held = all(_is_held(shapely.Point(root), beam, frame) for root in roots)
        beyond = run.part((start, end))
        free = offset(beyond.footprint, TOUCH).intersection(elsewhere).length < beyond.length / 2
        spanning = all(_is_held(shapely.Point(run.at(s)), beam, frame) for s in (start, end))
        if end - start < 1.0 or not held or (free and spanning and end - start < _LONGEST):
            spans.append((start, end))
    return joined(spans)


def _is_held(place: shapely.Point, beam: Girder, frame: Skeleton) -> bool:
    low, high = beam.bottom - REACH, beam.bottom - 0.3
    return bool(frame.posts.near(place, low, high, 0.3) or frame.panels.near(place, low, high, 0.1))


def _value(beam: Girder, deck: Deck) -> Beam:
    element, run = beam.element, beam.run
    value = Beam(element.guid, element.name, run.axis, run.width, beam.top, beam.bottom)
    if beam.substance != "concrete":
        return replace(
            value, substance=beam.substance, inertia=beam.inertia, area=beam.section.area
        )
    slab = deck.beside(beam.plan)
    if beam.top < slab.bottom - REACH:
        return replace(value, width=beam.web)
    # An exporter that joins a beam to its slab cuts the slab's depth out of it.
    top, bottom = max(beam.top, slab.top), min(beam.bottom, slab.bottom)
    return replace(value, width=round(beam.web, 5), top=top, bottom=bottom)
