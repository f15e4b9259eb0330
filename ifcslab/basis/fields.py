"""The kinds of value that a key of the basis can hold, and the table that holds keys."""

import re
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, PlainValidator, model_validator

from ifcslab.basis.quantities import Kind, read_quantity, read_ratio
from ifcslab.model import choices


def quantity(kind: Kind) -> PlainValidator:
    return PlainValidator(lambda typed: read_quantity(typed, kind))


def choice(words: tuple[str, ...]) -> PlainValidator:
    return PlainValidator(lambda typed: choices.read_choice(typed, words))


def ratio(least: float, most: float) -> PlainValidator:
    return PlainValidator(lambda typed: read_ratio(typed, least, most))


def _span_ratio(typed: object) -> float:
    """360, "L/360" or "span/360"."""
    bare = re.sub(r"(?i)^\s*(?:l|span|1)\s*/", "", typed) if isinstance(typed, str) else typed
    return read_ratio(bare, 100, 2000)


def _name(typed: object) -> str:
    if not isinstance(typed, str) or not typed.strip():
        raise ValueError("must be a name in quotes")
    return typed.strip()


def _patterns(typed: object) -> tuple[str, ...]:
    patterns = [typed] if isinstance(typed, str) else typed
    if not isinstance(patterns, list | tuple) or not all(isinstance(p, str) for p in patterns):
        raise ValueError('must be a list of GlobalIds or name patterns, such as ["*Finish*"]')
    return tuple(pattern.strip() for pattern in patterns)


def _switch(typed: object) -> bool:
    word = str(typed).strip().lower()
    if word not in ("true", "yes", "false", "no"):
        raise ValueError("must be true or false")
    return word in ("true", "yes")


Name = Annotated[str | None, PlainValidator(_name)]
Patterns = Annotated[tuple[str, ...], PlainValidator(_patterns)]
SpanRatio = Annotated[float | None, PlainValidator(_span_ratio)]
Switch = Annotated[bool | None, PlainValidator(_switch)]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _any_letter_case(cls, typed: Any) -> Any:
        if not hasattr(typed, "items"):
            return typed
        keys = [_plain_key(key) for key in typed]
        if twice := [key for key in keys if keys.count(key) > 1]:
            raise ValueError(f"gives {twice[0]} twice: keep one")
        return {_plain_key(key): value for key, value in typed.items() if value is not None}


def _plain_key(key: object) -> str:
    return re.sub(r"[\s-]+", "_", str(key).strip().lower())
