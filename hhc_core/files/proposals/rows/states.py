"""Rows that may not be wanted: by a status, by their look, or because they are other work than a visit."""

import re
from itertools import dropwhile

from hhc_core.files import schema
from hhc_core.files.applying.grid import COLOURED, HEADING, HIDDEN, REMARK, SHEET_NAME
from hhc_core.files.cells import dates
from hhc_core.files.cells.choices import is_tick, state_in
from hhc_core.files.cells.words import NOTHING, WORDS, any_of, fold, word_set, words_in
from hhc_core.files.proposals import rules, shapes
from hhc_core.files.proposals.headers import state_of_header
from hhc_core.files.proposals.rows.subject import Found, Subject
from hhc_core.files.questions import FAINT, LIKELY, POSSIBLE, SURE
from hhc_core.files.recipe import BREAK, PAUSED, PLAN, SKIP, STOPS, WAITING
from hhc_core.files.vocabulary import mentions

_FEW = 6  # different values in a column
_OCCASIONAL, _MOVED, _UNSETTLED = "occasional", "moved", "unsettled"  # states in words.toml
_OFFICE = re.compile(rf"^admin\b|({'|'.join(WORDS['cells']['office'].split())})s?\b")
OFFICE_WORK = re.compile(any_of("office_work"))
_PRESENTLY = word_set(WORDS["cells"]["presently"])
_BY_PHONE = re.compile(any_of("remote"))
_AFTER_A_STATE = _PRESENTLY | word_set(WORDS["cells"]["after_a_state"])
_EVERYDAY = word_set("left old closed finished hold holiday away")
_NOT_FREE_TEXT = ("task", "patient", "name", "start", "windows", "days", "times_per_week", "schedule", "part")
_MAY_STOP = "These words may mean that a row is not to be planned."


def by_look(subject: Subject) -> Found:
    for look in subject.texts:
        is_in_use = look == COLOURED or (look == HIDDEN and subject.layout.sheet.is_filtered)
        what = "stand out by their colour" if look == COLOURED else "are struck through or hidden"
        yield look, PLAN if is_in_use else SKIP, LIKELY, f"Some rows {what}. Do they count?"


def by_status(subject: Subject) -> Found:
    """Under Active, no stops a row. Under Cancelled, anything but no does."""
    heading = state_of_header(subject.column.title)[0] or (SKIP if subject.column.mentions("cancellation") else "")
    has_active = not rules.is_export(subject.layout) and any(state_in(it) == (PLAN, True) for it in subject.texts)
    for text in subject.texts:
        (state, is_whole), tick = state_in(text), is_tick(text) if shapes.is_ticked(subject.column) else None
        if fold(text) in NOTHING or (heading in STOPS and tick is False):
            state, is_whole = PLAN, True
        elif heading in STOPS and (tick or state != PLAN):
            state, is_whole = heading, True
        elif tick is not None:
            state, is_whole = PLAN if tick else SKIP, bool(heading)
        if state == _UNSETTLED and has_active:
            state, is_whole = PAUSED, False
        if not state and subject.column.filled == len(subject.column.cells) > 5 and len(subject.texts) == 1:
            state, is_whole = PLAN, True  # such as PA under State
        is_plain = is_whole and state in (PLAN, *STOPS) and (state != WAITING or text == WAITING)
        is_plain = is_plain and (state == PLAN or tick is not None or len(text) > 2)  # DC is a place too
        stops = state == SKIP if subject.layout.table == "absences" else state in STOPS
        answer = state if stops else SKIP if state in (_OCCASIONAL, _MOVED) else PLAN
        yield text, answer, SURE if is_plain else LIKELY, "Is a row with this status to be planned?"
    if heading == PLAN and shapes.is_ticked(subject.column):
        yield "", PLAN, LIKELY, f"Some rows have no tick under '{subject.column.title}'. Are they to be planned?"


def by_state_word(subject: Subject) -> Found:
    """Deceased or On hold, in a heading, a note, a column that is not used, or after a name."""
    role, table, is_title = subject.role, subject.layout.table, subject.column.header in (HEADING, SHEET_NAME)
    is_used = role in _NOT_FREE_TEXT and subject.column not in subject.layout.slots
    if not (subject.is_free or is_title or is_used) or table == "absences" or (subject.layout.is_ours and role):
        return
    for text, (state, is_whole) in ((it, state_in(it)) for it in subject.texts if not it[0].isdecimal()):
        if state == _OCCASIONAL and table == "visits" and (is_whole or role not in ("", "notes", "task")):
            yield text, SKIP, LIKELY, "Some visits are made only when needed. Should they be planned?"
        elif (state, is_whole, role) == (BREAK, True, "notes"):
            yield text, PAUSED, POSSIBLE, _MAY_STOP
        elif state in STOPS and (role != "task" or (is_whole and state == SKIP)):
            stands_out = re.search(r"\(| - ", text) if role in ("patient", "name") else _opens_with_state(text)
            if is_whole or is_title or stands_out:
                yield text, state, LIKELY, _MAY_STOP
            elif not is_used:
                yield text, PLAN, LIKELY, _MAY_STOP


def _opens_with_state(note: str) -> bool:
    """`Currently in hospital until May`, but not `Hospital bed`, `Frozen meals` or `Left at the door`."""
    words = list(dropwhile(_PRESENTLY.__contains__, words_in(re.split(r"[-,.;:(（]", note)[0])))
    size = next((n for n in (3, 2, 1) if state_in(" ".join(words[:n])) in ((it, True) for it in STOPS)), 0)
    following = "".join(words[size : size + 1])
    is_when = following[:1].isdecimal() or dates.is_date(f"1 {following}") or mentions(following, "from", "to", "start")
    is_joined = following in _AFTER_A_STATE and words[0] not in _EVERYDAY
    return bool(size) and len(note) < 60 and (not following or is_when or is_joined or bool(state_in(following)[0]))


def by_stray_state(subject: Subject) -> Found:
    """Cancelled or Family in place of the carer, or a state alone under an address or a round."""
    is_other_text = subject.is_idle or subject.role in ("carer", "address")
    is_looked_at = subject.is_about_care and subject.is_real and is_other_text
    for text in (it for it in subject.texts if is_looked_at and len(it) > 3):  # Al and RD are carers
        state, is_whole = state_in(text.removeprefix("In "))
        is_nobody = subject.role == "carer" and state in (SKIP, "off")
        if is_whole and (is_nobody or state in STOPS):
            yield text, SKIP if is_nobody else PLAN, LIKELY, _MAY_STOP


def by_other_work(subject: Subject) -> Found:
    """Breaks, meetings and phone calls among the visits. In an export, so is any task that never has a patient."""
    layout, column, role = subject.layout, subject.column, subject.role
    is_kind = not role and subject.is_real and 1 < len(subject.texts) <= _FEW and shapes.holds_names(column)
    if layout.table != "visits" or layout.is_ours or not (is_kind or role in ("task", "notes", "patient", "name")):
        return
    names = [it.cells for it in layout.used(*schema.NAMING)] or [column.cells]
    is_task = role == "task" or (is_kind and not subject.is_idle and not column.mentions("preferred", "phone"))
    named = {cell for cells in names for cell, name in zip(column.cells, cells, strict=True) if name}
    for text in subject.texts:
        is_stranger = role in ("patient", "name") and not subject.survey.listed("patient", layout).find(text)
        is_break = state_in(text) == (BREAK, True) or fold(text) == "lunch"
        if (is_stranger and is_break) or (text not in named and state_in(text)[0] == BREAK):
            yield text, BREAK, SURE, "Is this a carer's break?"
        elif text not in named and role != "notes" and (rules.is_export(layout) or OFFICE_WORK.fullmatch(fold(text))):
            yield text, BREAK, LIKELY, "Some rows name no patient. Are they breaks, or visits to the patient above?"
        elif (OFFICE_WORK if is_stranger else _BY_PHONE).fullmatch(fold(text)) and (is_stranger or is_task):
            yield text, SKIP, LIKELY, "Is this a visit, or other work?"


def by_role(subject: Subject) -> Found:
    """A manager or a coordinator among the carers. One who is called a carer too goes on visits."""
    is_about_role = subject.role in ("", "skills", "group", "notes", "status", "name") and not subject.layout.is_ours
    is_another = (
        subject.column.mentions("manager", "supervisor", "place", "email") or subject.column.header == SHEET_NAME
    )
    for text in subject.texts if subject.layout.table == "staff" and is_about_role and not is_another else ():
        if state_in(text)[0] == _OCCASIONAL and "shadow" in fold(text):
            yield text, SKIP, LIKELY, "Some staff only go along with others. Do they make visits of their own?"
        elif _OFFICE.search(fold(text)):
            is_plain = len(text) < 40 and not mentions(text, "carer") and not re.search("[;,]", text)
            reason = "Some staff may work in the office. Do they make visits?"
            yield text, SKIP if is_plain else PLAN, LIKELY, reason


def _is_rare_on_dated_rows(subject: Subject) -> bool:
    """Such a note is about that one visit, and may call it off."""
    layout, column = subject.layout, subject.column
    is_dated = "date" in layout.present or any(it.position is None for it in layout.used("days"))
    return subject.is_about_care and is_dated and 4 * column.filled <= len(column.cells)


def by_few_values(subject: Subject) -> Found:
    """In any language, an unused column with a few words in it may be a status."""
    column, is_heading = subject.column, subject.column.header == HEADING
    is_unused = subject.is_free and not subject.role and column.header not in (SHEET_NAME, REMARK)
    is_unused = is_unused or (subject.role == "notes" and _is_rare_on_dated_rows(subject))
    is_no_state = column.mentions("gender", "group", "mode", "cost", "place")
    if not is_unused or is_no_state or subject.layout.table == "absences":
        return
    kinds = len(column.distinct) + (column.filled < len(column.cells))
    kinds -= sum(state_in(text)[0] in STOPS for text in column.distinct) if is_heading else 0
    is_few = 1 < kinds <= _FEW and (kinds < len(column.cells) or kinds == 2)
    is_wordy = is_few and column.most(r"^((\d )?[^\W\d].{0,38}|[01])$") and max(column.numbers, default=0) < 2
    if is_wordy and not shapes.looks_like(column, "days"):
        what = "The rows stand under several headings" if is_heading else "An unused column sorts the rows into kinds"
        what = "A few rows have a note" if subject.role else what
        yield from ((text, PLAN, FAINT - 0.05, f"{what}. Are they all to be planned?") for text in subject.texts)
