"""Columns that a field may be, going by its cells alone. Every such guess becomes a question."""

from hhc_core.files import schema
from hhc_core.files.applying.grid import Field
from hhc_core.files.cells import choices, days, numbers, phrases
from hhc_core.files.proposals.columns.trial import GUESS, Scores, Trial
from hhc_core.files.proposals.shapes import fits, holds_names, is_one_period, looks_like
from hhc_core.files.questions import CERTAIN, LIKELY, POSSIBLE, SURE
from hhc_core.files.vocabulary import OTHER, UNKNOWN, concepts_of

_LAST_RESORT = -0.03  # even with cells that fit, it is taken only where no other column gives a length
# By table, the column that cells of each shape would be. The first that fits is likeliest.
_OF_TIMES = {
    "visits": {"every_weeks": "times_per_week"} | {it: it for it in ("schedule", "windows", "start", "part", "days")},
    "staff": {"windows": "shift", "schedule": "shift", "days": "days"},
}
_AXES = {"lat", "lon"}
_BARE_TIME = r"^(0?[6-9]|1\d|2[0-3])(00|15|30|45)$"
_STREET = r"[^\W\d]{3}.* \d{1,4}\w?(,|$)|^\d{1,4}\w?,? [^\W\d]{3,} [^\W\d]"


def is_unexplained(trial: Trial, column: Field) -> bool:
    """Then its cells alone may tell what it is. Every such guess becomes a question."""
    is_about_other = column.mentions(OTHER, "notes", "away", "off", "phone", "status", "access")
    meanings = trial.meanings(column).items()
    vague = ("visit", "task") if looks_like(column, "schedule", "every_weeks") else ()  # such as Calls or Care
    said = ((it, role not in vague and fits(column, trial.accepted[role])) for role, it in meanings)
    is_said = any(score >= CERTAIN or (score >= SURE and verdict is not False) for score, verdict in said)
    return bool(column.filled) and trial.grid.is_full(column, 0.51) and not (is_about_other or is_said)


def by_shape(trial: Trial, column: Field) -> Scores:
    roles = {"minutes": "minutes"} if trial.table in ("visits", "patients") else {}
    roles = roles | ({} if trial.is_ours else _OF_TIMES.get(trial.table, {}))
    shapes = (it for it in roles if looks_like(column, it) and not (it == "days" and trial.slots))
    for rank, shape in enumerate(shapes):
        is_unmistakable = shape in ("part", "schedule", "every_weeks")
        yield roles[shape], (LIKELY + 0.1 + 0.05 * (shape != "part") if is_unmistakable else GUESS) - rank / 100


def by_sparse_shape(trial: Trial, column: Field) -> Scores:
    """Points and runs of dates are told however few rows have them."""
    axis = trial.points.get(column) if trial.table in ("visits", "patients", "places") else None
    if axis and trial.meanings(column).keys().isdisjoint(_AXES - {axis}):
        yield axis, GUESS
    is_unknown = not column.mentions(OTHER, "notes", "status") and trial.clarity(column) < 0.6
    if is_unknown and column not in trial.slots and looks_like(column, "period"):
        yield "period" if trial.grid.is_full(column, 0.8) else "away", GUESS


def by_location(trial: Trial, column: Field) -> Scores:
    """A patient goes with one point, again and again. A task or the number of an order does not."""
    points = next(iter(trial.points), None)
    if not points or trial.table != "visits" or trial.grid.says("patient"):
        return
    pairs = {pair for pair in zip(column.cells, points.cells, strict=True) if all(pair)}
    if len(column.distinct) > 1.5 * len(points.distinct) and column.mentions("id"):
        yield "patient", -LIKELY
    elif holds_names(column) and trial.clarity(column) < 1:
        is_theirs = len(pairs) <= 1.2 * len(column.distinct) <= 1.8 * len(points.distinct)
        if is_theirs and 1 < len(column.distinct) < column.filled:
            yield "patient", 0.4
        elif is_theirs and column.mentions("title"):  # of an entry in a calendar
            yield "patient", 0.2


def by_neighbours(trial: Trial, column: Field) -> Scores:
    """A start comes before its end, and first dates before fewer last ones."""
    before, after = trial.beside(column, -1), trial.beside(column, 1)
    if trial.table == "visits" and looks_like(before, "start") and looks_like(column, "start"):
        closes_window = trial.meanings(before).get("earliest", 0) >= SURE and trial.has_length and not trial.is_ours
        is_needed = closes_window or (not trial.has_length and trial.meanings(before).get("start", 0) > LIKELY)
        yield "latest" if closes_window else "end", POSSIBLE if is_needed else GUESS - 0.02
    if looks_like(column, "date") and is_one_period(column):
        yield "date" if trial.table == "visits" and not trial.is_ours else "", GUESS
    elif looks_like(column, "date") and looks_like(after, "date") and after.filled < column.filled:
        yield "first_date" if trial.grid.is_full(column) else "", GUESS


def by_contents(trial: Trial, column: Field) -> Scores:
    """Round numbers, ones and twos, streets, and names: those near the left that seldom repeat."""
    if column.mentions("unit"):
        yield "minutes", _LAST_RESORT
    elif 2 * len(column.numbers) > len(column.distinct) and all(0 < n <= 720 and n % 5 == 0 for n in column.numbers):
        yield "minutes", 0 if column.mentions(UNKNOWN) else _LAST_RESORT
    if column.most(rf"^{numbers.AMOUNT} ?[^\W\d]{{2,}}\.?$") and column.most(_is_length):
        yield "minutes", GUESS
    if trial.table == "visits" and column.most(_BARE_TIME) and max(column.numbers, default=0) > 720:
        yield "start", GUESS - 0.03
    if column.most(days.TICKS.fullmatch):
        yield "days", GUESS
    is_count = set(column.distinct) <= set("1234567") and column.mentions("visit", "week", "count")
    has_days = trial.names_days(column) or trial.slots or trial.grid.says("date")
    if is_count and not has_days and not column.mentions("carer"):
        yield "times_per_week", GUESS - 0.01
    if column.most(choices.crew_of):
        yield "staff_needed", LIKELY
    is_foreign = all(word & {UNKNOWN, "count"} for word in concepts_of(column.title)) and not column.mentions("id")
    are_ones_and_twos = set(column.distinct) == {"1", "2"} and column.cells.count("1") > column.cells.count("2")
    if (is_foreign and are_ones_and_twos) or set(column.distinct) == {"S", "D"}:
        yield "staff_needed", GUESS
    streets = {cell.strip("0123456789 ") for cell in column.sample}
    if len(streets) > 2 and column.mentions(UNKNOWN) and column.most(_STREET):
        yield "address", 0 if trial.grid.says("address") else GUESS
    is_taken = trial.table != "staff" and trial.grid.says("patient") and column.mentions("id")
    is_other = column.mentions("patient" if trial.table == "staff" else "carer", "task")
    if holds_names(column) and not (is_taken or is_other):
        variety = len(column.distinct) / column.filled
        yield schema.KEYS.get(trial.table, ""), 0.2 + 0.1 * variety - (column.position or 0) / 100


def _is_length(cell: str) -> bool:
    return phrases.scan(cell, False).names == {"minutes"}
