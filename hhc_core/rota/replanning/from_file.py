"""Re-planning a schedule from a file, as `hhc replan` does."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hhc_core import rules, schedules
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import format_time
from hhc_core.model.commitments import Commitments
from hhc_core.model.differences import caseload_has, changes
from hhc_core.model.errors import InputError, Notice
from hhc_core.model.plan import Plan
from hhc_core.model.report import Result
from hhc_core.model.rows import Appointment
from hhc_core.model.words import carers, on_day
from hhc_core.rota.absences import away_on, off_from, with_absences
from hhc_core.rota.calls import Call, whom_to_tell
from hhc_core.rota.dates import with_a_week
from hhc_core.rota.going_home import breaks_after_leaving
from hhc_core.rota.naming import find_carers, find_day, on_days
from hhc_core.rota.proposal import State
from hhc_core.rota.replanning.carrying import Carried, carry, completed
from hhc_core.rota.replanning.rework import judged, rework
from hhc_core.rota.replanning.settling import settled
from hhc_core.rules.as_it_stands import counting
from hhc_core.shifts import roster, staff_rows
from hhc_core.solvers.contract import Budget


@dataclass(frozen=True, kw_only=True)
class Replanned(State):
    calls: tuple[Call, ...]


def replan(
    caseload: Caseload,
    appointments: Sequence[Appointment],
    *,
    absent: Sequence[str] = (),
    day: str | None = None,
    now: float | None = None,
    budget: Budget | None = None,
    max_changes: int | None = None,
) -> Replanned:
    """With no day, every day is re-planned. With nobody absent, faults are mended and missing visits added."""
    days = _days(caseload, day, now)
    schedule = schedules.complete(caseload, appointments)
    _check_schedule(caseload, schedule)
    caseload = settled(caseload, schedule)
    commitments = Commitments(open_days=days, now=None if now is None else (days[0], now), max_changes=max_changes)
    notes = _cancellations(caseload, schedule)
    carried = carry(caseload, schedule, commitments) if notes else Carried(schedule, commitments)
    before = State(result=judged(caseload, carried.plan, commitments), commitments=commitments)
    staff = find_carers(caseload, absent)
    after = _without(before, staff, budget or Budget())
    remaining, shifts = after.report.faults, roster(caseload)
    notes += [f"Mended{on_day(one.day)}: {one.message}" for one in before.result.report.faults if one not in remaining]
    notes += [
        f"{caseload.staff_label(who)} is not on duty{on_days(days)} anyway."
        for who in staff
        if all((one, who) not in shifts for one in days)
    ]
    written = _as_the_rules_list_it(caseload, after)
    report = counting(written.report, len(changes(before.plan, after.plan)))
    result = replace(written, report=report, notes=(*notes, *after.notes, *written.notes))
    return Replanned(result=result, calls=whom_to_tell(before.result, after, commitments.now))


def _without(state: State, staff: Sequence[str], budget: Budget) -> Result:
    """They are off on the open days, from the time now if there is one."""
    days, since = state.commitments.open_days, state.commitments.now[1] if state.commitments.now else None
    week = with_a_week(state.caseload) if staff else state.caseload
    absences = (away_on(week, day, staff=who, start=off_from(state, who, day, since)) for day in days for who in staff)
    return rework(with_absences(week, absences), replace(state.commitments, reference=state.plan), budget)


def _as_the_rules_list_it(caseload: Caseload, result: Result) -> Result:
    """A schedule must pass `hhc check`, which knows neither who is off nor the time now. The calls say what is real."""
    report = rules.check(caseload, result.plan)
    excused = {(fault.day, fault.staff) for fault in report.faults if fault not in result.report.faults}
    rounds = {(route.day, route.staff): route.stops for route in result.plan.routes}
    rounds |= {key: rounds[key][1:-1] for key in excused & rounds.keys()}
    plan = completed(caseload, rounds) if excused else result.plan
    notes = [
        f"The schedule lists '{stop.id}' at {format_time(stop.start)} for {caseload.staff_label(route.staff)}, "
        "since the rules owe it to that round. They need not stay for it."
        for route, stop in breaks_after_leaving(result)
    ]
    notes += [
        f"The schedule counts the round of {caseload.staff_label(real.staff)} as the rules do. It really runs from "
        f"{format_time(real.stops[0].start)} to {format_time(real.stops[-1].start)}."
        for real, listed in zip(result.plan.routes, plan.routes, strict=True)
        if real != listed
    ]
    report = rules.check(caseload, plan) if excused else report
    return replace(result, caseload=caseload, plan=plan, report=report, notes=tuple(notes))


def _days(caseload: Caseload, day: str | None, now: float | None) -> tuple[str, ...]:
    if caseload.days == ("",):  # the one day, whatever she calls it
        return caseload.days
    if day:
        return (find_day(caseload, day),)
    if now is not None and len(caseload.days) > 1:
        raise InputError([Notice("The time now needs its day.", f"Add --day with one of {', '.join(caseload.days)}.")])
    return caseload.days


def _check_schedule(caseload: Caseload, schedule: Plan) -> None:
    staff = {row.id for row in staff_rows(caseload)}
    remedy = "Correct it, or use the caseload and settings that the schedule was made for."
    problems = []
    for route in schedule.routes:
        if route.day not in caseload.days:
            problems.append(Notice("That day is not in the plan.", remedy, "schedule", None, "day", route.day))
        if route.staff not in staff:
            problems.append(Notice("There is no such carer.", remedy, "schedule", None, "staff", route.staff))
    if not any(visit in caseload.visit_by_id for _, visit in schedule.attendances):
        problems.append(Notice("It has none of the caseload's visits.", remedy, "schedule"))
    if problems:
        raise InputError(dict.fromkeys(problems))


def _cancellations(caseload: Caseload, schedule: Plan) -> list[str]:
    """Taking a visit, or one of its days, out of the caseload is how it is cancelled from the command line."""
    return [
        f"The caseload has no visit {visit}{on_day(day)}, so it is taken as cancelled. "
        f"Tell {carers(caseload, crew)}, due there at {format_time(min(crew.values()))}."
        for (day, visit), crew in schedule.attendances.items()
        if not caseload_has(caseload, day, visit)
    ]
