import csv
import math
import statistics
from pathlib import Path

from connections import Joint, centred, slab
from shapely import Point, box
from validation.rows import Case, MissingDataError, Row, Table

from ifcslab.model.units import INCH, KIP, KN, MM, MPA, PSI

TESTS = Path(__file__).parents[3] / "shared" / "reference" / "punching_tests.csv"


def connection(sides, depth, shear, moments, outline):
    footprint = centred(*(side * INCH for side in sides))
    joint = Joint(footprint, depth * INCH, shear * KIP, outline=outline)
    return joint.about_centroid(*(moment * KIP * INCH for moment in moments)).check()


def with_moment():
    opened = slab().difference(box(20 * INCH, -8 * INCH, 36 * INCH, 8 * INCH))
    for name, published, inputs in (
        ("Interior, ACI 421.1R D.1", 294, ((12, 20), 5.62, 110, (0, 600), slab())),
        ("Edge", 99.2, ((24, 24), 12, 100, (0, 400), slab(12 * INCH))),
        ("Corner", 335.3, ((20, 20), 6, 30, (-300, 300), slab(10 * INCH, 10 * INCH))),
        ("Beside an opening", 155.9, ((20, 20), 8, 100, (0, 500), opened)),
    ):
        result = connection(*inputs)
        yield Row(f"{name}: peak stress", "psi", published, result.stress / PSI)
    yield Row("Beside an opening: b0", "in", 100.8, result.perimeter / INCH)


def _test_over_code(test, keep_circles):
    first, second = (float(test[key]) * MM for key in ("c1_mm", "c2_mm"))
    footprint, circular = centred(first, second), test["column_shape"] == "circular"
    if circular:
        square = centred(first * math.sqrt(math.pi) / 2)
        footprint = Point(0, 0).buffer(first / 2, 64) if keep_circles else square
    result = Joint(
        footprint,
        depth=float(test["d_mm"]) * MM,
        shear=float(test["V_test_kN"]) * KN,
        strength=float(test["fc_MPa"]) * MPA,
        contact={"round": circular and keep_circles},
        cures=False,
    ).check()
    return 0.75 * result.concrete_ratio


def laboratory():
    if not TESTS.exists():
        raise MissingDataError("the table of punching tests is not beside the project")
    tests = list(csv.DictReader(TESTS.read_text(encoding="utf-8").splitlines()))
    yield Row("Tests", "", 336, len(tests), tolerance=0)
    for name, circles, mean, scatter in (
        ("Round columns keep their circle", True, 1.459, 0.254),
        ("Round columns as squares", False, 1.360, 0.243),
    ):
        ratios = [_test_over_code(test, circles) for test in tests]
        ours = statistics.mean(ratios)
        yield Row(f"{name}: mean", "", mean, ours)
        yield Row(f"{name}: coefficient of variation", "", scatter, statistics.stdev(ratios) / ours)
    light = [r for r, test in zip(ratios, tests, strict=True) if float(test["rho_percent"]) < 0.5]
    yield Row("As squares, under 0.5% of steel: mean", "", 0.86, statistics.mean(light))


CASE = Case(
    "Punching",
    """
    Four connections with unbalanced moment: one from ACI 421.1R, and three solved by wthisj 0.3.0.
    Then 336 laboratory tests compiled by C. Siburg (RWTH Aachen, 2014), as the failure load over
    the strength by ACI 318-19 with φ = 1.
    """,
    (Table("With moment", with_moment), Table("Laboratory tests", laboratory)),
    (
        "The corner's stress needs the product of inertia; without it, it comes to 199 psi.",
        "Lightly reinforced slabs fail below the code's strength. That is why ACI 318-19 8.6.1.2 "
        "asks for more top steel over a highly stressed column.",
    ),
)
