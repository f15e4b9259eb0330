"""The tables that `design` and `inspect` print, made to fit 80 columns.

Every cell is a `Text`, never a string, so that nothing from a model is read as markup.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ifcslab.model.building import Building, Notice
from ifcslab.model.check import Status, governing
from ifcslab.model.design import Choice
from ifcslab.model.results import FloorResult, Outcome
from ifcslab.report.text import counted, printable

_COLOURS: dict[Status, str] = {"pass": "green", "incomplete": "yellow", "fail": "red"}
_WIDEST = 110
_MOST_ROWS = 16
_REST = "results.json and `ifcslab inspect --json` list them all"


def show_design(outcome: Outcome, files: Sequence[Path]) -> None:
    console = _console()
    designed = [(result, result.choice) for result in outcome.floors if result.choice][::-1]
    _title(console, outcome)
    if designed:
        table = _table(
            "Floor", ">Slab", "Verdict", "Governing check", "System", ">Concrete", ">Steel"
        )
        for result, choice in designed:
            table.add_row(*_design_row(result, choice))
        console.print(table)
    _section(console, "Does not pass", _grouped((r, _problem(r, c)) for r, c in designed))
    _section(console, "System", _grouped((r, c.reason) for r, c in designed if c.design.sections))
    _findings(console, outcome.building)
    console.print()
    console.print(Text.assemble(("Verdict: ", "bold"), _verdict(outcome.status), _because(outcome)))
    show_files(files)


def show_inspection(outcome: Outcome, files: Sequence[Path]) -> None:
    console = _console()
    _title(console, outcome)
    if outcome.floors:
        table = _table(
            "Floor", "Kind", ">Top", ">Slab", ">Area", ">Cols", ">Walls", ">Beams", ">Bays"
        )
        for result in reversed(outcome.floors):
            table.add_row(*map(_text, _inspection_row(result)))
        console.print(table)
    else:
        console.print(_text("No suspended concrete floor was found."))
    loads = _grouped((result, _loads(result)) for result in reversed(outcome.floors))
    _section(console, "Strength, and mean loads besides self-weight", loads)
    _findings(console, outcome.building)
    if files:
        console.print()
        show_files(files if len(files) < 4 else [files[0].parent])


def show_files(files: Sequence[Path]) -> None:
    for path in files:
        _console().print(_text(f"Wrote {path}"), soft_wrap=True)


def _design_row(result: FloorResult, choice: Choice) -> list[Text]:
    design, show = choice.design, result.criteria.show
    check, quantities = governing(design.checks), design.quantities
    ratio = f" {check.ratio:.2f}" if check and check.ratio is not None else ""
    return [
        _text(result.floor.id),
        _text(show(result.floor.thickness, "size")),
        _verdict(design.status),
        _text(check.name + ratio if check else ""),
        _text(choice.adopted),
        _text(show(quantities.concrete, "volume") if quantities else "-"),
        _text(show(quantities.steel, "mass") if quantities else "-"),
    ]


def _inspection_row(result: FloorResult) -> list[str]:
    floor, show = result.floor, result.criteria.show
    members = (floor.columns, floor.walls, floor.beams)
    return [
        floor.id,
        result.layout.kind,
        show(floor.frame.z, "length"),
        show(floor.thickness, "size"),
        show(floor.outline.area, "area"),
        *(str(len({member.guid for member in group})) for group in members),
        str(len(result.layout.bays)),
    ]


def _problem(result: FloorResult, choice: Choice) -> str:
    design = choice.design
    check = governing(design.checks)
    if design.status == "pass" or check is None:
        return ""
    said = check.message
    if others := sorted({c.name for c in design.checks if c.status != "pass"} - {check.name}):
        said += f" Also: {', '.join(others)}."
    if design.status == "fail" and design.required_thickness:
        said += f" It passes at {result.criteria.show(design.required_thickness, 'size')}."
    return said


def _loads(result: FloorResult) -> str:
    floor, show = result.floor, result.criteria.show
    totals: dict[str, float] = defaultdict(float)
    for load in floor.loads:
        totals[load.case] += load.total
    parts = [f"f'c {show(floor.concrete.strength, 'stress')}"]
    parts += [
        f"{case} {show(totals[case] / floor.outline.area, 'pressure')}" for case in sorted(totals)
    ]
    if floor.standing:
        parts.append(f"and {counted(len(floor.standing), 'support')} from above, standing on it")
    return ", ".join(parts)


def _because(outcome: Outcome) -> str:
    statuses = Counter(r.choice.design.status for r in outcome.floors if r.choice)
    parts = [f"{statuses[status]} {status}" for status in _COLOURS if status in statuses]
    said = f"floors: {', '.join(parts)}" if parts else "no suspended concrete floor was found"
    if unsupported := sum(slab.kind == "unsupported" for slab in outcome.building.skipped):
        said += f"; {counted(unsupported, 'slab')} not designed"
    return f" ({said}). An engineer must review this design."


def _findings(console: Console, building: Building) -> None:
    reasons: dict[tuple[str, str], list[str]] = defaultdict(list)
    for slab in sorted(building.skipped, key=lambda slab: slab.kind != "unsupported"):
        reasons[slab.kind, slab.reason].append(slab.name or slab.guid)
    skipped = [
        (f"{len(names)} {kind}", f"{names[0]}{' and others' if len(names) > 1 else ''}: {reason}")
        for (kind, reason), names in reasons.items()
    ]
    _section(console, "Skipped slabs", skipped)
    values: dict[str, list[str]] = defaultdict(list)
    for assumption in building.assumptions:
        values[assumption.what].append(assumption.value)
    assumed = [(what, "; ".join(dict.fromkeys(found))) for what, found in values.items()]
    _section(console, "Assumed", assumed, most=2 * _MOST_ROWS)
    _section(console, "Warnings", [("-", _warning(notice)) for notice in building.warnings])


def _warning(notice: Notice) -> str:
    count = len(notice.elements)
    if not count or any(guid in notice.message for guid in notice.elements):
        return notice.message
    named = ", ".join(notice.elements) if count < 3 else f"{count} elements, listed in the JSON"
    return f"{notice.message} ({named})"


def _grouped(notes: Iterable[tuple[FloorResult, str]]) -> list[tuple[str, str]]:
    """Floors with the same note share a row."""
    floors: dict[str, list[str]] = defaultdict(list)
    for result, note in notes:
        floors[note].append(result.floor.id)
    return [
        (", ".join(ids) if len(ids) < 4 else f"{ids[0]} and {len(ids) - 1} more", note)
        for note, ids in floors.items()
        if note
    ]


def _section(
    console: Console, title: str, rows: Sequence[tuple[str, str]], most: int = _MOST_ROWS
) -> None:
    if not rows:
        return
    grid = Table(box=None, show_header=False, padding=(0, 0, 0, 2))
    grid.add_column(style="cyan", max_width=32, overflow="fold")
    grid.add_column(overflow="fold")
    for row in rows[:most]:
        grid.add_row(*map(_text, row))
    console.print()
    console.print(Text(title, style="bold"))
    console.print(grid)
    if len(rows) > most:
        console.print(Text(f"  and {len(rows) - most} more; {_REST}", style="dim"))


def _title(console: Console, outcome: Outcome) -> None:
    source = outcome.building.source
    facts = ", ".join(filter(None, (source.schema, source.application, outcome.code)))
    console.print(Text.assemble(_text(source.file, "bold"), "  ", _text(facts, "dim"), "\n"))


def _table(*headings: str) -> Table:
    """A heading that begins with > is set to the right. Only the first column gives way."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for index, heading in enumerate(headings):
        table.add_column(
            heading.removeprefix(">"),
            justify="right" if heading.startswith(">") else "left",
            no_wrap=index > 0 and " " not in heading,
            overflow="fold",
        )
    return table


def _verdict(status: Status) -> Text:
    return Text(status, style=f"bold {_COLOURS[status]}")


def _text(text: str, style: str = "") -> Text:
    return Text(printable(text), style=style)


def _console() -> Console:
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = min(console.width, _WIDEST)
    return console
