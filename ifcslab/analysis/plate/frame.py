"""The columns, walls and beams, as stiffness on the joints."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ifcslab.analysis.plate.element import POISSON
from ifcslab.analysis.plate.joints import Joints
from ifcslab.layout.beams import beam_section
from ifcslab.model.floor import Column, Floor, Substance
from ifcslab.model.shapes import second_moments
from ifcslab.model.units import Bools, Floats, Ints, Pascals

Modulus = Callable[[Substance, Pascals | None], Pascals]

# A beam cracks in torsion and sheds it to the slab (ACI 318-19 R22.7.3.2).
TORSION_SHARE = 0.2


@dataclass(frozen=True, eq=False)
class Springs:
    stiffness: sparse.csr_array  # (3j, 3j)
    reactions: sparse.csr_array  # (supports, 3j): the columns, then the walls
    tributary: Floats  # (s, 2): the stretch of its member that each station stands for


@dataclass(frozen=True, eq=False)
class Beams:
    """Elements between stations. Their forces are the two end moments, sagging, and the torque."""

    first: Ints  # the station at which each starts
    owners: Ints  # in `Floor.beams`
    lengths: Floats
    strains: sparse.csr_array  # (3e, 3j): the end rotations from the chord, and the twist
    rigidities: Floats  # (e, 2): EI and GJ

    def rigidity(self, shares: Floats | None = None) -> sparse.csr_array:
        """(3e, 3e), with a share of each beam's bending stiffness."""
        bending, torsion = self.rigidities.T / self.lengths
        bending = bending if shares is None else bending * shares[self.owners]
        values = np.column_stack([4 * bending, -2 * bending, -2 * bending, 4 * bending, torsion])
        first = 3 * np.arange(len(bending))[:, None]
        rows, columns = first + np.array([0, 0, 1, 1, 2]), first + np.array([0, 1, 0, 1, 2])
        shape = (3 * len(bending),) * 2
        return sparse.csr_array((values.ravel(), (rows.ravel(), columns.ravel())), shape=shape)


def springs(floor: Floor, joints: Joints, distances: Floats, modulus: Modulus) -> Springs:
    count = len(floor.columns)
    blocks = np.array([_column(column, modulus) for column in floor.columns]).reshape(-1, 3, 3)
    columns = joints.link(joints.points[:count], np.arange(count))
    held = sparse.bsr_array(
        (blocks, np.arange(count), np.arange(count + 1)), shape=(3 * count, 3 * count)
    ).tocsr()
    tributary = _tributary(joints.members, distances)
    on_wall = np.flatnonzero(joints.members < len(floor.walls))
    owners = joints.members[on_wall]
    per_length = [modulus(w.substance, None) * w.thickness / w.height for w in floor.walls]
    rates = np.array(per_length)[owners] * np.diff(tributary[on_wall]).ravel()
    sinking = joints.link(joints.stations[on_wall], joints.of_stations[on_wall])[::3]
    forces = sparse.diags_array(rates, shape=(len(rates),) * 2) @ sinking
    sums = sparse.csr_array(
        (np.ones(len(owners)), (owners, np.arange(len(owners)))),
        shape=(len(floor.walls), len(owners)),
    )
    return Springs(
        sparse.csr_array(columns.T @ held @ columns + sinking.T @ forces),
        sparse.csr_array(sparse.vstack([(held @ columns)[::3], sums @ forces])),
        tributary,
    )


def _column(column: Column, modulus: Modulus) -> Floats:
    """Gross sections with fixed far ends. The column above bends, but holds nothing up."""
    block = np.zeros((3, 3))
    for shaft in (column.below, column.above):
        if shaft:
            rate = modulus(shaft.substance, shaft.strength) / shaft.length
            xx, yy, xy = second_moments(shaft.section)
            block[1:, 1:] += 4 * rate * np.array([[xx, xy], [xy, yy]])
            block[0, 0] = block[0, 0] or rate * shaft.section.area
    return block


def _tributary(owners: Ints, distances: Floats) -> Floats:
    half = np.where(np.diff(owners) == 0, np.diff(distances) / 2, 0.0)
    before, after = np.append(0.0, half), np.append(half, 0.0)
    return np.column_stack([distances - before, distances + after])[: len(distances)]


def beams(floor: Floor, joints: Joints, attached: Bools, modulus: Modulus) -> Beams:
    owners, held = joints.members - len(floor.walls), joints.of_stations
    first = np.flatnonzero(
        (np.diff(owners) == 0) & (owners[1:] >= 0) & (np.diff(held) != 0) & attached[held[1:]]
    )
    runs = joints.stations[first + 1] - joints.stations[first]
    lengths = np.hypot(*runs.T)
    cos, sin = runs.T / lengths
    chord, zero = 1 / lengths, np.zeros(len(first))
    blocks = np.array(
        [
            [chord, cos, sin, -chord, zero, zero],
            [-chord, zero, zero, chord, -cos, -sin],
            [zero, sin, -cos, zero, -sin, cos],
        ]
    ).transpose(2, 0, 1)
    columns = np.broadcast_to((3 * first[:, None] + np.arange(6))[:, None], blocks.shape)
    local = sparse.csr_array(
        (blocks.ravel(), columns.ravel(), np.arange(0, blocks.size + 1, 6)),
        shape=(3 * len(first), 3 * len(held)),
    )
    rigidities = np.zeros((len(floor.beams), 2))
    for index, beam in enumerate(floor.beams):
        section, young = beam_section(floor, beam), modulus(beam.substance, None)
        # An open steel section has next to none, but needs some to stay upright off the slab.
        torsion = max(TORSION_SHARE * section.torsion, 1e-4 * section.added_inertia)
        rigidities[index] = young * section.added_inertia, young / (2 + 2 * POISSON) * torsion
    strains = local @ joints.link(joints.stations, held)
    return Beams(first, owners[first], lengths, strains, rigidities[owners[first]])
