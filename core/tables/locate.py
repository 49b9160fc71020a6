"""Finding the table in a file: its sheet or delimiter, and its row of headings."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from ..errors import Fault, InputError, quoted
from . import workbook
from .headings import Matcher
from .table import Conventions
from .text import MAX_FILE_MB, MAX_ROWS, TextRow, decode, possible_delimiters, rows_of

_TITLE_ROWS = 30


@dataclass(frozen=True)
class Grid:
    header: TextRow
    body: list[TextRow]
    notes: list[str]
    delimiter: str = ""
    sheets: tuple[str, ...] = ()
    sheet: str = ""


def locate(data: bytes, file: str, matcher: Matcher, conventions: Conventions) -> Grid:
    if len(data) > MAX_FILE_MB * 2**20:
        cause = f"The file is larger than {MAX_FILE_MB} MB."
        raise InputError([Fault(cause, "Export only the rows and columns needed.", file)])
    if workbook.is_workbook(data):
        sheets = workbook.sheets_of(data, file)
        name = _sheet(sheets, conventions.sheets.get(matcher.layout.name), matcher, file)
        notes = [f"Read from sheet {quoted(name)}."] if len(sheets) > 1 else []
        start = _header(sheets[name](), matcher)[-1]
        return Grid(*_split(sheets[name](), start, file), notes, "", tuple(sheets), name)
    text, notes = decode(data, file, conventions.encoding)
    headers = {
        d: _header(rows_of(text[:100_000], d, file), matcher) for d in possible_delimiters(text)
    }
    delimiter = max(headers, key=lambda each: headers[each][:2])
    return Grid(
        *_split(rows_of(text, delimiter, file), headers[delimiter][-1], file), notes, delimiter
    )


def _header(rows: Iterable[TextRow], matcher: Matcher) -> tuple[int, int, int]:
    """Known headings, filled cells and number of the row of headings.

    That is the first with all needed columns, so that a second table below cannot hide it.
    """
    needed, scores = {column for column in matcher.layout.columns if column.needed}, []
    for number, cells in islice(rows, _TITLE_ROWS):
        known = {field.column for field in matcher.candidates(cells)}
        scores.append((len(known), sum(map(bool, cells)), number))
        if len(known) > 1 and needed <= known:
            return scores[-1]
    return max(scores, key=lambda score: score[:2], default=(0, 0, 0))


def _split(rows: Iterable[TextRow], start: int, file: str) -> tuple[TextRow, list[TextRow]]:
    found = list(islice((row for row in rows if row[0] >= start), MAX_ROWS + 2))
    if not found:
        raise InputError([Fault("The file is empty.", "Start from the template.", file)])
    if len(found) > MAX_ROWS + 1:
        cause = f"There are more than {MAX_ROWS:,} rows."
        raise InputError([Fault(cause, "Export only the open work.", file)])
    return found[0], found[1:]


def _sheet(
    sheets: dict[str, workbook.Rows], wanted: str | None, matcher: Matcher, file: str
) -> str:
    """The one asked for, or named after the table, or the only one with the needed columns."""
    named = [
        name for name in sheets if name.casefold() == (wanted or matcher.layout.name).casefold()
    ]
    if wanted is None and not named:
        needed = {column for column in matcher.layout.columns if column.needed}

        def fits(name: str) -> bool:
            rows = islice(sheets[name](), _TITLE_ROWS)
            return any(needed <= {f.column for f in matcher.candidates(cells)} for _, cells in rows)

        named = list(sheets) if len(sheets) == 1 else list(filter(fits, sheets))
    if len(named) == 1:
        return named[0]
    cause = (
        f"There is no sheet {quoted(wanted)}." if wanted else "It is not clear which sheet to read."
    )
    remedy = f"Choose one of {', '.join(map(quoted, sheets))}."
    raise InputError([Fault(cause, remedy, file, setting="sheets", choices=tuple(sheets))])
