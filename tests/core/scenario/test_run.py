"""`cutwise run`, against the page and against the page's own command."""

import json
from dataclasses import replace

import pytest

from core.api import InputError, run_scenario
from core.scenario.document import from_json, to_json
from core.scenario.scenario import Snapshot, assembled, sample_scenario
from core.shop.tables.book import LAYOUTS
from core.shop.tables.cutters import with_values
from core.shop.tables.tooling import CUTTERS
from core.tool_life.tables import LIFE_TESTS
from pages.shell.hosting import link_store
from tests.dashboard import figure, following, search_on
from tests.support import DATA, ROOT, SAMPLES, command, command_json, table_from

SAMPLE, SHOP = sample_scenario(), SAMPLES / "shop"
STORED = ROOT / "tests" / "release" / "stored_2"
TABLES = "cuts", "cutters", "routings", "machines", "people", "deliveries"
BOOK = [SHOP / "orders.csv", *(e for name in TABLES for e in (f"--{name}", SHOP / f"{name}.csv"))]
LATHE = [SHOP / "operations.csv", "--tools", SHOP / "tools.csv", "--rate", 2, "--power-kw", 11]
LATHE += ["--max-rpm", 4000]
MRR = {"price": 9, "volume": 20, "operating": 0.004, "holding": 0.002, "max-rate": 150}
MRR |= {"life-n": 0.25, "life-k": 270}
CASES = {
    "speeds": (
        {"rate_per_min": 1.5, "max_change": 0.1},
        ["speeds", *BOOK, "--rate", 1.5, "--max-change", 0.1],
    ),
    "turning": (
        {"lathe_rate_per_min": 2.0, "turning_limited": True, "turning_makespan_min": 227.6},
        ["frontier", *LATHE, "--makespan-min", 227.6, "--control", "fanuc"],
    ),
    "allocation": (
        {"lathe_rate_per_min": 2.0, "batch_size": 90, "leftover": "scrap"},
        ["allocate", *LATHE, "--batch", 90, "--leftover", "scrap"],
    ),
    "line": (
        {"line_parts": 300, "line_replications": 2, "line_seed": 7},
        ["line", SHOP / "stations.csv", "--parts", 300, "--replications", 2, "--seed", 7],
    ),
    "removal_rate": (
        {
            "mrr_price": 9.0,
            "mrr_volume_cm3": 20.0,
            "mrr_operating": 0.004,
            "mrr_holding": 0.002,
            "mrr_limit_cm3_min": 150.0,
            "mrr_low_cm3_min": 140.0,
            "mrr_high_cm3_min": 190.0,
            "mrr_life_n": 0.25,
            "mrr_life_k_cm3_min": 270.0,
        },
        [
            "mrr",
            "--handbook",
            140,
            190,
            *(e for flag, value in MRR.items() for e in (f"--{flag}", value)),
        ],
    ),
    "tool_life": ({}, ["fit-life", SAMPLES / "life_tests.csv"]),
}


def saved(folder, tables=None, picks=None, **settings):
    scenario = assembled(replace(SAMPLE.settings, **settings), SAMPLE.tables | (tables or {}))
    (file := folder / "scenario.json").write_bytes(to_json(Snapshot(scenario, picks=picks or {})))
    return file


def on_the_page(file, page):
    return following(link_store().save(file.read_bytes(), "key", ""), page)


def without(found, *keys):
    return {key: found[key] for key in found.keys() - {"solve_seconds", "notes", *keys}}


@pytest.mark.parametrize("page", CASES)
def test_it_answers_as_the_pages_command_does(page, tmp_path, capsys):
    settings, call = CASES[page]
    file = saved(tmp_path, picks={"ran:line": True}, **settings)
    found = command_json(capsys, "run", file, "--page", call[0])
    expected = command_json(capsys, *call)
    named = ("cutter", "cutters") * (page == "tool_life")
    assert found.keys() == expected.keys()
    assert without(found, *named) == without(expected, *named)
    assert without(json.loads(json.dumps(run_scenario(file, page)))) == without(found)


def test_a_schedule_is_that_of_its_command(tmp_path, capsys):
    orders = "order,quantity,due,step,work_centre,run_min\n"
    orders += "A,60,2027-01-04,1,Mill,7\nB,50,2027-01-04,1,Mill,5\nB,50,2027-01-04,2,Saw,2"
    texts = {"orders": orders, "people": "person,work_centres\nAnn,Mill|Saw"}
    tables = {e: table_from(texts.get(e.name), e) for e in LAYOUTS}
    file = saved(tmp_path, tables, late_cost_per_day=80.0, replay_spread=0.1, search_seconds=1.0)
    for name, text in texts.items():
        (tmp_path / f"{name}.csv").write_text(text)
    flags = "--start", "2027-01-04T08:00", "--late-cost", 80, "--scatter", 0.1, "--time-limit", 1
    files = tmp_path / "orders.csv", "--people", tmp_path / "people.csv"
    expected = command_json(capsys, "schedule", *files, *flags)
    assert expected["late_count"] == 1
    assert without(command_json(capsys, "run", file)) == without(expected)


@pytest.mark.parametrize("file", [STORED / "sample.json", DATA / "scenario_v2.json"], ids=range(2))
def test_the_kept_plan_is_the_answer_as_on_the_page(file):
    found, old = run_scenario(file), from_json(file.read_bytes(), "").plans.last
    assert found["cost"] + found["late_cost"] == pytest.approx(old.cost)
    ends = {f"{each['order']} {each['part']}": each["end"] for each in found["orders"]}
    assert ends == {each.order: each.end.isoformat() for each in old.orders}
    assert found["changes"] == []
    shown = search_on(on_the_page(file, "schedule")).shown
    assert (found["cost"], found["late_count"]) == (shown.cost, shown.late_count)


@pytest.mark.parametrize(
    ("page", "label", "form"),
    [
        ("speeds", "Machine time", lambda found: f"{found['makespan_min'] / 60:,.1f} h"),
        ("turning", "Cutting time", lambda found: f"{found['makespan_min']:,.0f} min"),
        ("allocation", "Cost of the shortage", lambda e: f"${e['cost'] - e['unlimited_cost']:.0f}"),
        ("line", "Parts per hour", lambda found: f"{found['plan']['parts_per_hour']:.2f} ±"),
        ("removal_rate", "Tool life", lambda found: f"{found['advice']['edge_min']:.2f} min"),
        ("tool_life", "Taylor n", lambda found: f"{found['taylor_n']:.3f}"),
    ],
)
def test_it_gives_the_pages_figures(page, label, form, tmp_path):
    changes = {"rate_per_min": 3.0, "lathe_rate_per_min": 2.0, "mrr_life_n": 0.3, "line_seed": 4}
    file = saved(tmp_path, **changes)
    assert figure(on_the_page(file, page), label).startswith(form(run_scenario(file, page)))


@pytest.mark.parametrize(
    ("page", "settings", "words"),
    [
        ("speeds", {"speeds_limited": True, "speeds_makespan_min": 9.0}, "not fit in 9.00 min"),
        ("turning", {"turning_limited": True, "turning_makespan_min": 9.0}, "not fit in 9.00 min"),
        ("turning", {"turning_method": "knapsack"}, "heuristic"),
        ("line", {"line_parts_per_hour": 900.0}, "cannot be counted on for 900"),
    ],
)
def test_where_the_page_gives_way_a_warning_says_so(page, settings, words, tmp_path):
    assert words in " ".join(run_scenario(saved(tmp_path, **settings), page)["warnings"])


@pytest.mark.parametrize("page", ["speeds", "schedule"])
def test_a_cutter_that_must_be_bought_is_planned_with_and_named(page, tmp_path):
    short = {CUTTERS: with_values(SAMPLE.tables[CUTTERS], "End mill 10 stainless", stock=1.0)}
    found = run_scenario(saved(tmp_path, short, search_seconds=1.0), page)
    assert "End mill 10 stainless: the 1 in stock are too few" in " ".join(found["warnings"])


def test_the_picked_cutter_is_fitted(tmp_path):
    records = "cutter,speed_m_min,life_min\n" + "".join(
        f"{name},{speed},{(400 / speed) ** (1 / n) * off}\n"
        for name, n in (("Mine", 0.2), ("Yours", 0.4))
        for speed in (150, 200, 250)
        for off in (0.99, 1.01)
    )
    file = saved(tmp_path, {LIFE_TESTS: table_from(records, LIFE_TESTS)}, {"cutter": "Yours"})
    found = run_scenario(file, "tool_life")
    assert (found["cutter"], found["taylor_n"]) == ("Yours", pytest.approx(0.4, rel=0.01))
    assert not any("sample" in note for note in found["notes"])
    assert "sample data: operations" in run_scenario(file, "turning")["notes"][-1]


@pytest.mark.parametrize(
    ("file", "page", "words"),
    [
        (STORED / "sample.json", "home", "Use schedule, quote, options, speeds"),
        (STORED / "sample.json", "programs", "cutwise program"),
        (STORED / "missing.json", "line", "cannot be opened"),
        (SHOP / "orders.csv", "schedule", "not a Cutwise scenario"),
    ],
)
def test_a_wrong_file_or_page_is_bad_input(file, page, words, capsys):
    status, output, errors = command(capsys, "run", file, "--page", page)
    assert (status, output, words in errors) == (2, "", True)
    with pytest.raises(InputError, match=words):
        run_scenario(file, page)
