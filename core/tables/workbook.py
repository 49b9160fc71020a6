"""From an Excel file's bytes to rows of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime, time
from functools import partial
from typing import Any

from ..errors import Fault, InputError
from .cells import FORMULA_START
from .numbers import Numeral
from .text import TextRow

MAX_UNPACKED_MB = 100
_MOST_COLUMNS = 500
_LAST_ROW = 1_048_576
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
_UNSOLVED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Rows = Callable[[], Iterator[TextRow]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def sheets_of(data: bytes, file: str) -> dict[str, Rows]:
    """The visible sheets. Each is read only when, and as far as, its rows are asked for."""
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = _modern_sheets(data, file) if data.startswith(_ZIP) else _old_sheets(data)
    except InputError:
        raise
    except Exception:
        raise _damaged(file) from None
    return {name: partial(_rows, cells, file) for name, cells in sheets.items()}


_Cells = Callable[[], Iterable[Iterable[object]]]


def _modern_sheets(data: bytes, file: str) -> dict[str, _Cells]:
    # Unlike calamine, openpyxl streams rows and shows both error cells and leading zeros.
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
            cause = f"The workbook unpacks to more than {MAX_UNPACKED_MB} MB."
            raise InputError([Fault(cause, "Save only the sheet that is needed.", file)])
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)

    visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
    return {sheet.title: partial(_modern_cells, sheet) for sheet in visible}


def _modern_cells(sheet: Any) -> Iterator[Iterable[object]]:
    """A merged cell's value holds for all its rows, and a formula without a value is not blank."""
    # While it streams, openpyxl tells of neither, so they are looked up in the sheet's XML.
    with sheet._get_source() as source:
        xml = source.read()
    merged = {(column + top).decode(): int(bottom) for column, top, bottom in _MERGED.findall(xml)}
    unsolved = {address.decode() for address in _UNSOLVED.findall(xml)}
    carried: dict[int, tuple[int, object]] = {}
    # Exporters often state a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    for number, row in enumerate(sheet.iter_rows(), 1):
        values = dict(enumerate(map(_as_displayed, row[:_MOST_COLUMNS])))
        for index, cell in enumerate(row[:_MOST_COLUMNS] if merged or unsolved else ()):
            address = getattr(cell, "coordinate", "")
            if address in unsolved:
                values[index] = "#FORMULA NOT CALCULATED"
            if address in merged:
                carried[index] = merged[address], values[index]
        values |= {index: value for index, (last, value) in carried.items() if number <= last}
        yield [values.get(index) for index in range(max(values, default=-1) + 1)]


def _old_sheets(data: bytes) -> dict[str, _Cells]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return (
            xlrd.error_text_from_code[cell.value]
            if cell.ctype == xlrd.XL_CELL_ERROR
            else cell.value
        )

    def cells(sheet: Any) -> Iterator[Iterable[object]]:
        return (map(value, row) for row in sheet.get_rows())

    return {sheet.name: partial(cells, sheet) for sheet in book.sheets() if not sheet.visibility}


def _as_displayed(cell: Any) -> object:
    if type(cell.value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))
    return cell.value


def _rows(cells: _Cells, file: str) -> Iterator[TextRow]:
    try:
        for number, row in zip(range(1, _LAST_ROW + 1), cells(), strict=False):
            texts = [_text(value) for value in row]
            while texts and not texts[-1]:
                texts.pop()
            if texts:
                yield number, texts
    except Exception:
        raise _damaged(file) from None


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Numeral(f"{value:.15g}")
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    text = "" if value is None else str(value).strip()
    # An apostrophe in a workbook is the user's own, not the guard that CSV files carry.
    return f"'{text}" if text.startswith("'") and FORMULA_START.match(text) else text


def _damaged(file: str) -> InputError:
    cause = "This is not a readable Excel workbook. It may be damaged, or have a password."
    return InputError([Fault(cause, "Open it and save it again, as .xlsx or as CSV.", file)])
