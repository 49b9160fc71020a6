"""An HTML page's tables, one below the other as in Excel: reports break theirs at every page."""

from collections.abc import Iterator
from html.parser import HTMLParser

from .sheet import MOST_COLUMNS, Marks, Sheet, UnreadableError, sheet_from

_STRIKING = "s", "strike", "del"
_UNSEEN = "script", "style", "comment"
_PIECE = 2**20


def sheet_of(text: str) -> Sheet:
    tables = _Tables()
    for start in range(0, len(text), _PIECE):
        tables.feed(text[start : start + _PIECE])
    if not tables.cells:
        cause = "This is a web page with no table in it."
        raise UnreadableError(cause, "Export it again, or open it in Excel and save it as .xlsx.")
    return sheet_from(tables.rows(), tables.marks)


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.marks, self.cells = Marks(), dict[int, dict[int, list[str]]]()
        self._row = self._column = self._next_column = 0
        self._in_cell = self._unseen = self._row_struck = False
        self._taken_until: dict[int, int] = {}

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        for number, cells in self.cells.items():
            texts = ("".join(cells.get(column, ())) for column in range(max(cells) + 1))
            yield number, [" ".join(text.split()) for text in texts]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        style = given.get("style", "").replace(" ", "").casefold()
        struck = tag in _STRIKING or "line-through" in style
        if tag == "tr":
            self._row, self._next_column, self._row_struck = self._row + 1, 0, struck
            self._in_cell = False
            if "display:none" in style or "hidden" in given:
                self.marks.hidden.add(self._row)
        elif tag in ("td", "th"):
            self._open_cell(_span(given, "rowspan"), _span(given, "colspan"))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        self._unseen |= tag in _UNSEEN
        if self._in_cell and (struck or self._row_struck):
            self.marks.struck.add((self._row, self._column))

    def handle_endtag(self, tag: str) -> None:
        self._unseen &= tag not in _UNSEEN
        self._in_cell &= tag not in ("td", "th", "tr", "table")
        if tag == "table":
            self._taken_until.clear()

    def handle_data(self, data: str) -> None:
        started = self._column in self.cells.get(self._row, ())
        if self._in_cell and not self._unseen and (started or data.strip()):
            self.marks.reach(self._row, self._column)
            self.cells.setdefault(self._row, {}).setdefault(self._column, []).append(data)

    def _open_cell(self, rows: int, columns: int) -> None:
        # Some reports leave out the tag that starts their row of headings.
        self._row, self._column = max(self._row, 1), self._next_column
        while self._taken_until.get(self._column, 0) >= self._row:
            self._column += 1
        self._next_column = min(self._column + columns, MOST_COLUMNS)
        self._in_cell = self._column < MOST_COLUMNS
        if rows > 1:
            last = self.marks.merged[self._row, self._column] = self._row + rows - 1
            self._taken_until |= dict.fromkeys(range(self._column, self._next_column), last)


def _span(given: dict[str, str], name: str) -> int:
    text = given.get(name, "").strip()[:6]
    return max(int(text), 1) if text.isdecimal() else 1
