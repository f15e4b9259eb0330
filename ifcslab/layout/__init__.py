"""Divide a floor for design: support lines, bays, strips and sections, for any plan."""

from dataclasses import replace

from shapely import LineString

from ifcslab.layout.axes import align
from ifcslab.layout.bays import find_bays
from ifcslab.layout.contacts import find_contacts
from ifcslab.layout.kinds import floor_kind
from ifcslab.layout.lines import find_chains
from ifcslab.layout.scan import along
from ifcslab.layout.sections import moment_sections, neck_cuts, shear_cuts
from ifcslab.layout.strips import cut_strips
from ifcslab.layout.supports import typical_span
from ifcslab.layout.waffle import smeared
from ifcslab.model.floor import Floor
from ifcslab.model.layout import DIRECTIONS, Layout, Strip, SupportLine

__all__ = ["align", "lay_out"]


def lay_out(floor: Floor) -> Layout:
    """The layout of a floor that `align` has turned onto its own axes."""
    floor = smeared(floor)
    span = typical_span(floor)
    contacts = find_contacts(floor, span)
    lines: list[SupportLine] = []
    strips: list[Strip] = []
    links: list[LineString] = []
    overhangs: list[LineString] = []
    for direction in DIRECTIONS:
        chains = find_chains(floor, contacts, direction, span)
        new_lines, new_strips = cut_strips(floor, chains, direction, span, len(lines))
        lines += new_lines
        strips += new_strips
        links += [along(link, direction) for chain in chains for link in chain.links]
        overhangs += [along(end, direction) for chain in chains for end in chain.overhangs]
    bays = find_bays(floor, links, overhangs, span)
    kind = floor_kind(floor, bays)
    if kind == "one-way":
        strips = [replace(strip, kind="one-way") for strip in strips]
    narrows = neck_cuts(floor, span)
    return Layout(
        kind,
        span,
        bays,
        tuple(lines),
        tuple(strips),
        tuple(moment_sections(floor, strips, narrows, span)),
        (*shear_cuts(floor, lines, contacts, span), *narrows),
        contacts,
    )
