"""What IfcOpenShell makes of the files that we write, and a designed bay with every detail."""

from functools import cache

import designs
import floors
import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
from outcomes import FORMER, VOIDS, bay, outcome

from ifcslab.extract.source import open_model
from ifcslab.model.design import VoidZone
from ifcslab.writeback import designed_ifc

CENTRES = ((1.1, 1.1), (1.3, 1.1), (4.9, 4.9))


@cache
def plate():
    return designs.solid(floors.grid((6,), (6,)))


@cache
def strengthened(kind):
    """The connections of a floor so heavily loaded that they need this reinforcement."""
    floor = floors.grid((4.5,), (4.5,), size=0.4, edge=1.5, live=21e3)
    return designs.solid(floor, punching_reinforcement=kind, code="aci318-14").punching


@cache
def detailed(schema="IFC4", unit="mm", **place):
    """The bay's text before and after, with a few of each kind of detail."""
    model = open_model(bay(schema=schema, unit=unit, **place).file)
    layers = ("bottom", "x"), ("top", "y")
    sets = ([b for b in plate().bars if (b.face, b.direction) == layer] for layer in layers)
    punching = [
        strengthened(kind)[corner]
        for corner, kind in enumerate(("studs", "stirrups", "shearheads"))
    ]
    found = outcome(
        model.file,
        bars=tuple(min(each, key=lambda bars: bars.count) for each in sets),
        punching=tuple(punching),
        void_zones=(VoidZone(VOIDS, FORMER, CENTRES, -0.125),),
        **place,
    )
    data = designed_ifc(model.file, model.data, model.last_id, found, full=True)
    return model.data, data, found.floors[0].choice.design


def parsed(data):
    return ifcopenshell.file.from_string(data.decode())


def of_type(file, kind):
    return [element for element in file.by_type("IfcElement") if element.ObjectType == kind]


def triangles(element):
    """(k, 3, 3), in the world, in metres."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]


def volume(faces):
    return np.linalg.det(faces - faces[0, 0]).sum() / 6


def errors(file, rules=False):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log, express_rules=rules)
    return [str(statement["message"]) for statement in log.statements]
