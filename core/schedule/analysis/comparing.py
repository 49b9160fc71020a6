"""Two plans for the same orders, costed alike whatever each was steered by."""

from dataclasses import replace

from ..evaluation import timed
from ..plan import Plan


def extra_cost(before: Plan, now: Plan) -> float:
    """With the lateness to expect as the search reckons it, and no price that nobody pays."""
    hedges = (
        next((job.hedge._replace(risk_price=0.0) for job in jobs if job.hedge), None)
        for jobs in zip(before.aim.jobs, now.aim.jobs, strict=True)
    )
    pairs = zip(now.problem.model.jobs, hedges, strict=True)
    jobs = tuple(replace(job, hedge=hedge) for job, hedge in pairs)
    old, new = (timed(replace(e.problem.model, jobs=jobs), e.solution).score for e in (before, now))
    return new - old
