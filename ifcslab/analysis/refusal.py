"""A method's answer to a floor that breaks its limits."""

from ifcslab.model.units import XY


class MethodRefused(Exception):
    """The message names the limit that is broken, and `at` is where."""

    def __init__(self, message: str, clause: str = "", at: XY | None = None) -> None:
        super().__init__(message)
        self.clause, self.at = clause, at
