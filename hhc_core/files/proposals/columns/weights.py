"""What the cells of a field add to a proposal, or take from it."""

from hhc_core.files import schema
from hhc_core.files.applying.grid import Field
from hhc_core.files.cells import days
from hhc_core.files.proposals import shapes
from hhc_core.files.proposals.columns.trial import Trial
from hhc_core.files.questions import CERTAIN, FAINT, LIKELY, POSSIBLE
from hhc_core.files.vocabulary import mentions

_CODE = r"^[^\W\d]+[-/_]?\d{3,}$"  # SAD/1015 is a number of a file, not Saturday at 10:15 in Welsh


def weight(trial: Trial, column: Field, role: str) -> float:
    """The first exception that applies counts. Failing those, cells that fit add a little and others take much."""
    by_header = trial.meanings(column).get(role, 0)
    if column.position is None and role in schema.DAY_COLUMNS:
        return FAINT
    if column in trial.points and role not in ("lat", "lon", "coordinates"):
        return -CERTAIN
    if not column.filled and any(it.filled and role in trial.meanings(it) for it in trial.grid.columns):
        return -POSSIBLE  # clocked times that are still to come
    if role == "end" and trial.has_length and by_header < LIKELY and column.mentions("shift"):
        return -POSSIBLE  # the carer's, and not the visit's
    if role == "carer" and column.mentions("team", "equipa", "equipe"):
        return -FAINT  # beside the carer, it names no second one
    if role in ("skills", "skill") and any(mentions(cell, "assisting") for cell in column.sample):
        return -LIKELY  # Lead and Second are no skills
    if role == "skills" and trial.table != "staff" and 0 < by_header < LIKELY:
        return -POSSIBLE  # a need that nobody meets stops a visit, so half a header is not enough
    if role == "address" and not column.most(r"\d") and by_header < 1:
        return -FAINT if trial.points else 0  # under Location may stand the patient
    if role in schema.HOUR_COLUMNS | {"date", "first_date"} and trial.is_stamp_of_series(column):
        return 0 if role == "first_date" else -CERTAIN
    if role in schema.HOUR_COLUMNS and by_header < 1 and {"1", "2"} <= {*column.distinct}:
        return -LIKELY  # a place in the round, though it could be read as an hour
    if role in schema.WHEN_COLUMNS and by_header < 1 and column.most(_CODE):
        return -LIKELY
    if role == "days" and column.most(days.TICKS.fullmatch):
        return FAINT
    if role == "date" and column.position is not None and by_header < 1:
        is_close = len(column.cells) < 2 or (trial.grid.is_full(column, 0.5) and shapes.is_one_period(column))
        is_close = is_close and (trial.table != "staff" or trial.grid.says("start", "from", "shift", "time"))
        if not is_close or trial.has_day_slots or trial.names_days(column):
            return -POSSIBLE  # such as a date of referral
    if (verdict := shapes.fits(column, trial.accepted[role])) is False:
        is_wordy = role in ("earliest", "latest", "end") and shapes.holds_names(column)  # Hasta is Turkish too
        return -LIKELY if role == "coordinates" or is_wordy else -0.4
    if role == "visit" and not column.mentions("id") and trial.table == "visits":
        return 0  # any cells that differ would fit, so she is asked
    if role in ("start", "end") and by_header > 1 and not trial.grid.is_full(column, 0.9):
        return -0.05  # of a planned and a clocked time, the clocked one has gaps
    return {"carer": 0, "name": 0, "status": POSSIBLE}.get(role, FAINT) if verdict else 0
