"""How hard the slab works at each former: in shear, and in its compression zone."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifcslab.codes.voided import LARGEST_MOMENT_RATIO, moment_ratio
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
    nodes: Ints  # (k, 5, 3)
    weights: Floats  # (k, 5, 3)
    thickness: Floats

    @classmethod
    def of(cls, trial: Trial, grid: Grid, cells: Bools) -> "Probes":
        mesh, centres = trial.solver.plate.mesh, grid.centres[cells]
        points = centres[:, None] + _RIM * grid.former.width
        elements, weights = mesh.locate(points.reshape(-1, 2))
        thickness = np.zeros(len(centres))
        for sheet in trial.setting.sheets.bottom:
            thickness[shapely.intersects_xy(sheet.outline, centres)] = sheet.thickness
        nodes = mesh.triangles[elements].reshape(-1, 5, 3)
        return cls(grid, cells, nodes, weights.reshape(-1, 5, 3), thickness)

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


def _smoothed(trial: Trial, probes: Probes, field: Floats) -> Floats:
    """(combinations, k, 5, components), from values in the elements."""
    plate = trial.solver.plate
    mesh, weights = plate.mesh, plate.mesh.areas * ~plate.rigid
    corners, count = mesh.triangles.ravel(), len(mesh.nodes)
    total = np.maximum(np.bincount(corners, np.repeat(weights, 3), count), 1e-12)
    rows = field.transpose(0, 2, 1).reshape(-1, len(weights))
    nodal = (
        np.array([np.bincount(corners, np.repeat(row * weights, 3), count) for row in rows]) / total
    )
    values = (nodal[:, probes.nodes] * probes.weights).sum(axis=-1)
    return np.moveaxis(values.reshape(len(field), -1, *values.shape[1:]), 1, -1)


def usage(trial: Trial, probes: Probes, scale: float = 1.0) -> Usage:
    """`scale` lightens the loads, to foresee a voided floor from the solid one."""
    setting, former, bars = trial.setting, probes.grid.former, trial.bars
    code, materials, thickness = setting.code, setting.materials, probes.thickness
    shears = scale * _smoothed(trial, probes, trial.demands.field.shears)
    moments = scale * _smoothed(trial, probes, trial.demands.field.moments)
    # The bars that count are those in tension along the way that the shear flows.
    flow = (shears[:, :, 0] ** 2).sum(axis=0) + 1e-9
    flow /= flow.sum(axis=1, keepdims=True)
    hogs = moments[:, :, 0, :2].sum(axis=0) < 0
    weights = np.hstack([flow * ~hogs, flow * hogs])
    centres = probes.grid.centres[probes.cells]
    steel = np.column_stack([steel_at(bars.runs, layer, centres) for layer in LAYERS])
    depth = thickness - weights @ [bars.insets[layer] for layer in LAYERS]
    least = np.minimum(setting.least_ratio * thickness, steel[:, :2].min(axis=1))

    def strength(area: Floats) -> Floats:
        return (
            former.shear_factor * depth * code.one_way_shear_stress(materials, depth, area / depth)
        )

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
        probes.on_grid(np.linalg.norm(shears, axis=-1).max(axis=(0, 2))),
        probes.on_grid(strength(np.maximum((weights * steel).sum(axis=1), least))),
        probes.on_grid(strength(least)),
        probes.on_grid(flexure),
    )
