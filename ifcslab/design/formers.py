"""The catalogue of void formers, read from the data file beside this one."""

import math
import tomllib
from importlib.resources import files
from typing import Any

from ifcslab.model.criteria import Former
from ifcslab.model.units import MM


def _former(maker: str, line: dict[str, Any], entry: dict[str, Any]) -> Former:
    width, pitch = entry["width"] * MM, entry["pitch"] * MM
    return Former(
        name=f"{maker} {entry['name']}",
        width=width,
        height=entry.get("height", entry["width"]) * MM,
        pitch=pitch,
        volume=entry["void"] * pitch**2 if "void" in entry else math.pi / 6 * width**3,
        least_slab=entry["least_slab"] * MM,
        shear_factor=line["shear_factor"],
        caged=line["caged"],
        typical=tuple(entry.get("typical", line["typical"])),
    )


_LINES = tomllib.loads((files("ifcslab.design") / "formers.toml").read_text("utf-8"))
CATALOGUE = tuple(
    _former(m, line, entry) for m, line in _LINES.items() for entry in line["formers"]
)
