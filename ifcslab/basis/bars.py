"""Reinforcing bars by name: ASTM A615 numbers, and metric bars by their diameter."""

import math
import re

from ifcslab.model.criteria import Bar
from ifcslab.model.units import INCH, MM

# ASTM A615: nominal diameter in inches, and area in square inches.
_ASTM = {
    3: (0.375, 0.11),
    4: (0.500, 0.20),
    5: (0.625, 0.31),
    6: (0.750, 0.44),
    7: (0.875, 0.60),
    8: (1.000, 0.79),
    9: (1.128, 1.00),
    10: (1.270, 1.27),
    11: (1.410, 1.56),
}
_METRIC = (6, 8, 10, 12, 13, 14, 16, 18, 19, 20, 22, 24, 25, 26, 28, 29, 30, 32, 36, 40)
_NUMBERED = re.compile(r"(?:#|no\.?) ?(\d{1,2})")
_BY_DIAMETER = re.compile(r"[øφ⌀∅dthny] ?(\d{1,2})(?: ?mm)?|(\d{1,2}) ?mm")


def read_bar(typed: object) -> Bar:
    text = " ".join(str(typed).lower().split())
    if (found := _NUMBERED.fullmatch(text)) and int(found[1]) in _ASTM:
        diameter, area = _ASTM[int(found[1])]
        return Bar(f"#{int(found[1])}", diameter * INCH, area * INCH**2)
    if (found := _BY_DIAMETER.fullmatch(text)) and (size := int(found[1] or found[2])) in _METRIC:
        return Bar(f"Ø{size}", size * MM, math.pi / 4 * (size * MM) ** 2)
    raise ValueError(
        f'holds {text[:20]}, which is not a bar size: write "#3" to "#11", or a diameter from'
        ' "6 mm" to "40 mm"'
    )


def read_bars(typed: object) -> tuple[Bar, ...]:
    """From the smallest up, each once."""
    names = re.split("[,;]", typed) if isinstance(typed, str) else typed
    if not isinstance(names, list | tuple) or not names:
        raise ValueError('must list at least one bar size, such as ["#4", "#5"] or ["16 mm"]')
    return tuple(sorted({read_bar(name) for name in names}, key=lambda bar: (bar.area, bar.name)))
