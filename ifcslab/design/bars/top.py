"""Top bars over each support, and wherever else the slab hogs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifcslab.design.bars.choice import Option, choose, development, options
from ifcslab.design.bars.joining import joined_across, joined_along
from ifcslab.design.bars.needs import Needs, Supply
from ifcslab.design.bars.reach import bar_ends, breadth, clusters, split
from ifcslab.design.bars.runs import Layer, Run
from ifcslab.design.bars.sections import Flexure
from ifcslab.design.setting import Setting
from ifcslab.layout.scan import along
from ifcslab.model.layout import Seat, Strip
from ifcslab.model.units import XY, Floats, Ints, Metres

_WORTH_CUTTING: Metres = 0.6  # two lengths of bar are used only where they differ by this much
_LONGEST_SPAN = 2.2  # typical spans: supports further apart do not share a span


@dataclass(frozen=True, eq=False)
class _Place:
    layer: Layer
    strip: Strip
    seat: Seat | None
    stations: Floats  # all of the strip's
    least_reach: Metres  # past the support's face


def top_bars(
    setting: Setting, flexure: Flexure, laid: list[Run], reaches: Mapping[str, Metres]
) -> list[Run]:
    """`reaches` says how far past a column's face its bars must still be developed."""
    base = flexure.needs.supplied(setting, laid, flexure.layer)
    wanting = np.flatnonzero(~flexure.needs.met(setting, base))
    runs: list[Run] = []
    for own in split(wanting, flexure.strips[wanting]):
        number = flexure.strips[own[0]]
        strip, stations = setting.layout.strips[number], flexure.needs.stations
        sets = []
        for seat, rows in _groups(setting, strip, own, stations):
            reach = reaches.get(seat.guid, 0.0) if seat and strip.kind == "column" else 0.0
            place = _Place(flexure.layer, strip, seat, stations[flexure.strips == number], reach)
            sets.append(_over(setting, place, flexure.needs[rows], base[rows]))
        # Bars laid alternately overlap on purpose.
        runs += joined_along([single[0] for single in sets if len(single) == 1])
        runs += [run for pair in sets if len(pair) > 1 for run in pair]
    return joined_across(runs)


def _groups(
    setting: Setting, strip: Strip, rows: Ints, stations: Floats
) -> Iterator[tuple[Seat | None, Ints]]:
    """Cuts go with the nearest support, if the hogging runs on to it without a break."""
    gap = setting.layout.span / 4
    middles = [(a.end + b.start) / 2 + 1e-6 for a, b in pairwise(strip.seats)]
    for near in split(rows, np.searchsorted(middles, stations[rows])):
        seat = strip.seats[np.searchsorted(middles, stations[near[0]])] if strip.seats else None
        if seat is None:
            yield from ((None, group) for group in clusters(near, stations, gap))
            continue
        apart = np.maximum(np.maximum(seat.start - stations, stations - seat.end), 0.0)
        for group in clusters(near, apart, gap):
            if apart[group].min() <= gap:
                yield seat, group
            else:
                yield from ((None, part) for part in clusters(group, stations, gap))


def _over(setting: Setting, place: _Place, needs: Needs, base: Supply) -> list[Run]:
    """One set of bars, or two of different lengths laid alternately."""
    option = choose(setting, needs, base, options(setting))
    anchor = development(setting, option, "top")
    long = _ends(setting, place, needs, option, anchor, tier=0)
    half = Option(option.bar, 2 * option.spacing)
    alone = needs.plus(setting, base, half.bar, half.spacing)
    inner = ~needs.met(setting, alone)
    lengths = [(long, option)]
    if inner.any() and half.spacing <= needs.spacing.min() + 1e-9 and not place.least_reach:
        short = _ends(setting, place, needs[inner], option, anchor, tier=-1)
        if (long[1] - long[0]) - (short[1] - short[0]) > _WORTH_CUTTING:
            lengths = [(long, half), (short, half)]
    return [
        Run(place.layer, "support", ends, breadth(needs), each.bar, each.spacing, (anchor, anchor))
        for ends, each in lengths
    ]


def _ends(
    setting: Setting, place: _Place, needs: Needs, option: Option, anchor: Metres, tier: int
) -> XY:
    strip, seat = place.strip, place.seat
    clear = clear_span(setting, strip, seat) if seat else 0.0
    past = clear if strip.kind == "one-way" else 0.0
    low, high = bar_ends(setting, needs, place.stations, option, anchor, past)
    if seat is None:
        return low, high
    drops = seat.guid in setting.sheets.dropped
    rule = setting.code.top_extensions(strip.kind, clear, float(needs.depth.max()), drops)[tier]
    reach = max(rule.reach, place.least_reach + anchor)
    low, high = min(low, seat.start - reach), max(high, seat.end + reach)
    # The bars of a cantilever run on to its tip.
    left, _, right, _ = along(strip.outline, strip.direction).bounds
    if tier == 0 and seat is strip.seats[0] and low - left < clear / 4:
        low = min(low, left)
    if tier == 0 and seat is strip.seats[-1] and right - high < clear / 4:
        high = max(high, right)
    return low, high


def clear_span(setting: Setting, strip: Strip, seat: Seat) -> Metres:
    """The longer of the two at a support."""
    index, span = strip.seats.index(seat), setting.layout.span
    near = strip.seats[max(index - 1, 0) : index + 2]
    spans = [b.start - a.end for a, b in pairwise(near)]
    return max((s for s in spans if s < _LONGEST_SPAN * span), default=span)
