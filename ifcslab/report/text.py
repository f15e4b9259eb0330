"""Text from a model, made safe to show."""

import re

# Control codes, the marks that reorder text, lone surrogates, and what XML forbids.
_UNSAFE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """On one line, with nothing that a terminal would act on."""
    return _UNSAFE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def code_title(code: str) -> str:
    """As it is cited, from the word that `--code` takes."""
    return "working stress" if code == "wsd" else code.upper().replace("ACI", "ACI ")
