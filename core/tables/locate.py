"""Finding the table in a file: its sheet or delimiter, and its row or two rows of headings."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice, zip_longest

from ..errors import Fault, InputError, quoted
from .formats import workbook
from .formats.sheet import MOST_COLUMNS
from .headings import Matcher
from .table import Column, Conventions, Layout
from .text import MAX_FILE_MB, MAX_ROWS, TITLE_ROWS, TextRow, decode, possible_delimiters, rows_of
from .words import PIECES, any_of, folded

_UNIT = re.compile(
    any_of(
        r"""(mm|cm|in|inch)3?, (m|ft|mm|in|u|1|tr) (min|rev), sfm, ipm, ipr, rpm, kw, hp,
        [uμ](m|in), (min|mins|minutes|h|hrs?|hours|std|s|sec)( \w+)?,
        (per|eur|usd|gbp) (h|hr|hour|min), days, eur, usd, gbp, date, yyyy mm dd, dd mm yyyy,
        mm dd yyyy"""
    )
    + f"|{PIECES}|"
)


@dataclass(frozen=True)
class Grid:
    header: TextRow
    body: list[TextRow]
    delimiter: str = ""
    code_page: str = ""
    sheets: tuple[str, ...] = ()
    sheet: str = ""
    unseen: dict[str, frozenset[int]] = field(default_factory=dict)
    """Rows, by what keeps them from view."""


def locate(data: bytes, file: str, layout: Layout, conventions: Conventions) -> Grid:
    # A column that is set aside still shows where the headings are.
    matcher = Matcher(layout, conventions.columns.get(layout.name, {}), {})
    if len(data) > MAX_FILE_MB * 2**20:
        cause = f"The file is larger than {MAX_FILE_MB} MB."
        raise InputError([Fault(cause, "Export only the rows and columns needed.", file)])
    if sheets := workbook.sheets_of(data, file, conventions.encoding):
        name = _sheet(sheets, conventions.sheets.get(matcher.layout.name), matcher, file)
        sheet = sheets[name]()
        header, body = _split(sheet.rows, _header(sheet.rows, matcher)[-1], matcher, file)
        unseen = {"hidden": sheet.hidden, "struck through": sheet.struck}
        return Grid(_told_apart(header), body, "", "", tuple(sheets), name, unseen)
    text, code_page = decode(data, file, conventions.encoding)
    headers = {
        d: _header(rows_of(text[:100_000], d, file), matcher) for d in possible_delimiters(text)
    }
    delimiter = max(headers, key=lambda each: headers[each][:2])
    rows = rows_of(text, delimiter, file)
    header, body = _split(rows, headers[delimiter][-1], matcher, file)
    return Grid(_told_apart(header), body, delimiter, code_page)


def _told_apart(header: TextRow) -> TextRow:
    """A heading that stands again gets a number, by which it can be chosen."""
    seen, headings = Counter[str](), []
    for heading in header[1]:
        seen[heading.casefold()] += bool(heading)
        count = seen[heading.casefold()]
        headings.append(f"{heading} [{count}]" if count > 1 else str(heading))
    return header[0], headings


def _known(cells: list[str], matcher: Matcher) -> set[Column]:
    return {each.column for each in matcher.candidates(cells[:MOST_COLUMNS])}


def _header(rows: Iterable[TextRow], matcher: Matcher) -> tuple[int, int, int]:
    """Known headings, filled cells and number of the row of headings.

    That is the first with all needed columns, so that a second table below cannot hide it.
    """
    needed = {column for column in matcher.layout.columns if column.needed}
    scores: list[tuple[int, int, int]] = []
    for number, cells in islice(rows, TITLE_ROWS):
        # Data can hold a word that is a heading, but headings hold few figures.
        figures = sum(cell[:1].isdecimal() for cell in cells)
        known = set() if scores and 3 * figures >= len(cells) > 0 else _known(cells, matcher)
        scores.append((len(known), sum(map(bool, cells)), number))
        if len(known) > 1 and needed <= known:
            return scores[-1]
    return max(scores, key=lambda score: score[:2], default=(0, 0, 0))


def _split(
    rows: Iterable[TextRow], start: int, matcher: Matcher, file: str
) -> tuple[TextRow, list[TextRow]]:
    found = list(islice(rows, TITLE_ROWS + MAX_ROWS + 1))
    if not found:
        raise InputError([Fault("The file is empty.", "Start from the template.", file)])
    place = next((index for index, row in enumerate(found) if row[0] >= start), 0)
    header, body = found[place], found[place + 1 :]
    if len(body) > MAX_ROWS:
        cause = f"There are more than {MAX_ROWS:,} rows."
        raise InputError([Fault(cause, "Export only the open work.", file)])
    if body and (joined := _joined(header[1], body[0][1], header[1], matcher)):
        return (header[0], joined), body[1:]
    if place and (joined := _joined(found[place - 1][1], header[1], header[1], matcher)):
        return (found[place - 1][0], joined), body
    return header, body


def _joined(top: list[str], bottom: list[str], alone: list[str], matcher: Matcher) -> list[str]:
    """The two rows as one, if the second holds units, or they say more than the one `alone`."""
    units = alone is top and all(_UNIT.fullmatch(folded(cell)) for cell in bottom)
    if not units and any(character.isdecimal() for cell in bottom for character in cell[:1]):
        return []
    headings, spanning = [], ""
    for upper, lower in zip_longest(top[:MOST_COLUMNS], bottom[:MOST_COLUMNS], fillvalue=""):
        spanning = upper or spanning
        both = (
            f"{upper} ({lower})"
            if units and lower
            else " ".join(dict.fromkeys([upper, lower])).strip()
        )
        tried = (
            (both, upper) if units else (both, f"{spanning} {lower}" * bool(lower), upper, lower)
        )
        headings.append(next((each for each in tried if _known([each], matcher)), both))
    before, after = _known(alone, matcher), _known(headings, matcher)
    # A row of data fills the needed columns with something of its own.
    if alone is top and not units:
        needed = [f for f in matcher.candidates(top) if f.column.needed and f.column.kind == "text"]
        if any(
            f.text(bottom) not in ("", f.heading) and headings[f.position] == f.heading
            for f in needed
        ):
            return []
    return headings if (units and any(map(folded, bottom))) or len(after) > len(before) else []


def _sheet(sheets: workbook.Sheets, wanted: str | None, matcher: Matcher, file: str) -> str:
    """The one asked for, or named after the table, or the only one with the needed columns."""
    named = [
        name for name in sheets if name.casefold() == (wanted or matcher.layout.name).casefold()
    ]
    if wanted is None and not named:
        needed = {column for column in matcher.layout.columns if column.needed}

        def fits(name: str) -> bool:
            try:
                rows = sheets[name]().rows[:TITLE_ROWS]
            except InputError:
                # It may be the one that is meant, so the user is asked.
                return True
            return any(needed <= (known := _known(cells, matcher)) and known for _, cells in rows)

        named = list(sheets) if len(sheets) == 1 else list(filter(fits, sheets))
        named = named or [name for name in sheets if sheets[name]().rows] or list(sheets)[:1]
    if len(named) == 1:
        return named[0]
    cause = (
        f"There is no sheet {quoted(wanted)}." if wanted else "It is not clear which sheet to read."
    )
    remedy = f"Choose one of {', '.join(map(quoted, sheets))}."
    raise InputError([Fault(cause, remedy, file, setting="sheets", choices=tuple(sheets))])
