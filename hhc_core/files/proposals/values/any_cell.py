"""What a cell of any column may mean: what a key says, a part of it, or nothing."""

import re

from hhc_core.files import schema
from hhc_core.files.cells import dates, parsing, phrases
from hhc_core.files.cells.choices import state_in
from hhc_core.files.cells.words import fold, word_set
from hhc_core.files.proposals.values.cell import ABOUT_MARKS, NEEDED, Cell, Doubts
from hhc_core.files.proposals.values.marks import without_carers
from hhc_core.files.questions import FAINT, LIKELY, POSSIBLE, SURE
from hhc_core.files.recipe import PLAN
from hhc_core.model.clock import WEEK

_MAY_BE_TRIMMED = parsing.WHEN | schema.TIME_COLUMNS | word_set("mark schedule staff_needed date first_date last_date")
_TIMES_OVER = re.compile(r"(?i)\bx ?([23])\b|\b([23]) ?x(?![a-z/])|\(([23])\)|(?<=\d)[x*]([23])\b")
_EXCEPTION = re.compile(r"(.+?) ?\((.+)\)")  # 30 (60 on Wed)
_TRAINED = re.compile("signed off|competent|passed|trained|valid|complete|done|approved|in date|current")


def by_legend(cell: Cell) -> Doubts:
    legend = cell.survey.legend
    meanings = [legend.get(code) or "" for code in re.split(r"[ ,/+]+", fold(cell.text))]
    several = "; ".join(meanings) if cell.is_mark and all(meanings) else ""  # a code for each call
    if cell.role in NEEDED and (meaning := legend.get(fold(cell.text), several)):
        reason, phrase = "A key in the file explains these.", cell.scan(meaning)
        is_plain = phrase.names - {"part"} or (phrase.calls and not phrase.rest)
        if not is_plain and (state_in(meaning)[0] not in ("", PLAN) or re.match(r"no\b", fold(meaning))):
            yield reason, {"off" if cell.is_mark else "": SURE}
        elif phrase.calls:
            yield reason, {phrase.understood: SURE if is_plain else LIKELY}


def by_overruling(cell: Cell) -> Doubts:
    """`30 (60 on Wed)`, or any other cell that gives a time or a length in place of the column for it."""
    own = "minutes" if cell.role == "minutes" else "start"
    found = _EXCEPTION.fullmatch(cell.text)
    if found and (but := cell.scan(found[2])).names >= {"days", own} and "days" not in cell.scan(found[1]).names:
        usual = " ".join(day for day in WEEK if day not in but.calls[0].get("days", ()))
        yield "Some cells differ on some days.", {f"{usual} {found[1]}; {but.understood}": LIKELY}
    elif isinstance(cell.value, list):
        said = set().union(*cell.value) & {"minutes", "start"}
        if any(it is not cell.column and it not in cell.layout.slots for it in cell.layout.used(*said)):
            yield "Some cells overrule another column of their row. Is that meant?", {cell.text: POSSIBLE}


def by_trimming(cell: Cell) -> Doubts:
    """What is left without a name or a remark. `x2` most often counts carers."""
    text, reason = cell.text, "Some cells hold more than the planner can read. Is the rest of them right?"
    period = dates.period_in(text, cell.layout.date_order, cell.layout.near) if cell.role == "away" else None
    if period and period[0]:
        yield reason, {f"{period[1]} to {period[2]}": LIKELY}
    if cell.role not in _MAY_BE_TRIMMED:
        return
    if (bare := re.sub(r" ?(\([^()\d]+\)|[*?]+)$", "", text)) not in ("", text) and not cell.is_mark:
        yield reason, {bare: LIKELY}
    counted = _TIMES_OVER.sub(lambda found: f" {max(filter(None, found.groups()))} carers ", text)
    calls, understood, rest = cell.scan(counted)
    if cell.is_mark and counted == text and rest and (named := without_carers(cell)):
        yield reason, named
    elif calls and (cell.is_mark or not cell.layout.is_ours) and not re.search(r"\d\d", rest):
        yield reason, {understood: LIKELY - 0.05}
    if counted != text and not rest:
        yield reason, {phrases.scan(counted.replace(" carers ", " x/day "), False).understood: FAINT}


def by_leaving_out(cell: Cell) -> Doubts:
    """A plan can do without a priority or a wage. A heading that is no day is only a heading."""
    text, role, is_foreign = cell.text, cell.role, not cell.layout.is_ours
    is_wordy = is_foreign and not re.search(r"\d", text)
    is_spare = role not in NEEDED and (role == "days_off" or not dates.is_date(text))
    if cell.column.position is None:
        yield "", {"": SURE}
    elif role == "last_date" and is_wordy:
        yield "Some end dates are no dates.", {"": SURE if state_in(text)[0] == PLAN else LIKELY}
    elif role in ("start", "windows", "shift") and is_wordy:
        yield "These give no time that the planner can read. Which is meant?", {"": 0.4}
    elif cell.column in cell.layout.slots and is_wordy and not cell.is_mark:
        yield ABOUT_MARKS, {"": 0.4}
    elif role == "mode" and re.fullmatch("y(es)?|no?", fold(text)):
        yield "How do drivers travel, and how do the others?", {"car" if fold(text)[0] == "y" else "walk": LIKELY}
    elif role == "skill":
        yield "Do these count as having the skill?", _has_skill(cell)
    elif is_spare and is_foreign and cell.layout.table in ("visits", "patients", "staff"):
        yield "Some cells cannot be read, and the plan can do without them.", {"": POSSIBLE}


def _has_skill(cell: Cell) -> dict[str, float]:
    """A date says when someone was trained, or under Expiry until when that counts. A course that is booked is none."""
    if not dates.is_date(cell.text):
        return {"yes" if _TRAINED.match(fold(cell.text)) else "no": LIKELY}
    found = dates.possible_dates(cell.text, cell.layout.near).values()
    has_run_out = cell.column.mentions("expiry") and min(found, default=cell.layout.near) < cell.layout.near
    return {"no": LIKELY} if has_run_out else {"yes": SURE}
