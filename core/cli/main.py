"""Picks the command, prints its report, and turns failures into exit statuses."""

import argparse
import importlib
import io
import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..errors import FEW_ROWS, Fault, InputError, NoPlanError, SolverError, condensed, rows_at_fault

COMMANDS = {
    "speeds": ("speeds.commands.speeds", "the cheapest spindle speed for every order"),
    "schedule": (
        "schedule.commands.schedule",
        "sequence, machines and speeds that meet the due dates at least cost",
    ),
    "quote": ("schedule.commands.quote", "when a new order can be ready, and what it costs"),
    "options": ("schedule.commands.options", "what overtime, a hire or a machine would bring"),
    "run": ("scenario.commands", "what a page shows for a saved scenario"),
    "program": ("programs.commands.program", "the cuts and cycle times of NC programs"),
    "edit": ("programs.commands.edit", "a copy of an NC program in which some tools change speed"),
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
        print("\n".join(_explained(error.faults, options)), file=sys.stderr)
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
        print(json.dumps(report.json()) if options.json else report.text(), flush=True)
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


def _explained(faults: Sequence[Fault], options: argparse.Namespace) -> Iterator[str]:
    from .arguments import flag_for

    yield from (f"{fault}{flag_for(fault.setting, fault.choices)}" for fault in condensed(faults))
    files = (
        name
        for name in getattr(options, "tables", ())
        if getattr(options, name, None) == faults[0].file
    )
    if (rows := rows_at_fault(faults)) and len(rows) <= FEW_ROWS and (table := next(files, None)):
        yield f"To go on without such rows, use --skip-rows {table}:{','.join(map(str, rows))}."


def _start_dashboard(flags: list[str]) -> int:
    # In a new interpreter, as the pages import `core`, which is `cutwise.core` once installed.
    command = [sys.executable, str(Path(__file__).parents[2] / "serve.py"), *flags]
    if os.name == "nt":
        # Windows has no exec that keeps the console.
        return subprocess.call(command)
    os.execv(sys.executable, command)
