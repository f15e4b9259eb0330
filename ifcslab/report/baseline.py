"""An earlier revision's results, and what has changed since."""

import json
import math
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment

from ifcslab.basis.encoding import wide_encoding
from ifcslab.model.check import RANK
from ifcslab.model.errors import IfcslabError
from ifcslab.report.problems import CHANGES, Change, Problem, problems
from ifcslab.report.results import FORMAT
from ifcslab.report.values import Record

_LARGEST = 1 << 30
_WORSE = 1.01  # a ratio that grows by less is the mesh's noise
_MOVED = 1.0  # metres: further than this, it is another problem
_NUMBER = re.compile(r"(?<![\w.-])-?\d+(?:\.\d+)?(?![\w-])")
_CURE = "Give a results.json of `ifcslab design`, or what `ifcslab check --json` printed."


@dataclass(frozen=True)
class Baseline:
    documents: list[Record]
    designed: bool  # by `design`, which may have adopted a system that nobody chose

    def compare(self, results: Record, *, alone: bool) -> list[Problem]:
        """The model's problems, then the earlier ones that are gone. `alone`: the only model."""
        now, before = problems(results), self._earlier(results, alone)
        if before is None:
            return [replace(problem, change="new") for problem in now]
        ids = _floor_ids(before, results)
        adopted = {floor["id"]: floor["adopted"] for floor in results["floors"]}
        systems = {old: adopted[new] for old, new in ids.items()} if self.designed else None
        then = [
            replace(p, floor=ids.get(p.floor or "", p.floor)) for p in problems(before, systems)
        ]
        slabs = {
            guid for d in (before, results) for floor in d["floors"] for guid in floor["slabs"]
        }
        pairs = _paired(now, then, slabs)
        changed = [
            replace(problem, change=_change(problem, then[pairs[i]]) if i in pairs else "new")
            for i, problem in enumerate(now)
        ]
        gone = (problem for index, problem in enumerate(then) if index not in pairs.values())
        return changed + [replace(p, change=_fate(p, results)) for p in gone]

    def _earlier(self, results: Record, alone: bool) -> Record | None:
        """That with the same name, else that which shares most slabs."""
        if alone and len(self.documents) == 1:
            return self.documents[0]

        def likeness(other: Record) -> tuple[bool, int]:
            named = other["source"]["file"] == results["source"]["file"]
            return named, len(_slabs(other) & _slabs(results))

        best = max(self.documents, key=likeness)
        return best if any(likeness(best)) else None


def read_baseline(path: Path) -> Baseline:
    def refuse(why: str) -> IfcslabError:
        return IfcslabError(f"The baseline {path} {why}. {_CURE}")

    try:
        if not path.is_file() or path.stat().st_size > _LARGEST:
            raise refuse("is not a file of results" if path.exists() else "does not exist")
        data = path.read_bytes()
        content = json.loads(data.decode(wide_encoding(data) or "utf-8-sig", errors="replace"))
    except OSError as error:
        raise refuse(f"cannot be read: {error.strerror}") from None
    except json.JSONDecodeError as error:
        raise refuse(f"is not JSON (line {error.lineno}, column {error.colno})") from None
    except (ValueError, RecursionError):
        raise refuse("is not JSON") from None
    documents = content if isinstance(content, list) else [content]
    if not documents or not all(isinstance(d, dict) and "format" in d for d in documents):
        raise refuse("does not hold results")
    for each in documents:
        if each["format"] != FORMAT:
            raise refuse(
                f"has the format {json.dumps(each['format'])[:20]}, not the number {FORMAT}"
            )
        if "status" not in each:
            raise refuse("has no verdicts")
        try:
            _validate(each)
        except KeyError as error:
            raise refuse(f"is damaged: it lacks {error}") from None
        except (TypeError, ValueError, AttributeError, OverflowError) as error:
            detail = f": {error}" if isinstance(error, _Wrong) else ""
            raise refuse(f"is damaged{detail}") from None
    return Baseline(documents, not isinstance(content, list))


def changes(found: list[Problem]) -> Record:
    """As `check --json` lists them."""
    return {
        change: [
            {
                "floor": p.floor,
                "name": p.name,
                "status": p.status,
                "ratio": p.ratio,
                "elements": list(p.elements),
                "at_m": p.at and list(p.at),
                "message": p.message,
            }
            for p in found
            if p.change == change
        ]
        for change in CHANGES
    }


class _Wrong(ValueError):
    pass


def _validate(results: Record) -> None:
    def expect(key: str, value: Any, fits: bool) -> None:
        if not fits:
            raise _Wrong(f'"{key}" holds {json.dumps(value)[:40]}')

    def finite(value: Any) -> bool:
        return type(value) in (int, float) and math.isfinite(value)

    for guid in (results["source"]["file"], *_slabs(results)):
        expect("slabs", guid, isinstance(guid, str))
    for system in ("solid", "voided"):
        for floor in results["floors"]:
            expect("id", floor["id"], isinstance(floor["id"], str))
            expect("adopted", floor["adopted"], floor["adopted"] in floor["designs"])
        for p in problems(results, {floor["id"]: system for floor in results["floors"]}):
            expect("status", p.status, p.status in RANK)
            expect("ratio", p.ratio, p.ratio is None or finite(p.ratio))
            expect("at_m", p.at, p.at is None or (len(p.at) == 3 and all(map(finite, p.at))))
            for words in (p.name, p.message, p.clause, *p.elements):
                expect("checks", words, isinstance(words, str))


def _slabs(results: Record) -> set[str]:
    skipped = {slab["guid"] for slab in results["skipped"]}
    return skipped | {guid for floor in results["floors"] for guid in floor["slabs"]}


def _floor_ids(before: Record, results: Record) -> dict[str, str]:
    """From each earlier floor's id to its id now. A renamed floor is known by its slabs."""
    now = {floor["id"]: set(floor["slabs"]) for floor in results["floors"]}
    ids = {floor["id"]: floor["id"] for floor in before["floors"] if floor["id"] in now}
    for floor in before["floors"]:
        free = (id for id in now if id not in ids.values() and now[id] & set(floor["slabs"]))
        if floor["id"] not in ids and (renamed := next(free, None)):
            ids[floor["id"]] = renamed
    return ids


def _paired(now: list[Problem], then: list[Problem], slabs: set[str]) -> dict[int, int]:
    """Each earlier problem excuses one at most."""
    pairs: dict[int, int] = {}
    for key in {(problem.floor, problem.name) for problem in now}:
        rows, columns = (
            [i for i, p in enumerate(side) if (p.floor, p.name) == key] for side in (now, then)
        )
        if columns:
            costs = np.array([[_apart(now[i], then[j], slabs) for j in columns] for i in rows])
            for i, j in zip(*linear_sum_assignment(np.minimum(costs, 1e6)), strict=True):
                if math.isfinite(costs[i, j]):
                    pairs[rows[i]] = columns[j]
    return pairs


def _apart(one: Problem, other: Problem, slabs: set[str]) -> float:
    """Infinite for two different problems."""
    if not (one.at and other.at):
        return 0.0 if one.elements == other.elements else math.inf
    distance = math.dist(one.at[:2], other.at[:2])
    subjects = {_NUMBER.split(problem.message)[0] for problem in (one, other)}
    members = [set(problem.elements) - slabs for problem in (one, other)]
    if one.ratio is None and other.ratio is None:
        same = _NUMBER.sub("", one.message) == _NUMBER.sub("", other.message)
        renamed = distance < _MOVED / 10 and len(members[0]) <= len(members[1])
        fits = same and (members[0] <= members[1] or renamed)
    elif members[0] and members[0] == members[1]:
        # A beam's shear, bending and bars share one name, and none of them excuses another.
        fits = one.name != "beam" or (one.clause == other.clause and len(subjects) == 1)
    else:
        fits = distance <= _MOVED and len(subjects) == 1
    ratios = abs((one.ratio or 0.0) - (other.ratio or 0.0))
    return distance + len(subjects) + min(ratios, 1.0) / 10 if fits else math.inf


def _change(now: Problem, then: Problem) -> Change:
    if RANK[now.status] > RANK[then.status]:
        return "worse"
    if now.status != then.status and now.ratio is None:
        return "unchanged"
    if now.ratio is None or then.ratio is None:
        # A failure loses its ratio when nothing is left to carry the load.
        return "worse" if then.ratio is not None else "unchanged"
    return "worse" if now.ratio > then.ratio * _WORSE else "unchanged"


def _fate(problem: Problem, results: Record) -> Change:
    """A problem is not fixed by leaving its floor out."""
    excluded = {slab["guid"] for slab in results["skipped"] if slab["kind"] == "excluded"}
    if problem.floor is None:
        return "unchecked" if excluded.intersection(problem.elements) else "fixed"
    floor = next((f for f in results["floors"] if f["id"] == problem.floor), None)
    return "fixed" if floor and floor["designs"][floor["adopted"]]["sections"] else "unchecked"
