"""Upright prisms, written as each kind of IFC body that exporters use."""

from dataclasses import dataclass

import shapely
from shapely import Polygon

BODIES = ("extrusion", "brep", "faceset", "mapped")


@dataclass(frozen=True)
class Prism:
    """In metres, in the building's frame."""

    plan: Polygon
    bottom: float
    top: float
    round: bool = False  # the plan stands for a circle, which an extrusion keeps as one


class Bodies:
    def __init__(self, file, metres_per_unit):
        self.file = file
        self.scale = 1 / metres_per_unit
        self._shared = {}

    def length(self, metres):
        return round(float(metres) * self.scale, 9) + 0.0

    def point(self, *coordinates):
        return self._once("IfcCartesianPoint", tuple(map(self.length, coordinates)))

    def direction(self, *ratios):
        return self._once("IfcDirection", tuple(round(float(r), 15) + 0.0 for r in ratios))

    def axes(self, x=0.0, y=0.0, z=0.0):
        return self._once("IfcAxis2Placement3D", self.point(x, y, z))

    def shape(self, context, prisms, kind, origin):
        """The Body representation, about an origin."""
        moved = [_moved(prism, origin) for prism in prisms]
        if kind == "mapped":
            key = tuple((p.plan.wkt, round(p.bottom, 9), round(p.top, 9)) for p in moved)
            if key not in self._shared:
                source = self.shape(context, prisms, "extrusion", origin)
                self._shared[key] = self.file.createIfcRepresentationMap(self.axes(), source)
            target = self._once(
                "IfcCartesianTransformationOperator3D", None, None, self.point(0, 0, 0)
            )
            label = "MappedRepresentation"
            items = [self.file.createIfcMappedItem(self._shared[key], target)]
        else:
            label, make = {
                "extrusion": ("SweptSolid", self._extrusion),
                "brep": ("Brep", self._brep),
                "faceset": ("Tessellation", self._face_set)
                if self.file.schema != "IFC2X3"
                else ("SurfaceModel", self._surface_model),
            }[kind]
            items = [make(prism) for prism in moved]
        return self.file.createIfcShapeRepresentation(context, "Body", label, items)

    def _once(self, kind, *values):
        key = (kind, *(value.id() if hasattr(value, "id") else value for value in values))
        if key not in self._shared:
            self._shared[key] = self.file.create_entity(kind, *values)
        return self._shared[key]

    def _extrusion(self, prism):
        return self.file.createIfcExtrudedAreaSolid(
            self._profile(prism),
            self.axes(z=prism.bottom),
            self.direction(0, 0, 1),
            self.length(prism.top - prism.bottom),
        )

    def _profile(self, prism):
        west, south, east, north = prism.plan.bounds
        width, depth = self.length(east - west), self.length(north - south)
        if prism.round or prism.plan.equals(prism.plan.envelope):
            middle = self.point((west + east) / 2, (south + north) / 2)
            centre = self._once("IfcAxis2Placement2D", middle)
            if prism.round:
                return self._once("IfcCircleProfileDef", "AREA", None, centre, width / 2)
            return self._once("IfcRectangleProfileDef", "AREA", None, centre, width, depth)
        outer, *inner = (
            self.file.createIfcPolyline([self.point(*xy) for xy in [*ring, ring[0]]])
            for ring in _rings(prism.plan)
        )
        if inner:
            return self.file.createIfcArbitraryProfileDefWithVoids("AREA", None, outer, inner)
        return self.file.createIfcArbitraryClosedProfileDef("AREA", None, outer)

    def _brep(self, prism):
        rings = _rings(prism.plan)
        top = [[(*xy, prism.top) for xy in ring] for ring in rings]
        soffit = [[(*xy, prism.bottom) for xy in ring[::-1]] for ring in rings]
        faces = [self._face(loops) for loops in (top, soffit, *([side] for side in _sides(prism)))]
        return self.file.createIfcFacetedBrep(self.file.createIfcClosedShell(faces))

    def _face(self, loops):
        bounds = [
            self.file.create_entity(
                "IfcFaceBound" if index else "IfcFaceOuterBound",
                self.file.createIfcPolyLoop([self.point(*xyz) for xyz in loop]),
                True,
            )
            for index, loop in enumerate(loops)
        ]
        return self.file.createIfcFace(bounds)

    def _face_set(self, prism):
        numbers = {}
        triangles = [
            [numbers.setdefault(xyz, len(numbers) + 1) for xyz in triangle]
            for triangle in _triangles(prism)
        ]
        points = [tuple(map(self.length, xyz)) for xyz in numbers]
        return self.file.createIfcTriangulatedFaceSet(
            Coordinates=self.file.createIfcCartesianPointList3D(points),
            Closed=True,
            CoordIndex=triangles,
        )

    def _surface_model(self, prism):
        """IFC2X3 has no face sets, and exporters write loose triangles instead."""
        faces = [self._face([triangle]) for triangle in _triangles(prism)]
        return self.file.createIfcFaceBasedSurfaceModel(
            [self.file.createIfcConnectedFaceSet(faces)]
        )


def _moved(prism, origin):
    x, y, z = origin
    plan = shapely.transform(prism.plan, lambda points: (points - (x, y)).round(9))
    return Prism(plan, prism.bottom - z, prism.top - z, prism.round)


def _rings(plan):
    """The outer ring anticlockwise, then the holes clockwise, none closed."""
    plan = shapely.orient_polygons(plan.normalize())
    return [list(ring.coords)[:-1] for ring in (plan.exterior, *plan.interiors)]


def _sides(prism):
    return [
        [(*a, prism.bottom), (*b, prism.bottom), (*b, prism.top), (*a, prism.top)]
        for ring in _rings(prism.plan)
        for a, b in zip(ring, [*ring[1:], ring[0]], strict=True)
    ]


def _triangles(prism):
    caps = [_rings(t)[0] for t in shapely.constrained_delaunay_triangles(prism.plan).geoms]
    return [
        *([(*xy, prism.top) for xy in cap] for cap in caps),
        *([(*xy, prism.bottom) for xy in cap[::-1]] for cap in caps),
        *(half for a, b, c, d in _sides(prism) for half in ([a, b, c], [a, c, d])),
    ]
