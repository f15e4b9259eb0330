"""Strings as exporters write them, rewritten as the standard wants them.

The parser drops raw bytes above ASCII, stops at a lone backslash, and takes every `\\X\\` escape
for Latin-1, though old exporters put their own code page there.
"""

import re
from collections.abc import Sequence

from ifcslab.basis.encoding import narrow_encoding
from ifcslab.model.step import quoted

_BYTE = r"\\X\\(?P<hex>[0-9A-Fa-f]{2})|\\S\\(?P<low>''|\\\\(?![SX]\\)|[ -~])"
_ESCAPE = re.compile(
    rf"{_BYTE}|\\X(?P<size>[24])\\(?P<wide>[0-9A-Fa-f]*)\\X0\\"
    r"|\\P(?P<page>[A-I])\\|\\(?P<twice>\\)|'(?P<quote>')|[\r\n]"
)


class Strings:
    """The way that one file's strings are encoded, judged from all that are not plain ASCII."""

    def __init__(self, literals: Sequence[bytes]) -> None:
        raw = [text for text in literals if not text.isascii()]
        self.raw_encoding = narrow_encoding([text for text in raw if not _is_utf8(text)])
        escaped = [text.decode("latin-1") for text in literals if text.isascii()]
        narrow = [_unescaped(text) for text in escaped if not re.search(r"\\(P.|X[24])\\", text)]
        self.escape_encoding = narrow_encoding([text.encode("latin-1") for text in narrow])

    def read(self, literal: bytes) -> str:
        """The text between the quotes."""
        encoding = "utf-8" if _is_utf8(literal) else self.raw_encoding
        source = literal.decode(encoding, errors="replace")
        text = _unescaped(source)[1:-1]
        if literal.isascii() and not re.search(r"\\(P.|X[24])\\", source):
            return text.encode("latin-1").decode(self.escape_encoding, errors="replace")
        return text

    def rewritten(self, literal: bytes) -> bytes:
        return quoted(self.read(literal)).encode()


def _unescaped(literal: str) -> str:
    page = "latin-1"

    def character(found: re.Match[str]) -> str:
        nonlocal page
        if found["page"]:
            page = f"iso8859-{ord(found['page']) - ord('@')}"
        elif found["hex"]:
            return chr(int(found["hex"], 16))
        elif found["low"]:
            return bytes([ord(found["low"][0]) + 128]).decode(page, errors="replace")
        elif found["size"]:
            digits = found["wide"][: len(found["wide"]) // 2 * 2]
            encoding = "utf-16-be" if found["size"] == "2" else "utf-32-be"
            return bytes.fromhex(digits).decode(encoding, errors="replace")
        return found["twice"] or found["quote"] or ""

    return f"'{_ESCAPE.sub(character, literal[1:-1])}'"


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data
