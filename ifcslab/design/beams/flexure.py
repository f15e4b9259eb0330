"""The bars along the top or the bottom of a beam."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ifcslab.design.beams.section import BeamSection
from ifcslab.model.check import Check, Term, verdict
from ifcslab.model.criteria import Bar
from ifcslab.model.units import Floats, Metres, NewtonMetres, SquareMetres

_MOST_LAYERS = 3
_MOST_STEEL = 0.03  # As / (bw·d) with compression steel, beyond which concrete cannot be placed


@dataclass(frozen=True)
class Face:
    depth: Metres
    tension: SquareMetres
    compression: SquareMetres
    check: Check


@dataclass(frozen=True)
class _Trial:
    """The section with so many layers of its largest bar."""

    section: BeamSection
    layers: int
    flanged: bool

    @property
    def depth(self) -> Metres:
        section = self.section
        pitch = section.code.least_spacing(section.largest_bar.diameter)
        return section.height - section.inset - (self.layers - 1) * pitch / 2

    @property
    def room(self) -> SquareMetres:
        bar = self.section.largest_bar
        return self.layers * _per_layer(self.section, bar) * bar.area

    @property
    def singly(self) -> tuple[Metres, SquareMetres]:
        """The width in compression, and the most steel that is ductile and fits."""
        code, materials, web = self.section.code, self.section.materials, self.section.width
        ductile = code.largest_steel_ratio(materials) * self.depth
        options = [(web, ductile * web)]
        if self.flanged:
            width = self.section.flange_width
            block = code.block_depth(materials, ductile * width, width, self.depth)
            # Squared, since an elastic neutral axis rises only as the root of the steel.
            within = min(1.0, self.section.flange_thickness / block)
            options += [(width, ductile * width * share) for share in (within, within**2)]
            options = [o for o in options if o[0] == web or self._in_flange(*o)]
        width, steel = max(options, key=lambda option: (min(option[1], self.room), option[0]))
        return width, min(steel, self.room)

    def _in_flange(self, width: Metres, steel: SquareMetres) -> bool:
        block = self.section.code.block_depth(self.section.materials, steel, width, self.depth)
        return verdict(block, self.section.flange_thickness) == "pass"

    @property
    def singly_capacity(self) -> NewtonMetres:
        width, steel = self.singly
        return self.section.code.moment_capacity(self.section.materials, steel, width, self.depth)

    @property
    def couple(self) -> tuple[float, float]:
        """The moment that each unit of added tension steel gives, and of compression steel."""
        section = self.section
        stresses = section.code.couple_stresses(section.materials, self.depth, section.inset)
        arm = self.depth - section.inset
        return stresses[0] * arm, stresses[1] * arm

    @property
    def capacity(self) -> NewtonMetres:
        most = min(self.room, _MOST_STEEL * self.section.width * self.depth)
        tension, compression = self.couple
        added = min((most - self.singly[1]) * tension, self.room / self.layers * compression)
        return self.singly_capacity + max(0.0, added)

    def steel(self, moment: NewtonMetres) -> tuple[SquareMetres, SquareMetres]:
        code, materials = self.section.code, self.section.materials
        width, most = self.singly
        beyond = min(moment, self.capacity) - self.singly_capacity
        if beyond > 0:
            return most + beyond / self.couple[0], beyond / self.couple[1]
        least = code.least_beam_steel_ratio(materials) * self.section.width * self.depth
        return max(least, code.required_steel(materials, moment, width, self.depth)), 0.0


def design_face(
    section: BeamSection, stations: Floats, moments: Floats, sense: Literal["sagging", "hogging"]
) -> Face:
    worst = int(np.argmax(moments))
    moment, flanged = float(moments[worst]), sense == "sagging" and section.flange_thickness > 0
    trials = [_Trial(section, layers, flanged) for layers in range(1, _MOST_LAYERS + 1)]
    trials = trials[:1] + [trial for trial in trials[1:] if trial.depth > 0.6 * section.height]
    strongest = max(trials, key=lambda trial: trial.capacity)
    trial = next((trial for trial in trials if moment <= trial.capacity), strongest)
    status = verdict(moment, strongest.capacity)
    demand, most = (section.criteria.show(m, "moment") for m in (moment, strongest.capacity))
    check = Check(
        name="beam",
        clause=section.code.clause("beam-flexure"),
        status=status,
        message=f"Beam {section.name}: a {sense} moment of {demand}, against {most} with the most"
        " steel that it can hold." + (" Deepen or widen it." if status == "fail" else ""),
        demand=moment,
        capacity=strongest.capacity,
        measure="moment",
        inputs=(Term("bw", section.width, "size"), Term("d", strongest.depth, "size")),
        elements=(section.beam.guid,),
        at=section.point(float(stations[worst])),
    )
    return Face(trial.depth, *trial.steel(moment), check)


def provide(section: BeamSection, steel: SquareMetres) -> str:
    """The smallest bars that give the steel in one layer, else the largest."""
    code, across = section.code, section.width - 2 * section.inset
    fewest = 1 + max(1, math.ceil(across / code.crack_spacing(section.materials, section.cover)))
    for bar in section.criteria.bars:
        count = max(fewest, math.ceil(steel / bar.area - 1e-9))
        if count <= min(_per_layer(section, bar), fewest + 2):
            break
    return f"{count}-{bar.name}"


def _per_layer(section: BeamSection, bar: Bar) -> int:
    across = section.width - 2 * section.inset
    return 1 + max(0, int(across / section.code.least_spacing(bar.diameter)))
