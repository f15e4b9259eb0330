"""A design made up by hand for a generated model, so that outputs are tested with known values."""

import math
from dataclasses import replace

from floors import BARS, beam, criteria, grid, square
from shapely import box

from ifcslab.extract.source import open_model
from ifcslab.layout import lay_out
from ifcslab.model.beam import BeamDesign, BeamSteel
from ifcslab.model.building import Building
from ifcslab.model.check import Check
from ifcslab.model.criteria import Former
from ifcslab.model.demands import Reaction, SpanTotals
from ifcslab.model.design import (
    BarSet,
    Choice,
    Deflection,
    Design,
    Quantities,
    SectionDesign,
    SolidRegion,
    VoidZone,
)
from ifcslab.model.floor import Slab
from ifcslab.model.frame import Frame
from ifcslab.model.punching import Punching, ShearReinforcement
from ifcslab.model.results import FloorResult, Outcome
from sample_models.builder import base_model

FORMER = Former("Ball", 0.18, 0.18, 0.2, math.pi / 6 * 0.18**3, 0.23, 0.6)
VOIDS = box(1, 1, 5, 5) - box(2, 2, 3, 3)
MAT = box(-0.2, -0.2, 6.2, 6.2)


def bay(**options):
    """One 6 m bay with a beam along its south edge."""
    model = base_model(bays=(1, 1), **options)
    model.beam(model.file.by_type("IfcBuildingStorey")[1], (0.25, 0), (5.75, 0), 0.3, 0.6)
    return model


def outcome(file, *, rotation=0.0, origin=(0, 0, 0), name="Level 1", **changes):
    """For a `bay` at that place. `changes` replace parts of the design."""
    floor = grid((6,), (6,))
    guids = [column.GlobalId for column in file.by_type("IfcColumn")]
    floor = replace(
        floor,
        id=name,
        storey="Level 1",
        frame=Frame(origin[0], origin[1], origin[2] + 3.5, math.radians(rotation)),
        slabs=tuple(Slab(s.GlobalId, s.Name, floor.outline) for s in file.by_type("IfcSlab")),
        columns=tuple(replace(c, guid=g) for c, g in zip(floor.columns, guids, strict=True)),
    )
    layout = lay_out(floor)
    beams = tuple(_beam(element.GlobalId) for element in file.by_type("IfcBeam"))
    voided = replace(_design(floor, layout), **{"beams": beams} | changes)
    solid = replace(voided, system="solid", void_zones=(), solid_regions=())
    if voided.quantities:
        heavier = tuple(replace(reaction, dead=77e3) for reaction in voided.reactions)
        solid = replace(solid, quantities=Quantities(10.5, 380.0, 0, 3900.0), reactions=heavier)
    result = FloorResult(floor, layout, criteria(), Choice(solid, voided, "voided", "It saves."))
    return Outcome(Building(open_model(file).source, "si", (floor,)), "aci318-19", (result,))


def _beam(guid):
    check = Check("beam", "ACI 318-19 9.5", "pass", "Holds.", 60e3, 120e3)
    steel = BeamSteel(400e-6, 600e-6, 0.0, 250e-6, "2-Ø16, 3-Ø16")
    member = replace(beam((0, 0), (6, 0)), guid=guid)
    return BeamDesign(member, 110e3, 70e3, 90e3, 5e3, steel, (check,))


def _design(floor, layout):
    flexure = Check("flexure", "ACI 318-19 22.3", "pass", "Holds.", 80e3, 100e3, at=(3, 0))
    punch = Check("punching", "ACI 318-19 22.6", "pass", "Holds.", 0.9e6, 1e6)
    line, strip = ((3, 0), (3, 1.5)), layout.strips[0].id
    sizes = (1.5, 0.224, 80e3, 100e3, 1000e-6, 1244e-6, "11-Ø12", flexure)
    studs = ShearReinforcement(
        "studs", "2 rails", square(0, 0, 1), 2.0, (((0, 0),),) * 2, 0.01, 0.1
    )
    figures = (150e3, 20e3, -20e3, 1.22, 0.218, 1.5e6, 1.2e6, studs, (punch,))
    return Design(
        "voided",
        "fem",
        (flexure, punch),
        required_thickness=0.25,
        self_weight=240e3,
        dead=280e3,
        live=120e3,
        reactions=tuple(Reaction(column.guid, 70e3, 30e3) for column in floor.columns),
        sections=(SectionDesign(strip, "column", "x", "bottom", line, *sizes),),
        bars=tuple(
            BarSet(face, way, "mat", MAT, level, BARS[1], 0.2, 33, 211.2, 187.5, "Ø12 @ 200")
            for face, way, level in (("bottom", "x", -0.224), ("top", "y", -0.038))
        ),
        punching=tuple(Punching(c, c.footprint.exterior, *figures) for c in layout.contacts),
        deflections=(Deflection(layout.bays[0].id, 0.004, 0.012, 0.025, "pass"),),
        void_zones=(VoidZone(VOIDS, FORMER, ((1.1, 1.1),) * 375, -0.125),),
        solid_regions=tuple(
            SolidRegion(c.guid, "shear", square(*c.centre, 2) & floor.outline, 150e3, 60e3)
            for c in floor.columns
        ),
        cross_check=(SpanTotals("ddm", "x", ((0, 0), (6, 0)), 190e3, 200e3, True),),
        quantities=Quantities(9.4, 375.0, 375, 3500.0, 5800.0),
    )
