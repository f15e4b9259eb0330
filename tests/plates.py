"""Unit square plates with the classical boundary conditions, from the element and mesher alone."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from ifcslab.analysis.plate import element
from ifcslab.analysis.plate.mesh import triangulate
from ifcslab.analysis.plate.solver import factorise

MIDDLE, EDGE = (0.5, 0.5), (0.0, 0.5)


@dataclass
class Square:
    nodes: np.ndarray
    triangles: np.ndarray
    deflections: np.ndarray
    moments: np.ndarray  # at each element's corners

    def node(self, point):
        index = np.argmin(np.hypot(*(self.nodes - point).T))
        assert np.allclose(self.nodes[index], point)
        return index

    def deflection(self, point=MIDDLE):
        return self.deflections[self.node(point)]

    def moment(self, point=MIDDLE):
        return self.moments[self.triangles == self.node(point)].mean(axis=0)


def square(supports, divisions=48, poisson=0.3):
    """Side, load and rigidity are all 1."""
    anchors = [(np.array([MIDDLE, EDGE]), 1e-6)]
    mesh = triangulate(shapely.box(0, 0, 1, 1), 1 / divisions, anchors)
    count = len(mesh.nodes)
    curvature = element.curvature_matrix(element.curvatures(mesh.corners), mesh.triangles, count)
    rigidity = element.rigidity_matrix(
        np.full((len(mesh.areas), 2), 1 - poisson**2), poisson=poisson
    )
    stiffness = (
        curvature.T @ sparse.diags_array(np.repeat(mesh.areas / 3, 9)) @ rigidity @ curvature
    )
    loads = np.zeros((count, 3))
    loads[:, 0] = np.bincount(mesh.triangles.ravel(), np.repeat(mesh.areas / 3, 3))
    on_x, on_y = np.isclose(np.abs(mesh.nodes - 0.5), 0.5).T
    edge, corner, never = on_x | on_y, on_x & on_y, on_x & False
    fixed = {
        "simple": (edge, on_y, on_x),
        "clamped": (edge, edge, edge),
        "corners": (corner, never, never),
        "interior panel": (corner, on_x, on_y),
    }[supports]
    free = ~np.column_stack(fixed).ravel()
    motion = np.zeros(3 * count)
    motion[free] = factorise(sparse.csr_array(stiffness)[free][:, free]).solve(loads.ravel()[free])
    sides = (rigidity @ curvature @ motion).reshape(-1, 3, 3)
    corners = sides + np.roll(sides, 1, axis=1) - np.roll(sides, -1, axis=1)
    return Square(mesh.nodes, mesh.triangles, motion[::3], corners)
