"""Fills in the record of weights, and of which rules the caseload uses."""

import math

from hhc_core.solvers.forms import kinds
from hhc_core.solvers.forms.kinds import Measure
from hhc_core.solvers.search.engine.case import BREAK, CARE, DURATION, NEVER, NONE, SHARED_STAFF, WORKLOAD, Case
from hhc_core.solvers.search.packing.node_index import NodeIndex
from hhc_core.solvers.search.packing.task_sets import CARER_SETS
from hhc_core.solvers.search.parameters import MOST_SETTLED, MOST_SETTLED_IF_STEADY


def set_rules(index: NodeIndex, case: Case) -> None:
    _set_numbers(index, case)
    _set_uses(index, case)
    _set_shortcuts(case)


def _set_numbers(index: NodeIndex, case: Case) -> None:
    problem, rules, ticks = index.problem, case.rules, index.problem.ticks_per_minute

    def price(kind: type[kinds.Busiest | kinds.Faces | kinds.Handovers | kinds.Steady]) -> float:
        return max((form.price for form in problem.forms(kind)), default=0)

    rules.tasks, cap = len(index.task_jobs), problem.commitments.max_changes
    rules.max_changes = NEVER if cap is None else min(cap, len(problem.jobs))
    rules.tolerance = index.ticks(max((form.tolerance for form in problem.recurring), default=0))
    rules.max_unbroken = index.ticks(min(duty.most_stretch for duty in problem.duties))
    rules.fixed_departure = any(duty.is_departure_fixed for duty in problem.duties)
    rules.balance = NEVER
    for spread in problem.forms(kinds.Spread):
        rules.balance, rules.counts_idle_staff = index.ticks(spread.most), spread.counts_idle
        rules.balance_on = {Measure.WORKLOAD: WORKLOAD, Measure.CARE: CARE, Measure.DURATION: DURATION}[spread.measure]
    rules.per_travel, rules.per_km = problem.price(Measure.TRAVEL) / ticks, problem.price(Measure.KM)
    rules.per_waiting, rules.per_round = problem.price(Measure.WAITING) / ticks, problem.price(Measure.ROUNDS)
    rules.per_late, rules.per_max_late = problem.price(Measure.LATE) / ticks, problem.price(Measure.MAX_LATE) / ticks
    rules.per_busiest, rules.per_off_time = price(kinds.Busiest) / ticks, price(kinds.Steady) / ticks
    rules.per_handover, rules.per_extra_carer = price(kinds.Handovers), price(kinds.Faces)


def _set_uses(index: NodeIndex, case: Case) -> None:
    rules, nodes, tasks = case.rules, case.nodes, case.nodes[: len(index.task_jobs)]
    days_on_duty = (case.week != NONE).sum(axis=1)
    rules.has_lateness = bool((case.windows["closes"] > case.windows["due"]).any())
    rules.has_steady = bool((tasks["steady"] != NONE).any())
    rules.has_overtime = bool(index.problem.forms(kinds.Overtime))
    rules.has_absences = len(case.absences) > 0
    delays = [rules.per_late] * rules.has_lateness + [rules.per_off_time] * rules.has_steady + [0] * rules.has_absences
    delays += [form.price / index.problem.ticks_per_minute for form in index.problem.forms(kinds.Overtime)]
    rules.has_delay_costs, rules.per_delay = bool(delays), min(delays, default=0)
    rules.has_buffer = index.problem.buffer > 0
    rules.has_week_costs = bool(case.people["per_uneven"].any() or case.people["per_unused"].any())
    rules.has_breaks = (nodes["kind"] == BREAK).any()
    rules.has_floating_breaks = (nodes["site"] == NONE).any()
    rules.has_waits = bool((case.shifts["short_wait"] < case.shifts["long_wait"]).any())
    rules.has_weekly_limits = ((case.people["max_minutes"] < NEVER) | (case.people["max_days"] < days_on_duty)).any()
    rules.has_task_sets = any((tasks[field] != NONE).any() for field in CARER_SETS)
    rules.has_merging = bool(tasks["merging"].any())
    rules.has_km = rules.per_km > 0
    rules.has_balance = rules.balance < NEVER or rules.per_busiest > 0
    rules.has_edges = len(case.edges) > 0
    rules.has_carer_costs = bool(
        rules.has_task_sets
        or case.prices.any()
        or (case.flags > 1).any()
        or case.jobs["in_reference"].any()
        or (case.edges["staff"] == SHARED_STAFF).any()
    )
    has_rests = rules.has_breaks or rules.has_waits or rules.max_unbroken < NEVER
    rules.has_side_rules = has_rests or rules.has_absences or case.shifts["resumes"].max() > 0
    spans_days = any((tasks[field] != NONE).any() for field in ("series", "patient", "steady"))
    rules.ties_days = spans_days or bool(case.demands["picks_days"].any())


def _set_shortcuts(case: Case) -> None:
    rules = case.rules
    balances_durations = rules.balances_durations = rules.balance < NEVER and rules.balance_on == DURATION
    breaks = case.nodes[case.nodes["kind"] == BREAK]
    rules.prices_durations = rules.per_waiting > 0 or bool(case.shifts["wage"].any())
    has_weekly_minutes = (case.people["max_minutes"] < NEVER).any()
    rules.limits_durations = bool(has_weekly_minutes or (breaks["owed_after"] | breaks["is_off"]).any())
    rules.needs_durations = rules.prices_durations or rules.limits_durations or balances_durations
    rules.may_settle = rules.has_edges and not rules.fixed_departure and not balances_durations
    is_small = rules.tasks <= (MOST_SETTLED_IF_STEADY if rules.has_steady else MOST_SETTLED)
    rules.settles = rules.may_settle and rules.prices_durations and is_small
    rules.balance_varies_by_order = rules.balance < NEVER and rules.balance_on != CARE
    may_shrink = rules.has_balance or rules.has_merging or rules.has_week_costs or rules.per_off_time > 0
    rules.only_grows = not (rules.prices_durations or may_shrink)
    hours = case.empty_stops["ceiling"][case.shifts["back"]] - case.empty_stops["floor"][case.shifts["leave"]]
    has_short_limit = bool((case.shifts["max_minutes"] < hours).any())  # a round may be too long inside its shift
    rules.refines = rules.needs_durations or not rules.only_grows or rules.has_side_rules or rules.has_km
    rules.refines |= rules.has_buffer or has_short_limit
    rules.per_refund = rules.per_waiting + case.people["per_uneven"].max()
    if rules.balance < NEVER or case.people["per_unused"].any() or rules.per_refund > rules.per_travel:
        rules.per_refund = math.inf  # even a detour may pay
