"""From an IFC model to its suspended concrete floors, each with its supports and loads."""

from collections.abc import Sequence

from ifcslab.basis import Basis
from ifcslab.extract.assembly import assemble
from ifcslab.extract.contents import Contents, read_contents
from ifcslab.extract.findings import Findings
from ifcslab.extract.ifc.bodies import Mesher
from ifcslab.extract.ifc.inventory import Inventory
from ifcslab.extract.source import Model
from ifcslab.extract.survey import survey
from ifcslab.model.building import Building, Skipped
from ifcslab.model.floor import Floor

__all__ = ["read_building"]


def read_building(
    model: Model, basis: Basis, *, context: Sequence[Model] = (), strict: bool = False
) -> Building:
    """`context` models add supports, walls and spaces. `strict` makes each assumed value a gap."""
    mesher = Mesher()
    inventory = Inventory(model, mesher)
    findings = Findings(basis, basis.units or inventory.measures.system)
    contents = read_contents(inventory, [Inventory(other, mesher) for other in context], findings)
    found = survey(contents, findings)
    floors = assemble(found, mesher.plan_origin, strict) if found else ()
    return Building(
        model.source,
        findings.units,
        floors,
        _skipped(contents, floors, findings),
        tuple(findings.assumptions),
        findings.warnings,
    )


def _skipped(
    contents: Contents, floors: Sequence[Floor], findings: Findings
) -> tuple[Skipped, ...]:
    """A slab that is partly in a floor is listed too only if the rest stops a pass."""
    designed = {slab.guid for floor in floors for slab in floor.slabs}
    skipped = dict(findings.skipped)
    for element in contents.slabs:
        for guid, name in element.wholes if element.guid in skipped else ():
            part = skipped[element.guid]
            if guid not in designed and (guid not in skipped or part.kind == "unsupported"):
                skipped[guid] = Skipped(guid, name, part.kind, part.reason)
    for guid, name in contents.slab_names.items():
        if guid not in designed and guid not in skipped:
            reason = "It has no concrete of its own that could be read. Export it again as a solid."
            skipped[guid] = Skipped(guid, name, "unsupported", reason)
    return tuple(s for s in skipped.values() if s.guid not in designed or s.kind == "unsupported")
