"""Start with formers everywhere, and take them out until the floor's own analysis allows the rest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifcslab.analysis import Solver
from ifcslab.codes.voided import LARGEST_MOMENT_RATIO
from ifcslab.design.setting import Setting
from ifcslab.design.trial import Trial
from ifcslab.design.voided.grid import Grid, always_solid, best_grid, tidy
from ifcslab.design.voided.heads import Head, grown_over, least_head, made_alike
from ifcslab.design.voided.strength import Probes, Usage, usage
from ifcslab.design.voided.zones import solid_regions, void_zones
from ifcslab.layout.supports import members
from ifcslab.model.check import Check, verdict
from ifcslab.model.criteria import Former
from ifcslab.model.design import Design, SolidRegion
from ifcslab.model.units import Bools, Ints, Metres

_MOST_ROUNDS = 8
_SPARE = 0.98  # a former this close to its limit goes at once, which spares a round
_REASONS = {"column": "punching", "wall-end": "wall end", "load": "concentrated load"}


@dataclass(frozen=True, eq=False)
class Placement:
    probes: Probes
    owners: Ints  # the contact nearest to each cell; −1 where a wall or a beam is nearer
    cells: Bools
    heads: tuple[Head, ...] = ()
    sheared: Bools | None = None  # the cells that shear has emptied
    bent: Bools | None = None
    reaches: tuple[tuple[str, Metres], ...] = ()

    @property
    def grid(self) -> Grid:
        return self.probes.grid

    @property
    def volume(self) -> float:
        return int(self.cells.sum()) * self.grid.former.volume


def first_placement(solid: Trial, former: Former) -> Placement:
    """Foreseen from the solid floor's forces, lightened by all the formers that could fit."""
    setting = solid.setting
    grid, cells = best_grid(setting, former)
    contacts = [punching.contact.footprint for punching in solid.punching]
    lines = [member.footprint for member in members(setting.floor)]
    owners = np.full(cells.shape, -1)
    if contacts and cells.any():
        points = shapely.points(grid.centres[cells])
        nearest = shapely.STRtree(contacts + lines).query_nearest(points, all_matches=False)[1]
        owners[cells] = np.where(nearest < len(contacts), nearest, -1)
    start = Placement(Probes.of(solid, grid, cells), owners, cells)
    if not cells.any():
        return start
    demands = solid.demands
    saved = start.volume * setting.floor.concrete.unit_weight
    scale = min(
        (c.dead * (demands.dead - saved) + c.live * demands.live)
        / (c.dead * demands.dead + c.live * demands.live)
        for c in setting.code.combinations()
    )
    return _thinned(start, solid, scale, foreseen=True)


def _thinned(
    placed: Placement, trial: Trial, scale: float = 1.0, *, foreseen: bool = False
) -> Placement:
    grid, span = placed.grid, trial.setting.layout.span
    used = usage(trial, placed.probes, scale)
    sheared, bent = used.ratio > _SPARE, used.flexure > _SPARE
    heads = [
        least_head(trial, punching, grid.former.shear_factor, scale) for punching in trial.punching
    ]
    reaches = dict(placed.reaches)
    for index, head in enumerate(heads):
        owned = placed.owners == index
        # Top bars run on until the voided slab needs no more than its least steel.
        bare = grown_over(head, grid, used.shear > used.bare, owned, span)
        half = float(np.ptp(np.reshape(head.contact.footprint.bounds, (2, 2)), axis=0).min()) / 2
        reach = min(float(bare.reach.max()) + grid.former.pitch - half, 0.4 * span)
        reaches[head.contact.guid] = max(reach, reaches.get(head.contact.guid, 0.0))
        if not foreseen:
            heads[index] = grown_over(head, grid, (sheared | bent) & placed.cells, owned, span)
    if foreseen:  # near a column the solid floor's top bars stop sooner than the voided one's will
        sheared &= placed.owners < 0
    for index, before in enumerate(placed.heads):
        heads[index] = replace(heads[index], reach=np.maximum(heads[index].reach, before.reach))
    heads = made_alike(heads)
    emptied = grid.touching(shapely.union_all([head.box for head in heads]))
    if placed.sheared is not None and placed.bent is not None:
        sheared, bent = sheared | placed.sheared, bent | placed.bent
    cells = tidy(placed.cells & ~(emptied | sheared | bent))
    return Placement(
        placed.probes, placed.owners, cells, tuple(heads), sheared, bent, tuple(reaches.items())
    )


@dataclass(frozen=True, eq=False)
class Voided:
    trial: Trial
    placed: Placement
    settled: bool

    def own_checks(self) -> Iterator[Check]:
        setting, former = self.trial.setting, self.placed.grid.former
        if not self.settled:
            message = "The layout of the formers does not settle: design this floor solid."
            yield Check("voided-shear", "", "incomplete", message)
        used = usage(self.trial, self.placed.probes)
        yield _shear_check(setting, self.placed, used)
        yield _flexure_check(setting, self.placed, used)
        yield fit_check(self.trial, former)

    def design(self) -> Design:
        setting, placed = self.trial.setting, self.placed
        reasons = [
            SolidRegion(h.contact.guid, _REASONS[h.contact.kind], h.box, h.shear)
            for h in placed.heads
        ]
        reasons += always_solid(setting, placed.grid.former)
        for reason, cells in (("shear", placed.sheared), ("compression zone", placed.bent)):
            if cells is not None and cells.any():
                reasons.append(SolidRegion(None, reason, placed.grid.outline(cells)))
        regions = solid_regions(setting, placed.grid, placed.cells, reasons)
        return self.trial.design("voided", self.own_checks(), regions)


def settle(solid: Trial, placed: Placement) -> Voided | None:
    """None if no former is left."""
    setting, trial = solid.setting, solid
    for round_ in range(_MOST_ROUNDS):
        if not placed.cells.any():
            return None
        solver = Solver(solid.solver.plate, void_zones(setting, placed.grid, placed.cells))
        trial = Trial(
            setting, solver, dict(placed.reaches), trial.bars.diameters if round_ else None
        )
        thinner = _thinned(placed, trial)
        if (thinner.cells == placed.cells).all():
            return Voided(trial, thinner, settled=True)
        if round_ == _MOST_ROUNDS - 1:
            break
        placed = thinner
    return Voided(trial, placed, settled=False)


def fit_check(trial: Trial, former: Former) -> Check:
    """A caged former stands between the mats; any other needs the cover above and below it."""
    setting, bars = trial.setting, trial.bars
    layers = sum(bars.diameters.values()) if former.caged else 0.0
    needed = max(former.height + 2 * setting.criteria.cover + layers, former.least_slab)
    sheets = [s.thickness for s in setting.sheets.bottom]
    thickness = min((h for h in sheets if h >= former.least_slab - 1e-3), default=max(sheets))
    return Check(
        "former-fit",
        "",
        verdict(needed, thickness + 1e-3),
        f"{former.name} needs a slab of {setting.show(needed, 'size')} with its cover"
        f"{' and both mats' * former.caged}, and this one is {setting.show(thickness, 'size')}.",
        elements=setting.slabs[:1],
    )


def _worst(placed: Placement, ratios: np.ndarray) -> tuple[tuple[int, ...], tuple[float, float]]:
    cell = tuple(
        map(int, np.unravel_index(np.argmax((ratios * placed.cells).round(6)), ratios.shape))
    )
    x, y = placed.grid.centres[cell].tolist()
    return cell, (x, y)


def _shear_check(setting: Setting, placed: Placement, used: Usage) -> Check:
    cell, at = _worst(placed, used.ratio)
    shear, strength = float(used.shear[cell]), float(used.strength[cell])
    return Check(
        "voided-shear",
        setting.code.clause("one-way-shear"),
        verdict(shear, strength),
        f"The most loaded former has a shear of {setting.show(shear, 'line load')},"
        f" and the voided slab can carry {setting.show(strength, 'line load')}.",
        shear,
        strength,
        "line load",
        f"vu ≤ {placed.grid.former.shear_factor:g}·φ·vc·d",
        elements=setting.slabs_at(at),
        at=at,
    )


def _flexure_check(setting: Setting, placed: Placement, used: Usage) -> Check:
    cell, at = _worst(placed, used.flexure)
    ratio = float(used.flexure[cell])
    return Check(
        "voided-flexure",
        "",
        verdict(ratio, 1.0),
        f"The compression zone takes {ratio:.0%} of the room that the formers leave it.",
        ratio,
        1.0,
        formula=f"μms = 1.96·Mu·D / (f'c·h³) ≤ {LARGEST_MOMENT_RATIO}; a ≤ the flange",
        elements=setting.slabs_at(at),
        at=at,
    )
