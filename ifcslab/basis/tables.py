"""The tables of a basis file, validated and in SI. `None` is a key that was not stated."""

import re
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, PlainValidator, model_validator

from ifcslab.basis.bars import read_bars
from ifcslab.basis.quantities import Kind, read_quantity, read_ratio
from ifcslab.model import choices
from ifcslab.model.criteria import Bar
from ifcslab.model.units import KN, KPA, MM, MPA

STRENGTH = Kind("a concrete strength", 10 * MPA, 150 * MPA, ("28 MPa", "4000 psi"))
UNIT_WEIGHT = Kind("concrete's unit weight", 14 * KN, 40 * KN, ("24 kN/m³", "150 pcf"))
COVER = Kind("a cover", 10 * MM, 125 * MM, ("20 mm", "0.75 in"))
YIELD_STRENGTH = Kind("a yield strength", 200 * MPA, 700 * MPA, ("420 MPa", "60 ksi"))
AREA_LOAD = Kind("an area load", 0.05 * KPA, 100 * KPA, ("2.5 kPa", "50 psf"), zero=True)
LINE_LOAD = Kind("a line load", 0.1 * KN, 100 * KN, ("2 kN/m", "150 plf"), zero=True)
CRACK_WIDTH = Kind("a crack width", 0.05 * MM, 1 * MM, ("0.3 mm", "0.012 in"))
FIRE_RATING = Kind("a fire rating", 0.5, 4, ("2 h", "120 min"))
MESH_SIZE = Kind("a mesh size", 100 * MM, 2000 * MM, ("500 mm", "18 in"))


def plain_key(key: object) -> str:
    return re.sub(r"[\s-]+", "_", str(key).strip().lower())


def _quantity(kind: Kind) -> PlainValidator:
    return PlainValidator(lambda typed: read_quantity(typed, kind))


def _choice(words: tuple[str, ...]) -> PlainValidator:
    return PlainValidator(lambda typed: choices.read_choice(typed, words))


def _ratio(least: float, most: float) -> PlainValidator:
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


AreaLoad = Annotated[float | None, _quantity(AREA_LOAD)]
Patterns = Annotated[tuple[str, ...], PlainValidator(_patterns)]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _any_letter_case(cls, typed: Any) -> Any:
        if not hasattr(typed, "items"):
            return typed
        keys = [plain_key(key) for key in typed]
        if twice := [key for key in keys if keys.count(key) > 1]:
            raise ValueError(f"gives {twice[0]} twice: keep one")
        return {plain_key(key): value for key, value in typed.items() if value is not None}


class Corrections(Table):
    """`[model]`: each entry is a GlobalId, or a pattern for a name or a material."""

    ignore: Patterns = ()
    concrete: Patterns = ()
    bearing: Patterns = ()
    not_bearing: Patterns = ()


class Concrete(Table):
    strength: Annotated[float | None, _quantity(STRENGTH)] = None
    unit_weight: Annotated[float | None, _quantity(UNIT_WEIGHT)] = None
    cover: Annotated[float | None, _quantity(COVER)] = None


class Steel(Table):
    yield_strength: Annotated[float | None, _quantity(YIELD_STRENGTH)] = None
    bars: Annotated[tuple[Bar, ...] | None, PlainValidator(read_bars)] = None
    bent_bars: Annotated[bool | None, PlainValidator(_switch)] = None


class SpaceLoads(Table):
    superimposed_dead: AreaLoad = None
    live: AreaLoad = None


class Loads(SpaceLoads):
    roof_live: AreaLoad = None
    balcony_live: AreaLoad = None
    snow: AreaLoad = None
    facade: Annotated[float | None, _quantity(LINE_LOAD)] = None
    spaces: dict[str, SpaceLoads] = {}


class Voided(Table):
    former: Annotated[str | None, PlainValidator(_name)] = None
    least_saving: Annotated[float | None, _ratio(0, 0.5)] = None


class Punching(Table):
    reinforcement: Annotated[str | None, _choice(choices.PUNCHING_REINFORCEMENT)] = None


class Deflection(Table):
    live_limit: Annotated[float | None, PlainValidator(_span_ratio)] = None
    long_term_limit: Annotated[float | None, PlainValidator(_span_ratio)] = None
    sustained_live: Annotated[float | None, _ratio(0, 1)] = None


class Cracks(Table):
    width: Annotated[float | None, _quantity(CRACK_WIDTH)] = None


class Fire(Table):
    rating: Annotated[float | None, _quantity(FIRE_RATING)] = None


class Analysis(Table):
    mesh_size: Annotated[float | None, _quantity(MESH_SIZE)] = None
    restrained_by_walls: Annotated[bool | None, PlainValidator(_switch)] = None


class Prestress(Table):
    post_tensioned: Annotated[bool | None, PlainValidator(_switch)] = None


class Lateral(Table):
    seismic_category: Annotated[str | None, _choice(choices.SEISMIC_CATEGORIES)] = None
    drift: Annotated[float | None, _ratio(0, 0.1)] = None


class Storey(Table):
    """All that may differ between storeys."""

    method: Annotated[str | None, _choice(choices.METHODS)] = None
    system: Annotated[str | None, _choice(choices.SYSTEMS)] = None
    model: Corrections | None = None
    concrete: Concrete | None = None
    steel: Steel | None = None
    loads: Loads | None = None
    voided: Voided | None = None
    punching: Punching | None = None
    deflection: Deflection | None = None
    cracks: Cracks | None = None
    fire: Fire | None = None
    analysis: Analysis | None = None
    prestress: Prestress | None = None
    lateral: Lateral | None = None


class Document(Storey):
    code: Annotated[str | None, _choice(choices.CODES)] = None
    units: Annotated[str | None, _choice(choices.UNITS)] = None
    storeys: dict[str, Storey] = {}
