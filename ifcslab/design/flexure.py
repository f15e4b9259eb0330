"""Hold the bars that were laid against every section's moment."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifcslab.codes import cracks
from ifcslab.design.bars import Reinforcement
from ifcslab.design.bars.needs import Flexure, Supply
from ifcslab.design.bars.reach import split
from ifcslab.design.bars.runs import Run
from ifcslab.design.bars.schedule import label
from ifcslab.design.setting import Setting
from ifcslab.model.check import Check, Term, verdict
from ifcslab.model.design import SectionDesign
from ifcslab.model.layout import Section
from ifcslab.model.units import Floats, Ints

_ROUNDING = 1 + 1e-5  # of where a run's side meets a cut's end


@dataclass(frozen=True, eq=False)
class _Held:
    setting: Setting
    flexure: Flexure
    runs: list[Run]
    supply: Supply
    capacities: Floats

    def section(self, row: int) -> Section:
        return self.setting.layout.sections[self.flexure.sections[row]]

    def check(
        self, row: int, name: str, clause: str, demand: float, capacity: float, measure: str
    ) -> Check:
        """With a message that names the place, to be continued."""
        section, (face, _) = self.section(row), self.flexure.layer
        return Check(
            name,
            clause,
            verdict(demand, capacity * _ROUNDING),
            f"The {face} bars of strip {self.setting.layout.strips[section.strip].id}",
            float(demand),
            float(capacity),
            measure,
            elements=self.setting.slabs_at(section.cut.middle),
            at=section.cut.middle,
        )


def check_flexure(setting: Setting, bars: Reinforcement) -> tuple[list[SectionDesign], list[Check]]:
    """The sections that govern each span and support, and the checks of all the sections."""
    sections, checks = [], []
    for layer, flexure in bars.flexures.items():
        needs = flexure.needs
        runs = [run for run in bars.runs if run.layer == layer and run.counted]
        supply = needs.supplied(setting, runs, layer)
        most = setting.code.largest_steel_ratio(setting.materials) * needs.depth
        steel = np.minimum(supply.anchored, most) * needs.widths
        capacities = setting.code.moment_capacity(
            setting.materials, steel, needs.widths, needs.depth
        )
        held = _Held(setting, flexure, runs, supply, capacities)
        found = [_section(held, row) for row in _governing(held)]
        sections += found
        checks += [section.check for section in found]
        if found:
            checks += [_ductility(held), *_spacing(held), *_cracks(held)]
    return sections, checks


def _governing(held: _Held) -> list[int]:
    """In each span, the largest moment on each face, and any section that has too little steel."""
    flexure, needs = held.flexure, held.flexure.needs
    use = np.maximum(
        flexure.moments / np.maximum(held.capacities, 1e-9),
        needs.least / np.maximum(held.supply.area, 1e-12),
    )
    rows = set()
    for group in _halves(held, np.flatnonzero(needs.required > 0)):
        rows.add(int(group[np.argmax((flexure.moments / needs.widths)[group].round())]))
        if use[group].max() > _ROUNDING:
            rows.add(int(group[np.argmax(use[group])]))
    return sorted(rows)


def _halves(held: _Held, rows: Ints) -> Iterator[Ints]:
    """By span for the bottom bars, and by the half of a span for the top."""
    flexure = held.flexure
    for own in split(rows, flexure.strips[rows]):
        limits = np.array(
            [s.centre for s in held.setting.layout.strips[flexure.strips[own[0]]].seats]
        )
        if flexure.layer[0] == "top":
            limits = np.sort(np.concatenate([limits, (limits[1:] + limits[:-1]) / 2 + 1e-6]))
        yield from split(own, np.searchsorted(limits, flexure.needs.stations[own]))


def _section(held: _Held, row: int) -> SectionDesign:
    setting, needs, section = held.setting, held.flexure.needs, held.section(row)
    strip, width, depth = setting.layout.strips[section.strip], section.cut.width, needs.depth[row]
    moment, capacity = float(held.flexure.moments[row]), float(held.capacities[row])
    strength = setting.code.required_steel(setting.materials, moment, width, float(depth))
    least, provided = float(needs.least[row] * width), float(held.supply.area[row] * width)
    if verdict(least, provided * _ROUNDING) == "fail" and moment <= capacity:
        check = held.check(
            row, "flexure", setting.code.clause("least-steel"), least, provided, "steel area"
        )
        text = f" have {setting.show(provided, 'steel area')} of the {setting.show(least, 'steel area')} needed."
    else:
        check = held.check(
            row, "flexure", setting.code.clause("flexure"), moment, capacity, "moment"
        )
        text = f" must carry {setting.show(moment, 'moment')}, and can carry {setting.show(capacity, 'moment')}."
    if check.status == "fail":
        text += _cure(held, row, strength / width)
    terms = (
        Term("b", width, "size"),
        Term("d", float(depth), "size"),
        Term("As", provided, "steel area"),
    )
    return SectionDesign(
        strip.id,
        strip.kind,
        strip.direction,
        held.flexure.layer[0],
        (section.cut.start, section.cut.end),
        width,
        float(depth),
        moment,
        capacity,
        max(strength, least),
        provided,
        _bars(held, row),
        replace(
            check, message=check.message + text, formula="Mu ≤ φ·As·fy·(d − a/2)", inputs=terms
        ),
    )


def _cure(held: _Held, row: int, area: float) -> str:
    setting = held.setting
    if area > setting.code.largest_steel_ratio(setting.materials) * held.flexure.needs.depth[row]:
        return " The slab is too thin for that moment: thicken it, or add a support."
    if held.supply.anchored[row] < 0.99 * held.supply.area[row]:
        return " Their hooks have too little room: widen the support, or allow smaller bars."
    return " The listed bars are too small: add a larger size to steel.bars, or thicken the slab."


def _bars(held: _Held, row: int) -> str:
    ends = held.flexure.needs.ends[row : row + 1]
    (left, low), (right, high) = ends.min(axis=(0, 1)), ends.max(axis=(0, 1))
    merged: dict[tuple[str, str], Run] = {}
    for run in held.runs:
        if (
            run.along[0] > right
            or run.along[1] < left
            or run.across[0] >= high
            or run.across[1] <= low
        ):
            continue
        crossed = run.shares(ends)[0] * (high - low)
        if crossed > 0.3 * min(high - low, run.across[1] - run.across[0]):
            key = run.role, run.bar.name
            # Long and short bars laid alternately read as one set.
            twin = merged.get(key)
            alternate = twin and twin.across == run.across and twin.spacing == run.spacing
            merged[key] = replace(run, spacing=run.spacing / 2) if alternate else twin or run
    return " + ".join(label(held.setting, run) for run in merged.values()) or "none"


def _ductility(held: _Held) -> Check:
    setting, needs = held.setting, held.flexure.needs
    strength = setting.code.required_steel(
        setting.materials, held.flexure.moments, needs.widths, needs.depth
    )
    ratios = (
        np.maximum(strength / needs.widths, held.supply.area * (needs.strength > 0)) / needs.depth
    )
    row, most = int(np.argmax(ratios.round(7))), setting.code.largest_steel_ratio(setting.materials)
    check = held.check(
        row, "ductility", setting.code.clause("ductility"), ratios[row], most, "strain"
    )
    text = f" come to {ratios[row]:.2%} of the section, and a ductile one has at most {most:.2%}."
    cure = " Thicken the slab, or use stronger concrete." * (check.status == "fail")
    return replace(check, message=check.message + text + cure, formula="As / (b·d) ≤ ρmax")


def _spacing(held: _Held) -> Iterator[Check]:
    setting, needs, supply = held.setting, held.flexure.needs, held.supply
    spacing, wanted = np.minimum(supply.spacing, 10.0), needs.required > 0
    row = int(np.argmax((spacing / needs.spacing * wanted).round(6)))
    one_way = setting.layout.strips[held.flexure.strips[row]].kind == "one-way"
    clause = setting.code.clause("one-way-spacing" if one_way else "two-way-spacing")
    check = held.check(row, "bar-spacing", clause, spacing[row], needs.spacing[row], "size")
    text = f" lie {setting.show(spacing[row], 'size')} apart, and the limit is {setting.show(needs.spacing[row], 'size')}."
    if check.status == "fail":
        yield replace(check, message=check.message + text)
    row = int(np.argmin(np.where(wanted, spacing, np.inf).round(6)))
    least = setting.code.least_spacing(float(supply.diameter[row]))
    check = held.check(
        row, "bar-spacing", setting.code.clause("least-spacing"), least, spacing[row], "size"
    )
    text = f" lie {setting.show(spacing[row], 'size')} apart, and need at least {setting.show(least, 'size')}."
    yield replace(check, message=check.message + text)


def _cracks(held: _Held) -> Iterator[Check]:
    setting, limit = held.setting, held.setting.criteria.crack_width
    widths = held.flexure.needs.crack_widths(setting, held.supply) * (held.supply.area > 0)
    if widths.any():
        row = int(np.argmax(widths.round(8)))
        check = held.check(row, "crack-control", cracks.CLAUSE, widths[row], limit, "crack")
        text = f" let cracks open to {setting.show(widths[row], 'crack')}, and the limit is {setting.show(limit, 'crack')}."
        cure = " Allow smaller bars, or thicken the slab." * (check.status == "fail")
        yield replace(check, message=check.message + text + cure, formula="w = k·β·fs·√I")
