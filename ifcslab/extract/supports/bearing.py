"""Bearing walls against partitions. A partition counted as a support gives a wrong pass."""

from enum import IntEnum

from ifcslab.extract.supports.members import Panel
from ifcslab.extract.supports.skeleton import Skeleton
from ifcslab.extract.vocabulary import UNKNOWN, says
from ifcslab.model.units import MM, Metres

HEAVY = ("concrete", "masonry", "light-masonry", UNKNOWN)
_SCREENS = ("PARTITIONING", "MOVABLE", "PLUMBINGWALL", "PARAPET")
_THINNEST: Metres = 95 * MM  # ACI 318-19 Table 11.3.1.1: 4 in
_THINNEST_CONCRETE: Metres = 140 * MM
_THINNEST_UNMARKED: Metres = 170 * MM


class Bearing(IntEnum):
    STATED = 0  # by the user, or by the model and believable
    CONCRETE = 1  # cast walls carry what is cast on them, whatever an architect's flag says
    POSSIBLE = 2  # heavy and thick, but it may be infill in a frame
    DENIED = 3  # heavy and thick, but marked as not bearing by an author who uses that mark
    NO = 4


def bearing_of(panel: Panel, frame: Skeleton) -> Bearing:
    element = panel.element
    kind, flag = element.material.kind, element.load_bearing
    if element.bearing is not None:
        return Bearing.STATED if element.bearing else Bearing.NO
    if element.role == "column":
        return Bearing.STATED if kind in HEAVY or flag else Bearing.NO
    if flag and panel.core >= _THINNEST and kind in (*HEAVY, "timber"):
        return Bearing.STATED
    if kind not in HEAVY or element.called("partition") or element.predefined in _SCREENS:
        return Bearing.NO
    cast = kind == "concrete" and not _is_lightweight(panel)
    if panel.core < (_THINNEST_CONCRETE if cast else _THINNEST_UNMARKED):
        return Bearing.NO
    if flag is False and frame.flags_walls:
        return Bearing.DENIED
    return Bearing.CONCRETE if cast else Bearing.POSSIBLE


def _is_lightweight(panel: Panel) -> bool:
    """Walls of lightweight concrete are nearly always blocks."""
    return says("lightweight", panel.element.material.name)
