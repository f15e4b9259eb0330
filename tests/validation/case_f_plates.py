import json
from pathlib import Path

import floors
import numpy as np
from plates import EDGE, square
from validation.rows import Case, MissingDataError, Row, Table

from ifcslab.analysis import Plate, Solver, analyse
from ifcslab.layout import lay_out
from ifcslab.model.floor import Concrete
from ifcslab.model.units import KN, MM, PSI

PEER = Path(__file__).parents[3] / "shared" / "reference" / "plate_on_columns.json"


def squares():
    for name, deflection, moment, edge in (
        ("simple", 0.004062, 0.04789, None),
        ("clamped", 0.001265, 0.02291, (0, -0.05133)),
        ("corners", 0.025507, 0.11171, (1, 0.15044)),
        ("interior panel", 0.005800, 0.0331, None),
    ):
        plate = square(name, poisson=0.2 if name == "interior panel" else 0.3)
        title = name.capitalize()
        yield Row(f"{title}: centre deflection", "q·a⁴/D", deflection, plate.deflection())
        yield Row(f"{title}: centre moment", "q·a²", moment, plate.moment()[:2].mean())
        if edge:
            yield Row(f"{title}: edge moment", "q·a²", edge[1], plate.moment(EDGE)[edge[0]])


def convergence():
    divisions = np.array([16, 32, 64])
    for name, exact in (("simple", 0.00406235), ("clamped", 0.00126532)):
        errors = [abs(square(name, count).deflection() / exact - 1) for count in divisions]
        rate = -np.polyfit(np.log(divisions), np.log(errors), 1)[0]
        yield Row(f"{name.capitalize()}: order of the deflection's error", "", 2, rate, margin=0.25)


def on_columns():
    if not PEER.exists():
        raise MissingDataError("the plate solved by OpenSees is not beside the checkout")
    peer = json.loads(PEER.read_text(encoding="utf-8"))
    given, theirs = peer["inputs"], peer["results"]
    strength = (given["E_kPa"] * KN / 57_000 / PSI) ** 2 * PSI
    floor = floors.grid(
        thickness=given["h_m"],
        size=given["col_m"],
        dead=0,
        live=given["q_kPa"] * KN,
        concrete=Concrete(strength, 24e3),
    )
    layout = lay_out(floor)
    solver = Solver(Plate(floor, layout, floors.criteria()))
    demands = analyse(solver)
    scale = demands.live / (1.2 * demands.dead + 1.6 * demands.live) / KN
    yield Row(
        "Largest deflection",
        "mm",
        theirs["peak_deflection_mm"],
        solver.deflection(solver.service[:, 1]).max() / MM,
        0.02,
    )
    margin = 0.03 * max(abs(column["Mx_total_kNm"]) for column in theirs["columns"])
    for name, index in (("Corner", 0), ("Edge", 1), ("Interior", 5)):
        column, action = theirs["columns"][index], demands.connections[index].actions[1]
        yield Row(
            f"{name} column: reaction", "kN", column["R_kN"], demands.reactions[index].live / KN
        )
        for axis, moment in (("x", action.moment_x), ("y", action.moment_y)):
            published = -column[f"M{axis}_total_kNm"]
            yield Row(
                f"{name} column: M{axis}", "kN·m", published, scale * moment, 0, round(margin, 1)
            )
    stations = np.array(
        [s.station if layout.strips[s.strip].direction == "x" else -1 for s in layout.sections]
    )
    for span in theirs["sections"]["x"][:2]:
        for at, key in zip(
            span["at_m"], ("M_start_face_kNm", "M_mid_kNm", "M_end_face_kNm"), strict=True
        ):
            ours = scale * demands.bending[1, np.abs(stations - at) < 0.01].sum()
            yield Row(f"Whole section at x = {at:g} m", "kN·m", span[key], ours, 0.02)


CASE = Case(
    "Plates",
    """
    Square plates of side a and rigidity D under a uniform load q, against series solutions
    (Timoshenko and Woinowsky-Krieger, *Theory of Plates and Shells*). Poisson's ratio is 0.3, and
    0.2 for the interior panel on point columns. The last table is a flat plate of 3 by 3 bays of
    6 m, 220 mm thick on 400 mm columns under 10 kPa, against OpenSees 3.7 with a 0.2 m mesh.
    """,
    (
        Table("Squares, 48 elements to a side", squares),
        Table("Convergence, from 16 to 64 elements to a side", convergence),
        Table("Plate on columns, with the default mesh", on_columns),
    ),
    ("Timoshenko's own figures for the plate on four corners are approximate; these are not.",),
)
