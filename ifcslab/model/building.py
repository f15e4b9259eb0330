"""What was understood of a model, with all that was assumed, doubted or left out."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ifcslab.model.floor import Floor
from ifcslab.model.units import UnitSystem

SkipKind: TypeAlias = Literal["not-a-floor", "unsupported", "excluded"]


@dataclass(frozen=True)
class Source:
    file: str  # the name alone, so that results do not depend on the folder
    sha256: str
    schema: str
    application: str | None


@dataclass(frozen=True)
class Assumption:
    what: str
    value: str
    why: str


@dataclass(frozen=True)
class Notice:
    """A warning: worth an engineer's look, but it does not change a verdict."""

    message: str
    elements: tuple[str, ...] = ()


@dataclass(frozen=True)
class Skipped:
    guid: str
    name: str
    kind: SkipKind
    reason: str


@dataclass(frozen=True)
class Building:
    source: Source
    units: UnitSystem  # the user's choice, else the model's
    floors: tuple[Floor, ...]  # from the lowest up
    skipped: tuple[Skipped, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    warnings: tuple[Notice, ...] = ()
