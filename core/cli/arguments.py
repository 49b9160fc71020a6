"""Flags that commands of several kinds share."""

import argparse
from collections import defaultdict
from typing import Any, get_args

from ..errors import require_one_of
from ..proof import DEFAULT_TIME_LIMIT_S
from ..tables.dates import DateOrder
from ..tables.numbers import Decimal


def add_time_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT_S,
        metavar="SECONDS",
        help="then give the best plan so far and a bound (default: %(default)g)",
    )


def add_reading(parser: argparse.ArgumentParser, *tables: str) -> None:
    """`tables` are those that the command reads, its main one first."""
    parser.set_defaults(tables=tables)
    add = parser.add_argument_group("reading files").add_argument
    add("--decimal", choices=get_args(Decimal), help="for numbers such as 1,200 that read two ways")
    add("--date-order", choices=get_args(DateOrder), help="for dates such as 01/02/2027")
    add("--encoding", metavar="NAME", help="the code page of text that is not Unicode, as cp1250")
    add("--sheet", action="append", default=[], metavar="[TABLE:]NAME", help="of a workbook")
    help = f"which column holds what; TABLE is {' or '.join(tables)}, by default the first"
    add("--column", action="append", default=[], metavar="[TABLE:]KEY=HEADING", help=help)


def reading(options: argparse.Namespace) -> dict[str, Any]:
    """The keywords for the `read_` functions."""

    def for_table(text: str) -> tuple[str, str]:
        table, _, rest = text.rpartition(":")
        require_one_of("table", table or options.tables[0], options.tables)
        return table or options.tables[0], rest

    columns: dict[str, dict[str, str]] = defaultdict(dict)
    for key, _, heading in (each.partition("=") for each in options.column):
        table, key = for_table(key)
        columns[table][key] = heading
    answers = {name: getattr(options, name) for name in ("decimal", "date_order", "encoding")}
    return {**answers, "sheets": dict(map(for_table, options.sheet)), "columns": columns}
