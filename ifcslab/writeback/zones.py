"""Void zones, solid regions and reinforcement zones, as elements that a viewer shows."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import shapely

from ifcslab.model.design import BarSet, Design, SolidRegion, VoidZone
from ifcslab.model.floor import Floor
from ifcslab.model.results import FloorResult
from ifcslab.model.shapes import Area
from ifcslab.model.units import Metres, show
from ifcslab.writeback.entities import Raw, item
from ifcslab.writeback.properties import Measure, Properties, Value
from ifcslab.writeback.scene import Colour, Scene

_VOID = Colour("Void zone", (0.35, 0.7, 0.9), 0.3)
_SOLID = Colour("Solid region", (0.9, 0.6, 0.0), 0.3)
_BARS = {
    ("top", "x"): Colour("Top bars in x", (0.84, 0.37, 0.0), 0.5),
    ("top", "y"): Colour("Top bars in y", (0.8, 0.47, 0.65), 0.5),
    ("bottom", "x"): Colour("Bottom bars in x", (0.0, 0.45, 0.7), 0.5),
    ("bottom", "y"): Colour("Bottom bars in y", (0.0, 0.62, 0.45), 0.5),
}


@dataclass(frozen=True)
class _Zone:
    object_type: str
    name: str
    role: str  # with its host, this fixes its GlobalId
    outline: Area
    level: Metres  # of its mid-depth
    depth: Metres
    colour: Colour
    pset: str
    values: dict[str, Value]
    kind: str = "IfcBuildingElementProxy"
    attributes: dict[str, object] = field(default_factory=dict)


def add_zones(properties: Properties, scene: Scene, result: FloorResult) -> None:
    floor, appendix = result.floor, properties.appendix
    if not (result.choice and floor.slabs):
        return
    hosted: dict[str, list[_Zone]] = defaultdict(list)
    slabs = shapely.STRtree([slab.outline for slab in floor.slabs])
    for zone in _zones(properties, result, result.choice.design):
        hosted[floor.slabs[_host(slabs, zone.outline)].guid].append(zone)
    members: list[Raw] = []
    for host, zones in hosted.items():
        members += _elements(properties, scene, floor, host, zones)
    if members:
        key = (min(slab.guid for slab in floor.slabs), floor.id)
        name = f"Slab design {floor.id}"[:255]
        group = appendix.rooted("IfcGroup", key, Name=name, ObjectType="SlabDesign")
        appendix.rooted("IfcRelAssignsToGroup", key, RelatedObjects=members, RelatingGroup=group)


def _elements(
    properties: Properties, scene: Scene, floor: Floor, host: str, zones: list[_Zone]
) -> list[Raw]:
    home = scene.home(floor, host)
    elements = []
    for zone in zones:
        key = (host, floor.id, zone.object_type, zone.role)
        body = scene.body(zone.outline, zone.level - zone.depth / 2, zone.depth, zone.colour)
        element = properties.appendix.rooted(
            zone.kind,
            key,
            Name=zone.name[:255],
            ObjectType=zone.object_type,
            ObjectPlacement=scene.placement(home),
            Representation=body,
            PredefinedType=item("USERDEFINED"),
            **zone.attributes,
        )
        properties.attach(
            [element], key, zone.pset, {"HostSlab": host, "Floor": floor.id, **zone.values}
        )
        elements.append(element)
    properties.appendix.rooted(
        "IfcRelContainedInSpatialStructure",
        (host, floor.id),
        RelatedElements=elements,
        RelatingStructure=home.container,
    )
    return elements


def _host(slabs: shapely.STRtree, outline: Area) -> int:
    """The index of the slab that the outline overlaps most."""
    near = sorted(map(int, slabs.query(outline)))
    if len(near) < 2:
        return near[0] if near else int(slabs.nearest(outline) or 0)
    overlaps = shapely.area(shapely.intersection(slabs.geometries[near], outline, grid_size=1e-4))
    return near[int(overlaps.argmax())]


def _zones(properties: Properties, result: FloorResult, design: Design) -> Iterator[_Zone]:
    yield from map(_void_zone, design.void_zones)
    yield from (_solid_region(region, result.floor) for region in design.solid_regions)
    grade = show(result.criteria.yield_strength, "stress", properties.display)
    yield from (_bar_zone(bars, properties, grade) for bars in design.bars)


def _void_zone(zone: VoidZone) -> _Zone:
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
    pset = "SlabDesign_VoidZone"
    return _Zone("VoidZone", name, "", zone.outline, zone.level, former.height, _VOID, pset, values)


def _solid_region(solid: SolidRegion, floor: Floor) -> _Zone:
    inside = solid.outline.representative_point()
    region = floor.region_at((inside.x, inside.y))
    return _Zone(
        "SolidRegion",
        f"Solid region: {solid.reason}",
        solid.around or "",
        solid.outline,
        region.top - region.thickness / 2,
        region.thickness,
        _SOLID,
        "SlabDesign_SolidRegion",
        {
            "Reason": solid.reason,
            "Around": solid.around,
            "Area": Measure(solid.outline.area, "area"),
            "Shear": Measure(solid.shear, "force"),
            "BorderShear": Measure(solid.border_shear, "line load"),
        },
    )


def _bar_zone(bars: BarSet, properties: Properties, grade: str) -> _Zone:
    units = properties.units
    sizes = {
        "BarNominalDiameter": units.length(bars.bar.diameter),
        "BarCrossSectionArea": units.convert(bars.bar.area, "IfcAreaMeasure"),
        "BarSpacing": units.length(bars.spacing),
    }
    # A set runs one way, but IFC2X3 requires a mesh's transverse values too.
    ways = ["Longitudinal", *(["Transverse"] if properties.appendix.schema == "IFC2X3" else [])]
    return _Zone(
        "ReinforcementZone",
        f"{bars.face.capitalize()} {bars.direction}: {bars.label}",
        f"{bars.face} {bars.direction} {bars.role}",
        bars.outline,
        bars.level,
        bars.bar.diameter,
        _BARS[bars.face, bars.direction],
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
