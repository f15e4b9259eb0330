"""A floor's own coordinate system, and the way to and from the model's."""

import math
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from ifcslab.model.units import Floats, Metres, Radians

Shape = TypeVar("Shape", bound=BaseGeometry)


@dataclass(frozen=True)
class Frame:
    """An origin in the model's world frame, and the angle of x, anticlockwise from the world's."""

    x: Metres = 0.0
    y: Metres = 0.0
    z: Metres = 0.0
    angle: Radians = 0.0

    @property
    def _axes(self) -> Floats:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.array([[cos, sin], [-sin, cos]])

    def points_to_world(self, points: ArrayLike) -> Floats:
        return np.asarray(np.asarray(points, dtype=float) @ self._axes + np.array([self.x, self.y]))

    def points_to_local(self, points: ArrayLike) -> Floats:
        return np.asarray(
            (np.asarray(points, dtype=float) - np.array([self.x, self.y])) @ self._axes.T
        )

    def to_world(self, shape: Shape) -> Shape:
        return shapely.transform(shape, self.points_to_world)

    def to_local(self, shape: Shape) -> Shape:
        return shapely.transform(shape, self.points_to_local)
