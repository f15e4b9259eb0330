from validation.rows import Case, Row, Table

from ifcslab.codes import voided
from ifcslab.model.units import INCH, KIP, KSI, PSI

# By span in ft: h, D, Mu per width, V; then μms, u and a.
BAYS = {
    20: (10, 7, 11.5, 92, 0.0394, 201.2, 21.84),
    25: (10, 7, 17.97, 143, 0.0616, 312.8, 39.59),
    30: (12, 9, 29.25, 235, 0.0746, 428.3, 57.98),
    35: (14, 10.5, 42.875, 340, 0.0804, 531.1, 74.35),
}


def rules():
    for span, (thickness, void, moment, shear, ratio, perimeter, distance) in BAYS.items():
        ours = voided.moment_ratio(moment * KIP, void * INCH, 4 * KSI, thickness * INCH)
        around = voided.solid_perimeter(shear * KIP, 76.2 * PSI, thickness * INCH, 0.6)
        reach = voided.solid_distance(around, 64 * INCH)
        yield Row(f"{span} ft: μms", "", ratio, ours)
        yield Row(f"{span} ft: solid perimeter u", "in", perimeter, around / INCH)
        yield Row(f"{span} ft: its distance a from the face", "in", distance, reach / INCH)


CASE = Case(
    "Voided slab",
    """
    The voided slabs of the same study, with its printed moments and shears as inputs, and its
    shear resistance of 76.2 psi over the full thickness.
    """,
    (Table("The makers' rules", rules),),
    (
        "The study takes h for d, and asks for service loads against an ultimate resistance. A "
        "design here uses d, factored loads and the chosen code's one-way shear strength.",
        "Its Eurocode constants are wrongly converted to psi: vRd,c has the coefficient 3.31, not "
        "0.63, and vRd,max is 712 psi, not 1798.",
        "Its slab weights of 65, 65, 85 and 100 psf cannot be reached. They treat spheres as "
        "tubes, and two bays space the spheres closer than their diameter. Buildable grids give "
        "90, 90, 102 and 121 psf, before the solid regions.",
        "Its voided steel is bottom steel for wl²/8 alone, which cannot be compared with that of "
        "its solid slabs.",
    ),
)
