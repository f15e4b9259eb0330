"""What `inspect` prints."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from ifcslab.cli.terminal import (
    findings,
    grouped,
    new_console,
    new_table,
    plain,
    section,
    show_files,
    title,
)
from ifcslab.model.results import FloorResult, Outcome
from ifcslab.report.text import counted


def show_inspection(outcome: Outcome, files: Sequence[Path]) -> None:
    console = new_console()
    title(console, outcome)
    if outcome.floors:
        table = new_table(
            "Floor", "Kind", ">Top", ">Slab", ">Area", ">Cols", ">Walls", ">Beams", ">Bays"
        )
        for result in reversed(outcome.floors):
            table.add_row(*map(plain, _inspection_row(result)))
        console.print(table)
    else:
        console.print(plain("No suspended concrete floor was found."))
    loads = grouped((result, _loads(result)) for result in reversed(outcome.floors))
    section(console, "Strength, and mean loads besides self-weight", loads)
    findings(console, outcome.building)
    if files:
        console.print()
        show_files(files if len(files) < 4 else [files[0].parent])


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
