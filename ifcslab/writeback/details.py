"""Every bar, stud and void former: one element for each set, connection or zone."""

import math
from collections.abc import Iterator
from functools import partial

import shapely

from ifcslab.model.design import BarSet, Cutting, VoidZone
from ifcslab.model.punching import ShearReinforcement
from ifcslab.model.results import FloorResult
from ifcslab.model.shapes import as_area, polygons
from ifcslab.model.units import XYZ, Metres, show
from ifcslab.writeback.bending import bar_paths, path_length
from ifcslab.writeback.elements import BAR_COLOURS, Element
from ifcslab.writeback.entities import item
from ifcslab.writeback.formers import former_shape
from ifcslab.writeback.properties import Measure, Properties, Value
from ifcslab.writeback.scene import Colour
from ifcslab.writeback.solids import Prism, Rod, Shape, Solids

_PSET = "SlabDesign_Detail"
_FORMER = Colour("Void former", (0.95, 0.9, 0.25))
_SHEAR = Colour("Shear reinforcement", (0.25, 0.25, 0.25))
_HEAD = math.sqrt(10)  # a stud's head has ten times the area of its stem


class Details:
    def __init__(self, properties: Properties, solids: Solids, result: FloorResult) -> None:
        self._units, self._solids, self._result = properties.units, solids, result
        self._grade = show(result.criteria.yield_strength, "stress", properties.display)

    def __iter__(self) -> Iterator[Element]:
        if not self._result.choice:
            return
        design = self._result.choice.design
        cover = design.cover or self._result.criteria.cover
        yield from (self._formers(zone) for zone in design.void_zones if zone.centres)
        yield from (self._bars(bars, bars.cutting) for bars in design.bars if bars.cutting)
        for entry in design.punching:
            if (steel := entry.reinforcement) and steel.count and steel.height:
                draw = self._shearhead if steel.type == "shearheads" else self._legs
                yield draw(steel, entry.contact.guid, steel.height, cover)

    def _formers(self, zone: VoidZone) -> Element:
        centres = [(x, y, zone.level) for x, y in zone.centres]
        places: dict[Shape, list[XYZ]] = {former_shape(zone.former): centres}
        return Element(
            "VoidFormers",
            f"Void formers: {zone.count} × {zone.former.name}",
            "",
            zone.outline,
            partial(self._solids.body, places, _FORMER),
            _PSET,
            {"Description": zone.former.name, "Count": zone.count},
        )

    def _bars(self, bars: BarSet, cutting: Cutting) -> Element:
        paths = bar_paths(bars, cutting)
        places: dict[Shape, list[XYZ]] = {Rod(p, bars.bar.diameter): at for p, at in paths.items()}
        lengths = [path_length(path) for path in paths]
        total = sum(length * len(at) for length, at in zip(lengths, paths.values(), strict=True))
        role = "SHEAR" if cutting.height else "MAIN"
        laps = int(cutting.laps.sum())
        return Element(
            "BarSet",
            f"{bars.face.capitalize()} {bars.direction} bars: {bars.label}",
            f"{bars.face} {bars.direction} {bars.role}",
            bars.outline,
            partial(self._solids.body, places, BAR_COLOURS[bars.face, bars.direction]),
            _PSET,
            {
                "Description": bars.label,
                "Face": bars.face,
                "Direction": bars.direction,
                "Role": bars.role,
                "Count": len(cutting.bars),
                "Hooks": 2 * len(cutting.bars)
                if cutting.height
                else int((cutting.rooms > 0).sum()),
                "Laps": laps,
                "LapLength": Measure(cutting.lap if laps else None, "size"),
                "TotalLength": Measure(total, "length"),
            },
            "IfcReinforcingBar",
            self._attributes(bars.bar.diameter, bars.bar.area, lengths, role)
            | {"SteelGrade": self._grade},
        )

    def _legs(self, steel: ShearReinforcement, guid: str, height: Metres, cover: Metres) -> Element:
        diameter, studs = steel.diameter or 0.0, steel.type == "studs"
        shape = _stud(diameter, height) if studs else Rod(((0, 0, 0), (0, 0, height)), diameter)
        legs = [leg for rail in steel.rails for leg in rail]
        floor = self._result.floor
        places = {shape: [(*leg, floor.region_at(leg).top - cover - height) for leg in legs]}
        area, role = math.pi / 4 * diameter**2, "STUD" if studs else "PUNCHING"
        return Element(
            "Studs" if studs else "PunchingStirrups",
            f"Punching: {steel.label}",
            guid,
            steel.zone,
            partial(self._solids.body, places, _SHEAR),
            _PSET,
            _around(steel, guid),
            "IfcReinforcingBar",
            self._attributes(diameter, area, [height], role),
        )

    def _shearhead(
        self, steel: ShearReinforcement, guid: str, height: Metres, cover: Metres
    ) -> Element:
        """It stands on the bottom cover."""
        width, flange, web = steel.plates
        (x, y), region = steel.rails[0][0], self._result.floor.region_at(steel.rails[0][0])
        arms = shapely.MultiLineString([[(0, 0), (u - x, v - y)] for _, (u, v) in steel.rails])
        layers = (width, 0.0, flange), (web, flange, height - 2 * flange)
        shape = tuple(
            Prism(part, bottom, depth)
            for across, bottom, depth in (*layers, (width, height - flange, flange))
            for part in polygons(as_area(arms.buffer(across / 2, cap_style="flat")))
        )
        places: dict[Shape, list[XYZ]] = {shape: [(x, y, region.top - region.thickness + cover)]}
        body = partial(self._solids.body, places, _SHEAR)
        name = f"Punching: {steel.label}"
        return Element("Shearhead", name, guid, steel.zone, body, _PSET, _around(steel, guid))

    def _attributes(
        self, diameter: Metres, area: float, lengths: list[Metres], role: str
    ) -> dict[str, object]:
        alike = max(lengths) - min(lengths) < 1e-3
        return {
            "NominalDiameter": self._units.length(diameter),
            "CrossSectionArea": self._units.convert(area, "IfcAreaMeasure"),
            "BarLength": self._units.length(lengths[0]) if alike else None,
            "BarRole": item(role),
            "PredefinedType": item(role),
        }


def _around(steel: ShearReinforcement, guid: str) -> dict[str, Value]:
    return {"Description": steel.label, "Around": guid, "Count": steel.count}


def _stud(diameter: Metres, height: Metres) -> Shape:
    stem, head = (shapely.Point(0, 0).buffer(k * diameter / 2, quad_segs=2) for k in (1, _HEAD))
    thick = diameter / 2
    return (
        Prism(head, 0.0, thick),
        Prism(stem, thick, height - 2 * thick),
        Prism(head, height - thick, thick),
    )
