"""A picture of each floor as it was understood, in SVG."""

import math
import re
from collections.abc import Sequence

import shapely
from lxml import etree
from shapely.geometry.base import BaseGeometry

from ifcslab.model.floor import Beam, Column, Standing, Wall
from ifcslab.model.results import FloorResult
from ifcslab.model.shapes import lines, polygons
from ifcslab.model.units import FOOT, XY
from ifcslab.report.text import printable

_SVG = "http://www.w3.org/2000/svg"
_WIDTH, _TALLEST, _MARGIN, _HEAD, _ROW = 1200, 1000, 40, 90, 24  # pixels
_MOST_GAPS = 6

# Each layer's name in the legend and its style, from the bottom up.
_LAYERS = {
    "Slab": {"fill": "#ecebe7", "stroke": "#333", "stroke-width": "1.5"},
    "Other thickness or level": {"fill": "#cfcabb", "stroke": "#777"},
    "Column strips": {"fill": "#0072b2", "fill-opacity": "0.09"},
    "Bays": {"fill": "none", "stroke": "#888", "stroke-dasharray": "6 4"},
    "Beams": {"fill": "#56b4e9", "fill-opacity": "0.7", "stroke": "#0072b2"},
    "Line and point loads": {
        "fill": "none",
        "stroke": "#009e73",
        "stroke-width": "2.5",
        "stroke-dasharray": "3 2",
    },
    "Bearing walls": {"fill": "#666", "stroke": "#222"},
    "Columns": {"fill": "#000", "stroke": "#000"},
    "Standing on the slab": {"fill": "#fff", "stroke": "#d55e00", "stroke-width": "2"},
}


def plans(results: Sequence[FloorResult]) -> dict[str, bytes]:
    """By file name. The number keeps apart floors whose ids would give the same name."""
    return {
        f"{number:02}-{slug(result.floor.id)}.svg": _Plan(result).draw()
        for number, result in enumerate(results, start=1)
    }


class _Plan:
    def __init__(self, result: FloorResult) -> None:
        self._result, self._floor = result, result.floor
        west, south, east, north = self._floor.outline.buffer(0.5).bounds
        self._scale = min((_WIDTH - 2 * _MARGIN) / (east - west), _TALLEST / (north - south))
        self._left = (_WIDTH - (east - west) * self._scale) / 2 - west * self._scale
        self._top = _HEAD + north * self._scale
        self._foot = _HEAD + (north - south) * self._scale + _ROW
        self._root = etree.Element(f"{{{_SVG}}}svg", nsmap={None: _SVG})  # type: ignore[dict-item]

    def draw(self) -> bytes:
        self._add("rect", {"width": "100%", "height": "100%", "fill": "#fff"})
        self._heading()
        layers = {name: shapes for name, shapes in self._shapes().items() if shapes}
        for name, shapes in layers.items():
            for shape, title in shapes:
                style = {"fill-rule": "evenodd", **_LAYERS[name]}
                path = self._add("path", {"d": self._path(shape), **style})
                if title:
                    etree.SubElement(path, f"{{{_SVG}}}title").text = printable(title)
        self._labels()
        bottom = self._gaps(self._legend(list(layers)))
        self._root.set("viewBox", f"0 0 {_WIDTH} {bottom:.0f}")
        self._root.set("font-family", "Helvetica, Arial, sans-serif")
        return bytes(etree.tostring(self._root, encoding="utf-8", pretty_print=True))

    def _shapes(self) -> dict[str, list[tuple[BaseGeometry, str]]]:
        """Each with what a viewer shows on pointing at it."""
        floor, layout, show = self._floor, self._result.layout, self._result.criteria.show
        return {
            "Slab": [(floor.outline, "")],
            "Other thickness or level": [
                (r.outline, f"{show(r.thickness, 'size')}, top at {show(r.top, 'size')}")
                for r in floor.regions
                if (r.thickness, r.top) != (floor.thickness, 0)
            ],
            "Column strips": [(s.outline, "") for s in layout.strips if s.kind == "column"],
            "Bays": [(bay.outline, "") for bay in layout.bays],
            "Beams": _named(floor.beams),
            "Line and point loads": [
                (
                    load.shape if load.kind == "line" else load.shape.buffer(6 / self._scale),
                    load.source,
                )
                for load in floor.loads
                if load.kind != "area"
            ],
            "Bearing walls": _named(floor.walls),
            "Columns": _named(floor.columns),
            "Standing on the slab": _named(floor.standing),
        }

    def _heading(self) -> None:
        floor, show = self._floor, self._result.criteria.show
        facts = [
            self._result.layout.kind,
            f"{show(floor.thickness, 'size')} thick",
            show(floor.outline.area, "area"),
            f"top at {show(floor.frame.z, 'length')}",
            f"f'c {show(floor.concrete.strength, 'stress')}",
        ]
        if turn := round(math.degrees(floor.frame.angle), 1):
            facts.append(f"drawn on its own axes, {turn:g}° from the model's")
        self._text(floor.id, (_MARGIN, 40), 24, {"font-weight": "bold"})
        self._text(", ".join(facts), (_MARGIN, 66), 15)

    def _labels(self) -> None:
        for bay in self._result.layout.bays:
            inside = bay.outline.representative_point()
            if bay.outline.area * self._scale**2 > 60**2:
                style = {"text-anchor": "middle", "fill": "#666"}
                self._text(bay.id.removeprefix("bay"), self._pixel(inside.x, inside.y), 10, style)

    def _legend(self, names: Sequence[str]) -> float:
        units = self._result.criteria.units
        step = 10 * FOOT if units == "us" else 5.0
        length = step * self._scale
        self._add(
            "path",
            {
                "d": f"M{_MARGIN} {self._foot:.1f}v5h{length:.1f}v-5",
                "fill": "none",
                "stroke": "#000",
            },
        )
        self._text(
            self._result.criteria.show(step, "length"), (_MARGIN + length + 8, self._foot + 6), 13
        )
        y = self._foot
        for index, name in enumerate(names):
            x, y = _MARGIN + index % 5 * 225, self._foot + (1.5 + index // 5) * _ROW
            self._add("path", {"d": f"M{x} {y:.0f}h22v-12h-22z", **_LAYERS[name]})
            self._text(name, (x + 30, y - 1), 14)
        return y + 1.5 * _ROW

    def _gaps(self, y: float) -> float:
        """What keeps the floor from passing, numbered on the plan where it has a place."""
        red = {"fill": "#c00", "font-weight": "bold"}
        for number, gap in enumerate(self._floor.gaps[:_MOST_GAPS], start=1):
            if gap.at:
                self._text(f"✕{number}", self._pixel(*gap.at), 20, red)
            self._text(f"✕{number} {gap.message[:160]}", (_MARGIN, y), 13, {"fill": "#c00"})
            y += _ROW
        return y

    def _pixel(self, x: float, y: float) -> XY:
        return self._left + x * self._scale, self._top - y * self._scale

    def _path(self, shape: BaseGeometry) -> str:
        rings = [ring for polygon in polygons(shape) for ring in shapely.get_rings(polygon)]
        runs = (
            (self._pixel(*xy) for xy in shapely.get_coordinates(r)) for r in rings or lines(shape)
        )
        closing = "z" if rings else ""
        return "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in run) + closing for run in runs)

    def _text(self, text: str, at: XY, size: int, style: dict[str, str] | None = None) -> None:
        place = {"x": f"{at[0]:.1f}", "y": f"{at[1]:.1f}", "font-size": str(size)}
        self._add(
            "text",
            place | (style or {}),
        ).text = printable(text)

    def _add(self, tag: str, attributes: dict[str, str]) -> etree._Element:
        return etree.SubElement(self._root, f"{{{_SVG}}}{tag}", attributes)


def _named(members: Sequence[Beam | Column | Standing | Wall]) -> list[tuple[BaseGeometry, str]]:
    return [(member.footprint, f"{member.name} {member.guid}") for member in members]


def slug(text: str) -> str:
    return re.sub(r"[\W_]+", "-", text)[:50].strip("-") or "floor"
