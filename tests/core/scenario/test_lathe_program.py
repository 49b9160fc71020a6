"""A lathe program's cuts as the turning pages' tables."""

from math import pi

import pytest

from core.api import Book, Lathe, plan_turning
from core.programs.matching import Match
from core.programs.program import programs_in
from core.programs.reading.dialect import Hints
from core.scenario.lathe_program import lathe_job, turned_in
from core.shop.tables.tooling import CUTTERS
from core.tables.table import Table
from core.turning.inserts import nose_radius_in
from core.turning.sheets.gcode import settings_for
from core.turning.tables.shop import assemble_shop
from core.turning.today import today_for_plan
from tests.support import DATA, SAMPLES

HUB = (SAMPLES / "shop14/nc/BA-220 OP20.nc").read_text()
TWO_PASSES = """G21 G99
T0101 ({tool})
G50 S1500
G96 S200 M3
G0 X100. Z0.
G1 Z-150. F0.25
G0 X104. Z0.
X95.
G1 Z-150.
G0 X104.
{more}
M30
"""


def started(text):
    (program,), _ = programs_in({"a.nc": text}, Hints())
    cuts = turned_in({"a.nc": text}, Hints(), ["a.nc"]).get("a.nc")
    job = cuts and lathe_job(program, cuts, Match(), Book(()), Table(CUTTERS))
    return job and (program, assemble_shop(*job.tables(10, 3.0)))


def test_two_passes_worked_by_hand():
    _, shop = started(TWO_PASSES.format(tool="CNMG 120412", more=""))
    (cut,), (tool,) = shop.operations, shop.tools
    sizes = cut.diameter_mm, cut.length_mm, cut.depth_mm, cut.max_rpm, tool.nose_radius_mm
    assert sizes == pytest.approx((97.5, 300, 2.5, 1500, 1.2))
    # The nose's marks are 1.63 µm at this feed.
    assert (cut.current_speed_m_min, cut.current_feed_mm_rev) == (200, 0.25)
    assert cut.roughness_um == pytest.approx(1.63, abs=0.005)
    minutes = today_for_plan(plan_turning(shop, Lathe(1.25, 11))).minutes
    assert minutes == pytest.approx(10 * pi * (100 + 95) * 150 / (200_000 * 0.25))


@pytest.mark.parametrize(
    ("text", "tools", "depths"),
    [
        (HUB, [1, 2], [2.032, 0.254]),
        ((DATA / "edits/shaft_g96.nc").read_text(), [1, 2], [2.032, 0.254]),
        ((DATA / "edits/insert_g96_and_g97.nc").read_text(), [1, 1], [2, 2]),
        ((SAMPLES / "programs/pump_flange_op20.nc").read_text(), [1, 3, 5], [3.5, 0.2, 2]),
    ],
    ids=["hub", "shaft", "two speeds", "flange"],
)
def test_today_takes_the_programs_time_and_drills_and_threads_are_left_out(text, tools, depths):
    program, shop = started(text)
    assert [each.name[:2] for each in shop.operations] == [f"T{number}" for number in tools]
    assert [each.depth_mm for each in shop.operations] == pytest.approx(depths)
    today = today_for_plan(plan_turning(shop, Lathe(1.25, 30)))
    cutting = sum(cut.cut_min for cut in program.cuts if cut.tool.number in tools)
    assert (today.minutes, today.notes) == (pytest.approx(10 * cutting, rel=1e-4), ())


def test_each_cut_keeps_its_own_clamp():
    more = "T0202 (DNMG 150404)\nG50 S900\nG96 S250 M3\nG0 X94. Z0.\nG1 Z-150. F0.1"
    _, shop = started(TWO_PASSES.format(tool="CNMG 120408", more=more))
    plan = plan_turning(shop, Lathe(1.25, 11))
    assert plan.cuts[1].rpm == pytest.approx(900)
    lines = settings_for(plan, "metric").text().splitlines()
    assert [line for line in lines if line.startswith("G50")] == ["G50 S1500", "G50 S900"]
    assert "G96 D900 S265" in settings_for(plan, "metric", "linuxcnc").text()


def test_every_guess_is_named_until_its_cell_is_filled():
    _, shop = started(TWO_PASSES.format(tool="ROUGHER", more=""))
    guesses = " ".join(note for note in shop.notes if note.startswith("Guessed"))
    for words in ("life of 15 min", "steel", "nose radius of 0.8 mm", "Ra 3.2"):
        assert words in guesses
    assert "depth" not in guesses


@pytest.mark.parametrize(
    "text",
    [
        TWO_PASSES.format(tool="3MM GROOVE", more=""),
        "G21 G99\nT0101\nG50 S2000\nG96 S100 M3\nG0 X52. Z-9.\nG1 X40. F0.08\nG0 X52.\nM30",
        (SAMPLES / "shop14/nc/HF-3100 OP20.nc").read_text(),
    ],
    ids=["named groove", "unnamed plunge", "mill"],
)
def test_other_work_gives_no_operation(text):
    assert started(text) is None


@pytest.mark.parametrize(
    ("name", "radius"),
    [
        ("CNMG 120408-PM", 0.8),
        ("ccmt09t304 bar", 0.4),
        ("DCGT 070202", 0.2),
        ("WNMG 433", 1.2),
        ("VNMG-331 FINISH", 0.4),
        ("CCMT 32.51", 0.4),
        ("CCGT 21.50.5", 0.2),
        ("RCMT 1204M0", None),
        ("TOOL 432", None),
    ],
)
def test_an_inserts_code_gives_its_nose_radius(name, radius):
    assert nose_radius_in(name) == radius
