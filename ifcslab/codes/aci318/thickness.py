"""Least thicknesses that need no computed deflection, and the limits on drop panels."""

from typing import TypeAlias

import numpy as np

from ifcslab.codes.values import Continuity
from ifcslab.model.units import INCH, KSI, MPA, PCF, Metres, Pascals

# By grade in ksi, the span's divisors: (free edge, other) without drop panels, then with them.
Table: TypeAlias = dict[int, tuple[int, int, int, int]]
TO_GRADE_75: Table = {40: (33, 36, 36, 40), 60: (30, 33, 33, 36), 75: (28, 31, 31, 34)}
TO_GRADE_80: Table = {40: (33, 36, 36, 40), 60: (30, 33, 33, 36), 80: (27, 30, 30, 33)}

_ONE_WAY: dict[Continuity, int] = {"simple": 20, "one-end": 24, "both-ends": 28, "cantilever": 10}
_AS_DRAWN = 0.995  # a panel drawn to the limit, to the nearest millimetre, meets it
_METRIC_GRADES = {280: 40, 420: 60, 520: 75, 550: 80}


def _grade(fy: Pascals) -> float:
    """In ksi. The metric edition gives its grades the rows of their inch-pound twins."""
    return _METRIC_GRADES.get(round(fy / MPA), fy / KSI)


def least_flat_slab(drops: bool) -> Metres:
    """8.3.1.1(a) and (b)."""
    return (4 if drops else 5) * INCH


def flat_slab(table: Table, fy: Pascals, span: Metres, free_edge: bool, drops: bool) -> Metres:
    """Table 8.3.1.1, interpolated by grade, and continued in a line past its last grade."""
    grades = list(table)
    shares = [1 / row[2 * drops + (not free_edge)] for row in table.values()]
    slope = (shares[-1] - shares[-2]) / (grades[-1] - grades[-2])
    share = float(np.interp(_grade(fy), grades, shares)) + slope * max(0.0, _grade(fy) - grades[-1])
    return max(share * span, least_flat_slab(drops))


def grade_factor(fy: Pascals) -> float:
    return 0.8 + _grade(fy) / 200


def beam_slab(fy: Pascals, long: Metres, short: Metres, alpha: float, free_edge: bool) -> Metres:
    """Table 8.3.1.2 for αfm over 0.2, and 8.3.1.2.1."""
    aspect = long / short
    span = long * grade_factor(fy) * (1.1 if free_edge else 1.0)
    if alpha > 2:
        return max(span / (36 + 9 * aspect), 3.5 * INCH)
    return max(span / (36 + 5 * aspect * (alpha - 0.2)), 5 * INCH)


def one_way(fy: Pascals, unit_weight: float, span: Metres, ends: Continuity) -> Metres:
    """Table 7.3.1.1, with 7.3.1.1.1 for the grade and 7.3.1.1.2 for lightweight concrete."""
    weight = unit_weight / PCF
    lightweight = max(1.65 - 0.005 * weight, 1.09) if weight < 120.5 else 1.0
    return span / _ONE_WAY[ends] * (0.4 + _grade(fy) / 100) * lightweight


def least_topping(clear_spacing: Metres) -> Metres:
    """8.8.3.1, for forms that are removed, with room for the metric 50 mm."""
    return max(clear_spacing / 12, 0.98 * 2 * INCH)


def is_drop_panel(projection: Metres, thickness: Metres, reach: Metres, span: Metres) -> bool:
    """8.2.4."""
    return projection >= _AS_DRAWN * thickness / 4 and reach >= _AS_DRAWN * span / 6


def drop_projection(projection: Metres, overhang: Metres) -> Metres:
    """8.5.2.2."""
    return max(0.0, min(projection, overhang / 4))
