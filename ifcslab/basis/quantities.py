"""Quantities as engineers type them, in SI floats or hours. Every fault is a `ValueError`."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any

# All in lower case, since the text is folded first. A mass stands for its weight.
_UNITS = """
newton = [force] = n = newtons
metre = [length] = m = meter = metres = meters
mm = 0.001 * metre = millimetre = millimeter
cm = 0.01 * metre = centimetre = centimeter
inch = 0.0254 * metre = in = inches
foot = 12 * inch = ft = feet
yard = 3 * foot = yd
dan = 10 * newton
kn = 1000 * newton = kilonewton
mn = 1000 * kn
kgf = 9.80665 * newton = kg = kp
tonne = 1000 * kgf = t = tf
pound = 0.45359237 * kgf = lb = lbf = lbs = pounds
kip = 1000 * pound = k = kips
pa = newton / metre ** 2 = pascal
kpa = 1000 * pa = kilopascal
mpa = 1000 * kpa = megapascal
gpa = 1000 * mpa
psi = pound / inch ** 2
ksi = 1000 * psi
psf = pound / foot ** 2
ksf = 1000 * psf
pcf = pound / foot ** 3
kcf = 1000 * pcf
plf = pound / foot
klf = 1000 * plf
sf = foot ** 2 = sqft
cf = foot ** 3 = cuft
lf = foot
sqm = metre ** 2
litre = 0.001 * metre ** 3 = l = liter = litres = liters
cy = yard ** 3 = cuyd
hour = [time] = h = hr = hrs = hours
minute = hour / 60 = min = mins = minutes
"""
_NAMES = frozenset(re.findall(r"(?m)(?:^|= )([a-z]+)(?= =|$)", _UNITS))
_TYPOGRAPHY = str.maketrans(
    {"’": "'", "′": "'", "‘": "'", "”": '"', "“": '"', "″": '"', "−": "-", "–": "-", "⁄": "/"}
)
_AMOUNT = r"(?:\d+[ -]+)?\d+/\d+|(?:\d|[.,]\d)(?:[\d.,_]|[ '](?=\d{3}(?!\d)))*(?:e[-+]?\d+)?"
_QUANTITY = re.compile(rf"(?P<sign>[-+]?) ?(?P<amount>{_AMOUNT}) ?(?P<unit>.*)")
_FEET_AND_INCHES = re.compile(
    rf"(?P<feet>\d+) ?(?:'|ft\.?|feet)[ -]*(?P<inches>{_AMOUNT}) ?(?:\"|''|in\.?|inch(?:es)?)?"
)
_FACTOR = re.compile(r"(?P<over>/)? ?(?P<name>[a-z]+)\.?(?:\^|\*\*)?(?P<power>-?[1-3])?[ *·]*")
_LONGEST = 100


@dataclass(frozen=True)
class Kind:
    """What a key holds: its plausible range in SI, and two examples, SI first."""

    name: str
    least: float
    most: float
    examples: tuple[str, str]
    zero: bool = False  # whether nothing at all is plausible too

    def admits(self, value: float) -> bool:
        return self.least * (1 - 1e-9) <= value <= self.most * (1 + 1e-9) or (
            self.zero and value == 0
        )

    @property
    def symbols(self) -> list[str]:
        return [example.split()[1] for example in self.examples]

    @property
    def range(self) -> str:
        si, us = (
            f"{_round(self.least / _size(unit, self))} to {_round(self.most / _size(unit, self))}"
            f" {unit}"
            for unit in self.symbols
        )
        return f"{'0, or ' if self.zero else ''}{si} ({us})"


def read_quantity(typed: object, kind: Kind) -> float:
    if isinstance(typed, int | float) and not isinstance(typed, bool):
        raise ValueError(_needs_unit(f"{typed:g}" if abs(typed) < 1e15 else "1", kind))
    if not isinstance(typed, str) or len(typed) > _LONGEST:
        raise ValueError(f"must be {kind.name} in quotes, such as {_examples(kind)}")
    readings = _readings(_normalised(typed), kind)
    plausible = [value for value in readings if kind.admits(value)]
    if not plausible:
        raise ValueError(f"is not plausible for {kind.name}: the range is {kind.range}")
    if len(plausible) > 1:
        raise ValueError(
            "is ambiguous: the separator may mark decimals or thousands, and both are plausible."
            " Leave out a thousands separator, or write more or fewer than three decimals"
        )
    return plausible[0]


def read_ratio(typed: object, least: float, most: float) -> float:
    """A bare number, or text such as "25%", "1/50" or "0,25"."""
    value = math.nan
    if isinstance(typed, int | float) and not isinstance(typed, bool) and abs(typed) < 1e15:
        value = float(typed)
    elif isinstance(typed, str) and len(typed) <= _LONGEST:
        found = re.fullmatch(rf"({_AMOUNT}) ?(%?)", _normalised(typed))
        if found:
            value = _numbers(found[1])[0] / (100 if found[2] else 1)
    if not least <= value <= most:
        hint = f'; for a percentage write "{value:g}%"' if least <= value / 100 <= most <= 1 else ""
        raise ValueError(f"must be a number from {least:g} to {most:g}{hint}")
    return value


def _normalised(typed: str) -> str:
    spaced = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", typed.translate(_TYPOGRAPHY))
    text = unicodedata.normalize("NFKC", spaced).translate(_TYPOGRAPHY)
    return " ".join(text.lower().split())


def _readings(text: str, kind: Kind) -> list[float]:
    """Every value in SI that the text may mean."""
    if found := _FEET_AND_INCHES.fullmatch(text):
        return [(12 * int(found["feet"]) + _numbers(found["inches"])[0]) * _size("in", kind)]
    found = _QUANTITY.fullmatch(text)
    if not found:
        raise ValueError(f"must be a number and a unit, such as {_examples(kind)}")
    if not found["unit"]:
        raise ValueError(_needs_unit(found["amount"], kind))
    size = _size(found["unit"], kind) * (-1 if found["sign"] == "-" else 1)
    return [number * size for number in _numbers(found["amount"])]


def _numbers(amount: str) -> list[float]:
    """One reading, or two where a lone separator has three digits after it: the decimal first."""
    if fraction := re.fullmatch(r"(?:(\d+)[ -]+)?(\d+)/(\d+)", amount):
        whole, above, below = (int(part or 0) for part in fraction.groups())
        return [whole + above / below if below else math.nan]
    digits = re.sub("[ '_]", "", amount)
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        return [float(digits.replace(",", ".")), float(re.sub("[.,]", "", digits))]
    for group, point in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+(?:[{point}]\d*)?", digits):
            digits = digits.replace(group, "")
    try:
        return [float(digits.replace(",", "."))]
    except ValueError:
        raise ValueError(f"has a number that cannot be read: {amount}") from None


def _size(unit: str, kind: Kind) -> float:
    """The unit in SI, if it measures this kind of quantity."""
    found, wanted = _unit(_normalised(unit), kind), _unit(_normalised(kind.symbols[0]), kind)
    if found.dimensionality != wanted.dimensionality:
        raise ValueError(f"has the wrong kind of unit for {kind.name}: write {_examples(kind)}")
    return float(found.to_root_units().magnitude)


def _unit(text: str, kind: Kind) -> Any:
    if re.search(r"\btons?\b", text):
        raise ValueError("is ambiguous: a ton may be 2000 lb, 2240 lb or 1000 kg. Use kN or kip")
    text = {"'": "ft", '"': "in", "''": "in"}.get(text, text).replace(" per ", "/")
    for word, digit in ((r"sq(?:uare|\.)?", "2"), (r"cu(?:bic|\.)?", "3")):
        text = re.sub(rf"\b{word} ([a-z]+)", rf"\g<1>{digit}", text)
    factors = list(_FACTOR.finditer(text))
    registry = _registry()
    if "".join(f[0] for f in factors) != text or any(f["name"] not in _NAMES for f in factors):
        raise ValueError(f"has a unit that is not known: write it as {_examples(kind)}")
    unit = registry.Quantity(1.0)
    for factor in factors:
        power = int(factor["power"] or 1) * (-1 if factor["over"] else 1)
        unit = unit * registry.Quantity(1.0, factor["name"]) ** power
    return unit


@cache
def _registry() -> Any:
    """Our own units alone: pint's full set is slow to load, lacks psf, and takes lb as a mass."""
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(_UNITS.strip().splitlines())
    return registry


def _needs_unit(amount: str, kind: Kind) -> str:
    numbers = _numbers(amount.lstrip("-"))
    fitting = [u for u in kind.symbols if any(kind.admits(n * _size(u, kind)) for n in numbers)]
    cures = " or ".join(f'"{amount.lstrip("-")} {unit}"' for unit in fitting)
    return f"needs a unit: write {cures or 'it as ' + _examples(kind)}"


def _examples(kind: Kind) -> str:
    return " or ".join(f'"{example}"' for example in kind.examples)


def _round(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"
