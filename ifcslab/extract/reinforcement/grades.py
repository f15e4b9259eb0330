"""The strengths that the grades in a design's sets and bars give."""

import re

from ifcslab.extract.grades import grade_strength
from ifcslab.model.units import KSI, MPA, PSI, Pascals

_GRADES = (
    (r"(?<![\d.,])(\d{2,3},?\d{3}) ?psi", PSI),
    (r"(?<![\d.,])(\d{2,3}(?:\.\d+)?) ?ksi", KSI),
    (r"(?<![\d.,])(\d{3}(?:\.\d+)?) ?(?:mpa|n/mm)", MPA),
    (r"(?<![a-z])(?:grade|gr\.?|a(?:615|706)[ -]) ?([4-8][05]|100)(?!\d)", KSI),
    # B500B, S220, Fe415, HRB400, SD345, 400W. A615 and A706 are standards, and BS 4449 too.
    (r"(?<![\d.,])(?!615)([2-6]\d[05])(?![\d.,])", MPA),
)


def yield_strength(grade: str) -> Pascals | None:
    for pattern, size in _GRADES:
        if found := re.search(pattern, grade[:300].lower()):
            return float(found[1].replace(",", "")) * size or None
    return None


def concrete_strength(label: str) -> float | None:
    """As we write it, such as "f'c 4061 psi", or else as a grade."""
    if found := re.search(r"(?<![\d.,])(\d{1,5}(?:\.\d+)?) ?(mpa|psi)", label.lower()):
        return float(found[1]) * (MPA if found[2] == "mpa" else PSI)
    return grade_strength(label)
