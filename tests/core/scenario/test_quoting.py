from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest

from core.api import InputError, TypedStep, chances_of, run_scenario
from core.scenario import planning, quoting
from core.scenario.document import from_json, to_json
from core.scenario.scenario import Snapshot, assembled, sample_scenario
from core.scenario.settings import Settings
from core.schedule.analysis.quote import quote_order, terms_of
from core.schedule.analysis.replay import risk_of
from core.schedule.keeping import kept
from core.schedule.kept_plan import Plans
from core.schedule.problem import Problem
from core.schedule.search.parameters import Effort
from core.schedule.solve import solve
from core.shop.settings import BOOK
from core.shop.tables.corrections import added_orders, corrections_in, withdrawn
from core.shop.tables.layouts import ORDERS
from core.shop.tables.next_export import taken_over, with_corrections

from ...support import ORDERS_20, table_from

HEAD = (
    "order,part,quantity,due,release,parent,parent_step,step,work_centre,setup_min,run_min,"
    "fixed_min,parts_per_cycle,wait_min,wait_days"
)
TICKETS = "work_centre,est_run_min,run_min" + "\nMill,100,150" * 12
NEW, COPY = {"quote_kind": "new"}, {"quote_kind": "copy"}


def vise(name, quantity, due="", release=""):
    """With a jaw as its sub-job, an oven's cycles, a fixed time, a wait and outside work."""
    top, jaw = f"{name},Vise,{quantity},{due},{release},,", f"{name}j,Jaw,{2 * quantity},,{release}"
    return (
        f"\n{jaw},{name},30,10,Mill,45,7,,,,\n{top},10,Saw,10,2,25,,90,\n{top},20,,,,,,,1"
        f"\n{top},30,Oven,5,60,,4,,"
    )


def shop(orders, settings=(), **others):
    given = {"orders": orders, **others}
    own = {each: table_from(given.get(each.name), each) for each in BOOK.layouts}
    return assembled(Settings(**dict(settings)), {**sample_scenario().tables, **own})


def plan_of(scenario):
    problem = Problem(*planning.shop_of(scenario, None))
    return solve(problem, Effort(work=2e6))


def accept(scenario, picks=(), choice=0):
    enquiry = quoting.enquiry_of(scenario, dict(picks))
    quote = quote_order(plan_of(scenario), enquiry, scenario.settings.quote_date)
    terms = terms_of(quote, lambda plan: risk_of(plan, planning.scatter_of(scenario)))[choice]
    return terms, *quoting.accepted(scenario, dict(picks), terms)


def times(plan, first):
    jobs = sorted(plan.jobs, key=lambda job: job.position)[first:]
    return [(e.step.label, round(e.minutes, 6), round(e.cost, 6)) for j in jobs for e in j.steps]


@pytest.mark.slow
@pytest.mark.parametrize("picks", [{}, COPY])
def test_a_quote_equals_the_plan_for_the_same_order(picks):
    book, material = HEAD + vise("A", 2, "2027-01-08"), date(2027, 1, 11)
    chosen = {"quote_quantity": 9, "quote_material": material, "plan_for_scatter": False}
    scenario = shop(book, chosen, actuals=TICKETS)
    terms, _, accepted = accept(scenario, {"quote_part:text": "Vise", **picks})
    plan = plan_of(shop(book + vise("B", 9, "2027-01-11", material), chosen, actuals=TICKETS))
    assert times(terms.offer.plan, 2) == times(plan, 2) == times(accepted, 2)
    assert terms.offer.job.end == next(job.end for job in plan.jobs if job.position == 3)
    assert terms.offer.added_cost == pytest.approx(sum(cost for *_, cost in times(plan, 2)))
    assert times(plan, 2)[0][1] > 45 + 18 * 7


def test_a_copy_keeps_what_is_not_changed():
    scenario, picks = shop(HEAD + vise("A", 2)), {"quote_part:text": "Vise", **COPY}
    saw, _, oven = quoting.steps_of(scenario, picks)
    assert oven == TypedStep("Oven", 5, 15, None, 2)
    changes = replace(saw, run_min=3), TypedStep("mill", 20, 1), replace(oven, run_min=30)
    typed = {"quote_changes": changes, "quote_changes_of": "Vise", "quote_new_part": "Big vise"}
    jaw, top = quoting.enquiry_of(shop(HEAD + vise("A", 2), typed), picks).orders
    assert (jaw.quantity, jaw.parent_step, top.part) == (80, "30", "Big vise")
    assert [(e.places[0].work_centre, e.places[0].run_min * 40, e.wait_min) for e in top.steps] == [
        ("Saw", 25 + 120, 90),
        ("Mill", 40, 0),
        ("Oven", 1200, 0),
    ]


@pytest.mark.parametrize(
    ("step", "said"),
    [
        (TypedStep("Mlil", 5, 1), 'Step 2: the shop has no work centre "Mlil". Choose from "Mill"'),
        (TypedStep("Mill", 5), "Step 2: it has no minutes a part"),
        (TypedStep("Mill", -5, 1), "Step 2: the set-up is -5"),
        (TypedStep("Mill", 5, float("nan")), "Step 2: the minutes a part are nan"),
        (TypedStep("", 5, 1), "Step 2: it has times, but no work centre"),
        (TypedStep(days_outside=0), "Step 2: it has neither"),
        (TypedStep(days_outside=2), "No step is made in the shop"),
    ],
)
def test_a_bad_step_is_named(step, said):
    with pytest.raises(InputError, match=said):
        quoting.enquiry_of(shop(HEAD + vise("A", 2), {"quote_steps": (TypedStep(), step)}), NEW)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("orders", "chosen", "picks"),
    [
        (None, {}, {"quote_part": 0}),
        (None, {"quote_new_part": "Copy", "quote_material": date(2027, 1, 7)}, COPY),
        (None, {"quote_date": date(2027, 3, 1), "frozen_h": 8.0}, {"quote_part": 3}),
        (ORDERS_20, {"late_policy": "fewest"}, {}),
        (
            ORDERS_20,
            {"late_policy": "in-order", "quote_order": "Q1", "quote_material": date(2027, 1, 7)},
            NEW,
        ),
    ],
)
def test_an_accepted_order_is_on_time_and_not_at_risk(orders, chosen, picks, tmp_path):
    scenario = replace(sample_scenario(), settings=Settings(**chosen))
    scenario = shop(orders.read_text(), chosen) if orders else scenario
    terms, after, plan = accept(scenario, picks)
    assert times(plan, len(scenario[BOOK].orders)) == times(
        terms.offer.plan, len(scenario[BOOK].orders)
    )
    assert chances_of(plan)[-1].chance >= 0.9
    (path := tmp_path / "s.json").write_bytes(to_json(Snapshot(after, plans=Plans(kept(plan)))))
    (own,) = (each for each in run_scenario(path)["orders"] if each["order"] == "Q1")
    assert own["due"].startswith(str(terms.date))
    assert own["chance_on_time"] >= 0.9


@pytest.mark.slow
def test_a_forced_date_is_the_second_choice_and_names_who_suffers():
    orders = "order,part,quantity,due,work_centre,run_min\nA,P,70,2027-01-04,Mill,6"
    scenario = shop(orders, {"quote_date": date(2027, 1, 4), "quote_quantity": 30})
    harmless, forced = (accept(scenario, choice=each)[0] for each in (0, 1))
    assert (harmless.date, harmless.offer.made_later) == (date(2027, 1, 5), ())
    assert (forced.date, forced.offer.made_later) == (date(2027, 1, 4), ("A",))


@pytest.fixture(scope="module")
def held():
    """The orders with an accepted quote for 9 vises, as a stored scenario gives them back."""
    chosen = {"quote_quantity": 9, "quote_order": "77", "quote_customer": "Acme"}
    scenario = shop(HEAD + vise("A", 9, "2027-01-29"), chosen)
    after = accept(scenario, {"quote_part:text": "Vise"})[1]
    return from_json(to_json(Snapshot(after)), "stored").scenario.tables[ORDERS]


def names(table):
    return " ".join(dict.fromkeys(row.values["order"] for row in table.rows))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("more", "planned", "said"),
    [
        ("", "Aj A 77: Aj 77", ""),
        (vise("B", 8), "Aj A Bj B 77: Aj 77", ""),
        (vise("77", 10), "Aj A 77j 77", "77: the file now lists it, in"),
        (vise("B", 9), "Aj A Bj B", "77: the file now lists it as B,"),
        (vise("B", 9, "2027-01-18") + vise("C", 9, "2027-01-12"), "Aj A Bj B Cj C", "as C,"),
    ],
)
def test_it_holds_until_an_export_has_it_and_is_never_planned_twice(held, more, planned, said):
    export = table_from(HEAD + vise("A", 9, "2027-01-29") + more, ORDERS)
    table = with_corrections(held, export)
    assert names(table) == names(with_corrections(table, export)) == planned
    assert [said in words for words in taken_over(table)] == [True] * bool(said)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("customer", "days", "same"),
    [("ACME Corp.", 14, True), ("", -2, True), ("Brown", 0, False), ("Acme", 15, False)],
)
def test_an_order_of_another_customer_or_month_is_another(held, customer, days, same):
    due = added_orders(held)[0].cells["due"] + timedelta(days)
    export = (
        f"order,part,quantity,due,customer,work_centre,run_min\nB,Vise,9,{due},{customer},Saw,2"
    )
    assert names(with_corrections(held, table_from(export, ORDERS))) == (
        "B" if same else "B 77: Aj 77"
    )


@pytest.mark.slow
def test_it_is_withdrawn_with_its_sub_jobs(held):
    (order,) = added_orders(held)
    assert (order.cells["customer"], names(withdrawn(held, order))) == ("Acme", "Aj A")
    assert [(each.words, each.places) for each in corrections_in(held)] == [
        ("77 is added.", order.places)
    ]


@pytest.mark.slow
def test_a_number_that_the_book_has_is_refused():
    with pytest.raises(InputError, match='has an order "a" already'):
        accept(shop(HEAD + vise("A", 2), {"quote_order": "a"}))


@pytest.mark.slow
def test_run_gives_the_quote_of_typed_steps(tmp_path):
    steps = TypedStep("Mill", 60.0, 3.0), TypedStep(days_outside=1.0), TypedStep("Saw", None, 1.5)
    chosen = {"quote_steps": steps, "quote_material": date(2027, 1, 11), "replay_spread": 0.0}
    snapshot = Snapshot(shop(HEAD + vise("A", 2), chosen), picks=NEW)
    (path := tmp_path / "s.json").write_bytes(to_json(snapshot))
    found = run_scenario(path, "quote")
    assert found["promise"] == "2027-01-12"
    assert datetime.fromisoformat(found["earliest"]["end"]) == datetime(2027, 1, 12, 12)


SUB_JOB = "order,part,quantity,due,parent,step,work_centre,setup_min,run_min,status\n"
SUB_JOB += "T,T,5,2027-01-06,,10,Bench,0,10,\nV,V,5,2027-01-06,,10,Bench,0,10,\n"


@pytest.mark.parametrize(
    "rows",
    [
        "S,S,5,soon,T,10,Mill,30,4,finished",
        "S,S,lots,,T,10,Mill,30,4,finished",
        "S,S,5,,T,10,Mill,30,4,finished\nS,S,5,,T,20,Saw,30,abc,finished",
        "U,U,5,,T,10,Mill,30,4,finished\nS,S,5,soon,U,10,Saw,30,4,finished",
    ],
)
def test_a_finished_sub_job_that_cannot_be_read_is_named(rows):
    scenario = from_json(to_json(Snapshot(shop(SUB_JOB + rows))), "stored").scenario
    (caution,) = quoting.enquiry_of(scenario, {"quote_part:text": "T"}).cautions
    assert 'its sub-job "S"' in caution
    assert quoting.enquiry_of(scenario, {"quote_part:text": "V"}).cautions == ()


def test_a_finished_sub_job_that_no_table_describes_is_named():
    orders = "order,part,quantity,parent,status\nT,T,5,,\nS,S,10,T,finished"
    scenario = shop(orders, routings="part,work_centre,run_min\nT,Bench,10")
    assert 'its sub-job "S"' in quoting.enquiry_of(scenario, {}).cautions[0]
