"""Lay out a floor's bars: a mat, extra bars, top bars over supports, and the details."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from ifcslab.design.bars.bands import Band, band_bars, find_bands
from ifcslab.design.bars.bottom import bottom_mats, extra_bars, mat
from ifcslab.design.bars.choice import options
from ifcslab.design.bars.details import corner_bars, integrity_bars, trim_bars
from ifcslab.design.bars.needs import Flexure, flexure_needs
from ifcslab.design.bars.runs import LAYERS, Layer, Run
from ifcslab.design.bars.shear import shear_bars
from ifcslab.design.bars.top import top_bars
from ifcslab.design.punching import flexural_transfer
from ifcslab.design.setting import Setting
from ifcslab.model.demands import Demands
from ifcslab.model.layout import DIRECTIONS
from ifcslab.model.units import Metres

Diameters = dict[Layer, Metres]


@dataclass(frozen=True, eq=False)
class Reinforcement:
    runs: tuple[Run, ...]
    diameters: Diameters  # no bar that counts is thicker
    insets: dict[Layer, Metres]  # from the face to the centre of the thickest bar
    flexures: dict[Layer, Flexure]
    bands: tuple[Band, ...]

    def top_depth(self, thickness: Metres) -> Metres:
        return _top_depth(self.insets, thickness)


def reinforce(
    setting: Setting,
    demands: Demands,
    *,
    reaches: Mapping[str, Metres] | None = None,
    start: Diameters | None = None,
) -> Reinforcement:
    """Depths depend on the bars, so lay them again until none is thicker than was assumed.

    A voided slab has `reaches` for its columns' top bars, and a light top mat.
    """
    diameters = start or dict.fromkeys(LAYERS, setting.criteria.bars[0].diameter)
    while True:
        laid = _lay(setting, demands, diameters, reaches)
        used = dict(diameters)
        for run in laid.runs:
            used[run.layer] = max(used[run.layer], run.bar.diameter * run.counted)
        if used == diameters:
            return laid
        diameters = used


def _insets(setting: Setting, diameters: Diameters) -> dict[Layer, Metres]:
    return {
        (face, direction): setting.criteria.cover
        + diameters[face, direction] / 2
        + (diameters[face, setting.outer] if direction != setting.outer else 0.0)
        for face, direction in LAYERS
    }


def _top_depth(insets: dict[Layer, Metres], thickness: Metres) -> Metres:
    return thickness - (insets["top", "x"] + insets["top", "y"]) / 2


def _lay(
    setting: Setting, demands: Demands, diameters: Diameters, reaches: Mapping[str, Metres] | None
) -> Reinforcement:
    insets = _insets(setting, diameters)
    flexures = {layer: flexure_needs(setting, demands, layer, insets[layer]) for layer in LAYERS}
    runs: list[Run] = []
    for direction in DIRECTIONS:
        mats = bottom_mats(setting, flexures["bottom", direction])
        runs += mats + extra_bars(setting, flexures["bottom", direction], mats)
        if reaches is not None:
            lightest = min(options(setting), key=lambda option: option.area)
            runs += [mat(setting, ("top", direction), s, lightest) for s in setting.sheets.top]
        runs += top_bars(setting, flexures["top", direction], runs, reaches or {})
    bands = _bands(setting, demands, insets)
    for band in bands:
        runs += band_bars(setting, band, runs)
    runs += list(corner_bars(setting, flexures, runs))
    runs += shear_bars(setting, demands, insets, runs)
    runs += [*trim_bars(setting, runs), *integrity_bars(setting, demands)]
    return Reinforcement(tuple(runs), diameters, insets, flexures, bands)


def _bands(setting: Setting, demands: Demands, insets: dict[Layer, Metres]) -> tuple[Band, ...]:
    depth_at = partial(_top_depth, insets)
    bands: list[Band] = []
    for connection in demands.connections:
        if connection.contact.kind == "column" and not connection.contact.framed:
            transfers = flexural_transfer(
                setting.floor, connection, depth_at, setting.criteria, setting.code
            )
            bands += find_bands(setting, connection.contact, transfers, insets)
    return tuple(bands)
