"""Sheets to hand out on paper, as one small page in which all text stays text."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

# A table's head is what browsers repeat on a further page, so the sheet's heading stands in it.
_STYLE = """
@page { margin: 12mm 12mm 14mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
body { font: 9.5pt/1.3 system-ui, sans-serif; color: #000; background: #fff; margin: 0; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
table + table { break-before: page; }
th, td { padding: 3pt 6pt 3pt 0; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
th { font-size: 8pt; border-bottom: 1.5pt solid; }
header { display: flex; justify-content: space-between; align-items: baseline; gap: 12pt; }
h1 { font-size: 20pt; margin: 0; }
header p { margin: 0; text-align: right; flex: none; }
tbody { break-inside: avoid; border-bottom: 0.5pt solid; }
td > div:first-child { font-size: 10.5pt; font-weight: 700; }
.note { padding: 0 0 4pt; }
.note p { margin: 0 0 1pt; padding-left: 5pt; border-left: 0.5pt solid; }
.note .urgent { font-weight: 700; border-left-width: 3pt; }
.remark { padding: 6pt 0; }
@media screen { body { max-width: 190mm; margin: auto; } table { margin: 12mm 0; } }
"""


@dataclass(frozen=True)
class Entry:
    """It is kept on one page."""

    cells: Sequence[Sequence[str]]
    """Each one's lines, of which the first is bold."""
    urgent: Sequence[str] = ()
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Handout:
    heading: str
    widths: dict[str, int]
    """By each column's title, in percent."""
    entries: Sequence[Entry]
    remarks: Sequence[str] = ()


def handouts_html(title: str, dated: str, handouts: Sequence[Handout]) -> str:
    """Each starts on a page of its own. It fits any paper, and needs neither colour nor network."""
    tables = "\n".join(_table(each, title, dated) for each in handouts)
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head><body>{tables}</body></html>"
    )


def _table(handout: Handout, title: str, dated: str) -> str:
    span = len(handout.widths)
    columns = "".join(f'<col style="width:{each}%">' for each in handout.widths.values())
    heading = f"<h1>{escape(handout.heading)}</h1><p><b>{escape(title)}</b><br>{escape(dated)}</p>"
    head = f'<tr><td colspan="{span}"><header>{heading}</header></td></tr>'
    head += f"<tr>{_each('th', [*handout.widths])}</tr>" * bool(handout.entries)
    bodies = [_rows(each) for each in handout.entries] or [""]
    if handout.remarks:
        # With the last entry, so that they never have a page to themselves.
        remarks = "<br>".join(map(escape, handout.remarks))
        rule = ' style="border-top:0.5pt solid"'
        bodies[-1] += f'<tr><td class="remark" colspan="{span}"{rule}>{remarks}</td></tr>'
    body = "".join(f"<tbody>{each}</tbody>" for each in bodies)
    return f"<table>{columns}<thead>{head}</thead>{body}</table>"


def _rows(entry: Entry) -> str:
    rows = "<tr>" + "".join(f"<td>{_each('div', cell)}</td>" for cell in entry.cells) + "</tr>"
    if notes := _each("p", entry.urgent, ' class="urgent"') + _each("p", entry.notes):
        rows += f'<tr><td></td><td class="note" colspan="{len(entry.cells) - 1}">{notes}</td></tr>'
    return rows


def _each(tag: str, texts: Sequence[str], attributes: str = "") -> str:
    return "".join(f"<{tag}{attributes}>{escape(text)}</{tag}>" for text in texts if text)
