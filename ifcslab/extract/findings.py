"""What was assumed, doubted or left out, gathered while a model is read."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ifcslab.basis import Basis, Setting
from ifcslab.extract.elements import Element
from ifcslab.model.building import Assumption, Notice, SkipKind, Skipped
from ifcslab.model.units import UnitSystem, show


@dataclass
class Findings:
    """Each thing is kept once, in the order in which it was met."""

    basis: Basis
    units: UnitSystem
    skipped: dict[str, Skipped] = field(default_factory=dict)
    assumptions: dict[Assumption, None] = field(default_factory=dict)
    _warnings: dict[str, dict[str, None]] = field(default_factory=dict)

    def skip(self, element: Element, kind: SkipKind, reason: str) -> None:
        """Of two reasons for the parts of one slab, that which stops a pass is kept."""
        if element.guid not in self.skipped or kind == "unsupported":
            self.skipped[element.guid] = Skipped(element.guid, element.name, kind, reason)

    def assume(self, what: str, value: str, why: str) -> None:
        self.assumptions[Assumption(what, value, why)] = None

    def use(self, setting: Setting) -> float:
        if setting.assumption:
            self.assumptions[setting.assumption] = None
        return setting.value

    def setting(self, key: str, storey: str | None) -> Setting:
        return self.basis.setting(key, storey, self.units)

    def warn(self, message: str, elements: Iterable[str] = ()) -> None:
        self._warnings.setdefault(message, {}).update(dict.fromkeys(elements))

    @property
    def warnings(self) -> tuple[Notice, ...]:
        return tuple(Notice(message, tuple(guids)) for message, guids in self._warnings.items())

    def show(self, value: float, measure: str) -> str:
        return show(value, measure, self.units)
