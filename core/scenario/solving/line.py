"""From a scenario to its transfer line."""

import math

from ...line.balance import balance_line
from ...line.experiment import RunLength, Trial
from ...line.planner import LinePlan, plan_line
from ...line.settings import LINE
from ..scenario import Call, Scenario, directly


def line_plan_of(scenario: Scenario, call: Call = directly) -> LinePlan:
    given = _given_trial(scenario, call)
    return call(plan_line, given.line, given.balance, scenario.settings.line_aim)


def line_trial_of(scenario: Scenario, call: Call = directly) -> Trial:
    """The line as the answer would run it."""
    on_full_cost = scenario.settings.line_method == "full"
    return line_plan_of(scenario, call).trial if on_full_cost else _given_trial(scenario, call)


def length_of(scenario: Scenario) -> RunLength:
    chosen = scenario.settings
    return RunLength(chosen.line_parts, chosen.line_replications, chosen.line_seed)


def _given_trial(scenario: Scenario, call: Call) -> Trial:
    line = scenario[LINE].picked(list(scenario.settings.station_names(scenario[LINE])))
    line = line.made_safe() if scenario.settings.lathe_safe_limits else line
    steady = line.with_all(mttf_min=math.inf, mttr_min=0, variation=0, buffer=0)
    return Trial(line, call(balance_line, steady, scenario.settings.balance_method))
