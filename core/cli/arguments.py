"""Flags that commands of several kinds share."""

import argparse
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, get_args

from ..errors import Fault, InputError, quoted, require_one_of
from ..proof import DEFAULT_SECONDS
from ..tables.dates import DateOrder
from ..tables.numbers import Decimal
from ..tables.questions import IGNORE, ignoring
from ..tables.table import Durations

_FLAGS_THAT_SETTLE = {
    "decimal": "--decimal point or --decimal comma",
    "date_order": "--date-order day-first or --date-order month-first",
    "encoding": "--encoding, as in --encoding cp1251",
    "sheets": "--sheet NAME",
    "columns": "--column KEY=HEADING",
    "rate": "--rate",
    "durations": "--durations h:mm or --durations m:ss",
    "time_zone": "--time-zone, as in --time-zone Europe/Berlin",
    "program_units": "--program-units mm or --program-units inch",
    "kind": "--machine mill or --machine lathe",
    "point": "--no-point whole or --no-point thousandths",
    "parts": "--parts-per-run if it makes another number",
    "positioning": "--positioning-mm-min with a higher feed",
}


def add_time_limit(parser: argparse.ArgumentParser, seconds: float = DEFAULT_SECONDS) -> None:
    parser.add_argument(
        "--time-limit",
        type=float,
        default=seconds,
        metavar="SECONDS",
        help="then give the best plan so far and a bound (default: %(default)g)",
    )


def add_reading(parser: argparse.ArgumentParser, *tables: str) -> None:
    """`tables` are those that the command reads, its main one first."""
    parser.set_defaults(tables=tables)
    add = parser.add_argument_group("reading files").add_argument
    add("--decimal", choices=get_args(Decimal), help="for numbers such as 1,200 that read two ways")
    add("--date-order", choices=get_args(DateOrder), help="for dates such as 01/02/2027")
    add("--durations", choices=get_args(Durations), help="for times such as 1:30")
    add("--time-zone", metavar="NAME", help="the shop's, as Europe/Berlin, for times in UTC")
    add(
        "--skip-hidden",
        action="store_true",
        help="leave out rows that are hidden or struck through",
    )
    add("--skip-rows", action="append", default=[], metavar="[TABLE:]3,7", help="leave these out")
    add("--encoding", metavar="NAME", help="the code page of text that is not Unicode, as cp1250")
    add("--sheet", action="append", default=[], metavar="[TABLE:]NAME", help="of a workbook")
    help = f"which column holds what; TABLE is {' or '.join(tables)}, by default the first"
    add("--column", action="append", default=[], metavar="[TABLE:]KEY=HEADING", help=help)
    add("--ignore-column", action="append", default=[], metavar="HEADING", help="leave it unused")
    help = "to a question about a file, which names its key"
    add("--answer", action="append", default=[], metavar="KEY=ANSWER", help=help)
    add("--answers", metavar="SCENARIO", help="those given on the page, from a saved scenario")
    add(
        "--accept", action="store_true", help="take the likely answer to each question that has one"
    )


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
    skipped: dict[str, set[int]] = defaultdict(set)
    for table, listed in map(for_table, options.skip_rows):
        if not re.fullmatch(r"\d{1,7}(,\d{1,7})*", listed):
            raise InputError([Fault(f"{quoted(listed)} is no list of rows.", "Write it as 3,7.")])
        skipped[table].update(map(int, listed.split(",")))
    same = "decimal", "date_order", "encoding", "durations", "time_zone", "skip_hidden", "accept"
    answers = {name: getattr(options, name) for name in same}
    pairs = (each.rpartition("=") for each in options.answer)
    answers["answers"] = {key: answer.strip() for key, _, answer in pairs}
    answers["answers"] |= dict.fromkeys(map(ignoring, options.ignore_column), IGNORE)
    answers["saved_answers"] = options.answers
    # Dates are expected near the plan's start.
    answers |= {"today": options.start.date()} if getattr(options, "start", None) else {}
    sheets = dict(map(for_table, options.sheet))
    return {**answers, "sheets": sheets, "columns": columns, "skip_rows": skipped}


def flag_for(setting: str, choices: Sequence[str] = ()) -> str:
    """The sentence that says how a command settles a question of reading."""
    if setting == "date_order" and choices:
        return f" Use {' or '.join(f'--date-order {each}' for each in choices)}."
    return f" Use {_FLAGS_THAT_SETTLE[setting]}." if setting in _FLAGS_THAT_SETTLE else ""
