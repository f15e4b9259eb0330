"""All that the model states about the design of one floor."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np
import shapely
from ifcopenshell.util.element import get_container

from ifcslab.extract.ifc.measures import MALFORMED, Entity, text
from ifcslab.extract.reinforcement.elements import Elements, Unread, Zone
from ifcslab.extract.reinforcement.statements import Stated, Unreadable
from ifcslab.extract.reinforcement.zones import LAYERS, SKEW, as_mats, bar_zone, capped, pitched
from ifcslab.model.building import Notice
from ifcslab.model.floor import Floor, Gap
from ifcslab.model.provided import BarZone, BeamBars, Formers, Leg, Provided, ShearSteel
from ifcslab.model.units import Metres

_PLACE = re.compile(r"([a-z-]+) at (-?\d+\.\d+), (-?\d+\.\d+), (-?\d+\.\d+)")


@dataclass
class Found:
    provided: Provided = field(default_factory=Provided)
    system: str = ""
    code: str = ""
    strength: float | None = None  # f'c
    yield_strength: float | None = None
    live: float | None = None  # the total that it was designed for
    gaps: list[Gap] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)


class FloorReader:
    def __init__(
        self, elements: Elements, products: dict[str, Entity], ours: set[str], floor: Floor
    ) -> None:
        self._elements, self._products, self._ours, self._floor = elements, products, ours, floor
        self._slabs = tuple(dict.fromkeys(slab.guid for slab in floor.slabs))
        self._lowest = floor.frame.z + min(r.top - r.thickness for r in floor.regions)
        self._highest = floor.frame.z + max(r.top for r in floor.regions)
        self._found = Found()
        self._unread: list[Unread] = [each for each in elements.unread if self._may_hold(each)]

    def read(self, cover: Metres) -> Found:
        found, zones = self._found, [z for z in self._elements.zones if self._holds(z)]
        bars, legs = self._bar_zones(zones), tuple(self._legs())
        covers, peaks = [], []
        for slab, summary in self._own_slabs():
            with self._reading(slab):
                self._summarise(summary)
                for stated in self._elements.sets(slab, "SlabDesign_Reinforcement"):
                    covers += stated.lengths("Cover")
                    if strength := stated.number("YieldStrength", "PRESSUREUNIT"):
                        found.yield_strength = min(strength, found.yield_strength or strength)
                    for key, layer in LAYERS.items():
                        if (peak := stated.number(f"{key}PeakArea", "AREAUNIT")) is not None:
                            peaks.append((*layer, peak))
                    if not (bars or legs):
                        bars = as_mats(stated, self._floor, max(covers, default=cover))
                        if stated.guid in self._ours:
                            raise Unreadable("has lost the zones that gave its bars their places")
                    bars = capped(bars, stated)
                for stated in self._elements.sets(slab, "Pset_ReinforcementBarPitchOfSlab"):
                    bars = pitched(bars, stated) if stated.guid in self._ours else bars
        heads = (z for z in zones if z.stated.words("Reason") == "waffle head")
        found.provided = Provided(
            tuple(bars),
            legs,
            tuple(self._formers(zones)),
            tuple(self._floor.frame.to_local(zone.outline) for zone in heads),
            tuple(self._shear_steel()),
            tuple(self._beams()),
            tuple(dict.fromkeys(peaks)),
            max(covers, default=None),
            partial=bool(self._unread),
        )
        if self._unread:
            first, more = self._unread[0], len(self._unread) - 1
            name = text(first.element, "Name") or text(first.element, "GlobalId")
            message = (
                f'The reinforcement could not all be read: "{name}" {first.why}'
                f"{f', and {more} more have faults' * bool(more)}. Correct it, or design again."
            )
            guids = tuple(dict.fromkeys(text(each.element, "GlobalId") for each in self._unread))
            found.gaps.append(Gap("reinforcement", message, guids))
        return found

    @contextmanager
    def _reading(self, element: Entity) -> Iterator[None]:
        try:
            yield
        except Unreadable as error:
            self._unread.append(Unread(element, str(error)))
        except MALFORMED:
            self._unread.append(Unread(element, "has a damaged property"))

    def _holds(self, zone: Zone) -> bool:
        """By place, for a copy keeps the names of the zone that it was made from."""
        floor, named = self._floor, zone.stated.words("Floor") == self._floor.id
        if not self._lowest - 0.3 <= zone.level <= self._highest + 0.3:
            return False
        outline = floor.frame.to_local(zone.outline)
        if named and zone.stated.words("HostSlab") in self._slabs:
            return True
        within = self._lowest <= zone.level <= self._highest
        return within and (outline & floor.outline).area > outline.area / 2

    def _may_hold(self, unread: Unread) -> bool:
        floor = self._floor
        if unread.place is not None:
            place = shapely.Point(floor.frame.points_to_local(unread.place[:2]))
            return self._lowest <= unread.place[2] <= self._highest and floor.outline.covers(place)
        if unread.host in self._products:
            return unread.host in self._slabs
        homes = [get_container(self._products[g]) for g in self._slabs if g in self._products]
        home = get_container(unread.element)
        return home is None or not home.is_a("IfcBuildingStorey") or home in homes

    def _own_slabs(self) -> Iterator[tuple[Entity, Stated | None]]:
        """A slab that lies in several floors describes one of them."""
        for guid in self._slabs:
            if (slab := self._products.get(guid)) is not None:
                summary = next(iter(self._elements.sets(slab, "SlabDesign_Summary")), None)
                other = summary.words("Floor") if summary else ""
                theirs = (z for z in self._elements.zones if z.stated.words("Floor") == other)
                if other == self._floor.id or all(map(self._holds, theirs)):
                    yield slab, summary

    def _summarise(self, summary: Stated | None) -> None:
        if summary:
            found, system = self._found, summary.words("System").lower()
            found.system = "voided" if "voided" in (system, found.system) else system
            found.code, found.live = summary.words("Code"), summary.number("FloorLiveLoad")
            if strength := summary.number("ConcreteStrength", "PRESSUREUNIT"):
                found.strength = min(strength, found.strength or strength)
            if system not in ("", "solid", "voided"):
                raise Unreadable(f'has the System "{system[:40]}", and not solid or voided')

    def _bar_zones(self, zones: list[Zone]) -> list[BarZone]:
        bars, doubted = [], []
        for zone in (zone for zone in zones if zone.stated.name == "SlabDesign_Bars"):
            with self._reading(zone.element):
                read, differ = bar_zone(self._elements, zone, self._floor)
                bars.append(read)
                doubted += [text(zone.element, "GlobalId")] * differ
        if doubted:
            message = "A zone's label, sizes, count and area disagree, so the weakest was checked."
            self._found.warnings.append(Notice(message, tuple(doubted)))
        return bars

    def _legs(self) -> Iterator[Leg]:
        floor, skew = self._floor, []
        members = [m.footprint for m in floor.beams if m.substance == "concrete"]
        members += [wall.footprint for wall in floor.walls if wall.substance == "concrete"]
        members += [column.footprint for column in floor.columns]
        supports = shapely.union_all(members).buffer(0.05)
        shapely.prepare([floor.outline, supports])
        for bars in self._elements.bars:
            levels = bars.legs[..., 2].mean(axis=1)
            for row in np.flatnonzero((levels > self._lowest) & (levels < self._highest)):
                ends = floor.frame.points_to_local(bars.legs[row, :, :2])
                line, step = shapely.LineString(ends), np.abs(ends[1] - ends[0])
                if not floor.outline.intersects(line) or supports.covers(line):
                    continue
                if step.min() > np.tan(SKEW) * step.max():
                    skew.append(bars.guid)
                    continue
                axis = int(step.argmax())
                order = np.argsort(ends[:, axis])
                (start, end), (first, last) = ends[order, axis], bars.hooks[row, order]
                across, level = float(ends[:, 1 - axis].mean()), float(levels[row] - floor.frame.z)
                stretch, hooks = (float(start), float(end)), (bool(first), bool(last))
                yield Leg("y" if axis else "x", stretch, across, level, bars.bar, hooks)
        for guid in dict.fromkeys(skew):
            self._unread.append(Unread(self._products[guid], "does not run along the floor's axes"))

    def _formers(self, zones: list[Zone]) -> Iterator[Formers]:
        frame = self._floor.frame
        for zone in (zone for zone in zones if zone.stated.name == "SlabDesign_VoidZone"):
            with self._reading(zone.element):
                stated, count = zone.stated, zone.stated.number("Count")
                keys = ("FormerWidth", "FormerHeight", "Spacing")
                width, height, pitch = (stated.number(key, "LENGTHUNIT") for key in keys)
                yield Formers(
                    frame.to_local(zone.outline),
                    stated.words("Former"),
                    zone.level - frame.z,
                    None if count is None else round(count),
                    (width, height, pitch),
                )

    def _member_set(self, guid: str, name: str) -> Stated | None:
        sets = self._elements.sets(self._products.get(guid), name)
        own = [s for s in sets if s.words("Floor") == self._floor.id]
        return next(iter(own or [s for s in sets if s.name == name]), None)

    def _shear_steel(self) -> Iterator[ShearSteel]:
        frame = self._floor.frame
        for guid in self._slabs:
            for stated in self._elements.sets(self._products.get(guid), "SlabDesign_ShearSteel"):
                for place in filter(None, map(_PLACE.fullmatch, stated.singles)):
                    if abs(float(place[4]) - frame.z) < 0.1:
                        x, y = frame.points_to_local((float(place[2]), float(place[3]))).tolist()
                        yield ShearSteel((x, y), place[1], stated.words(place[0]))
        for column in self._floor.columns:
            own = self._member_set(column.guid, "SlabDesign_Punching")
            if own and (label := own.words("Reinforcement")):
                yield ShearSteel(column.centre, "column", label)

    def _beams(self) -> Iterator[BeamBars]:
        for beam in self._floor.beams:
            if stated := self._member_set(beam.guid, "SlabDesign_Beam"):
                with self._reading(self._products[beam.guid]):
                    keys, middle = ("TopArea", "BottomArea", "StirrupArea"), beam.axis.centroid
                    top, bottom, stirrups = (stated.number(key, "AREAUNIT") for key in keys)
                    if top is not None and bottom is not None and stirrups is not None:
                        yield BeamBars((middle.x, middle.y), top, bottom, stirrups)
