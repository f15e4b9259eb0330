"""The property sets that go on the model's own columns and beams."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from ifcslab.model.check import RANK, governing, worst
from ifcslab.model.design import Design
from ifcslab.model.results import FloorResult
from ifcslab.writeback.properties import Measure, Properties, Value
from ifcslab.writeback.scene import Scene


def describe_supports(properties: Properties, scene: Scene, results: Sequence[FloorResult]) -> None:
    """An element that serves several floors gets a set for each, with the floor's id appended."""
    columns: dict[str, dict[str, Design]] = defaultdict(dict)
    beams: dict[str, dict[str, Design]] = defaultdict(dict)
    for floor, design in ((r.floor, r.choice.design) for r in results if r.choice):
        for column in floor.columns:
            columns[column.guid][floor.id] = design
        for length in design.beams:
            beams[length.beam.guid][floor.id] = design

    def attach(
        name: str,
        members: dict[str, dict[str, Design]],
        values: Callable[[str, Design], dict[str, Value]],
    ) -> None:
        for guid, designs in members.items():
            for floor, design in designs.items() if scene.products(guid) else ():
                own = (f"{name}_{floor}" if len(designs) > 1 else name)[:255]
                found = {"Floor": floor, **values(guid, design)}
                properties.attach(scene.products(guid), (guid,), own, found)

    attach("SlabDesign_Punching", columns, _punching)
    attach("SlabDesign_Beam", beams, _beam)
    for guid, values in _other_connections(scene, results).items():
        if scene.products(guid):
            properties.attach(scene.products(guid), (guid,), "SlabDesign_ShearSteel", values)


def _other_connections(scene: Scene, results: Sequence[FloorResult]) -> dict[str, dict[str, Value]]:
    """By slab: the shear reinforcement that no column's own set is sure to give."""
    found: dict[str, dict[str, Value]] = defaultdict(dict)
    for floor, design in ((r.floor, r.choice.design) for r in results if r.choice):
        guids = [entry.contact.guid for entry in design.punching]
        for entry in design.punching:
            contact = entry.contact
            alone = guids.count(contact.guid) == 1 and scene.products(contact.guid)
            if entry.reinforcement and floor.slabs and not (contact.kind == "column" and alone):
                slab = min(floor.slabs, key=lambda slab: slab.outline.distance(contact.footprint))
                x, y = floor.frame.points_to_world(contact.centre).round(2) + 0.0
                place = f"{contact.kind} at {x:.2f}, {y:.2f}, {floor.frame.z:.2f}"
                found[slab.guid][place] = entry.reinforcement.label
    return found


def _punching(guid: str, design: Design) -> dict[str, Value]:
    reactions = [reaction for reaction in design.reactions if reaction.guid == guid]
    values: dict[str, Value] = {
        "DeadReaction": Measure(sum(r.dead for r in reactions) if reactions else None, "force"),
        "LiveReaction": Measure(sum(r.live for r in reactions) if reactions else None, "force"),
    }
    entries = [entry for entry in design.punching if entry.contact.guid == guid]
    if not entries:
        # Beams or walls take its load, or the floor's own checks say why it was not looked at.
        checks = [c for c in design.checks if c.name == "punching" and guid in c.elements]
        check = governing(checks)
        unchecked = "not-applicable" if design.sections else "incomplete"
        return {"Status": check.status if check else unchecked, **values}
    entry = max(entries, key=lambda entry: (RANK[entry.status], entry.concrete_ratio))
    check = governing(entry.checks)
    return {
        "Status": entry.status,
        "Position": entry.contact.position,
        "Utilisation": check.ratio if check else None,
        "ConcreteRatio": entry.concrete_ratio,
        "Reinforcement": entry.reinforcement.label if entry.reinforcement else "none",
        "Shear": Measure(entry.shear, "force"),
        "Stress": Measure(entry.stress, "stress"),
        "ConcreteCapacity": Measure(entry.concrete_capacity, "stress"),
        "Perimeter": Measure(entry.perimeter, "size"),
        "EffectiveDepth": Measure(entry.depth, "size"),
        **values,
    }


def _beam(guid: str, design: Design) -> dict[str, Value]:
    """The most that any of the element's straight lengths needs."""
    lengths = [length for length in design.beams if length.beam.guid == guid]
    check = governing(check for length in lengths for check in length.checks)
    values: dict[str, Value] = {
        "Status": worst(length.status for length in lengths),
        "Utilisation": check.ratio if check else None,
        "SaggingMoment": Measure(max(length.sagging for length in lengths), "moment"),
        "HoggingMoment": Measure(max(length.hogging for length in lengths), "moment"),
        "Shear": Measure(max(length.shear for length in lengths), "force"),
        "Torsion": Measure(max(length.torsion for length in lengths), "moment"),
    }
    steels = [length.steel for length in lengths if length.steel]
    if len(steels) < len(lengths):
        return values
    return values | {
        "Bars": "; ".join(dict.fromkeys(steel.label for steel in steels)),
        "TopArea": Measure(max(steel.top for steel in steels), "steel area"),
        "BottomArea": Measure(max(steel.bottom for steel in steels), "steel area"),
        "StirrupArea": Measure(max(steel.stirrups for steel in steels), "steel per width"),
    }
