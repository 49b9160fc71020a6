"""The routings table."""

from dataclasses import replace

from ...tables.table import Column, Layout, phrases
from . import step_columns as columns
from .step_rows import StepRows

_DONE = phrases("qty completed, completed qty, qty complete, qty done")

ROUTINGS = Layout(
    "routings",
    (
        Column(
            "part",
            "Part",
            "For every order of this part.",
            "text",
            synonyms=phrases(
                """part, item, material, product, routing, article, artikel, teil, sachnummer,
                pièce, artículo, pieza, articolo"""
            ),
        ),
        Column(
            "order",
            "Order",
            "For this order alone. It beats its part's routing.",
            "text",
            synonyms=phrases(
                """job, work order, wo, manufacturing order, prod order, order, fertigungsauftrag,
                auftrag, ordre de fabrication, orden, ordine, werkorder"""
            ),
        ),
        *columns.OF_A_STEP[:2],
        columns.SETUP,
        *columns.OF_A_STEP[2:],
        Column(
            "machines",
            "Machines",
            "Those that may run it, as in M1|M2. Blank: its centre's.",
            "names",
        ),
        replace(
            columns.QUANTITY_DONE,
            stem="quantity_done",
            synonyms=(*columns.QUANTITY_DONE.synonyms, *_DONE),
        ),
        replace(columns.STATUS, stem="status", synonyms=(*columns.STATUS.synonyms, "state")),
    ),
    columns.EXTRAS,
    StepRows,
    added_later=True,
)
