"""What `design` prints."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from rich.console import Console
from rich.text import Text

from ifcslab.cli.terminal import (
    MOST_ROWS,
    findings,
    grouped,
    new_console,
    new_table,
    plain,
    section,
    show_files,
    title,
)
from ifcslab.model.check import Status, governing
from ifcslab.model.design import Choice, Design
from ifcslab.model.results import FloorResult, Outcome
from ifcslab.report.text import counted

_COLOURS: dict[Status, str] = {"pass": "green", "incomplete": "yellow", "fail": "red"}


def show_design(outcome: Outcome, files: Sequence[Path]) -> None:
    console = new_console()
    designed = [(result, result.choice) for result in outcome.floors if result.choice][::-1]
    title(console, outcome)
    if designed:
        table = new_table(
            "Floor", ">Slab", "Verdict", "Governing check", "System", ">Concrete", ">Steel"
        )
        for result, choice in designed:
            table.add_row(*_design_row(result, choice))
        console.print(table)
    section(console, "Does not pass", grouped((r, _problem(r, c)) for r, c in designed))
    _compare(console, designed, outcome.currency)
    section(console, "System", grouped((r, c.reason) for r, c in designed if c.design.sections))
    findings(console, outcome.building)
    console.print()
    console.print(Text.assemble(("Verdict: ", "bold"), _verdict(outcome.status), _because(outcome)))
    show_files(files)


def _design_row(result: FloorResult, choice: Choice) -> list[Text]:
    design, show = choice.design, result.criteria.show
    check, quantities = governing(design.checks), design.quantities
    ratio = f" {check.ratio:.2f}" if check and check.ratio is not None else ""
    return [
        plain(result.floor.id),
        plain(show(result.floor.thickness, "size")),
        _verdict(design.status),
        plain(check.name + ratio if check else ""),
        plain(choice.adopted),
        plain(show(quantities.concrete, "volume") if quantities else "-"),
        plain(show(quantities.steel, "mass") if quantities else "-"),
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


def _compare(
    console: Console, designed: Sequence[tuple[FloorResult, Choice]], currency: str
) -> None:
    """Floors with the same figures share their two rows."""
    alike: dict[tuple[tuple[str, ...], ...], list[str]] = defaultdict(list)
    for result, choice in designed:
        if choice.voided and choice.voided.quantities and choice.solid.quantities:
            rows = tuple(_system_row(result, design) for design in (choice.solid, choice.voided))
            alike[rows].append(result.floor.id)
    if not alike:
        return
    cost = f">{currency[:8]}"
    table = new_table(
        "Floor", "System", "Verdict", ">Concrete", ">Steel", ">t CO2e", cost, ">Weight"
    )
    for (solid, voided), ids in list(alike.items())[:MOST_ROWS]:
        table.add_row(*map(plain, (ids[0], *solid)))
        table.add_row(*map(plain, (f"+ {len(ids) - 1} alike" if ids[1:] else "", *voided)))
    console.print()
    console.print(Text("Solid against voided", style="bold"))
    console.print(table)
    if len(alike) > MOST_ROWS:
        console.print(Text(f"and {len(alike) - MOST_ROWS} more in results.json", style="dim"))


def _system_row(result: FloorResult, design: Design) -> tuple[str, ...]:
    show, quantities = result.criteria.show, design.quantities
    assert quantities
    return (
        design.system,
        design.status,
        show(quantities.concrete, "volume"),
        show(quantities.steel, "mass"),
        f"{quantities.carbon / 1000:.1f}",
        f"{quantities.cost:.0f}",
        show((design.self_weight or 0) / result.floor.outline.area, "pressure"),
    )


def _because(outcome: Outcome) -> str:
    statuses = Counter(r.choice.design.status for r in outcome.floors if r.choice)
    parts = [f"{statuses[status]} {status}" for status in _COLOURS if status in statuses]
    said = f"floors: {', '.join(parts)}" if parts else "no suspended concrete floor was found"
    if unsupported := sum(slab.kind == "unsupported" for slab in outcome.building.skipped):
        said += f"; {counted(unsupported, 'slab')} not designed"
    return f" ({said}). An engineer must review this design."


def _verdict(status: Status) -> Text:
    return Text(status, style=f"bold {_COLOURS[status]}")
