"""An iCalendar file per carer. Times are in UTC, which every calendar turns into the same hour."""

import json
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from uuid import UUID, uuid5
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from icalendar import Calendar, Event
from tzlocal import get_localzone

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import PlannerError
from hhc_core.model.report import Result, RouteFigures, StopFigures
from hhc_core.model.words import counted
from hhc_core.travel.addresses.spelling import without_notes
from hhc_core.views.handouts import words
from hhc_core.views.handouts.edition import DRAFT, Edition
from hhc_core.views.handouts.key_safes import without_named_codes

NO_DATES = "A calendar needs dates. Set 'Week of' (week_of) to a date in the plan's week."

# Changing either would double every event at the next import.
NAMESPACE = UUID("6f1d1c0e-5b0a-4c56-9d53-0c7a3f1e8b24")
FIRST_SEQUENCE = datetime(2025, 1, 1, tzinfo=UTC)


def calendar_ics(result: Result, staff: str, edition: Edition = DRAFT, now: datetime | None = None) -> bytes:
    """Importing it updates what an earlier file put in the calendar."""
    first = result.caseload.week.first_date
    if first is None:
        raise PlannerError(NO_DATES)
    events = dict(_events(result, staff, edition))
    for before in edition.earlier:
        if before.caseload.week.first_date == first:
            for uid, event in _events(before, staff, edition):
                events.setdefault(uid, _cancelled(event))

    now = (now or datetime.now(UTC)).replace(microsecond=0)
    calendar = Calendar()  # with no METHOD, since PUBLISH demands an organiser with an e-mail address
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//HHC Planner//Rounds//EN")
    for uid, event in events.items():
        event.add("uid", uid)
        event.add("dtstamp", now)
        event.add("last-modified", now)
        # An app keeps the version with the higher sequence. The clock rises without our having to count exports.
        event.add("sequence", max(0, int((now - FIRST_SEQUENCE).total_seconds())))
        event.add("class", "PRIVATE")
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _events(result: Result, staff: str, edition: Edition) -> Iterator[tuple[str, Event]]:
    caseload, zone = result.caseload, zone_of(result.caseload)
    routes = [route for route in result.report.routes if route.staff == staff]
    dates = {day: on for day in caseload.days if (on := caseload.date_of(day))}
    first = min(dates.values())
    yield _uid(first, edition.service, staff, "overview"), _overview(first, routes, edition)
    for route in routes:
        midnight = datetime.combine(dates[route.day], time(), zone)
        for stop in words.stops_to_tell(result, route):
            # A visit made longer for one day gets an id such as `V1@Wed`, and is still the same event.
            what = stop.id.removesuffix(f"@{route.day}"), stop.site if stop.kind == "visit" else ""
            uid = _uid(dates[route.day], edition.service, staff, stop.kind, *what)
            yield uid, _event(result, route, stop, midnight)


def zone_of(caseload: Caseload) -> tzinfo:
    name = caseload.settings.time_zone
    try:
        return ZoneInfo(name) if name else get_localzone()
    except (ZoneInfoNotFoundError, OSError, ValueError):
        problem = f"'{name}' is not a time zone" if name else "This computer's time zone is not known"
        raise PlannerError(f"{problem}. Set 'Time zone' (time_zone) to a name such as Europe/London.") from None


def _uid(when: date, *what: str) -> str:
    """Nothing in it depends on the time of day, and it gives away no name."""
    return str(uuid5(NAMESPACE, json.dumps([when.isoformat(), *what])))


def _overview(when: date, routes: list[RouteFigures], edition: Edition) -> Event:
    """Tells her that the import worked. It also keeps the file valid when she has no round: it needs one event."""
    visits = sum(len(route.visits) for route in routes)
    event = Event()
    event.add("dtstart", when)
    event.add("summary", f"Your plan, {edition.label}: {counted(visits, 'visit')} in {counted(len(routes), 'round')}")
    event.add("transp", "TRANSPARENT")
    event.add("status", "CONFIRMED")
    return event


def _event(result: Result, route: RouteFigures, stop: StopFigures, midnight: datetime) -> Event:
    site = result.caseload.sites[stop.site]
    name = words.tidy(site.label)
    titles = {"visit": name, "leave": f"Leave {name}", "return": f"Back at {name}"}
    # An hour that the clocks skip becomes the hour after it, and the visit keeps its length.
    start = (midnight + timedelta(minutes=round(stop.start))).astimezone(UTC)
    event = Event()
    event.add("dtstart", start)
    if minutes := round(stop.end) - round(stop.start):
        event.add("dtend", start + timedelta(minutes=minutes))
    event.add("summary", _text(titles.get(stop.kind) or words.break_name(result.caseload, stop)))
    event.add("status", "CONFIRMED")
    if stop.kind == "visit":
        event.add("description", _text("\n".join(map(without_named_codes, words.visit_details(result, route, stop)))))
    if (stop.kind == "visit" or site.id not in result.caseload.patient_by_id) and words.where(site):
        event.add("location", _text(without_named_codes(words.tidy(without_notes(words.where(site))))))
        if site.point:
            event.add("geo", site.point)
    return event


def _text(text: str) -> str:
    """icalendar turns a typed backslash and N into a line break, unless something invisible parts them."""
    return text.replace("\\N", "\\\u2060N")


def _cancelled(before: Event) -> Event:
    """Without the patient, who is no longer this carer's."""
    event = Event()
    event.update({name: before[name] for name in ("dtstart", "dtend") if name in before})
    event.add("summary", "Cancelled: no longer on your round")
    event.add("status", "CANCELLED")
    event.add("transp", "TRANSPARENT")
    return event
