"""Numbers as the report prints them."""

import math
from dataclasses import dataclass

from ifcslab.model.units import UnitSystem, unit

_NONE = "–"


@dataclass(frozen=True)
class Figures:
    units: UnitSystem

    def number(self, value: float | None, measure: str = "") -> str:
        """For a table's column: always the same decimals, and no unit. No measure: a count."""
        if value is None or not math.isfinite(value):
            return _NONE
        size, _, decimals = unit(measure, self.units) if measure else (1, "", 0)
        # A narrow space between thousands cannot be taken for a decimal comma.
        apart = "\u202f" if abs(value / size) >= 9999.5 else ""
        return f"{value / size:z,.{decimals}f}".replace(",", apart).replace("-", "−")

    def symbol(self, measure: str) -> str:
        return unit(measure, self.units)[1]

    def show(self, value: float | None, measure: str) -> str:
        number, symbol = self.number(value, measure), self.symbol(measure)
        if number == _NONE or not symbol:
            return number
        return f"{number.rstrip('0').rstrip('.') if '.' in number else number}\xa0{symbol}"


def ratio(value: float | None) -> str:
    """One that is just over 1 never reads as 1.00."""
    if value is None or math.isnan(value):
        return _NONE
    if value > 99:
        return ">99"
    return f"{max(value, 1.01) if value > 1 + 2e-5 else value:.2f}"
