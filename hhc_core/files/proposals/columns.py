"""Proposes columns for a sheet that is tried as one table: from headers, cells, other sheets and their company."""

import re
from collections.abc import Iterator

from hhc_core.files import schema
from hhc_core.files.applying.grid import DAY_HEADING, HEADING, SHEET_NAME, Field, Grid, day_in
from hhc_core.files.cells import choices, dates, days, numbers, phrases, times
from hhc_core.files.grouping import grouped
from hhc_core.files.proposals.headers import meanings_of
from hhc_core.files.proposals.shapes import fits, holds_names, is_one_period, is_ticked, looks_like
from hhc_core.files.proposals.slots import Slot, calls_of, slots_of
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.questions import CERTAIN, FAINT, LIKELY, POSSIBLE, SURE
from hhc_core.files.recipe import FOR_PATIENT, PAUSED, SKIP
from hhc_core.files.vocabulary import FILLER, OTHER, SLIP, UNKNOWN, concepts_of, mentions

Scores = Iterator[tuple[str, float]]  # columns that a field may be
GUESS = 0.3  # with cells that fit, just enough to be taken and asked about
_LAST_RESORT = -0.03  # even with cells that fit, it is taken only where no other column gives a length
_MOST_FIELDS = 400  # a year of dates
# By table, the column that cells of each shape would be. The first that fits is likeliest.
_OF_SITES = {"coordinates": "coordinates", "minutes": "minutes"}
_OF_TIMES = {
    "visits": {"every_weeks": "times_per_week"} | {it: it for it in ("schedule", "windows", "start", "part", "days")},
    "staff": {"windows": "shift", "schedule": "shift", "days": "days"},
}
_IN_A_GRID = (FILLER, "shift", "hour", "available", "minute", "length")
_BARE_TIME = r"^(0?[6-9]|1\d|2[0-3])(00|15|30|45)$"
_STREET = r"[^\W\d]{3}.* \d{1,4}\w?(,|$)|^\d{1,4}\w?,? [^\W\d]{3,} [^\W\d]"


def _unnumbered(title: str) -> str:
    return re.sub(r"\d+(st|nd|rd|th)?", "", title)


def _is_length(cell: str) -> bool:
    return phrases.scan(cell, False).names == {"minutes"}


class Trial:
    """Each method that yields scores is a proposer. None depends on another."""

    def __init__(self, grid: Grid, table: str, survey: Survey) -> None:
        self.grid, self.table, self.survey, self.accepted = grid, table, survey, schema.accepted(table)
        self.fields = grid.fields[: min(grid.width, _MOST_FIELDS)] + grid.fields[grid.width :]
        self.is_ours = grid.sheet.is_edited or schema.is_in_our_words(table, grid.headers)
        self.slots = self._slots() if "mark" in self.accepted and not grid.sheet.is_edited else {}
        is_round = (it.numbers and all(14 < n <= 720 and n % 5 == 0 for n in it.numbers) for it in grid.columns)
        self._has_length = grid.says("length", "minute", "hour") or any(is_round)
        self.has_day_slots = any(slot.day for slot in self.slots.values())

    def _slots(self) -> dict[Field, Slot]:
        """Beside a visit's own time, ticks under Lunch and Tea say what is done, not when."""
        real, patients = self.fields[: min(self.grid.width, _MOST_FIELDS)], self.survey.listed("patient", self.grid)
        named = (it for it in real if self.table == "visits" and patients.find(it.title))
        on_top = {it: Slot(call=FOR_PATIENT + it.title) for it in named}
        slots = slots_of(self.grid, real, self.table == "absences") or (on_top if len(on_top) > 1 else {})
        if self.table == "visits" and not (self.is_ours or on_top or any(slot.day for slot in slots.values())):
            slots |= calls_of(self.grid.columns, self.survey.legend)
        if self.table == "visits" and not slots:  # Day 1, Day 2 and Day 3 each name one of the row's days
            numbered = (it for it in real if re.search(r"\d", it.title) and it.mentions("day", UNKNOWN))
            alike = grouped((it for it in numbered if not it.mentions(OTHER, "week")), lambda it: _unnumbered(it.title))
            runs = ([it for it in same if looks_like(it, "days")] for same in alike.values())
            slots = {it: Slot(call=f"#{n}") for run in runs for n, it in enumerate(run, 1) if run[1:]}
            if slots:
                return slots
        is_timed = any(looks_like(it, "start") or it.mentions("window") for it in self.grid.columns if it not in slots)
        is_tasks = is_timed and not any(it.most(r"\d") for it, slot in slots.items() if not slot.day)
        return {it: slot for it, slot in slots.items() if it.title not in self.accepted and (slot.day or not is_tasks)}

    def meanings(self, column: Field) -> dict[str, float]:
        return meanings_of(column.title, self.table)

    def names_days(self, besides: Field) -> bool:
        others = (it for it in self.grid.columns if it is not besides)
        telling = (it for it in others if not it.mentions(OTHER))
        return any(it.mentions("day", "frequency") or looks_like(it, "every_weeks") for it in telling)

    def is_stamp_of_series(self, column: Field) -> bool:
        """Beside `Mon, Wed` or a calendar's rule, a date with a time says when the row began or was typed."""
        if self.table != "visits" or not column.most(dates.has_date_and_time):
            return False
        others = [it for it in self.grid.columns if it is not column and not it.mentions(OTHER)]
        is_weak = max(self.meanings(column).values(), default=0) < 1
        cells = (cell for it in others if looks_like(it, "days") for cell in it.sample)
        calls = (call for cell in cells for call in phrases.scan(cell).calls)
        has_rules = any(it.most("FREQ=") for it in others) and (is_weak or not is_one_period(column))
        return has_rules or (is_weak and any(len(call.get("days", ())) > 1 for call in calls))

    def _beside(self, column: Field, step: int) -> Field:
        """An empty field stands in at the edge."""
        position = (column.position or 0) + step
        return self.grid.fields[position] if 0 <= position < self.grid.width else Field("", [])

    def scores(self, column: Field) -> list[tuple[str, float]]:
        is_run = column.mentions("run", "round", "route", "tour") and bool(re.search(r"\d|\b[A-Z]\b", column.title))
        proposers = [self._by_slot if column in self.slots else self._by_header, self._by_number]
        if column.position is None:
            proposers.append(self._by_surroundings)
        elif column not in self.slots and self._is_unexplained(column):
            proposers += [self._by_shape, self._by_neighbours, self._by_contents]
        if not (self.grid.sheet.is_edited or column.title in self.accepted or (column.mentions(OTHER) and not is_run)):
            proposers += [self._by_patients, self._by_carers]
        if self.table == "visits" and not (self.is_ours and column.title in self.accepted):
            proposers.append(self._by_company)
        return [(role, score) for propose in proposers for role, score in propose(column) if role in self.accepted]

    def _by_header(self, column: Field) -> Scores:
        is_idle = self.is_ours and self.table == "visits" and column.title == "hours"
        if is_idle or column.header in (SHEET_NAME, HEADING, DAY_HEADING):
            return
        is_second = column.position is None or column.title != column.header  # a label above, or a repeated header
        is_a_state = choices.state_in(column.title) in ((SKIP, True), (PAUSED, True)) and not column.mentions(OTHER)
        if is_a_state and is_ticked(column):
            yield "status", SURE
        is_vague = self.is_ours and not column.mentions(SLIP)  # such as GP days beside our own names
        for role, score in self.meanings(column).items():
            is_faint = is_vague and score < 0.6 and role in schema.HOUR_COLUMNS | schema.DAY_COLUMNS
            if not is_faint and (column.position is not None or (role in schema.WHO and score > SURE)):
                yield role, score - 0.1 if is_second and score < CERTAIN else score

    def _by_slot(self, column: Field) -> Scores:
        """`Mon` heads the cells of a grid, and `Mon Mins` that day's lengths."""
        meanings = meanings_of(rest := self.slots[column].rest, self.table)
        roles = meanings.keys() & schema.PER_CALL - {"visit", "part"}
        yield from ((role, max(meanings[role], POSSIBLE)) for role in sorted(roles))
        if not self.slots[column].day and looks_like(column, "days"):
            yield "days", 1.5
        elif not (words := [it for it in concepts_of(rest) if it.isdisjoint(_IN_A_GRID)]):
            is_alone = [str(it) for it in self.slots.values()].count(str(self.slots[column])) == 1
            is_amount = roles & {"staff_needed"} or ("minutes" in roles and not (is_alone and self.slots[column].day))
            yield "mark", 1.1 if is_amount and not mentions(rest, "hour", "visit") else 1.4
        elif all(word & {UNKNOWN, "run", "round"} for word in words):
            yield "mark", POSSIBLE

    def _by_patients(self, column: Field) -> Scores:
        """The names on another sheet, in one column or all over a timetable."""
        survey, grid, patients = self.survey, self.grid, self.survey.listed("patient", self.grid)
        if self.table != "visits" or not patients.ids:
            return
        is_named = column.position is not None and grid.says("patient", "name", "surname")
        if is_named and any(survey.refers_to("patient", grid, it) for it in grid.columns if it not in self.slots):
            return
        is_a_round = column.mentions(OTHER) or survey.listed("carer", grid).find(column.title)
        is_among_many = is_a_round or column in self.slots
        if is_among_many and column.most(lambda it: patients.like(phrases.scan(it.split("\n")[0], False).rest or it)):
            yield "entry", 2
        elif survey.refers_to("patient", grid, column):
            yield "patient", SURE if column.position is None else LIKELY
        elif column.position is not None and not is_named and holds_names(column) and column.most(patients.like):
            yield "patient", POSSIBLE

    def _by_carers(self, column: Field) -> Scores:
        """The carers on another sheet, or ticks for a skill. In a matrix of skills, every ticked column is one."""
        if column in self.slots or max(self.meanings(column).values(), default=0) >= SURE:
            return
        if self.table == "visits" and self.survey.refers_to("carer", self.grid, column):
            yield "carer", SURE
        is_dated = self.table == "staff" and looks_like(column, "date")  # when they were trained
        if column.position is not None and (is_ticked(column) or is_dated):
            ticked = (it for it in self.grid.columns if it is column or is_ticked(it))
            skills = [it for it in ticked if self.survey.is_skill(self.grid, it.title)]
            is_matrix = self.table == "staff" and (skills or mentions(self.grid.sheet.stem, "skill"))
            if column in skills or (is_matrix and not column.mentions("status")):
                yield "skill", SURE if is_ticked(column) else SURE + 0.6

    def _by_surroundings(self, column: Field) -> Scores:
        """A heading or a sheet's name may give the day, the week, the call or a person, where no column does."""
        is_heading, has_days = column.header == HEADING, self.has_day_slots or self.grid.headers & schema.DAY_COLUMNS
        is_one_of_many = column.header == SHEET_NAME and self.survey.has_twin(self.grid)
        if not (is_heading or is_one_of_many or column.header == DAY_HEADING):
            return
        twins = [it.sheet.stem for it in self.survey.grids if it.headers == self.grid.headers]
        names = column.distinct if is_heading else twins
        if column.most(day_in) and not has_days:
            yield "date" if column.most(dates.is_date) else "day" if self.table == "current_plan" else "days", 0.72
        elif column.most(times.part_named) or (is_heading and looks_like(column, "part")):
            yield "part", 0.72
        elif column.most(days.week_of_cycle) and days.is_cycle(names):
            yield "rotation", 1.4
        elif is_heading and column.most(lambda cell: ":" in cell and mentions(cell.split(":")[0], "carer")):
            yield "carer", SURE
        elif is_heading and not self.grid.says("patient", "name") and holds_names(column):
            yield "patient", 0.4

    def _by_number(self, column: Field) -> Scores:
        """Beside Client no, Client is the name. A bare No counts the patients or the visits."""
        meanings, key = self.meanings(column), schema.KEYS.get(self.table, "")
        if meanings.get(key, 0) >= SURE and column.mentions("id", "file") and self.grid.is_full(column):
            yield key, 0.1
        is_number = LIKELY < meanings.get("visit", 0) < CERTAIN and column.mentions("id")
        is_bare = is_number and not self.grid.says("patient")
        if is_bare and self.table == "visits":
            repeats = any(len(it.distinct) < it.filled for it in self.grid.columns if it.mentions("name"))
            yield "visit" if repeats and len(column.distinct) == column.filled else "patient", GUESS

    def _by_company(self, column: Field) -> Scores:
        """Some words for a time mean one thing beside a certain column, and another without it."""
        meanings, others = self.meanings(column), [it for it in self.grid.columns if it is not column]
        if "preferred_start" in meanings and not any(looks_like(it, "start") or it.mentions("window") for it in others):
            yield "start", FAINT
        ends = [it for it in ("start", "end") if meanings.get(it, 0) > LIKELY and fits(column, self.accepted[it])]
        if not (self._has_length or column.mentions("window", "available")):
            yield from dict.fromkeys(ends, 0.4).items()
        if "date" in meanings and is_one_period(column) and not (self.names_days(column) or self.slots):
            yield "date", 0.4
        if column.most(r"[ T]\d\d?:\d[05]") and not column.mentions(OTHER, "end") and self.is_stamp_of_series(column):
            yield "first_date", LIKELY
        is_unclear = max(meanings.values(), default=0) < POSSIBLE
        if is_unclear and "first_date" in self.meanings(self._beside(column, -1)) and looks_like(column, "date"):
            yield "last_date", 0 if column.mentions(OTHER) or self.grid.is_full(column) else GUESS
        following = self._beside(column, 1)
        is_beside_minutes = following.mentions("minute") and max(following.numbers[:2], default=0) < 60
        if is_beside_minutes and column.mentions("hour") and meanings.get("minutes", 0) > LIKELY:
            yield "hours", 0.8 if max(column.numbers, default=9) < 5 and not self.is_ours else 0

    def _is_unexplained(self, column: Field) -> bool:
        """Then its cells alone may tell what it is. Every such guess becomes a question."""
        is_about_other = column.mentions(OTHER, "notes", "away", "off", "phone", "status", "access")
        meanings = self.meanings(column).items()
        vague = ("visit", "task") if looks_like(column, "schedule", "every_weeks") else ()  # such as Calls or Care
        said = ((it, role not in vague and fits(column, self.accepted[role])) for role, it in meanings)
        is_said = any(score >= CERTAIN or (score >= SURE and verdict is not False) for score, verdict in said)
        return bool(column.filled) and self.grid.is_full(column, 0.51) and not (is_about_other or is_said)

    def _by_shape(self, column: Field) -> Scores:
        roles = _OF_SITES if self.table in ("visits", "patients", "places") else {}
        roles = roles | ({} if self.is_ours else _OF_TIMES.get(self.table, {}))
        shapes = (it for it in roles if looks_like(column, it) and not (it == "days" and self.slots))
        for rank, shape in enumerate(shapes):
            is_unmistakable = shape in ("part", "schedule", "every_weeks")
            yield roles[shape], (LIKELY + 0.1 + 0.05 * (shape != "part") if is_unmistakable else GUESS) - rank / 100

    def _by_neighbours(self, column: Field) -> Scores:
        """Latitude comes before longitude, a start before its end, and first dates before fewer last ones."""
        before, after = self._beside(column, -1), self._beside(column, 1)
        if looks_like(before, "lat") and column.most(r"^-?\d+[.,]\d{2,}$"):
            yield "lon", GUESS
        elif looks_like(column, "lat") and after.most(r"^-?\d+[.,]\d+$"):
            yield "lat", GUESS if re.search(r"[.,]\d{3}", max(column.sample, key=len)) else 0
        if self.table == "visits" and looks_like(before, "start") and looks_like(column, "start"):
            yield "end", GUESS - 0.02
        if looks_like(column, "date") and is_one_period(column):
            yield "date" if self.table == "visits" and not self.is_ours else "", GUESS
        elif looks_like(column, "date") and looks_like(after, "date") and after.filled < column.filled:
            yield "first_date" if self.grid.is_full(column) else "", GUESS

    def _by_contents(self, column: Field) -> Scores:
        """Round numbers, ones and twos, streets, and names: those near the left that seldom repeat."""
        if column.mentions("unit"):
            yield "minutes", _LAST_RESORT
        elif 2 * len(column.numbers) > len(column.distinct) and all(
            0 < n <= 720 and n % 5 == 0 for n in column.numbers
        ):
            yield "minutes", 0 if column.mentions(UNKNOWN) else _LAST_RESORT
        if column.most(rf"^{numbers.AMOUNT} ?[^\W\d]{{2,}}\.?$") and column.most(_is_length):
            yield "minutes", GUESS
        if self.table == "visits" and column.most(_BARE_TIME) and max(column.numbers, default=0) > 720:
            yield "start", GUESS - 0.03
        if column.most(days.TICKS.fullmatch):
            yield "days", GUESS
        is_count = set(column.distinct) <= set("1234567") and column.mentions("visit", "week", "count")
        has_days = self.names_days(column) or self.slots or self.grid.says("date")
        if is_count and not has_days and not column.mentions("carer"):
            yield "times_per_week", GUESS - 0.01
        if column.most(choices.crew_of):
            yield "staff_needed", LIKELY
        is_foreign = all(UNKNOWN in word for word in concepts_of(column.title))
        if is_foreign and set(column.distinct) == {"1", "2"} and column.cells.count("1") > column.cells.count("2"):
            yield "staff_needed", GUESS
        streets = {cell.strip("0123456789 ") for cell in column.sample}
        if len(streets) > 2 and column.mentions(UNKNOWN) and column.most(_STREET):
            yield "address", 0 if self.grid.says("address") else GUESS
        is_taken = self.table != "staff" and self.grid.says("patient") and column.mentions("id")
        is_other = column.mentions("patient" if self.table == "staff" else "carer", "task")
        if holds_names(column) and not (is_taken or is_other):
            variety = len(column.distinct) / column.filled
            yield schema.KEYS.get(self.table, ""), 0.2 + 0.1 * variety - (column.position or 0) / 100
