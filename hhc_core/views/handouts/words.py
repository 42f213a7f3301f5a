"""Dates, times and details as every hand-out gives them."""

import unicodedata
from datetime import date

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, DAY_NAMES, WEEK, format_duration, format_time
from hhc_core.model.report import Result, RouteFigures, StopFigures
from hhc_core.model.rows import Site
from hhc_core.views.wording import day_name, visit_windows, windows_text


def tidy(text: str) -> str:
    """On one line, with accents joined to their letters and without control characters."""
    spaced = "".join(" " if unicodedata.category(letter) in ("Cc", "Cs") else letter for letter in text)
    return " ".join(unicodedata.normalize("NFC", spaced).split())


def date_text(when: date) -> str:
    return f"{when.day} {when:%B %Y}"


def day_text(caseload: Caseload, day: str) -> str:
    when = caseload.date_of(day)
    return f"{DAY_NAMES[WEEK[when.weekday()]]} {date_text(when)}" if when else day_name(day)


def week_text(caseload: Caseload) -> str:
    first = caseload.week.first_date
    return f"Week of {date_text(first)}" if first else "This plan"


def clock_text(day: str, start: float, end: float | None = None) -> str:
    """`09:30–10:00`. After midnight a second line names the day, which `+1` would leave to be guessed."""
    minutes = [round(time) for time in (start, end) if time is not None]
    text = "–".join(format_time(minute % DAY) for minute in minutes)
    if days_later := minutes[0] // DAY:
        text += "\n" + (f"on {DAY_NAMES[WEEK[(WEEK.index(day) + days_later) % 7]]}" if day else "the next day")
    return text


def where(site: Site) -> str:
    """The address, or failing that what a phone's map can find."""
    return tidy(site.address) or (f"{site.point[0]:.5f}, {site.point[1]:.5f}" if site.point else "")


def carer_name(caseload: Caseload, staff: str) -> str:
    return tidy(caseload.staff_label(staff))


def carers_of(result: Result) -> list[str]:
    """Those with a round, in the order of the staff table."""
    working = dict.fromkeys(route.staff for route in result.report.routes)
    return [
        staff for staff in dict.fromkeys([*(row.id for row in result.caseload.staff), *working]) if staff in working
    ]


def stops_to_tell(result: Result, route: RouteFigures) -> list[StopFigures]:
    """A round that starts or ends at a patient's door has no departure or return to tell of."""
    patients = result.caseload.patient_by_id
    return [stop for stop in route.stops if stop.kind in ("visit", "break") or stop.site not in patients]


def visit_details(result: Result, route: RouteFigures, stop: StopFigures) -> list[str]:
    """The task, whom to meet, and how much play the time has. No other patient, but where an escort ends."""
    caseload = result.caseload
    visit = caseload.visit_by_id[stop.id]
    lines = [tidy(visit.task) or "Visit"]
    if partners := [staff for staff in result.plan.attendances[route.day, stop.id] if staff != route.staff]:
        lines.append("With " + ", ".join(carer_name(caseload, staff) for staff in partners))
    lines += _linked_carers(result, route, stop.id)
    if visit_windows(caseload, stop.id):
        lines.append(f"Window: {windows_text(caseload, stop.id)}")
    if visit.finish_by is not None:
        lines.append(f"Be finished by {format_time(visit.finish_by % DAY)}")
    if visit.ends_at in caseload.sites:
        end = caseload.sites[visit.ends_at]
        lines.append("Ends at " + ", ".join(filter(None, [tidy(end.label), where(end)])))
    if round(stop.late):
        lines.append(f"Planned {format_duration(stop.late)} late")
    return lines


def _linked_carers(result: Result, route: RouteFigures, visit: str) -> list[str]:
    """Someone else whose visit to the same patient is timed with this one."""
    visits = result.caseload.visit_by_id
    others = [link.other_than(visit) for link in result.caseload.links_of.get(visit, ())]
    return [
        f"Timed with {carer_name(result.caseload, staff)} at {format_time(round(start) % DAY)}"
        for other in others
        for staff, start in result.plan.attendances.get((route.day, other), {}).items()
        if staff != route.staff and visits[other].patient == visits[visit].patient
    ]


def break_name(caseload: Caseload, stop: StopFigures) -> str:
    is_off = any(rule.id == stop.id and rule.kind == "off" for rule in caseload.breaks)
    return f"{'Off duty' if is_off else 'Break'}: {tidy(stop.id)}"


def distance_text(km: float) -> str:
    return f"{km:.1f} km"
