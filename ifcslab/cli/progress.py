"""What is going on, while it goes on."""

from typing import Self

from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from ifcslab.report.text import counted, printable


class Activity:
    """A bar on a terminal's standard error, which leaves no trace. A log gets a plain line."""

    def __init__(self, description: str) -> None:
        console = Console(stderr=True)
        self._bar = Progress(
            SpinnerColumn("line" if console.options.ascii_only else "dots"),
            TextColumn("{task.description}", markup=False),
            BarColumn(20),
            TimeElapsedColumn(),
            console=console,
            transient=True,
            redirect_stdout=False,
            disable=not console.is_interactive,
        )
        self._task = self._bar.add_task(printable(description), total=None)

    def __enter__(self) -> Self:
        self._bar.start()
        return self

    def __exit__(self, *details: object) -> None:
        if not self._bar.disable:
            self._bar.stop()

    def describe(self, description: str) -> None:
        self._bar.update(self._task, description=description)

    def advance(self, done: int, total: int) -> None:
        self._bar.update(self._task, completed=done, total=total)

    def floors(self, done: int, total: int) -> None:
        description = f"Designing floor {min(done + 1, total)} of {total}"
        self._bar.update(self._task, description=description, completed=done, total=total)
        if self._bar.disable and total and not done:
            print(f"Designing {counted(total, 'floor')}...", flush=True)
