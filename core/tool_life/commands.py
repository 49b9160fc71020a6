"""`cutwise fit-life`."""

import argparse

from ..cli.arguments import add_reading, reading
from ..cli.report import Report, timed
from .fit import Constant, fit_life
from .sheets import constants_sheet
from .tables import read_records


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "tests", metavar="TESTS", help="measured lives or worn records, as CSV or Excel"
    )
    add_reading(parser, "life tests")


def run(options: argparse.Namespace) -> Report:
    records = read_records(options.tests, **reading(options))
    fit, seconds = timed(lambda: fit_life(records), "scipy.optimize", "scipy.special")
    constants = {name: each for name, each in vars(fit).items() if isinstance(each, Constant)}
    speeds = [float(records.speed_m_min.min()), float(records.speed_m_min.max())]
    fields = {
        **{name: each.value for name, each in constants.items()},
        "intervals": {name: [each.low, each.high] for name, each in constants.items()},
        "tested_speeds_m_min": speeds,
        "solve_seconds": seconds,
        "notes": [*records.notes, *fit.cautions],
    }
    summary = f"From {len(records.minutes)} records at {speeds[0]:.0f} to {speeds[1]:.0f} m/min."
    return Report(fields, [summary], constants_sheet(fit, "metric"))
