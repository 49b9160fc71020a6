"""Writes answers.json. It is right only when run on the release itself: see README.md."""

import json
import os
import tempfile

from . import calls, links

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CUTWISE_DATABASE_URL"] = f"sqlite:///{folder}/links.sqlite3"
        answers = {call: calls.run_command(call) for call in calls.COMMANDS}
        answers |= {function.__name__: function() for function in calls.FUNCTIONS}
        for name, (_, pages) in links.SCENARIOS.items():
            answers |= {f"{name} on {page}": links.figures_of(name, page) for page in pages}
    lines = (f"{json.dumps(call)}: {json.dumps(answer)}" for call, answer in answers.items())
    (calls.HERE / "answers.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
