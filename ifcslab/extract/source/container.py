"""What surrounds the text of a model: the file, its zip and its byte-order mark."""

import codecs
import io
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from ifcslab.basis.encoding import wide_encoding
from ifcslab.model.errors import IfcslabError
from ifcslab.model.step import data_end

LARGEST = 2_000_000_000  # bytes, on disk or unzipped

_EXPORT = "Export the model as IFC (IFC2X3, IFC4 or IFC4X3), and give that .ifc file."
_START = re.compile(rb"(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_XML = "is ifcXML, which is not read. Export the model as plain IFC (.ifc) or ifcZIP instead."
_MARKS = re.compile(rb"(?:\xef\xbb\xbf)*")
_NOTE = b"/* ifcslab left out a byte-order mark */"
_OTHER_FORMATS = (
    (rb"\s*<(?i:!doctype html|html)", "is a web page, not a model. Download the raw file again."),
    (rb"(?is)\s*<.*(?:ifc|iso_10303_28)", _XML),
    (rb"version https://git-lfs", "is a Git LFS pointer, not the model. Run `git lfs pull`."),
    (rb"\xd0\xcf\x11\xe0", f"is a Revit or Office document, not IFC. {_EXPORT}"),
    (rb"AC10\d\d", f"is a DWG drawing, not IFC. {_EXPORT}"),
    (rb"%PDF", f"is a PDF, not IFC. {_EXPORT}"),
    (rb"\x1f\x8b|7z\xbc\xaf|Rar!|PK\x03\x04", "is an archive that is not read. Unpack it first."),
    (rb"\s*\Z", "is empty. Export or copy the model again."),
)


def read_bytes(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise IfcslabError(f"{path} is not a file. Give the model's .ifc or .ifczip file.")
        _limit(path.stat().st_size, f"{path} is")
        return path.read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise IfcslabError(f"Cannot read the model {path}: {cause}.") from None


def unpack(saved: bytes, label: str) -> bytes:
    """The exchange text, in an encoding whose ASCII is one byte a character."""
    data = _unzip(saved, label) if saved.startswith((b"PK\x03\x04", b"PK\x05\x06")) else saved
    if encoding := wide_encoding(data):
        data = data.decode(encoding, errors="replace").encode()
    while data.startswith(codecs.BOM_UTF8):
        data = data.removeprefix(codecs.BOM_UTF8)
    if not _START.match(data):
        known = (what for mark, what in _OTHER_FORMATS if re.match(mark, data[:2000]))
        other = f"is not an IFC file: it does not begin with ISO-10303-21. {_EXPORT}"
        raise IfcslabError(f"{label} {next(known, other)}")
    return data


def note_marks(data: bytes, marks: int) -> bytes:
    """IfcOpenShell refuses a file with a byte-order mark, so a comment stands in for it."""
    if not marks:
        return data
    end = data_end(data)
    newline = b"\r\n" if data.endswith(b"\r\n", 0, end) else b"\n"
    return data[:end] + _NOTE * marks + newline + data[end:]


def take_marks(saved: bytes, data: bytes) -> tuple[bytes, int]:
    """The text without that comment, and how many marks the file has or once had."""
    marks = len(_MARKS.findall(saved[:3000])[0]) // len(codecs.BOM_UTF8)
    if _NOTE not in data:
        return data, marks
    note = re.compile(rb"((?:" + re.escape(_NOTE) + rb")+)(?:\r?\n)?")
    noted = len(note.findall(data)[-1]) // len(_NOTE)
    return note.sub(b"", data), marks or noted


def _unzip(saved: bytes, label: str) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(saved)) as archive:
            member = _member(archive, label)
            _limit(member.file_size, f"{label} unzips to")
            with archive.open(member) as stream:
                return stream.read(member.file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        cause = (
            "it needs a password" if "password" in str(error) else str(error) or "it is cut short"
        )
        raise IfcslabError(
            f"{label} is a zip that cannot be read: {cause}. Unzip it, or export it again."
        ) from None


def _member(archive: zipfile.ZipFile, label: str) -> zipfile.ZipInfo:
    # macOS adds a "._" twin of every file that it zips.
    files = [m for m in archive.infolist() if not PurePosixPath(m.filename).name.startswith("._")]
    models = [member for member in files if member.filename.lower().endswith(".ifc")]
    if len(models) > 1:
        names = ", ".join(member.filename for member in models[:5])
        raise IfcslabError(f"{label} holds {len(models)} models ({names}). Unzip the one you want.")
    if models:
        return models[0]
    if any(member.filename.lower().endswith(".ifcxml") for member in files):
        raise IfcslabError(f"The model in {label} {_XML}")
    raise IfcslabError(f"{label} is a zip with no .ifc file in it. {_EXPORT}")


def _limit(size: int, subject: str) -> None:
    if size > LARGEST:
        raise IfcslabError(
            f"{subject} {size / 1e9:.1f} GB, and the limit is {LARGEST / 1e9:g} GB."
            " Export the structure alone, or a few storeys at a time."
        )
