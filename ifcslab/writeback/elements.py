"""What every added element has: a host slab, a container, a group and a property set."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import shapely

from ifcslab.model.floor import Floor
from ifcslab.model.shapes import Area
from ifcslab.writeback.entities import Raw, item
from ifcslab.writeback.properties import Properties, Value
from ifcslab.writeback.scene import Colour, Scene

BAR_COLOURS = {
    ("top", "x"): Colour("Top bars in x", (0.84, 0.37, 0.0)),
    ("top", "y"): Colour("Top bars in y", (0.8, 0.47, 0.65)),
    ("bottom", "x"): Colour("Bottom bars in x", (0.0, 0.45, 0.7)),
    ("bottom", "y"): Colour("Bottom bars in y", (0.0, 0.62, 0.45)),
}


@dataclass(frozen=True)
class Element:
    object_type: str
    name: str
    role: str  # with its host, this fixes its GlobalId
    outline: Area
    body: Callable[[], Raw | None]  # writes it
    pset: str
    values: dict[str, Value]
    kind: str = "IfcBuildingElementProxy"
    attributes: dict[str, object] = field(default_factory=dict)


def add_elements(
    properties: Properties, scene: Scene, floor: Floor, elements: Iterable[Element]
) -> None:
    appendix = properties.appendix
    if not floor.slabs:
        return
    hosted: dict[str, list[Element]] = defaultdict(list)
    slabs = shapely.STRtree([slab.outline for slab in floor.slabs])
    for element in elements:
        hosted[floor.slabs[_host(slabs, element.outline)].guid].append(element)
    members: list[Raw] = []
    for host, own in hosted.items():
        members += _hosted(properties, scene, floor, host, own)
    if members:
        key = (min(slab.guid for slab in floor.slabs), floor.id)
        name = f"Slab design {floor.id}"[:255]
        group = appendix.rooted("IfcGroup", key, Name=name, ObjectType="SlabDesign")
        appendix.rooted("IfcRelAssignsToGroup", key, RelatedObjects=members, RelatingGroup=group)


def _hosted(
    properties: Properties, scene: Scene, floor: Floor, host: str, own: list[Element]
) -> list[Raw]:
    home = scene.home(floor, host)
    written = []
    for element in own:
        key = (host, floor.id, element.object_type, element.role)
        entity = properties.appendix.rooted(
            element.kind,
            key,
            Name=element.name[:255],
            ObjectType=element.object_type,
            ObjectPlacement=scene.placement(home),
            Representation=element.body(),
            **{"PredefinedType": item("USERDEFINED"), **element.attributes},
        )
        properties.attach(
            [entity], key, element.pset, {"HostSlab": host, "Floor": floor.id, **element.values}
        )
        written.append(entity)
    properties.appendix.rooted(
        "IfcRelContainedInSpatialStructure",
        (host, floor.id),
        RelatedElements=written,
        RelatingStructure=home.container,
    )
    return written


def _host(slabs: shapely.STRtree, outline: Area) -> int:
    """The index of the slab that the outline overlaps most."""
    near = sorted(map(int, slabs.query(outline)))
    if len(near) < 2:
        return near[0] if near else int(slabs.nearest(outline) or 0)
    overlaps = shapely.area(shapely.intersection(slabs.geometries[near], outline, grid_size=1e-4))
    return near[int(overlaps.argmax())]
