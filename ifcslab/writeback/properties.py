"""Property sets of flat single values: each measure is typed, with a readable label beside it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ifcslab.model.units import UnitSystem, show
from ifcslab.writeback.entities import Appendix, Raw, Typed
from ifcslab.writeback.units import Units

_TYPES = {
    "size": "IfcLengthMeasure",
    "length": "IfcLengthMeasure",
    "pitch": "IfcPositiveLengthMeasure",
    "area": "IfcAreaMeasure",
    "steel area": "IfcAreaMeasure",
    "steel per width": "IfcAreaMeasure",  # in a width of one metre
    "volume": "IfcVolumeMeasure",
    "mass": "IfcMassMeasure",
    "force": "IfcForceMeasure",
    "line load": "IfcLinearForceMeasure",
    "moment": "IfcTorqueMeasure",
    "stress": "IfcPressureMeasure",
}
_LONGEST_LABEL = 255


@dataclass(frozen=True)
class Measure:
    value: float | None  # in SI
    kind: str


Value: TypeAlias = Measure | Typed | str | int | float | None


class Properties:
    def __init__(self, appendix: Appendix, display: UnitSystem) -> None:
        self.appendix = appendix
        self.units = Units(appendix)
        self.display = display

    def attach(
        self, owners: Sequence[object], key: tuple[str, ...], name: str, values: Mapping[str, Value]
    ) -> None:
        """A value of None is left out. The standard's own sets take no labels of ours."""
        labelled = not name.startswith("Pset_")
        singles = [single for pair in values.items() for single in self._singles(*pair, labelled)]
        pset = self.appendix.rooted(
            "IfcPropertySet", (*key, name), Name=name, HasProperties=singles
        )
        self.appendix.rooted(
            "IfcRelDefinesByProperties",
            (*key, name),
            RelatedObjects=list(owners),
            RelatingPropertyDefinition=pset,
        )

    def _singles(self, name: str, value: Value, labelled: bool) -> Iterator[Raw]:
        if isinstance(value, Measure):
            if value.value is not None and math.isfinite(value.value):
                kind = _TYPES[value.kind]
                converted = self.units.convert(value.value, kind)
                yield self._single(name, Typed(kind, converted), self.units.label(kind))
                if labelled:
                    shown = show(value.value, value.kind, self.display)
                    yield self._single(f"{name}Label", Typed("IfcLabel", shown))
        elif isinstance(value, Typed):
            yield self._single(name, value)
        elif isinstance(value, str):
            kind = "IfcLabel" if len(value) <= _LONGEST_LABEL else "IfcText"
            yield self._single(name, Typed(kind, value))
        elif isinstance(value, int):
            yield self._single(name, Typed("IfcInteger", value))
        elif value is not None and math.isfinite(value):
            yield self._single(name, Typed("IfcRatioMeasure", round(float(value), 3)))

    def _single(self, name: str, value: Typed, unit: Raw | None = None) -> Raw:
        # Never shared between sets: IFC2X3 forbids it, and an edit to one would change the rest.
        return self.appendix.add("IfcPropertySingleValue", Name=name, NominalValue=value, Unit=unit)
