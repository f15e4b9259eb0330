"""How far bars must run for the moments, whatever the extension rules say."""

import numpy as np

from ifcslab.design.bars.choice import Option
from ifcslab.design.bars.needs import Needs
from ifcslab.design.setting import Setting
from ifcslab.model.units import XY, Floats, Ints, Metres


def needed_stretch(needs: Needs, stations: Floats) -> XY:
    """From the station before the cuts to the one after: a need may last until the next cut."""
    low, high = needs.ends[..., 0].min(), needs.ends[..., 0].max()
    before, after = stations[stations < low - 1e-6], stations[stations > high + 1e-6]
    return float(before.max(initial=-np.inf)), float(after.min(initial=np.inf))


def bar_ends(
    setting: Setting,
    needs: Needs,
    stations: Floats,
    option: Option,
    anchor: Metres,
    past: Metres = 0,
) -> XY:
    """Developed at every cut that needs them, and run on past where the need has ended."""
    low, high = float(needs.ends[..., 0].min()), float(needs.ends[..., 0].max())
    before, after = needed_stretch(needs, stations)
    step = setting.layout.span / 12
    on = setting.code.cut_off_extension(option.bar.diameter, float(needs.depth.max()), past)
    return (
        min(low - anchor, max(before, low - step) - on),
        max(high + anchor, min(after, high + step) + on),
    )


def breadth(needs: Needs) -> XY:
    return float(needs.ends[..., 1].min()), float(needs.ends[..., 1].max())


def split(rows: Ints, labels: Ints) -> list[Ints]:
    return [rows[labels == label] for label in np.unique(labels)]


def clusters(rows: Ints, stations: Floats, gap: Metres) -> list[Ints]:
    """The rows, parted wherever their stations are further apart than `gap`."""
    rows = rows[np.argsort(stations[rows], kind="stable")]
    return split(rows, np.cumsum(np.diff(stations[rows], prepend=-np.inf) > gap))
