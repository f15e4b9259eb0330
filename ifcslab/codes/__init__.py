"""Design codes. `edition` gives the object that the analysis and the design put questions to."""

from ifcslab.codes.aci318.edition_11 import Edition11
from ifcslab.codes.aci318.edition_14 import Edition14
from ifcslab.codes.aci318.edition_19 import Edition19
from ifcslab.codes.aci318.working_stress import WorkingStress
from ifcslab.codes.code import Code
from ifcslab.codes.values import Materials
from ifcslab.model.errors import IfcslabError

__all__ = ["EDITIONS", "Code", "Materials", "edition"]

EDITIONS: dict[str, Code] = {
    code.name: code for code in (Edition19(), Edition14(), Edition11(), WorkingStress())
}


def edition(name: str) -> Code:
    if name not in EDITIONS:
        raise IfcslabError(f"There is no code {name!r}. Choose one of: {', '.join(EDITIONS)}.")
    return EDITIONS[name]
