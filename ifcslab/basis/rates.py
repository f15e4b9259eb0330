"""`[carbon]` and `[cost]`: what a unit of each material embodies or costs."""

import re
from dataclasses import fields, replace
from typing import Annotated, Self

from pydantic import PlainValidator, model_validator

from ifcslab.basis.fields import Name, Table
from ifcslab.basis.quantities import Kind, read_quantity
from ifcslab.model.criteria import Rates
from ifcslab.model.units import GRAVITY

CURRENCY = "USD"  # that of the default costs

_MOST = 1e9  # some currencies count in millions
_BY_VOLUME = Kind("a rate by volume", 0, _MOST, ("200 /m3", "150 /yd3"))
_BY_WEIGHT = Kind("a rate by mass", 0, _MOST, ("2 /kg", "0.9 /lb"))
_BY_AREA = Kind("a rate by area", 0, _MOST, ("70 /m2", "6.5 /ft2"))
_AMOUNT_IN = re.compile(r"(?i)[$€£¥₹]|kg ?co[2₂]e?")


def _rate(kind: Kind, scale: float = 1.0) -> PlainValidator:
    def read(typed: object) -> float:
        bare = _AMOUNT_IN.sub("", typed).replace("per ", "/") if isinstance(typed, str) else typed
        return scale * read_quantity(bare, kind)

    return PlainValidator(read)


class Factors(Table):
    concrete: Annotated[float | None, _rate(_BY_VOLUME)] = None
    steel: Annotated[float | None, _rate(_BY_WEIGHT, GRAVITY)] = None  # a mass is read as a weight
    formers: Annotated[float | None, _rate(_BY_VOLUME)] = None
    formwork: Annotated[float | None, _rate(_BY_AREA)] = None
    coffers: Annotated[float | None, _rate(_BY_AREA)] = None

    def over(self, defaults: Rates) -> Rates:
        stated = {field.name: getattr(self, field.name) for field in fields(Rates)}
        return replace(defaults, **{key: rate for key, rate in stated.items() if rate is not None})


class Costs(Factors):
    currency: Name = None

    @model_validator(mode="after")
    def _one_currency(self) -> Self:
        lacking = [field.name for field in fields(Rates) if getattr(self, field.name) is None]
        if lacking and (self.currency or CURRENCY).upper() != CURRENCY:
            raise ValueError(f"needs {', '.join(lacking)} too, as the defaults are in {CURRENCY}")
        return self
