import pytest

from core.api import run_scenario
from core.line.tables.layout import STATIONS
from tests.core.scenario.test_run import saved
from tests.support import SAMPLES, command, command_json, table_from


def test_json_holds_the_promised_keys(capsys):
    flags = "--stations", "drilling,turning", "--buffer", 10, "--parts", 500, "--replications", 3
    result = command_json(capsys, "line", *flags)
    group = result["groups"][-1]
    assert group["stations"] == ["drilling", "turning"]
    assert (group["cycle_min"], group["cost"]) == pytest.approx((12.288, 14.069), abs=5e-4)
    assert result["fixed"]["cutting_cost"] == pytest.approx(group["cost"])
    assert result["parts_simulated"] == 2 * 3 * 550
    for side in (result["fixed"], result["dynamic"]):
        assert (len(side["buffer_level"]), len(side["utilisation"])) == (1, 2)
        assert side["full_cost"] > side["cutting_cost"]
    assert command_json(capsys, "line", *flags, "--jobs", 2)["dynamic"] == result["dynamic"]
    assert command_json(capsys, "line", *flags, "--seed", 2)["dynamic"] != result["dynamic"]


def test_a_file_of_fixed_stations_with_one_replication(capsys, tmp_path):
    (file := tmp_path / "line.csv").write_text(
        "station,kind,rate_per_h,fixed_s\nA,fixed,60,30\nB,Fixed,60,20"
    )
    result = command_json(capsys, "line", file, "--replications", 1, "--parts", 50)["fixed"]
    assert (result["parts_per_hour"], result["margins"]["full_cost"]) == (pytest.approx(120), None)
    assert command(capsys, "line", file, "--mttf-min", 50)[0] == 2


@pytest.mark.parametrize(
    "flags", [("--stations", "turning"), ("--stations", "turning,lathe"), ("--buffer", -1)]
)
def test_bad_flags_exit_with_2(capsys, flags):
    assert command(capsys, "line", *flags)[0] == 2


@pytest.mark.parametrize("mttf", ["inf", "600"])
def test_a_repair_time_without_failures_is_pointed_out(capsys, mttf):
    found = command_json(capsys, "line", "--parts", 100, "--mttf-min", mttf, "--mttr-min", 30)
    assert any("changes nothing" in note for note in found["notes"]) == (mttf == "inf")


def test_the_command_and_python_share_their_defaults(capsys, tmp_path):
    found = command_json(capsys, "line", SAMPLES / "shop/stations.csv")
    in_python = run_scenario(saved(tmp_path), "line")
    for key in ("plan", "fixed", "dynamic", "verdict"):
        assert found[key] == in_python[key]
    assert (found["plan"]["buffers"], found["warnings"]) == ([4] * 4, [])
    assert not command_json(capsys, "line", SAMPLES / "shop/stations.csv", "--method", "exact")[
        "plan"
    ]


def test_a_turning_station_keeps_a_margin_on_the_finish_and_spares_the_nose(capsys, tmp_path):
    text = "station,kind,rate_per_h,tool_cost,change_min,length_mm,diameter_mm,ref_speed_m_min,"
    text += "ref_feed_mm_rev,ref_life_min,max_feed_mm_rev,nose_radius_mm,roughness_um"
    for name, roughness in (("Rough", ""), ("Finish", 1.6)):
        text += f"\n{name},turning,60,3,1,100,50,230,0.25,15,0.8,0.8,{roughness}"
    (file := tmp_path / "line.csv").write_text(text)
    safe, plain = (
        command_json(capsys, "line", file, *flags)["groups"][-1]["feeds"]
        for flags in ((), ("--no-safe-limits",))
    )
    assert plain[0] == pytest.approx(0.8)
    # Roughness goes with the square of the feed.
    assert safe == pytest.approx([0.4, plain[1] * 0.8**0.5])
    found = run_scenario(saved(tmp_path, {STATIONS: table_from(text, STATIONS)}), "line")
    assert found["groups"][-1]["feeds"] == safe
