"""What a page showed and what that rested on, for its workbook and its printable report."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from html import escape
from typing import Any

from ..tables.table import Table
from ..units import System
from .html_table import html_table
from .sheet import Sheet, SheetColumn

_STYLE = """
body { font: 14px/1.45 system-ui, sans-serif; color: #1d1d1d; max-width: 960px; margin: 2em auto; }
table { border-collapse: collapse; margin: 1em 0; font-size: 11px; width: 100%; }
th, td { border-bottom: 1px solid #ccc; padding: 3px 5px; text-align: left; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.short { white-space: nowrap; }
.answer { font-size: 20px; font-weight: 600; }
.caution { border-left: 4px solid #e69f00; padding-left: 1em; }
.note { white-space: pre-wrap; border-left: 4px solid #0072b2; padding-left: 1em; }
h1, .note { overflow-wrap: anywhere; }
h2 { break-after: avoid; }
tr, figure { break-inside: avoid; }
figure { margin: 0; }
@page { size: landscape; margin: 12mm; }
"""


@dataclass(frozen=True)
class Text:
    kind: str
    """answer, finding, caution or heading."""
    words: str


@dataclass(frozen=True)
class Picture:
    draw: Callable[[], str]
    """Gives HTML in which users' text is escaped. It is called only if a report is asked for."""


@dataclass
class Report:
    """All text is plain. A block that is no Text, Picture or Sheet is a chart."""

    title: str
    system: System
    currency: str
    blocks: list[object] = field(default_factory=list)
    inputs: dict[str, object] = field(default_factory=dict)
    tables: list[Table] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """Those about the tables that still wait for their place beside the answer."""
    own_title: str = ""
    note: str = ""
    """Both are the sender's."""

    @property
    def file_name(self) -> str:
        words = re.findall(r"\w+", self.own_title) or re.findall(r"[\w-]+", self.title)
        # File systems take 255 bytes, and a letter may need four.
        return f"{'_'.join(words).lower()[:60]}_report.html"

    def context_sheets(self) -> dict[str, Sheet]:
        said = [b.words for b in self.blocks if isinstance(b, Text) and b.kind != "heading"]
        return {
            "Answer": Sheet((SheetColumn("answer", self.title, said),)),
            "Inputs": Sheet(
                (
                    SheetColumn("input", "Input", list(self.inputs)),
                    SheetColumn("value", "Value", list(self.inputs.values())),
                )
            ),
            "Assumptions": Sheet((SheetColumn("assumption", "Assumption", self.assumptions),)),
        }


def to_html(report: Report, draw: Callable[[Any], str], script: str) -> str:
    """One file that needs no network. `draw` gives a chart's HTML, which may use `script`."""
    title = escape(report.own_title or report.title)
    source = f"{escape(report.title)}. Cutwise" if report.own_title else "Cutwise"
    body = [f"<h1>{title}</h1><p>{source}, {date.today().isoformat()}</p>"]
    if report.note:
        body.append(f'<p class="note">{escape(report.note)}</p>')
    for block in report.blocks:
        if isinstance(block, Text):
            tag = "h2" if block.kind == "heading" else "p"
            body.append(f'<{tag} class="{block.kind}">{escape(block.words)}</{tag}>')
        elif isinstance(block, Picture):
            body.append(block.draw())
        else:
            body.append(
                html_table(block, report.currency)
                if isinstance(block, Sheet)
                else f"<figure>{draw(block)}</figure>"
            )
    for name in ("Inputs", "Assumptions"):
        if (sheet := report.context_sheets()[name]).columns[0].cells:
            body += [f"<h2>{name}</h2>", html_table(sheet, report.currency)]
    head = f'<meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style>'
    page = f"<head>{head}<script>{script}</script></head><body>{''.join(body)}</body>"
    return f'<!doctype html><html lang="en">{page}</html>'
