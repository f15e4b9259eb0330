"""Write docs/validation.md from the cases: `python tests/validation/page.py`."""

import functools
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "validation.md"
INTRODUCTION = """\
# Validation

Published values beside the ones that ifcslab computes. Every row is a test in `tests/validation/`,
and `python tests/validation/page.py` writes this page from the same cases. Where a source has made
a slip, the row holds the corrected value and a note below the table says so.
"""


@functools.cache
def rows_of(table):
    return tuple(table.rows())


def _number(value):
    size = abs(value)
    if size < 1e-9:
        return "0"
    return f"{value:,.0f}" if size >= 1000 else f"{value:.4g}"


def _line(row):
    change = (
        f"{round(100 * (row.computed / row.published - 1), 1) + 0:+.1f}%" if row.published else ""
    )
    allowed = f"{row.tolerance:.0%}"
    if row.margin > row.tolerance * abs(row.published):
        allowed = f"±{row.margin:g}"
    cells = row.quantity, row.unit, f"{row.published:,g}", _number(row.computed), change, allowed
    return f"| {' | '.join(cells)} |"


def _paragraphs(text):
    return textwrap.dedent(text).strip()


def _section(case):
    yield f"## {case.title}\n\n{_paragraphs(case.about)}\n"
    for table in case.tables:
        yield f"### {table.title}\n"
        yield "| Quantity | Unit | Published | Computed | Difference | Allowed |"
        yield "|---|---|--:|--:|--:|--:|"
        yield from map(_line, rows_of(table))
        yield ""
    if case.notes:
        yield "### Differences\n"
        for note in case.notes:
            yield textwrap.fill(note, 100, initial_indent="- ", subsequent_indent="  ")
        yield ""


def render(cases):
    return "\n".join([INTRODUCTION, *(line for case in cases for line in _section(case))])


if __name__ == "__main__":
    sys.path[:0] = [str(ROOT), str(ROOT / "tests")]
    from validation.rows import cases

    PAGE.write_text(render(cases()), encoding="utf-8", newline="\n")
