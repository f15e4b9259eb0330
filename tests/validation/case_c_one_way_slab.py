from shapely import box
from validation.models import Designed
from validation.rows import Case, Row, Table, several

from ifcslab.codes import Materials, edition
from ifcslab.codes.aci318 import coefficients
from ifcslab.model.units import FOOT, INCH, KIP, KSI, PCF, POUND, PSF
from sample_models.builder import Builder

CODE = edition("aci318-11")
MATERIALS = Materials(4 * KSI, 150 * PCF, 60 * KSI)
SPAN, THICKNESS, DEPTH = 15 * FOOT, 6.5 * INCH, 5.5 * INCH
PLACES = ("exterior support", "midspan", "interior support")
MOMENTS, STEEL = (2.65, 4.55, 7.08), (0.11, 0.19, 0.30)
PER_FOOT = INCH**2 / FOOT
PRINTED = 0.005  # half of the last digit of an area


def by_clause():
    load = max(c.dead * THICKNESS * 150 * PCF + c.live * 116 * PSF for c in CODE.combinations())
    shares = (
        coefficients.exterior_negative("spandrel", SPAN),
        coefficients.positive("spandrel"),
        coefficients.interior_negative(True, 2, SPAN),
    )
    moments = [share * load * SPAN**2 for share in shares]
    areas = [CODE.required_steel(MATERIALS, moment, 1.0, DEPTH) / PER_FOOT for moment in moments]
    shear = load * (coefficients.FIRST_INTERIOR_SHEAR * SPAN / 2 - DEPTH)
    strength = CODE.one_way_shear_stress(MATERIALS, DEPTH, 0.0045) * DEPTH
    least = CODE.least_steel_ratio(MATERIALS) * THICKNESS
    yield Row("wu", "psf", 283, load / PSF)
    names = [f"Moment, {place}" for place in PLACES]
    yield from several(names, "kip·ft/ft", MOMENTS, [moment / KIP for moment in moments])
    yield from several([f"Steel, {p}" for p in PLACES], "in²/ft", STEEL, areas, margin=PRINTED)
    yield Row("Least and shrinkage steel", "in²/ft", 0.14, least / PER_FOOT, margin=PRINTED)
    yield Row("Vu at d from the face", "lb/ft", 2312, shear * FOOT / POUND)
    yield Row("φVc", "lb/ft", 6260, strength * FOOT / POUND)
    for ends, published in (("both-ends", 6.43), ("one-end", 7.5)):
        thickness = CODE.one_way_thickness(MATERIALS, SPAN, ends) / INCH
        yield Row(f"Least h, {ends.replace('-', ' ')} continuous", "in", published, thickness)


def from_a_model():
    web, length, height = 12 * INCH, 32 * FOOT, 10 * FOOT
    pitch = SPAN + web
    model = Builder(unit="ft")
    ground, level = model.storey("Ground", 0), model.storey("Level 1", height)
    for x in (0, pitch, 2 * pitch):
        for y in (0, length / 2, length):
            model.column(ground, (x, y), web, top=height - THICKNESS)
        model.beam(level, (x, 0), (x, length), web, 30 * INCH)
    model.slab(level, box(0, 0, 2 * pitch, length).buffer(web / 2, join_style="mitre"), THICKNESS)
    bars = {"bars": ["#4"]}
    run = Designed(model, "coefficients", "aci318-11", 4000, dead=0, live=116, steel=bars)
    parts = ("top", 0, 0.3), ("bottom", 0, 1), ("top", 0.7, 1)
    places = [(face, length / 4, a * pitch, b * pitch) for face, a, b in parts]
    moments = [run.moment(*place) / run.width(*place) for place in places]
    yield from several([f"Moment, {p}" for p in PLACES], "kip·ft/ft", MOMENTS, moments)
    areas = [run.steel(*place) / run.width(*place) for place in places]
    names, provided = [f"Steel, {p}" for p in PLACES], (0.14, *STEEL[1:])
    yield from several(names, "in²/ft", provided, areas, tolerance=0.05)


CASE = Case(
    "One-way slab",
    """
    A worked example from lecture notes on one-way slabs: two clear spans of 15 ft, built in with
    their beams. h = 6.5 in, d = 5.5 in, 116 psf live load and no added dead load; 4000 psi, 60 ksi.
    """,
    (
        Table("By clause", by_clause),
        Table("From an IFC model, by `coefficients`", from_a_model),
    ),
    (
        "The notes size the slab by l/28, but each span is continuous at one end only. l/24 asks "
        "for 7.5 in, so 6.5 in needs a computed deflection.",
        "They write 0.238 for 0.283 ksf in the moments, though their results use the right load.",
        "Their steel areas are printed to two decimals. At the exterior support the least steel "
        "governs, and the model's row holds that.",
    ),
)
