"""The names in a model that a basis or a flag can refer to."""

from collections.abc import Iterable

import ifcopenshell
from ifcopenshell import entity_instance

from ifcslab.extract.source.nesting import entities


def storey_names(file: ifcopenshell.file) -> list[str]:
    return _distinct(storey.Name for storey in file.by_type("IfcBuildingStorey"))


def space_names(file: ifcopenshell.file) -> list[str]:
    """The long name where there is one, since the name is often only a room number."""
    return _distinct(space.LongName or space.Name for space in file.by_type("IfcSpace"))


def storeys_of_slabs(file: ifcopenshell.file) -> dict[str, str]:
    """The storey that the model files each slab under, by GlobalId, where it has one."""
    found = ((slab.GlobalId, _storey(slab)) for slab in file.by_type("IfcSlab"))
    return {guid: name for guid, name in found if name}


def _storey(product: entity_instance) -> str | None:
    if product.is_a("IfcBuildingStorey"):
        return product.Name if isinstance(product.Name, str) else None
    contained = getattr(product, "ContainedInStructure", ())
    parents = [parent for r in contained for parent in entities(r, "RelatingStructure")]
    parents += [
        p for r in getattr(product, "Decomposes", ()) for p in entities(r, "RelatingObject")
    ]
    return _storey(parents[0]) if parents else None


def _distinct(names: Iterable[object]) -> list[str]:
    return list({name: None for name in names if isinstance(name, str) and name.strip()})
