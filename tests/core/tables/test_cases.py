"""Files that are easy to misread, through the commands."""

import shlex

import pytest

from core.api import read_book, read_machines
from tests.support import DATA, command, command_json

from .cases import FOLDER, MACHINES, READ, REFUSED, described

START = "--start", "2027-01-04T08:00"
PARTS = "--parts", FOLDER / "parts.csv", "--cutters", FOLDER / "cutters.csv"


def test_every_file_has_a_case():
    others = {"parts.csv", "cutters.csv", "life_grades.csv"}
    assert {path.name for path in FOLDER.iterdir()} == {*READ, *REFUSED, *MACHINES, *others}


@pytest.mark.parametrize("name", READ)
def test_the_orders_are_right_after_one_question_at_most(capsys, name):
    case = READ[name]
    arguments = "schedule", FOLDER / name, *START, *PARTS * case.parts
    if case.flags:
        status, _, errors = command(capsys, *arguments)
        assert (status, errors.count(name), case.flags in errors) == (2, 1, True)
    result = command_json(capsys, *arguments, *shlex.split(case.flags))
    orders = [described(each["order"], each["quantity"], each["due"]) for each in result["orders"]]
    assert sorted(orders) == case.expected
    assert case.note in " ".join(result["notes"])
    assert [each for each in result["warnings"] if name in each] == []


@pytest.mark.parametrize("name", REFUSED)
def test_a_cell_without_a_value_is_a_fault(capsys, name):
    status, _, errors = command(capsys, "schedule", FOLDER / name, *START)
    assert (status, REFUSED[name] in errors) == (2, True)


@pytest.mark.filterwarnings("ignore:Out of service")
@pytest.mark.parametrize("name", MACHINES)
def test_a_machines_limits_are_read(name):
    machine, key, value = MACHINES[name]
    found = {each.name: each for each in read_machines(FOLDER / name)}
    assert getattr(found[machine], key) == value


def test_a_machines_limits_are_kept_to(capsys):
    def plan(name):
        orders = FOLDER / "total_starred.csv"
        return command_json(capsys, "schedule", orders, "--machines", FOLDER / name, *START)

    assert max(each["rpm"] for each in plan("machines_top_speed.csv")["orders"]) <= 4000
    assert min(each["rpm"] for each in plan("machines_lowest_speed.csv")["orders"]) >= 6500
    assert {each["machine"] for each in plan("machines_down.csv")["orders"]} == {"M1"}
    with pytest.warns(UserWarning, match='given no work: "M2"'):
        read_machines(FOLDER / "machines_down.csv")


@pytest.mark.parametrize(
    ("name", "key", "value", "answers"),
    [
        ("time_1h30.csv", "setup_min", 90, {"durations": "h:mm"}),
        ("time_1h30.csv", "setup_min", 1.5, {"durations": "m:ss"}),
        ("units_in_second_row.csv", "setup_min", 30, {}),
        ("two_line_customer.xlsx", "customer", "Acme Ltd Plant 2", {}),
    ],
)
def test_other_cells_are_right(name, key, value, answers):
    assert getattr(read_book(FOLDER / name, **answers).orders[0], key) == value


def test_a_duration_is_its_minutes(capsys):
    assert command_json(capsys, "speeds", FOLDER / "duration.xlsx")[
        "makespan_min"
    ] == pytest.approx(250)


@pytest.mark.parametrize(
    ("name", "how"), [("filtered.xlsx", "hidden"), ("struck_row.xlsx", "struck")]
)
def test_unseen_rows_can_be_kept(capsys, name, how):
    flags = *PARTS * READ[name].parts, "--answer", f"{how} rows=keep"
    assert len(command_json(capsys, "speeds", FOLDER / name, *flags)["orders"]) == 3


# The price takes the search, which must be compiled first.
@pytest.mark.parametrize("policy", ["fewest", pytest.param("price", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("name", "count", "headline"),
    [
        ("total_starred.csv", 0, "No order has a due date.\nWarning: No due dates were read"),
        ("date_1900.csv", 1, "1 of 1 dated order on time.\nWarning: Without a due date"),
        ("date_asap.csv", 1, "1 of 2 orders on time."),
    ],
)
def test_an_undated_order_is_never_on_time(capsys, name, count, headline, policy):
    arguments = "schedule", FOLDER / name, *START, "--late-policy", policy, "--time-limit", 1
    if policy == "fewest":
        assert headline in command(capsys, *arguments)[1]
    assert command_json(capsys, *arguments)["on_time_count"] == count


@pytest.mark.parametrize("name", ["business-central.csv", "jobboss.csv"])
def test_more_exports_equal_the_clean_one(name):
    books = (
        read_book(DATA / "exports" / n, parts=DATA / "exports/parts.csv")
        for n in (name, "clean.csv")
    )
    ours, clean = ([(o.name, o.part, o.quantity, o.due) for o in book.orders] for book in books)
    assert ours == clean


def test_two_grades_are_fitted_apart(capsys):
    fits = command_json(capsys, "fit-life", FOLDER / "life_grades.csv")["cutters"]
    assert [each["taylor_n"] for each in fits] == pytest.approx([0.25, 0.25], abs=0.001)
