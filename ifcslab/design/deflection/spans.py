"""The spans against which each bay's deflection is judged, and what it is measured from."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifcslab.analysis.plate import Plate
from ifcslab.design.deflection.table import Tabulated, overhang_thickness, panel_thickness
from ifcslab.design.setting import Setting
from ifcslab.model.layout import Bay
from ifcslab.model.shapes import as_area, grown
from ifcslab.model.units import Floats, Ints, Metres

_SHORTEST_OVERHANG = 3  # thicknesses
# Span over depth, with one end continuous and as a cantilever (ACI 318-19 Table 9.3.1.1).
_BEAM_DEPTH, _CANTILEVER_DEPTH = 18.5, 8.0


@dataclass(frozen=True, eq=False)
class Span:
    kind: str  # "span", "span with its beams" or "overhang"
    length: Metres
    nodes: Ints
    datum: Ints  # (nodes, k): each node's deflection counts from the mean of these
    table: Tabulated | None  # what the thickness table says, where it speaks for this span

    def sag(self, deflections: Floats) -> Floats:
        base = deflections[self.datum].mean(axis=1) if self.datum.size else 0.0
        return np.asarray(deflections[self.nodes] - base)


class Spans:
    def __init__(self, setting: Setting, plate: Plate, voided: float) -> None:
        """`voided` is the thickness of a solid slab as stiff as this one, over its own."""
        self.voided = voided
        self.setting, self.points = setting, plate.mesh.nodes
        joints, floor = plate.joints, setting.floor
        on_wall = joints.members < len(floor.walls)
        centres = np.array([column.centre for column in floor.columns]).reshape(-1, 2)
        self.to_support = self._apart(np.vstack([centres, joints.stations[on_wall]]))
        self.to_any = self._apart(np.vstack([centres, joints.stations]))
        self.firm = joints.of_nodes < len(floor.columns)
        self.firm[joints.station_nodes[on_wall & (joints.station_nodes >= 0)]] = True
        self.on_line = self.firm.copy()
        self.on_line[joints.station_nodes[joints.station_nodes >= 0]] = True
        self.tree = shapely.STRtree(np.asarray(shapely.points(self.points)))
        self.spanning = self.on_line.copy()
        for bay in setting.layout.bays:
            self.spanning[self.within(bay.panel)] = True

    def _apart(self, others: Floats) -> Floats:
        return np.asarray(KDTree(others).query(self.points)[0])

    def within(self, shape: shapely.Geometry, margin: Metres = 0.02) -> Ints:
        return np.sort(self.tree.query(shape, "dwithin", margin))

    def of(self, bay: Bay) -> list[Span]:
        """Between them they hold every node of the bay."""
        nodes, panel = self.within(bay.outline), self.within(bay.panel)
        hanging = nodes[~self.spanning[nodes]]
        long = bay.overhang > _SHORTEST_OVERHANG * self.setting.floor.thickness
        if not len(hanging) or (len(panel) and not long):
            return self._panel(bay, nodes) if len(panel) else []
        roots = np.flatnonzero(self.spanning)
        datum = roots[KDTree(self.points[roots]).query(self.points[hanging])[1]]
        area = as_area(grown(bay.outline.difference(bay.panel), -0.01))
        table = overhang_thickness(self.setting, bay, area).scaled(self.voided)
        length = max(bay.overhang, self.setting.floor.thickness)
        overhang = Span("overhang", length, hanging, datum[:, None], table)
        return [*(self._panel(bay, panel) if len(panel) else []), overhang]

    def _panel(self, bay: Bay, nodes: Ints) -> list[Span]:
        near = self.within(bay.panel, 0.3)
        longer = float(np.ptp(np.reshape(bay.panel.bounds, (2, 2)), axis=0).max())
        table = panel_thickness(self.setting, bay)
        table = table and table.scaled(self.voided)
        # Twice the reach from a support is the diagonal between columns, or the span between walls.
        reach = max(float(self.to_support[nodes].max()), 0.1)
        beams = [b for b in self.setting.floor.beams if b.axis.intersects(bay.panel.buffer(0.1))]
        length = min(longer, 2 * reach)
        if not beams:
            return [Span("span", length, nodes, self._datum(nodes, near[self.firm[near]]), table)]
        length = max(length, math.sqrt(2) * reach)
        depth = min(beam.top - beam.bottom for beam in beams)
        deep = depth >= length / _BEAM_DEPTH
        lines = all(side.held_by != "column" for side in bay.sides) or bay.one_way
        datum = self._datum(nodes, near[self.firm[near]])
        whole = Span(
            "span with its beams", length, nodes, datum, table if deep or not lines else None
        )
        if not lines:
            return [whole, *self._cantilevers(nodes, reach, depth)]
        between = min(longer, 2 * max(float(self.to_any[nodes].max()), 0.1))
        return [
            Span("span", between, nodes, self._across(bay, nodes, near), table),
            whole,
            *self._cantilevers(nodes, reach, depth),
        ]

    def _cantilevers(self, nodes: Ints, reach: Metres, depth: Metres) -> list[Span]:
        """The beams of a bay, where they run out past all the columns and walls near it."""
        firm = self.points[self.firm]
        near = firm[
            KDTree(self.points[nodes]).query(firm)[0] < 3 * reach + self.setting.layout.span
        ]
        on_beams = nodes[self.on_line[nodes]]
        if not (len(near) and len(on_beams)):
            return []
        held = shapely.MultiPoint(near).convex_hull
        beyond = shapely.distance(held, shapely.points(self.points[on_beams]))
        if beyond.max() <= max(_SHORTEST_OVERHANG * depth, 1.0):
            return []
        tips, length = on_beams[beyond > beyond.max() / 2], float(beyond.max())
        roots = self.within(held)
        datum = roots[KDTree(self.points[roots]).query(self.points[tips])[1]]
        table = Tabulated(length / _CANTILEVER_DEPTH, depth, self.setting.code.clause("beam-depth"))
        return [Span("cantilever beam", length, tips, datum[:, None], table)]

    def _datum(self, nodes: Ints, supports: Ints) -> Ints:
        return np.broadcast_to(supports, (len(nodes), len(supports)))

    def _across(self, bay: Bay, nodes: Ints, near: Ints) -> Ints:
        """The points of the supports on either side of each node, across the shorter span."""
        held = near[self.on_line[near]]
        if not len(held):
            return self._datum(nodes, held)
        axis = "xy".index(bay.one_way) if bay.one_way else int(np.argmin(bay.clear))
        sides = np.tile(self.points[nodes], (2, 1, 1))
        sides[:, :, axis] = np.array(bay.panel.bounds[axis::2])[:, None]
        return np.asarray(held[KDTree(self.points[held]).query(sides)[1]].T)
