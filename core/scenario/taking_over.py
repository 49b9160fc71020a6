"""What the plans remember of an added order passes to the one that an export has for it."""

from collections.abc import Mapping

from ..inputs.group import Tables
from ..schedule.kept_plan import Plans, order_keys
from ..shop.book import Order
from ..shop.settings import BOOK
from ..shop.tables.layouts import ORDERS
from ..shop.tables.next_export import names_in_file
from .scenario import Scenario


def under_new_names(plans: Plans, before: Scenario, tables: Tables) -> Plans:
    """Added orders and their sub-jobs go on as those of the export that has taken them over."""
    if not (names := names_in_file(tables[ORDERS])):
        return plans
    books = before[BOOK], BOOK.assemble(tables)
    olds, news = (dict(zip(order_keys(e.orders), e.orders, strict=True)) for e in books)
    keys: dict[str, str | None] = {}
    for own, name in names.items():
        mine, theirs = _parts_of(own, olds), _parts_of(name, news)
        free = {key: part for key, part in theirs.items() if key not in olds}
        # Of an order that it lists but does not plan, the export says itself what has become.
        for key in (e for e in mine if e not in news and (theirs or mine[e] is not None)):
            keys[key] = heir = next((e for e in free if free[e] == mine[key]), None)
            free.pop(heir or "", None)
    return plans.renamed(keys)


def _parts_of(name: str, orders: Mapping[str, Order]) -> dict[str, str | None]:
    """By key: None for the lots of the order itself, and the part of each sub-job below it."""
    found: dict[str, str | None] = {
        key: None for key, each in orders.items() if each.name.casefold() == name.casefold()
    }
    while True:
        above = {orders[key].name.casefold() for key in found}
        below = [k for k, e in orders.items() if e.parent.casefold() in above and k not in found]
        if not below:
            return found
        found |= {key: orders[key].part.casefold() for key in below}
