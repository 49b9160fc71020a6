"""Excel 97 to 2003, through xlrd, which gives the marks as well as the values."""

import io
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import Any

import xlrd

from .sheet import Marks, Sheet, sheet_from


def sheets_of(data: bytes) -> dict[str, Callable[[], Sheet]]:
    opened = partial(
        xlrd.open_workbook, file_contents=data, logfile=io.StringIO(), ragged_rows=True
    )
    try:
        book = opened(formatting_info=True)
    except (xlrd.XLRDError, LookupError, AssertionError):
        # Some exporters write styles that are broken, around values that are sound.
        book = opened()
    return {each.name: partial(_sheet, book, each) for each in book.sheets() if not each.visibility}


def _sheet(book: Any, sheet: Any) -> Sheet:
    marks, rows = Marks(), []
    marks.hidden = {index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden}
    marks.merged = {(top + 1, left): bottom for top, bottom, left, _ in sheet.merged_cells}
    for number, cells in enumerate(sheet.get_rows(), 1):
        rows.append((number, [_value(book, cell) for cell in cells]))
        for column, cell in enumerate(cells):
            if cell.value != "" and cell.xf_index is not None:
                style = book.xf_list[cell.xf_index]
                code = book.format_map.get(style.format_key)
                marks.formats[number, column] = (code and code.format_str) or ""
                if any(f.struck_out for f in book.font_list[style.font_index :][:1]):
                    marks.struck.add((number, column))
    return sheet_from(rows, marks)


def _value(book: Any, cell: Any) -> object:
    if cell.ctype == xlrd.XL_CELL_DATE:
        code = book.format_map[book.xf_list[cell.xf_index].format_key] if cell.xf_index else None
        if cell.value < 1 or (code and code.format_str.startswith("[h")):
            return timedelta(days=cell.value)
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    return xlrd.error_text_from_code[cell.value] if cell.ctype == xlrd.XL_CELL_ERROR else cell.value
