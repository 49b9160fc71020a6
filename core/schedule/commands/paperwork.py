"""A plan's packet and workbook as files."""

from pathlib import Path

from ...exports.excel_writer import to_workbook
from ...units import System
from ..analysis.outlook import Prospect
from ..chances import chances_of
from ..plan import Plan
from ..sheets.packet import packet_html
from ..sheets.plan import workbook_sheets


def write_packet(plan: Plan, path: str | Path, *, units: System = "metric") -> None:
    Path(path).write_text(packet_html(plan, units), "utf-8")


def write_workbook(
    plan: Plan, path: str | Path, *, units: System = "metric", chances: list[Prospect] | None = None
) -> None:
    """The chances are those of `chances_of(plan)`, unless they are given."""
    Path(path).write_bytes(to_workbook(workbook_sheets(plan, chances or chances_of(plan), units)))
