"""A plan as a formatted workbook, with what it rests on."""

import io
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import Any

import xlsxwriter

from ..tables.writer import shown
from .report import Report
from .sheet import Sheet, SheetColumn

_WIDEST = 60


def to_workbook(sheets: Mapping[str, Sheet], report: Report | None = None) -> bytes:
    """A report's tables have the headings of an upload, so the workbook can be uploaded again."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        for name, sheet in sheets.items():
            filled = sheet.without_blank_columns().columns
            _write(
                book,
                name,
                [(c.title_in(report.currency) if report else c.title, c) for c in filled],
            )
        if report:
            _write_context(book, report)
    return output.getvalue()


def _write_context(book: Any, report: Report) -> None:
    for name, sheet in report.context_sheets().items():
        _write(book, name, [(column.title, column) for column in sheet.columns])
    for table in report.tables:
        columns = (
            SheetColumn(
                c.heading(report.system),
                "",
                [shown(r.values.get(c.key), c, report.system) for r in table.rows],
            )
            for c in table.layout.columns
        )
        _write(book, table.layout.name.capitalize(), [(c.heading, c) for c in columns])


def _write(book: Any, name: str, columns: Sequence[tuple[str, SheetColumn]]) -> None:
    sheet = book.add_worksheet(name)
    heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8F1F8"})
    text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
    moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm"})
    day = book.add_format({"num_format": "yyyy-mm-dd"})
    for index, (title, column) in enumerate(columns):
        digits = (
            "General" if column.decimals is None else f"#,##0.{'0' * column.decimals}".rstrip(".")
        )
        number = book.add_format({"num_format": digits, "valign": "top"})
        # Each cell is written by its type, so that no text is taken for a formula or a link.
        sheet.write_string(0, index, title, heading)
        for row, cell in enumerate(column.cells, 1):
            if isinstance(cell, date):
                sheet.write_datetime(
                    row, index, cell, moment if isinstance(cell, datetime) else day
                )
            elif isinstance(cell, int | float):
                sheet.write_number(row, index, cell, number)
            elif cell:
                sheet.write_string(row, index, str(cell), text)
        longest = max((len(str(c)) for c in column.cells if isinstance(c, str | date)), default=8)
        sheet.set_column(index, index, min(max(len(title) + 2, longest) + 2, _WIDEST))
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
