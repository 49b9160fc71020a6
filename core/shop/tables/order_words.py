"""What ERP systems and people call an order book's columns, the likeliest first.

Each list runs through English, German, French, Spanish, Italian and Dutch. A `_CLUE` is for a
heading that no list has: it counts only if it is the one of its kind, and its cells agree.
"""

from ...tables.table import phrases
from ...tables.words import has, lacks

_QTY = r"qty, quantit\w+, qte, qta, cantidad, \w*menge, \w*aantal, \w*anzahl, stu?e?ckzahl"
_NO_NAME = rf"""{_QTY}, date, \w*datum, fecha, data, status, state, type, line, lines, pos, price,
    value, amount, total, group, class, priority, due, notes?, uom, unit, weight"""

ORDER = phrases(
    """workorder base id,
    work order, wo, job, job order, manufacturing order, mo, production order, prod order, shop
    order, works order, order, fertigungsauftrag, produktionsauftrag, auftrag, fa, ordre de
    fabrication, of, orden de fabricación, orden de producción, orden de trabajo, orden, ordine di
    produzione, ordine di lavoro, odp, commessa, productieorder, werkorder, sales order, so,
    customer order, kundenauftrag, commande, pedido, ordine, verkooporder, opdracht, order
    reference, reference, ref, referenz, referencia, riferimento, referentie, document, beleg,
    name, no, po"""
)
ORDER_CLUE = has(
    r"order, job, wo, mo, \w*auftrag\w*, commande, ordre, pedido, orden, ordine"
) + lacks(_NO_NAME)
PART = phrases(
    """part, pn, p/n, item, material, product, article, sku, stock code, production item,
    item to manufacture, artikel, teile, teil, sachnummer, produkt, produit, pièce, artículo,
    producto, pieza, articolo, prodotto, onderdeel, source no, drawing, zeichnung, part name,
    item name, product name, part description"""
)
PART_CLUE = has("part, item, product, article, artikel, sku") + lacks(
    f"{_NO_NAME}, per, time, min, cost, desc, description, rev, revision, category, family"
)
OPEN_QUANTITY = phrases(
    """open qty, qty open, remaining qty, qty remaining, outstanding qty, qty outstanding, qty to
    deliver, pending qty, qty left, balance qty, qty due, balance due qty, restmenge, offene menge,
    menge offen, qty restante, reste à livrer, reste à produire, reste à fabriquer, qty pendiente,
    qty residua, openstaand aantal, resterend aantal, restaantal, remaining, outstanding,
    balance qty due, reliquat"""
)
QUANTITY = phrases(
    """qty, qty to produce, qty to manufacture, qty to make, make qty, produce qty, desired qty,
    prod qty, production qty, job qty, wo
    qty, order qty, ordered qty, qty ordered, required qty, qty required, planned qty, target qty,
    total order qty, lot size, batch size, pieces, pcs, menge, auftragsmenge, sollmenge,
    gesamtmenge, stückzahl, stück, anzahl, qty à produire, qty commandée, qty a producir, qty
    pedida, unidades, qty da produrre, qty ordinata, pezzi, aantal, hoeveelheid, stuks"""
)
_DONE = r"""done, complet\w+, produced, manufactured, finished, delivered, shipped, made,
    geliefert\w*, gefertigt\w*, produite, livree, producida, entregada, prodotta, consegnata,
    geleverd\w*"""
QUANTITY_CLUE = has(_QTY) + lacks(
    rf"""{_DONE}, scrap\w*, reject\w*, loss, stock, hand, available, reserved, billed, invoiced,
    received, returned, min, max, per, ausschuss\w*, gutmenge, istmenge, liefermenge"""
)
QUANTITY_DONE = phrases(
    """qty completed, completed qty, qty complete, qty done, qty produced, produced qty,
    manufactured qty, finished qty, delivered qty, qty delivered, shipped qty, qty shipped,
    gelieferte menge, gefertigte menge, gutmenge, istmenge, we-menge, qty produite, qty livrée, qty
    fabriquée, qty producida, qty entregada, qty fabricada, qty prodotta, qty consegnata, qty evasa,
    geleverd aantal, aantal geleverd, aantal gereed, geproduceerd aantal, qty servida, qty built"""
)
QUANTITY_DONE_CLUE = (
    has(_DONE)
    + lacks(
        """to, not, be, percent, pct, amount, value, days?, hours?, hrs, time, date, by, ops?, step,
        job, is, last"""
    )
    + has(f"{_QTY}, pcs, pieces, parts")
)
QUANTITY_LOST = phrases("process loss qty, cancelled qty, qty cancelled, canceled qty")
QUANTITY_IN_STOCK_UNITS = phrases("qty as per stock uom, qty in stock uom, qty (base), base qty")
UNIT = phrases(
    """uom, unit of measure, product unit of measure, product uom, sales uom, u/m, unit,
    mengeneinheit, einheit, me, unité de mesure, unité, udm, unidad de medida, unidad, unità di
    misura, um, maateenheid, eenheid"""
)
PIECES_A_UNIT = phrases(
    "uom conversion factor, conversion factor, qty per unit of measure, pack size"
)
DUE = phrases(
    """due date, req due date, date due, job due date, due by, due on, deadline, promised date,
    promise date, date promised, promised, promised delivery date, delivery date,
    expected delivery date, required date, date required, need by, need by date, ship by, ship date,
    requested delivery date, liefertermin, lieferdatum, termin, fälligkeitsdatum, fällig am, frist,
    date de livraison, date limite, date d'échéance, échéance, délai, fecha de entrega,
    fecha límite, fecha de vencimiento, data di consegna, scadenza, data di scadenza, leverdatum,
    vervaldatum, basic finish date, finish date, planned end date, end date, desired want date,
    eckendtermin, endtermin, date de fin, fecha de fin, data di fine, einddatum"""
)
DUE_CLUE = has(
    r"""due, eta, etd, deadline, deliver\w*, promis\w+, requir\w+, request\w+, req, need\w*,
    want\w*, ship\w*, commit\w*, target, finish, end, completion, \w*termin, \w*liefer\w+,
    fae?llig\w*, \w*frist, livraison, echeance, delai, limite, entrega, vencimiento, plazo,
    consegna, scadenza, \w*lever\w+, eind\w+"""
)
CUSTOMER = phrases("customer name, customer, client, cust, sold to party, kunde, cliente, klant")
STATUS = phrases(
    """status, state, order status, job status, wo status, system status, auftragsstatus, statut,
    état, estado, stato, line status, item status, positionsstatus"""
)
STATUS_CLUE = has(r"\w*status") + lacks(
    """material, stock, billing, invoice, payment, credit, drawing, component, date, reservation,
    op, operation, step, tool, quality, purchase"""
)
CLOSED = phrases(
    """closed, job closed, job complete, is closed, date closed, cancelled, canceled, is cancelled,
    erledigt, abgeschlossen, storniert, clôturé, annulé, soldé, cerrado, chiuso, gesloten,
    deletion flag, deleted, void line, löschkennzeichen, löschvormerkung"""
)
HELD = phrases("on hold, hold, held, job held, blocked, gesperrt, bloqué, bloqueado, geblokkeerd")
