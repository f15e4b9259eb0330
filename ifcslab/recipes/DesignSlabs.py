"""An IfcPatch recipe. It imports ifcslab by name, so a copy of this file works anywhere."""

import logging

import ifcopenshell

from ifcslab.pipeline.api import design_file
from ifcslab.report.text import printable


class Patcher:
    def __init__(
        self,
        file: ifcopenshell.file,
        logger: logging.Logger | None = None,
        basis: str = "",
        detail: str = "zones",
    ) -> None:
        """Design the suspended concrete floors with ifcslab, and add the design to a copy

        An earlier design is replaced. An engineer must review every design.

        :param basis: The design basis, a TOML file. Leave it empty for the defaults.
        :filter_glob basis: *.toml
        :param detail: "zones", or "full" to add every bar, stud and void former.
        """
        self.file, self.basis, self.detail = file, basis, detail
        self.logger = logger or logging.getLogger("IFCPatch")

    def patch(self) -> None:
        self.file_patched, results = design_file(self.file, self.basis or None, self.detail)
        found = results.to_dict()
        for floor in found["floors"]:
            status = floor["designs"][floor["adopted"]]["status"]
            self._say(status != "pass", f"{floor['id']}: {status}, {floor['adopted']}")
        for slab in found["skipped"]:
            self._say(slab["kind"] == "unsupported", f"Skipped {slab['guid']}: {slab['reason']}")
        for assumed in found["assumptions"]:
            self._say(False, f"Assumed {assumed['what']}: {assumed['value']}")
        for warning in found["warnings"]:
            self._say(True, warning["message"])
        self._say(results.status != "pass", f"The model's status is {results.status}.")

    def _say(self, serious: bool, text: str) -> None:
        self.logger.log(logging.WARNING if serious else logging.INFO, "%s", printable(text))
