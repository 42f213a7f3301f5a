"""An iCalendar file per carer. Times carry no zone: 09:30 is 09:30 on her phone, summer time or not."""

import json
from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time, timedelta
from uuid import UUID, uuid5

from icalendar import Calendar, Event

from hhc_core.model.errors import PlannerError
from hhc_core.model.report import Result, RouteFigures, StopFigures
from hhc_core.views.handouts import words
from hhc_core.views.wording import count

NO_DATES = "A calendar needs dates. Set 'Week of' (week_of) to the date of the plan's Monday."

# Changing either would double every event at the next import.
NAMESPACE = UUID("6f1d1c0e-5b0a-4c56-9d53-0c7a3f1e8b24")
FIRST_SEQUENCE = datetime(2025, 1, 1, tzinfo=UTC)


def calendar_ics(result: Result, staff: str, earlier: Iterable[Result] = (), now: datetime | None = None) -> bytes:
    """Importing it updates what an earlier file put in the calendar.

    `earlier` are plans that may have been handed out: what the carer had in them and has no longer is cancelled.
    """
    monday = words.date_of(result.caseload, "Mon")
    if monday is None:
        raise PlannerError(NO_DATES)
    events = dict(_events(result, staff, monday))
    for before in earlier:
        for uid, event in _events(before, staff, monday):
            events.setdefault(uid, _cancelled(event))

    now = (now or datetime.now(UTC)).replace(microsecond=0)
    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//HHC Planner//Rounds//EN")
    calendar.add("method", "PUBLISH")
    for uid, event in events.items():
        event.add("uid", uid)
        event.add("dtstamp", now)
        event.add("last-modified", now)
        # An app keeps the version with the higher sequence. The clock rises without our having to count exports.
        event.add("sequence", max(0, int((now - FIRST_SEQUENCE).total_seconds())))
        event.add("class", "PRIVATE")
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _events(result: Result, staff: str, monday: date) -> Iterator[tuple[str, Event]]:
    """An earlier plan with no dates of its own is taken to be of the same week."""
    caseload = result.caseload
    if caseload.settings.week_of is None:
        caseload = caseload.with_settings(week_of=monday)
    if words.date_of(caseload, "Mon") != monday:
        return
    routes = [route for route in result.report.routes if route.staff == staff]
    dates = {day: words.date_of(caseload, day) or monday for day in caseload.days}
    first = min(dates.values())
    yield _uid(first, staff, "overview"), _overview(first, routes)
    for route in routes:
        for stop in route.stops:
            # A visit made longer for one day gets the id `V1@Wed`, and is still the same event.
            what = stop.id.removesuffix(f"@{route.day}"), stop.site if stop.kind == "visit" else ""
            yield _uid(dates[route.day], staff, stop.kind, *what), _event(result, route, stop, dates[route.day])


def _uid(when: date, *what: str) -> str:
    """Nothing in it depends on the time of day, and it gives away no name."""
    return str(uuid5(NAMESPACE, json.dumps([when.isoformat(), *what])))


def _overview(when: date, routes: list[RouteFigures]) -> Event:
    """Tells her that the import worked. It also keeps the file valid when she has no round: it needs one event."""
    visits = sum(stop.kind == "visit" for route in routes for stop in route.stops)
    event = Event()
    event.add("dtstart", when)
    event.add("summary", f"Your plan: {count(visits, 'visit')} in {count(len(routes), 'round')}")
    event.add("transp", "TRANSPARENT")
    event.add("status", "CONFIRMED")
    return event


def _event(result: Result, route: RouteFigures, stop: StopFigures, when: date) -> Event:
    site = result.caseload.sites[stop.site]
    name = words.tidy(site.label)
    titles = {"visit": name, "leave": f"Leave {name}", "return": f"Back at {name}"}
    midnight = datetime.combine(when, time())
    event = Event()
    event.add("dtstart", midnight + timedelta(minutes=round(stop.start)))
    if round(stop.end) > round(stop.start):
        event.add("dtend", midnight + timedelta(minutes=round(stop.end)))
    event.add("summary", _text(titles.get(stop.kind) or words.break_name(result.caseload, stop)))
    event.add("status", "CONFIRMED")
    if stop.kind == "visit":
        event.add("description", _text("\n".join(words.visit_details(result, route, stop))))
    if (stop.kind == "visit" or site.id not in result.caseload.patient_by_id) and words.where(site):
        event.add("location", _text(words.where(site)))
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
