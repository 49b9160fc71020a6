"""Writes what release 2 answers and stores. It is right only when run there: see README.md."""

import json
import os
from datetime import datetime
from pathlib import Path

from . import calls, calls_2, links

STORED = calls.HERE / "stored_2"
PAGES = "speeds", "schedule", "turning", "allocation", "removal_rate", "line", "tool_life"


def _store_a_visitors_work():
    from core.scenario.document import to_json
    from core.scenario.packing import packed
    from pages.shell.hosting import link_store
    from tests.dashboard import opened, rerun, searched, tables_of, upload

    app = searched(opened("schedule"))
    (STORED / "sample.json").write_bytes(to_json(app.session_state["workspace"].to_pass_on()))
    app = opened("order_book", orders=calls.HERE / "inputs_2/export.csv")
    space = app.session_state["workspace"]
    answers = {"date_order": "day-first", "columns": {"orders": {"quantity": "Batch"}}}
    tables_of(app).read_again(next(iter(tables_of(app).in_use)), **answers)
    upload(app, "machines", "machine,work_centre,rate_per_h\nL1,LATHE,90\nL2,LATHE,\nVMC,,100")
    space.change(start=datetime(2027, 1, 4, 8), start_chosen=True)
    searched(rerun(app.switch_page("pages/schedule/view.py")))
    (STORED / "export.json").write_bytes(saved := to_json(space.to_pass_on()))
    upload(app, "parts", "part,cut_min,current_rpm,cutter\nLid,2,3000,Not listed yet")
    (STORED / "browser.txt").write_text(packed(space.work) + "\n")
    return link_store().save(saved, "key", "")


if __name__ == "__main__":
    STORED.mkdir()
    os.environ["CUTWISE_DATABASE_URL"] = f"sqlite:///{STORED / 'links.sqlite3'}"
    answers = {call: calls.run_command(call) for call in calls_2.COMMANDS}
    answers |= {e: calls_2.without_sequence(calls.run_command(e)) for e in calls_2.SCHEDULES}
    answers["link"] = _store_a_visitors_work()
    answers["export on schedule"] = links.figures_behind(answers["link"], "schedule")
    os.environ["CUTWISE_DATABASE_URL"] = f"sqlite:///{Path('scratch.sqlite3').resolve()}"
    for page in PAGES:
        answers[f"sample on {page}"] = links.figures_in(STORED / "sample.json", page)
    lines = (f"{json.dumps(call)}: {json.dumps(answer)}" for call, answer in answers.items())
    (calls.HERE / "answers_2.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
