"""Flexure of rectangular sections by the equivalent stress block."""

import numpy as np

from ifcslab.codes.aci318.concrete import STEEL_MODULUS, root
from ifcslab.codes.values import V, Values, like
from ifcslab.model.units import KSI, PSI, Pascals

PHI = 0.9
CRUSHING_STRAIN = 0.003
GRADE_60 = 60 * KSI


def below_grade_60(fy: Pascals) -> bool:
    """With room for a grade that was rounded on its way through SI."""
    return fy < 0.995 * GRADE_60


def block_factor(fc: Pascals) -> float:
    """β1, Table 22.2.2.4.3."""
    return min(0.85, max(0.65, 0.85 - 0.05 * (fc / KSI - 4)))


def block_depth(fc: Pascals, fy: Pascals, steel: V, width: Values, depth: Values) -> V:
    """a, 22.2.2.4.1, by strain compatibility where the steel does not yield."""
    concrete = 0.85 * fc * width
    elastic = steel * STEEL_MODULUS * CRUSHING_STRAIN
    reach = np.sqrt(elastic**2 + 4 * concrete * elastic * block_factor(fc) * depth)
    return like(steel, np.minimum(steel * fy / concrete, (reach - elastic) / (2 * concrete)))


def strength_factor(strain: V, fy: Pascals, ductile_strain: float) -> V:
    """φ, Table 21.2.2."""
    return like(strain, np.interp(strain, (fy / STEEL_MODULUS, ductile_strain), (0.65, PHI)))


def moment_capacity(
    fc: Pascals, fy: Pascals, ductile_strain: float, steel: V, width: Values, depth: Values
) -> V:
    """φMn, 22.3.1.1."""
    block = block_depth(fc, fy, steel, width, depth)
    strain = CRUSHING_STRAIN * (block_factor(fc) * depth / np.maximum(block, 1e-12) - 1)
    phi = strength_factor(np.asarray(strain, dtype=float), fy, ductile_strain)
    return like(steel, phi * 0.85 * fc * width * block * (depth - block / 2))


def required_steel(fc: Pascals, fy: Pascals, moment: V, width: Values, depth: Values) -> V:
    """As of a tension-controlled section. The lever arm stops at d/2, where no block would do."""
    fullness = 2 * np.abs(moment) / (PHI * 0.85 * fc * width * depth**2)
    arm = depth * (1 + np.sqrt(np.maximum(0.0, 1 - fullness))) / 2
    return like(moment, np.abs(moment) / (PHI * fy * arm))


def largest_ratio(fc: Pascals, fy: Pascals, ductile_strain: float) -> float:
    """ρ at the limit of tension control, 21.2.2."""
    axis = CRUSHING_STRAIN / (CRUSHING_STRAIN + ductile_strain)
    return 0.85 * fc / fy * block_factor(fc) * axis


def compression_stress(fc: Pascals, fy: Pascals, ductile_strain: float, inset: float) -> Pascals:
    """In a bar at `inset` times d, less the concrete's, at the limit of tension control."""
    strain = CRUSHING_STRAIN - inset * (CRUSHING_STRAIN + ductile_strain)
    return max(0.0, min(fy, STEEL_MODULUS * strain) - 0.85 * fc)


def least_ratio_by_grade(fy: Pascals) -> float:
    """318-14 Table 8.6.1.1."""
    if below_grade_60(fy):
        return 0.0020
    return min(0.0018, max(0.0018 * GRADE_60 / fy, 0.0014))


def least_beam_ratio(fc: Pascals, fy: Pascals) -> float:
    """9.6.1.2."""
    return max(3 * root(fc), 200 * PSI) / min(fy, 80 * KSI)
