"""A plan's own coordinates, its shapes as SVG paths, and labels that keep clear of each other."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon
from shapely.geometry.base import BaseGeometry, BaseMultipartGeometry

from ifcslab.model.units import XY, Floats, Ints

_PER_METRE = 200  # paths are in whole steps of 5 mm
_WIDTH, _HEIGHT = 860, 620  # pixels, of a plan on a usual screen
_MARGIN = 44  # pixels
_ZOOMS = (1, 1.6, 2.5, 4, 8)  # report.js has the same


@dataclass(frozen=True)
class Shape:
    path: str
    style: str  # classes in plan.css
    title: str = ""
    key: str = ""  # of its working
    paint: str = ""  # CSS, for what no class can hold


@dataclass(frozen=True)
class Label:
    """It keeps its size on the screen at any zoom."""

    x: int
    y: int
    text: str
    style: str = ""
    key: str = ""
    upright: bool = False  # it reads from the right
    rise: int = 0  # pixels above its place
    zoom: int = 0  # the first of `_ZOOMS` at which there is room for it

    @property
    def width(self) -> int:
        return round(6.2 * len(self.text)) + 10


@dataclass(frozen=True)
class Layer:
    name: str
    title: str
    shapes: Sequence[Shape]
    labels: Sequence[Label] = ()
    legend: Sequence[tuple[str, str]] = ()  # a style and what it means
    scale: Sequence[tuple[str, str]] = ()  # a colour and the values that it stands for
    note: str = ""


class Canvas:
    """y runs down, as in SVG."""

    def __init__(self, outline: BaseGeometry) -> None:
        west, south, east, north = outline.bounds
        spans = np.array([east - west, north - south]) * _PER_METRE
        self.pixel = float(max(*spans / (np.array([_WIDTH, _HEIGHT]) - 2 * _MARGIN), 0.01))
        margin = _MARGIN * self.pixel
        self._corner = np.array([west - margin / _PER_METRE, north + margin / _PER_METRE])
        self.width, self.height = (round(float(span) + 2 * margin) for span in spans)
        self.per_metre = _PER_METRE

    @property
    def height_on_screen(self) -> int:
        return max(round(self.height / self.pixel), 540)

    def points(self, points: ArrayLike) -> Ints:
        moved = (np.asarray(points, dtype=float) - self._corner) * (_PER_METRE, -_PER_METRE)
        return np.asarray(moved.round(), dtype=np.intp)

    def path(self, *shapes: BaseGeometry) -> str:
        return "".join(self._outline(shape) for shape in shapes if not shape.is_empty)

    def _outline(self, shape: BaseGeometry) -> str:
        if isinstance(shape, Polygon):
            rings = (shape.exterior, *shape.interiors)
            return "".join(self.run(shapely.get_coordinates(ring)[:-1]) + "z" for ring in rings)
        if isinstance(shape, BaseMultipartGeometry):
            return self.path(*shape.geoms)
        return self.run(shapely.get_coordinates(shape))

    def run(self, points: Floats | Sequence[XY]) -> str:
        placed = self.points(points)
        steps = " ".join(map(str, np.diff(placed, axis=0).ravel().tolist())).replace(" -", "-")
        return f"M{placed[0, 0]} {placed[0, 1]}l{steps or '0 0'}"

    def dots(self, points: Iterable[XY]) -> str:
        """Lines of no length, which round caps make into dots."""
        return "".join(self.run([point]) for point in points)

    def label(
        self,
        at: XY,
        text: str,
        style: str = "",
        key: str = "",
        upright: bool = False,
        rise: int = 0,
    ) -> Label:
        x, y = self.points(at).tolist()
        return Label(x, y, text, style, key, upright, rise)

    def spaced(self, labels: Sequence[Label]) -> list[Label]:
        """Each shows from the zoom at which it covers none that is before it in the list."""
        if not labels:
            return []
        places = np.array([(label.x, label.y) for label in labels]) / self.pixel
        rises = np.array([(-n.rise, 0) if n.upright else (0, -n.rise) for n in labels])
        halves = np.array([(14, n.width) if n.upright else (n.width, 14) for n in labels]) / 2
        first = np.full(len(labels), len(_ZOOMS) - 1)
        shown = np.zeros(len(labels), dtype=bool)
        for step, zoom in enumerate(_ZOOMS[:-1]):
            centres = places * zoom + rises
            for index in np.flatnonzero(~shown):
                near = np.abs(centres[shown] - centres[index]) < halves[shown] + halves[index]
                if not near.all(axis=1).any():
                    shown[index], first[index] = True, step
        return [replace(n, zoom=int(step)) for n, step in zip(labels, first, strict=True)]
