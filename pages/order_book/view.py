from core.shop.tables.actuals import ACTUALS
from core.shop.tables.deliveries import DELIVERIES
from core.shop.tables.layouts import ORDERS, PARTS
from core.shop.tables.machines import MACHINES
from core.shop.tables.people import PEOPLE
from core.shop.tables.routings import ROUTINGS
from core.shop.tables.tooling import CUTS, CUTTERS
from core.shop.tickets import Findings
from pages.order_book.book_inputs import book_notes, book_tables, what_is_missing
from pages.order_book.checking import SHOP_PREVIEW
from pages.order_book.last_upload import corrections, summary_and_last_upload
from pages.order_book.tickets import estimate_against_actual, in_a_sentence, ticket_findings
from pages.shell.navigation import ORDER_BOOK
from pages.widgets.choices import picked
from pages.widgets.figures import differing_inputs
from pages.widgets.state import settings
from pages.widgets.tables.panel import table_tabs

ORDER_BOOK.heading()
summary_and_last_upload()
differing_inputs()
units = settings().units
shown = picked("tab:orders", "") == "Actuals" and ACTUALS not in book_tables().checks
findings = ticket_findings(book_tables()) if shown else Findings()
table_tabs(
    book_tables(),
    {
        ORDERS: "Your ERP system's export will do, as CSV or Excel. It needs an order, a part and "
        "a quantity. With a row for each step, its work centre and its times, it is enough for a "
        "schedule.",
        ROUTINGS: "The steps of each part or order, if your orders do not list them: work centre, "
        "set-up and run. A step with a wait and no work centre is outside work.",
        MACHINES: "Optional. Without it, each work centre is one machine on the shop's shifts. "
        "Here a centre can have several, each with its own rate, shifts and days down.",
        PEOPLE: "Optional. Who sets up and who runs each work centre, with their own shifts and "
        "days away. Without it, no machine waits for a person.",
        DELIVERIES: "Optional. For an order that is delivered on several dates, a row for each. "
        "Each is planned as a lot of its own.",
        ACTUALS: f"**{in_a_sentence(findings)}** The chart and the parts are below the tickets."
        if findings.used
        else "Optional. Your labour tickets of the last months, with each step's estimated and "
        "actual hours. Plans then allow for how long each work centre really takes. Without "
        "them, estimates are taken as right on average, and their scatter is a guess.",
        CUTS: "One row for each tool of a part: its minutes in the cut, today's rpm, and about how "
        "many parts an edge lasts. The page **NC programs** fills in all but that life.",
        CUTTERS: "Your price list will do: a name and a price for each tool. Anything else that "
        "you give replaces a guess.",
        PARTS: "Set-up and handling times by part. For a part with one tool, its cut can stand "
        f"here too, or the `{PARTS['volume_mm3'].heading(units)}` that it removes.",
    },
    what_is_missing,
    SHOP_PREVIEW,
)
if findings.used:
    estimate_against_actual(findings)
corrections()
book_notes()
