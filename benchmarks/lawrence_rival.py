"""Reads jobs and seconds as JSON, and prints PyJobShop's weighted lateness on two cores."""

import itertools
import json
import sys

from pyjobshop import Model

jobs, seconds = json.load(sys.stdin)
model = Model()
machines = [model.add_machine() for _ in jobs[0][2]]
for due, weight, steps in jobs:
    job = model.add_job(weight=weight, due_date=due)
    tasks = [model.add_task(job=job) for _ in steps]
    for task, (machine, minutes) in zip(tasks, steps, strict=True):
        model.add_mode(task, machines[machine], minutes)
    for first, second in itertools.pairwise(tasks):
        model.add_end_before_start(first, second)
model.set_objective(weight_total_tardiness=1)
print(model.solve(time_limit=seconds, num_workers=2, display=False).objective)
