"""What ERP systems and people call an order book's columns, the likeliest first."""

from ...tables.table import phrases

ORDER = phrases(
    """workorder base id,
    work order, wo, job, job order, manufacturing order, mo, production order, prod order, shop
    order, order, fertigungsauftrag, auftrag, auftragsnummer, sales order, so, customer order,
    reference, ref, document, name, no"""
)
PART = phrases(
    """part, pn, p/n, item, material, product, article, sku, stock code, artikel, artikelnummer,
    materialnummer, drawing, part name, item name, product name, part description"""
)
OPEN_QUANTITY = phrases(
    """open qty, qty open, remaining qty, qty remaining, outstanding qty, qty outstanding, qty to
    deliver, pending qty, qty left, balance qty, qty due, balance due qty, restmenge, offene menge,
    remaining, outstanding"""
)
QUANTITY = phrases(
    """qty, qty to produce, qty to manufacture, qty to make, make qty, desired qty,
    prod qty, production qty, job qty, wo
    qty, order qty, ordered qty, qty ordered, required qty, qty required, planned qty, target qty,
    total order qty, lot size, batch size, pieces, pcs, menge, auftragsmenge"""
)
QUANTITY_DONE = phrases(
    """qty completed, completed qty, qty complete, qty done, qty produced, produced qty,
    manufactured qty, finished qty, delivered qty, qty delivered, shipped qty, qty shipped"""
)
DUE = phrases(
    """due date, req due date, date due, job due date, deadline, promised date, promise date, date
    promised, promised, promised delivery date, delivery date, expected delivery date, required
    date, date required, need by, need by date, ship by, ship date, requested delivery date,
    liefertermin, termin, basic finish date, finish date, planned end date, end date,
    desired want date"""
)
CUSTOMER = phrases("customer name, customer, client, cust, sold to party, kunde")
STATUS = phrases("status, state, order status, job status, wo status, system status")
CLOSED = phrases(
    "closed, job closed, job complete, is closed, date closed, cancelled, canceled, is cancelled"
)
