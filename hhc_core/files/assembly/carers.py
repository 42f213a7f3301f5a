"""Carers, from a list, a rota and a skills matrix that may each be a sheet; and their shifts, breaks and homes."""

from contextlib import suppress
from itertools import pairwise
from statistics import fmean

from hhc_core.files.applying.record import Record, Tables, having
from hhc_core.files.assembly import hours, references, sites
from hhc_core.files.cells import phrases, times, words
from hhc_core.files.directory import Directory
from hhc_core.files.grouping import grouped
from hhc_core.files.recipe import GAPS
from hhc_core.model.clock import DAY, WEEK, span, window
from hhc_core.model.settings import Settings
from hhc_core.shifts import USUAL_HOURS

_DUTY = ("days", "date", "is_in_grid", "is_split", "part", "max_minutes")
_DATES = ("first_date", "last_date", "date", "every_weeks")


def settle_staff(tables: Tables, settings: Settings) -> list[Record]:
    """Leaves in `tables` a record for each shift. Returns those of everyone, also of those who are not on duty."""
    listed = [shift for record in _under_one_name(tables["staff"]) for shift in _shifts_of(record)]
    has_sheets, people = len({it.layout for it in listed}) > 1, grouped(listed, lambda it: it["staff"]).values()
    shifts = [it for rows in people for it in _on_rota(rows) if "is_idle" not in it]
    if shifts and settings.shift_start is None and settings.shift_end is None:
        usual, has_rota = _usual_hours(tables["visits"]), has_sheets and bool(having(listed, "shift_start"))
        shifts = [shift for it in shifts for shift in _with_hours(it, usual, has_rota)]
    tables["staff"] = shifts if has_sheets else sorted(shifts, key=lambda it: it.row)
    if listed and not shifts:
        listed[0].layout.refuse("No carer is on duty.", "Give at least one a shift.")
    return listed


def _under_one_name(records: list[Record]) -> list[Record]:
    """The sheet that names them most fully comes first. A later one may call someone by a part of their name."""
    known, by_sheet = Directory(), grouped(having(records, "staff"), lambda it: it.layout).values()
    sheets = sorted(by_sheet, key=lambda sheet: -len(sheet[0].layout.present & {"staff", "name", "surname"}))
    for sheet in sheets:
        for record in sheet if known.ids else ():
            found = known.find(typed := record["staff"]) or known.find(record.get("name", ""))
            record["staff"] = found or references.matched(record, "carers", typed, known, typed) or typed
        for record in sheet:
            known.add(record["staff"], record.get("name", ""))
    return [record for sheet in sheets for record in sheet]


def _shifts_of(record: Record) -> list[Record]:
    for said, meant in (("minutes", "max_minutes"), ("times_per_week", "max_days")):
        if said in record:
            record.setdefault(meant, record.pop(said))
    spans = record.pop("start", None) or record.pop("shift", None)
    if spans and spans[0][0] == spans[0][1]:
        record.refuse("mark shift", "This is one time, not a shift.", "Write it like 08:00-16:00.")
        return [record]
    spans = spans or [(record.get("shift_start"), record.get("shift_end"))]
    spans = [ends if None in ends else hours.shift_meant(record, *ends) for ends in spans]
    return [record.like(record | times.named_ends(ends, "shift_start", "shift_end")) for ends in spans]


def _on_rota(rows: list[Record]) -> list[Record]:
    """The sheet that says most about when they work gives the shifts, and the others fill in.

    Someone skipped on one sheet is skipped on all. Beside a row that counts, a skipped one is only an old shift.
    """

    def says(it: Record) -> tuple[bool, bool, bool]:
        return "date" in it, "mark" in it.layout.present, "shift_start" in it

    live = [it for it in rows if "skipped" not in it]
    if reason := next((it["skipped"] for it in rows if all(it.layout is not other.layout for other in live)), ""):
        for record in rows:
            record.account(f"skipped as {reason}")
        return []
    rota = max(live, key=says)
    other_weeks = {it for it in live if says(it) == says(rota) and it.has("date", "is_in_cycle", "is_for_a_week")}
    sides = grouped(live, lambda it: it.layout is rota.layout or it in other_weeks)
    others, idle = sides.get(False, []), ("date", "is_idle", "days" if "date" in rota else "")
    details = {name: value for it in others for name, value in it.items() if name not in idle}
    skills = tuple(skill for it in others for skill in it.get("skills", ()))
    return [it.like(details | it | {"skills": (*skills, *it.get("skills", ()))}) for it in sides[True]]


def _usual_hours(visits: list[Record]) -> str:
    """Office hours, widened by whole hours to take in every visit."""
    timed = {(*window(it.get("earliest"), it.get("latest")), it.get("minutes", 0)) for it in visits}
    opens = min([USUAL_HOURS[0], *((closes - 30) // 60 * 60 for _, closes, _ in timed if closes < DAY)])
    closes = max([USUAL_HOURS[1], *((starts + minutes + 89) // 60 * 60 for starts, _, minutes in timed)])
    return times.format_span((max(opens, 0), closes))


def _with_hours(record: Record, usual: str, has_rota: bool) -> list[Record]:
    """Asks for a shift that no cell gives. Someone whom the rota does not list is likely off."""
    if record.layout.is_ours or record.has("shift_start", "shift_end"):
        return [record]
    office, part = times.format_span(USUAL_HOURS), record.get("part")
    likely = "off" if has_rota and not record.has(*_DUTY) else usual
    likely = times.format_span(getattr(record.layout.options, part)[0]) if part else likely
    reason = f"Some carers have no working hours. When do they work: {office}, or such as Mon-Fri 7am-2pm?"
    answer = record.ask((GAPS, "(shift)", f"{part}s" if part else record.who), likely, reason, office, usual, "off")
    with suppress(words.Unreadable):
        calls = phrases.parse_phrase(answer, record.layout.options)
        return [shift for call in calls for shift in _shifts_of(record.changed(**call))]
    record.account(f"not planned, since their hours are '{answer}'")
    return []


def settle_breaks(tables: Tables, among_visits: list[Record]) -> None:
    """A break that an export lists among the visits is kept for its carer, if that is one of ours."""
    carers = references.directory_of(tables["staff"], "staff")
    for record in having(among_visits, "start"):
        (opens, closes), name = record["start"][0], record["is_break"]
        if (carer := carers.find(record.get("carer", ""))) and (record.has("minutes", "end") or opens != closes):
            own = {"break": f"{name} (row {record.row})", "staff": (carer,), "earliest": opens, "after_minutes": 0}
            ends = {"end": closes} if closes != opens else {"latest": opens}
            tables["breaks"].append(record.like(own | ends | record.only("days", "date", "minutes", "end")))
            record.account(f"read as a carer's break: '{name}'")
    for record in tables["breaks"]:
        _time_break(record)


def _time_break(record: Record) -> None:
    """As for a visit, End closes the window, unless the break fills the time from Start to End."""
    if spans := record.pop("shift", None) or record.pop("start", None):
        record["earliest"], record["latest" if "minutes" in record else "end"] = spans[0]
    starts, ends = record.get("earliest"), record.pop("end", None)
    if isinstance(starts, tuple):
        record["earliest"], record["latest"] = starts[0]
    elif starts is not None and isinstance(ends, int | float) and (length := (ends - starts) % DAY):
        record.setdefault("latest", starts if record.setdefault("minutes", length) == length else ends)
    if "minutes" not in record and "minutes" not in record.headers or isinstance(ends, tuple):
        record.refuse("end", "The break's length cannot be told from its start and end.", "Give both as times.")


def join_split_shifts(tables: Tables) -> None:
    """Two stretches on one day are one shift, with a gap that is a break of kind off."""
    timed = [it for it in tables["staff"] if not it.layout.is_ours and {"shift_start", "shift_end"} <= it.keys()]
    for day in WEEK:
        on_duty = (it for it in timed if day in it.get("days", WEEK))
        days = grouped(on_duty, lambda it: (it["staff"], *map(it.get, _DATES)))
        for rows in (rows for rows in days.values() if len(rows) > 1):
            spans = sorted(span(it["shift_start"], it["shift_end"]) for it in rows)
            whole = rows[0].changed(days=(day,), shift_start=spans[0][0], shift_end=max(end for _, end in spans))
            tables["staff"].append(whole)
            for record in rows:
                record["days"] = tuple(it for it in record.get("days", WEEK) if it != day)
            for stops, resumes in ((one[1], other[0]) for one, other in pairwise(spans) if other[0] > one[1]):
                gap = {"break": f"gap {len(tables['breaks']) + 1}", "staff": (whole["staff"],), "kind": "off"}
                when = {"minutes": resumes - stops, "earliest": stops, "latest": stops}
                tables["breaks"].append(whole.like(whole.only("days", *_DATES) | gap | when))
    tables["staff"] = [record for record in tables["staff"] if record.get("days") != ()]


def add_homes(tables: Tables) -> None:
    """A carer's address becomes a place. The first place is the office, so one is made up where there is none."""
    housed = [it for it in having(tables["staff"], *sites.LOCATION) if "home" not in it]
    points = [(it["lat"], it["lon"]) for it in tables["patients"] if {"lat", "lon"} <= it.keys()]
    if housed and points and not tables["places"]:
        lat, lon = map(fmean, zip(*points, strict=True))
        tables["places"].append(housed[0].like({"place": "office", "name": "Office", "lat": lat, "lon": lon}))
    for home, rows in grouped(housed if tables["places"] else [], lambda it: f"Home of {it['staff']}").items():
        tables["places"].append(rows[0].like({"place": home} | rows[0].only(*sites.LOCATION)))
        for record in rows:
            record["home"] = home
