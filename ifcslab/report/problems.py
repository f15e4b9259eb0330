"""What keeps a model from passing. It is read from results, so a baseline gives it too."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from ifcslab.model.check import Status
from ifcslab.model.results import Outcome
from ifcslab.model.shapes import Area
from ifcslab.model.units import Metres
from ifcslab.report.results import document
from ifcslab.report.values import Record

Change: TypeAlias = Literal["new", "worse", "unchanged", "fixed", "unchecked"]
CHANGES: tuple[Change, ...] = ("new", "worse", "unchanged", "fixed", "unchecked")
UNSUPPORTED, NO_FLOOR = "unsupported-slab", "no-floor"


@dataclass(frozen=True)
class Problem:
    floor: str | None  # none: of the model as a whole
    name: str
    status: Status
    message: str
    clause: str = ""
    ratio: float | None = None
    elements: tuple[str, ...] = ()
    at: tuple[float, ...] | None = None
    change: Change | None = None  # none: there is no baseline

    @property
    def present(self) -> bool:
        return self.change not in ("fixed", "unchecked")

    @property
    def blocks(self) -> bool:
        return self.change in (None, "new", "worse")

    @property
    def line(self) -> str:
        facts = [self.clause, "" if self.ratio is None else f"ratio {self.ratio:.2f}"]
        notes = ", ".join(filter(None, [*facts, self.change]))
        return f"{self.message} ({notes})" if notes else self.message


@dataclass(frozen=True, eq=False)
class Judged:
    label: str  # the path, as it was typed
    outcome: Outcome
    project: str = ""  # the project's GlobalId
    saved: str = ""  # the time in the file's header
    places: Mapping[str, tuple[Area, Metres]] = field(default_factory=dict)  # of unsupported slabs

    @cached_property
    def document(self) -> Record:
        return document(self.outcome, designed=True)


def problems(results: Record, systems: Mapping[str, str] | None = None) -> list[Problem]:
    """Those of each floor's adopted design, or of the one that `systems` names for it."""
    found = []
    for floor in results["floors"]:
        designs = floor["designs"]
        design = designs.get((systems or {}).get(floor["id"])) or designs[floor["adopted"]]
        found += [
            Problem(
                floor["id"],
                check["name"],
                check["status"],
                check["message"],
                check["clause"],
                check["ratio"],
                tuple(check["elements"] or floor["slabs"]),
                tuple(check["at_m"]),
            )
            for check in design["checks"]
            if check["status"] != "pass"
        ]
    for slab in results["skipped"]:
        if slab["kind"] == "unsupported":
            message = f"{slab['name'] or slab['guid']} is not checked. {slab['reason']}"
            found.append(
                Problem(None, UNSUPPORTED, "incomplete", message, elements=(slab["guid"],))
            )
    if not results["floors"]:
        message = "No suspended concrete floor was found."
        found.append(Problem(None, NO_FLOOR, "incomplete", message))
    return found


def grouped(found: list[Problem]) -> dict[tuple[str | None, str], list[Problem]]:
    """Like problems on a floor together, the worst first."""
    groups: dict[tuple[str | None, str], list[Problem]] = {}
    for problem in found:
        groups.setdefault((problem.floor, problem.name), []).append(problem)
    for group in groups.values():
        group.sort(key=lambda p: (not p.present, not p.blocks, p.status != "fail", -(p.ratio or 0)))
    return groups
