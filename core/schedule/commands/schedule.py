"""`cutwise schedule`."""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ...cli.report import Report
from ...errors import Fault, InputError
from ...shop.tables.files import shop_in
from ...speeds.commands.arguments import tables_from
from ..analysis.outlook import prospects
from ..analysis.replay import risk_of
from .arguments import add_plan_arguments, plan_from, scatter_from
from .paperwork import write_packet, write_workbook
from .report import plan_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_plan_arguments(parser)
    add = partial(parser.add_argument_group("files to write").add_argument, metavar="FILE")
    add("--packet", type=_ending_in(".html", ".htm"), help="two days' sheets to print, as .html")
    add("--workbook", type=_ending_in(".xlsx"), help="the whole plan, as .xlsx")


def run(options: argparse.Namespace) -> Report:
    scatter = scatter_from(options)
    _spare_the_inputs(options)
    plan, seconds = plan_from(options, shop_in(tables_from(options)))
    try:
        if options.packet:
            write_packet(plan, options.packet, units=options.units)
        if options.workbook:
            chances = prospects(plan, risk_of(plan, scatter))
            write_workbook(plan, options.workbook, units=options.units, chances=chances)
    except OSError as error:
        cause = f"{error.filename or 'The file'} cannot be written: {error.strerror}."
        raise InputError([Fault(cause, "Close it if it is open, or name another.")]) from None
    return plan_report(plan, scatter, options.units, words=not options.json).taking(seconds)


def _ending_in(*endings: str) -> Callable[[str], Path]:
    def checked(text: str) -> Path:
        if (path := Path(text)).suffix.lower() not in endings:
            raise argparse.ArgumentTypeError(f"give {text!r} the ending {endings[0]}")
        if not path.parent.is_dir():
            raise argparse.ArgumentTypeError(f"there is no folder {str(path.parent)!r}")
        return path

    return checked


def _spare_the_inputs(options: argparse.Namespace) -> None:
    read = [Path(file) for name in options.tables if (file := getattr(options, name, None))]
    for path in filter(None, (options.packet, options.workbook)):
        if path.exists() and any(each.exists() and path.samefile(each) for each in read):
            raise InputError([Fault(f"{path} is one of the tables.", "Write to another file.")])
