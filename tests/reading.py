"""Generated models, read as a user's would be."""

from shapely import Point

from ifcslab.basis import Basis
from ifcslab.extract import read_building
from ifcslab.extract.source import open_model
from sample_models.builder import base_model

TOP, SOFFIT = 3.5, 3.25  # of the base model's first floor
AREA = 12.5**2  # of `small_model`
BEARING = {"Pset_WallCommon": {"LoadBearing": True}}
NOT_BEARING = {"Pset_WallCommon": {"LoadBearing": False}}


def small_model(**options):
    """Two 6 m bays each way: a 250 mm slab flush with nine 500 mm columns."""
    return base_model(bays=(2, 2), **options)


def read(model, basis=None, context=(), **options):
    others = [open_model(other.file) for other in context]
    return read_building(open_model(model.file), Basis(basis), context=others, **options)


def only_floor(model, basis=None, **options):
    [floor] = read(model, basis, **options).floors
    return floor


def storeys(model):
    return sorted(model.file.by_type("IfcBuildingStorey"), key=lambda storey: storey.Elevation)


def named(model, name, kind="IfcColumn"):
    return [element for element in model.file.by_type(kind) if element.Name == name]


def total(floor, case, source=""):
    return sum(load.total for load in floor.loads if load.case == case and source in load.source)


def pressure(floor, case, at):
    """The sum of the area loads at a point of the model."""
    place = floor.frame.to_local(Point(at))
    over = (load for load in floor.loads if load.kind == "area" and load.shape.contains(place))
    return sum(load.intensity for load in over if load.case == case)


def warned(building, words):
    """The elements of the warnings that have these words."""
    return {g for notice in building.warnings if words in notice.message for g in notice.elements}


def thicknesses(floor):
    """Area by thickness."""
    areas = {}
    for region in floor.regions:
        key = round(region.thickness, 3)
        areas[key] = areas.get(key, 0.0) + region.outline.area
    return areas
