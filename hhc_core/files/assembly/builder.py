"""The steps from records to a caseload. Each goes on past a problem, so that all are found at once."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any

from hhc_core.files import limits, schema
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.record import Record, Tables, having
from hhc_core.files.assembly import (
    absences,
    appointments,
    carers,
    checks,
    dated,
    hours,
    locations,
    naming,
    pairs,
    references,
    sites,
    timing,
    totals,
    travel_tables,
)
from hhc_core.files.assembly.references import directory_of
from hhc_core.files.directory import Directory
from hhc_core.files.grouping import grouped
from hhc_core.files.notices import Notices
from hhc_core.model.calendar import with_default_week
from hhc_core.model.caseload import TABLES, TRAVEL_TABLES, Caseload, TravelTable
from hhc_core.model.columns import columns
from hhc_core.model.errors import Notice
from hhc_core.model.settings import Settings
from hhc_core.model.week import first_date_of
from hhc_core.shifts import MOST_TEAMS


@dataclass
class Builder:
    tables: Tables
    layouts: list[Layout]
    settings: Settings
    notices: Notices
    travel: dict[str, TravelTable]  # those that an edited caseload brings along
    is_benchmark: bool
    is_edited: bool  # the tables come from the dashboard, where work in progress may be saved

    def build(self) -> Caseload:
        tables, notices = self.tables, self.notices
        if any(layout.missing for layout in self.layouts):
            notices.raise_problems()  # every later check would only echo the missing column
        rests = having(tables["visits"], "is_break")
        tables["visits"] = [record for record in tables["visits"] if "is_break" not in record]
        patients = self._settle_where()
        self._settle_when()
        staff = self._settle_staff(rests)
        for layout, sheet in grouped(tables["visits"], lambda it: it.layout).items():
            totals.check_totals(layout, sheet)
        tables["visits"] = pairs.join_rows(tables["visits"])
        self.settings = dated.settle_dates(tables, self.settings, notices)
        tables["visits"] = naming.name_visits(tables["visits"])
        tables["links"] += pairs.links_for(tables["visits"])
        self._settle_references(patients, staff)
        checks.check_visits(tables, self.settings, self.is_benchmark)
        checks.check_staff(tables["staff"], self.settings, self.is_benchmark, notices)
        checks.check_breaks_and_links(tables)
        self._settle_travel()
        if not (tables["visits"] or notices.problems or self.is_edited):
            remedy = "Add a table with a row for each: patient and minutes at least."
            notices.problems.append(Notice("There are no visits.", remedy, "visits"))
        notices.raise_problems()
        return self._caseload()

    def _settle_where(self) -> list[Record]:
        """Returns every patient, also those who are skipped."""
        tables = self.tables
        for table in ("visits", "patients", "places", "staff", "absences"):
            sites.join_parts(tables[table], schema.KEYS.get(table, "name"))
        known = sites.Sites(tables)
        tables["visits"], tables["places"] = known.attach(tables["visits"]), list(known.places.values())
        limits.refuse_above(limits.MOST_SITES, len(known.patients | known.places), "patients and places", "patients")
        tables["patients"] = [record for record in known.patients.values() if "skipped" not in record]
        if not self.is_benchmark:
            locations.Area(tables["places"], tables["patients"]).review()
        return list(known.patients.values())

    def _settle_when(self) -> None:
        week = first_date_of(self.settings.week_of or date.today() + timedelta(6), self.settings.week_starts)
        for table in ("visits", "staff", "breaks"):
            self.tables[table] = timing.settle_days(self.tables[table], week)
        sheets = grouped(self.tables["visits"], lambda it: it.layout).values()
        self.tables["visits"] = [visit for sheet in sheets for visit in hours.settle_hours(sheet)]

    def _settle_staff(self, rests: list[Record]) -> Directory:
        """`rests` are the breaks that stood among the visits. Returns every carer, also those not on duty."""
        listed = directory_of(carers.settle_staff(self.tables, self.settings), "staff")
        carers.settle_breaks(self.tables, rests)
        carers.join_split_shifts(self.tables)
        if not self.travel and not any(layout.table in TRAVEL_TABLES for layout in self.layouts):
            carers.add_homes(self.tables)
        pairs.count_carers(self.tables["visits"], listed)
        return listed

    def _settle_references(self, everyone: list[Record], staff: Directory) -> None:
        tables, visits = self.tables, directory_of(self.tables["visits"], "visit")
        away = directory_of(tables["places"] + everyone, "place", "patient")
        absences.settle_absences(tables, {"staff": staff, "patient": away, "visit": visits})
        teams = Directory((f"Team {number + 1}", "") for number in range(self.settings.teams or MOST_TEAMS))
        known = {"staff": staff if staff.ids else teams, "visits": visits, "places patients": self._sites()}
        known |= {table: directory_of(tables[table], schema.KEYS[table]) for table in ("places", "patients")}
        references.resolve_references(tables, known, staff.ids.keys() - {it["staff"] for it in tables["staff"]})
        references.settle_skills(tables)

    def _sites(self) -> Directory:
        return directory_of(self.tables["places"] + self.tables["patients"], "place", "patient")

    def _sites_in_use(self) -> dict[str, Record]:
        tables = self.tables
        known = {it.get("place") or it["patient"]: it for it in tables["places"] + tables["patients"]}
        first = tables["places"][0]["place"] if tables["places"] else None
        uses = [("visits", "patient"), ("breaks", "place"), ("visits", "ends_at")]
        uses += [("staff", "home")] if "home" in self.settings.dispatch else []
        used = [it[column] for table, column in uses for it in tables[table] if column in it]
        used += [record.get("office", first) for record in tables["staff"]] or [first]
        return {site: known[site] for site in used if site in known}

    def _settle_travel(self) -> None:
        needed, known, office = self._sites_in_use(), self._sites(), "" if self.tables["places"] else "office"
        while office in known.ids:
            office += "_"
        for layout in self.layouts:
            if layout.table in TRAVEL_TABLES and (table := travel_tables.read_travel(layout, known, office)):
                self.travel[TRAVEL_TABLES[layout.table]] = table
                travel_tables.review_coverage(table, layout, needed, office)
        if not any(it.column in ("lat", "lon") or "coordinate" in it.message for it in self.notices.problems):
            listed = {site for table in self.travel.values() for site in table.ids}
            locations.review_unlocated(needed, listed, self.is_edited)

    def _caseload(self) -> Caseload:
        rows = {table: _rows(self.tables[table], TABLES[table]) for table in TABLES if table != "current_plan"}
        caseload = Caseload(**rows, travel=self.travel, settings=self.settings, is_benchmark=self.is_benchmark)
        caseload, notice = with_default_week(caseload, date.today())
        self.notices.warnings += [notice] if notice else []
        checks.check_size(caseload)
        checks.check_days(caseload, self.tables["visits"])
        if plan := self.tables["current_plan"]:
            caseload = replace(caseload, current_plan=appointments.ScheduleReader(caseload).read(plan))
        self.notices.raise_problems()
        return caseload


def _rows(records: list[Record], row_type: type) -> Any:
    known = {column.name: column.attribute for column in columns(row_type)}
    fields = ({known[name]: it for name, it in row.items() if it is not None and name in known} for row in records)
    return tuple(row_type(**values) for values in fields)
