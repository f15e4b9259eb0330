"""How a command ends when it cannot do its work: one message, and an exit code."""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

import typer

from ifcslab.model.errors import IfcslabError
from ifcslab.report.text import printable

BAD_INPUT, OUR_FAULT, INTERRUPTED = 2, 3, 130


@contextmanager
def exit_codes() -> Iterator[None]:
    try:
        yield
    except IfcslabError as error:
        _leave(BAD_INPUT, str(error))
    except KeyboardInterrupt:
        _leave(INTERRUPTED, "Interrupted. No file was left half written.")
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain on flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except MemoryError:
        _leave(BAD_INPUT, "Out of memory. Try --jobs 1, or a few storeys at a time with --storey.")
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        _leave(
            OUR_FAULT,
            "This is a fault in ifcslab, not in your input: please report it."
            f" {type(error).__name__} at {Path(place.filename).name}:{place.lineno}: {error}",
        )


def _leave(code: int, message: str) -> NoReturn:
    # Only the basis lays out a message in lines, and it indents them.
    print("ifcslab: " + "\n  ".join(map(printable, message.split("\n  "))), file=sys.stderr)
    raise typer.Exit(code)
