"""The parts of what the commands print, made to fit 80 columns.

Every cell is a `Text`, never a string, so that nothing from a model is read as markup.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ifcslab.model.building import Building, Notice
from ifcslab.model.results import FloorResult, Outcome
from ifcslab.report.text import printable

MOST_ROWS = 16
_WIDEST = 110
_REST = "results.json and `ifcslab inspect --json` list them all"


def show_files(files: Sequence[Path]) -> None:
    for path in files:
        new_console().print(plain(f"Wrote {path}"), soft_wrap=True)


def findings(console: Console, building: Building) -> None:
    reasons: dict[tuple[str, str], list[str]] = defaultdict(list)
    for slab in sorted(building.skipped, key=lambda slab: slab.kind != "unsupported"):
        reasons[slab.kind, slab.reason].append(slab.name or slab.guid)
    skipped = [
        (f"{len(names)} {kind}", f"{names[0]}{' and others' if len(names) > 1 else ''}: {reason}")
        for (kind, reason), names in reasons.items()
    ]
    section(console, "Skipped slabs", skipped)
    values: dict[str, list[str]] = defaultdict(list)
    for assumption in building.assumptions:
        values[assumption.what].append(assumption.value)
    assumed = [(what, "; ".join(dict.fromkeys(found))) for what, found in values.items()]
    section(console, "Assumed", assumed, most=2 * MOST_ROWS)
    section(console, "Warnings", [("-", _warning(notice)) for notice in building.warnings])


def _warning(notice: Notice) -> str:
    count = len(notice.elements)
    if not count or any(guid in notice.message for guid in notice.elements):
        return notice.message
    named = ", ".join(notice.elements) if count < 3 else f"{count} elements, listed in the JSON"
    return f"{notice.message} ({named})"


def grouped(notes: Iterable[tuple[FloorResult, str]]) -> list[tuple[str, str]]:
    """Floors with the same note share a row."""
    floors: dict[str, list[str]] = defaultdict(list)
    for result, note in notes:
        floors[note].append(result.floor.id)
    return [
        (", ".join(ids) if len(ids) < 4 else f"{ids[0]} and {len(ids) - 1} more", note)
        for note, ids in floors.items()
        if note
    ]


def section(
    console: Console, heading: str, rows: Sequence[tuple[str, str]], most: int = MOST_ROWS
) -> None:
    if not rows:
        return
    grid = Table(box=None, show_header=False, padding=(0, 0, 0, 2))
    grid.add_column(style="cyan", max_width=32, overflow="fold")
    grid.add_column(overflow="fold")
    for row in rows[:most]:
        grid.add_row(*map(plain, row))
    console.print()
    console.print(Text(heading, style="bold"))
    console.print(grid)
    if len(rows) > most:
        console.print(Text(f"  and {len(rows) - most} more; {_REST}", style="dim"))


def title(console: Console, outcome: Outcome) -> None:
    source = outcome.building.source
    facts = ", ".join(filter(None, (source.schema, source.application, outcome.code)))
    console.print(Text.assemble(plain(source.file, "bold"), "  ", plain(facts, "dim"), "\n"))


def new_table(*headings: str) -> Table:
    """A heading that begins with > is set to the right. Only the first column gives way."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for index, heading in enumerate(headings):
        table.add_column(
            plain(heading.removeprefix(">")),
            justify="right" if heading.startswith(">") else "left",
            no_wrap=index > 0 and " " not in heading,
            overflow="fold",
        )
    return table


def plain(text: str, style: str = "") -> Text:
    return Text(printable(text), style=style)


def new_console() -> Console:
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = min(console.width, _WIDEST)
    return console
