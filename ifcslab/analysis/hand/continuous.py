"""A continuous beam of stepped stiffness on rotational springs. Sagging moments are positive."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcslab.model.units import XY, Floats, Metres


@dataclass(frozen=True, eq=False)
class Member:
    """A span in pieces. A load on it is a line load for each piece."""

    edges: Floats  # of the pieces, from 0 to the length
    rigidities: Floats  # EI of each piece; infinite where it is rigid

    @property
    def length(self) -> Metres:
        return float(self.edges[-1])

    def _before(self, load: Floats, at: Floats) -> tuple[Floats, Floats]:
        """The load before each point, and its moment about that point."""
        covered = np.clip(at[:, None] - self.edges[:-1], 0, np.diff(self.edges))
        arms = at[:, None] - self.edges[:-1] - covered / 2
        return covered @ load, (covered * arms) @ load

    def shears(self, load: Floats, ends: Floats, at: Floats) -> Floats:
        """dM/dx, with the moments `ends` at its two ends."""
        whole = self._before(load, self.edges[-1:])[1]
        return np.asarray((whole + ends[1] - ends[0]) / self.length - self._before(load, at)[0])

    def moments(self, load: Floats, ends: Floats, at: Floats) -> Floats:
        start = self.shears(load, ends, self.edges[:1])
        return np.asarray(ends[0] + start * at - self._before(load, at)[1])

    @cached_property
    def _quadrature(self) -> tuple[Floats, Floats, Floats]:
        """Simpson's points, which are exact here; their weights over EI; the unit end moments."""
        low, high = self.edges[:-1], self.edges[1:]
        points = np.concatenate([low, (low + high) / 2, high])
        weights = np.outer([1, 4, 1], (high - low) / 6 / self.rigidities).ravel()
        return points, weights, np.array([1 - points / self.length, points / self.length])

    @cached_property
    def stiffness(self) -> Floats:
        """The end moments for unit end rotations, each rotation in the sense of a sagging span."""
        _, weights, units = self._quadrature
        return np.asarray(np.linalg.inv((units * weights) @ units.T), dtype=float)

    def fixed_end_moments(self, load: Floats) -> Floats:
        points, weights, units = self._quadrature
        rotations = (units * weights) @ self.moments(load, np.zeros(2), points)
        return np.asarray(-self.stiffness @ rotations)


def column_stiffness(
    length: Metres, rigidity: float, near: Metres, far: Metres, head: Sequence[XY] = ()
) -> float:
    """Kc, with the far end fixed, and rigid lengths within the floors at its two ends.

    `head` is the steps of a capital from the floor down, each as (depth, times the rigidity).
    """
    depths, factors = np.reshape(head, (-1, 2)).T
    edges = np.array([0, near, *(near + np.cumsum(depths)), length - far, length])
    return float(Member(edges, rigidity * np.array([np.inf, *factors, 1, np.inf])).stiffness[0, 0])


def end_moments(
    members: Sequence[Member],
    springs: Floats,
    loads: Sequence[Floats],
    overhangs: tuple[float, float] = (0.0, 0.0),
) -> Floats:
    """As (span, end). `overhangs` are the hogging moments of cantilevers beyond the two ends."""
    senses = np.array([1.0, -1.0])
    stiffness, unbalanced = np.diag(springs).astype(float), np.zeros(len(springs))
    unbalanced[[0, -1]] = senses * overhangs
    fixed = [member.fixed_end_moments(load) for member, load in zip(members, loads, strict=True)]
    for span, member in enumerate(members):
        stiffness[span : span + 2, span : span + 2] += member.stiffness * np.outer(senses, senses)
        unbalanced[span : span + 2] += senses * fixed[span]
    rotations = np.linalg.solve(stiffness, -unbalanced)
    return np.array(
        [
            fixed[span] + member.stiffness @ (senses * rotations[span : span + 2])
            for span, member in enumerate(members)
        ]
    )
