"""The layers of a plan that show the design: voids, bars, sections, punching and problems."""

from collections.abc import Iterator

import numpy as np

from ifcslab.model.check import RANK, Status
from ifcslab.model.design import Face, VoidZone
from ifcslab.model.layout import Direction
from ifcslab.report.drawing_symbols import inside, is_round, symbols
from ifcslab.report.html.canvas import Canvas, Layer, Shape
from ifcslab.report.html.figures import Figures, ratio
from ifcslab.report.html.sheet import Sheet, worst_first

SIGNS: dict[Status, str] = {"pass": "✓", "incomplete": "?", "fail": "✕"}


def flagged(text: str, status: Status) -> tuple[str, str]:
    """A label's text and style. What does not pass has a sign as well as a colour."""
    return (text, "") if status == "pass" else (f"{SIGNS[status]} {text}", f"tag {status}")


def voids(sheet: Sheet, canvas: Canvas) -> Iterator[Layer]:
    design, shapes = sheet.design, []
    for index, zone in enumerate(design.void_zones):
        title = f"{zone.count} × {zone.former.name}"
        width, pitch = (size * canvas.per_metre for size in (zone.former.width, zone.former.pitch))
        cap = "round" if is_round(zone.former) else "square"
        paint = f"stroke-width:{width:.1f};stroke-dasharray:0 {pitch:.3f};stroke-linecap:{cap}"
        shapes.append(Shape(canvas.path(zone.outline), "void", title, f"v{index}"))
        shapes.append(Shape(_rows(zone, canvas), "formers", paint=paint))
    names = dict.fromkeys(zone.former.name for zone in design.void_zones)
    yield Layer("voids", "Void zones", shapes, (), [("void", f"Voids: {name}") for name in names])
    solid = [
        Shape(canvas.path(region.outline), "solid", f"Solid: {region.reason}", f"z{index}")
        for index, region in enumerate(design.solid_regions)
    ]
    yield Layer("solid", "Solid regions", solid, (), [("solid", "Solid region")])


def _rows(zone: VoidZone, canvas: Canvas) -> str:
    """A line through each unbroken row of formers. Its dashes, of no length, are the formers."""
    if not zone.centres:
        return ""
    centres, pitch = np.array(zone.centres), zone.former.pitch
    centres = centres[np.lexsort(centres.round(4).T)]
    breaks = np.abs(np.diff(centres, axis=0) - (pitch, 0)).max(axis=1) > 1e-3
    rows = np.split(centres, np.flatnonzero(breaks) + 1)
    return "".join(canvas.run(np.array([row[0], row[-1] + (pitch / 4, 0)])) for row in rows)


def bars(sheet: Sheet, canvas: Canvas, face: Face, way: Direction) -> Layer:
    sets = [each for each in sheet.bars if (each.bars.face, each.bars.direction) == (face, way)]
    shapes = [
        Shape(canvas.path(each.bars.outline), f"zone {way}", key=each.mark)
        for each in sets
        if each.bars.role != "mat"
    ]
    labels = []
    for each, symbol in sorted(
        symbols(sets), key=lambda p: (p[0].bars.role != "mat", -p[0].bars.mass)
    ):
        shapes.append(Shape(canvas.path(symbol.range), f"range {way}"))
        shapes.append(Shape(canvas.path(symbol.bar), f"bar {way}", key=each.mark))
        style = f"tag {way}" if each.bars.role == "mat" else way
        labels.append(canvas.label(symbol.along(0.5), each.note, style, each.mark, way == "y", 8))
    legend = [(f"bar {way}", f"{face.title()} bar in {way}, one of its set")]
    legend.append((f"zone {way}", "Where the set lies"))
    title = f"{face.title()} bars, {way}"
    return Layer(f"{face}-{way}", title, shapes, canvas.spaced(labels), legend)


def sags(sheet: Sheet, canvas: Canvas) -> Layer:
    outlines = {bay.id: bay.outline for bay in sheet.result.layout.bays}
    figures, labels = Figures(sheet.result.criteria.units), []
    for index, each in sorted(
        enumerate(sheet.design.deflections), key=lambda p: -RANK[p[1].status]
    ):
        pair = (figures.number(value, "deflection") for value in (each.long_term, each.limit))
        text, style = flagged(" / ".join(pair), each.status)
        at = inside(outlines[each.bay])
        labels.append(canvas.label(at, text, style or "tag", f"d{index}", rise=-20))
    note = (
        f"In each bay: deflection after partitions / its limit, in {figures.symbol('deflection')}."
    )
    return Layer("sags", "Deflection of bays", (), canvas.spaced(labels), note=note)


def sections(sheet: Sheet, canvas: Canvas) -> Layer:
    shapes, labels = [], []
    for index, cut in sorted(
        enumerate(sheet.design.sections), key=lambda p: worst_first(p[1].check)
    ):
        key, status = f"s{index}", cut.check.status
        shapes.append(Shape(canvas.run(cut.line), f"cut {cut.face} {status}", cut.bars, key))
        (x0, y0), (x1, y1) = cut.line
        text, style = flagged(ratio(cut.check.ratio), status)
        middle, upright = ((x0 + x1) / 2, (y0 + y1) / 2), cut.direction == "x"
        labels.append(canvas.label(middle, text, style or cut.face, key, upright, rise=8))
    legend = [("cut bottom", "Section, bottom bars"), ("cut top", "Section, top bars")]
    note = "At each section: demand over capacity."
    return Layer("sections", "Sections", shapes[::-1], canvas.spaced(labels), legend, note=note)


def punching(sheet: Sheet, canvas: Canvas) -> Layer:
    shapes, labels, legend = [], [], {"perimeter": "Critical section"}
    for support in sorted(sheet.supports, key=lambda support: worst_first(support.check)):
        entry, check = support.punching, support.check
        if entry is None or check is None:
            continue
        shapes.append(Shape(canvas.path(entry.section), "perimeter"))
        text, style = flagged(ratio(check.ratio), entry.status)
        if steel := entry.reinforcement:
            rails = [rail for rail in steel.rails if rail]
            shapes.append(Shape("".join(map(canvas.run, rails)), "rail", steel.label, support.key))
            legend["rail"] = steel.type.capitalize()
            text += " R"
        rise = round(support.footprint.length / 8 * canvas.per_metre / canvas.pixel) + 14
        labels.append(canvas.label(support.centre, text, style or "tag", support.key, rise=rise))
    note = "Punching: demand over capacity at the worst critical section. R: with reinforcement."
    spaced = canvas.spaced(labels)
    return Layer("punching", "Punching ratios", shapes, spaced, list(legend.items()), note=note)


def problems(sheet: Sheet, canvas: Canvas) -> Layer:
    """The worst of each kind is named. The others have their sign alone."""
    named, others = [], []
    for kind in sheet.problems:
        for key, check in [(kind.key, kind.worst), *kind.others]:
            if check.at is None or check.status == "pass":
                continue
            if check is kind.worst:
                figure = f" {ratio(check.ratio)}" if check.ratio else ""
                text, style = flagged(check.name + figure, check.status)
                named.append(canvas.label(check.at, text, style, key, rise=-12))
            if check is kind.worst or check.name != "punching":
                others.append(canvas.label(check.at, SIGNS[check.status], check.status, key))
    note = "✕ fails; ? could not be checked."
    return Layer(
        "problems", "Problems", (), canvas.spaced(named) + canvas.spaced(others), note=note
    )
