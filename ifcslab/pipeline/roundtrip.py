"""A model's text with a design added, and with it taken away again."""

import codecs

from ifcslab.extract.source import Model
from ifcslab.extract.source.container import note_marks
from ifcslab.model.choices import DETAILS, read_choice
from ifcslab.model.errors import IfcslabError
from ifcslab.model.results import Outcome
from ifcslab.writeback import designed_ifc


def is_full(detail: object) -> bool:
    try:
        return read_choice(detail, DETAILS) == "full"
    except ValueError as error:
        raise IfcslabError(f"The detail {detail!r} is not known: it {error}.") from None


def designed(original: Model, outcome: Outcome, full: bool) -> bytes:
    data = designed_ifc(original.file, original.data, original.last_id, outcome, full=full)
    return note_marks(data, original.marks)


def restored(original: Model) -> bytes:
    return codecs.BOM_UTF8 * original.marks + original.data
