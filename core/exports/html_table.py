"""A sheet as an HTML table, in which all text stays text."""

from collections.abc import Callable
from html import escape

from ..tables.writer import as_text
from .sheet import Sheet, SheetColumn

_LONGEST_UNBROKEN = 17


def html_table(sheet: Sheet, currency: str, text_of: Callable[[object], str] = as_text) -> str:
    """A cell's class is `number`, `short` or `long`. `text_of` writes those that hold no number."""
    columns = []
    for column in sheet.without_blank_columns().columns:
        texts = [_text(cell, column, text_of) for cell in column.shown_cells]
        short = all(len(each) <= _LONGEST_UNBROKEN for each in texts)
        kind = "number" if column.decimals is not None else "short" if short else "long"
        hint = f' title="{escape(column.help)}"' * bool(column.help)
        heading = f'<th class="{kind}"{hint}>{escape(column.title_in(currency))}</th>'
        columns.append([heading, *(f'<td class="{kind}">{escape(each)}</td>' for each in texts)])
    head, *rows = [f"<tr>{''.join(row)}</tr>" for row in zip(*columns, strict=True)] or [""]
    return f"<table><thead>{head}</thead>{''.join(rows)}</table>"


def _text(cell: object, column: SheetColumn, text_of: Callable[[object], str]) -> str:
    if isinstance(cell, int | float):
        return f"{cell:,.6g}" if column.decimals is None else f"{cell:,.{column.decimals}f}"
    return text_of(cell)
