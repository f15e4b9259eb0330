"""A floor's concrete: from the basis, else from the model, else the default."""

from collections.abc import Iterator
from dataclasses import dataclass

from ifcslab.extract.findings import Findings
from ifcslab.extract.floors.pours import Pour
from ifcslab.extract.structure import Structure
from ifcslab.extract.vocabulary import UNKNOWN
from ifcslab.model.floor import Concrete, Gap
from ifcslab.model.units import KN

_LIGHTWEIGHT = 21.2 * KN  # 135 pcf, ACI 318-19 2.3


@dataclass(frozen=True)
class Mix:
    concrete: Concrete
    assumed: tuple[str, ...]  # each with its cure
    gaps: tuple[Gap, ...]


def mix_of(structure: Structure, storey: str | None, findings: Findings) -> Mix:
    """Where its slabs differ, the weakest and the heaviest count."""
    pours = structure.deck.pours
    assumed = list(_unknown_materials(structure, findings))

    def values(key: str, what: str, given: list[float | None]) -> list[float]:
        setting = findings.setting(key, storey)
        if setting.stated:
            return [setting.value]
        if not all(given):
            assumed.append(f"the concrete's {what} (set {key})")
        return [value or findings.use(setting) for value in given]

    strength = min(values("concrete.strength", "strength", [p.material.strength for p in pours]))
    weights = [pour.material.unit_weight for pour in pours]
    weight = max(values("concrete.unit_weight", "unit weight", weights))
    for pour in pours:
        _compare(pour, Concrete(strength, weight), findings)
    light = tuple(pour.element.guid for pour in pours if pour.called("lightweight"))
    gaps = []
    if (
        light
        and weight > _LIGHTWEIGHT
        and not findings.basis.stated("concrete.unit_weight", storey)
    ):
        message = (
            "The model calls the concrete lightweight, which is weaker in shear, but gives no"
            " density for it. Set concrete.unit_weight in the basis."
        )
        gaps.append(Gap("model", message, light))
    return Mix(Concrete(strength, weight), tuple(assumed), tuple(gaps))


def _compare(pour: Pour, used: Concrete, findings: Findings) -> None:
    material, guids = pour.material, [pour.element.guid]
    if material.strength and used.strength > 1.01 * material.strength:
        ours, its = (findings.show(v, "stress") for v in (used.strength, material.strength))
        message = f"The basis raises the concrete's strength to {ours}; the model states {its}."
        findings.warn(message, guids)
    if material.unit_weight and used.unit_weight < 0.99 * material.unit_weight:
        ours, its = (
            findings.show(v, "unit weight") for v in (used.unit_weight, material.unit_weight)
        )
        message = f"The basis lowers the concrete's unit weight to {ours}; the model states {its}."
        findings.warn(message, guids)


def _unknown_materials(structure: Structure, findings: Findings) -> Iterator[str]:
    slabs = [(p.element, "concrete") for p in structure.deck.pours if p.material.kind == UNKNOWN]
    columns = [(p.post.element, p.column.below.substance) for p in structure.piers if p.assumed]
    beams = [(b.element, b.substance) for b in structure.framed.every if b.assumed]
    for element, substance in (*slabs, *columns, *beams):
        if not element.concrete:
            name = element.material.name
            what = f'{element.role}s of "{name}"' if name else f"{element.role}s with no material"
            why = "The model does not say. List those that are concrete under model.concrete."
            findings.assume(f"Material of {what}", substance, why)
            yield f"the material of {what} (list them under model.concrete)"
