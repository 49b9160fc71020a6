"""The tables of a shop, which are checked together."""

from ..inputs.group import Group
from .tables.book import assemble_with_machines
from .tables.cutters import with_built_in
from .tables.known_parts import names_known
from .tables.layouts import ORDERS, PARTS
from .tables.machines import MACHINES
from .tables.routings import ROUTINGS
from .tables.tooling import CUTS, CUTTERS
from .tables.upload import make_room

BOOK = Group(
    (ORDERS, PARTS, CUTTERS, CUTS, ROUTINGS, MACHINES),
    assemble_with_machines,
    make_room,
    with_built_in,
    names_known,
)
