"""Output files appear whole or not at all, and never in an input's place."""

import os
import secrets
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from ifcslab.model.errors import IfcslabError


def guard(targets: Iterable[Path], inputs: Iterable[Path | None]) -> None:
    """Refuses at once what could not, or must not, be written once the work is done."""
    sources = [path for path in inputs if path and path.exists()]
    for target in targets:
        try:
            if any(target.exists() and target.samefile(source) for source in sources):
                raise IfcslabError(
                    f"{target} is an input, and is never overwritten. Write elsewhere."
                )
            if target.exists() and not target.is_file():
                raise IfcslabError(
                    f"Cannot write {target}: it is not a plain file. Write elsewhere."
                )
            folder = next(parent for parent in target.absolute().parents if parent.exists())
            if not folder.is_dir():
                raise IfcslabError(f"Cannot write {target}: {folder} is not a folder.")
        except OSError as error:
            raise _failure(target, error) from None


def write_all(files: Mapping[Path, bytes], inputs: Sequence[Path | None]) -> None:
    """Every file is complete on disk under a temporary name before any takes its own."""
    drafts: dict[Path, Path] = {}
    target = Path()
    try:
        for target in files:
            guard([target], inputs)
            target.parent.mkdir(parents=True, exist_ok=True)
        guard(files, inputs)  # again: a path through a new folder and ".." leads somewhere only now
        for target, content in files.items():
            drafts[target] = target.with_name(f".ifcslab-{secrets.token_hex(6)}.tmp")
            with drafts[target].open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
        for target, draft in drafts.items():
            draft.replace(target)
    except OSError as error:
        raise _failure(target, error) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink(missing_ok=True)


def _failure(target: Path, error: OSError) -> IfcslabError:
    cure = (
        "Close it in any program that has it open, or write"
        if isinstance(error, PermissionError)
        else "Write"
    )
    return IfcslabError(f"Cannot write {target}: {error.strerror or error}. {cure} elsewhere.")
