"""The tables of a shop, which are checked together."""

from ..inputs.group import Group
from .tables.actuals import with_marks_kept
from .tables.book import LAYOUTS, assemble_shop
from .tables.corrections import edited
from .tables.cutters import with_built_in
from .tables.keeping import with_what_was_entered
from .tables.proof import proved, without_unused_faults
from .tables.upload import make_room, orders_dropped

BOOK = Group(
    LAYOUTS,
    lambda *tables: assemble_shop(dict(zip(LAYOUTS, tables, strict=True))),
    lambda tables, uploaded: with_marks_kept(make_room(tables, uploaded)),
    with_built_in,
    without_unused_faults,
    proved,
    with_what_was_entered,
    edited,
    orders_dropped,
)
