"""A generated IFC model, designed through the whole pipeline and read back from its results."""

import tempfile
from itertools import product
from pathlib import Path

import numpy as np
from shapely import box

from ifcslab import design_model
from ifcslab.model.units import FOOT, INCH, KIP, KN, MM
from sample_models.builder import Builder


def on_columns(spans, bays, thickness, column, height, *, overhang=0.0, column_strength=None):
    """One floor, with columns that run on up."""
    model = Builder(unit="ft")
    ground, level = model.storey("Ground", 0), model.storey("Level 1", height)
    model.storey("Level 2", 2 * height)
    material = model.material("Column concrete", strength=column_strength)
    extent = box(0, 0, *np.multiply(spans, bays))
    for i, j in product(*(range(count + 1) for count in bays)):
        x, y = i * spans[0], j * spans[1]
        model.column(ground, (x, y), column, top=height - thickness, material=material)
        model.column(level, (x, y), column, top=2 * height - thickness, material=material)
    model.slab(level, extent.buffer(column / 2 + overhang, join_style="mitre"), thickness)
    return model


class Designed:
    """Places are in metres. Figures come back in kips, feet and square inches."""

    def __init__(self, model, method, code, strength, dead, live, **more):
        basis = {
            "code": code,
            "method": method,
            "system": "solid",
            "concrete": {"strength": f"{strength} psi", "unit_weight": "150 pcf"},
            "loads": {"superimposed_dead": f"{dead} psf", "live": f"{live} psf", "facade": "0 plf"},
            **more,
        }
        with tempfile.TemporaryDirectory() as folder:
            (self.floor,) = design_model(model.write(Path(folder) / "case.ifc"), basis).floors
        self.design = self.floor["designs"]["solid"]

    def section(self, face, offset, start, end, direction="x"):
        """The one with the largest moment between two stations, in the strip at that offset."""
        axis, found = "xy".index(direction), []
        for section in self.design["sections"]:
            ends = np.array(section["line"])
            if (section["face"], section["direction"]) == (face, direction):
                across = sorted(ends[:, 1 - axis])
                if start < ends[0, axis] < end and across[0] <= offset < across[1]:
                    found.append(section)
        return max(found, key=lambda section: section["moment_kNm"], default=None)

    def moment(self, *place):
        section = self.section(*place)
        return section["moment_kNm"] * KN / (KIP * FOOT) if section else 0.0

    def steel(self, *place):
        return self.section(*place)["steel_required_mm2"] * (MM / INCH) ** 2

    def width(self, *place):
        return self.section(*place)["width_m"] / FOOT

    def punching(self, x, y):
        column = min(self.floor["columns"], key=lambda c: np.hypot(c["x_m"] - x, c["y_m"] - y))
        return next(entry for entry in self.design["punching"] if entry["column"] == column["guid"])
