"""Edits to a table, as the editor reports them."""

from core.tables.reader import parse_typed
from core.tables.samples import edited_name
from core.tables.writer import guarded_text, shown


def typed_into(table, cells=None, *, deleted=(), added=()):
    """The typed table, and where each of its rows stood. `cells` goes by the rows' places."""
    columns, cells = table.layout.columns, cells or {}
    origins = [place for place in range(len(table.rows)) if place not in deleted]
    rows = [
        {c.key: shown(table.rows[n].values.get(c.key), c, "metric") for c in columns}
        | cells.get(n, {})
        for n in origins
    ]
    texts = ([guarded_text(row.get(c.key)) for c in columns] for row in (*rows, *added))
    header = 1, [column.heading("metric") for column in columns]
    typed = parse_typed(header, [*enumerate(texts, 2)], edited_name(table), table.layout)
    return typed, origins + [None] * len(added)
