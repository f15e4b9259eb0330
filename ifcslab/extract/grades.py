"""The cylinder strength that a concrete's name gives."""

import re

from ifcslab.model.units import KSI, MPA, PSI, Pascals

_CUBE = 0.8 * MPA  # a cylinder is about this share of a cube
_NUMBER = r"(\d{1,5}(?:[.,]\d{1,2})?)"
_START = r"(?<![a-zа-я0-9.,])"
# Each pattern, the size of its number, and whether it alone shows that a material is concrete.
_GRADES = (
    (rf"{_START}l?[cс] ?(\d\d)\s?[/_-]\s?\d{{2,3}}(?!\d)", MPA, True),  # EN 206: C25/30
    (rf"{_START}h[amp][- ]?(\d\d)(?!\d)", MPA, True),  # Spain: HA-25
    (rf"{_START}f'?c\s?=?\s?(\d\d)(?![\d.,]| ?ksi)", MPA, True),  # Japan: Fc24
    (r"(?<![\d.,])(\d{1,2},?\d00)\s?psi", PSI, True),
    (rf"(?<![\d.,]){_NUMBER}\s?ksi", KSI, False),
    (rf"(?<![\d.,]){_NUMBER}\s?(?:mpa|n/mm)", MPA, False),
    (rf"(?<![\d.,]){_NUMBER}\s?kgf?/cm", 0.0980665 * MPA, False),
    (rf"{_START}[cm]-?([1-8][05])(?![\da-z])", _CUBE, True),  # China: C30; India: M30
    (rf"{_START}[bв] ?([1-6][05]|22[.,]5)(?![\da-z.,])", _CUBE, False),  # Russia, old DIN: B25
)


def plausible(strength: Pascals) -> bool:
    return 10 * MPA <= strength <= 150 * MPA


def grade_strength(name: str, *, known_concrete: bool = True) -> Pascals | None:
    """A bare grade such as C30 is read as a cube strength, the lower of its two meanings."""
    for pattern, size, telling in _GRADES:
        if (telling or known_concrete) and (found := re.search(pattern, name[:300].lower())):
            strength = float(found[1].replace(",", "" if size == PSI else ".")) * size
            if plausible(strength):
                return strength
    return None
