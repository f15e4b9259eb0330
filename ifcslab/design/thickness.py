"""Find the least thickness at which a failing floor passes, by designing it again."""

import math
from collections.abc import Callable
from dataclasses import replace

from ifcslab.model.check import Check
from ifcslab.model.floor import Floor
from ifcslab.model.units import INCH, MM, Metres, UnitSystem

STEPS: dict[UnitSystem, Metres] = {"si": 10 * MM, "us": INCH / 2}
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
    """`trial` gives a check that fails, if any does."""
    thickest = max(_THICKEST * floor.thickness, floor.thickness + 0.3)
    guess = guess or floor.thickness * _growth(failure)
    return search(floor.thickness, thickest, units, guess, lambda h: trial(thickened(floor, h)))


def search(
    too_thin: Metres,
    thickest: Metres,
    units: UnitSystem,
    guess: Metres,
    trial: Callable[[Metres], Check | None],
) -> Metres | None:
    """A thickness that passes while a step less does not."""
    step, stride, before = STEPS[units], 1, None
    failing, last = math.floor(too_thin / step + 1e-6), math.ceil(thickest / step)
    trying = math.ceil(guess / step - 1e-6)
    while found := trial(round((trying := min(max(trying, failing + 1), last)) * step, 6)):
        if trying == last:
            return None
        # Where thickness did not help, only a far thicker slab can.
        stuck = before and found.name == before.name and (found.ratio or 0) >= (before.ratio or 0)
        onward = trying + (max(last // 4, stride) if stuck else stride // 2)
        failing, trying = trying, max(math.ceil(trying * _growth(found)), onward)
        before, stride = found, 2 * stride
    passing, stride = trying, 1
    while passing - failing > 1:
        trying = max(passing - stride, (passing + failing) // 2)
        if trial(round(trying * step, 6)):
            failing = trying
        else:
            passing, stride = trying, 2 * stride
    return round(passing * step, 6)


def _growth(failure: Check) -> float:
    return math.pow(min(failure.ratio or 1.0, 20.0), _POWERS.get(failure.name, 0.5))
