"""The thickness at which the code asks for no computed deflection."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifcslab.analysis.stiffness import tee
from ifcslab.codes.values import Continuity
from ifcslab.design.setting import Setting
from ifcslab.model.layout import Bay
from ifcslab.model.shapes import Area
from ifcslab.model.units import Metres

_ENDS: tuple[Continuity, ...] = ("simple", "one-end", "both-ends")
_AS_DRAWN: Metres = 5e-4  # a slab drawn to the nearest millimetre of the table meets it
_LONGEST = 2.0  # the two-way tables stop at this ratio of the spans


@dataclass(frozen=True)
class Tabulated:
    least: Metres
    thickness: Metres
    clause: str

    @property
    def met(self) -> bool:
        return self.least <= self.thickness + _AS_DRAWN

    def scaled(self, share: float) -> "Tabulated":
        return replace(self, thickness=share * self.thickness)


def _thinnest(setting: Setting, area: Area) -> Metres:
    """A waffle counts as the solid slab of the same inertia."""
    thickness, waffle = _thinnest_sheet(setting, area), setting.floor.waffle
    if waffle is None or area.intersection(waffle.outline).area < area.area / 10:
        return thickness
    inertia, _ = tee(np.array(waffle.shares), waffle.topping, np.full(2, thickness))
    return float(np.cbrt(12 * inertia.min()))


def _thinnest_sheet(setting: Setting, area: Area) -> Metres:
    """Of those that make up a tenth of it or more."""
    sheets = setting.sheets.bottom
    if len(sheets) == 1 or area.is_empty:
        return sheets[0].thickness
    parts = shapely.area(shapely.intersection([sheet.outline for sheet in sheets], area))
    return min(
        s.thickness for s, part in zip(sheets, parts, strict=True) if part >= parts.max() / 9
    )


def overhang_thickness(setting: Setting, bay: Bay, hanging: Area) -> Tabulated:
    least = setting.code.one_way_thickness(setting.materials, bay.overhang, "cantilever")
    return Tabulated(least, _thinnest(setting, hanging), setting.code.clause("one-way-thickness"))


def panel_thickness(setting: Setting, bay: Bay) -> Tabulated | None:
    code, materials, thickness = setting.code, setting.materials, _thinnest(setting, bay.panel)
    long, short = max(bay.clear), min(bay.clear)
    on_lines = all(side.held_by != "column" for side in bay.sides)
    if bay.one_way or (long > _LONGEST * short and not on_lines):
        # A long bay between columns spans its long way, as a strip.
        axis = "xy".index(bay.one_way) if bay.one_way else bay.clear.index(long)
        ends = _ENDS[sum(side.continuous for side in bay.sides[2 * axis : 2 * axis + 2])]
        bounds = bay.panel.bounds
        # Between centres, but no more than the clear span and the slab's thickness.
        span = min(bounds[axis + 2] - bounds[axis], bay.clear[axis] + thickness)
        least = code.one_way_thickness(materials, span, ends)
        return Tabulated(least, thickness, code.clause("one-way-thickness"))
    if not code.tabulates_thickness(materials):
        return None
    free_edge = any(not s.continuous and not code.is_edge_beam(s.stiffness) for s in bay.sides)
    alpha = sum(min(side.stiffness, 10.0) for side in bay.sides) / 4
    if on_lines and alpha > 0.2:
        least = code.beam_slab_thickness(materials, long, short, alpha, free_edge=free_edge)
        return Tabulated(least, thickness, code.clause("beam-slab-thickness"))
    corners = [c.guid for c in setting.floor.columns if c.footprint.distance(bay.panel) < 0.3]
    drops = bool(corners) and setting.sheets.dropped.issuperset(corners)
    least = code.flat_slab_thickness(materials, long, free_edge=free_edge, drops=drops)
    return Tabulated(least, thickness, code.clause("flat-slab-thickness"))
