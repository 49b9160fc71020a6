import pytest

from tests.support import command, command_json

from .oracle import OPERATIONS_12, TOOLS_6

ALLOCATE = "allocate", OPERATIONS_12, "--tools", TOOLS_6, "--batch", 30, "--rate", 0.5
TABLE_4 = [
    (1, 30, 535.20, 0.01238, 6.10),
    (2, 15, 633.60, 0.01567, 5.57),
    (3, 12, 659.02, 0.01655, 6.00),
]
TABLE_5 = {
    "tool": ["T5", "T3", "T3", "T3", "T5", "T3", "T3", "T4", "T3", "T5", "T6", "T6"],
    "tools_used": [2, 6, 2, 5, 1, 4, 1, 2, 2, 1, 1, 1],
    "parts_per_tool": [16, 5, 15, 6, 30, 8, 30, 15, 15, 30, 30, 30],
    "cost": pytest.approx(
        [9.09, 23.83, 5.83, 25.91, 5.60, 17.00, 3.44, 6.99, 9.04, 5.69, 6.10, 3.54], rel=1.5e-3
    ),
}
KAYAN_JOB = "operation,diameter_in,length_in,depth_in,roughness_uin,tools\nJob,3.2,5,0.2,300,T1|T2"
KAYAN_TOOLS = TOOLS_6.read_text().replace("T1,0.5,", "T1,4,")


def test_the_published_procedure_gives_the_papers_tables_4_and_5(capsys):
    result = command_json(
        capsys, *ALLOCATE, "--power-hp", 5, "--method", "published", "--explain", "V11"
    )
    assert {key: [each[key] for each in result["operations"]] for key in TABLE_5} == TABLE_5
    listed = [
        (
            a["tools_used"],
            a["parts_per_tool"],
            a["speed_m_min"] / 0.3048,
            a["feed_mm_rev"] / 25.4,
            a["cost"],
        )
        for a in result["alternatives"]
        if a["tool"] == "T6"
    ]
    assert listed == [pytest.approx(row, rel=1e-3) for row in TABLE_4]


def test_kilowatts_stand_for_horsepower(capsys):
    result = command_json(capsys, *ALLOCATE, "--power-kw", 3.7285, "--leftover", "scrap")
    figures = [result[key] for key in ("cost", "bound", "unlimited_cost")]
    assert figures == pytest.approx([122.390, 122.390, 120.928], abs=1e-3)


def test_frontier_gives_the_worked_example(capsys, tmp_path):
    (tmp_path / "job.csv").write_text(KAYAN_JOB)
    (tmp_path / "tools.csv").write_text(KAYAN_TOOLS)
    call = (
        "frontier",
        tmp_path / "job.csv",
        "--tools",
        tmp_path / "tools.csv",
        "--rate",
        0.5,
        "--power-hp",
        10,
    )
    result = command_json(capsys, *call)
    (job,) = result["operations"]
    figures = job["fastest_min"], job["cheapest_min"], job["minutes"], result["cost"]
    assert figures == pytest.approx((0.39422, 0.98157, 0.98157, 0.83298), abs=5e-6)
    assert command_json(capsys, *call, "--makespan-min", 0.6)["makespan_min"] == pytest.approx(0.6)
    assert command(capsys, *call, "--makespan-min", 0.3)[0] == 3
