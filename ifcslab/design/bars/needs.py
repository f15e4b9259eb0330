"""What cuts ask of one layer of bars, and whether a supply of bars meets it."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from ifcslab.codes.cracks import crack_width
from ifcslab.design.bars.runs import Layer, Run, counted, crossed, turned
from ifcslab.design.setting import Setting
from ifcslab.layout.scan import along, chords
from ifcslab.model.criteria import Bar
from ifcslab.model.demands import Demands
from ifcslab.model.units import INCH, Bools, Floats, Ints, Metres

# Below this share of the cracking moment a face needs no bars. Plain concrete is allowed four
# times as much (ACI 318-19 14.5.2.1).
NEGLIGIBLE = 0.1
ADVISED_SPACING = {"si": 0.3, "us": 12 * INCH}  # ACI 421.3R-15 5.1.2
_LEVER = 0.9  # of d, under service load
_SLACK = 1 + 1e-6


@dataclass(frozen=True, eq=False)
class _Rows:
    def __getitem__(self, rows: Ints | Bools) -> Self:
        return replace(self, **{f.name: getattr(self, f.name)[rows] for f in fields(self)})


@dataclass(frozen=True, eq=False)
class Supply(_Rows):
    """Per width of each cut."""

    area: Floats
    anchored: Floats  # less what a short hook cannot develop
    count: Floats
    girth: Floats  # the sum of the bars' diameters

    @property
    def spacing(self) -> Floats:
        return 1 / np.maximum(self.count, 1e-9)

    @property
    def diameter(self) -> Floats:
        return np.maximum(self.girth, 1e-12) * self.spacing


@dataclass(frozen=True, eq=False)
class Needs(_Rows):
    """One row for each cut, in the bars' coordinates. Areas are per width."""

    ends: Floats  # (k, 2, 2)
    thickness: Floats
    depth: Floats
    strength: Floats  # the area for the factored moment
    least: Floats
    tension: Floats  # in the bars under service load; zero where the cut stays uncracked
    anchorage: Floats  # the length in which a hook must develop them
    spacing: Floats  # the largest allowed

    @classmethod
    def of_steel(cls, setting: Setting, ends: Floats, depth: Floats, area: Floats) -> "Needs":
        """A plain demand for so much steel."""
        zero, thickness = np.zeros(len(ends)), np.full(len(ends), setting.floor.thickness)
        widest = zero + largest_spacing(setting, thickness, zero > 0)
        return cls(ends, thickness, depth, area, zero, zero, zero + np.inf, widest)

    @property
    def widths(self) -> Floats:
        return np.asarray(np.hypot(*(self.ends[:, 1] - self.ends[:, 0]).T))

    @property
    def stations(self) -> Floats:
        return np.asarray(self.ends[..., 0].mean(axis=1))

    @property
    def required(self) -> Floats:
        return np.maximum(self.strength, self.least)

    def plus(self, setting: Setting, supply: Supply, bar: Bar, spacing: Metres) -> Supply:
        """With a further set of bars across all of every cut."""
        anchored = np.minimum(self.anchorage / setting.hook_length(bar, spacing), 1.0)
        return Supply(
            supply.area + bar.area / spacing,
            supply.anchored + bar.area / spacing * anchored,
            supply.count + 1 / spacing,
            supply.girth + bar.diameter / spacing,
        )

    def supplied(self, setting: Setting, runs: Iterable[Run], layer: Layer) -> Supply:
        own = counted(runs, layer)
        cuts, which, shares = crossed(own, self.ends)
        used, which = np.unique(which, return_inverse=True)
        sizes = [
            (run.bar.area, run.bar.diameter, run.spacing, setting.hook_length(run.bar, run.spacing))
            for run in (own[index] for index in used)
        ]
        area, diameter, spacing, hook = np.array(sizes).reshape(-1, 4)[which].T
        each = area, area * np.minimum(self.anchorage[cuts] / hook, 1.0), 1.0, diameter
        totals = (np.bincount(cuts, value * shares / spacing, len(self.ends)) for value in each)
        return Supply(*(total.astype(float) for total in totals))

    def crack_widths(self, setting: Setting, supply: Supply) -> Floats:
        stress = self.tension / np.maximum(supply.area, 1e-9)
        inset = setting.criteria.cover + supply.diameter / 2
        return crack_width(stress, supply.diameter, supply.spacing, inset)

    def met(self, setting: Setting, supply: Supply) -> Bools:
        enough = (
            (self.strength <= supply.anchored * _SLACK)
            & (self.least <= supply.area * _SLACK)
            & (supply.spacing <= self.spacing * _SLACK)
            & (self.crack_widths(setting, supply) <= setting.criteria.crack_width)
        )
        return np.asarray(enough | (self.required == 0))


@dataclass(frozen=True, eq=False)
class Flexure:
    """The layout's sections for one layer."""

    layer: Layer
    sections: Ints  # in `Layout.sections`
    strips: Ints
    moments: Floats
    needs: Needs


def largest_spacing(setting: Setting, thickness: Floats, one_way: Bools) -> Floats:
    code, criteria = setting.code, setting.criteria
    cracks = code.crack_spacing(setting.materials, criteria.cover)
    sizes, which = np.unique(thickness, return_inverse=True)
    limits = [
        (code.largest_spacing("two-way", h), min(code.largest_spacing("one-way", h), cracks))
        for h in sizes.tolist()
    ]
    by_code = np.array(limits).reshape(-1, 2)[which, one_way.astype(int)]
    return np.asarray(np.minimum(by_code, ADVISED_SPACING[criteria.units]))


def service_share(setting: Setting, demands: Demands) -> float:
    """The floor's service load over its factored load."""
    factored = max(
        c.dead * demands.dead + c.live * demands.live for c in setting.code.combinations()
    )
    return (demands.dead + demands.live) / factored


def flexure_needs(setting: Setting, demands: Demands, layer: Layer, inset: Metres) -> Flexure:
    (face, direction), layout, code = layer, setting.layout, setting.code
    rows = [
        i for i, s in enumerate(layout.sections) if layout.strips[s.strip].direction == direction
    ]
    sections = [layout.sections[row] for row in rows]
    ends = np.array([(s.cut.start, s.cut.end) for s in sections]).reshape(-1, 2, 2)
    widths = np.array([section.cut.width for section in sections])
    drawn = np.array([section.cut.thickness for section in sections])
    flexural = np.minimum(setting.sheets.thickness(ends, drops=face == "top"), drawn)
    depth = np.maximum(flexural - inset, flexural / 20)
    moments = (demands.hogging if face == "top" else demands.sagging)[rows]
    cracking = setting.rupture * widths * drawn**2 / 6
    moments = np.where(moments > NEGLIGIBLE * cracking, moments, 0.0)
    strength = code.required_steel(setting.materials, moments, widths, depth) / widths
    service = service_share(setting, demands) * moments
    at_face = np.array([s.role != "span" for s in sections], dtype=bool) & (face == "top")
    thinnest = np.array([section.cut.profile[0][0] for section in sections])
    one_way = np.array([layout.strips[s.strip].kind == "one-way" for s in sections], dtype=bool)
    gross = drawn if face == "top" else flexural
    needs = Needs(
        turned(ends, direction),
        drawn,
        depth,
        np.minimum(strength, code.largest_steel_ratio(setting.materials) * depth),
        setting.least_ratio * gross * ((moments > 0) | at_face),
        np.where(service > cracking, service / (_LEVER * depth * widths), 0.0),
        np.full(len(rows), np.inf),
        largest_spacing(setting, np.maximum(thinnest, flexural * ~at_face), one_way),
    )
    faces = np.array([s.role == "face" for s in sections], dtype=bool) & at_face
    strips = np.array([section.strip for section in sections], dtype=np.intp)
    needs.anchorage[faces] = _behind_faces(setting, layer, needs.ends[faces], strips[faces])
    return Flexure(layer, np.array(rows, dtype=np.intp), strips, moments, needs)


def _behind_faces(setting: Setting, layer: Layer, ends: Floats, strips: Ints) -> Floats:
    """Where no support lies behind a cut, its moment is not one that a hook must anchor."""
    stations = ends[:, 0, 0]
    centres = [
        min((seat.centre for seat in setting.layout.strips[strip].seats), key=lambda c: abs(c - x))
        for x, strip in zip(stations.tolist(), strips, strict=True)
    ]
    lengths = np.full(len(ends), np.inf)
    for row, stretches in enumerate(chords(along(setting.supports, layer[1]), np.array(centres))):
        behind = stretches.clip(*np.sort(ends[row, :, 1]))
        if np.diff(behind, axis=1).max(initial=0) > 0.05:
            lengths[row] = behind[np.argmax(np.diff(behind, axis=1).round(4))].mean()
    held = np.isfinite(lengths)
    points = np.column_stack([stations, lengths])[held]
    lengths[held] = anchorage(setting, layer, points, np.sign(centres - stations)[held])
    return lengths


def anchorage(setting: Setting, layer: Layer, points: Floats, ways: Floats) -> Floats:
    """From points on the faces of supports, back through each to the end of its concrete."""
    across = along(setting.concrete, "y" if layer[1] == "x" else "x")
    lengths = np.full(len(points), np.inf)
    for row, stretches in enumerate(chords(across, points[:, 1])):
        for low, high in stretches.tolist():
            if low <= points[row, 0] <= high:
                lengths[row] = high - points[row, 0] if ways[row] > 0 else points[row, 0] - low
    return np.asarray(np.maximum(lengths - setting.criteria.cover, 1e-3))
