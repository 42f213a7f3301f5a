"""Judges a plan: its faults, indicators, score and rank."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.model.ranking import LEVELS, Rank
from hhc_core.model.report import Fault, Report, StandIn
from hhc_core.rules import commitment_rules, form_rules, link_rules, now_rules, round_rules, visit_rules, week_rules
from hhc_core.rules.continuity import substitutions, unmerged_tasks
from hhc_core.rules.register import INDICATORS, REGISTERED, Rule
from hhc_core.rules.review import Review

RULE_MODULES = (form_rules, round_rules, visit_rules, link_rules, week_rules, commitment_rules, now_rules)
RULES = tuple(rule for module in RULE_MODULES for rule in REGISTERED if rule.__module__ == module.__name__)


def check(caseload: Caseload, plan: Plan, commitments: Commitments | None = None) -> Report:
    """Any plan can be checked. One with faults still gets its indicators, so that it can serve as a baseline."""
    review = Review(caseload, plan, commitments)
    values = {name: indicator.measure(review) for name, indicator in INDICATORS.items()}
    weights = caseload.settings.weights | ({} if caseload.allows_overtime else {"overtime": 0})
    score = round(sum(weight * values[name] for name, weight in weights.items()), 6)
    left_out = review.left_out
    by_priority = Counter(caseload.visit_by_id[entry.visit].priority for entry in left_out)
    allowed = review.commitments.max_changes
    levels = values | {
        "over_max_changes": 0 if allowed is None else max(0, values["changes"] - allowed),
        **{f"left_out_{priority}": by_priority[priority] for priority in (1, 2, 3)},
        "unmerged_tasks": unmerged_tasks(review),
        "changes": values["changes"] if allowed is None else 0,
        "score": score,
    }
    if review.commitments.reference is None:
        del values["changes"]
    return Report(
        faults=faults_of(review),
        indicators={name: _tidy(value, 3) for name, value in values.items()},
        score=score,
        rank=Rank(*(_tidy(levels[level], 6) for level in LEVELS)),
        routes=tuple(round_.figures for round_ in review.rounds),
        stand_ins=tuple(StandIn(it.day, it.visit.id, staff, regulars) for it, staff, regulars in substitutions(review)),
        missing=tuple(left_out),
        declined=review.declined,
        commitments=commitments,
    )


def faults_of(review: Review, rules: Iterable[Rule] = RULES) -> tuple[Fault, ...]:
    """Round by round in the order of the plan, and stop by stop within a round."""
    faults = dict.fromkeys(replace(fault, rule=rule.__name__) for rule in rules for fault in rule(review))
    if not faults:
        return ()
    stops = ((route.day, route.staff, stop.id) for route in review.plan.routes for stop in route.stops)
    place = {key: number for number, key in enumerate(dict.fromkeys(stops))}

    def position(fault: Fault) -> int:
        return place.get((fault.day, fault.staff, fault.visit), place.get((fault.day, fault.staff, ""), len(place)))

    return tuple(sorted(faults, key=position))


def _tidy(value: float, places: int) -> float:
    """Rounded, and a whole number as an int, so that it is written as one."""
    value = round(value, places)
    return int(value) if float(value).is_integer() else value
