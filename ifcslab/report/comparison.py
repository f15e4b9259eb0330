"""The two systems of one floor, like for like."""

from ifcslab.model.design import Choice
from ifcslab.model.floor import Floor
from ifcslab.model.units import KN
from ifcslab.report.designs import quantities_record
from ifcslab.report.values import Record, number


def comparison(choice: Choice, floor: Floor) -> Record | None:
    """None unless both were designed."""
    solid, voided = choice.solid, choice.voided
    if not (solid.quantities and voided and voided.quantities):
        return None
    before, after = quantities_record(solid.quantities), quantities_record(voided.quantities)
    record: Record = {key: {"solid": before[key], "voided": after[key]} for key in before}
    heavy, light = ({r.guid: r.dead for r in design.reactions} for design in (solid, voided))
    record["columns"] = [
        {
            "guid": guid,
            "dead_kN": {
                "solid": number(heavy.get(guid), KN),
                "voided": number(light.get(guid), KN),
            },
        }
        for guid in dict.fromkeys(column.guid for column in floor.columns)
    ]
    return record
