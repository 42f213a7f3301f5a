"""The rows of a schedule. What names nobody known is kept as typed, for the checker to report."""

from hhc_core.files.applying.record import Record
from hhc_core.files.assembly.dated import schedule_week
from hhc_core.files.cells.choices import parse_list
from hhc_core.files.directory import Directory
from hhc_core.model.caseload import Caseload
from hhc_core.model.clock import DAY, NIGHT_ENDS
from hhc_core.model.demand import windows_of
from hhc_core.model.rows import Appointment, Visit
from hhc_core.shifts import staff_rows


class ScheduleReader:
    def __init__(self, caseload: Caseload) -> None:
        self._caseload = caseload
        self._staff = Directory((row.id, row.name) for row in staff_rows(caseload))
        self._visits = Directory((row.id, "") for row in caseload.visits)
        self._breaks = Directory((row.id, "") for row in caseload.breaks)
        self._sites = Directory((site.id, site.name) for site in caseload.sites.values())
        self._starts: dict[tuple[str, str], float] = {}  # of the visits matched by patient so far

    def read(self, records: list[Record]) -> tuple[Appointment, ...]:
        complete = (it for it in schedule_week(records, self._caseload.settings) if {"staff", "start"} <= it.keys())
        return tuple(row for record in complete for row in self._appointments(record))

    def _appointments(self, record: Record) -> list[Appointment]:
        days, typed = self._caseload.days, record["staff"]
        if len(days) > 1 and not record.get("day") and record.typed.keys().isdisjoint(["day", "date"]):
            record.refuse("day", "The plan has several days, and this row names none.", "Fill it in.")
        day = "" if days == ("",) and "date" in record else record.get("day", days[0])
        kind, stop = self._stop(record, day)
        start = self._meant(record["start"], self._caseload.visit_by_id.get(stop) if kind == "visit" else None)
        crew = list(map(self._staff.find, self._staff.split([typed] if self._staff.find(typed) else parse_list(typed))))
        if not crew or not all(crew):
            crew = [typed]
            self._warn(record, "staff", "carer", self._staff)
        return [Appointment(day=day, staff=staff, kind=kind, visit=stop, start=start) for staff in crew if staff]

    def _stop(self, record: Record, day: str) -> tuple[str, str]:
        kind, typed = record.get("kind", "visit"), record.get("visit", "")
        name, column = typed or record.get("patient", ""), record.first_typed("visit", "patient")
        if kind in ("leave", "return"):
            return kind, ""
        if kind == "visit" and (visit := self._visits.find(typed)):
            return kind, visit
        if (rule := self._breaks.find(name)) and record.get("kind", "break") == "break":
            return "break", rule
        if kind == "visit" and (visit := self._visit_to(name, day, record["start"])):
            return kind, visit
        if name:
            self._warn(record, column, kind, self._visits if typed else self._sites)
        else:
            record.refuse(column, "This is blank.", "Name the visit, or its patient.")
        return kind, name

    def _visit_to(self, patient: str, day: str, start: float) -> str:
        """The patient's visit of that day whose window is nearest, and that has not been met at another time."""

        def misfit(visit: Visit) -> tuple[bool, bool, float, float]:
            windows, meant = windows_of(self._caseload, visit), self._meant(start, visit)
            off = min(max(opens - meant, meant - closes, 0) for opens, closes in windows)
            met = self._starts.get((day, visit.id))
            is_taken = met is not None and (met != start or visit.staff_needed == 1)
            return day not in self._caseload.days_of(visit), is_taken, off, min(b - a for a, b in windows)

        visits = self._caseload.visits_at.get(self._sites.find(patient) or "", ())
        if best := min(visits[:200], key=misfit, default=None):
            self._starts.setdefault((day, best.id), start)
        return best.id if best else ""

    def _meant(self, start: float, visit: Visit | None) -> float:
        """01:00 for a visit of the night means 01:00+1."""
        windows = windows_of(self._caseload, visit) if visit and not self._caseload.is_benchmark else ()
        is_night = bool(windows) and all(opens > NIGHT_ENDS and DAY <= closes < 2 * DAY for opens, closes in windows)
        return start + DAY if is_night and start < NIGHT_ENDS else start

    def _warn(self, record: Record, column: str, what: str, among: Directory) -> None:
        remedy = record.layout.notices.suggestion(record.get(column, ""), among.ids)
        record.warn(column, f"The caseload has no such {what}.", f"{remedy}It counts as a fault of this schedule.")
