"""Numbers, points and shapes as results.json holds them."""

import math
from typing import Any, TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab.model.frame import Frame
from ifcslab.model.shapes import polygons
from ifcslab.model.units import XY

Record: TypeAlias = dict[str, Any]

_PLACES = 5  # of a coordinate in metres


def number(value: float | None, unit: float = 1.0, decimals: int = 4) -> float | None:
    """Rounded, so that noise in the last digits does not show. What is not finite is null."""
    if value is None or not math.isfinite(value):
        return None
    return round(float(value) / unit, decimals) + 0.0


def point(local: XY, frame: Frame) -> list[float]:
    return list((frame.points_to_world(local).round(_PLACES) + 0.0).tolist())


def geometry(shape: BaseGeometry, frame: Frame) -> Record:
    """GeoJSON, with outer rings anticlockwise as RFC 7946 asks."""
    parts = [
        [
            (frame.points_to_world(shapely.get_coordinates(ring)).round(_PLACES) + 0.0).tolist()
            for ring in shapely.get_rings(polygon)
        ]
        for polygon in polygons(shapely.orient_polygons(shape))
    ]
    if len(parts) == 1:
        return {"type": "Polygon", "coordinates": parts[0]}
    return {"type": "MultiPolygon", "coordinates": parts}
