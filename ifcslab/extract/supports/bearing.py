"""Bearing walls against partitions. A partition counted as a support gives a wrong pass."""

from enum import IntEnum

from ifcslab.extract.supports.members import Panel
from ifcslab.extract.supports.skeleton import Skeleton
from ifcslab.extract.vocabulary import UNKNOWN, says
from ifcslab.model.units import MM, Metres

HEAVY = ("concrete", "masonry", "light-masonry", UNKNOWN)
_SCREENS = ("PARTITIONING", "MOVABLE", "PLUMBINGWALL", "PARAPET")
_THINNEST: Metres = 95 * MM  # ACI 318-19 Table 11.3.1.1: 4 in
_THINNEST_UNMARKED: Metres = 139 * MM
_THICK: Metres = 170 * MM


class Bearing(IntEnum):
    """From the surest down. A doubtful wall is taken only where the surer ones leave a need."""

    STATED = 0  # by the user, or by the model and believable
    CONCRETE = 1  # cast walls carry what is cast on them, whatever an architect's flag says
    POSSIBLE = 2  # heavy and thick, but it may be infill in a frame
    SLENDER = 3  # heavy, and as thin as a partition may be
    DENIED = 4  # heavy, but marked as not bearing by an author who uses that mark
    UNFIT = 5  # too light or too thin: a floor that has nothing else cannot pass
    NO = 6


def bearing_of(panel: Panel, frame: Skeleton) -> Bearing:
    element = panel.element
    kind, flag = element.material.kind, element.load_bearing
    if element.bearing is not None:
        return Bearing.STATED if element.bearing else Bearing.NO
    if element.role == "column":
        return Bearing.STATED if kind in HEAVY or flag else Bearing.NO
    named = element.called("partition") and not element.called("party")
    named |= element.predefined in _SCREENS
    hung = says("cladding", element.material.name)
    hung |= element.called("cladding") and len(element.layers) < 2
    if flag and panel.core >= _THINNEST and kind in (*HEAVY, "timber"):
        # Some programs mark every wall as bearing until they are told otherwise.
        return Bearing.POSSIBLE if hung or (named and kind != "concrete") else Bearing.STATED
    if named or panel.run.width < _THINNEST or kind in ("glass", "insulation", "plasterboard"):
        return Bearing.NO
    if kind not in HEAVY or panel.core < _THINNEST_UNMARKED:
        return Bearing.UNFIT
    if flag is False and frame.flags_walls:
        return Bearing.DENIED
    # Walls of lightweight concrete are nearly always blocks.
    if kind == "concrete" and not hung and not says("lightweight", element.material.name):
        return Bearing.CONCRETE
    return Bearing.POSSIBLE if panel.core >= _THICK else Bearing.SLENDER
