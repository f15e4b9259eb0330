"""The part of a generated model that is not its elements: units, site, storeys, materials."""

import math
import uuid
from collections import Counter
from pathlib import Path

import ifcopenshell
import ifcopenshell.guid

from sample_models.bodies import Bodies

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")
UNITS = {"mm": 0.001, "m": 1.0, "ft": 0.3048, "in": 0.0254}

_VALUE_TYPES = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}


class Project:
    """`rotation` (degrees) and `origin` (metres) place the site in the world.

    `owner=False` leaves out the person, the application and every owner history.
    """

    def __init__(
        self, schema="IFC4", unit="mm", rotation=0.0, origin=(0, 0, 0), name="Sample", owner=True
    ):
        self.file = ifcopenshell.file(schema=schema)
        self.bodies = Bodies(self.file, UNITS[unit])
        self.name = name
        self.elevations = {}  # by storey, in metres
        self._counts = Counter()
        self._materials = {}
        self._relations = {}
        self._owner = self._owner_history() if owner else None
        self._header()
        model = self.file.createIfcGeometricRepresentationContext(
            None, "Model", 3, 1e-5, self.bodies.axes()
        )
        self.context = self.file.createIfcGeometricRepresentationSubContext(
            "Body", "Model", ParentContext=model, TargetView="MODEL_VIEW"
        )
        project = self.rooted(
            "IfcProject", name, RepresentationContexts=[model], UnitsInContext=self._units(unit)
        )
        turn = math.radians(rotation)
        axes = self.file.createIfcAxis2Placement3D(
            self.bodies.point(*origin),
            self.bodies.direction(0, 0, 1),
            self.bodies.direction(math.cos(turn), math.sin(turn), 0),
        )
        self.site = self._spatial("IfcSite", "Site", project, axes)
        self.building = self._spatial("IfcBuilding", name, self.site, self.bodies.axes())

    def storey(self, name, elevation):
        axes = self.bodies.axes(z=elevation)
        storey = self._spatial("IfcBuildingStorey", name, self.building, axes)
        storey.Elevation = self.bodies.length(elevation)
        self.elevations[storey.id()] = elevation
        return storey

    def rooted(self, kind, name=None, **attributes):
        """The nth entity of a type has the same GlobalId in every schema, unit and body."""
        self._counts[kind] += 1
        seed = uuid.uuid5(uuid.NAMESPACE_OID, f"{self.name}/{kind}/{self._counts[kind]}")
        guid = ifcopenshell.guid.compress(seed.hex)
        return self.file.create_entity(kind, guid, self._owner, name, **attributes)

    def relate(self, kind, one, many, parent, child):
        """Add to the one relationship of this kind that `parent` has."""
        key = kind, parent.id()
        if key in self._relations:
            relation = self._relations[key]
            setattr(relation, many, [*getattr(relation, many), child])
        else:
            self._relations[key] = self.rooted(kind, **{one: parent, many: [child]})

    def aggregate(self, whole, part):
        self.relate("IfcRelAggregates", "RelatingObject", "RelatedObjects", whole, part)

    def material(self, name, strength=None):
        """The material of that name. `strength`, in Pa, becomes its CompressiveStrength."""
        if name not in self._materials:
            self._materials[name] = self.file.createIfcMaterial(name)
        material = self._materials[name]
        if strength and self.file.schema == "IFC2X3":
            self.file.createIfcMechanicalConcreteMaterialProperties(
                material, CompressiveStrength=strength
            )
        elif strength:
            values = self._properties({"CompressiveStrength": ("IfcPressureMeasure", strength)})
            self.file.createIfcMaterialProperties("Pset_MaterialConcrete", None, values, material)
        return material

    def pset(self, elements, name, values):
        """One set, shared by the elements. A value is plain, or `(IFC type, value)`."""
        pset = self.rooted("IfcPropertySet", name, HasProperties=self._properties(values))
        related = elements if isinstance(elements, list) else [elements]
        self.rooted(
            "IfcRelDefinesByProperties", RelatedObjects=related, RelatingPropertyDefinition=pset
        )
        return pset

    def text(self):
        return self.file.to_string()

    def write(self, path):
        Path(path).write_bytes(self.text().encode())
        return Path(path)

    def _properties(self, values):
        typed = {
            k: v if isinstance(v, tuple) else (_VALUE_TYPES[type(v)], v) for k, v in values.items()
        }
        return [
            self.file.createIfcPropertySingleValue(name, None, self.file.create_entity(*value))
            for name, value in typed.items()
        ]

    def _spatial(self, kind, name, parent, axes):
        placement = self.file.createIfcLocalPlacement(
            getattr(parent, "ObjectPlacement", None), axes
        )
        place = self.rooted(kind, name, ObjectPlacement=placement, CompositionType="ELEMENT")
        self.aggregate(parent, place)
        return place

    def _units(self, unit):
        def si(kind, name, prefix=None):
            return self.file.createIfcSIUnit(None, kind, prefix, name)

        length = si("LENGTHUNIT", "METRE", "MILLI" if unit == "mm" else None)
        if unit in ("ft", "in"):
            length = self.file.createIfcConversionBasedUnit(
                self.file.createIfcDimensionalExponents(1, 0, 0, 0, 0, 0, 0),
                "LENGTHUNIT",
                "FOOT" if unit == "ft" else "INCH",
                self.file.createIfcMeasureWithUnit(
                    self.file.createIfcLengthMeasure(UNITS[unit]), length
                ),
            )
        others = [
            si("AREAUNIT", "SQUARE_METRE"),
            si("VOLUMEUNIT", "CUBIC_METRE"),
            si("PLANEANGLEUNIT", "RADIAN"),
            si("FORCEUNIT", "NEWTON"),
            si("PRESSUREUNIT", "PASCAL"),
        ]
        return self.file.createIfcUnitAssignment([length, *others])

    def _owner_history(self):
        company = self.file.createIfcOrganization(None, "ifcslab")
        person = self.file.createIfcPerson(None, "Sample")
        return self.file.createIfcOwnerHistory(
            self.file.createIfcPersonAndOrganization(person, company),
            self.file.createIfcApplication(company, "1", "Sample builder", "sample-builder"),
            ChangeAction="NOCHANGE",
            CreationDate=0,
        )

    def _header(self):
        name = self.file.header.file_name
        name.name, name.time_stamp = self.name, "1970-01-01T00:00:00"
        name.preprocessor_version = name.originating_system = (
            "Sample builder" if self._owner else ""
        )
