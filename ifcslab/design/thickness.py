"""Find the least thickness at which a failing floor passes, by designing it again."""

import math
from collections.abc import Callable
from dataclasses import replace

from ifcslab.model.check import Check
from ifcslab.model.floor import Floor
from ifcslab.model.units import INCH, MM, Metres, UnitSystem

_STEPS: dict[UnitSystem, Metres] = {"si": 10 * MM, "us": INCH / 2}
_THICKEST = 2.5  # times the floor's own
# For a guess: the thickness grows as a failing check's ratio to this power.
_POWERS = {"deflection": 0.25, "punching": 0.65, "one-way-shear": 1.0, "fire": 1.0}


def thickened(floor: Floor, thickness: Metres) -> Floor:
    """Every soffit goes down by the same amount."""
    more = thickness - floor.thickness
    regions = (replace(r, thickness=round(r.thickness + more, 9)) for r in floor.regions)
    return replace(floor, regions=tuple(regions))


def least_passing(
    floor: Floor,
    units: UnitSystem,
    failure: Check,
    trial: Callable[[Floor], Check | None],
    guess: Metres | None = None,
) -> Metres | None:
    """One that passes while a step less does not. `trial` gives a check that fails, if any does."""
    step = _STEPS[units]
    failing = math.floor(floor.thickness / step + 1e-6)
    last = math.ceil(max(_THICKEST * floor.thickness, floor.thickness + 0.3) / step)
    trying, stride = round(guess / step) if guess else _next(floor.thickness / step, failure), 1
    while found := trial(thickened(floor, (trying := min(max(trying, failing + 1), last)) * step)):
        if trying == last:
            return None
        # Where thickness did not help, only a far thicker slab can.
        stuck = (
            found.name == failure.name and (found.ratio or 0) >= (failure.ratio or 0) and not guess
        )
        failing, failure, guess = trying, found, None
        trying = max(
            _next(trying, found), trying + (max(last // 4, stride) if stuck else stride // 2)
        )
        stride *= 2
    passing, stride = trying, 1
    while passing - failing > 1:
        trying = max(passing - stride, (passing + failing) // 2)
        if trial(thickened(floor, trying * step)):
            failing = trying
        else:
            passing, stride = trying, 3 * stride
    return round(passing * step, 6)


def _next(steps: float, failure: Check) -> int:
    return math.ceil(
        steps * math.pow(min(failure.ratio or 1.0, 20.0), _POWERS.get(failure.name, 0.5))
    )
