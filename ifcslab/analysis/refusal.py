"""A method's answer to a floor that breaks its limits."""


class MethodRefused(Exception):
    """The message names each limit that is broken."""

    def __init__(self, message: str, clause: str = "") -> None:
        super().__init__(message)
        self.clause = clause
