"""Which table each sheet holds, by its name and by the columns that it would give."""

import re
from collections.abc import Mapping
from datetime import date
from functools import cache

from hhc_core.files import schema
from hhc_core.files.applying.grid import SHEET_NAME
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.weeks import weeks_of
from hhc_core.files.cells.choices import state_in
from hhc_core.files.cells.words import squash, word_set
from hhc_core.files.grouping import grouped
from hhc_core.files.proposals.columns.matching import Matching
from hhc_core.files.proposals.shapes import looks_like
from hhc_core.files.proposals.survey import Survey, tables_named
from hhc_core.files.questions import LIKELY, POSSIBLE, SURE, Harm, Proposal
from hhc_core.files.recipe import COLUMNS, KEY, STOPS, TABLE
from hhc_core.files.vocabulary import OTHER, mentions
from hhc_core.model.caseload import TRAVEL_TABLES

ColumnMap = Mapping[str, Mapping[str, str]]

_LOCATION = word_set("address postcode lat coordinates")
# Under another name, a sheet needs one of these beside its required columns. A current plan goes by name only,
# since any old schedule lying in the folder looks like one.
_TELLING = {
    "patients": _LOCATION,
    "staff": word_set(
        "skills skill mode shift shift_start days days_off mark max_week_minutes hourly_cost contract_minutes"
    ),
    "places": _LOCATION,
    "breaks": word_set("earliest shift after_minutes"),
    "links": word_set("first"),
    "history": word_set("visits"),
    "absences": word_set("reason last_date back"),
    "settings": word_set("value"),
    "visits": schema.WHEN_COLUMNS | {"minutes"},
}
_SHEETS_TRIED = 40


class TableChooser:
    """Settles every sheet's table and columns."""

    def __init__(self, layouts: list[Layout], survey: Survey, column_map: ColumnMap) -> None:
        self._layouts, self._survey, self._column_map = layouts, survey, column_map
        self._given = {it: it.recipe.answers[TABLE] for it in layouts if TABLE in it.recipe.answers}
        self._tried, self._as = layouts[:_SHEETS_TRIED], cache(self._matching)

    def settle(self) -> None:
        tables = {it: self._given[it] if it in self._given else self._likeliest(it) for it in self._layouts}
        if "visits" not in tables.values():
            tables |= dict.fromkeys(self._may_hold_visits(tables), "visits")
        shapes = [it.headers for it in tables if tables[it] == "visits"]  # Clients may be laid out just like Former
        lists = (it for it in tables if tables[it] == "patients" and it not in self._given)
        tables |= {it: "visits" for it in lists if it.headers in shapes}
        rivals = grouped(tables, tables.__getitem__)
        weeks = weeks_of(rivals.get("visits", [])) | weeks_of(rivals.get("staff", []))
        found = {
            layout: self._among(layout, table, _of_its_week(layout, rivals[table], weeks))
            for layout, table in tables.items()
            if table not in ("", KEY)
        }
        used = {layout: proposal for layout, proposal in found.items() if proposal}
        spare = (it for it in self._tried if it not in used and it.columns and not it.sheet.hidden)
        undated = (it for it in spare if not any(looks_like(column, "date") for column in it.columns))  # no exceptions
        for key in (it for it in undated if self._given.get(it, KEY) == KEY):
            for layout in (it for it in used if tables[it] == "visits"):
                self._join(layout, key)
        for layout in tables:
            layout.settle([used.get(layout) or self._unused(layout)])
            if schema.accepted(layout.table):
                layout.settle(self._as(layout, layout.table).decisions())

    def settle_schedule(self) -> None:
        """Uses only the sheet that is most like a schedule, with its twins."""

        def rank(layout: Layout) -> tuple[bool, bool, int]:
            sheet = self._as(layout, "current_plan")
            return not schema.missing_columns("current_plan", sheet.roles), not layout.sheet.hidden, len(sheet.chosen)

        for layout in _with_twins(max(self._tried, key=rank, default=None), self._layouts):
            layout.recipe.answers[TABLE] = "current_plan"
            layout.settle(self._as(layout, "current_plan").decisions())

    def _matching(self, layout: Layout, table: str) -> Matching:
        mapped = {squash(header) or header: role for header, role in self._column_map.get(table, {}).items()}
        given = {it.header: mapped[key] for it in layout.fields if (key := squash(it.header) or it.header) in mapped}
        return Matching(layout, table, self._survey, given | layout.recipe.under(COLUMNS))

    def _join(self, layout: Layout, key: Layout) -> None:
        """A sheet that starts with the visits' ids or codes lends them its columns, such as who goes or how long."""
        sheet, codes = self._as(layout, "visits"), key.columns[0]
        if codes.most({it.title for it in sheet.slots}.__contains__):  # `calls_of` has read it already
            key.fates = dict.fromkeys(key.numbers, f"read as a key to the columns of {layout.name}")
        roles = {it: sheet.chosen[it].answer if it in sheet.chosen else "" for it in layout.columns}
        rows = grouped(range(len(key.rows)), codes.cells.__getitem__)

        def found(cell: str) -> list[int]:
            return rows.get(cell) or [n for code in re.split(" ?[+,;] ?", cell) for n in rows.get(code, ())]

        fitting = (it for it in roles if roles[it] in ("", "visit", "task", "part") and it.most(found))
        if (own := next(fitting, None)) and (roles[own] == "visit" or len(codes.distinct) == codes.filled):
            for column in (it for it in key.columns[1:] if it.title and it.header not in layout.headers):
                own_cells = {cell: [column.cells[n] for n in found(cell)] for cell in own.distinct}
                texts = {cell: _together(cells, cell not in rows) for cell, cells in own_cells.items()}
                layout.add_column(column.header, [texts.get(code, "") for code in own.cells])
            key.fates = dict.fromkeys(key.numbers, f"joined to {layout.name} by '{own.header}'")
            self._as.cache_clear()

    def _likeliest(self, layout: Layout) -> str:
        stem, named = layout.sheet.stem, tables_named(layout.sheet.stem)
        is_old = layout.sheet.hidden or mentions(stem, "old", "previous", "last", "archive")
        is_one_too_many = not named and all(other.headers != layout.headers for other in self._tried)
        if stem == schema.HELP_SHEET or is_one_too_many or (is_old and not any(named.values())):
            return ""
        if stem not in TRAVEL_TABLES and schema.is_our_header(stem, layout.headers):
            return stem
        if stem in TRAVEL_TABLES or _is_square(list(layout.sheet.rows.values())):
            return max(TRAVEL_TABLES, key=lambda table: (squash(table) == squash(stem), named.get(table, False)))
        if _is_schedule(layout.headers) and "current_plan" not in named:
            return ""
        whole = [table for table in named if named[table] and table not in TRAVEL_TABLES and self._score(layout, table)]
        scores = {it: score + 2 * (it in named) for it in whole or _TELLING if (score := self._score(layout, it)) > 0}
        literal = next((table for table in schema.TABLE_NAMES if squash(table) == squash(stem)), "")
        return max(scores, key=scores.__getitem__, default=literal)

    def _score(self, layout: Layout, table: str) -> float:
        """How much of the sheet the table would use; 0 if it cannot be that table."""
        named, says = tables_named(layout.sheet.stem), layout.says
        has_patients = says("patient") or any(self._survey.refers_to("patient", layout, it) for it in layout.fields[:3])
        is_wrong = {
            "staff": says("patient", "meaning"),
            "absences": not (table in named or says("away", "reason")),
            "places": has_patients or not (table in named or says("place")),
            "breaks": not (table in named or says("break")),
        }
        if is_wrong.get(table) or schema.missing_columns(table, (sheet := self._as(layout, table)).roles):
            return 0
        is_held_back = has_patients and state_in(layout.sheet.stem)[0] in STOPS  # a sheet such as Discharged
        used, telling = sum(min(it.score, 1) for it in sheet.chosen.values()), sheet.roles & _TELLING.get(table, set())
        if table == "visits":  # and not the carers' rota
            is_told = telling - {"date"} if is_held_back else telling
            return (used + 0.5 if has_patients or sheet.roles & _LOCATION else used - 0.5) if is_told else 0
        sure = {it.answer for it in sheet.chosen.values() if it.score >= LIKELY}
        is_keyed = table in (*named, "patients") or sure & {table[:-1], "staff", "first", "name", "patient"}
        return used if is_keyed and (named.get(table) or telling or (is_held_back and table == "patients")) else 0

    def _may_hold_visits(self, tables: dict[Layout, str]) -> list[Layout]:
        """A sheet called Clients may well hold the visits. If none does, the likeliest is shown with what it lacks."""

        def rank(layout: Layout) -> tuple[bool, bool, int]:
            return tables[layout] != "staff", not layout.sheet.hidden, len(self._as(layout, "visits").chosen)

        free = [it for it in self._tried if it not in self._given and it.sheet.stem != schema.HELP_SHEET]
        free = [it for it in free if tables[it] not in TRAVEL_TABLES]
        spare = [it for it in free if not tables[it] or len(tables) == 1]
        return _with_twins(max([it for it in free if self._score(it, "visits")] or spare, key=rank, default=None), free)

    def _among(self, layout: Layout, table: str, rivals: list[Layout]) -> Proposal | None:
        """Sheets of one table are read together, unless one looks like another version of the other."""

        def rank(it: Layout) -> tuple[bool, ...]:
            stem, has_patients = it.sheet.stem, table == "visits" and it.says("patient")
            is_named = tables_named(stem).get(table, False)
            return (
                it in self._given,
                not it.sheet.hidden,
                stem == table,
                has_patients,
                is_named,
                not mentions(stem, OTHER),
            )

        if layout in self._given or layout is (leader := max(rivals, key=rank)):
            return Proposal(TABLE, table, SURE)
        sheet, first = self._as(layout, table), self._as(leader, table)
        if table == "visits" and sheet.roles != first.roles and not self._adds_visits(sheet):
            return None
        if table in TRAVEL_TABLES or (layout.sheet.hidden and not leader.sheet.hidden) or _is_version(sheet, first):
            reason = f"A sheet looks like another version of '{leader.name}'. Should it be read as well?"
            return Proposal(TABLE, "", LIKELY, reason, Harm.WHO, (table,))
        is_explained = any(it.header == SHEET_NAME for it in sheet.chosen) or state_in(layout.sheet.stem)[0] in STOPS
        is_twin = (
            is_explained or bool(layout.bands)
        ) and layout.headers == leader.headers  # such as a sheet for each day
        score = SURE if table != "visits" or is_twin or (sheet.is_dated and first.is_dated) else LIKELY
        return Proposal(TABLE, table, score, "More than one sheet holds visits. Do they all count?", Harm.WHO, ("",))

    def _adds_visits(self, sheet: Matching) -> bool:
        """A list of changes gives no times or lengths, and a key to the tasks names no patient."""
        is_timed = sheet.roles & {*schema.TIME_COLUMNS, "minutes", "mark", "entry", "schedule", "part"}
        is_named = sheet.grid.says("patient", "name") or sheet.roles & {"entry", *_LOCATION}
        is_known = any(self._survey.refers_to("patient", sheet.grid, it) for it in sheet.chosen)
        return bool(is_timed and (is_named or is_known))

    def _unused(self, layout: Layout) -> Proposal:
        is_expected = layout.fates or layout.sheet.stem == schema.HELP_SHEET or _is_schedule(layout.headers)
        if is_expected or not any(self._survey.matters(layout, it) for it in layout.columns[:40]):
            return Proposal(TABLE, KEY if layout.fates else "", SURE)
        reason = f"A {'hidden ' * layout.sheet.hidden}sheet that was not used holds days, times or names. What is it?"
        harm = Harm.DETAIL if layout.sheet.hidden else Harm.WHO
        return Proposal(TABLE, "", POSSIBLE, reason, harm, ("visits", "patients", "staff", "absences"))


def _of_its_week(layout: Layout, rivals: list[Layout], weeks: dict[Layout, date]) -> list[Layout]:
    """Another week's sheet is no other version of this one. A sheet for no week may be a template of them all."""
    return [it for it in rivals if it in weeks and weeks.get(layout) in (None, weeks[it])] or rivals


def _together(cells: list[str], are_parts: bool) -> str:
    """The minutes of `LK1+LK3` add up."""
    is_sum = are_parts and cells and all(re.fullmatch("[0-9]{1,4}", cell) for cell in cells)
    return str(sum(map(int, cells))) if is_sum else "; ".join(dict.fromkeys(cells))


def _with_twins(best: Layout | None, layouts: list[Layout]) -> list[Layout]:
    return [it for it in layouts if best and (it is best or (it.headers == best.headers and not it.sheet.hidden))]


def _is_version(sheet: Matching, first: Matching) -> bool:
    """Whether over a third of its rows are in the first too: by who and when, or by who if their layouts differ."""
    if sheet.table != "visits" and (sheet.roles != first.roles or state_in(sheet.grid.sheet.stem)[0]):
        return False
    typed = [{it.answer for column, it in one.chosen.items() if column.position is not None} for one in (sheet, first)]
    is_alike = not (typed[0] ^ typed[1]) & schema.WHEN_COLUMNS or "date" in sheet.roles - first.roles
    telling = {"patient", "name", "staff"}
    if is_alike:
        telling |= {"date", "first_date", "start", "earliest", "windows", "part", "days", "rotation"}
        telling |= {it.answer or "" for column, it in sheet.chosen.items() if column.header == SHEET_NAME}
        telling |= {"mark"} if sheet.table == "visits" or sheet.grid.headers != first.grid.headers else set()

    def rows(it: Matching) -> set[tuple[str, ...]]:
        fields = [column for column, found in it.chosen.items() if found.answer in telling]
        fields.sort(key=lambda column: (it.chosen[column].answer, str(it.slots.get(column)), column.position or 0))
        cells, days = zip(*(column.cells for column in fields), strict=True), [slot.day for slot in it.slots.values()]
        return {(*row, *days) if is_alike else row[:1] for row in cells}

    return 3 * len(rows(sheet) & rows(first)) > len(rows(sheet))


def _is_schedule(headers: set[str]) -> bool:
    """One of ours, or one like it: it says who starts which visit when, and not how long that takes."""
    says_who = {"staff", "start"} <= headers and bool(headers & {"visit", "kind"})
    return says_who and not headers & {"minutes", "first_date"}


def _is_square(rows: list[list[str]]) -> bool:
    """The ids along the top come again down the side."""
    tops = ((index, set(filter(None, row[1:]))) for index, row in enumerate(rows[:5]))
    wide = ((index, top) for index, top in tops if len(top) > 1 and len(rows) < 2 * len(top) + 6)
    return any(top == {below[0] for below in rows[index + 1 :]} for index, top in wide)
