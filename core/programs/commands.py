"""`cutwise program`."""

import argparse
from collections.abc import Sequence
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import get_args

from ..cli.arguments import add_reading, reading
from ..cli.report import Report, timed
from ..errors import Doubt, Fault, InputError, quoted, require_between, require_one_of
from ..shop.tables.layouts import ORDERS
from ..shop.tables.routings import ROUTINGS
from ..shop.tables.tooling import CUTS, CUTTERS
from ..tables.reader import conventions_from, read_file
from ..tables.table import Table, notes_or_raise
from ..tables.writer import table_to_csv
from .cuts import POSITIONING_MM_MIN, ProgramCut
from .cycle import USUAL, MachineTimes
from .matching import Match, match_for
from .program import Program, programs_in
from .reading.dialect import Hints, Kind, Pointless, Units
from .sheets import cuts_sheet
from .tables.book import Matched, doubts_in_matching, each_with_a_part, names_in, with_programs
from .tables.files import read_texts
from .timing import Timing, how_far_off, timing_of

_CONSTANTS = {
    "rapid_m_min": "the rapid rate",
    "acceleration_m_s2": "of the axes",
    "tool_change_s": "one tool change",
    "spindle_s": "the run-up to 10,000 rpm",
}
_MATCHED_WITH = ORDERS, ROUTINGS, CUTTERS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="ISO programs and subprograms, or their folder")
    add("--write-cuts", metavar="FILE", help="a new CSV file, for --cuts of the other commands")
    for layout in _MATCHED_WITH:
        add(f"--{layout.name}", metavar="FILE", help="to match the programs with, by name")
    add("--units", choices=("metric", "inch"), default="metric", help="of the printed table")
    add = parser.add_argument_group("the machine").add_argument
    for name, words in _CONSTANTS.items():
        usual = " and ".join(f"{getattr(each, name):g} for a {k}" for k, each in USUAL.items())
        add(
            f"--{name.replace('_', '-')}",
            type=float,
            metavar="X",
            help=f"{words} (default: {usual})",
        )
    help = "a known cycle time, which calibrates the machine"
    add("--measured", action="append", default=[], metavar="[PROGRAM=]MIN", help=help)
    add("--slowness", type=float, metavar="X", help="what an earlier calibration gave")
    add = parser.add_argument_group("reading programs").add_argument
    add("--program-units", choices=get_args(Units), help="of programs without G20 or G21")
    add("--machine", choices=get_args(Kind), help="(default: as the code shows)")
    add("--no-point", choices=get_args(Pointless), help="how X118 is meant")
    help = "a feed from which on the tool is only positioned (default: %(default)g)"
    add("--positioning-mm-min", type=float, default=POSITIONING_MM_MIN, metavar="X", help=help)
    add_reading(parser, *(layout.name for layout in _MATCHED_WITH))


def run(options: argparse.Namespace) -> Report:
    require_between("feed for positioning", options.positioning_mm_min, 0)
    given = {each.name: getattr(options, each.name) for each in fields(MachineTimes)}
    constants = {name: value for name, value in given.items() if value is not None}
    machines = {kind: replace(usual, **constants) for kind, usual in USUAL.items()}
    paths = {layout: path for layout in _MATCHED_WITH if (path := getattr(options, layout.name))}
    tables = {
        each: read_file(paths[each], each, conventions_from(**reading(options))) for each in paths
    }
    notes_or_raise([*tables.values()], ())
    texts, names = read_texts(options.files), names_in(tables)
    hints = Hints(options.program_units, options.machine, options.no_point)
    (programs, faults), seconds = timed(
        lambda: programs_in(texts, hints, options.positioning_mm_min)
    )
    if faults:
        raise InputError(faults)
    timing = timing_of(programs, machines, _measured(options.measured, programs))
    matched = [(each, match_for(each, names)) for each in programs]
    notes = [*(note for each in programs for note in each.notes), *timing.notes]
    if options.write_cuts:
        notes += [
            Doubt(f"{each.name} fits no part by name, and is written as {quoted(each.stem)}.")
            for each, match in matched
            if not match.part
        ]
        named = each_with_a_part(matched)
        notes += doubts_in_matching(Table(CUTS), named, names)
        _write(Path(options.write_cuts), with_programs(Table(CUTS), named, timing.minutes)[0])
    summary = [*(_in_words(*each, timing) for each in matched), how_far_off(programs, timing)]
    return Report(
        {**_fields(matched, timing), "solve_seconds": seconds, "notes": notes},
        ["\n".join(summary[:-1]), summary[-1]],
        cuts_sheet(matched, options.units),
    )


def _measured(given: Sequence[str], programs: Sequence[Program]) -> dict[str, float]:
    names, found = [each.name for each in programs], {}
    for text in given:
        name, _, minutes = text.rpartition("=")
        try:
            name = name or (names[0] if len(names) == 1 else "")
            found[name if name in names else Path(name).name] = float(minutes)
        except ValueError:
            name = ""
        if not name:
            remedy = f"Write it as --measured {names[0]}=12.5, in minutes."
            raise InputError([Fault(f"{quoted(text)} is no program with its time.", remedy)])
    for name, value in found.items():
        require_one_of("program", name, names)
        require_between("measured cycle time", value, 0)
    return found


def _write(path: Path, cuts: Table) -> None:
    """Never over a file that is there, which could be a program or hold the shop's lives."""
    try:
        with path.open("xb") as file:
            file.write(table_to_csv(cuts))
    except OSError as error:
        cause = f"The file cannot be written ({error.strerror})."
        raise InputError(
            [Fault(cause, "Give a new name in a folder that exists.", str(path))]
        ) from None


def _in_words(program: Program, match: Match, timing: Timing) -> str:
    use = "".join(
        filter(None, [match.part and f" for {match.part}", match.step and f", step {match.step}"])
    )
    slowness = timing.machines[program.kind].slowness
    return (
        f"{program.name}{use}: {program.cut_min:.2f} min of cutting in a cycle of "
        f"{timing.minutes[program.name]:.2f} min on a {program.kind}"
        + (f" of slowness {slowness:.3g}" if slowness else "")
        + (". Incomplete." if program.incomplete else ".")
    )


def _fields(matched: Matched, timing: Timing) -> dict[str, object]:
    return {
        "feed_min": sum(program.motion.feed_min for program, _ in matched),
        "cycle_min": sum(timing.minutes.values()),
        "cuts": [_cut_fields(p, match, cut) for p, match in matched for cut in p.cuts],
        "programs": [
            {
                "program": program.name,
                "machine": program.kind,
                "part": match.part or None,
                "step": match.step or None,
                "feed_min": program.motion.feed_min,
                "cycle_min": timing.minutes[program.name],
                "slowness": timing.machines[program.kind].slowness,
                "incomplete": program.incomplete,
            }
            for program, match in matched
        ],
    }


def _cut_fields(program: Program, match: Match, cut: ProgramCut) -> dict[str, object]:
    own = {key: value for key, value in asdict(cut).items() if key != "fixed_by"}
    return own | {
        "program": program.name,
        "tool": cut.tool.number,
        "name": cut.tool.name,
        "cutter": match.cutters.get(cut.tool) or None,
        "fixed": bool(cut.fixed_by),
    }
