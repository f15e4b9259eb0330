"""Find the least thickness at which a failing floor passes, by designing it again."""

import math
from collections.abc import Callable
from dataclasses import replace

from ifcslab.model.floor import Floor
from ifcslab.model.units import INCH, MM, Metres, UnitSystem

_STEPS: dict[UnitSystem, Metres] = {"si": 10 * MM, "us": INCH / 2}
_THICKEST = 2.5  # times the floor's own


def thickened(floor: Floor, thickness: Metres) -> Floor:
    """Every soffit goes down by the same amount."""
    more = thickness - floor.thickness
    regions = (replace(r, thickness=round(r.thickness + more, 9)) for r in floor.regions)
    return replace(floor, regions=tuple(regions))


def least_passing(
    floor: Floor, units: UnitSystem, ratio: float, passes: Callable[[Floor], bool]
) -> Metres | None:
    """One that passes while a step less does not. `ratio` is that of the worst check, for a guess."""
    step = _STEPS[units]
    failing = math.floor(floor.thickness / step + 1e-6)
    last = math.ceil(max(_THICKEST * floor.thickness, floor.thickness + 0.3) / step)
    trying = max(round(floor.thickness * min(ratio, 4.0) ** 0.45 / step), failing + 1)
    stride = max((trying - failing) // 3, 1)
    while not passes(thickened(floor, min(trying, last) * step)):
        if trying >= last:
            return None
        failing, trying, stride = trying, trying + stride, 3 * stride
    passing = min(trying, last)
    while passing - failing > 1:
        trying = max(passing - stride, (passing + failing) // 2)
        if passes(thickened(floor, trying * step)):
            passing, stride = trying, 2 * stride
        else:
            failing = trying
    return round(passing * step, 6)
