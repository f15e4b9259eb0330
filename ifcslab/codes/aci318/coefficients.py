"""Approximate moments and shears of continuous one-way slabs, 6.5."""

from typing import Literal, TypeAlias

from ifcslab.model.units import FOOT, Metres

End: TypeAlias = Literal["unrestrained", "spandrel", "column"]

# 6.5.1
LEAST_SPANS = 2
LARGEST_SPAN_RATIO = 1.2
LARGEST_LIVE_RATIO = 3.0

SHORT_SPAN = 10 * FOOT
FIRST_INTERIOR_SHEAR = 1.15  # times wu·ln/2, Table 6.5.4


def positive(end: End | None) -> float:
    """Of wu·ln², Table 6.5.2. `end` is none for an interior span."""
    if end is None:
        return 1 / 16
    return 1 / 11 if end == "unrestrained" else 1 / 14


def exterior_negative(end: End, longest: Metres) -> float:
    if end == "unrestrained":
        return 0.0
    if longest <= SHORT_SPAN:
        return 1 / 12
    return 1 / 24 if end == "spandrel" else 1 / 16


def interior_negative(in_end_span: bool, spans: int, longest: Metres) -> float:
    """At one face of an interior support, for the mean of the clear spans beside it."""
    if longest <= SHORT_SPAN:
        return 1 / 12
    if not in_end_span:
        return 1 / 11
    return 1 / 9 if spans == 2 else 1 / 10
