"""The values that are put to a code, and those that it answers with."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from ifcslab.model.floor import Concrete
from ifcslab.model.units import Floats, Metres, Pascals

Values: TypeAlias = float | Floats
V = TypeVar("V", float, Floats)  # a result is a float or an array, as the first such argument is

Continuity: TypeAlias = Literal["simple", "one-end", "both-ends", "cantilever"]
SlabSteel: TypeAlias = Literal["two-way", "one-way", "shrinkage"]
Legs: TypeAlias = Literal["studs", "stirrups"]


def like(given: V, result: ArrayLike) -> V:
    """`result` as a plain float where it is a single number."""
    return cast(V, float(np.asarray(result)) if np.ndim(result) == 0 else result)


@dataclass(frozen=True)
class Materials:
    strength: Pascals  # f'c
    unit_weight: float  # N/m³
    yield_strength: Pascals

    @classmethod
    def of(cls, concrete: Concrete, yield_strength: Pascals) -> "Materials":
        return cls(concrete.strength, concrete.unit_weight, yield_strength)


@dataclass(frozen=True)
class Extension:
    """A share of a strip's top bars, and how far it must run past the support's face."""

    share: float
    reach: Metres


@dataclass(frozen=True)
class Perimeter:
    """What a code needs to know about a critical section for two-way shear."""

    length: Metres
    depth: Metres
    aspect: float = 1.0  # long side over short side of the loaded area
    sides: int = 4  # 4, 3 or 2: interior, edge or corner


@dataclass(frozen=True)
class LegRule:
    """How studs or stirrups work at a connection. Stresses are design values."""

    concrete: Pascals  # the concrete's share on the inner section
    limit: Pascals  # the most that any amount of them can carry
    steel: Pascals
    least_ratio: float  # Av / (b0·s)
    first: Metres  # from the column's face to the first line, at most
    spacing: Metres  # between lines, at most
    gauge: Metres  # between legs along the first line, at most
    largest_diameter: Metres
    least_depth: Metres


@dataclass(frozen=True)
class ShearheadRule:
    """How a head of steel sections works at a connection. Stresses are design values."""

    limit: Pascals  # on the section at the column
    outer: Pascals  # on the section across the arms
    reach: float  # the share of an arm's projection at which that section crosses it
    least_stiffness: float  # of an arm, over that of the cracked slab around it
    flexure_factor: float  # an arm's design moment over its plastic moment
    flange_zone: float  # the compression flange lies within this share of d from the soffit


@dataclass(frozen=True)
class WebRule:
    """How a beam with stirrups carries shear and torsion. Stresses are design values."""

    concrete: Pascals
    limit: Pascals
    steel: Pascals
    least_ratio: float  # (Av + 2·At) / (bw·s)
    negligible_torsion: Pascals  # times Acp² / pcp
    cracking_torsion: Pascals  # likewise
    least_torsion_ratio: float  # the longitudinal steel and the stirrups' equivalent, over Acp
