"""The week as HTML tables: the carers' and one patient's. Their styles are in `week.css`."""

from collections import Counter
from collections.abc import Collection, Container, Iterable, Mapping

from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import Span, format_duration
from hhc_core.model.plan import Occurrence
from hhc_core.model.report import Result, RouteFigures
from hhc_core.model.rows import Away
from hhc_core.model.words import listing, site_name
from hhc_core.shifts import roster
from hhc_core.views.colours import MUTED, carer_colours
from hhc_core.views.escaping import html_text
from hhc_core.views.markup import styles
from hhc_core.views.patient_calls import Call, calls_of
from hhc_core.views.wording import count, day_name, time_span, windows_text


def carers_week(result: Result, carers: Collection[str] = ()) -> str:
    """A row per carer and a column per day. No `carers` means all."""
    caseload = result.caseload
    colours, shifts = carer_colours(caseload), roster(caseload)
    rounds = {(route.day, route.staff): route for route in result.report.routes}
    longest = max((route.duration for route in rounds.values()), default=0)
    rows = []
    for carer in carers or carers_of(result):
        colour = colours.get(carer, MUTED)
        own = [rounds[day, carer] for day in caseload.days if (day, carer) in rounds]
        days = [
            _round(rounds[day, carer], colour, longest)
            if (day, carer) in rounds
            else _quiet(_why_no_round(caseload, shifts, day, carer))
            for day in caseload.days
        ]
        paid = format_duration(sum(route.duration - route.breaks for route in own))
        total = f"<b>{paid}</b>{_quiet(count(sum(map(_visits, own)), 'visit'))}"
        rows.append([_carer(caseload, carer, colour), *days, total])
    return _table(["Carer", *_day_headings(caseload), "Paid time"], rows, "carers")


def carers_of(result: Result) -> list[str]:
    """The staff table's carers, and the teams that have a round."""
    working = dict.fromkeys(route.staff for route in result.report.routes)
    known = [carer for carer in carer_colours(result.caseload) if result.caseload.staff or carer in working]
    return list(dict.fromkeys([*known, *working]))


def patient_week(result: Result, patient: str) -> str:
    """A row per call and a column per day, so that a wandering time or a new face stands out."""
    caseload, colours = result.caseload, carer_colours(result.caseload)
    missed = {(entry.day, entry.visit) for entry in result.left_out}
    calls, rows = calls_of(result, {patient})[patient], []
    for call in calls:
        days = [_call_on(caseload, call, day, colours, missed) for day in caseload.days]
        unplaced = sum(entry.visit in call.ids and entry.day not in caseload.days for entry in result.left_out)
        about = _quiet(windows_text(caseload, call.visits[0].id)) + _quiet(call.spread_text)
        about += f'<div class="missed">{unplaced} left out</div>' if unplaced else ""
        rows.append([f"<b>{html_text(call.name)}</b>{about}", *days])
    table = _table(["Call", *_day_headings(caseload)], rows, "patient") if calls else ""
    name, who = html_text(site_name(caseload, patient)), html_text(_who_comes(caseload, calls))
    return f"<p><b>{name}</b> has {who}.</p>{table}"


def _who_comes(caseload: Caseload, calls: Iterable[Call]) -> str:
    crews = [crew for call in calls for crew in call.crews.values()]
    faces = Counter(carer for crew in crews for carer in crew)
    who = listing([f"{caseload.staff_label(carer)} ({times})" for carer, times in faces.most_common()], most=12)
    return f"{count(len(crews), 'visit')} from {count(len(faces), 'carer')}: {who}" if crews else "no visit this week"


def _call_on(
    caseload: Caseload, call: Call, day: str, colours: Mapping[str, str], missed: Container[Occurrence]
) -> str:
    cards = []
    for visit in call.visits:
        if crew := call.crews.get((day, visit.id)):
            start = min(crew.values())
            who = "".join(f"<div>{_carer(caseload, carer, colours.get(carer, MUTED))}</div>" for carer in sorted(crew))
            off = call.off_by(start)
            remark = (
                f'<small class="off">{format_duration(abs(off))} {"later" if off > 0 else "earlier"}</small>'
                if off
                else ""
            )
            cards.append(f"<b>{time_span(start, start + visit.minutes)}</b>{remark}{who}")
        elif (day, visit.id) in missed:
            cards.append('<div class="missed">Left out</div>')
        elif caseload.week.holds(visit, day) and day not in caseload.days_of(visit):
            away = caseload.week.away(day, ("patient", visit.patient), ("visit", visit.id))
            cards.append(_quiet(_reason(away, "Called off") if away else "Paused"))
    return "".join(cards)


def _why_no_round(caseload: Caseload, shifts: Container[tuple[str, str]], day: str, carer: str) -> str:
    if (day, carer) in shifts:
        return "No visits"
    return _reason(caseload.week.away(day, ("staff", carer)), "Away") or "Off"


def _reason(away: list[tuple[Span, Away]], unexplained: str) -> str:
    return ", ".join(dict.fromkeys(row.reason[:1].upper() + row.reason[1:] or unexplained for _, row in away))


def _day_headings(caseload: Caseload) -> list[str]:
    dates = ((day, caseload.date_of(day)) for day in caseload.days)
    return [f"{on:%a} {on.day} {on:%b}" if on else day_name(day) for day, on in dates]


def _round(route: RouteFigures, colour: str, longest: float) -> str:
    work = f"{count(_visits(route), 'visit')} · {format_duration(route.workload)}"
    bar = f'<div class="bar" style="background:{colour};width:{100 * route.workload / (longest or 1):.0f}%"></div>'
    return f"{time_span(route.stops[0].start, route.stops[-1].end)}{_quiet(work)}{bar}"


def _visits(route: RouteFigures) -> int:
    return sum(stop.kind == "visit" for stop in route.stops)


def _carer(caseload: Caseload, carer: str, colour: str) -> str:
    return f'<i style="background:{colour}"></i>{html_text(caseload.staff_label(carer))}'


def _quiet(text: str) -> str:
    return f"<small>{html_text(text)}</small>" if text else ""


def _table(headings: Iterable[str], rows: Iterable[Iterable[str]], kind: str) -> str:
    head = "".join(f"<th>{heading}</th>" for heading in headings)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f'<style>{styles("week")}</style><div class="week {kind}">{table}</div>'
