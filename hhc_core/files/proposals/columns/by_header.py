"""Columns that a field may be, going by its header and the headers around it."""

from hhc_core.files import schema
from hhc_core.files.applying.grid import DAY_HEADING, HEADING, SHEET_NAME, Field, day_in
from hhc_core.files.cells import dates, days, phrases, times
from hhc_core.files.proposals.columns.trial import GUESS, Scores, Trial, holds_dates
from hhc_core.files.proposals.headers import meanings_of, state_of_header
from hhc_core.files.proposals.shapes import fits, holds_names, is_one_period, is_ticked, looks_like
from hhc_core.files.questions import CERTAIN, FAINT, LIKELY, POSSIBLE, SURE
from hhc_core.files.recipe import PAUSED, SKIP
from hhc_core.files.vocabulary import FILLER, OTHER, SLIP, UNKNOWN, concepts_of, mentions

_IN_A_GRID = (FILLER, "shift", "hour", "available", "minute", "length")


def by_header(trial: Trial, column: Field) -> Scores:
    is_idle = trial.is_ours and trial.table == "visits" and column.title == "hours"
    if is_idle or column.header in (SHEET_NAME, HEADING, DAY_HEADING):
        return
    is_second = column.position is None or column.title != column.header  # a label above, or a repeated header
    state, is_whole = state_of_header(column.title)
    if state in (SKIP, PAUSED) and not column.mentions(OTHER) and is_ticked(column):
        yield "status", SURE if is_whole else LIKELY
    if is_ticked(column) and phrases.remark_in(column.title, False) == "2 carers":
        yield "double_up", SURE
    is_vague = trial.is_ours and not column.mentions(SLIP)  # such as GP days beside our own names
    for role, score in trial.meanings(column).items():
        is_faint = is_vague and score < 0.6 and role in schema.HOUR_COLUMNS | schema.DAY_COLUMNS
        if not is_faint and (column.position is not None or (role in schema.WHO and score > SURE)):
            yield role, score - 0.1 if is_second and score < CERTAIN else score


def by_slot(trial: Trial, column: Field) -> Scores:
    """`Mon` heads the cells of a grid, and `Mon Mins` that day's lengths."""
    meanings = meanings_of(rest := trial.slots[column].rest, trial.table)
    roles = meanings.keys() & schema.PER_CALL - {"visit", "part"}
    yield from ((role, max(meanings[role], POSSIBLE)) for role in sorted(roles))
    if not roles and mentions(rest, "count") and set(column.distinct) <= {"1", "2"}:
        yield "staff_needed", POSSIBLE
    if not trial.slots[column].day and looks_like(column, "days"):
        yield "days", 1.5
    elif not (words := [it for it in concepts_of(rest) if it.isdisjoint(_IN_A_GRID)]):
        is_alone = [str(it) for it in trial.slots.values()].count(str(trial.slots[column])) == 1
        is_amount = roles & {"staff_needed"} or ("minutes" in roles and not (is_alone and trial.slots[column].day))
        is_clock_in = not is_alone and roles & {"start", "shift_start"} and mentions(rest, "start")
        yield "mark", 1.1 if (is_amount or is_clock_in) and not mentions(rest, "hour", "visit") else 1.4
    elif all(word & {UNKNOWN, "run", "round"} for word in words):
        yield "mark", POSSIBLE


def by_number(trial: Trial, column: Field) -> Scores:
    """Beside Client no, Client is the name. A bare No counts the patients or the visits."""
    meanings, key = trial.meanings(column), schema.KEYS.get(trial.table, "")
    if meanings.get(key, 0) >= SURE and column.mentions("id", "file") and trial.grid.is_full(column):
        yield key, 0.1
    is_number = LIKELY < meanings.get("visit", 0) < CERTAIN and column.mentions("id")
    is_bare = is_number and not trial.grid.says("patient")
    if is_bare and trial.table == "visits":
        repeats = any(len(it.distinct) < it.filled for it in trial.grid.columns if it.mentions("name"))
        yield "visit" if repeats and len(column.distinct) == column.filled else "patient", GUESS


def by_company(trial: Trial, column: Field) -> Scores:
    """Some words for a time mean one thing beside a certain column, and another without it."""
    meanings, others = trial.meanings(column), [it for it in trial.grid.columns if it is not column]
    if "preferred_start" in meanings and not any(looks_like(it, "start") or it.mentions("window") for it in others):
        yield "start", FAINT
    ends = [it for it in ("start", "end") if meanings.get(it, 0) > POSSIBLE and fits(column, trial.accepted[it])]
    if not (trial.has_length or column.mentions("window", "available")):
        yield from dict.fromkeys(ends, 0.4).items()
    is_due = column.mentions("due") and holds_dates(column)
    is_dated = is_due or ("date" in meanings and not column.mentions("due"))
    if is_dated and is_one_period(column) and not (trial.names_days(column) or trial.slots):
        yield "date", 1.4 if is_due else 0.4
    is_open_ended = not any(trial.meanings(it).keys() & {"latest", "end"} for it in others)
    is_from = meanings.get("earliest", 0) > LIKELY and not column.mentions("earliest", "available")
    if is_from and is_open_ended and not trial.is_ours:
        yield "start", POSSIBLE
    if "week" in meanings:  # and not Per week
        is_bare = len(concepts_of(column.title)) == 1 or column.mentions("id")
        is_of_year = is_bare and 1 < min(column.numbers, default=0) < max(column.numbers)
        yield "week", 0.2 if is_of_year else -1
    if column.most(r"[ T]\d\d?:\d[05]") and not column.mentions(OTHER, "end") and trial.is_stamp_of_series(column):
        yield "first_date", LIKELY
    is_unclear = trial.clarity(column) < POSSIBLE
    if is_unclear and "first_date" in trial.meanings(trial.beside(column, -1)) and looks_like(column, "date"):
        yield "last_date", 0 if column.mentions(OTHER) or trial.grid.is_full(column) else GUESS
    following = trial.beside(column, 1)
    is_beside_minutes = following.mentions("minute") and max(following.numbers[:2], default=0) < 60
    if is_beside_minutes and column.mentions("hour") and meanings.get("minutes", 0) > LIKELY:
        yield "hours", 0.8 if max(column.numbers, default=9) < 5 and not trial.is_ours else 0


def by_surroundings(trial: Trial, column: Field) -> Scores:
    """A heading or a sheet's name may give the day, the week, the call or a person, where no column does."""
    is_heading, has_days = column.header == HEADING, trial.has_day_slots or trial.grid.headers & schema.DAY_COLUMNS
    is_one_of_many = column.header == SHEET_NAME and trial.survey.has_twin(trial.grid)
    if not (is_heading or is_one_of_many or column.header == DAY_HEADING):
        return
    twins = [it.sheet.stem for it in trial.survey.grids if it.headers == trial.grid.headers]
    names = column.distinct if is_heading else twins
    is_for_a_week = not column.most(dates.is_date) and column.most(r"\d{4}") and trial.names_days(column)
    if column.most(day_in) and not (has_days or is_for_a_week):
        is_dated = column.most(lambda cell: dates.is_date(day_in(cell)))
        yield "date" if is_dated else "day" if trial.table == "current_plan" else "days", 0.72
    elif column.most(times.part_named) or (is_heading and looks_like(column, "part")):
        yield "part", 0.72
    elif column.most(days.week_of_cycle) and days.is_cycle(names):
        yield "rotation", 1.4
    elif _names_carers(trial, column, names):
        yield "carer", SURE
    elif is_heading and not trial.grid.says("patient", "name") and holds_names(column):
        yield "patient", 0.4


def _names_carers(trial: Trial, column: Field, names: list[str]) -> bool:
    if column.header == HEADING:
        return column.most(lambda cell: ":" in cell and mentions(cell.split(":")[0], "carer"))
    return all(map(trial.survey.listed("carer", trial.grid).like, names))
