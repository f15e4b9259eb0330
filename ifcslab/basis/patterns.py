"""Name patterns: `*` is any text, `?` any one character, and letter case does not count."""

import unicodedata
from collections.abc import Iterable, Mapping
from fnmatch import fnmatchcase
from typing import TypeVar

Value = TypeVar("Value")


def matches(pattern: str, *names: str | None) -> bool:
    """Whether any of the names fits. Brackets are literal, as in "Level 2 [TOS]"."""
    wanted = _plain(pattern).replace("[", "[[]")
    return any(fnmatchcase(_plain(name), wanted) for name in names if name is not None)


def matching(tables: Mapping[str, Value], names: Iterable[str | None]) -> list[tuple[str, Value]]:
    """The entries whose pattern fits, strongest first: an exact name, then the last written."""
    names = tuple(names)
    found = [entry for entry in reversed(list(tables.items())) if matches(entry[0], *names)]
    return sorted(found, key=lambda entry: "*" in entry[0] or "?" in entry[0])


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
