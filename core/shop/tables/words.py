"""The words of a shop's files. They are data, in `vocabulary/`."""

from ...tables.words import vocabulary

ORDER_HEADINGS, STEP_HEADINGS, MACHINE_HEADINGS, TOOLING_HEADINGS, TIMES, SYSTEMS, CELLS = (
    vocabulary(__file__, f"vocabulary/{name}")
    for name in ("orders", "steps", "machines", "tooling", "times", "systems", "cells")
)
TICKET_HEADINGS = vocabulary(__file__, "vocabulary/actuals")
PEOPLE_HEADINGS = vocabulary(__file__, "vocabulary/people")
