"""Flags that commands of several kinds share."""

import argparse
from typing import get_args

from ..files.numbers import Decimal
from ..proof import DEFAULT_TIME_LIMIT_S


def add_time_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT_S,
        metavar="SECONDS",
        help="then give the best plan so far and a bound (default: %(default)g)",
    )


def add_decimal(parser: argparse.ArgumentParser) -> None:
    help = "for numbers such as 1,200 that read two ways"
    parser.add_argument("--decimal", choices=get_args(Decimal), help=help)
