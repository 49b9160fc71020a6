"""What calamine leaves out of an .xlsb sheet. The records are those of Microsoft's [MS-XLSB]."""

from collections.abc import Callable, Iterator
from functools import partial
from struct import unpack_from

from .sheet import Marks
from .xml_parts import Package

_ROW, _FONT, _FORMAT, _STYLE, _SHEET, _MERGED, _CELL_STYLES = 0, 43, 44, 47, 156, 176, 617
_FILLED_CELLS, _ERROR_CELLS = range(2, 12), (3, 11)
_HIDDEN, _STRUCK = 0x10, 0x08

Styles = list[tuple[str, bool]]


def marks_by_sheet(package: Package, book: str) -> dict[str, Callable[[], Marks]]:
    related, found = package.related(book), dict[str, Callable[[], Marks]]()
    styles = _styles(package, related["styles"]) if related.get("styles", "") in package else []
    for kind, body in _records(package, book):
        if kind == _SHEET:
            relation = _string(body, 8)
            name = _string(body, 12 + 2 * len(relation))
            found[name] = partial(_marks, package, related.get(relation, ""), styles)
    return found


def _styles(package: Package, part: str) -> Styles:
    codes, fonts, styles = {9: "0%", 10: "0.00%"}, [], list[tuple[int, int]]()
    for kind, body in _records(package, part):
        if kind == _FORMAT:
            codes[unpack_from("<H", body)[0]] = _string(body, 2)
        elif kind == _FONT:
            fonts.append(bool(body[2] & _STRUCK))
        elif kind == _CELL_STYLES:
            styles.clear()
        elif kind == _STYLE:
            styles.append(unpack_from("<HH", body, 2))
    return [(codes.get(code, ""), any(fonts[font : font + 1])) for code, font in styles]


def _marks(package: Package, part: str, styles: Styles) -> Marks:
    marks, row = Marks(), 0
    for kind, body in _records(package, part):
        if kind == _ROW:
            row = unpack_from("<I", body)[0] + 1
            if body[11] & _HIDDEN:
                marks.hidden.add(row)
        elif kind == _MERGED:
            top, bottom, column = unpack_from("<III", body)
            marks.merged[top + 1, column] = bottom + 1
        elif kind in _FILLED_CELLS:
            column, style = unpack_from("<IH", body)
            marks.reach(row, column)
            marks.formats[row, column], struck = styles[style] if style < len(styles) else ("", 0)
            if struck:
                marks.struck.add((row, column))
            if kind in _ERROR_CELLS:
                marks.errors[row, column] = "#ERROR!"
    return marks


def _records(package: Package, part: str) -> Iterator[tuple[int, bytes]]:
    data, place = package.open(part).read(), 0
    while place < len(data):
        kind, place = _varying(data, place)
        size, place = _varying(data, place)
        yield kind, data[place : place + size]
        place += size


def _varying(data: bytes, place: int) -> tuple[int, int]:
    """A number of up to four bytes, with seven bits in each, and the place after it."""
    number = 0
    for count in range(4):
        number |= (data[place + count] & 0x7F) << (7 * count)
        if data[place + count] < 0x80:
            break
    return number, place + count + 1


def _string(body: bytes, place: int) -> str:
    return body[place + 4 : place + 4 + 2 * unpack_from("<I", body, place)[0]].decode("utf-16-le")
