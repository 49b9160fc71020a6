"""Picks the command, prints its report, and turns failures into exit statuses."""

import argparse
import importlib
import io
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from ..errors import Fault, InputError, NoPlanError, SolverError

COMMANDS = {
    "speeds": ("milling.commands.speeds", "the cheapest spindle speed for every order"),
    "schedule": (
        "jobshop.commands",
        "sequence, machines and speeds that meet the due dates at least cost",
    ),
    "frontier": (
        "turning.commands.frontier",
        "the cheapest turning speeds and feeds within a makespan",
    ),
    "allocate": (
        "turning.commands.allocate",
        "the cheapest tools for a batch of turned parts, within stock",
    ),
    "line": ("line.commands", "a transfer line's cycle times, simulated with breakdowns"),
    "mrr": ("removal_rate.commands", "the best removal rate over one tool's life"),
    "fit-life": ("tool_life.commands", "tool life constants from measured lives or worn records"),
}
"""Each command's module, which is loaded only when it is run, and what it gives."""
_FLAGS_THAT_SETTLE = {
    "decimal": "--decimal point or --decimal comma",
    "date_order": "--date-order day-first or --date-order month-first",
    "encoding": "--encoding, as in --encoding cp1251",
    "sheets": "--sheet NAME",
    "columns": "--column KEY=HEADING",
}
_SOLVER_FAILED, _BAD_INPUT, _NO_PLAN = 1, 2, 3


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if not arguments or (arguments[0].startswith("--") and arguments[0] != "--help"):
        return _start_dashboard(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A narrow console encoding must not lose a plan over one letter in a name.
        sys.stdout.reconfigure(errors="backslashreplace")
    options = _parse(arguments)
    try:
        report = options.run(options)
    except InputError as error:
        print("\n".join(map(_with_flag, error.faults)), file=sys.stderr)
        return _BAD_INPUT
    except NoPlanError as error:
        print(error, file=sys.stderr)
        if options.json:
            print(json.dumps({"status": "infeasible", "message": str(error)}))
        return _NO_PLAN
    except SolverError as error:
        print(error, file=sys.stderr)
        return _SOLVER_FAILED
    try:
        print(json.dumps(report.fields) if options.json else report.text(), flush=True)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="cutwise",
        description="Without a command, starts the dashboard and passes flags on to Streamlit.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, (module_name, summary) in COMMANDS.items():
        # Abbreviated flags would become promises that a new flag could break.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == arguments[0]:
            module = importlib.import_module(f"..{module_name}", __package__)
            module.add_arguments(command)
            command.add_argument("--json", action="store_true", help="print one JSON object")
            command.set_defaults(run=module.run)
    return parser.parse_args(arguments)


def _with_flag(fault: Fault) -> str:
    return f"{fault} Use {_FLAGS_THAT_SETTLE[fault.setting]}." if fault.setting else str(fault)


def _start_dashboard(flags: list[str]) -> int:
    command = [sys.executable, str(Path(__file__).parents[2] / "serve.py"), *flags]
    if os.name == "nt":
        # Windows has no exec that keeps the console.
        return subprocess.call(command)
    os.execv(sys.executable, command)
