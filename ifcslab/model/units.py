"""SI aliases, the US customary units in SI, and how a quantity is shown to people."""

from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Metres: TypeAlias = float
SquareMetres: TypeAlias = float
CubicMetres: TypeAlias = float
Newtons: TypeAlias = float
NewtonMetres: TypeAlias = float
Pascals: TypeAlias = float
Kilograms: TypeAlias = float
Radians: TypeAlias = float
XY: TypeAlias = tuple[float, float]
XYZ: TypeAlias = tuple[float, float, float]
Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
Bools: TypeAlias = NDArray[np.bool_]

UnitSystem: TypeAlias = Literal["si", "us"]

GRAVITY = 9.80665
STEEL_DENSITY = 7850.0  # kg/m³
MM = 1e-3
KN = 1e3
KPA = 1e3
MPA = 1e6
INCH = 0.0254
FOOT = 12 * INCH
POUND = 0.45359237 * GRAVITY
KIP = 1000 * POUND
PSI = POUND / INCH**2
KSI = 1000 * PSI
PSF = POUND / FOOT**2
PCF = POUND / FOOT**3
PLF = POUND / FOOT

# Each measure's (size in SI, symbol, decimals), for "si" and then for "us".
_DISPLAY: dict[str, tuple[tuple[float, str, int], tuple[float, str, int]]] = {
    "ratio": ((1, "", 2), (1, "", 2)),
    "count": ((1, "", 0), (1, "", 0)),
    "inertia": ((1e6 * MM**4, "× 10⁶ mm⁴", 0), (INCH**4, "in⁴", 0)),
    "strain": ((1, "", 4), (1, "", 4)),
    "size": ((MM, "mm", 0), (INCH, "in", 2)),
    "deflection": ((MM, "mm", 1), (INCH, "in", 2)),
    "crack": ((MM, "mm", 2), (INCH, "in", 3)),
    "length": ((1, "m", 2), (FOOT, "ft", 1)),
    "area": ((1, "m²", 0), (FOOT**2, "ft²", 0)),
    "steel area": ((MM**2, "mm²", 0), (INCH**2, "in²", 2)),
    "steel per width": ((MM**2, "mm²/m", 0), (INCH**2 / FOOT, "in²/ft", 2)),
    "volume": ((1, "m³", 1), (27 * FOOT**3, "yd³", 1)),
    "mass": ((1, "kg", 0), (POUND / GRAVITY, "lb", 0)),
    "force": ((KN, "kN", 1), (KIP, "kip", 1)),
    "line load": ((KN, "kN/m", 1), (PLF, "plf", 0)),
    "pressure": ((KPA, "kPa", 2), (PSF, "psf", 0)),
    "unit weight": ((KN, "kN/m³", 1), (PCF, "pcf", 0)),
    "moment": ((KN, "kN·m", 1), (KIP * FOOT, "kip·ft", 1)),
    "stress": ((MPA, "MPa", 2), (PSI, "psi", 0)),
}


def unit(measure: str, units: UnitSystem) -> tuple[float, str, int]:
    """The display unit's size in SI, its symbol, and the decimals worth showing."""
    return _DISPLAY[measure][units == "us"]


def show(value: float, measure: str, units: UnitSystem) -> str:
    """An SI value as an engineer writes it: `show(0.25, "size", "si")` is "250 mm"."""
    size, symbol, decimals = unit(measure, units)
    number = f"{value / size:.{decimals}f}"
    if decimals and symbol:
        number = number.rstrip("0").rstrip(".")
    return f"{number} {symbol}".strip()
