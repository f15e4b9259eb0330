"""Published values beside ours. Each `case_*.py` here defines one `CASE`."""

import importlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path


class MissingDataError(Exception):
    """A case needs a data file that is kept outside the project, and it is not there."""


@dataclass(frozen=True)
class Row:
    """Both values are in `unit`. They agree within `tolerance` of the published, or `margin`."""

    quantity: str
    unit: str
    published: float
    computed: float
    tolerance: float = 0.01
    margin: float = 0.0

    @property
    def agrees(self) -> bool:
        allowed = max(self.tolerance * abs(self.published), self.margin)
        return abs(self.computed - self.published) <= allowed


@dataclass(frozen=True)
class Table:
    title: str
    rows: Callable[[], Iterable[Row]]


@dataclass(frozen=True)
class Case:
    title: str
    about: str  # Markdown: the source and its inputs
    tables: tuple[Table, ...]
    notes: tuple[str, ...] = ()  # each difference, and each error in the source


def several(names, unit, published, computed, **limits) -> Iterator[Row]:
    for name, theirs, ours in zip(names, published, computed, strict=True):
        yield Row(name, unit, theirs, float(ours), **limits)


def cases() -> list[Case]:
    names = sorted(path.stem for path in Path(__file__).parent.glob("case_*.py"))
    return [importlib.import_module(f"validation.{name}").CASE for name in names]
