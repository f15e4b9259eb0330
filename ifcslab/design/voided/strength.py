"""How hard the slab works at each former: in shear, and in its compression zone."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from ifcslab.analysis import Plate
from ifcslab.codes.voided import LARGEST_MOMENT_RATIO, moment_ratio
from ifcslab.design.bars import Reinforcement
from ifcslab.design.bars.runs import LAYERS, steel_at
from ifcslab.design.trial import Trial
from ifcslab.design.voided.grid import Grid
from ifcslab.model.units import Bools, Floats, Ints

_RIM = np.array([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)]) / 2  # of the former's width


@dataclass(frozen=True, eq=False)
class Probes:
    """The middle and the rim of every former that might be placed, found in the mesh."""

    grid: Grid
    cells: Bools
    matrix: sparse.csr_array  # (5k, m): values in the elements, smoothed, to those at the points
    elements: Ints  # at their middles
    thickness: Floats

    @classmethod
    def of(cls, trial: Trial, grid: Grid, cells: Bools) -> "Probes":
        mesh, centres = trial.solver.plate.mesh, grid.centres[cells]
        points = centres[:, None] + _RIM * grid.former.width
        elements, weights = mesh.locate(points.reshape(-1, 2))
        thickness = np.zeros(len(centres))
        for sheet in trial.setting.sheets.bottom:
            thickness[shapely.intersects_xy(sheet.outline, centres)] = sheet.thickness
        places = np.repeat(np.arange(len(elements)), 3), mesh.triangles[elements].ravel()
        at_points = sparse.csr_array((weights.ravel(), places), (len(elements), len(mesh.nodes)))
        return cls(grid, cells, at_points @ _to_nodes(trial.solver.plate), elements[::5], thickness)

    def read(self, field: Floats) -> Floats:
        """(combinations, k, 5, components)."""
        return np.array([self.matrix @ f for f in field]).reshape(len(field), -1, 5, field.shape[2])

    def on_grid(self, values: Floats) -> Floats:
        spread = np.zeros(self.cells.shape)
        spread[self.cells] = values
        return spread


@dataclass(frozen=True, eq=False)
class Usage:
    """On the grid. Shears are per width."""

    shear: Floats
    strength: Floats  # of the voided slab, with the bars that are there
    bare: Floats  # likewise, with the least steel alone
    flexure: Floats  # μms over its limit, or the stress block over the flange

    @property
    def ratio(self) -> Floats:
        return self.shear / np.maximum(self.strength, 1e-9)


def _to_nodes(plate: Plate) -> sparse.csr_array:
    """The mean by area of the elements at each node, without those inside a column."""
    mesh = plate.mesh
    weights, corners = np.repeat(mesh.areas * ~plate.rigid, 3), mesh.triangles.ravel()
    weights /= np.maximum(np.bincount(corners, weights), 1e-12)[corners]
    return sparse.csr_array((weights, (corners, np.arange(len(corners)) // 3)))


def usage(trial: Trial, bars: Reinforcement, probes: Probes, scale: float = 1.0) -> Usage:
    """`scale` lightens the loads, to foresee a voided floor from the solid one."""
    setting, former = trial.setting, probes.grid.former
    code, materials, thickness = setting.code, setting.materials, probes.thickness
    raw = trial.demands.field.shears
    # Shear turns round over a wall, so its size is smoothed, and never below the element's own.
    sizes = np.linalg.norm(raw, axis=-1).max(axis=0)
    shear = np.maximum((probes.matrix @ sizes).reshape(-1, 5).max(axis=1), sizes[probes.elements])
    moments = scale * probes.read(trial.demands.field.moments)
    # The bars that count are those in tension along the way that the shear flows.
    flow = (raw[:, probes.elements] ** 2).sum(axis=0) + 1e-9
    flow /= flow.sum(axis=1, keepdims=True)
    hogs = moments[:, :, 0, :2].sum(axis=0) < 0
    weights = np.hstack([flow * ~hogs, flow * hogs])
    centres = probes.grid.centres[probes.cells]
    steel = np.column_stack([steel_at(bars.runs, layer, centres) for layer in LAYERS])
    depth = thickness - weights @ [bars.insets[layer] for layer in LAYERS]
    least = np.minimum(setting.least_ratio * thickness, steel[:, :2].min(axis=1))

    def strength(area: Floats) -> Floats:
        stress = code.one_way_shear_stress(materials, depth, area / depth)
        return np.asarray(former.shear_factor * depth * stress)

    design = (np.abs(moments[..., :2]).max(axis=-1) + np.abs(moments[..., 2])).max(axis=(0, 2))
    flexure = (
        moment_ratio(design, former.height, materials.strength, thickness) / LARGEST_MOMENT_RATIO
    )
    if former.height < former.width:  # a flat top leaves only the flange for the compression
        block = code.block_depth(
            materials, code.required_steel(materials, design, 1.0, depth), 1.0, depth
        )
        flexure = np.maximum(flexure, block / ((thickness - former.height) / 2))
    return Usage(
        probes.on_grid(scale * shear),
        probes.on_grid(strength(np.maximum((weights * steel).sum(axis=1), least))),
        probes.on_grid(strength(least)),
        probes.on_grid(flexure),
    )
