"""The width of flexural cracks in a two-way slab (Nawy and Blair, 1971; ACI 224R-01 4.3)."""

import numpy as np

from ifcslab.codes.values import V, Values, like
from ifcslab.model.units import INCH, KSI

CLAUSE = "ACI 224R-01 Eq. (4-15)"
FORMULA = "w = 2.8·10⁻⁵ × 1.25·fs·√(8·s²·dc / (π·db)), in inches and ksi"
_FRACTURE = 2.8e-5  # k, in inches and ksi, of a uniformly loaded slab with restrained edges
_STRAIN_RATIO = 1.25  # β, from the bars' level to the face


def crack_width(stress: V, diameter: Values, spacing: Values, inset: Values) -> V:
    """For a square grid of bars whose centres lie at `inset`, under a service `stress`."""
    grid_index = 8 / np.pi * (spacing / INCH) ** 2 * inset / diameter
    return like(stress, _FRACTURE * _STRAIN_RATIO * stress / KSI * np.sqrt(grid_index) * INCH)
