"""The one exception that callers need to catch."""


class IfcslabError(Exception):
    """Bad input or usage. The message names the file, element or key, and the cure."""
