import json
from dataclasses import replace
from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import InputError
from core.line import balance, experiment
from core.scenario.differences import Difference, differences
from core.scenario.document import MAX_BYTES, checked_json, from_json, to_json
from core.scenario.scenario import Snapshot, assembled, sample_scenario
from core.scenario.settings import ABOUT, LAYOUTS, Settings
from core.schedule.problem import LATE_POLICIES, METHODS
from core.shop.settings import BOOK
from core.shop.tables.cutters import with_values
from core.shop.tables.layouts import ORDERS
from core.shop.tables.tooling import CUTTERS
from core.speeds import selection
from core.tables.table import Table
from core.turning import allocation, published_frontier
from tests.scenarios import contents, unusual_snapshot
from tests.support import DATA, table_from

SAMPLE, UNUSUAL = sample_scenario(), unusual_snapshot()
VERSION_1 = DATA / "scenario_v1.json"
GONE = ...


def altered(path, value, data=None):
    document = json.loads(data or to_json(UNUSUAL))
    *steps, last = [int(step) if step.isdigit() else step for step in path.split("/")]
    holder = reduce(lambda part, step: part[step], steps, document)
    if value is GONE:
        del holder[last]
    else:
        holder[last] = value
    return json.dumps(document).encode()


def refusal(data):
    with pytest.raises(InputError) as refused:
        from_json(data, "plan.json")
    return str(refused.value)


def with_table(scenario, layout, table):
    return assembled(scenario.settings, {**scenario.tables, layout: table})


def test_the_unusual_scenario_differs_from_the_sample_in_every_input():
    settings, tables = contents(UNUSUAL.scenario)
    assert [name for name in ABOUT if getattr(settings, name) == getattr(Settings, name)] == []
    assert [name for name, table in tables.items() if table == contents(SAMPLE)[1][name]] == []


@pytest.mark.parametrize("snapshot", [Snapshot(SAMPLE, SAMPLE), UNUSUAL], ids=["sample", "unusual"])
def test_every_input_comes_back_to_the_last_digit(snapshot):
    back = from_json(to_json(snapshot), "plan.json")
    assert contents(back.scenario) == contents(snapshot.scenario)
    assert contents(back.baseline) == contents(snapshot.baseline)
    assert back.picks == snapshot.picks
    assert back.scenario[BOOK].orders == snapshot.scenario[BOOK].orders


def test_a_version_1_file_opens_whole():
    """The file is as released, and is never made again."""
    written, opened = json.loads(VERSION_1.read_bytes()), from_json(VERSION_1.read_bytes(), "v1")
    again = json.loads(to_json(opened))
    for kept, was in ((again, written), (again["baseline"], written["baseline"])):
        assert kept["settings"].items() >= was["settings"].items()
        for name, table in was["tables"].items():
            assert kept["tables"][name] == table | {
                "warnings": [],
                "corrections": None,
                "unplanned": [],
            }
    assert opened.picks == {"order": 2, "cutter": "Mill", "panel:quote": True}
    orders = [(each.name, each.quantity, each.customer) for each in opened.scenario[BOOK].orders]
    assert orders == [("0017", 120, "=1+1"), ("-A", 40, 'Smith, "& Co" <b>'), ("1.200", 75, "工場")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_an_editor_opens(encoding):
    data = to_json(UNUSUAL).decode().replace("\n", "\r\n").encode(encoding)
    assert contents(from_json(data, "plan.json").scenario) == contents(UNUSUAL.scenario)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("version", 99, "newer Cutwise"),
        ("version", "1", "version is missing or damaged"),
        ("format", "other", "not a Cutwise scenario"),
        ("settings/wear_risk", GONE, "wear_risk is missing"),
        ("settings/wear_risk", 7, 'wear_risk is "7.0". Give a value from 0.0001 to 0.99'),
        ("settings/wear_risk", float("nan"), "wear_risk"),
        ("settings/wear_risk", "0,5", '"settings.wear_risk": the value is of the wrong kind'),
        ("settings/wearrisk", 0.5, '"settings.wearrisk": there is no such key'),
        ("settings/currency", "[a](b)", "Use $, €"),
        ("settings/start", "2027-01-04T08:00+02:00", "without a time zone"),
        ("settings/working_days", ["Mon", "Mo"], "Use Mon, Tue"),
        ("settings/line_stations", ["turning", "Driling"], "unknown or repeated"),
        ("baseline/settings/batch_size", 0, "baseline.batch_size"),
        ("tables/parts", GONE, "table parts is missing"),
        ("tables/extra", {"file": "", "notes": [], "rows": []}, 'no table "extra"'),
        ("tables/orders/rows/1/quantity", -3, "row 3, column quantity"),
        ("tables/orders/rows/1/quantity", "1,200", "without quotation marks"),
        ("tables/orders/rows/1/quantity", True, "wrong kind"),
        ("tables/orders/rows/1/quantity", GONE, "The cell is empty"),
        ("tables/orders/rows/1/volume_in3", 1.0, "no such column"),
        ("tables/orders/rows/1/cutter", "Other", "no such cutter"),
        ("tables/orders/rows/0/due", "03/04/2027", "This could be"),
        ("tables/orders/rows/0/order", "\ud800", "damaged"),
        ("tables/orders/rows", [{}] * 10_001, "more than 10,000 rows"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_damaged_file_is_refused_with_the_place(path, value, message):
    assert message in refusal(altered(path, value))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (to_json(UNUSUAL)[:3000], "damaged or cut off at line"),
        (to_json(UNUSUAL).replace(b'"version":', b'"version": 1, "version":'), "twice"),
        (b"order,quantity\nA,1", "not a Cutwise scenario"),
        (b"", "not a Cutwise scenario"),
        (b"[" * 100_000, "not a Cutwise scenario"),
        (b" " * (MAX_BYTES + 1), "larger than 20 MB"),
    ],
    ids=["cut off", "repeated key", "csv", "empty", "nested", "large"],
)
def test_other_files_are_refused(data, message):
    assert message in refusal(data)


def places(part, path=()):
    if isinstance(part, dict | list):
        for step in part if isinstance(part, dict) else range(min(len(part), 2)):
            yield "/".join(map(str, (*path, step)))
            yield from places(part[step], (*path, step))


@given(
    st.sampled_from(list(places(json.loads(to_json(UNUSUAL))))),
    st.just(GONE) | st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=3),
)
def test_any_damage_is_refused_or_gives_a_scenario_that_saves_again(path, value):
    try:
        opened = from_json(altered(path, value), "plan.json")
    except InputError:
        return
    assert to_json(from_json(saved := to_json(opened), "plan.json")) == saved


def test_what_would_not_open_again_is_not_saved():
    too_long = replace(SAMPLE, settings=Settings(shifts="8-16," * 1000))
    with pytest.raises(InputError, match="1,000 characters"):
        checked_json(Snapshot(too_long))


def test_the_settings_offer_what_the_solvers_take():
    offered = {name: tuple(about.names) for name, about in ABOUT.items()}
    assert offered["speeds_method"] == selection.METHODS
    assert offered["schedule_method"] == METHODS
    assert offered["late_policy"] == (*LATE_POLICIES, "usual")
    assert offered["turning_method"] == ("exact", *published_frontier.HEURISTICS)
    assert offered["allocation_method"] == allocation.METHODS
    assert offered["leftover"] == allocation.LEFTOVER_RULES
    assert offered["line_method"] == ("full", *balance.METHODS)
    assert ABOUT["batch_size"].most == allocation.MAX_BATCH
    assert ABOUT["line_replications"].most == experiment.MAX_REPLICATIONS


def test_settings_differ_in_the_units_on_show():
    now = replace(
        SAMPLE, settings=Settings(units="inch", currency="€", rate_per_min=2.5, mrr_depth_mm=2.54)
    )
    assert differences(SAMPLE, now) == [
        Difference("Machine rate (€ per hour)", "120", "150"),
        Difference("Depth of cut (in)", "0.11811", "0.1"),
    ]


def test_a_limit_that_is_switched_off_is_no_difference():
    assert differences(SAMPLE, replace(SAMPLE, settings=Settings(speeds_makespan_min=9))) == []


def test_a_station_taken_out_is_shown_against_all():
    (found,) = differences(SAMPLE, replace(SAMPLE, settings=Settings(line_stations=("Turn",))))
    assert (found.before[:12], found.now) == ("Turn, Drill,", "Turn")


def test_rows_are_paired_by_name():
    head = "order,quantity,volume_mm3\n"
    before, now = (
        with_table(SAMPLE, ORDERS, table_from(head + rows, ORDERS))
        for rows in ("A,1,9\nB,2,9\nC,3,9\n", "B,5,9\nC,3,9\nD,1,9\n")
    )
    assert differences(before, now) == [
        Difference("Orders: 1 taken out", "A", ""),
        Difference("Orders: 1 added", "", "D"),
        Difference("Orders, B: Quantity", "2", "5"),
    ]


def test_a_slider_on_the_built_in_cutter_is_one_difference():
    orders = table_from("order,quantity,volume_mm3\nA,1,9\n", ORDERS)
    before = with_table(with_table(SAMPLE, ORDERS, orders), CUTTERS, Table(CUTTERS))
    dearer = with_values(Table(CUTTERS), "Built-in", edge_cost=13.0)
    assert differences(before, with_table(before, CUTTERS, dearer)) == [
        Difference("Cutters, Built-in: Edge cost", "12.5", "13")
    ]


def test_a_change_in_any_table_is_listed():
    listed = " ".join(each.what for each in differences(SAMPLE, UNUSUAL.scenario))
    assert [each.name for each in LAYOUTS if each.name.capitalize() not in listed] == []
