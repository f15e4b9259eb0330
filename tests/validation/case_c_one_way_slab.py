from validation.rows import Case, Row, Table, several

from ifcslab.codes import Materials, edition
from ifcslab.codes.aci318 import coefficients
from ifcslab.model.units import FOOT, INCH, KIP, KSI, PCF, POUND, PSF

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


CASE = Case(
    "One-way slab",
    """
    A worked example from lecture notes on one-way slabs: two clear spans of 15 ft, built in with
    their beams. h = 6.5 in, d = 5.5 in, 116 psf live load and no added dead load; 4000 psi, 60 ksi.
    """,
    (Table("By clause", by_clause),),
    (
        "The notes size the slab by l/28, but each span is continuous at one end only. l/24 asks "
        "for 7.5 in, so 6.5 in needs a computed deflection.",
        "They write 0.238 for 0.283 ksf in the moments, though their results use the right load.",
        "Their steel areas are printed to two decimals.",
    ),
)
