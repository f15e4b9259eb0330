"""A critical section as straight pieces, and the stress that an action puts on it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab.model.shapes import lines
from ifcslab.model.units import Floats, Metres, SquareMetres

_SHORTEST: Metres = 1e-6


def pieces(shape: BaseGeometry) -> Floats:
    """The straight pieces of a shape's lines, as (piece, end, coordinate)."""
    paths = [shapely.get_coordinates(line) for line in lines(shape)]
    ends = [np.stack([path[:-1], path[1:]], axis=1) for path in paths]
    found = np.concatenate(ends) if ends else np.zeros((0, 2, 2))
    return np.asarray(found[np.linalg.norm(found[:, 1] - found[:, 0], axis=1) > _SHORTEST])


def outward(ends: Floats, centre: Floats) -> Floats:
    """Each piece's normal, as long as the piece, pointing away from `centre`."""
    normals = (ends[:, 1] - ends[:, 0]) @ np.array([[0.0, -1.0], [1.0, 0.0]])
    away = np.einsum("ij,ij->i", normals, ends.mean(axis=1) - centre)
    return np.asarray(np.where(away[:, None] < 0, -normals, normals))


@dataclass(frozen=True, eq=False)
class Cut:
    """Vertical faces through the slab."""

    ends: Floats
    depths: Floats

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1))

    @cached_property
    def length(self) -> Metres:
        return float(self.lengths.sum())

    @cached_property
    def area(self) -> SquareMetres:
        return float(self.lengths @ self.depths)

    @property
    def depth(self) -> Metres:
        return self.area / self.length

    @cached_property
    def centroid(self) -> Floats:
        return np.asarray((self.lengths * self.depths) @ self.ends.mean(axis=1) / self.area)

    @cached_property
    def inertia(self) -> Floats:
        """[[∫x², ∫xy], [∫xy, ∫y²]] about the centroid, without the d³ term (ACI 421.1R)."""
        areas = self.lengths * self.depths
        middles, runs = self.ends.mean(axis=1) - self.centroid, self.ends[:, 1] - self.ends[:, 0]
        return np.asarray((middles.T * areas) @ middles + (runs.T * areas) @ runs / 12)

    @property
    def points(self) -> Floats:
        return self.ends.reshape(-1, 2)

    @cached_property
    def lines(self) -> BaseGeometry:
        return shapely.line_merge(shapely.MultiLineString(self.ends.tolist()))

    def extents(self, axes: Floats) -> Floats:
        """Its size along each row of `axes`, and never quite nothing."""
        return np.asarray(np.maximum(np.ptp(self.points @ axes.T, axis=0), _SHORTEST))


@dataclass(frozen=True, eq=False)
class Section:
    """One way for the slab to punch."""

    whole: Cut  # it carries the moment
    bare: Cut  # the part outside beams, which carries the direct shear
    inside: BaseGeometry  # the slab that it encloses: the load on this does not cross it
    sides: int
    aspect: float  # of the loaded area
    narrow: bool  # it runs across a strip of slab from edge to edge, so the slab spans one way
    remote_and_open: bool  # it lies beyond the section at the face, and runs out to a free edge
