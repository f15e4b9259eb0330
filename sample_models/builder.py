"""A deterministic IFC generator, for the samples and the tests.

Every length is in metres in the building's frame, whatever the file's unit; levels are absolute.

    model = Builder(schema="IFC2X3", unit="ft", rotation=33, body="brep")
    ground, first = model.storey("Ground", 0), model.storey("Level 1", 3.5)
    model.slab(first, box(0, 0, 8, 8), 0.25)
    model.column(ground, (1, 1), 0.4, top=3.25)
    model.write("model.ifc")
"""

from itertools import product

from shapely import LineString, Point, box

from sample_models.bodies import BODIES, Prism
from sample_models.project import SCHEMAS, UNITS, Project

__all__ = ["BODIES", "SCHEMAS", "UNITS", "Builder", "Prism", "base_model"]

CONCRETE = "Concrete"


class Builder(Project):
    """Takes the options of `Project`, and `body`: one of `BODIES`.

    Every element also takes the options of `element`, and is returned as an IFC entity.
    """

    def __init__(self, *args, body="extrusion", **options):
        super().__init__(*args, **options)
        self.body = body

    def element(
        self,
        kind,
        storey,
        prisms,
        *,
        name=None,
        material=CONCRETE,
        body=None,
        psets=None,
        whole=None,
        **attributes,
    ):
        """Any product. With no prisms it has no body; with a `whole` it is a part of that."""
        element = self._product(kind, storey, prisms, name, body or self.body, attributes)
        if whole:
            self.aggregate(whole, element)
        else:
            container = storey or self.building
            contains = "IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"
            self.relate(*contains, container, element)
        if material:
            made_of = self.material(material) if isinstance(material, str) else material
            associates = "IfcRelAssociatesMaterial", "RelatingMaterial", "RelatedObjects"
            self.relate(*associates, made_of, element)
        for pset, values in (psets or {}).items():
            self.pset(element, pset, values)
        return element

    def slab(self, storey, plan, thickness, *, top=None, openings=(), layers=(), drops=(), **more):
        """Holes in `plan` are profile voids, and `openings` are IfcOpeningElements.

        `layers` are (material, thickness) from the top down, and add up to `thickness`.
        `drops` are (plan, projection): more solids of the same slab.
        """
        top = self.elevations[storey.id()] if top is None else top
        soffit = top - thickness
        prisms = [Prism(plan, soffit, top), *(Prism(p, soffit - d, soffit) for p, d in drops)]
        if layers:
            more["material"] = self._layers(layers)
        slab = self.element("IfcSlab", storey, prisms, **{"PredefinedType": "FLOOR", **more})
        lowest = min(prism.bottom for prism in prisms)
        for opening in openings:
            self.opening(slab, storey, Prism(opening, lowest - 0.1, top + 0.1))
        return slab

    def column(self, storey, at, size, *, top, bottom=None, round=False, **more):
        """`size` is a side, a diameter, or (along x, along y)."""
        (x, y), (width, depth) = at, size if isinstance(size, tuple) else (size, size)
        plan = box(x - width / 2, y - depth / 2, x + width / 2, y + depth / 2)
        if round:
            plan = Point(at).buffer(width / 2, quad_segs=8)
        bottom = self.elevations[storey.id()] if bottom is None else bottom
        return self.element("IfcColumn", storey, [Prism(plan, bottom, top, round)], **more)

    def wall(self, storey, start, end, thickness, *, top, bottom=None, doors=(), **more):
        """`doors` are (distance from the start to the near jamb, width, height)."""
        axis = LineString([start, end])
        bottom = self.elevations[storey.id()] if bottom is None else bottom
        wall = self.element("IfcWall", storey, [Prism(_band(axis, thickness), bottom, top)], **more)
        for distance, width, height in doors:
            jambs = LineString([axis.interpolate(distance), axis.interpolate(distance + width)])
            self.opening(
                wall, storey, Prism(_band(jambs, thickness + 0.2), bottom, bottom + height)
            )
        return wall

    def beam(self, storey, start, end, width, depth, *, top=None, **more):
        top = self.elevations[storey.id()] if top is None else top
        prism = Prism(_band(LineString([start, end]), width), top - depth, top)
        return self.element("IfcBeam", storey, [prism], **more)

    def space(self, storey, plan, name, long_name=None, *, height=2.7):
        floor = self.elevations[storey.id()]
        attributes = {"LongName": long_name, "CompositionType": "ELEMENT"}
        if self.file.schema == "IFC2X3":
            attributes["InteriorOrExteriorSpace"] = "INTERNAL"
        prisms = [Prism(plan, floor, floor + height)]
        space = self._product("IfcSpace", storey, prisms, name, self.body, attributes)
        self.aggregate(storey, space)
        return space

    def opening(self, host, storey, prism):
        opening = self._product("IfcOpeningElement", storey, [prism], None, "extrusion", {})
        self.rooted(
            "IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening
        )
        return opening

    def _product(self, kind, storey, prisms, name, body, attributes):
        level = self.elevations[storey.id()] if storey else 0.0
        x, y, z = 0.0, 0.0, level
        if prisms:
            west, south, east, north = prisms[0].plan.bounds
            x, y, z = round((west + east) / 2, 6), round((south + north) / 2, 6), prisms[0].bottom
            shape = self.bodies.shape(self.context, prisms, body, (x, y, z))
            attributes["Representation"] = self.file.createIfcProductDefinitionShape(
                None, None, [shape]
            )
        placement = self.file.createIfcLocalPlacement(
            (storey or self.building).ObjectPlacement, self.bodies.axes(x, y, z - level)
        )
        name = name or f"{kind.removeprefix('Ifc')} {self._counts[kind] + 1}"
        return self.rooted(kind, name, ObjectPlacement=placement, **attributes)

    def _layers(self, layers):
        stack = [
            self.file.createIfcMaterialLayer(self.material(name), self.bodies.length(thickness))
            for name, thickness in layers
        ]
        total = self.bodies.length(sum(thickness for _, thickness in layers))
        return self.file.createIfcMaterialLayerSetUsage(
            self.file.createIfcMaterialLayerSet(stack), "AXIS3", "NEGATIVE", total
        )


def base_model(
    bays=(3, 3), span=6.0, thickness=0.25, column=0.5, floors=1, height=3.5, slab=None, **options
):
    """A flat plate flush with its columns' outer faces, the first of them at the origin.

    The storeys are "Ground", "Level 1" and so on; with no storey above it, the top floor is a roof.
    `slab(model, storey, plan)` draws a floor in some other way. `options` are the `Builder`'s.
    """
    model = Builder(**options)
    half = column / 2
    plan = box(-half, -half, bays[0] * span + half, bays[1] * span + half)
    below = model.storey("Ground", 0.0)
    for number in range(1, floors + 1):
        storey = model.storey(f"Level {number}", number * height)
        for i, j in product(range(bays[0] + 1), range(bays[1] + 1)):
            soffit = number * height - thickness
            model.column(below, (i * span, j * span), column, top=soffit, name=grid_name(i, j))
        if slab:
            slab(model, storey, plan)
        else:
            model.slab(storey, plan, thickness)
        below = storey
    return model


def grid_name(i, j):
    return f"Column {chr(ord('A') + i)}{j + 1}"


def _band(axis, width):
    return axis.buffer(width / 2, cap_style="flat")
