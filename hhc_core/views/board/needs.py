"""What needs her: one short list, in which each line leads to its remedy."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.errors import Notice
from hhc_core.model.report import Result
from hhc_core.model.words import counted, site_name, visit_name
from hhc_core.rota import delays
from hhc_core.rota.in_use import Week
from hhc_core.shifts import roster
from hhc_core.solvers.explaining import NO_TIME
from hhc_core.views.headline import cautions
from hhc_core.views.worst_served import worst_served

BROKEN, LEFT_OUT, LATE, OVER, UNTOLD = "Breaks a rule", "Left out", "Likely late", "Over hours", "Not yet told"
NOTE, WAITING, WORST = "Please check", "Still on the waiting list", "Served least well"
# A visit at the end of its window often misses it by a few minutes. "Will it hold?" lists those, and smaller chances.
LATE_BY = 10  # minutes
LIKELY = 0.5
RUNS = 300


@dataclass(frozen=True)
class Need:
    kind: str
    day: str | None  # None for the week as a whole
    who: str
    what: str
    ask: dict[str, str]  # the request that leads to its remedy


def pressing(week: Week) -> list[Need]:
    """The most pressing kinds first. What is past needs nobody any more."""
    found = [*_broken(week.result), *_left_out(week.result), *_untold(week), *_over(week.result)]
    return [need for need in found if need.day is None or not week.is_over(need.day)]


def likely_late(worked: Result, day: str) -> list[delays.VisitRisk]:
    outlook = delays.simulate(worked, delays.Spread(grace=LATE_BY), RUNS, days=[day])
    return [risk for risk in outlook.fragile if risk.late >= LIKELY]


def late(week: Week, risks: Sequence[delays.VisitRisk]) -> list[Need]:
    return [
        Need(
            LATE,
            risk.day,
            visit_name(week.caseload, risk.visit),
            f"at {format_time(round(risk.start))}, over {LATE_BY} min late on most days",
            {"do": "select", "day": risk.day, "visit": risk.visit},
        )
        for risk in risks
        if not week.has_begun(risk.day, risk.start)
    ]


def to_check(result: Result) -> list[str]:
    """That remedies were cut short is nothing to check: each visit left out has a line of its own to act on."""
    return [note for note in cautions(result) if note != NO_TIME]


def remarks(result: Result, warnings: Sequence[Notice]) -> list[Need]:
    """What is of no one day."""
    notes = [*to_check(result), *map(str, warnings)]
    found = [Need(NOTE, None, "", note, {"do": "open", "dialog": "warnings"}) for note in notes]
    found += [_about(result, WAITING, entry.patient, entry.reason) for entry in result.declined]
    return found + [_about(result, WORST, patient, sentence) for patient, sentence in worst_served(result)]


def lines(needs: Sequence[Need], shown: str) -> dict[str, list[tuple[Need, int]]]:
    """By kind, the day shown first. A visit has one line, with the number of other days on which it needs her."""
    found: dict[str, dict[object, list[Need]]] = {need.kind: {} for need in needs}
    for need in sorted(needs, key=lambda need: need.day != shown):
        is_of_a_visit = need.kind in (LEFT_OUT, LATE)
        found[need.kind].setdefault(need.ask["visit"] if is_of_a_visit else id(need), []).append(need)
    return {kind: [(first, len(others)) for first, *others in own.values()] for kind, own in found.items()}


def _broken(result: Result) -> Iterator[Need]:
    for fault in result.report.faults:
        about = {"visit": fault.visit} if fault.visit in result.caseload.visit_by_id else {"carer": fault.staff}
        yield Need(BROKEN, fault.day, "", fault.message, {"do": "select", "day": fault.day, **about})


def _left_out(result: Result) -> Iterator[Need]:
    caseload = result.caseload
    for entry in result.left_out:
        days = [entry.day] if entry.day else caseload.days_of(caseload.visit_by_id[entry.visit])
        day = next((day for day in days if (day, entry.visit) not in result.plan.attendances), days[0])
        ask = {"do": "select", "day": day, "visit": entry.visit}
        yield Need(LEFT_OUT, day, visit_name(caseload, entry.visit), entry.reason, ask)


def _over(result: Result) -> Iterator[Need]:
    name, paid = result.caseload.staff_label, dict[str, float]()
    for route in result.report.routes:
        paid[route.staff] = paid.get(route.staff, 0) + route.paid
        if route.overtime:
            what = f"back {format_duration(route.overtime)} after the shift"
            last = [stop.id for stop in route.visits][-1:]  # giving it away is the remedy
            about = {"visit": last[0], "staff": route.staff} if last else {"carer": route.staff}
            yield Need(OVER, route.day, name(route.staff), what, {"do": "select", "day": route.day, **about})
    contracts = {staff: shift.contract_minutes for (_, staff), shift in roster(result.caseload).items()}
    for staff, minutes in paid.items():
        if (contract := contracts.get(staff)) and round(minutes - contract) > 0:
            what = f"{format_duration(minutes - contract)} over the week's contract"
            yield Need(OVER, None, name(staff), what, {"do": "select", "carer": staff})


def _untold(week: Week) -> Iterator[Need]:
    if not week.versions and not week.is_past:
        yield Need(UNTOLD, None, "", "This plan has not been handed out.", {"do": "open", "dialog": "hand_out"})
    people: dict[str, set[tuple[str, str]]] = {}
    for call in week.untold:
        if not call.is_minor:
            people.setdefault(call.day, set()).add((call.role, call.id))
    for day, own in people.items():
        roles = [role for role, _ in own]
        what = " and ".join(counted(roles.count(role), role) for role in ("carer", "patient") if role in roles)
        yield Need(UNTOLD, day, "", f"{what} to ring", {"do": "open", "dialog": "tell"})


def _about(result: Result, kind: str, patient: str, sentence: str) -> Need:
    return Need(kind, None, site_name(result.caseload, patient), sentence, {"do": "select", "patient": patient})
