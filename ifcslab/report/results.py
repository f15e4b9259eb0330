"""results.json, format 1: SI, with the unit in each key, in the model's world frame."""

import json
import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from ifcslab.model.floor import Beam, Floor, Standing, Wall
from ifcslab.model.results import FloorResult, Outcome
from ifcslab.model.units import KN, MPA
from ifcslab.report.comparison import comparison
from ifcslab.report.designs import design_record
from ifcslab.report.values import Record, geometry, number, point

FORMAT = 1


def document(outcome: Outcome, *, designed: bool) -> Record:
    building = outcome.building
    return {
        "format": FORMAT,
        "code": outcome.code,
        "currency": outcome.currency,
        **({"status": outcome.status} if designed else {}),
        "source": asdict(building.source),
        "assumptions": [asdict(assumption) for assumption in building.assumptions],
        "warnings": [
            {"message": w.message, "elements": list(w.elements)} for w in building.warnings
        ],
        "skipped": [asdict(slab) for slab in building.skipped],
        "floors": [_floor(result) | _designs(result) for result in outcome.floors],
    }


def to_json(value: Record) -> str:
    """In plain ASCII, one record a line, so that two revisions compare well."""
    return _laid_out(value, "") + "\n"


def _floor(result: FloorResult) -> Record:
    floor, layout, frame = result.floor, result.layout, result.floor.frame
    positions = {c.guid: c.position for c in layout.contacts if c.kind == "column"}
    return {
        "id": floor.id,
        "storey": floor.storey,
        "kind": layout.kind,
        "slabs": list(dict.fromkeys(slab.guid for slab in floor.slabs)),
        "top_m": number(frame.z),
        "thickness_m": number(floor.thickness),
        "area_m2": number(floor.outline.area),
        "outline": geometry(floor.outline, frame),
        "regions": [
            {
                "outline": geometry(region.outline, frame),
                "top_m": number(frame.z + region.top),
                "thickness_m": number(region.thickness),
            }
            for region in floor.regions
        ],
        "concrete_strength_MPa": number(floor.concrete.strength, MPA),
        "columns": [
            {
                "guid": column.guid,
                "name": column.name,
                **dict(zip(("x_m", "y_m"), point(column.centre, frame), strict=True)),
                "position": positions.get(column.guid, "interior"),
            }
            for column in floor.columns
        ],
        "walls": _members(floor.walls),
        "beams": _members(floor.beams),
        "standing": _members(floor.standing),
        "loads": [
            {"case": case, "kind": kind, "total_kN": number(total, KN), "source": source}
            for (case, kind, source), total in load_totals(floor).items()
        ],
        "bays": [{"id": bay.id, "outline": geometry(bay.outline, frame)} for bay in layout.bays],
        "strips": [
            {
                "id": strip.id,
                "direction": strip.direction,
                "kind": strip.kind,
                "outline": geometry(strip.outline, frame),
            }
            for strip in layout.strips
        ],
        "axis_deg": number(math.degrees(frame.angle), decimals=6),
    }


def load_totals(floor: Floor) -> dict[tuple[str, str, str], float]:
    """By case, kind and source."""
    totals: dict[tuple[str, str, str], float] = defaultdict(float)
    for load in floor.loads:
        totals[load.case, load.kind, load.source] += load.total
    return totals


def _designs(result: FloorResult) -> Record:
    choice = result.choice
    if choice is None:
        return {}
    designs = {"solid": choice.solid, "voided": choice.voided}
    records = {name: design_record(d, result.floor) for name, d in designs.items() if d}
    for name, record in records.items():
        record["adopted_because"] = choice.reason if name == choice.adopted else None
        record["comparison"] = comparison(choice, result.floor) if name == "voided" else None
    return {"adopted": choice.adopted, "designs": records}


def _members(lengths: Iterable[Wall | Beam | Standing]) -> list[Record]:
    """Each element once, however many straight lengths it gave."""
    return [
        {"guid": guid, "name": name} for guid, name in {m.guid: m.name for m in lengths}.items()
    ]


def _laid_out(value: Any, indent: str) -> str:
    if not _holds_records(value) and indent:
        return json.dumps(value, allow_nan=False)
    inner = indent + " "
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + _laid_out(v, inner) for v in value) + f"\n{indent}]"
    lines = (f'{inner}"{key}": {_laid_out(v, inner)}' for key, v in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _holds_records(value: Any) -> bool:
    if isinstance(value, dict):
        return any(map(_holds_records, value.values()))
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)
