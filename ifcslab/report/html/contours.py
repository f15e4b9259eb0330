"""The plate's moments and deflection, as filled contours with their values written on them."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from contourpy import contour_generator
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import KDTree
from shapely import Polygon

from ifcslab.model.demands import PlateField
from ifcslab.model.units import Floats, UnitSystem, unit
from ifcslab.report.html.canvas import Canvas, Label, Layer, Shape

_CELLS = 30_000  # of the grid that the field is read on
_BANDS = 6  # the most on one side of zero
# From the least to the most. Each ramp grows darker, so it reads in grey too.
_BLUES = ("#eef4fa", "#d3e4f3", "#b0cfe8", "#88b6db", "#5f9bcc", "#3d7fba")
_ORANGES = ("#fdf3e7", "#fbdfbd", "#f8c48c", "#f2a35e", "#e5823a", "#cc6222")


def contours(field: PlateField, outline: Polygon, canvas: Canvas, units: UnitSystem) -> list[Layer]:
    sag, sag_unit, _ = unit("deflection", units)
    # A moment per width has the dimension of a force.
    bend, bend_unit = unit("force", units)[0], "kip·ft/ft" if units == "us" else "kN·m/m"
    values = np.column_stack([_moments(field) / bend, field.deflection / sag])
    if not np.isfinite(values).all():
        return []
    grid = _Grid(field.nodes, values, outline, canvas)
    moments = (
        f"in {bend_unit}, by plate elements, factored, all spans loaded. Sagging is positive;"
        " hogging is negative and dashed. Bars are designed on sections, with patterns and twist."
    )
    elastic = f"Contours in {sag_unit}, downwards: uncracked, under service dead and live load."
    return [
        grid.layer(0, "moment-x", "Moments, x", f"Moment for the bars in x, {moments}"),
        grid.layer(1, "moment-y", "Moments, y", f"Moment for the bars in y, {moments}"),
        grid.layer(2, "deflection", "Deflection contours", elastic),
    ]


def _moments(field: PlateField) -> Floats:
    """(nodes, 2): mx and my of the combination with the largest, averaged round each node."""
    each = field.moments[..., :2]
    largest = np.take_along_axis(each, np.abs(each).argmax(axis=0)[None], axis=0)[0]
    corners, count = field.triangles.ravel(), len(field.nodes)
    sums = [np.bincount(corners, np.repeat(column, 3), count) for column in largest.T]
    return np.column_stack(sums) / np.maximum(np.bincount(corners, minlength=count), 1)[:, None]


def interval(largest: float) -> float:
    """The least round step that reaches so far in `_BANDS` steps."""
    power = 10.0 ** math.floor(math.log10(largest / _BANDS))
    return next(n * power for n in (1, 2, 2.5, 5, 10) if n * power * _BANDS >= largest * 0.999)


class _Grid:
    def __init__(self, nodes: Floats, values: Floats, outline: Polygon, canvas: Canvas) -> None:
        self._nodes, self._values, self._outline, self._canvas = nodes, values, outline, canvas
        west, south, east, north = outline.bounds
        self._step = step = math.sqrt((east - west) * (north - south) / _CELLS)
        self._x, self._y = np.meshgrid(
            np.arange(west - step, east + 2 * step, step),
            np.arange(south - step, north + 2 * step, step),
        )
        points = np.column_stack([self._x.ravel(), self._y.ravel()])
        read = LinearNDInterpolator(nodes, values)(points)
        beyond = np.isnan(read[:, 0])
        read[beyond] = values[KDTree(nodes).query(points[beyond])[1]]
        self._read = read.reshape(*self._x.shape, -1)
        self._within = shapely.contains_xy(outline, self._x, self._y)

    def layer(self, column: int, name: str, title: str, note: str) -> Layer:
        read, values = self._read[..., column], self._values[:, column]
        # A peak over a support would take all the bands for itself.
        usual = np.abs(read[self._within]) if self._within.any() else np.abs(values)
        step = interval(max(float(np.quantile(usual, 0.98)), 1e-6))
        shapes: list[Shape] = []
        labels = list(self._extremes(values, step))
        scale: list[tuple[str, str]] = []
        for sign, ramp, style in ((1, _BLUES, "band"), (-1, _ORANGES, "band negative")):
            generator = contour_generator(self._x, self._y, sign * read, fill_type="OuterOffset")
            for index, colour in enumerate(ramp):
                if index * step >= (sign * values).max():
                    break
                parts = self._parts(*generator.filled(index * step, np.inf))
                text = _written(sign * index * step)
                shapes.append(Shape(self._canvas.path(*parts), style, paint=f"fill:{colour}"))
                labels += self._on_lines(parts, text, index) if index else []
                last = colour == ramp[-1]
                band = (
                    f"beyond {text}" if last else f"{text} to {_written(sign * (index + 1) * step)}"
                )
                scale.insert(len(scale) if sign > 0 else 0, (colour, band))
        return Layer(name, title, shapes, self._canvas.spaced(labels), scale=scale, note=note)

    def _parts(self, points: list[Floats], offsets: list[Floats]) -> list[Polygon]:
        parts = []
        for own, starts in zip(points, offsets, strict=True):
            shell, *holes = np.split(own, starts[1:-1].astype(int))
            part = shapely.simplify(Polygon(shell, holes), self._step / 10)
            if isinstance(part, Polygon) and part.area > self._step**2 / 4:
                parts.append(part)
        return parts

    def _on_lines(self, parts: list[Polygon], text: str, index: int) -> Iterator[Label]:
        for ring in shapely.get_rings(parts) if parts else ():
            # The golden ratio keeps the labels of nested rings apart.
            point = ring.interpolate(0.618 * index % 1, normalized=True)
            if ring.length > 20 * self._step and self._outline.contains(point):
                yield self._canvas.label((point.x, point.y), text, "faint")

    def _extremes(self, values: Floats, step: float) -> Iterator[Label]:
        for word, sign in (("max", 1), ("min", -1)):
            index = int((sign * values).round(6).argmax())
            if sign * values[index] > step / 2:
                x, y = self._nodes[index]
                yield self._canvas.label((x, y), f"{word} {_written(values[index])}", "tag")


def _written(value: float) -> str:
    return f"{float(f'{value:.3g}'):zg}".replace("-", "−")
