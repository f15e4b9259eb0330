"""Void zones, solid regions and reinforcement zones, as elements that a viewer shows."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ifcslab.model.design import BarSet, SolidRegion, VoidZone
from ifcslab.model.floor import Floor
from ifcslab.model.results import FloorResult
from ifcslab.model.units import show
from ifcslab.writeback.elements import BAR_COLOURS, Element
from ifcslab.writeback.properties import Measure, Properties, Value
from ifcslab.writeback.scene import Colour, Scene

_VOID = Colour("Void zone", (0.35, 0.7, 0.9), 0.3)
_SOLID = Colour("Solid region", (0.9, 0.6, 0.0), 0.3)


def zones(properties: Properties, scene: Scene, result: FloorResult) -> Iterator[Element]:
    if not result.choice:
        return
    design = result.choice.design
    yield from (_void_zone(scene, zone) for zone in design.void_zones)
    yield from (_solid_region(scene, region, result.floor) for region in design.solid_regions)
    grade = show(result.criteria.yield_strength, "stress", properties.display)
    yield from (_bar_zone(scene, bars, properties, grade) for bars in design.bars)


def _void_zone(scene: Scene, zone: VoidZone) -> Element:
    former = zone.former
    values: dict[str, Value] = {
        "Former": former.name,
        "Count": zone.count,
        "FormerWidth": Measure(former.width, "size"),
        "FormerHeight": Measure(former.height, "size"),
        "Spacing": Measure(former.pitch, "size"),
        "Area": Measure(zone.outline.area, "area"),
        "VoidVolume": Measure(zone.volume, "volume"),
    }
    name = f"Void zone: {zone.count} × {former.name}"
    body = partial(scene.body, zone.outline, zone.level - former.height / 2, former.height, _VOID)
    return Element("VoidZone", name, "", zone.outline, body, "SlabDesign_VoidZone", values)


def _solid_region(scene: Scene, solid: SolidRegion, floor: Floor) -> Element:
    inside = solid.outline.representative_point()
    region = floor.region_at((inside.x, inside.y))
    return Element(
        "SolidRegion",
        f"Solid region: {solid.reason}",
        solid.around or "",
        solid.outline,
        partial(scene.body, solid.outline, region.top - region.thickness, region.thickness, _SOLID),
        "SlabDesign_SolidRegion",
        {
            "Reason": solid.reason,
            "Around": solid.around,
            "Area": Measure(solid.outline.area, "area"),
            "Shear": Measure(solid.shear, "force"),
            "BorderShear": Measure(solid.border_shear, "line load"),
        },
    )


def _bar_zone(scene: Scene, bars: BarSet, properties: Properties, grade: str) -> Element:
    units, diameter = properties.units, bars.bar.diameter
    colour = replace(BAR_COLOURS[bars.face, bars.direction], transparency=0.5)
    sizes = {
        "BarNominalDiameter": units.length(bars.bar.diameter),
        "BarCrossSectionArea": units.convert(bars.bar.area, "IfcAreaMeasure"),
        "BarSpacing": units.length(bars.spacing),
    }
    # A set runs one way, but IFC2X3 requires a mesh's transverse values too.
    ways = ["Longitudinal", *(["Transverse"] if properties.appendix.schema == "IFC2X3" else [])]
    return Element(
        "ReinforcementZone",
        f"{bars.face.capitalize()} {bars.direction}: {bars.label}",
        f"{bars.face} {bars.direction} {bars.role}",
        bars.outline,
        partial(scene.body, bars.outline, bars.level - diameter / 2, diameter, colour),
        "SlabDesign_Bars",
        {
            "Face": bars.face,
            "Direction": bars.direction,
            "Role": bars.role,
            "Bars": bars.label,
            "Count": int(bars.count),
            "Diameter": Measure(bars.bar.diameter, "size"),
            "Spacing": Measure(bars.spacing, "size"),
            "Area": Measure(bars.area_per_width, "steel per width"),
            "TotalLength": Measure(bars.length, "length"),
            "Mass": Measure(bars.mass, "mass"),
        },
        "IfcReinforcingMesh",
        {"SteelGrade": grade, **{way + key: size for way in ways for key, size in sizes.items()}},
    )
