"""A topic's picture: the floor's plan, with its problems numbered."""

import io
import warnings
from collections.abc import Sequence

import shapely
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from shapely.geometry.base import BaseGeometry

from ifcslab.model.shapes import polygons
from ifcslab.model.units import XY
from ifcslab.report.text import printable

_MOST_NUMBERS = 30


def snapshot(
    title: str, slabs: Sequence[BaseGeometry], supports: Sequence[BaseGeometry], marks: Sequence[XY]
) -> bytes:
    """Shapes and marks are in the world's frame."""
    figure = Figure(figsize=(8, 6), dpi=100)
    axes = figure.add_axes((0.03, 0.03, 0.94, 0.88), aspect="equal")
    axes.set_axis_off()
    figure.suptitle(printable(title)[:70], parse_math=False, usetex=False)
    for shapes, fill in ((slabs, "#ecebe7"), (supports, "#555555")):
        parts = [shapely.orient_polygons(part) for shape in shapes for part in polygons(shape)]
        rings = (
            [Path(shapely.get_coordinates(r), closed=True) for r in shapely.get_rings(parts)]
            if parts
            else []
        )
        if rings:
            axes.add_patch(PathPatch(Path.make_compound_path(*rings), fc=fill, ec="#333333"))
    if marks:
        xs, ys = zip(*marks, strict=True)
        axes.scatter(
            xs, ys, s=420, facecolors="none", edgecolors="#d55e00", linewidths=2.5, zorder=3
        )
    numbers: dict[XY, list[str]] = {}
    for number, mark in enumerate(marks[:_MOST_NUMBERS], start=1):
        numbers.setdefault(mark, []).append(str(number))
    for mark, own in numbers.items():
        axes.annotate(
            ", ".join(own),
            mark,
            (10, 10),
            textcoords="offset points",
            color="#a03c00",
            weight="bold",
        )
    axes.margins(0.08)
    axes.autoscale_view()
    stream = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the font lacks some scripts; the topic has the title too
        figure.savefig(stream, format="png", metadata={"Software": None})
    return stream.getvalue()
